// The leaves of a source graph: anything that has a value at every point of the plane.
#ifndef TQ_SOURCE_SAMPLER_H
#define TQ_SOURCE_SAMPLER_H

#include <stdbool.h>

#include "base/context.h"

// Graphs are evaluated this many points at a time, so that the values stay in the first-level
// cache.
#define TQ_BLOCK 1024

// A new thread pays for every page of its stack that it touches, so samplers get their room here.
#define TQ_SAMPLER_SCRATCH (48 << 10)

// Where a block of values is wanted. Coordinates are finite and within TQ_MAX_COORDINATE.
typedef struct {
  int32_t count; // at most TQ_BLOCK, except for `fill`
  // Set when the points are the whole-number cells of a rectangle, row by row.
  bool is_lattice;
  int64_t left, top;
  int32_t width, height;
  // Each point, padded with valid ones to a multiple of TQ_MAX_LANES. Those of a lattice are there
  // only after tq_list_points.
  bool is_listed;
  double *x, *y;
  void *memo;    // the sampler's `memo_size` bytes
  void *scratch; // TQ_SAMPLER_SCRATCH bytes, aligned to TQ_ALIGNMENT
} TqPoints;

// Makes sure that `x` and `y` are filled in.
void tq_list_points(const TqContext *context, TqPoints *points);

// Pads `x` and `y`, once `count` of each are written.
void tq_finish_points(TqPoints *points);

typedef struct TqSampler TqSampler;

// The first member of a sampler's own struct.
struct TqSampler {
  // Writes `count` values, each a function of the seed and its own point alone. `out` has room for
  // TQ_BLOCK. Runs on any thread, so it allocates nothing, and otherwise writes only through
  // `points`.
  void (*sample)(const TqSampler *self, const TqContext *context, uint64_t seed, TqPoints *points,
                 float *out);
  // May be NULL. Writes the same values for a lattice of any size, into rows that are `stride`
  // apart, and none is NaN. A graph of this sampler alone then goes straight to its field.
  void (*fill)(const TqSampler *self, const TqContext *context, uint64_t seed,
               const TqPoints *lattice, float *out, int32_t stride);
  double nanoseconds; // for one value, roughly: it decides whether threads pay off
  // Memory for what one block can pass on to the next. Each use of the sampler in a graph has its
  // own on each thread, which starts as zeros.
  size_t memo_size;
};

#endif
