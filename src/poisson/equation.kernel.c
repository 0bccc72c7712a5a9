#include "poisson/equation.h"

#include "simd/vector.h"

// The steps from some values to others, and what they should be.
typedef struct {
  const float *from, *to, *wanted;
} Steps;

static const float *row_of(const TqEquation *equation, const float *array, int32_t y) {
  return array ? array + (ptrdiff_t)y * equation->problem->width : equation->zeros;
}

// From row y to the next.
static Steps steps_down(const TqEquation *equation, int32_t y) {
  const int32_t height = equation->problem->height;
  if (y == height - 1 && equation->problem->border_y != TQ_BORDER_PERIODIC) {
    return (Steps){equation->zeros, equation->zeros, equation->zeros};
  }
  return (Steps){row_of(equation, equation->values, y),
                 row_of(equation, equation->values, y == height - 1 ? 0 : y + 1),
                 row_of(equation, equation->dy, y)};
}

TQ_INLINE float excess_at(Steps steps, int32_t x) {
  return steps.to[x] - steps.from[x] - steps.wanted[x];
}

TQ_INLINE vf excess(Steps steps, int32_t x, int32_t n) {
  return vf_load_n(steps.to + x, n) - vf_load_n(steps.from + x, n) - vf_load_n(steps.wanted + x, n);
}

TQ_INLINE vf inner_pulls(Steps across, Steps above, Steps below, int32_t x, int32_t n) {
  return (excess(across, x, n) - excess(across, x - 1, n)) +
         (excess(below, x, n) - excess(above, x, n));
}

static void pull(const TqEquation *equation, int32_t y, float *pulls) {
  const TqPoissonProblem *const problem = equation->problem;
  const int32_t last = problem->width - 1;
  const float *const row = row_of(equation, equation->values, y);
  const Steps across = {row, row + 1, row_of(equation, equation->dx, y)};
  const Steps below = steps_down(equation, y);
  const Steps above = steps_down(equation, (y == 0 ? problem->height : y) - 1);
  // With a constant count, whole vectors need no tests.
  int32_t x = 1;
  for (; x + TQ_LANES <= last; x += TQ_LANES) {
    vf_store(pulls + x, inner_pulls(across, above, below, x, TQ_LANES));
  }
  if (x < last) vf_store_n(pulls + x, inner_pulls(across, above, below, x, last - x), last - x);
  pulls[0] = excess_at(below, 0) - excess_at(above, 0);
  if (last == 0) return;
  const float around =
      problem->border_x == TQ_BORDER_PERIODIC ? row[0] - row[last] - across.wanted[last] : 0;
  pulls[0] += excess_at(across, 0) - around;
  pulls[last] =
      (around - excess_at(across, last - 1)) + (excess_at(below, last) - excess_at(above, last));
}

static void apply(const TqEquation *equation, int32_t x, int32_t y, const float *changes,
                  int32_t count) {
  float *const values = equation->values + (ptrdiff_t)y * equation->problem->width + x;
  for (int32_t i = 0; i < count; i += TQ_LANES) {
    const int32_t n = count - i;
    vf_store_n(values + i, vf_load_n(values + i, n) + vf_load_n(changes + i, n), n);
  }
}

const TqEquationKernels TQ_KERNEL(tq_equation_kernels) = {pull, apply};
