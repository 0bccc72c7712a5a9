// Choosing tiles for logical cells.
#include <string.h>

#include "bind/entries.h"
#include "bind/topics.h"
#include "tiles/choose.h"

enum { MAX_CANDIDATES = 1 << 20, MAX_PERIOD = 8192 };

static int32_t first_outside(const TqGrid *grid, int32_t low, int32_t high) {
  for (int32_t i = 0; i < tq_raster_count(grid); i++) {
    if (grid->cells[i] < low || grid->cells[i] > high) return i;
  }
  return -1;
}

// A list of dx, dy for each point, none of which may leave the cells from anywhere in the window.
static int32_t check_offsets(lua_State *L, int list, const TqGrid *cells, TqRect window,
                             int32_t *offsets) {
  const int32_t count = tq_check_list(L, list, "a stencil", 2 * TQ_MAX_TILE_POINTS) / 2;
  for (int i = 0; i < count; i++) {
    const int32_t dx =
        tq_int_entry(L, list, 2 * i + 1, -window.x, cells->width - window.x - window.width);
    const int32_t dy =
        tq_int_entry(L, list, 2 * i + 2, -window.y, cells->height - window.y - window.height);
    offsets[i] = dy * cells->width + dx;
  }
  return count;
}

// find_combinations(cells, { left, top, width, height, first, second, by_column, bends }) gives a
// grid of numbers, and a list with a key for the labels that each number stands for.
static int find_combinations(lua_State *L) {
  const TqGrid *const cells = tq_check_raster(L, 1, "cells", TQ_GRID);
  TqRect window;
  window.x = tq_option_int(L, 2, "left", 0, cells->width - 1);
  window.y = tq_option_int(L, 2, "top", 0, cells->height - 1);
  window.width = tq_option_int(L, 2, "width", 1, cells->width - window.x);
  window.height = tq_option_int(L, 2, "height", 1, cells->height - window.y);
  TqStencil stencil = {.by_column = tq_option_boolean(L, 2, "by_column")};
  stencil.bends = tq_option_boolean(L, 2, "bends");
  const int32_t rim = stencil.bends;
  const TqRect read = {window.x - rim, window.y - rim, window.width + 2 * rim,
                       window.height + 2 * rim};
  stencil.count = check_offsets(L, tq_push_option(L, 2, "first"), cells, read, stencil.offsets[0]);
  check_offsets(L, tq_push_option(L, 2, "second"), cells, read, stencil.offsets[1]);
  if (!stencil.count) tq_raise(L, "a stencil needs a point");

  TqGrid *const numbers = tq_push_raster(L, TQ_GRID, window.width, window.height);
  TqContext *const context = tq_begin(L);
  TqCombinations found;
  const TqStatus status =
      tq_find_combinations(context, cells, window.x, window.y, &stencil, numbers, &found);
  if (status != TQ_OK) found.count = 0;
  lua_createtable(L, found.count, 0);
  for (int i = 0; i < found.count; i++) {
    const int32_t *const labels = found.labels + (ptrdiff_t)i * stencil.count;
    lua_pushlstring(L, (const char *)labels, (size_t)stencil.count * sizeof *labels);
    lua_rawseti(L, -2, i + 1);
  }
  tq_end(L, context, status);
  return 2;
}

// labels_of(key) gives the list of labels for a key of find_combinations.
static int labels_of(lua_State *L) {
  size_t length = 0;
  const char *const key = tq_check_string(L, 1, "the key", &length);
  lua_newtable(L);
  for (size_t i = 0; i < length / sizeof(int32_t); i++) {
    int32_t label = 0;
    memcpy(&label, key + i * sizeof label, sizeof label);
    lua_pushinteger(L, label);
    lua_rawseti(L, -2, (int)i + 1);
  }
  return 1;
}

// { period, shuffled, candidates }, where each candidate has a weight.
static TqStatus check_candidates(lua_State *L, int table, TqContext *context,
                                 TqCandidates *candidates) {
  candidates->period = tq_option_int(L, table, "period", 1, MAX_PERIOD);
  candidates->shuffled = tq_option_boolean(L, table, "shuffled");
  const int list = tq_push_option(L, table, "candidates");
  candidates->count = tq_check_list(L, list, "candidates", MAX_CANDIDATES);
  double *const totals = TQ_NEW(context, double, candidates->count + 1);
  for (int i = 0; totals && candidates->count > 1 && i < candidates->count; i++) {
    const double weight = tq_option_number(L, tq_push_entry(L, list, i + 1), "weight", 0, 1e300);
    totals[i] = (i > 0 ? totals[i - 1] : 0) + weight;
    lua_pop(L, 1);
  }
  candidates->totals = totals;
  lua_settop(L, table - 1);
  return totals ? TQ_OK : TQ_NO_MEMORY;
}

