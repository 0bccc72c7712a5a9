// Packs of sites and of buildings. Where a method takes x and y, they are the pack's corner.
#include "world/sites.h"

#include <math.h>

#include "bind/records.h"
#include "bind/topics.h"

static const char *const SITES_TYPE = "tilequilt.sites";
static const char *const SIDES[] = {"south", "north", "east", "west", NULL};

static TqSites unpack(TqPack *pack) { return (TqSites){(TqSite *)pack->records, pack->count}; }

static TqSites check_sites(lua_State *L, int index) {
  return unpack(tq_check_object(L, index, "the sites", SITES_TYPE));
}

static TqSite *check_site(lua_State *L) {
  const TqSites sites = check_sites(L, 1);
  return &sites.items[tq_check_int(L, 2, "i", 1, sites.count) - 1];
}

// Ends a call that gives sites from its scratch memory.
static int give(lua_State *L, TqContext *context, TqStatus status, TqSites sites) {
  tq_push_pack(L, SITES_TYPE, sites.items, sizeof *sites.items, sites.count);
  tq_end(L, context, status);
  return 1;
}

static TqSiteRule check_rule(lua_State *L, int kind) {
  static const char *const withins[] = {"villages", "wilderness", "anywhere", NULL};
  TqSiteRule rule = {.seed = tq_option_seed(L, kind, "seed")};
  rule.kind = tq_option_int(L, kind, "number", 1, TQ_MAX_OFFSET);
  rule.gap = tq_option_int(L, kind, "spacing", 0, TQ_MAX_SIDE);
  rule.own_gap = tq_option_int(L, kind, "own_spacing", 0, TQ_MAX_SIDE);
  rule.min_width = tq_option_int(L, kind, "min_width", 1, TQ_MAX_FOOTPRINT);
  rule.max_width = tq_option_int(L, kind, "max_width", rule.min_width, TQ_MAX_FOOTPRINT);
  rule.min_height = tq_option_int(L, kind, "min_height", 1, TQ_MAX_FOOTPRINT);
  rule.max_height = tq_option_int(L, kind, "max_height", rule.min_height, TQ_MAX_FOOTPRINT);
  rule.door = (TqSide)tq_option_choice(L, kind, "door", SIDES);
  rule.weight = tq_option_number(L, kind, "weight", 1e-9, 1e9);
  rule.within = (TqWithin)tq_option_choice(L, kind, "within", withins);
  return rule;
}

// propose_sites(x, y, width, height, density, kind, { x, y, radius, ... } of villages)
static int propose_sites(lua_State *L) {
  const TqWindow window = tq_check_window(L);
  TqSiteRule rule = check_rule(L, 6);
  TqContext *const context = tq_begin(L);
  rule.villages = tq_check_places(L, context, 7, (TqCorner){window.x, window.y},
                                  sizeof *rule.villages, &rule.village_count);
  TqSites sites;
  const TqStatus status = tq_sites_propose(context, &window, &rule, &sites);
  return give(L, context, status, sites);
}

// gather_sites(parcels, x, y, width, height) gives those that fit and touch the rectangle.
static int gather_sites(lua_State *L) {
  const TqCorner corner = tq_check_corner(L, 2);
  const TqRect area = tq_check_size(L, 4);
  TqContext *const context = tq_begin(L);
  TqSites gathered = {.items = TQ_NEW(context, TqSite, tq_count_records(L, 1, SITES_TYPE))};
  for (int32_t i = (int32_t)lua_rawlen(L, 1); gathered.items && i > 0; i--) {
    TqPoint offset;
    const TqSites sites = unpack(tq_check_parcel(L, 1, i, SITES_TYPE, corner, &offset));
    tq_sites_gather(&gathered, sites, offset, area);
  }
  return give(L, context, gathered.items ? TQ_OK : TQ_NO_MEMORY, gathered);
}

