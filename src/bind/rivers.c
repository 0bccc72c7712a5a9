// The rivers and lakes of a world.
#include <math.h>
#include <string.h>

#include "base/hash.h"
#include "base/scalar.h"
#include "bind/records.h"
#include "bind/topics.h"
#include "world/carve.h"

enum { MAX_SPACING = 256, MAX_NODES = 1024, POINT_COLUMNS = sizeof(TqRiverPoint) / sizeof(float) };

// river_nodes(seed, column, row, side, spacing) gives the grids of their x and y.
static int river_nodes(lua_State *L) {
  const uint64_t seed = tq_check_seed(L, 1);
  const int64_t column = tq_check_coordinate(L, 2, "column");
  const int64_t row = tq_check_coordinate(L, 3, "row");
  const int32_t side = tq_check_int(L, 4, "side", 1, MAX_NODES);
  const int32_t spacing = tq_check_int(L, 5, "spacing", 4, MAX_SPACING);
  TqGrid *const xs = tq_push_raster(L, TQ_GRID, side, side);
  tq_flow_place(seed, column, row, spacing, xs, tq_push_raster(L, TQ_GRID, side, side));
  return 2;
}

// Pushes { x, y, flow, basin }. If the water runs on, it also has the `points` to the next node and
// the `left`, `top`, `width` and `height` around them, all counted from (x, y).
static void push_node(lua_State *L, const TqRivers *rivers, int32_t node, uint64_t hash) {
  const TqFlowNode *const own = &rivers->nodes[node];
  lua_createtable(L, 0, 8);
  tq_set_integer(L, "x", rivers->xs->cells[node]);
  tq_set_integer(L, "y", rivers->ys->cells[node]);
  tq_set_integer(L, "flow", own->flow);
  lua_pushboolean(L, own->basin);
  lua_setfield(L, -2, "basin");
  if (own->next < 0) return;
  TqRiverPoint points[TQ_MAX_RIVER_POINTS(MAX_SPACING)];
  const int32_t count = tq_river_trace(rivers, node, hash, points);
  memcpy(tq_push_raster(L, TQ_FIELD, POINT_COLUMNS, count)->bytes, points,
         (size_t)count * sizeof *points);
  lua_setfield(L, -2, "points");
  TqPoint low = {0, 0}, high = {0, 0};
  for (const TqRiverPoint *point = points; point < points + count; point++) {
    const int32_t x = (int32_t)tq_nearest_cell(point->x), y = (int32_t)tq_nearest_cell(point->y);
    low = (TqPoint){tq_min(low.x, x), tq_min(low.y, y)};
    high = (TqPoint){tq_max(high.x, x), tq_max(high.y, y)};
  }
  tq_set_integer(L, "left", low.x);
  tq_set_integer(L, "top", low.y);
  tq_set_integer(L, "width", high.x - low.x + 1);
  tq_set_integer(L, "height", high.y - low.y + 1);
}

