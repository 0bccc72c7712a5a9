// Each cell takes the widest blur that strays from the rounded heights no more than rounding
// itself would. So wide terraces become slopes, and rugged ground keeps its detail.
#include "heightmap/terraces.h"

#include "base/scalar.h"
#include "texture/filter.h"

typedef struct {
  TqField rounded, smooth, misfit, blurred;
} Scratch;

// Blurring what a blur took away and adding it back keeps hills from sinking.
static TqStatus smooth(TqContext *context, Scratch *scratch, double sigma) {
  const int32_t count = tq_raster_count(&scratch->rounded);
  float *const values = scratch->smooth.values;
  TQ_TRY(tq_field_blur(context, &scratch->smooth, &scratch->rounded, sigma, TQ_EDGE_MIRROR));
  for (int32_t i = 0; i < count; i++)
    scratch->misfit.values[i] = scratch->rounded.values[i] - values[i];
  TQ_TRY(tq_field_blur(context, &scratch->blurred, &scratch->misfit, sigma, TQ_EDGE_MIRROR));
  for (int32_t i = 0; i < count; i++) values[i] += scratch->blurred.values[i];
  return TQ_OK;
}

static TqStatus smooth_where_it_fits(TqContext *context, Scratch *scratch, double sigma, float step,
                                     TqField *field) {
  const int32_t count = tq_raster_count(field);
  TQ_TRY(smooth(context, scratch, sigma));
  // Rounding errs by a twelfth of a step squared, so this is about 1 where the blur fits.
  for (int32_t i = 0; i < count; i++) {
    const float misfit = (scratch->smooth.values[i] - scratch->rounded.values[i]) / step;
    scratch->misfit.values[i] = tq_minf(12 * misfit * misfit, 1e6F);
  }
  TQ_TRY(tq_field_blur(context, &scratch->blurred, &scratch->misfit, sigma < 2 ? 2 : sigma,
                       TQ_EDGE_MIRROR));
  for (int32_t i = 0; i < count; i++) {
    const float trust = tq_clampf(2 - scratch->blurred.values[i], 0, 1);
    const float rounded = scratch->rounded.values[i];
    field->values[i] = tq_clampf(tq_lerpf(field->values[i], scratch->smooth.values[i], trust),
                                 rounded - step / 2, rounded + step / 2);
  }
  return TQ_OK;
}

TqStatus tq_smooth_terraces(TqContext *context, TqField *field, float step) {
  Scratch scratch;
  TqField *const fields[] = {&scratch.rounded, &scratch.smooth, &scratch.misfit, &scratch.blurred};
  for (int32_t i = 0; i < 4; i++) {
    TQ_TRY(tq_raster_scratch(context, TQ_FIELD, field->width, field->height, fields[i]));
  }
  tq_raster_paste(&scratch.rounded, field, 0, 0);
  for (int32_t doublings = 0; doublings < 5; doublings++) {
    TQ_TRY(smooth_where_it_fits(context, &scratch, 0.75 * (1 << doublings), step, field));
  }
  return TQ_OK;
}
