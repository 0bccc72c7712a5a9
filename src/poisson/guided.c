#include "poisson/guided.h"

#include <math.h>

#include "base/scalar.h"

static float wanted_step(const float *guide, const float *own, int32_t from, int32_t to) {
  const float step = guide[to] - guide[from];
  return isfinite(step) ? step : own[to] - own[from];
}

static void follow(const TqPoissonSolver *solver, const TqRaster *size, float *values,
                   const float *guide, float *dx, float *dy) {
  const int32_t width = size->width, count = tq_raster_count(size);
  for (int32_t row = 0; guide && row < count; row += width) {
    const int32_t next_row = (row + width) % count;
    for (int32_t x = 0; x < width; x++) {
      dx[row + x] = wanted_step(guide, values, row + x, x + 1 < width ? row + x + 1 : row);
      dy[row + x] = wanted_step(guide, values, row + x, next_row + x);
    }
  }
  tq_poisson_solve(solver, values, guide ? dx : NULL, guide ? dy : NULL);
}

TqStatus tq_poisson_follow(TqContext *context, const TqPoissonProblem *problem, TqRaster *raster,
                           const TqRaster *guide) {
  const ptrdiff_t count = tq_raster_count(raster);
  TqPoissonSolver *solver = NULL;
  TQ_TRY(tq_poisson_prepare(context, problem, context->threads, &solver));
  float *const dx = TQ_NEW(context, float, count), *const dy = TQ_NEW(context, float, count);
  if (!dx || !dy) return TQ_NO_MEMORY;
  if (raster->kind == TQ_FIELD) {
    follow(solver, raster, raster->values, guide ? guide->values : NULL, dx, dy);
    return TQ_OK;
  }
  float *const levels = TQ_NEW(context, float, count);
  float *const guide_levels = guide ? TQ_NEW(context, float, count) : NULL;
  if (!levels || (guide && !guide_levels)) return TQ_NO_MEMORY;
  for (int32_t channel = 0; channel < 3; channel++) {
    for (ptrdiff_t i = 0; i < count; i++) levels[i] = raster->bytes[4 * i + channel];
    for (ptrdiff_t i = 0; guide && i < count; i++) {
      guide_levels[i] = guide->bytes[4 * i + 3] == 0 ? NAN : (float)guide->bytes[4 * i + channel];
    }
    follow(solver, raster, levels, guide_levels, dx, dy);
    for (ptrdiff_t i = 0; i < count; i++) {
      raster->bytes[4 * i + channel] = (uint8_t)tq_clampf(levels[i] + 0.5F, 0, 255);
    }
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
