// The sites of one kind of building in one block, and their competition with others.
#include "world/sites.h"

#include <math.h>
#include <string.h>

#include "base/scalar.h"
#include "bind/records.h"
#include "bind/topics.h"
#include "world/compete.h"

typedef struct {
  int32_t width, height; // of the window
  int32_t count;
  TqSite items[];
} Sites;

static const char *const SITES_TYPE = "tilequilt.sites";
static const char *const SIDES[] = {"south", "north", "east", "west", NULL};

// propose_sites(x, y, width, height, density, kind, discs, outside) gives sites, or nothing.
static int propose_sites(lua_State *L) {
  const TqWindow window = tq_check_window(L);
  TqSiteRule rule = {.seed = tq_option_seed(L, 6, "seed"), .outside = lua_toboolean(L, 8)};
  rule.min_width = tq_option_int(L, 6, "min_width", 1, TQ_MAX_FOOTPRINT);
  rule.max_width = tq_option_int(L, 6, "max_width", rule.min_width, TQ_MAX_FOOTPRINT);
  rule.min_height = tq_option_int(L, 6, "min_height", 1, TQ_MAX_FOOTPRINT);
  rule.max_height = tq_option_int(L, 6, "max_height", rule.min_height, TQ_MAX_FOOTPRINT);
  rule.weight = tq_option_number(L, 6, "weight", 1e-9, 1e9);
  TqContext *const context = tq_begin(L);
  rule.discs = tq_check_records(L, context, 7, sizeof *rule.discs, &rule.disc_count);
  TqSite *found = NULL;
  int32_t count = 0;
  const TqStatus status = tq_sites_propose(context, &window, &rule, &found, &count);
  if (count > 0) {
    const size_t size = (size_t)count * sizeof *found;
    Sites *const sites = tq_push_object(L, SITES_TYPE, sizeof *sites + size);
    *sites = (Sites){window.width, window.height, count};
    memcpy(sites->items, found, size);
  }
  tq_end(L, context, status);
  return count > 0;
}

// sites:judge(kind, regions, occupied, heights or nil)
static int judge(lua_State *L) {
  Sites *const sites = tq_check_object(L, 1, "self", SITES_TYPE);
  TqGround ground = {.regions = tq_check_raster(L, 3, "regions", TQ_GRID)};
  ground.border = tq_check_border(L, ground.regions, sites->width, sites->height);
  ground.occupied = tq_check_raster(L, 4, "occupied", TQ_GRID);
  if (!lua_isnoneornil(L, 5)) {
    ground.heights = tq_check_raster(L, 5, "heights", TQ_FIELD);
    ground.max_slope = tq_option_number(L, 2, "max_slope", 0, INFINITY);
  }
  ground.door = (TqSide)tq_option_choice(L, 2, "door", SIDES);
  ground.allowed = tq_check_cell_set(L, tq_push_option(L, 2, "allowed"));
  ground.doorsteps = tq_check_cell_set(L, tq_push_option(L, 2, "doorsteps"));
  tq_sites_judge(sites->items, sites->count, &ground);
  return 0;
}

// sites:limit(cells, low, high, min, max, verdict)
static int limit(lua_State *L) {
  Sites *const sites = tq_check_object(L, 1, "self", SITES_TYPE);
  TqDistanceLimit rule = {.cells = tq_check_raster(L, 2, "cells", TQ_GRID)};
  rule.border = tq_check_border(L, rule.cells, sites->width, sites->height);
  rule.low = tq_check_int(L, 3, "low", 0, INT32_MAX);
  rule.high = tq_check_int(L, 4, "high", 0, INT32_MAX);
  rule.min = tq_check_number(L, 5, "min", 0, TQ_MAX_SIDE);
  rule.max = lua_isnil(L, 6) ? INFINITY : tq_check_number(L, 6, "max", 0, TQ_MAX_SIDE);
  rule.verdict = tq_check_int(L, 7, "verdict", TQ_SITE_VERDICTS, INT32_MAX);
  tq_sites_limit(sites->items, sites->count, &rule);
  return 0;
}

static int push_integers(lua_State *L, const int32_t *values, int count) {
  for (int i = 0; i < count; i++) lua_pushinteger(L, values[i]);
  return count;
}

// sites:get(i) gives x, y, width, height and the verdict, or nothing after the last.
static int get(lua_State *L) {
  const Sites *const sites = tq_check_object(L, 1, "self", SITES_TYPE);
  const int32_t position = tq_check_int(L, 2, "i", 1, INT32_MAX);
  if (position > sites->count) return 0;
  const TqSite *const site = &sites->items[position - 1];
  const TqRect box = site->footprint;
  return push_integers(L, (int32_t[]){box.x, box.y, box.width, box.height, site->verdict}, 5);
}

// sites:reject(i, verdict)
static int reject(lua_State *L) {
  Sites *const sites = tq_check_object(L, 1, "self", SITES_TYPE);
  TqSite *const site = &sites->items[tq_check_int(L, 2, "i", 1, sites->count) - 1];
  site->verdict = tq_check_int(L, 3, "verdict", TQ_SITE_VERDICTS, INT32_MAX);
  return 0;
}

// sites:bounds() gives the x, y, width and height around those that fit, or nothing.
static int bounds(lua_State *L) {
  const Sites *const sites = tq_check_object(L, 1, "self", SITES_TYPE);
  TqPoint low = {INT32_MAX, INT32_MAX}, high = {0, 0};
  for (const TqSite *site = sites->items; site < sites->items + sites->count; site++) {
    if (site->verdict != TQ_SITE_FITS) continue;
    const TqRect box = site->footprint;
    low = (TqPoint){tq_min(low.x, box.x), tq_min(low.y, box.y)};
    high = (TqPoint){tq_max(high.x, box.x + box.width), tq_max(high.y, box.y + box.height)};
  }
  return high.x ? push_integers(L, (int32_t[]){low.x, low.y, high.x - low.x, high.y - low.y}, 4)
                : 0;
}