// doorstep(width, height, side) gives its x and y from the footprint's corner.
static int doorstep(lua_State *L) {
  const TqRect footprint = tq_check_size(L, 1);
  const TqPoint step = tq_doorstep(footprint, (TqSide)tq_check_choice(L, 3, "door", SIDES));
  lua_pushinteger(L, step.x);
  lua_pushinteger(L, step.y);
  return 2;
}

// sites:judge(kind, regions, occupied or false, heights or nil)
static int judge(lua_State *L) {
  const TqSites sites = check_sites(L, 1);
  TqGround ground = {.regions = tq_check_raster(L, 3, "regions", TQ_GRID)};
  if (lua_toboolean(L, 4)) ground.occupied = tq_check_raster(L, 4, "occupied", TQ_GRID);
  if (!lua_isnoneornil(L, 5)) {
    ground.heights = tq_check_raster(L, 5, "heights", TQ_FIELD);
    ground.max_slope = tq_option_number(L, 2, "max_slope", 0, INFINITY);
  }
  ground.allowed = tq_check_cell_set(L, tq_push_option(L, 2, "allowed"));
  ground.doorsteps = tq_check_cell_set(L, tq_push_option(L, 2, "doorsteps"));
  tq_sites_judge(sites, tq_option_int(L, 2, "number", 1, INT32_MAX), &ground);
  return 0;
}

// sites:limit(kind's number, cells, low, high, min, max or nil, verdict)
static int limit(lua_State *L) {
  const TqSites sites = check_sites(L, 1);
  TqDistanceLimit rule = {.cells = tq_check_raster(L, 3, "cells", TQ_GRID)};
  rule.low = tq_check_int(L, 4, "low", 0, INT32_MAX);
  rule.high = tq_check_int(L, 5, "high", 0, INT32_MAX);
  rule.min = tq_check_number(L, 6, "min", 0, TQ_MAX_SIDE);
  rule.max = lua_isnil(L, 7) ? INFINITY : tq_check_number(L, 7, "max", 0, TQ_MAX_SIDE);
  rule.verdict = tq_check_int(L, 8, "verdict", TQ_SITE_VERDICTS, INT32_MAX);
  tq_sites_limit(sites, tq_check_int(L, 2, "kind", 1, INT32_MAX), &rule);
  return 0;
}

// sites:reject(i, verdict)
static int reject(lua_State *L) {
  TqSite *const site = check_site(L);
  site->verdict = tq_check_int(L, 3, "verdict", TQ_SITE_VERDICTS, INT32_MAX);
  return 0;
}

// sites:settle(standing, dx, dy, x, y, width, height, rounds): the standing buildings have their
// corner at (dx, dy) from ours. Gives the winners that start in the rectangle, which counts from
// ours.
static int settle(lua_State *L) {
  const TqSites rivals = check_sites(L, 1), standing = check_sites(L, 2);
  const TqPoint offset = tq_check_point(L, 3);
  const TqRect owner = tq_check_rect(L, 5);
  const int32_t rounds = tq_check_int(L, 9, "rounds", 1, 64);
  TqContext *const context = tq_begin(L);
  TqSites winners;
  const TqStatus status =
      tq_sites_settle(context, rivals, standing, offset, owner, rounds, &winners);
  return give(L, context, status, winners);
}

// sites:sort() puts them in reading order, each once.
static int sort(lua_State *L) {
  TqSites sites = check_sites(L, 1);
  tq_sites_sort(&sites);
  ((TqPack *)lua_touserdata(L, 1))->count = sites.count;
  return 0;
}

static int count(lua_State *L) {
  lua_pushinteger(L, check_sites(L, 1).count);
  return 1;
}

// sites:bounds(x, y) gives the x, y, width and height around all of them, or nothing.
static int bounds(lua_State *L) {
  const TqSites sites = check_sites(L, 1);
  if (sites.count == 0) return 0;
  TqRect around = sites.items[0].footprint;
  for (int32_t i = 1; i < sites.count; i++)
    around = tq_rect_union(around, sites.items[i].footprint);
  return tq_push_rect(L, around, tq_check_corner(L, 2));
}

