#include "poisson/poisson.h"

#include "base/scalar.h"
#include "poisson/multigrid.h"
#include "poisson/spectral.h"

struct TqPoissonSolver {
  TqPoissonProblem problem;
  const float *zeros;
  enum { ALL_FIXED, SPECTRAL, MULTIGRID } method;
  union {
    TqSpectral spectral;
    TqMultigrid multigrid;
  };
};

static int32_t inner_size(int32_t size, TqBorder border) {
  return border == TQ_BORDER_FIXED ? tq_max(size - 2, 0) : size;
}

// Counts the cells that are not fixed, and finds the window that multigrid needs for them.
static int32_t survey_mask(const TqPoissonProblem *problem, TqRect *window) {
  int32_t count = 0, left = problem->width, top = problem->height, right = 0, bottom = 0;
  for (int32_t y = 0; y < problem->height; y++) {
    for (int32_t x = 0; x < problem->width; x++) {
      if (tq_poisson_is_fixed(problem, x, y)) continue;
      count++;
      left = tq_min(left, x);
      right = tq_max(right, x + 1);
      top = tq_min(top, y);
      bottom = y + 1;
    }
  }
  const bool wraps_x = problem->border_x == TQ_BORDER_PERIODIC;
  const bool wraps_y = problem->border_y == TQ_BORDER_PERIODIC;
  *window = (TqRect){wraps_x ? 0 : left, wraps_y ? 0 : top, wraps_x ? problem->width : right - left,
                     wraps_y ? problem->height : bottom - top};
  return count;
}

TqStatus tq_poisson_prepare(TqContext *context, const TqPoissonProblem *problem, int32_t threads,
                            TqPoissonSolver **solver) {
  TqPoissonSolver *const made = TQ_NEW(context, TqPoissonSolver, 1);
  const float *const zeros = TQ_NEW_ZEROED(context, float, problem->width);
  if (!made || !zeros) return TQ_NO_MEMORY;
  *solver = made;
  made->problem = *problem;
  made->zeros = zeros;
  const int32_t inner = inner_size(problem->width, problem->border_x) *
                        inner_size(problem->height, problem->border_y);
  TqRect window = {0};
  const int32_t unknown = problem->mask ? survey_mask(problem, &window) : inner;
  made->method = unknown == 0 ? ALL_FIXED : unknown == inner ? SPECTRAL : MULTIGRID;
  if (made->method == ALL_FIXED) return TQ_OK;
  return made->method == SPECTRAL
             ? tq_spectral_prepare(context, problem, threads, &made->spectral)
             : tq_multigrid_prepare(context, problem, window, &made->multigrid);
}

void tq_poisson_set_tolerance(TqPoissonSolver *solver, double tolerance) {
  if (solver->method == MULTIGRID) solver->multigrid.tolerance = tolerance;
}

// NOLINTNEXTLINE(readability-non-const-parameter): the values are written through the equation
bool tq_poisson_solve(const TqPoissonSolver *solver, float *values, const float *dx,
                      const float *dy) {
  const TqEquation equation = {&solver->problem, values, dx, dy, solver->zeros};
  if (solver->method == ALL_FIXED) return true;
  return solver->method == SPECTRAL ? tq_spectral_solve(&solver->spectral, &equation)
                                    : tq_multigrid_solve(&solver->multigrid, &equation);
}
