#include "poisson/guided.h"

#include <math.h>

typedef struct {
  const TqGuideKernels *kernels;
  TqPoissonSolver *solver;
  int32_t width, count;
  float *dx, *dy;
} Follower;

static void follow(const Follower *follower, float *values, const float *guide) {
  if (!guide) {
    tq_poisson_solve(follower->solver, values, NULL, NULL);
    return;
  }
  const TqGuideKernels *const kernels = follower->kernels;
  const int32_t width = follower->width, count = follower->count, bottom = count - width;
  kernels->find_steps(follower->dx, guide, values, 1, count - 1);
  kernels->find_steps(follower->dy, guide, values, width, bottom);
  // The last steps lead around to the first cells.
  for (int32_t last = width - 1; last < count; last += width) {
    kernels->find_steps(follower->dx + last, guide + last, values + last, 1 - width, 1);
  }
  kernels->find_steps(follower->dy + bottom, guide + bottom, values + bottom, -bottom, width);
  tq_poisson_solve(follower->solver, values, follower->dx, follower->dy);
}

TqStatus tq_poisson_follow(TqContext *context, const TqPoissonProblem *problem, TqRaster *raster,
                           const TqRaster *guide) {
  const int32_t count = tq_raster_count(raster);
  Follower follower = {.kernels = TQ_KERNELS(context, tq_guide_kernels),
                       .width = raster->width,
                       .count = count,
                       .dx = TQ_NEW(context, float, count),
                       .dy = TQ_NEW(context, float, count)};
  if (!follower.dx || !follower.dy) return TQ_NO_MEMORY;
  TQ_TRY(tq_poisson_prepare(context, problem, context->threads, &follower.solver));
  if (raster->kind == TQ_FIELD) {
    follow(&follower, raster->values, guide ? guide->values : NULL);
    return TQ_OK;
  }
  float *const levels = TQ_NEW(context, float, count);
  float *const guide_levels = guide ? TQ_NEW(context, float, count) : NULL;
  if (!levels || (guide && !guide_levels)) return TQ_NO_MEMORY;
  tq_poisson_set_tolerance(follower.solver, 1e-4); // too little to see in 8 bits
  for (int32_t channel = 0; channel < 3; channel++) {
    follower.kernels->read_channel(levels, raster, channel, false);
    if (guide) follower.kernels->read_channel(guide_levels, guide, channel, true);
    follow(&follower, levels, guide_levels);
    follower.kernels->write_channel(levels, raster, channel);
  }
  return TQ_OK;
}

TqStatus tq_poisson_fill_voids(TqContext *context, TqField *field) {
  const int32_t count = tq_raster_count(field);
  float *const mask = TQ_NEW(context, float, count);
  if (!mask) return TQ_NO_MEMORY;
  int32_t first = 0;
  while (first < count && !isfinite(field->values[first])) first++;
  if (first == count) return tq_fail(context, "every cell is a void, so nothing can fill them");
  // Any start will do, and a near one costs the fewest digits.
  float start = field->values[first];
  for (int32_t i = 0; i < count; i++) {
    mask[i] = (float)!isfinite(field->values[i]);
    start = field->values[i] = mask[i] > 0 ? start : field->values[i];
  }
  const TqPoissonProblem problem = {field->width, field->height, TQ_BORDER_FREE, TQ_BORDER_FREE,
                                    .mask = mask};
  TqPoissonSolver *solver = NULL;
  TQ_TRY(tq_poisson_prepare(context, &problem, context->threads, &solver));
  tq_poisson_solve(solver, field->values, NULL, NULL);
  return TQ_OK;
}
