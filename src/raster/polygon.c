#include "raster/polygon.h"

#include <math.h>
#include <string.h>

#include "raster/blend.h"

// Coverage is exact along a scan line, and sampled on this many of them per pixel.
enum { LINES = 8 };

static double clamp(double value, double high) {
  return value > 0 ? value < high ? value : high : 0;
}

// The pixels of the image that the polygon may touch.
static TqRect bounds(const TqImage *image, const double *corners, int32_t count) {
  double left = INFINITY, top = INFINITY, right = -INFINITY, bottom = -INFINITY;
  for (const double *corner = corners; corner < corners + 2 * count; corner += 2) {
    left = corner[0] < left ? corner[0] : left;
    right = corner[0] > right ? corner[0] : right;
    top = corner[1] < top ? corner[1] : top;
    bottom = corner[1] > bottom ? corner[1] : bottom;
  }
  // A pixel to either side takes up the rounding of the crossings.
  const int32_t x = (int32_t)clamp(left - 1, image->width), y = (int32_t)clamp(top, image->height);
  return (TqRect){x, y, (int32_t)clamp(right + 2, image->width) - x,
                  (int32_t)clamp(bottom + 1, image->height) - y};
}

typedef struct {
  const double *from, *to;
} Edge;

static int32_t edges_in_row(const double *corners, int32_t count, int32_t y, Edge *edges) {
  int32_t found = 0;
  for (int32_t i = 0, before = count - 1; i < count; before = i++) {
    const double *const a = corners + 2 * before, *const b = corners + 2 * i;
    edges[found] = (Edge){a, b};
    found += !(((a[1] < y) & (b[1] < y)) | ((a[1] > y + 1) & (b[1] > y + 1)));
  }
  return found;
}

// Where the edges cross a scan line, from left to right and clamped to the image.
static int32_t cross(const Edge *edges, int32_t count, double y, int32_t width, double *xs) {
  int32_t found = 0;
  for (int32_t i = 0; i < count; i++) {
    const double *const a = edges[i].from, *const b = edges[i].to;
    if ((a[1] <= y) == (b[1] <= y)) continue;
    const double x = clamp(a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]), width);
    int32_t at = found++;
    for (; at > 0 && xs[at - 1] > x; at--) xs[at] = xs[at - 1];
    xs[at] = x;
  }
  return found;
}

TqStatus tq_image_polygon(TqContext *context, TqImage *image, const double *corners, int32_t count,
                          const uint8_t rgba[4]) {
  const TqRect box = bounds(image, corners, count);
  if (box.width == 0) return TQ_OK;
  TqImage row;
  TQ_TRY(tq_raster_scratch(context, TQ_IMAGE, box.width, 1, &row));
  Edge *const edges = TQ_NEW(context, Edge, count);
  double *const xs = TQ_NEW(context, double, count);
  double *const changes = TQ_NEW(context, double, box.width + 2); // of coverage, along a row
  if (!edges || !xs || !changes) return TQ_NO_MEMORY;
  for (int32_t y = box.y; y < box.y + box.height; y++) {
    const int32_t edge_count = edges_in_row(corners, count, y, edges);
    memset(changes, 0, (size_t)(box.width + 2) * sizeof *changes);
    for (int32_t line = 0; line < LINES; line++) {
      const int32_t found = cross(edges, edge_count, y + (line + 0.5) / LINES, image->width, xs);
      for (int32_t i = 0; i < found; i++) {
        const int32_t pixel = (int32_t)xs[i];
        const double change = (i % 2 ? -1.0 : 1.0) / LINES, late = xs[i] - pixel;
        changes[pixel - box.x] += change * (1 - late);
        changes[pixel - box.x + 1] += change * late;
      }
    }
    double coverage = 0;
    for (int32_t x = 0; x < box.width; x++) {
      coverage += changes[x];
      memcpy(row.bytes + 4 * x, rgba, 3);
      row.bytes[4 * x + 3] = (uint8_t)(rgba[3] * coverage + 0.5);
    }
    tq_image_draw(context, image, &row, box.x, y);
  }
  return TQ_OK;
}
