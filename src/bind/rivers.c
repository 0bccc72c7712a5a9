// The rivers and lakes of a world.
#include <math.h>

#include "base/hash.h"
#include "bind/records.h"
#include "bind/topics.h"
#include "world/carve.h"
#include "world/places.h"

static const char *const RIVERS_TYPE = "tilequilt.rivers";

// The rivers of this many nodes a side share a parcel.
enum { PARCEL_NODES = 8, MAX_NODES = 1024 };

// river_nodes(seed, column, row, side, spacing) gives the grids of their x and y.
static int river_nodes(lua_State *L) {
  const uint64_t seed = tq_check_seed(L, 1);
  const int64_t column = tq_check_coordinate(L, 2, "column");
  const int64_t row = tq_check_coordinate(L, 3, "row");
  const int32_t side = tq_check_int(L, 4, "side", 1, MAX_NODES);
  const int32_t spacing = tq_check_int(L, 5, "spacing", 4, TQ_MAX_NODE_SPACING);
  TqGrid *const xs = tq_push_raster(L, TQ_GRID, side, side);
  tq_flow_place(seed, column, row, spacing, xs, tq_push_raster(L, TQ_GRID, side, side));
  return 2;
}

typedef struct {
  TqRivers rivers;
  uint64_t seed;
  TqCorner first_node, corner; // in nodes and in cells
  int32_t margin;              // how far from a river's cells the land may change
} Drained;

static bool is_river(const TqRivers *rivers, int32_t node) {
  return rivers->nodes[node].flow >= rivers->threshold && !rivers->nodes[node].sea;
}

// Appends the rivers from a rectangle of nodes to the list on top of the stack, as one parcel.
static void add_parcel(lua_State *L, const Drained *drained, TqRect nodes, TqRiverCell *cells) {
  const TqRivers *const rivers = &drained->rivers;
  int32_t count = 0;
  for (int32_t i = 0; i < nodes.width * nodes.height; i++) {
    const int32_t x = nodes.x + i % nodes.width, y = nodes.y + i / nodes.width;
    const int32_t node = y * rivers->xs->width + x;
    if (!is_river(rivers, node) || rivers->nodes[node].next < 0) continue;
    const uint64_t hash =
        tq_hash_cell(drained->seed, drained->first_node.x + x, drained->first_node.y + y);
    count += tq_river_trace(rivers, node, hash, cells + count);
  }
  if (count == 0) return;
  TqRect bounds = tq_cell_rect(cells[0].at);
  for (int32_t i = 1; i < count; i++) bounds = tq_rect_union(bounds, tq_cell_rect(cells[i].at));
  bounds = tq_rect_grown(bounds, drained->margin);
  for (int32_t i = 0; i < count; i++) {
    cells[i].at = (TqPoint){cells[i].at.x - bounds.x, cells[i].at.y - bounds.y};
  }
  lua_createtable(L, 0, 5);
  tq_set_rect(L, bounds, drained->corner);
  tq_push_pack(L, RIVERS_TYPE, cells, sizeof *cells, count);
  lua_setfield(L, -2, "pack");
  lua_rawseti(L, -2, (int)lua_rawlen(L, -2) + 1);
}

static void push_parcels(lua_State *L, const Drained *drained, TqRect nodes, TqRiverCell *cells) {
  lua_newtable(L);
  for (int32_t y = nodes.y; y < nodes.y + nodes.height; y += PARCEL_NODES) {
    for (int32_t x = nodes.x; x < nodes.x + nodes.width; x += PARCEL_NODES) {
      add_parcel(L, drained, tq_rect_overlap(nodes, (TqRect){x, y, PARCEL_NODES, PARCEL_NODES}),
                 cells);
    }
  }
}

static void push_basins(lua_State *L, const Drained *drained, TqRect nodes) {
  const TqRivers *const rivers = &drained->rivers;
  lua_newtable(L);
  for (int32_t y = nodes.y, count = 0; y < nodes.y + nodes.height; y++) {
    for (int32_t x = nodes.x; x < nodes.x + nodes.width; x++) {
      const int32_t node = y * rivers->xs->width + x;
      if (!is_river(rivers, node) || !rivers->nodes[node].basin) continue;
      lua_createtable(L, 0, 5);
      tq_set_rect(L, (TqRect){rivers->xs->cells[node], rivers->ys->cells[node], 1, 1},
                  drained->corner);
      tq_set_integer(L, "flow", rivers->nodes[node].flow);
      lua_rawseti(L, -2, ++count);
    }
  }
}

