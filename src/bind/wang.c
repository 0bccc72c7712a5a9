// The solver for incomplete tile sets.
#include "wang/wang.h"

#include "bind/bind.h"
#include "bind/topics.h"

static void check_pieces(lua_State *L, TqWangPuzzle *puzzle) {
  const TqGrid *const pieces = tq_check_raster(L, 1, "the pieces", TQ_GRID);
  const TqField *const weights = tq_check_raster(L, 2, "the weights", TQ_FIELD);
  const int32_t count = pieces->height;
  if (pieces->width != TQ_WANG_SIDES + 1 || count > TQ_WANG_MAX_PIECES ||
      tq_raster_count(weights) != count) {
    tq_raise(L, "these are no pieces");
  }
  for (int32_t i = 0; i < tq_raster_count(pieces); i++) {
    const int32_t side = i % pieces->width < TQ_WANG_SIDES ? pieces->cells[i] : 0;
    if (side < 0 || side >= TQ_WANG_SIDES * count) tq_raise(L, "a side is out of range");
  }
  puzzle->pieces = (const TqWangPiece *)pieces->cells;
  puzzle->weights = weights->values;
  puzzle->piece_count = count;
}

// solve_wang(pieces, weights, fixed, seed, effort) gives "solved" and a grid of pieces; or
// "impossible" or "gave up", a grid of what the neighbors of the conflict could be, and its x and
// y.
static int solve_wang(lua_State *L) {
  static const char *const outcomes[] = {"solved", "impossible", "gave up"};
  TqWangPuzzle puzzle;
  check_pieces(L, &puzzle);
  puzzle.fixed = tq_check_raster(L, 3, "the fixed cells", TQ_GRID);
  puzzle.seed = tq_check_seed(L, 4);
  puzzle.effort = tq_check_number(L, 5, "effort", 0, 1e6);
  const int64_t count = tq_raster_count(puzzle.fixed);
  if (count > TQ_WANG_MAX_CELLS || count * puzzle.piece_count > TQ_WANG_MAX_CHOICES) {
    tq_raise(L, "the puzzle is too large");
  }
  lua_settop(L, 5);
  TqWangAnswer answer = {0};
  answer.cells = tq_push_raster_like(L, TQ_GRID, puzzle.fixed);
  answer.around = tq_push_raster(L, TQ_GRID, puzzle.piece_count, TQ_WANG_SIDES);
  TqContext *const context = tq_begin(L);
  tq_end(L, context, tq_wang_solve(context, &puzzle, &answer));
  const int32_t conflict = answer.conflict < 0 ? 0 : answer.conflict;
  lua_pushstring(L, outcomes[answer.outcome]);
  lua_pushvalue(L, answer.outcome == TQ_WANG_SOLVED ? 6 : 7);
  lua_pushinteger(L, conflict % puzzle.fixed->width);
  lua_pushinteger(L, conflict / puzzle.fixed->width);
  return 4;
}

void tq_open_wang(lua_State *L) {
  static const luaL_Reg functions[] = {{"solve_wang", solve_wang}, {NULL, NULL}};
  tq_register(L, functions);
  lua_pushinteger(L, TQ_WANG_MAX_PIECES);
  lua_setfield(L, -2, "WANG_MAX_PIECES");
  lua_pushinteger(L, TQ_WANG_MAX_CELLS);
  lua_setfield(L, -2, "WANG_MAX_CELLS");
  lua_pushinteger(L, TQ_WANG_MAX_CHOICES);
  lua_setfield(L, -2, "WANG_MAX_CHOICES");
}
