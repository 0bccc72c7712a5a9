#include "measure/measure.h"

#include <math.h>

#include "base/scalar.h"

typedef struct {
  double sum, count;
} Mean;

static void add(Mean *mean, double value) {
  mean->sum += value;
  mean->count++;
}

static double result(Mean mean) { return mean.count > 0 ? mean.sum / mean.count : 0; }

// Which of a tile's four triangles a cell of the tile lies in.
static int32_t triangle(int32_t x, int32_t y, int32_t size) {
  return 2 * (x > y) + (x + y >= size);
}

TqSteps tq_measure_steps(const TqField *field, int32_t tile_size) {
  Mean all = {0}, border = {0}, diagonal = {0};
  double largest = 0;
  for (int32_t down = 0; down < 2; down++) {
    const int32_t across = 1 - down;
    for (int32_t y = 0; y < field->height - down; y++) {
      const float *const row = field->values + tq_raster_index(field, 0, y);
      for (int32_t x = 0; x < field->width - across; x++) {
        const double step = fabs((double)row[x + across + down * field->width] - row[x]);
        if (!isfinite(step)) continue;
        add(&all, step);
        largest = step > largest ? step : largest;
        if (tile_size == 0) continue;
        const int32_t u = x % tile_size, v = y % tile_size;
        if (u + across == tile_size || v + down == tile_size) {
          add(&border, step);
        } else if (triangle(u, v, tile_size) != triangle(u + across, v + down, tile_size)) {
          add(&diagonal, step);
        }
      }
    }
  }
  return (TqSteps){result(all), largest, result(border), result(diagonal)};
}

static double level_of(float value, int32_t levels) {
  return floorf(tq_clampf(value * (float)levels, 0, (float)(levels - 1)));
}

double tq_measure_contrast(const TqField *field, int32_t levels) {
  Mean squares = {0};
  for (int32_t y = 0; y < field->height; y++) {
    const float *const row = field->values + tq_raster_index(field, 0, y);
    for (int32_t x = 1; x < field->width; x++) {
      const double step = level_of(row[x], levels) - level_of(row[x - 1], levels);
      if (isfinite(row[x]) && isfinite(row[x - 1])) add(&squares, step * step);
    }
  }
  return result(squares);
}

int32_t tq_measure_voids(const TqField *field) {
  int32_t voids = 0;
  for (int32_t i = 0; i < tq_raster_count(field); i++) voids += !isfinite(field->values[i]);
  return voids;
}
