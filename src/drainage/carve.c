#include "drainage/carve.h"

#include <float.h>
#include <math.h>

#include "base/scalar.h"
#include "drainage/drainage.h"
#include "poisson/poisson.h"
#include "texture/filter.h"

// How much steeper a valley's sides may make the land, in mean steps.
static const float STEEPEST_SIDE = 0.8F;
// The least fall of a bed that drains one cell, in mean steps. Larger rivers fall less.
static const float FALL = 0.3F;
// The blur that rounds off floors and shores, in reaches.
static const float ROUNDING = 0.13F;
// The least area of a river that gets a valley, in square reaches.
static const float LEAST_AREA = 2;

typedef struct {
  TqContext *context;
  TqField *field;
  TqLand land;
  float reach;
  TqNetwork network;
  TqField change, spare;
} Carver;

static TqStatus apply_change(Carver *carver) {
  TQ_TRY(tq_field_blur(carver->context, &carver->spare, &carver->change, ROUNDING * carver->reach,
                       TQ_EDGE_MIRROR));
  float *const heights = carver->field->values;
  for (int32_t i = 0; i < tq_raster_count(carver->field); i++) {
    // A sea at the lowest height stays flat.
    if (tq_water_level(&carver->network.basins, carver->field, i) <= carver->land.low) continue;
    heights[i] =
        tq_clampf(heights[i] + carver->spare.values[i], carver->land.low, carver->land.high);
  }
  return TQ_OK;
}

// Otherwise one deep pit would need a canyon all the way to the border.
static TqStatus lift_hollows(Carver *carver) {
  const TqField *const field = carver->field;
  const float deepest = tq_maxf(STEEPEST_SIDE * carver->land.mean_step * carver->reach, FLT_MIN);
  TQ_TRY(tq_basins_find(carver->context, field, (TqDescent){0}, &carver->network.basins));
  for (int32_t i = 0; i < tq_raster_count(field); i++) {
    const float depth = tq_water_level(&carver->network.basins, field, i) - field->values[i];
    const float ratio = depth / deepest;
    carver->change.values[i] = depth - depth / sqrtf(1 + ratio * ratio);
  }
  return apply_change(carver);
}

// Lowers `beds`, which starts as the field, wherever the way to the border climbs.
static TqStatus lower_beds(TqContext *context, const TqField *field, TqLand land,
                           TqNetwork *network, float *beds) {
  TQ_TRY(tq_network_route(context, field, 0, network));
  TQ_TRY(tq_network_accumulate(context, field, network));
  for (int32_t i = 0; i < tq_raster_count(field); i++) {
    const int32_t cell = network->order[i], receiver = network->basins.receivers[cell];
    if (beds[receiver] <= beds[cell]) continue;
    const float fall = FALL * land.mean_step / sqrtf((float)network->areas[cell]);
    beds[receiver] = tq_minf(tq_maxf(beds[cell] - fall, land.low), beds[cell]);
  }
  return TQ_OK;
}

static TqStatus lower_valleys(Carver *carver) {
  const TqField *const field = carver->field;
  float *const change = carver->change.values, *const off_river = carver->spare.values;
  const float square_reach = carver->reach * carver->reach;
  tq_raster_paste(&carver->change, field, 0, 0);
  TQ_TRY(lower_beds(carver->context, field, carver->land, &carver->network, change));
  for (int32_t i = 0; i < tq_raster_count(field); i++) {
    off_river[i] = (float)((float)carver->network.areas[i] < LEAST_AREA * square_reach);
    change[i] = off_river[i] > 0 ? 0 : change[i] - field->values[i];
  }
  const TqPoissonProblem problem = {field->width,   field->height,    TQ_BORDER_FREE,
                                    TQ_BORDER_FREE, 1 / square_reach, off_river};
  TqPoissonSolver *solver = NULL;
  TQ_TRY(tq_poisson_prepare(carver->context, &problem, carver->context->threads, &solver));
  tq_poisson_set_tolerance(solver, 1e-3); // the next round makes up for any error
  tq_poisson_solve(solver, change, NULL, NULL);
  return apply_change(carver);
}

TqStatus tq_carve_valleys(TqContext *context, TqField *field, TqLand land, float reach) {
  Carver carver = {.context = context, .field = field, .land = land, .reach = reach};
  TQ_TRY(tq_raster_scratch(context, TQ_FIELD, field->width, field->height, &carver.change));
  TQ_TRY(tq_raster_scratch(context, TQ_FIELD, field->width, field->height, &carver.spare));
  TQ_TRY(lift_hollows(&carver));
  return lower_valleys(&carver);
}

TqStatus tq_carve_beds(TqContext *context, TqField *field, TqLand land) {
  TqNetwork network;
  return lower_beds(context, field, land, &network, field->values);
}