// choose_tiles(numbers, fits, { x, y, seed, shuffle_seed }) gives the grids of picks and places.
static int choose_tiles(lua_State *L) {
  const TqGrid *const numbers = tq_check_raster(L, 1, "numbers", TQ_GRID);
  const int32_t count = tq_check_list(L, 2, "fits", (int32_t)TQ_MAX_ELEMENTS);
  TqChoice choice;
  choice.x = tq_option_coordinate(L, 3, "x");
  choice.y = tq_option_coordinate(L, 3, "y");
  choice.seed = tq_option_seed(L, 3, "seed");
  choice.shuffle_seed = tq_option_seed(L, 3, "shuffle_seed");
  TqGrid *const picks = tq_push_raster_like(L, TQ_GRID, numbers);
  TqGrid *const places = tq_push_raster_like(L, TQ_GRID, numbers);

  TqContext *const context = tq_begin(L);
  TqCandidates *const candidates = TQ_NEW(context, TqCandidates, count);
  TqStatus status = candidates ? TQ_OK : TQ_NO_MEMORY;
  for (int i = 0; status == TQ_OK && i < count; i++) {
    status = check_candidates(L, tq_push_entry(L, 2, i + 1), context, &candidates[i]);
  }
  choice.candidates = candidates;
  choice.count = count;
  if (status == TQ_OK) status = tq_choose_tiles(context, &choice, numbers, picks, places);
  tq_end(L, context, status);
  return 2;
}

// number_tiles(numbers, picks, places) gives a grid of tiles, counted from 1, and a list with the
// number, the pick and the place of each in turn.
static int number_tiles(lua_State *L) {
  const TqGrid *const numbers = tq_check_raster(L, 1, "numbers", TQ_GRID);
  const TqGrid *const picks = tq_check_raster(L, 2, "picks", TQ_GRID);
  const TqGrid *const places = tq_check_raster(L, 3, "places", TQ_GRID);
  tq_check_same_size(L, picks, "picks", numbers);
  tq_check_same_size(L, places, "places", numbers);
  TqGrid *const tiles = tq_push_raster_like(L, TQ_GRID, numbers);
  TqContext *const context = tq_begin(L);
  TqCombinations found;
  const TqStatus status = tq_number_tiles(context, numbers, picks, places, tiles, &found);
  const int length = status == TQ_OK ? TQ_TILE_LABELS * found.count : 0;
  lua_createtable(L, length, 0);
  for (int i = 0; i < length; i++) {
    lua_pushinteger(L, found.labels[i]);
    lua_rawseti(L, -2, i + 1);
  }
  tq_end(L, context, status);
  return 2;
}

// find_outside(grid, low, high) gives the x and y of the first cell outside a range, or nothing.
static int find_outside(lua_State *L) {
  const TqGrid *const grid = tq_check_raster(L, 1, "the grid", TQ_GRID);
  const int32_t low = tq_check_int(L, 2, "low", INT32_MIN, INT32_MAX);
  const int32_t at = first_outside(grid, low, tq_check_int(L, 3, "high", INT32_MIN, INT32_MAX));
  if (at < 0) return 0;
  lua_pushinteger(L, at % grid->width);
  lua_pushinteger(L, at / grid->width);
  return 2;
}

void tq_open_tile_choose(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"find_combinations", find_combinations}, {"labels_of", labels_of},
      {"choose_tiles", choose_tiles},           {"number_tiles", number_tiles},
      {"find_outside", find_outside},           {NULL, NULL},
  };
  tq_register(L, functions);
  lua_pushinteger(L, TQ_SHUFFLE_PERIOD);
  lua_setfield(L, -2, "SHUFFLE_PERIOD");
  lua_pushinteger(L, MAX_PERIOD);
  lua_setfield(L, -2, "MAX_TILE_PERIOD");
}
