// A quilt as a leaf of a source graph.
#ifndef TQ_TERRAIN_SAMPLER_H
#define TQ_TERRAIN_SAMPLER_H

#include "source/sampler.h"
#include "terrain/layout.h"

typedef struct {
  TqSampler sampler;
  const TqQuilt *quilt;
  int32_t channel;
  float broad; // how much there is of the shapes that are broader than a tile; 1 is all
} TqQuiltSampler;

// Recent cells, for one sampler and seed. It starts as zeros, and never changes a result.
typedef struct {
  struct {
    TqMemoKey key;
    TqCell cell;
  } cells[TQ_MEMO_SLOTS];
  TqStampMemo stamps;
} TqQuiltMemo;

TqQuiltSampler tq_quilt_sampler(const TqQuilt *quilt, int32_t channel, float broad);

// Writes the values of the rectangle of out's size at (left, top).
void tq_quilt_fill(const TqQuiltSampler *sampler, const TqContext *context, uint64_t seed,
                   TqQuiltMemo *memo, int64_t left, int64_t top, const TqField *out);

// Writes the Wang tile with these colors. `out` has the tile's size.
void tq_quilt_tile(const TqContext *context, const TqQuilt *quilt, int32_t channel,
                   const int32_t colors[4], const TqField *out);

#endif
