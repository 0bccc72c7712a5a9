// Placing buildings and scatter.
#include <stdlib.h>

#include "bind/records.h"
#include "bind/topics.h"
#include "world/compete.h"
#include "world/scatter.h"
#include "world/sites.h"

enum { MAX_WINDOW = 8192 };

// The arguments (x, y, width, height, density), where the density is a number or a field.
static TqWindow check_window(lua_State *L) {
  TqWindow window = {0};
  window.x = tq_check_coordinate(L, 1, "x");
  window.y = tq_check_coordinate(L, 2, "y");
  window.width = tq_check_int(L, 3, "width", 1, MAX_WINDOW);
  window.height = tq_check_int(L, 4, "height", 1, MAX_WINDOW);
  if (lua_type(L, 5) == LUA_TNUMBER) {
    window.constant_density = tq_check_float(L, 5, "density");
  } else {
    window.density = tq_check_raster(L, 5, "density", TQ_FIELD);
    tq_check_same_size(L, window.density, "density",
                       &(TqRaster){.width = window.width, .height = window.height});
  }
  return window;
}

// propose_sites(x, y, width, height, density, kind, discs, outside)
static int propose_sites(lua_State *L) {
  const TqWindow window = check_window(L);
  TqSiteRule rule = {.seed = tq_option_seed(L, 6, "seed"), .outside = lua_toboolean(L, 8)};
  rule.min_width = tq_option_int(L, 6, "min_width", 1, TQ_MAX_FOOTPRINT);
  rule.max_width = tq_option_int(L, 6, "max_width", rule.min_width, TQ_MAX_FOOTPRINT);
  rule.min_height = tq_option_int(L, 6, "min_height", 1, TQ_MAX_FOOTPRINT);
  rule.max_height = tq_option_int(L, 6, "max_height", rule.min_height, TQ_MAX_FOOTPRINT);
  rule.weight = tq_option_number(L, 6, "weight", 1e-9, 1e9);
  TqContext *const context = tq_begin(L);
  rule.discs = tq_check_records(L, context, 7, sizeof *rule.discs, TQ_MAX_OFFSET, &rule.disc_count);
  TqSite *sites = NULL;
  int32_t count = 0;
  const TqStatus status = tq_sites_propose(context, &window, &rule, &sites, &count);
  tq_push_records(L, sites, sizeof *sites, count);
  tq_end(L, context, status);
  return 1;
}

static bool is_small(int32_t value, int32_t low) { return value >= low && value <= TQ_MAX_OFFSET; }

// compete(claims, rounds) tells for each claim whether it won.
static int compete(lua_State *L) {
  const int32_t rounds = tq_check_int(L, 2, "rounds", 1, 64);
  TqContext *const context = tq_begin(L);
  int32_t count = 0;
  TqClaim *const claims = tq_check_records(L, context, 1, sizeof *claims, INT32_MAX, &count);
  for (const TqClaim *claim = claims; claim < claims + count; claim++) {
    if (!is_small(abs(claim->x), 0) || !is_small(abs(claim->y), 0) || !is_small(claim->width, 1) ||
        !is_small(claim->height, 1) || !is_small(claim->gap, 0) || !is_small(claim->own_gap, 0)) {
      tq_raise(L, "a claim is out of range");
    }
  }
  const TqStatus status = tq_compete(context, claims, count, rounds, false);
  lua_createtable(L, count, 0);
  for (int32_t i = 0; i < count; i++) {
    lua_pushboolean(L, claims[i].state == TQ_CLAIM_WON);
    lua_rawseti(L, -2, i + 1);
  }
  tq_end(L, context, status);
  return 1;
}

// scatter(x, y, width, height, density, kind, regions, occupied, obstacles)
static int scatter(lua_State *L) {
  const TqWindow window = check_window(L);
  TqScatterRule rule = {.seed = tq_option_seed(L, 6, "seed")};
  rule.radius = tq_option_int(L, 6, "radius_steps", TQ_SCATTER_STEPS / 4, TQ_SCATTER_STEPS << 10);
  rule.allowed = tq_check_cell_set(L, tq_push_option(L, 6, "allowed"));
  rule.regions = tq_check_raster(L, 7, "regions", TQ_GRID);
  rule.occupied = tq_check_raster(L, 8, "occupied", TQ_GRID);
  rule.border = (rule.regions->width - window.width) / 2;
  if (rule.border < 1 || rule.regions->height != window.height + 2 * rule.border) {
    tq_raise(L, "the regions must reach beyond the window");
  }
  tq_check_same_size(L, rule.occupied, "occupied", rule.regions);
  TqContext *const context = tq_begin(L);
  TqSpot *const obstacles =
      tq_check_records(L, context, 9, sizeof *obstacles, INT32_MAX, &rule.obstacle_count);
  // Lua counts steps from the corner of the regions, which all kinds share.
  const int32_t origin = rule.border * TQ_SCATTER_STEPS;
  for (TqSpot *spot = obstacles; spot < obstacles + rule.obstacle_count; spot++) {
    if (!is_small(spot->x, 0) || !is_small(spot->y, 0)) tq_raise(L, "a spot is out of range");
    *spot = (TqSpot){.x = spot->x - origin, .y = spot->y - origin};
  }
  rule.obstacles = obstacles;
  TqSpot *spots = NULL;
  int32_t count = 0;
  const TqStatus status = tq_scatter(context, &window, &rule, &spots, &count);
  for (int32_t i = 0; i < count; i++) {
    spots[i].x += origin;
    spots[i].y += origin;
  }
  tq_push_records(L, spots, sizeof *spots, count);
  tq_end(L, context, status);
  return 1;
}

void tq_open_placement(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"propose_sites", propose_sites},
      {"compete", compete},
      {"scatter", scatter},
      {NULL, NULL},
  };
  tq_register(L, functions);
}
