#include "raster/polygon.h"

#include <math.h>
#include <string.h>

#include "raster/blend.h"

// Coverage is exact along a scan line, and sampled on this many of them per pixel.
enum { LINES = 8 };

// Where the outline crosses a scan line, from left to right and clamped to the image.
static int32_t cross(const double *corners, int32_t count, double y, int32_t width, double *xs) {
  int32_t found = 0;
  for (int32_t i = 0, before = count - 1; i < count; before = i++) {
    const double *const a = corners + 2 * before, *const b = corners + 2 * i;
    if ((a[1] <= y) == (b[1] <= y)) continue;
    const double x = fmin(fmax(a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]), 0), width);
    int32_t at = found++;
    for (; at > 0 && xs[at - 1] > x; at--) xs[at] = xs[at - 1];
    xs[at] = x;
  }
  return found;
}

TqStatus tq_image_polygon(TqContext *context, TqImage *image, const double *corners, int32_t count,
                          const uint8_t rgba[4]) {
  TqImage row;
  TQ_TRY(tq_raster_scratch(context, TQ_IMAGE, image->width, 1, &row));
  double *const xs = TQ_NEW(context, double, count);
  double *const changes = TQ_NEW(context, double, image->width + 2); // of coverage, along a row
  if (!xs || !changes) return TQ_NO_MEMORY;
  double top = image->height, bottom = 0;
  for (int32_t i = 0; i < count; i++) {
    top = fmin(top, fmax(corners[2 * i + 1], 0));
    bottom = fmax(bottom, fmin(corners[2 * i + 1], image->height));
  }
  for (int32_t y = (int32_t)top; y < bottom; y++) {
    memset(changes, 0, (size_t)(image->width + 2) * sizeof *changes);
    for (int32_t line = 0; line < LINES; line++) {
      const int32_t found = cross(corners, count, y + (line + 0.5) / LINES, image->width, xs);
      for (int32_t i = 0; i < found; i++) {
        const int32_t pixel = (int32_t)xs[i];
        const double change = (i % 2 ? -1.0 : 1.0) / LINES, late = xs[i] - pixel;
        changes[pixel] += change * (1 - late);
        changes[pixel + 1] += change * late;
      }
    }
    double coverage = 0;
    for (int32_t x = 0; x < image->width; x++) {
      coverage += changes[x];
      memcpy(row.bytes + 4 * x, rgba, 3);
      row.bytes[4 * x + 3] = (uint8_t)(rgba[3] * coverage + 0.5);
    }
    tq_image_draw(context, image, &row, 0, y);
  }
  return TQ_OK;
}
