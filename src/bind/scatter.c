// The scatter of one block.
#include "world/scatter.h"

#include <string.h>

#include "bind/records.h"
#include "bind/topics.h"

// Spots count their steps from the corner of the rasters that they were placed on, which all the
// kinds of a block share.
static const char *const SPOTS_TYPE = "tilequilt.spots";

static const TqPack *spots_in(lua_State *L, int list, int32_t position) {
  lua_rawgeti(L, list, position);
  const TqPack *const spots = tq_check_object(L, -1, "an obstacle", SPOTS_TYPE);
  lua_pop(L, 1);
  return spots;
}

static TqStatus gather_obstacles(lua_State *L, TqContext *context, int list, TqScatterRule *rule) {
  const int32_t kinds = tq_check_list(L, list, "obstacles", 1024);
  size_t count = 0;
  for (int32_t i = 1; i <= kinds; i++) count += (size_t)spots_in(L, list, i)->count;
  TqSpot *const all = count < INT32_MAX ? TQ_NEW(context, TqSpot, count) : NULL;
  if (!all) return TQ_NO_MEMORY;
  rule->obstacles = all;
  for (int32_t i = 1; i <= kinds; i++) {
    const TqPack *const spots = spots_in(L, list, i);
    memcpy(all + rule->obstacle_count, spots->records, (size_t)spots->count * sizeof *all);
    rule->obstacle_count += spots->count;
  }
  return TQ_OK;
}

// scatter(x, y, width, height, density, kind, regions, occupied, { spots, ... }) gives spots, or
// nothing if there are none.
static int scatter(lua_State *L) {
  const TqWindow window = tq_check_window(L);
  TqScatterRule rule = {.seed = tq_option_seed(L, 6, "seed")};
  rule.radius = tq_option_int(L, 6, "radius_steps", TQ_SCATTER_STEPS / 4, TQ_SCATTER_STEPS << 10);
  rule.clearance = tq_option_int(L, 6, "clearance", 0, TQ_MAX_SIDE);
  rule.allowed = tq_check_cell_set(L, tq_push_option(L, 6, "allowed"));
  rule.regions = tq_check_raster(L, 7, "regions", TQ_GRID);
  rule.occupied = tq_check_raster(L, 8, "occupied", TQ_GRID);
  rule.border = (rule.regions->width - window.width) / 2;
  if (rule.border < 1 || rule.regions->height < window.height + 2 * rule.border) {
    tq_raise(L, "the regions must reach beyond each side of the window");
  }
  tq_check_same_size(L, rule.occupied, "occupied", rule.regions);
  TqContext *const context = tq_begin(L);
  TqSpot *found = NULL;
  int32_t count = 0;
  TqStatus status = gather_obstacles(L, context, 9, &rule);
  if (status == TQ_OK) status = tq_scatter(context, &window, &rule, &found, &count);
  if (count > 0) tq_push_pack(L, SPOTS_TYPE, found, sizeof *found, count);
  tq_end(L, context, status);
  return count > 0;
}

// list_spots(spots, left, top, x, y, width, height, name, appearances, found) appends to `found` a
// table for each spot within a rectangle of the rasters, whose corner is the cell (left, top).
// `appearances` lists the metatables of the variants.
static int list_spots(lua_State *L) {
  enum { NAME = 8, APPEARANCES, FOUND };
  const TqPack *const spots = tq_check_object(L, 1, "spots", SPOTS_TYPE);
  const double left = (double)tq_check_coordinate(L, 2, "left") - 0.5;
  const double top = (double)tq_check_coordinate(L, 3, "top") - 0.5;
  const TqRect area = tq_check_rect(L, 4);
  const int32_t variants = tq_check_list(L, APPEARANCES, "appearances", INT32_MAX);
  int32_t count = tq_check_list(L, FOUND, "found", INT32_MAX / 2);
  const TqSpot *const first = (const TqSpot *)spots->records;
  for (const TqSpot *spot = first; spot < first + spots->count; spot++) {
    const int32_t x = spot->x / TQ_SCATTER_STEPS - area.x, y = spot->y / TQ_SCATTER_STEPS - area.y;
    if (x < 0 || y < 0 || x >= area.width || y >= area.height) continue;
    lua_createtable(L, 0, 3);
    lua_pushvalue(L, NAME);
    lua_setfield(L, -2, "name");
    lua_pushnumber(L, left + (double)spot->x / TQ_SCATTER_STEPS);
    lua_setfield(L, -2, "x");
    lua_pushnumber(L, top + (double)spot->y / TQ_SCATTER_STEPS);
    lua_setfield(L, -2, "y");
    lua_rawgeti(L, APPEARANCES, variants ? spot->variant % variants + 1 : 0);
    luaL_checktype(L, -1, LUA_TTABLE);
    lua_setmetatable(L, -2);
    lua_rawseti(L, FOUND, ++count);
  }
  return 0;
}

void tq_open_scatter(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"scatter", scatter},
      {"list_spots", list_spots},
      {NULL, NULL},
  };
  tq_register(L, functions);
  tq_define_type(L, SPOTS_TYPE, NULL);
}
