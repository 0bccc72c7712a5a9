// Searches: the public one, and those that lay roads.
#include <math.h>

#include "base/scalar.h"
#include "bind/records.h"
#include "bind/topics.h"
#include "path/search.h"
#include "world/roads.h"

static const char *const MOVES[] = {"4", "8", "hex_rows", "hex_columns", NULL};

static TqPoint check_cell(lua_State *L, int index, TqRect bounds, const char *x, const char *y) {
  const int32_t column = tq_check_int(L, index, x, bounds.x, bounds.x + bounds.width - 1);
  return (TqPoint){column, tq_check_int(L, index + 1, y, bounds.y, bounds.y + bounds.height - 1)};
}

static TqField *optional_field_like(lua_State *L, int index, const char *name,
                                    const TqRaster *model) {
  if (lua_isnoneornil(L, index)) return NULL;
  TqField *const field = tq_check_raster(L, index, name, TQ_FIELD);
  tq_check_same_size(L, field, name, model);
  return field;
}

// Both searches start with the arguments (costs, options).
static TqSearch check_search(lua_State *L) {
  TqSearch search = {.costs = tq_check_raster(L, 1, "costs", TQ_FIELD)};
  search.bounds = (TqRect){0, 0, search.costs->width, search.costs->height};
  search.moves = (TqMoves)tq_option_choice(L, 2, "moves", MOVES);
  search.heights = optional_field_like(L, tq_push_option(L, 2, "heights"), "heights", search.costs);
  lua_pop(L, 1);
  search.slope_cost = (float)tq_option_number(L, 2, "slope_cost", 0, 1e30);
  search.max_slope = (float)fmin(tq_option_number(L, 2, "max_slope", 0, INFINITY), 1e38);
  return search;
}

// find_path(costs, options, x0, y0, x1, y1) gives a list of points and the cost, or nothing.
static int find_path(lua_State *L) {
  TqSearch search = check_search(L);
  search.start = check_cell(L, 3, search.bounds, "x0", "y0");
  search.goal = check_cell(L, 5, search.bounds, "x1", "y1");
  TqContext *const context = tq_begin(L);
  TqRoute route;
  const TqStatus status = tq_path_find(context, &search, &route);
  const int32_t count = status == TQ_OK ? route.count : 0;
  lua_createtable(L, count, 0);
  for (int32_t i = 0; i < count; i++) {
    lua_createtable(L, 0, 2);
    lua_pushinteger(L, route.cells[i].x);
    lua_setfield(L, -2, "x");
    lua_pushinteger(L, route.cells[i].y);
    lua_setfield(L, -2, "y");
    lua_rawseti(L, -2, i + 1);
  }
  lua_pushnumber(L, route.cost);
  tq_end(L, context, status);
  return count > 0 ? 2 : 0;
}

// Pushes the course, then the x, y, width and height of the box around it.
static void push_course(lua_State *L, const TqRoute *route, const TqField *costs) {
  int32_t *cells = tq_push_raster(L, TQ_GRID, TQ_COURSE_COLUMNS, route->count)->cells;
  TqPoint low = route->cells[0], high = low;
  for (const TqPoint *cell = route->cells; cell < route->cells + route->count; cell++) {
    *cells++ = cell->x;
    *cells++ = cell->y;
    *cells++ = costs->values[tq_raster_index(costs, cell->x, cell->y)] < 0;
    low = (TqPoint){tq_min(low.x, cell->x), tq_min(low.y, cell->y)};
    high = (TqPoint){tq_max(high.x, cell->x), tq_max(high.y, cell->y)};
  }
  lua_pushinteger(L, low.x);
  lua_pushinteger(L, low.y);
  lua_pushinteger(L, high.x - low.x + 1);
  lua_pushinteger(L, high.y - low.y + 1);
}