// drain_nodes(xs, ys, heights, regions, options, column, row) lists the river nodes inside the rim.
static int drain_nodes(lua_State *L) {
  TqRivers rivers = {.xs = tq_check_raster(L, 1, "xs", TQ_GRID)};
  rivers.ys = tq_check_raster(L, 2, "ys", TQ_GRID);
  const TqField *const heights = tq_check_raster(L, 3, "heights", TQ_FIELD);
  const TqGrid *const regions = tq_check_raster(L, 4, "regions", TQ_GRID);
  tq_check_same_size(L, rivers.ys, "ys", rivers.xs);
  tq_check_same_size(L, heights, "heights", rivers.xs);
  tq_check_same_size(L, regions, "regions", rivers.xs);
  rivers.spacing = tq_option_int(L, 5, "spacing", 4, MAX_SPACING);
  rivers.threshold = tq_option_int(L, 5, "threshold", 1, INT32_MAX);
  rivers.max_width = (float)tq_option_number(L, 5, "max_width", 1, MAX_SPACING);
  const int32_t max_steps = tq_option_int(L, 5, "max_steps", 1, MAX_NODES);
  const uint64_t seed = tq_hash(tq_option_seed(L, 5, "seed"), 0);
  const int64_t column = tq_check_coordinate(L, 6, "column");
  const int64_t row = tq_check_coordinate(L, 7, "row");
  const TqCellSet sea = tq_check_cell_set(L, tq_push_option(L, 5, "sea"));

  TqContext *const context = tq_begin(L);
  TqFlowNode *nodes = NULL;
  const TqStatus status =
      tq_flow_drain(context, heights, regions, sea, max_steps, rivers.threshold, &nodes);
  rivers.nodes = nodes;
  lua_newtable(L);
  const int32_t rim = TQ_FLOW_RIM(max_steps);
  for (int32_t y = rim, count = 0; status == TQ_OK && y < heights->height - rim; y++) {
    for (int32_t x = rim; x < heights->width - rim; x++) {
      const int32_t node = y * heights->width + x;
      if (nodes[node].flow < rivers.threshold || nodes[node].sea) continue;
      push_node(L, &rivers, node, tq_hash_cell(seed, column + x, row + y));
      lua_rawseti(L, -2, ++count);
    }
  }
  tq_end(L, context, status);
  return 1;
}

static TqRiver check_river(lua_State *L, int list, int32_t first) {
  for (int32_t i = 0; i < 3; i++) lua_rawgeti(L, list, first + i);
  const TqField *const points = tq_check_raster(L, -3, "points", TQ_FIELD);
  if (points->width != POINT_COLUMNS) tq_raise(L, "not a river");
  const TqRiver river = {(const TqRiverPoint *)points->bytes, points->height,
                         tq_check_point(L, -2)};
  for (const TqRiverPoint *point = river.points; point < river.points + river.count; point++) {
    if (!(fabsf(point->x) + fabsf(point->y) + fabsf(point->radius) < TQ_MAX_SIDE)) {
      tq_raise(L, "not a river");
    }
  }
  lua_pop(L, 3);
  return river;
}

// carve_rivers(heights, regions, { points, dx, dy, ... }, options)
static int carve_rivers(lua_State *L) {
  TqField *const heights = tq_check_raster(L, 1, "heights", TQ_FIELD);
  TqGrid *const regions = tq_check_raster(L, 2, "regions", TQ_GRID);
  tq_check_same_size(L, regions, "regions", heights);
  const int32_t count = tq_check_list(L, 3, "rivers", 1 << 24) / 3;
  TqRiverStyle style = {.region = tq_option_int(L, 4, "region", 1, INT32_MAX)};
  style.bank_region = tq_option_int(L, 4, "bank_region", 0, INT32_MAX);
  style.valley = (float)fmax(tq_option_number(L, 4, "valley", 0, MAX_SPACING), 1e-3);
  style.sea = tq_check_cell_set(L, tq_push_option(L, 4, "sea"));
  TqContext *const context = tq_begin(L);
  TqRiver *const rivers = TQ_NEW(context, TqRiver, count);
  for (int32_t i = 0; rivers && i < count; i++) rivers[i] = check_river(L, 3, 3 * i + 1);
  tq_end(L, context,
         rivers ? tq_rivers_carve(context, rivers, count, &style, heights, regions) : TQ_NO_MEMORY);
  return 0;
}

// flood_lake(heights, area) gives a field that is 1 under water.
static int flood_lake(lua_State *L) {
  const TqField *const heights = tq_check_raster(L, 1, "heights", TQ_FIELD);
  const int32_t area = tq_check_int(L, 2, "area", 1, INT32_MAX);
  TqField *const lake = tq_push_raster_like(L, TQ_FIELD, heights);
  TqContext *const context = tq_begin(L);
  tq_end(L, context, tq_lake_flood(context, heights, area, lake));
  return 1;
}

void tq_open_rivers(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"river_nodes", river_nodes},
      {"drain_nodes", drain_nodes},
      {"carve_rivers", carve_rivers},
      {"flood_lake", flood_lake},
      {NULL, NULL},
  };
  tq_register(L, functions);
}
