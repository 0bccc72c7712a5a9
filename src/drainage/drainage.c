#include "drainage/drainage.h"

#include "base/scalar.h"

// Turns around the path that runs from each way out down to its pit.
static void lead_out_of_pits(const TqBasins *basins) {
  for (int32_t label = 1; label < basins->count; label++) {
    int32_t cell = basins->basins[label].from, receiver = basins->basins[label].to;
    while (cell != receiver) {
      const int32_t below = basins->receivers[cell];
      basins->receivers[cell] = receiver;
      receiver = cell;
      cell = below;
    }
  }
}

TqStatus tq_network_route(TqContext *context, const TqField *field, uint64_t seed,
                          TqNetwork *network) {
  TQ_TRY(tq_basins_find(context, field, (TqDescent){(uint32_t)seed, .wanders = true},
                        &network->basins));
  lead_out_of_pits(&network->basins);
  return TQ_OK;
}

TqStatus tq_network_accumulate(TqContext *context, const TqField *field, TqNetwork *network) {
  const int32_t count = tq_raster_count(field), *const receivers = network->basins.receivers;
  int32_t *const order = network->order = TQ_NEW(context, int32_t, count);
  int32_t *const areas = network->areas = TQ_NEW(context, int32_t, count);
  uint8_t *const donors = TQ_NEW_ZEROED(context, uint8_t, count);
  if (!order || !areas || !donors) return TQ_NO_MEMORY;
  for (int32_t cell = 0; cell < count; cell++) {
    if (receivers[cell] != cell) donors[receivers[cell]]++;
  }
  // A cell joins the order once all its donors have.
  int32_t ready = 0;
  for (int32_t cell = 0; cell < count; cell++) {
    areas[cell] = 1;
    order[ready] = cell;
    ready += donors[cell] == 0;
  }
  for (int32_t i = 0; i < count; i++) {
    const int32_t cell = order[i], receiver = receivers[cell];
    if (receiver == cell) continue;
    areas[receiver] += areas[cell];
    order[ready] = receiver;
    ready += --donors[receiver] == 0;
  }
  return TQ_OK;
}

TqStatus tq_drainage_flow(TqContext *context, const TqField *field, TqField *out) {
  TqNetwork network;
  TQ_TRY(tq_network_route(context, field, 0, &network));
  TQ_TRY(tq_network_accumulate(context, field, &network));
  for (int32_t i = 0; i < tq_raster_count(field); i++) out->values[i] = (float)network.areas[i];
  return TQ_OK;
}

TqStatus tq_drainage_fill(TqContext *context, const TqField *field, TqField *out) {
  TqBasins basins;
  TQ_TRY(tq_basins_find(context, field, (TqDescent){0}, &basins));
  const int32_t count = tq_raster_count(field);
  for (int32_t i = 0; i < count; i++) out->values[i] = tq_water_level(&basins, field, i);
  return TQ_OK;
}

TqStatus tq_drainage_flood(TqContext *context, const TqField *field, double *flood) {
  TqBasins basins;
  TQ_TRY(tq_basins_find(context, field, (TqDescent){0}, &basins));
  int32_t under_water = 0;
  for (int32_t i = 0; i < tq_raster_count(field); i++) {
    under_water += tq_water_level(&basins, field, i) > field->values[i];
  }
  *flood = (double)under_water / tq_raster_count(field);
  return TQ_OK;
}

typedef struct {
  int32_t area;
  float depth;
} Lake;

TqStatus tq_drainage_lakes(TqContext *context, const TqField *field, int32_t area, float depth,
                           TqField *out) {
  TqBasins basins;
  TQ_TRY(tq_basins_find(context, field, (TqDescent){0}, &basins));
  Lake *const lakes = TQ_NEW_ZEROED(context, Lake, basins.count);
  if (!lakes) return TQ_NO_MEMORY;
  const int32_t count = tq_raster_count(field);
  for (int32_t i = 0; i < count; i++) {
    Lake *const lake = &lakes[basins.basins[basins.labels[i]].lake];
    out->values[i] = tq_water_level(&basins, field, i) - field->values[i];
    lake->area += out->values[i] > 0;
    lake->depth = tq_maxf(lake->depth, out->values[i]);
  }
  for (int32_t i = 0; i < count; i++) {
    const Lake *const lake = &lakes[basins.basins[basins.labels[i]].lake];
    out->values[i] = (float)(out->values[i] > 0 && lake->area >= area && lake->depth >= depth);
  }
  return TQ_OK;
}