// sites:get(i) gives the kind's number, the verdict and the variant.
static int get(lua_State *L) {
  const TqSite *const site = check_site(L);
  lua_pushinteger(L, site->kind);
  lua_pushinteger(L, site->verdict);
  lua_pushinteger(L, site->variant);
  return 3;
}

static void push_position(lua_State *L, TqCorner corner, int32_t x, int32_t y, int keys) {
  lua_createtable(L, 0, keys);
  tq_set_integer(L, "x", corner.x + x);
  tq_set_integer(L, "y", corner.y + y);
}

// sites:footprint(i, x, y) gives { x, y, width, height, door, village }.
static int footprint(lua_State *L) {
  const TqSite *const site = check_site(L);
  const TqCorner corner = tq_check_corner(L, 3);
  lua_createtable(L, 0, 8); // with room for the rest of a building
  tq_set_rect(L, site->footprint, corner);
  push_position(L, corner, site->door.x, site->door.y, 2);
  lua_setfield(L, -2, "door");
  if (site->village.radius > 0) {
    push_position(L, corner, site->village.x, site->village.y, 3);
    tq_set_integer(L, "radius", site->village.radius);
    lua_setfield(L, -2, "village");
  }
  return 1;
}

// sites:doors(x, y, village) lists the doors of all, of those in no village if `village` is false,
// or of those in the one at its `x` and `y`.
static int doors(lua_State *L) {
  const TqSites sites = check_sites(L, 1);
  const TqCorner corner = tq_check_corner(L, 2);
  const bool all = lua_isnoneornil(L, 4), in_village = lua_toboolean(L, 4);
  const int64_t x = in_village ? tq_option_coordinate(L, 4, "x") - corner.x : 0;
  const int64_t y = in_village ? tq_option_coordinate(L, 4, "y") - corner.y : 0;
  TqContext *const context = tq_begin(L);
  TqPoint *const found = TQ_NEW(context, TqPoint, sites.count);
  int32_t found_count = 0;
  for (int32_t i = 0; found && i < sites.count; i++) {
    const TqVillage own = sites.items[i].village;
    const bool matches = own.radius > 0 ? in_village && own.x == x && own.y == y : !in_village;
    if (all || matches) found[found_count++] = sites.items[i].door;
  }
  tq_push_places(L, found, found_count, corner);
  tq_end(L, context, found ? TQ_OK : TQ_NO_MEMORY);
  return 1;
}

// sites:cover(raster, kind's number or nil) writes 1 into a grid, or infinity into a field.
static int cover(lua_State *L) {
  const TqSites sites = check_sites(L, 1);
  TqRaster *const raster = tq_check_raster(L, 2, "the raster", TQ_GRID | TQ_FIELD);
  const int32_t kind = lua_isnoneornil(L, 3) ? 0 : tq_check_int(L, 3, "kind", 1, INT32_MAX);
  const int32_t mark = 1;
  const float blocked = INFINITY;
  const void *const element = raster->kind == TQ_GRID ? (const void *)&mark : &blocked;
  for (const TqSite *site = sites.items; site < sites.items + sites.count; site++) {
    if (kind == 0 || site->kind == kind) tq_raster_fill(raster, site->footprint, element);
  }
  return 0;
}

void tq_open_sites(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"propose_sites", propose_sites},
      {"gather_sites", gather_sites},
      {"doorstep", doorstep},
      {NULL, NULL},
  };
  static const luaL_Reg methods[] = {
      {"judge", judge},         {"limit", limit}, {"reject", reject}, {"settle", settle},
      {"sort", sort},           {"count", count}, {"bounds", bounds}, {"get", get},
      {"footprint", footprint}, {"doors", doors}, {"cover", cover},   {NULL, NULL},
  };
  tq_register(L, functions);
  tq_define_type(L, SITES_TYPE, methods);
}
