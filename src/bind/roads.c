// The roads of a world. They are kept as parcels of the cells that one call has laid.
#include "world/roads.h"

#include <string.h>

#include "bind/path.h"
#include "bind/records.h"
#include "bind/topics.h"

static const char *const COURSE_TYPE = "tilequilt.course";

static void draw_parcels(lua_State *L, int list, TqCorner corner, TqGrid *roads, TqField *costs) {
  memset(roads->cells, 0, (size_t)tq_raster_count(roads) * sizeof *roads->cells);
  const int32_t count = tq_check_list(L, list, "roads", INT32_MAX - 1);
  for (int32_t i = 1; i <= count; i++) {
    TqPoint offset;
    TqPack *const pack = tq_check_parcel(L, list, i, COURSE_TYPE, corner, &offset);
    tq_roads_draw(roads, costs, (TqCourse){(TqRoadCell *)pack->records, pack->count}, offset);
  }
}

// draw_roads(parcels, x, y, width, height) gives a grid of surfaces.
static int draw_roads(lua_State *L) {
  const TqCorner corner = tq_check_corner(L, 2);
  const TqRect size = tq_check_size(L, 4);
  draw_parcels(L, 1, corner, tq_push_raster(L, TQ_GRID, size.width, size.height), NULL);
  return 1;
}

// price_roads(costs, regions, region_costs, factors or nil)
static int price_roads(lua_State *L) {
  TqField *const costs = tq_check_raster(L, 1, "costs", TQ_FIELD);
  const TqGrid *const regions = tq_check_raster(L, 2, "regions", TQ_GRID);
  const TqField *const region_costs = tq_check_raster(L, 3, "region_costs", TQ_FIELD);
  const TqField *const factors =
      lua_isnoneornil(L, 4) ? NULL : tq_check_raster(L, 4, "factors", TQ_FIELD);
  tq_check_same_size(L, regions, "regions", costs);
  if (factors) tq_check_same_size(L, factors, "factors", costs);
  tq_roads_price(costs, regions, region_costs, factors);
  return 0;
}

// link_places(places, x, y, width, height, reach) gives the links that belong to a rectangle, as a
// list of their ends, and the x, y, width and height around them. Gives nothing if there are none.
static int link_places(lua_State *L) {
  const TqCorner corner = tq_check_corner(L, 2);
  const TqRect owner = tq_check_size(L, 4);
  const int32_t reach = tq_check_int(L, 6, "reach", 1, TQ_MAX_SIDE);
  TqContext *const context = tq_begin(L);
  int32_t count = 0;
  TqPoint *const places = tq_check_places(L, context, 1, corner, sizeof *places, &count);
  TqLinks links;
  const TqStatus status = tq_links_find(context, places, count, owner, reach, &links);
  if (links.count > 0) {
    const TqPoint *const ends = (const TqPoint *)links.items;
    TqRect bounds = tq_cell_rect(ends[0]);
    for (int32_t i = 1; i < 2 * links.count; i++) {
      bounds = tq_rect_union(bounds, tq_cell_rect(ends[i]));
    }
    tq_push_places(L, ends, 2 * links.count, corner);
    tq_push_rect(L, bounds, corner);
  }
  tq_end(L, context, status);
  return links.count > 0 ? 5 : 0;
}

static TqRoadwork check_roadwork(lua_State *L) {
  static const char *const goals[] = {"end", "road", "network", NULL};
  TqRoadwork work = {.search = tq_check_search(L), .costs = lua_touserdata(L, 1)};
  if (lua_toboolean(L, 3)) {
    work.search.heights = tq_check_raster(L, 3, "heights", TQ_FIELD);
    tq_check_same_size(L, work.search.heights, "heights", work.costs);
  }
  work.search.turn_cost = (float)tq_option_number(L, 2, "turn_cost", 0, 1e30);
  work.search.stairs = true;
  work.search.max_span = tq_option_int(L, 2, "max_span", 0, TQ_MAX_SIDE);
  work.search.estimate = (float)tq_option_number(L, 2, "estimate", 1e-3, 1e9);
  work.long_moves = tq_option_moves(L, 2, "long_moves");
  work.goal = (TqGoal)tq_option_choice(L, 4, "goal", goals);
  work.detour = tq_option_int(L, 4, "detour", 0, TQ_MAX_SIDE);
  work.surface = (TqSurface)tq_option_int(L, 4, "surface", TQ_LANE, TQ_ROAD);
  return work;
}

// lay_roads(costs, rules, heights or nil, errand, x, y, parcels, links) uses up the costs, whose
// corner is the cell (x, y). The parcels are the roads that are there already. Gives the pack of
// what it laid, and the links that it could not join.
static int lay_roads(lua_State *L) {
  enum { CORNER = 5, PARCELS = 7, LINKS };
  TqRoadwork work = check_roadwork(L);
  const TqCorner corner = tq_check_corner(L, CORNER);
  lua_settop(L, LINKS);
  TqContext *const context = tq_begin(L);
  TqLinks links;
  links.items = tq_check_places(L, context, LINKS, corner, sizeof *links.items, &links.count);
  const TqPoint *const ends = (const TqPoint *)links.items;
  for (int32_t i = 0; i < 2 * links.count; i++) {
    if (!tq_raster_contains(work.costs, ends[i].x, ends[i].y)) tq_raise(L, "a link is too far out");
  }
  TqGrid roads;
  TqCourse laid = {0};
  work.roads = &roads;
  TqStatus status =
      tq_raster_scratch(context, TQ_GRID, work.costs->width, work.costs->height, &roads);
  if (status == TQ_OK) {
    draw_parcels(L, PARCELS, corner, &roads, work.costs);
    status = tq_roads_lay(context, &work, &links, &laid);
  }
  tq_push_pack(L, COURSE_TYPE, laid.cells, sizeof *laid.cells, laid.count);
  tq_push_places(L, ends, 2 * links.count, corner);
  tq_end(L, context, status);
  return 2;
}

void tq_open_roads(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"draw_roads", draw_roads},
      {"price_roads", price_roads},
      {"link_places", link_places},
      {"lay_roads", lay_roads},
      {NULL, NULL},
  };
  tq_register(L, functions);
  tq_define_type(L, COURSE_TYPE, NULL);
}
