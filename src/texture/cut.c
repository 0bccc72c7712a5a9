#include "texture/cut.h"

#include <math.h>
#include <string.h>

#include "base/scalar.h"

// Ties go to `preferred`, so that a path through equal costs runs straight.
static int32_t cheapest(const float *row, int32_t first, int32_t last, int32_t preferred) {
  int32_t best = preferred;
  for (int32_t x = first; x <= last; x++) best = row[x] < row[best] ? x : best;
  return best;
}

// Row i of `sums` is for row `start + i` of the costs, which wrap. Row 0 is already filled.
static void accumulate(const float *costs, int32_t width, int32_t length, int32_t start,
                       float *sums) {
  for (int32_t i = 1; i < length; i++) {
    const float *const cost = costs + (start + i) % length * width;
    const float *const above = sums + (i - 1) * width;
    for (int32_t x = 0; x < width; x++) {
      const float beside = tq_minf(above[tq_max(x - 1, 0)], above[tq_min(x + 1, width - 1)]);
      sums[i * width + x] = cost[x] + tq_minf(beside, above[x]);
    }
  }
}

// Walks back through the sums from `column`, which lies in the row after the last.
static float trace(const float *sums, int32_t width, int32_t length, int32_t start, int32_t column,
                   int32_t *path) {
  for (int32_t i = length - 1; i >= 0; i--) {
    const int32_t first = tq_max(column - 1, 0), last = tq_min(column + 1, width - 1);
    column = cheapest(sums + i * width, first, last, column);
    path[(start + i) % length] = column;
  }
  return sums[(length - 1) * width + path[(start + length - 1) % length]];
}

float tq_least_cut(const float *costs, int32_t width, int32_t length, bool closed, float *sums,
                   int32_t *path) {
  memcpy(sums, costs, (size_t)width * sizeof *sums);
  accumulate(costs, width, length, 0, sums);
  const int32_t end = cheapest(sums + (length - 1) * width, 0, width - 1, width / 2);
  const float open_cost = trace(sums, width, length, 0, end, path);
  if (!closed) return open_cost;

  const int32_t middle = length / 2, pin = path[middle];
  for (int32_t x = 0; x < width; x++) sums[x] = x == pin ? costs[middle * width + x] : INFINITY;
  accumulate(costs, width, length, middle, sums);
  return trace(sums, width, length, middle, pin, path);
}
