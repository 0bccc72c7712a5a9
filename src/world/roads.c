#include "world/roads.h"

#include <math.h>

// What a cell of road costs, beside 1 for plain ground. It makes roads merge.
static const float ON_ROAD = 0.3F;

// Running beside a road costs more than a detour to join it.
static const float BESIDE_ROAD = 2;
static const float BESIDE_BRIDGE = 20;

// Streets up to this long keep to right angles, which suit the houses beside them.
enum { SHORT = 16 };

void tq_roads_price(TqField *costs, const TqGrid *regions, const TqField *region_costs,
                    const TqField *factors) {
  const int32_t last = tq_raster_count(region_costs), count = tq_raster_count(costs);
  float *const values = costs->values;
  for (int32_t i = 0; i < count; i++) {
    values[i] *= region_costs->values[tq_clamp(regions->cells[i], 1, last) - 1];
  }
  // The floor keeps a blocked cell blocked, and a bridge's price negative.
  for (int32_t i = 0; factors && i < count; i++) values[i] *= tq_maxf(factors->values[i], 1e-6F);
}

// The surcharges add up, so that a road joins another where it touches the fewest of its cells.
static void raise_costs_around(const TqGrid *roads, TqField *costs, TqPoint cell) {
  const TqRect around = tq_raster_clip(roads, tq_rect_grown(tq_cell_rect(cell), 1));
  for (int32_t y = around.y; y < around.y + around.height; y++) {
    for (int32_t x = around.x; x < around.x + around.width; x++) {
      const ptrdiff_t at = tq_raster_index(roads, x, y);
      if (roads->cells[at] != 0) continue;
      const float beside = y == cell.y || x == cell.x ? BESIDE_ROAD : BESIDE_ROAD / 8;
      costs->values[at] += costs->values[at] < 0 ? -BESIDE_BRIDGE : beside;
    }
  }
}

// Returns whether the cell changed.
static bool pave(TqGrid *roads, TqField *costs, TqRoadCell cell) {
  const ptrdiff_t at = tq_raster_index(roads, cell.at.x, cell.at.y);
  const int32_t before = roads->cells[at];
  if (before >= cell.surface) return false;
  roads->cells[at] = cell.surface;
  if (costs && before == 0) {
    const float cost = cell.surface == TQ_BRIDGE ? -ON_ROAD : ON_ROAD;
    if (isfinite(costs->values[at])) costs->values[at] = cost;
    raise_costs_around(roads, costs, cell.at);
  }
  return true;
}

void tq_roads_draw(TqGrid *roads, TqField *costs, TqCourse course, TqPoint offset) {
  for (const TqRoadCell *cell = course.cells; cell < course.cells + course.count; cell++) {
    const TqPoint at = {cell->at.x + offset.x, cell->at.y + offset.y};
    if (tq_raster_contains(roads, at.x, at.y)) pave(roads, costs, (TqRoadCell){at, cell->surface});
  }
}

// The cells that lead to one place.
typedef struct {
  TqGrid members;
  TqPoint *pending;
} Network;

// Takes in a cell, and all the roads joined to it.
static void extend(Network *network, const TqGrid *roads, TqMoves moves, TqPoint start) {
  int32_t count = 0, *const members = network->members.cells;
  network->pending[count++] = start;
  members[tq_raster_index(roads, start.x, start.y)] = 1;
  while (count > 0) {
    const TqPoint cell = network->pending[--count];
    for (int32_t direction = 0; direction < tq_direction_count(moves); direction++) {
      const TqPoint next = tq_neighbor(moves, cell, direction);
      if (!tq_raster_contains(roads, next.x, next.y)) continue;
      const ptrdiff_t at = tq_raster_index(roads, next.x, next.y);
      if (roads->cells[at] == 0 || members[at]) continue;
      members[at] = 1;
      network->pending[count++] = next;
    }
  }
}

static TqSearch search_for(const TqRoadwork *work, TqLink link, const Network *network) {
  const TqRect ends = tq_rect_union(tq_cell_rect(link.from), tq_cell_rect(link.to));
  TqSearch search = work->search;
  search.costs = work->costs;
  search.bounds = tq_raster_clip(work->costs, tq_rect_grown(ends, work->detour));
  search.start = link.from;
  search.goal = link.to;
  if (work->goal != TQ_TO_END) {
    search.goals = work->goal == TQ_TO_ROAD ? work->roads : &network->members;
  } else if (tq_squared_distance(link.from, link.to) > (int64_t)SHORT * SHORT) {
    search.moves = work->long_moves;
  }
  return search;
}

// The way to the nearest road has no reason to follow the rim of its corridor, but for a road that
// lies just beyond. It would run beside that one.
static bool follows_rim(const TqRoute *route, TqRect corridor) {
  const TqRect inside = tq_rect_grown(corridor, -1);
  for (int32_t i = 0; i + 1 < route->count; i++) {
    if (!tq_rects_touch(inside, tq_cell_rect(route->cells[i]))) return true;
  }
  return false;
}

static void pave_route(const TqRoadwork *work, const TqRoute *route, TqCourse *laid) {
  for (const TqPoint *at = route->cells; at < route->cells + route->count; at++) {
    const bool spans = work->costs->values[tq_raster_index(work->costs, at->x, at->y)] < 0;
    const TqRoadCell cell = {*at, (int32_t)(spans ? TQ_BRIDGE : work->surface)};
    if (pave(work->roads, work->costs, cell)) laid->cells[laid->count++] = cell;
  }
}

static void *borrow(void *arena, void *block, size_t old_size, size_t new_size) {
  (void)block, (void)old_size;
  return new_size ? tq_arena_take(arena, new_size, 1) : NULL;
}

TqStatus tq_roads_lay(TqContext *context, const TqRoadwork *work, TqLinks *links, TqCourse *laid) {
  // A cell is either bridge or land for good, so it changes at most once.
  const int32_t cells = tq_raster_count(work->roads);
  *laid = (TqCourse){.cells = TQ_NEW(context, TqRoadCell, cells)};
  if (!laid->cells) return TQ_NO_MEMORY;
  Network network = {.members = *work->roads};
  if (work->goal == TQ_TO_NETWORK && links->count > 0) {
    network.members.cells = TQ_NEW_ZEROED(context, int32_t, cells);
    network.pending = TQ_NEW(context, TqPoint, cells);
    if (!network.members.cells || !network.pending) return TQ_NO_MEMORY;
    extend(&network, work->roads, work->search.moves, links->items[0].to);
  }
  // The searches take turns with one piece of the scratch memory.
  TqContext searching = *context;
  searching.arena = (TqArena){.allocate = borrow, .host = &context->arena};
  tq_links_sort(links);
  int32_t failed = 0;
  for (const TqLink *link = links->items; link < links->items + links->count; link++) {
    const TqSearch search = search_for(work, *link, &network);
    TqRoute route;
    TQ_TRY(tq_path_find(&searching, &search, &route));
    if (work->goal == TQ_TO_ROAD && follows_rim(&route, search.bounds)) route.count = 0;
    pave_route(work, &route, laid);
    if (route.count == 0) {
      links->items[failed++] = *link;
    } else if (network.pending) {
      extend(&network, work->roads, search.moves, link->from);
    }
    tq_arena_reset(&searching.arena, SIZE_MAX);
  }
  links->count = failed;
  return TQ_OK;
}
