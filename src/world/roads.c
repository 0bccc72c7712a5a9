#include "world/roads.h"

#include <math.h>
#include <stdlib.h>

#include "base/scalar.h"

// Running beside a road costs more than a detour to join it.
static const float BESIDE_ROAD = 2;
static const float BESIDE_BRIDGE = 20;

static int64_t squared_distance(TqPoint a, TqPoint b) {
  const int64_t dx = a.x - b.x, dy = a.y - b.y;
  return dx * dx + dy * dy;
}

static bool has_closer_third(const TqPoint *places, int32_t count, TqPoint a, TqPoint b) {
  const int64_t length = squared_distance(a, b);
  for (int32_t i = 0; i < count; i++) {
    if (squared_distance(a, places[i]) < length && squared_distance(b, places[i]) < length) {
      return true;
    }
  }
  return false;
}

// Of two places in one 45-degree sector, the farther has the nearer as a closer third. Each link
// is found from its upper end, so the four lower sectors are enough.
enum { SECTORS = 4 };

static void find_nearest(const TqPoint *places, int32_t count, TqPoint from, int32_t reach,
                         int32_t nearest[SECTORS]) {
  int64_t least[SECTORS];
  for (int32_t sector = 0; sector < SECTORS; sector++) {
    least[sector] = (int64_t)reach * reach + 1;
    nearest[sector] = -1;
  }
  for (int32_t i = 0; i < count; i++) {
    const int32_t dx = places[i].x - from.x, dy = places[i].y - from.y;
    if (dy < 0 || (dy == 0 && dx <= 0)) continue;
    const int32_t sector = 2 * (dx < 0) + (abs(dx) < dy);
    const int64_t distance = squared_distance(from, places[i]);
    const bool wins_tie = distance == least[sector] && nearest[sector] >= 0 &&
                          places[i].x < places[nearest[sector]].x;
    if (distance < least[sector] || wins_tie) {
      least[sector] = distance;
      nearest[sector] = i;
    }
  }
}

static bool holds_midpoint(TqRect owner, TqPoint a, TqPoint b) {
  const int32_t x = a.x + b.x - 2 * owner.x, y = a.y + b.y - 2 * owner.y;
  return x >= 0 && y >= 0 && x < 2 * owner.width && y < 2 * owner.height;
}

TqStatus tq_roads_link(TqContext *context, const TqPoint *places, int32_t place_count, TqRect owner,
                       int32_t reach, TqLink **links, int32_t *count) {
  *links = TQ_NEW(context, TqLink, (size_t)SECTORS * (size_t)place_count);
  if (!*links) return TQ_NO_MEMORY;
  *count = 0;
  for (int32_t from = 0; from < place_count; from++) {
    const TqPoint a = places[from];
    const bool in_range = 2 * (owner.x - a.x) <= reach && 2 * (owner.y - a.y) <= reach &&
                          2 * (a.x - owner.x - owner.width) <= reach &&
                          a.y < owner.y + owner.height;
    if (!in_range) continue;
    int32_t nearest[SECTORS];
    find_nearest(places, place_count, a, reach, nearest);
    for (int32_t sector = 0; sector < SECTORS; sector++) {
      const int32_t to = nearest[sector];
      if (to >= 0 && holds_midpoint(owner, a, places[to]) &&
          !has_closer_third(places, place_count, a, places[to])) {
        (*links)[(*count)++] = (TqLink){from, to};
      }
    }
  }
  return TQ_OK;
}

void tq_roads_price(TqField *costs, const TqGrid *regions, const TqField *region_costs,
                    const TqField *factors) {
  const int32_t last = tq_raster_count(region_costs), count = tq_raster_count(costs);
  for (int32_t i = 0; i < count; i++) {
    costs->values[i] *= region_costs->values[tq_clamp(regions->cells[i], 1, last) - 1];
    // The floor keeps a blocked cell blocked, and a bridge's price negative.
    if (factors) costs->values[i] *= tq_maxf(factors->values[i], 1e-6F);
  }
}

// The surcharges add up, so that a road joins another where it touches the fewest of its cells.
static void raise_costs_around(const TqGrid *roads, TqField *costs, int32_t x, int32_t y) {
  const TqRect around = tq_raster_clip(roads, (TqRect){x - 1, y - 1, 3, 3});
  for (int32_t row = around.y; row < around.y + around.height; row++) {
    for (int32_t column = around.x; column < around.x + around.width; column++) {
      const ptrdiff_t at = tq_raster_index(roads, column, row);
      if (roads->cells[at] != 0) continue;
      const float beside = row == y || column == x ? BESIDE_ROAD : BESIDE_ROAD / 8;
      costs->values[at] += costs->values[at] < 0 ? -BESIDE_BRIDGE : beside;
    }
  }
}

void tq_roads_lay(TqGrid *roads, TqField *costs, const TqGrid *course, TqPoint offset,
                  int32_t surface, int32_t bridge) {
  for (int32_t i = 0; i < course->height; i++) {
    const int32_t *const cell = course->cells + i * TQ_COURSE_COLUMNS;
    const int64_t x = (int64_t)cell[0] + offset.x, y = (int64_t)cell[1] + offset.y;
    if (!tq_raster_contains(roads, x, y)) continue;
    const ptrdiff_t at = tq_raster_index(roads, (int32_t)x, (int32_t)y);
    const int32_t value = cell[2] ? bridge : surface;
    const bool is_new = roads->cells[at] == 0;
    if (value > roads->cells[at]) roads->cells[at] = value;
    if (!costs || !is_new) continue;
    if (isfinite(costs->values[at])) costs->values[at] = cell[2] ? -TQ_ROAD_COST : TQ_ROAD_COST;
    raise_costs_around(roads, costs, (int32_t)x, (int32_t)y);
  }
}

TqStatus tq_roads_reach(TqContext *context, const TqGrid *roads, TqMoves moves, TqPoint start,
                        TqGrid *reached) {
  TqPoint *const pending = TQ_NEW(context, TqPoint, tq_raster_count(roads));
  if (!pending) return TQ_NO_MEMORY;
  int32_t count = 0;
  pending[count++] = start;
  reached->cells[tq_raster_index(reached, start.x, start.y)] = 1;
  while (count > 0) {
    const TqPoint cell = pending[--count];
    for (int32_t direction = 0; direction < tq_direction_count(moves); direction++) {
      const TqPoint next = tq_neighbor(moves, cell, direction);
      if (!tq_raster_contains(roads, next.x, next.y)) continue;
      const ptrdiff_t at = tq_raster_index(roads, next.x, next.y);
      if (roads->cells[at] <= 0 || reached->cells[at]) continue;
      reached->cells[at] = 1;
      pending[count++] = next;
    }
  }
  return TQ_OK;
}
