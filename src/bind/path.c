// The cheapest route over a field of costs.
#include "bind/path.h"

#include <math.h>

#include "bind/topics.h"

TqMoves tq_option_moves(lua_State *L, int table, const char *key) {
  static const char *const names[] = {"4", "8", "hex_rows", "hex_columns", NULL};
  return (TqMoves)tq_option_choice(L, table, key, names);
}

TqSearch tq_check_search(lua_State *L) {
  TqSearch search = {.costs = tq_check_raster(L, 1, "costs", TQ_FIELD)};
  search.bounds = (TqRect){0, 0, search.costs->width, search.costs->height};
  search.heights = tq_option_raster(L, 2, "heights", TQ_FIELD, true);
  if (search.heights) tq_check_same_size(L, search.heights, "heights", search.costs);
  search.moves = tq_option_moves(L, 2, "moves");
  search.slope_cost = (float)tq_option_number(L, 2, "slope_cost", 0, 1e30);
  search.max_slope = (float)fmin(tq_option_number(L, 2, "max_slope", 0, INFINITY), 1e38);
  return search;
}

static TqPoint check_cell(lua_State *L, int index, TqRect bounds, const char *x, const char *y) {
  const int32_t column = tq_check_int(L, index, x, 0, bounds.width - 1);
  return (TqPoint){column, tq_check_int(L, index + 1, y, 0, bounds.height - 1)};
}

// find_path(costs, options, x0, y0, x1, y1) gives a list of points and the cost, or nothing.
static int find_path(lua_State *L) {
  TqSearch search = tq_check_search(L);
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

void tq_open_path(lua_State *L) {
  static const luaL_Reg functions[] = {{"find_path", find_path}, {NULL, NULL}};
  tq_register(L, functions);
}
