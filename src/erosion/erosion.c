#include "erosion/erosion.h"

#include <math.h>
#include <stdlib.h>

#include "base/hash.h"
#include "base/scalar.h"
#include "drainage/drainage.h"

// Gullies would line up with the axes if water took only four ways. Here it takes the steepest of
// eight, each judged with an error. No loop can form, because the surface of the water falls.
static void allow_diagonals(const TqField *field, const float *surface, uint64_t seed,
                            int32_t *receivers) {
  const int32_t width = field->width;
  const int32_t ways[] = {-1, 1, -width, width, -width - 1, -width + 1, width - 1, width + 1};
  for (int32_t cell = 0; cell < tq_raster_count(field); cell++) {
    if (receivers[cell] == cell) continue;
    uint64_t errors = tq_hash(seed, (uint64_t)cell);
    float steepest = 0;
    for (int32_t way = 0; way < 8; way++, errors >>= 8) {
      const float weight = (way < 4 ? (float)TQ_SQRT2 : 1) * (float)(96 + (errors & 255));
      const float slope = (surface[cell] - surface[cell + ways[way]]) * weight;
      receivers[cell] = slope > steepest ? cell + ways[way] : receivers[cell];
      steepest = tq_maxf(slope, steepest);
    }
  }
}

// A border cell has nowhere to drain to. It sinks with its inner neighbor, or a wall would be left,
// but no deeper than the lowest cell, or the land would sink without end.
static void lower_border(TqField *field, const TqField *before) {
  const int32_t right = field->width - 1, bottom = field->height - 1;
  float low = 0, high = 0;
  tq_field_range(before, &low, &high);
  for (int32_t y = 0; y <= bottom; y++) {
    for (int32_t x = 0; x <= right; x += y == 0 || y == bottom ? 1 : right) {
      const ptrdiff_t inner =
          tq_raster_index(field, tq_clamp(x, 1, right - 1), tq_clamp(y, 1, bottom - 1));
      float *const height = field->values + tq_raster_index(field, x, y);
      *height = tq_maxf(*height + (field->values[inner] - before->values[inner]), low);
    }
  }
}

// The stream power law: a river cuts in proportion to its slope and to the root of its area. Each
// cell is set after the one downstream, which keeps a step of any strength stable (Braun, Willett).
TqStatus tq_erode_by_water(TqContext *context, TqField *field, float strength, uint64_t seed) {
  if (field->width < 3 || field->height < 3) return TQ_OK;
  const int32_t count = tq_raster_count(field);
  TqNetwork network;
  TqField before;
  TQ_TRY(tq_raster_scratch(context, TQ_FIELD, field->width, field->height, &before));
  TQ_TRY(tq_network_route(context, field, seed, &network));
  float *const surface = before.values, *const heights = field->values;
  for (int32_t i = 0; i < count; i++) surface[i] = tq_water_level(&network.basins, field, i);
  allow_diagonals(field, surface, seed, network.basins.receivers);
  TQ_TRY(tq_network_accumulate(context, field, &network));
  tq_raster_paste(&before, field, 0, 0);
  for (int32_t i = count - 1; i >= 0; i--) {
    const int32_t cell = network.order[i], receiver = network.basins.receivers[cell];
    if (heights[cell] <= heights[receiver]) continue;
    const int32_t gap = abs(receiver - cell);
    const float squared_length = gap == 1 || gap == field->width ? 1 : 2;
    const float power = strength * sqrtf((float)network.areas[cell] / squared_length);
    heights[cell] = tq_lerpf(heights[cell], heights[receiver], power / (1 + power));
  }
  lower_border(field, &before);
  return TQ_OK;
}

TqStatus tq_erode_by_sliding(TqContext *context, TqField *field, float slope) {
  static const int32_t WAYS[][2] = {{1, 0}, {0, 1}, {1, 1}, {-1, 1}};
  // With eight neighbors, no cell can overshoot them at this rate.
  static const float RATE = 0.125F;
  TqField before;
  TQ_TRY(tq_raster_scratch(context, TQ_FIELD, field->width, field->height, &before));
  tq_raster_paste(&before, field, 0, 0);
  for (int32_t way = 0; way < 4; way++) {
    const int32_t dx = WAYS[way][0], dy = WAYS[way][1];
    const float limit = dx != 0 && dy != 0 ? slope * (float)TQ_SQRT2 : slope;
    for (int32_t y = 0; y < field->height - dy; y++) {
      for (int32_t x = dx < 0; x < field->width - (dx > 0); x++) {
        const ptrdiff_t from = tq_raster_index(field, x, y),
                        to = from + tq_raster_index(field, dx, dy);
        const float step = before.values[from] - before.values[to];
        const float moved = RATE * (step - tq_clampf(step, -limit, limit));
        field->values[from] -= moved;
        field->values[to] += moved;
      }
    }
  }
  return TQ_OK;
}
