// Steps and queries on a world's cells.
#include "bind/records.h"
#include "bind/topics.h"

// paint_cells(grid, condition, value, x, y, kept): the condition has its corner at (x, y).
static int paint_cells(lua_State *L) {
  TqGrid *const grid = tq_check_raster(L, 1, "the grid", TQ_GRID);
  const TqField *const condition = tq_check_raster(L, 2, "the condition", TQ_FIELD);
  const int32_t value = tq_check_int(L, 3, "the value", 0, TQ_MAX_OFFSET);
  const TqPoint corner = tq_check_point(L, 4);
  tq_cells_paint(grid, condition, corner.x, corner.y, value,
                 tq_check_int(L, 6, "kept", 0, INT32_MAX));
  return 0;
}

// to_cells(field) turns a field of whole numbers from 0 to 2^24 into a grid, in place.
static int to_cells(lua_State *L) {
  TqRaster *const raster = tq_check_raster(L, 1, "the field", TQ_FIELD);
  lua_settop(L, 1);
  TqContext *const context = tq_begin(L);
  TQ_KERNELS(context, tq_grid_kernels)->from_field(raster);
  tq_end(L, context, TQ_OK);
  luaL_getmetatable(L, "tilequilt.grid");
  lua_setmetatable(L, 1);
  return 1;
}

// count_cells_in(grid, x, y, width, height, set)
static int count_cells_in(lua_State *L) {
  const TqGrid *const grid = tq_check_raster(L, 1, "the grid", TQ_GRID);
  const TqRect rect = tq_check_rect(L, 2);
  lua_pushinteger(L, tq_cells_count_in(grid, rect, tq_check_cell_set(L, 6)));
  return 1;
}

// distance_to_cells(grid, x, y, width, height, low, high, within)
static int distance_to_cells(lua_State *L) {
  const TqGrid *const grid = tq_check_raster(L, 1, "the grid", TQ_GRID);
  const TqRect rect = tq_check_rect(L, 2);
  const int32_t low = tq_check_int(L, 6, "low", INT32_MIN, INT32_MAX);
  const int32_t high = tq_check_int(L, 7, "high", INT32_MIN, INT32_MAX);
  const int32_t within = tq_check_int(L, 8, "within", 0, TQ_MAX_SIDE);
  lua_pushnumber(L, tq_cells_distance(grid, rect, low, high, within));
  return 1;
}

// steepest_slope(heights, x, y, width, height)
static int steepest_slope(lua_State *L) {
  const TqField *const heights = tq_check_raster(L, 1, "heights", TQ_FIELD);
  lua_pushnumber(L, tq_cells_slope(heights, tq_check_rect(L, 2)));
  return 1;
}

void tq_open_cells(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"paint_cells", paint_cells},       {"to_cells", to_cells},
      {"count_cells_in", count_cells_in}, {"distance_to_cells", distance_to_cells},
      {"steepest_slope", steepest_slope}, {NULL, NULL},
  };
  tq_register(L, functions);
}
