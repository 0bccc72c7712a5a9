#include "terrain/seams.h"

#include <math.h>

#include "base/scalar.h"
#include "texture/cut.h"

// The top row must stay with the upper patch and the left column with the other, so that tiles go
// on matching. The last column and row must too, to agree with the next quarter.
static const float FORBIDDEN = 1e34F;

TqStatus tq_quarter_prepare(TqContext *context, int32_t side, TqQuarter *quarter) {
  const int32_t count = (side + 1) * (side + 1);
  *quarter = (TqQuarter){.differences = TQ_NEW(context, float, count),
                         .is_upper = TQ_NEW(context, bool, count),
                         .costs = TQ_NEW(context, float, count),
                         .sums = TQ_NEW(context, float, count),
                         .path = TQ_NEW(context, int32_t, count),
                         .heap.keys = TQ_NEW(context, uint64_t, 4 * count)};
  const bool made = quarter->differences && quarter->is_upper && quarter->costs && quarter->sums &&
                    quarter->path && quarter->heap.keys;
  return made ? TQ_OK : TQ_NO_MEMORY;
}

void tq_least_difference_seam(TqQuarter *quarter) {
  const int32_t width = quarter->width, height = quarter->height;
  const int32_t reach = width / 2, band = 2 * reach + 1;
  // The band along the diagonal, sheared upright. A path gives the first upper pixel of each row.
  for (int32_t y = 0; y < height; y++) {
    const int32_t low = y == 0 ? 0 : y == height - 1 ? width - 1 : 1, high = y == 0 ? 0 : width - 1;
    for (int32_t i = 0; i < band; i++) {
      const int32_t x = y + i - reach;
      const bool allowed = x >= low && x <= high;
      const float difference = allowed ? quarter->differences[y * width + x] : 0;
      quarter->costs[y * band + i] = allowed ? difference * difference : FORBIDDEN;
    }
  }
  tq_least_cut(quarter->costs, band, height, false, quarter->sums, quarter->path);
  for (int32_t i = 0; i < width * height; i++) {
    quarter->is_upper[i] = i % width >= i / width + quarter->path[i / width] - reach;
  }
}

// The graph of pixels is planar, so its minimum cut is the shortest path along the cracks between
// them. That path joins the inner corners of the first pixel and the last.
static void find_shortest_paths(TqQuarter *quarter) {
  static const int8_t moves[4][2] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
  const int32_t width = quarter->width, height = quarter->height;
  float *const distances = quarter->sums; // to the top left corner of each pixel
  for (int32_t i = 0; i < width * height; i++) distances[i] = INFINITY;
  distances[width + 1] = 0;
  quarter->heap.count = 0;
  tq_heap_push(&quarter->heap, 0, width + 1);
  for (int32_t at = 0; (at = tq_heap_pop(&quarter->heap)) != width * height - 1;) {
    for (int32_t way = 0; way < 4; way++) {
      const int32_t x = at % width + moves[way][0], y = at / width + moves[way][1];
      if (x < 1 || y < 1 || x >= width || y >= height) continue;
      const int32_t next = y * width + x, pixel = tq_min(at, next);
      const int32_t opposite = pixel - (moves[way][0] ? width : 1);
      const float distance =
          distances[at] + (quarter->differences[pixel] + quarter->differences[opposite]);
      if (distance >= distances[next]) continue;
      distances[next] = distance;
      quarter->path[next] = at;
      tq_heap_push(&quarter->heap, distance, next);
    }
  }
}

void tq_graph_cut_seam(TqQuarter *quarter) {
  const int32_t width = quarter->width, last = width * quarter->height - 1;
  find_shortest_paths(quarter);
  // Mark the pixels with the cut on their left. Along a row, the patch changes at each.
  bool *const marks = quarter->is_upper;
  for (int32_t i = 0; i <= last; i++) marks[i] = i == 0 || i == last;
  for (int32_t at = last; at != width + 1; at = quarter->path[at]) {
    const int32_t from = quarter->path[at];
    if (from % width == at % width) marks[tq_min(from, at)] = true;
  }
  for (int32_t i = 1; i <= last; i++) marks[i] ^= i % width != 0 && marks[i - 1];
}