// find_road(costs, options, x, y, width, height, x0, y0, x1, y1) searches a corridor, and gives a
// course or nothing. In place of (x1, y1) it takes a grid of goals.
static int find_road(lua_State *L) {
  TqSearch search = check_search(L);
  search.turn_cost = (float)tq_option_number(L, 2, "turn_cost", 0, 1e30);
  search.stairs = true;
  search.max_span = tq_option_int(L, 2, "max_span", 0, TQ_MAX_SIDE);
  search.estimate = (float)tq_option_number(L, 2, "estimate", 1e-3, 1e9);
  search.bounds = tq_raster_clip(search.costs, tq_check_rect(L, 3));
  search.start = check_cell(L, 7, search.bounds, "x0", "y0");
  if (lua_isuserdata(L, 9)) {
    search.goals = tq_check_raster(L, 9, "goals", TQ_GRID);
    tq_check_same_size(L, search.goals, "goals", search.costs);
  } else {
    search.goal = check_cell(L, 9, search.bounds, "x1", "y1");
  }
  TqContext *const context = tq_begin(L);
  TqRoute route;
  const TqStatus status = tq_path_find(context, &search, &route);
  const bool found = status == TQ_OK && route.count > 0;
  if (found) push_course(L, &route, search.costs);
  tq_end(L, context, status);
  return found ? 5 : 0;
}

// lay_road(roads, costs or nil, course, dx, dy, surface, bridge)
static int lay_road(lua_State *L) {
  TqGrid *const roads = tq_check_raster(L, 1, "roads", TQ_GRID);
  TqField *const costs = optional_field_like(L, 2, "costs", roads);
  const TqGrid *const course = tq_check_raster(L, 3, "the course", TQ_GRID);
  if (course->width != TQ_COURSE_COLUMNS) tq_raise(L, "not a course");
  const TqPoint offset = tq_check_point(L, 4);
  const int32_t surface = tq_check_int(L, 6, "surface", 1, INT32_MAX);
  tq_roads_lay(roads, costs, course, offset, surface, tq_check_int(L, 7, "bridge", 1, INT32_MAX));
  return 0;
}

// reach_roads(roads, moves, x, y, reached)
static int reach_roads(lua_State *L) {
  const TqGrid *const roads = tq_check_raster(L, 1, "roads", TQ_GRID);
  const TqMoves moves = (TqMoves)tq_check_choice(L, 2, "moves", MOVES);
  const TqPoint start = check_cell(L, 3, (TqRect){0, 0, roads->width, roads->height}, "x", "y");
  TqGrid *const reached = tq_check_raster(L, 5, "reached", TQ_GRID);
  tq_check_same_size(L, reached, "reached", roads);
  TqContext *const context = tq_begin(L);
  tq_end(L, context, tq_roads_reach(context, roads, moves, start, reached));
  return 0;
}

// price_roads(costs, regions, region_costs, factors or nil)
static int price_roads(lua_State *L) {
  TqField *const costs = tq_check_raster(L, 1, "costs", TQ_FIELD);
  const TqGrid *const regions = tq_check_raster(L, 2, "regions", TQ_GRID);
  tq_check_same_size(L, regions, "regions", costs);
  const TqField *const region_costs = tq_check_raster(L, 3, "region_costs", TQ_FIELD);
  tq_roads_price(costs, regions, region_costs, optional_field_like(L, 4, "factors", costs));
  return 0;
}

// link_places(places, x, y, width, height, reach)
static int link_places(lua_State *L) {
  const TqRect owner = tq_check_rect(L, 2);
  const int32_t reach = tq_check_int(L, 6, "reach", 1, TQ_MAX_SIDE);
  TqContext *const context = tq_begin(L);
  int32_t place_count = 0, count = 0;
  const TqPoint *const places = tq_check_records(L, context, 1, sizeof *places, &place_count);
  TqLink *links = NULL;
  const TqStatus status = tq_roads_link(context, places, place_count, owner, reach, &links, &count);
  tq_push_records(L, links, sizeof *links, count);
  tq_end(L, context, status);
  return 1;
}

void tq_open_path(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"find_path", find_path},
      {"find_road", find_road},
      {"lay_road", lay_road},
      {"reach_roads", reach_roads},
      {"price_roads", price_roads},
      {"link_places", link_places},
      {NULL, NULL},
  };
  tq_register(L, functions);
}
