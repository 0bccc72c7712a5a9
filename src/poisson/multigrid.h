// The iterative method, for a mask: conjugate gradients, each step guided by one pass through ever
// coarser copies of the problem, in which 2x2 cells become one.
#ifndef TQ_POISSON_MULTIGRID_H
#define TQ_POISSON_MULTIGRID_H

#include "poisson/equation.h"
#include "raster/raster.h"

// Each array has a margin of one cell, and its rows are padded with zeros to whole vectors.
typedef struct {
  int32_t width, height;
  ptrdiff_t stride;
  bool wraps_x, wraps_y;
  float *east, *south; // how strongly a cell is tied to that neighbor; 0 if either is fixed
  float *anchor;       // and to zero, by screening and by fixed neighbors
  float *ease;         // 1 over the sum of its ties; 0 for a fixed cell
  float *pull, *change, *spare;
} TqLevel;

// Each does row y. Products are added to `sums` by column, so in the same order on every path.
typedef struct {
  // Sets the pulls, with zeros in fixed cells. Returns the largest of their sizes and `largest`.
  float (*take_pulls)(const TqLevel *level, int32_t y, const float *pulls, float largest);
  // out = weight * ease * pull
  void (*start)(const TqLevel *level, int32_t y, float *out, float weight);
  // out = in + weight * ease * (the pull that `in` leaves over)
  void (*relax)(const TqLevel *level, int32_t y, float *out, const float *in, float weight);
  // Gathers the pull that `change` leaves over into the coarser level's, even rows first.
  void (*coarsen)(const TqLevel *level, int32_t y, const TqLevel *coarser);
  // Adds the coarser level's change.
  void (*refine)(const TqLevel *level, int32_t y, const TqLevel *coarser);
  // out = the pull that `in` answers
  void (*answer)(const TqLevel *level, int32_t y, float *out, const float *in);
  void (*dot)(const TqLevel *level, int32_t y, const float *a, const float *b, float *sums);
  // out = keep * out + weight * in
  void (*mix)(const TqLevel *level, int32_t y, float *out, float keep, const float *in,
              float weight);
} TqMultigridKernels;

TQ_DECLARE_KERNELS(TqMultigridKernels, tq_multigrid_kernels);

typedef struct {
  const TqMultigridKernels *kernels;
  const TqEquationKernels *rows;
  TqRect window; // the part of the field that the first level covers
  TqLevel levels[18];
  int32_t level_count;
  double tolerance;
  float *total, *direction, *sums, *row;
} TqMultigrid;

// The window holds every cell that is not fixed, and the whole of a periodic axis.
TqStatus tq_multigrid_prepare(TqContext *context, const TqPoissonProblem *problem, TqRect window,
                              TqMultigrid *multigrid);
bool tq_multigrid_solve(const TqMultigrid *multigrid, const TqEquation *equation);

#endif
