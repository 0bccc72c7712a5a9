#include "texture/stroke.h"

#include <math.h>
#include <string.h>

#include "base/scalar.h"
#include "simd/pixels.h"

enum { LONGEST = 4096 };

static TqRect bounds(const TqBrushPoint *points, int32_t count) {
  double left = INFINITY, top = INFINITY, right = -INFINITY, bottom = -INFINITY;
  for (const TqBrushPoint *point = points; point < points + count; point++) {
    left = fmin(left, floor(point->x - point->radius));
    top = fmin(top, floor(point->y - point->radius));
    right = fmax(right, ceil(point->x + point->radius));
    bottom = fmax(bottom, ceil(point->y + point->radius));
  }
  return (TqRect){(int32_t)left, (int32_t)top, (int32_t)(right - left) + 1,
                  (int32_t)(bottom - top) + 1};
}

// How much of the pixel at (x, y) the segment covers. A line thinner than a pixel is fainter.
static float coverage_of(TqBrushPoint from, TqBrushPoint to, int32_t x, int32_t y) {
  const double along_x = to.x - from.x, along_y = to.y - from.y;
  const double squared = along_x * along_x + along_y * along_y;
  const double projected = (x - from.x) * along_x + (y - from.y) * along_y;
  const double t = projected <= 0 ? 0 : projected >= squared ? 1 : projected / squared;
  const double dx = x - from.x - t * along_x, dy = y - from.y - t * along_y;
  const double radius = from.radius + t * (to.radius - from.radius);
  return tq_minf((float)(radius + 0.5 - sqrt(dx * dx + dy * dy)), (float)(2 * radius));
}

TqStatus tq_image_stroke(TqContext *context, TqImage *image, const TqBrushPoint *points,
                         int32_t count, uint32_t color) {
  // Coverage is gathered first, so that a translucent color is laid only once at the joints.
  const TqRect box = bounds(points, count);
  if (box.width > LONGEST || box.height > LONGEST) {
    return tq_fail(context, "a stroke may span at most %d pixels; draw it in parts", LONGEST);
  }
  TqField coverage;
  TQ_TRY(tq_raster_scratch(context, TQ_FIELD, box.width, box.height, &coverage));
  memset(coverage.values, 0, (size_t)tq_raster_count(&coverage) * sizeof(float));
  for (int32_t first = 0; first < tq_max(count - 1, 1); first++) {
    const int32_t ends = tq_min(count, 2);
    const TqRect part = bounds(points + first, ends);
    for (int32_t y = part.y; y < part.y + part.height; y++) {
      for (int32_t x = part.x; x < part.x + part.width; x++) {
        float *const value = coverage.values + tq_raster_index(&coverage, x - box.x, y - box.y);
        *value = tq_maxf(coverage_of(points[first], points[first + ends - 1], x, y), *value);
      }
    }
  }
  for (int32_t i = 0; i < tq_raster_count(&coverage); i++) {
    if (coverage.values[i] == 0) continue;
    const int32_t x = tq_wrap(box.x + i % box.width, image->width);
    const int32_t y = tq_wrap(box.y + i / box.width, image->height);
    uint32_t *const pixel = image->pixels + tq_raster_index(image, x, y);
    vpixel paint = vpixel_unpack(color);
    paint.a *= tq_minf(coverage.values[i], 1);
    *pixel = vpixel_pack(vpixel_over(paint, vpixel_unpack(*pixel)));
  }
  return TQ_OK;
}