// doorstep(width, height, side) gives its x and y from the footprint's corner.
static int doorstep(lua_State *L) {
  TqRect footprint = {.width = tq_check_int(L, 1, "width", 1, TQ_MAX_FOOTPRINT)};
  footprint.height = tq_check_int(L, 2, "height", 1, TQ_MAX_FOOTPRINT);
  const TqPoint step = tq_doorstep(footprint, (TqSide)tq_check_choice(L, 3, "door", SIDES));
  return push_integers(L, (int32_t[]){step.x, step.y}, 2);
}

// A rival is a table with `origin_x`, `origin_y` and `kind`, which has `number`, `spacing` and
// `own_spacing`. It has `sites`, or else `width` and `height` for a building that already stands.
static const Sites *push_rival(lua_State *L, int32_t position) {
  lua_settop(L, 7); // the arguments and the context
  lua_rawgeti(L, 1, position);
  return tq_test_object(L, tq_push_option(L, -1, "sites"), SITES_TYPE);
}

static int32_t offset_from(lua_State *L, int rival, const char *key, int64_t origin) {
  const int64_t offset = tq_option_coordinate(L, rival, key) - origin;
  if (offset < -TQ_MAX_OFFSET || offset > TQ_MAX_OFFSET) tq_raise(L, "a rival is too far away");
  return (int32_t)offset;
}

typedef struct {
  TqRect footprint;
  int32_t kind, variant;
} Winner;

// Appends a rival's claims, and beside each what it becomes if it wins. Returns their number.
static int32_t read_claims(lua_State *L, int32_t position, int64_t left, int64_t top,
                           TqClaim *claims, Winner *winners) {
  const Sites *const sites = push_rival(L, position);
  const int rival = lua_gettop(L) - 1, kind = tq_push_option(L, rival, "kind");
  TqClaim model = {.x = offset_from(L, rival, "origin_x", left)};
  model.y = offset_from(L, rival, "origin_y", top);
  model.kind = tq_option_int(L, kind, "number", 1, INT32_MAX);
  model.gap = tq_option_int(L, kind, "spacing", 0, TQ_MAX_SIDE);
  model.own_gap = tq_option_int(L, kind, "own_spacing", 0, TQ_MAX_SIDE);
  if (!sites) {
    model.width = tq_option_int(L, rival, "width", 1, TQ_MAX_FOOTPRINT);
    model.height = tq_option_int(L, rival, "height", 1, TQ_MAX_FOOTPRINT);
    model.state = TQ_CLAIM_WON;
    *claims = model;
    *winners = (Winner){.kind = 0};
    return 1;
  }
  int32_t count = 0;
  for (const TqSite *site = sites->items; site < sites->items + sites->count; site++) {
    if (site->verdict != TQ_SITE_FITS) continue;
    TqClaim *const claim = &claims[count];
    *claim = model;
    claim->x += site->footprint.x;
    claim->y += site->footprint.y;
    claim->width = site->footprint.width;
    claim->height = site->footprint.height;
    claim->priority = site->priority;
    winners[count++] =
        (Winner){{claim->x, claim->y, claim->width, claim->height}, model.kind, site->variant};
  }
  return count;
}

// settle_sites(rivals, x, y, width, height, rounds) gives the records of the new winners that start
// within the rectangle: x and y from its corner, width, height, the kind's number and the variant.
static int settle_sites(lua_State *L) {
  const int32_t rivals = tq_check_list(L, 1, "rivals", TQ_MAX_OFFSET);
  const int64_t left = tq_check_coordinate(L, 2, "x"), top = tq_check_coordinate(L, 3, "y");
  TqRaster own = {.width = tq_check_int(L, 4, "width", 1, TQ_MAX_SIDE)};
  own.height = tq_check_int(L, 5, "height", 1, TQ_MAX_SIDE);
  const int32_t rounds = tq_check_int(L, 6, "rounds", 1, 64);
  lua_settop(L, 6);
  TqContext *const context = tq_begin(L);
  size_t room = 0;
  for (int32_t i = 1; i <= rivals; i++) {
    const Sites *const sites = push_rival(L, i);
    room += sites ? (size_t)sites->count : 1;
  }
  TqClaim *const claims = room < INT32_MAX / 4 ? TQ_NEW(context, TqClaim, room) : NULL;
  Winner *const winners = claims ? TQ_NEW(context, Winner, room) : NULL;
  int32_t count = 0, won = 0;
  for (int32_t i = 1; winners && i <= rivals; i++) {
    count += read_claims(L, i, left, top, claims + count, winners + count);
  }
  const TqStatus status =
      winners ? tq_compete(context, claims, count, rounds, false) : TQ_NO_MEMORY;
  for (int32_t i = 0; i < count; i++) {
    const bool is_own = winners[i].kind && tq_raster_contains(&own, claims[i].x, claims[i].y);
    if (is_own && claims[i].state == TQ_CLAIM_WON) winners[won++] = winners[i];
  }
  tq_push_records(L, winners, sizeof *winners, won);
  tq_end(L, context, status);
  return 1;
}

void tq_open_sites(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"propose_sites", propose_sites},
      {"doorstep", doorstep},
      {"settle_sites", settle_sites},
      {NULL, NULL},
  };
  static const luaL_Reg methods[] = {
      {"judge", judge},   {"limit", limit},   {"get", get},
      {"reject", reject}, {"bounds", bounds}, {NULL, NULL},
  };
  tq_register(L, functions);
  tq_define_type(L, SITES_TYPE, methods);
}
