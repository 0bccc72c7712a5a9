#include "tiles/shape.h"

#include <math.h>
#include <string.h>

#include "base/scalar.h"

// For each side, twice the area of its triangle with (x, y), or 0 if that lies beyond the side.
// Returns the least of them before that clamp.
static double side_areas(const TqPolygon *polygon, double x, double y, double *areas) {
  double least = INFINITY;
  for (int32_t from = 0; from < polygon->count; from++) {
    const int32_t to = from + 1 < polygon->count ? from + 1 : 0;
    const double area = (polygon->x[to] - polygon->x[from]) * (y - polygon->y[from]) -
                        (polygon->y[to] - polygon->y[from]) * (x - polygon->x[from]);
    least = area < least ? area : least;
    areas[from] = area > 0 ? area : 0;
  }
  return least;
}

static double product_without(const double *areas, int32_t count, int32_t a, int32_t b) {
  double product = 1;
  for (int32_t i = 0; i < count; i++) product *= i == a || i == b ? 1 : areas[i];
  return product;
}

// Wachspress coordinates: barycentric in a triangle, bilinear in a square, linear along any side.
static void weigh_points(const TqTileShape *shape, double x, double y, float *at, ptrdiff_t plane) {
  double areas[TQ_MAX_POLYGON_SIDES];
  const TqPolygon *face = shape->faces;
  while (side_areas(face, x, y, areas) < 0 && face + 1 < shape->faces + shape->face_count) face++;
  double weights[TQ_MAX_POLYGON_SIDES], total = 1e-30;
  for (int32_t i = 0; i < face->count; i++) {
    weights[i] = product_without(areas, face->count, i, (i > 0 ? i : face->count) - 1);
    total += weights[i];
  }
  for (int32_t i = 0; i < face->count; i++) {
    at[face->point[i] * plane] += (float)(weights[i] / total);
  }
}

void tq_tile_weights(const TqTileShape *shape, TqField *planes) {
  const TqPolygon *const outline = &shape->outline;
  const int32_t height = planes->height / (shape->point_count + 2);
  const ptrdiff_t plane = tq_raster_index(planes, 0, height);
  double areas[TQ_MAX_POLYGON_SIDES], center_x = 0, center_y = 0;
  for (int32_t i = 0; i < outline->count; i++) {
    center_x += outline->x[i];
    center_y += outline->y[i];
  }
  side_areas(outline, center_x / outline->count, center_y / outline->count, areas);
  const double peak = product_without(areas, outline->count, -1, -1) + 1e-30;

  memset(planes->values, 0, (size_t)tq_raster_count(planes) * sizeof(float));
  for (int32_t y = 0; y < height; y++) {
    for (int32_t x = 0; x < planes->width; x++) {
      float *const at = planes->values + tq_raster_index(planes, x, y);
      weigh_points(shape, x + 0.5, y + 0.5, at, plane);
      const bool inside = side_areas(outline, x + 0.5, y + 0.5, areas) > 0;
      const double interior = product_without(areas, outline->count, -1, -1) / peak;
      at[shape->point_count * plane] = (float)(interior < 1 ? interior : 1);
      at[(shape->point_count + 1) * plane] = inside ? 1 : 0;
    }
  }
}

// The row or column of a coordinate that is in quarters of a pixel.
static inline int32_t line_of(int32_t quarters, int32_t size) {
  return tq_clamp(quarters, 0, 4 * size - 1) >> 2;
}

// Color follows alpha, so a transparent pixel's color never shows.
static uint32_t weighted_mean(const uint32_t samples[4]) {
  uint32_t sums[3] = {0}, alpha = 0;
  for (int32_t i = 0; i < 4; i++) {
    for (int32_t c = 0; c < 3; c++) sums[c] += (samples[i] >> 8 * c & 255) * (samples[i] >> 24);
    alpha += samples[i] >> 24;
  }
  uint32_t mean = (alpha + 2) / 4 << 24;
  for (int32_t c = 0; alpha && c < 3; c++) mean |= (sums[c] + alpha / 2) / alpha << 8 * c;
  return mean;
}

static inline uint32_t mean_around(const TqImage *square, int32_t u, int32_t v) {
  const int32_t size = square->width, left = line_of(u - 2, size), right = line_of(u + 2, size);
  const uint32_t *const top = square->pixels + tq_raster_index(square, 0, line_of(v - 2, size));
  const uint32_t *const bottom = square->pixels + tq_raster_index(square, 0, line_of(v + 2, size));
  const uint32_t a = top[left], b = top[right], c = bottom[left], d = bottom[right];
  if ((a & b & c & d) >> 24 != 255) return weighted_mean((const uint32_t[]){a, b, c, d});
  // The same for opaque pixels, two channels at a time.
  const uint32_t two = 0x00ff00ff, half = 0x00020002;
  const uint32_t even = (a & two) + (b & two) + (c & two) + (d & two) + half;
  const uint32_t odd = (a >> 8 & two) + (b >> 8 & two) + (c >> 8 & two) + (d >> 8 & two) + half;
  return (even >> 2 & two) | (odd >> 2 & two) << 8;
}

void tq_project_isometric(TqImage *out, const TqImage *square, bool crisp) {
  const int32_t size = square->width;
  uint32_t *to = out->pixels;
  for (int32_t y = 0; y < size; y++) {
    for (int32_t x = 0; x < 2 * size; x++) {
      // Both are odd, so no pixel's center lies on an edge that two diamonds share.
      const int32_t across = 2 * (x - size) + 1;
      const int32_t u = 4 * y + 2 + across, v = 4 * y + 2 - across;
      const uint32_t pixel =
          crisp ? square->pixels[tq_raster_index(square, line_of(u, size), line_of(v, size))]
                : mean_around(square, u, v);
      // Outside the diamond the color stays, for filters that read it.
      *to++ = tq_min(u, v) < 0 || tq_max(u, v) > 4 * size ? pixel & 0x00ffffff : pixel;
    }
  }
}
