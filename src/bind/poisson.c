#include "bind/heights.h"
#include "bind/topics.h"
#include "poisson/guided.h"

static const char *const BORDERS[] = {"fixed", "free", "repeat", NULL};

// NULL if the settings have none.
static const TqRaster *option_like(lua_State *L, const char *key, const char *name, int kinds,
                                   const TqRaster *model) {
  const TqRaster *const raster = tq_option_raster(L, 2, key, kinds, true);
  if (raster) tq_check_same_size(L, raster, name, model);
  return raster;
}

static const float *values_of(const TqField *field) { return field ? field->values : NULL; }

// solve_poisson(start, settings)
static int solve_poisson(lua_State *L) {
  const TqRaster *const start = tq_check_raster(L, 1, "the start", TQ_IMAGE | TQ_FIELD);
  const TqField *const mask = option_like(L, "mask", "\"mask\"", TQ_FIELD, start);
  const TqRaster *const guide = option_like(L, "guide", "\"guide\"", (int)start->kind, start);
  const TqField *const dx = option_like(L, "dx", "\"dx\"", TQ_FIELD, start);
  const TqField *const dy = option_like(L, "dy", "\"dy\"", TQ_FIELD, start);
  TqPoissonProblem problem = {start->width, start->height, .mask = values_of(mask)};
  problem.border_x = (TqBorder)tq_option_choice(L, 2, "border_x", BORDERS);
  problem.border_y = (TqBorder)tq_option_choice(L, 2, "border_y", BORDERS);
  problem.screening = (float)tq_option_number(L, 2, "screening", 0, 1e9);
  TqRaster *const out = tq_push_copy(L, start);
  if (guide || out->kind == TQ_IMAGE) {
    tq_check_finite(L, start, "the field");
    TqContext *const context = tq_begin(L);
    tq_end(L, context, tq_poisson_follow(context, &problem, out, guide));
    return 1;
  }
  TqContext *const context = tq_begin(L);
  TqPoissonSolver *solver = NULL;
  const TqStatus status = tq_poisson_prepare(context, &problem, context->threads, &solver);
  const bool solved =
      status == TQ_OK && tq_poisson_solve(solver, out->values, values_of(dx), values_of(dy));
  tq_end(L, context, status);
  // Looking for voids first would cost a tenth of every solve.
  if (solved) return 1;
  tq_check_finite(L, start, "the field");
  tq_check_finite(L, dx, "\"dx\"");
  tq_check_finite(L, dy, "\"dy\"");
  tq_raise(L, "the solution is too large for a field: scale the values down");
}

static int fill_voids(lua_State *L) {
  TqField *const out = tq_push_copy(L, tq_check_raster(L, 1, "the heightmap", TQ_FIELD));
  TqContext *const context = tq_begin(L);
  tq_end(L, context, tq_poisson_fill_voids(context, out));
  return 1;
}

void tq_open_poisson(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"solve_poisson", solve_poisson},
      {"fill_voids", fill_voids},
      {NULL, NULL},
  };
  tq_register(L, functions);
}
