#include "world/carve.h"

#include <math.h>

#include "base/scalar.h"

static const float BANK_WIDTH = 1;

static void touch_all(const TqContext *context, const TqInfluence *influence,
                      const TqRiver *river) {
  for (int32_t i = 0; i < river->count; i++) {
    TqRiverPoint point = river->points[i];
    const float column = tq_nearest_cell(point.x), row = tq_nearest_cell(point.y);
    const TqPoint at = {(int32_t)column + river->offset.x, (int32_t)row + river->offset.y};
    const int32_t reach = (int32_t)(point.radius + tq_maxf(influence->valley, BANK_WIDTH) + 0.5F);
    const TqRect around = {at.x - reach, at.y - reach, 2 * reach + 1, 2 * reach + 1};
    const TqRect area = tq_raster_clip(influence->heights, around);
    point.x -= column;
    point.y -= row;
    if (area.width > 0) TQ_KERNELS(context, tq_carve_kernels)->touch(influence, area, at, point);
  }
}

TqStatus tq_rivers_carve(TqContext *context, const TqRiver *rivers, int32_t count,
                         const TqRiverStyle *style, TqField *heights, TqGrid *regions) {
  const int32_t width = heights->width, height = heights->height;
  TqInfluence influence = {.heights = heights, .valley = style->valley};
  TQ_TRY(tq_raster_scratch(context, TQ_FIELD, width, height, &influence.shore));
  TQ_TRY(tq_raster_scratch(context, TQ_FIELD, width, height, &influence.level));
  TQ_TRY(tq_raster_scratch(context, TQ_FIELD, width, height, &influence.ground));
  TQ_TRY(tq_raster_scratch(context, TQ_FIELD, width, height, &influence.distance));
  const float far = INFINITY;
  tq_raster_fill(&influence.shore, (TqRect){0, 0, width, height}, (const uint8_t *)&far);
  tq_raster_paste(&influence.distance, &influence.shore, 0, 0);
  tq_raster_paste(&influence.level, heights, 0, 0);
  tq_raster_paste(&influence.ground, heights, 0, 0);
  for (int32_t i = 0; i < count; i++) touch_all(context, &influence, &rivers[i]);

  tq_raster_paste(heights, &influence.ground, 0, 0);
  for (int32_t i = 0; i < width * height; i++) {
    if (influence.shore.values[i] > BANK_WIDTH) continue;
    const bool wet = influence.shore.values[i] <= 0;
    const int32_t region = wet ? style->region : style->bank_region;
    if (wet) heights->values[i] = influence.level.values[i];
    if (region && !tq_cell_set_has(style->sea, regions->cells[i])) regions->cells[i] = region;
  }
  return TQ_OK;
}