// drain_nodes(heights, regions, options, column, row, xs, ys) takes the land at the nodes from that
// one on. For those inside the rim, it gives the parcels of rivers, and the cells of basins with
// their `flow`.
static int drain_nodes(lua_State *L) {
  const TqField *const heights = tq_check_raster(L, 1, "heights", TQ_FIELD);
  const TqGrid *const regions = tq_check_raster(L, 2, "regions", TQ_GRID);
  tq_check_same_size(L, regions, "regions", heights);
  Drained drained = {.seed = tq_option_seed(L, 3, "seed"), .first_node = tq_check_corner(L, 4)};
  TqRivers *const rivers = &drained.rivers;
  rivers->spacing = tq_option_int(L, 3, "spacing", 4, TQ_MAX_NODE_SPACING);
  rivers->threshold = tq_option_int(L, 3, "threshold", 1, INT32_MAX);
  rivers->max_width = (float)tq_option_number(L, 3, "max_width", 1, TQ_MAX_NODE_SPACING);
  drained.margin = tq_option_int(L, 3, "margin", 0, TQ_MAX_SIDE);
  drained.corner =
      (TqCorner){drained.first_node.x * rivers->spacing, drained.first_node.y * rivers->spacing};
  const int32_t max_steps = tq_option_int(L, 3, "max_steps", 1, MAX_NODES);
  const TqCellSet sea = tq_check_cell_set(L, tq_push_option(L, 3, "sea"));
  rivers->xs = tq_check_raster(L, 6, "xs", TQ_GRID);
  rivers->ys = tq_check_raster(L, 7, "ys", TQ_GRID);
  tq_check_same_size(L, rivers->xs, "xs", heights);
  tq_check_same_size(L, rivers->ys, "ys", heights);

  TqContext *const context = tq_begin(L);
  TqFlowNode *nodes = NULL;
  TqRiverCell *const cells = TQ_NEW(
      context, TqRiverCell, PARCEL_NODES * PARCEL_NODES * TQ_MAX_RIVER_CELLS(rivers->spacing));
  const TqStatus status =
      cells ? tq_flow_drain(context, heights, regions, sea, max_steps, rivers->threshold, &nodes)
            : TQ_NO_MEMORY;
  if (status == TQ_OK) {
    const TqRect inside =
        tq_rect_grown((TqRect){0, 0, heights->width, heights->height}, -TQ_FLOW_RIM(max_steps));
    rivers->nodes = nodes;
    push_parcels(L, &drained, inside, cells);
    push_basins(L, &drained, inside);
  }
  tq_end(L, context, status);
  return 2;
}

// gather_rivers(parcels, x, y, width, height, margin) gives a pack of the cells that come within
// the margin of a rectangle, or nothing.
static int gather_rivers(lua_State *L) {
  const TqCorner corner = tq_check_corner(L, 2);
  const TqRect size = tq_check_size(L, 4);
  const TqRect area = tq_rect_grown(size, tq_check_int(L, 6, "margin", 0, TQ_MAX_SIDE));
  TqContext *const context = tq_begin(L);
  TqRiverCell *const near = TQ_NEW(context, TqRiverCell, tq_count_records(L, 1, RIVERS_TYPE));
  int32_t count = 0;
  for (int32_t i = (int32_t)lua_rawlen(L, 1); near && i > 0; i--) {
    TqPoint offset;
    const TqPack *const pack = tq_check_parcel(L, 1, i, RIVERS_TYPE, corner, &offset);
    const TqRiverCell *const cells = (const TqRiverCell *)pack->records;
    for (const TqRiverCell *cell = cells; cell < cells + pack->count; cell++) {
      const TqPoint at = {cell->at.x + offset.x, cell->at.y + offset.y};
      if (!tq_rects_touch(area, tq_cell_rect(at))) continue;
      near[count] = *cell;
      near[count++].at = at;
    }
  }
  if (count > 0) tq_push_pack(L, RIVERS_TYPE, near, sizeof *near, count);
  tq_end(L, context, near ? TQ_OK : TQ_NO_MEMORY);
  return count > 0;
}

// carve_rivers(heights, regions, pack, options)
static int carve_rivers(lua_State *L) {
  TqField *const heights = tq_check_raster(L, 1, "heights", TQ_FIELD);
  TqGrid *const regions = tq_check_raster(L, 2, "regions", TQ_GRID);
  tq_check_same_size(L, regions, "regions", heights);
  const TqPack *const pack = tq_check_object(L, 3, "the rivers", RIVERS_TYPE);
  TqRiverStyle style = {.region = tq_option_int(L, 4, "region", 1, INT32_MAX)};
  style.bank_region = tq_option_int(L, 4, "bank_region", 0, INT32_MAX);
  style.valley = (float)fmax(tq_option_number(L, 4, "valley_width", 0, TQ_MAX_NODE_SPACING), 1e-3);
  style.sea = tq_check_cell_set(L, tq_push_option(L, 4, "sea"));
  TqContext *const context = tq_begin(L);
  tq_end(L, context,
         tq_rivers_carve(context, (const TqRiverCell *)pack->records, pack->count, &style, heights,
                         regions));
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
      {"river_nodes", river_nodes},     {"drain_nodes", drain_nodes},
      {"gather_rivers", gather_rivers}, {"carve_rivers", carve_rivers},
      {"flood_lake", flood_lake},       {NULL, NULL},
  };
  tq_register(L, functions);
  tq_define_type(L, RIVERS_TYPE, NULL);
}
