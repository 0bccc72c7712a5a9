#include "poisson/multigrid.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "base/scalar.h"

// Two steps of Jacobi's method with these weights (Chebyshev's) damp all rough errors alike.
static const float GENTLE = 0.56F, BOLD = 1.39F;

// Of the error's energy: its slopes shrink a millionfold, which is all that floats can show.
static const double TOLERANCE = 1e-12;
enum { MOST_ITERATIONS = 500 };

static size_t cell_count(const TqLevel *level) {
  return (size_t)level->stride * (size_t)(level->height + 2) + TQ_MAX_LANES;
}

static bool make_array(TqContext *context, const TqLevel *level, float **array) {
  float *const cells = TQ_NEW_ZEROED(context, float, cell_count(level));
  if (cells) *array = cells + level->stride + TQ_MAX_LANES;
  return cells != NULL;
}

static TqStatus make_level(TqContext *context, int32_t width, int32_t height, bool wraps_x,
                           bool wraps_y, TqLevel *level) {
  *level = (TqLevel){.width = width, .height = height, .wraps_x = wraps_x, .wraps_y = wraps_y};
  level->stride = (ptrdiff_t)((width - 1) / (2 * TQ_MAX_LANES) * 2 + 3) * TQ_MAX_LANES;
  float **const arrays[] = {&level->east, &level->south,  &level->anchor, &level->ease,
                            &level->pull, &level->change, &level->spare};
  for (size_t i = 0; i < sizeof arrays / sizeof arrays[0]; i++) {
    if (!make_array(context, level, arrays[i])) return TQ_NO_MEMORY;
  }
  return TQ_OK;
}

// Copies the cells at each periodic border into the margin of the opposite one.
static void wrap(const TqLevel *level, float *array) {
  for (int32_t y = 0; level->wraps_x && y < level->height; y++) {
    float *const row = array + y * level->stride;
    row[-1] = row[level->width - 1];
    row[level->width] = row[0];
  }
  if (!level->wraps_y) return;
  const size_t size = (size_t)level->width * sizeof *array;
  memcpy(array - level->stride, array + (level->height - 1) * level->stride, size);
  memcpy(array + level->height * level->stride, array, size);
}

static void finish_level(const TqLevel *level) {
  wrap(level, level->east);
  wrap(level, level->south);
  for (int32_t y = 0; y < level->height; y++) {
    for (ptrdiff_t at = y * level->stride, end = at + level->width; at < end; at++) {
      const float ties = level->anchor[at] + level->east[at] + level->east[at - 1] +
                         level->south[at] + level->south[at - level->stride];
      level->ease[at] = ties > 0 ? 1 / ties : 0;
    }
  }
}

// The cell one step away along an axis, or -1.
static int32_t step(int32_t from, int32_t by, int32_t size, TqBorder border) {
  const int32_t to = from + by;
  if (to >= 0 && to < size) return to;
  return border == TQ_BORDER_PERIODIC && size > 1 ? to - by * size : -1;
}

static void tie_cells(const TqPoissonProblem *problem, TqRect window, const TqLevel *level) {
  for (int32_t y = window.y; y < window.y + window.height; y++) {
    const int32_t up = step(y, -1, problem->height, problem->border_y);
    const int32_t down = step(y, 1, problem->height, problem->border_y);
    for (int32_t x = window.x; x < window.x + window.width; x++) {
      if (tq_poisson_is_fixed(problem, x, y)) continue;
      const int32_t left = step(x, -1, problem->width, problem->border_x);
      const int32_t right = step(x, 1, problem->width, problem->border_x);
      const bool east_fixed = right >= 0 && tq_poisson_is_fixed(problem, right, y);
      const bool south_fixed = down >= 0 && tq_poisson_is_fixed(problem, x, down);
      const int32_t fixed = east_fixed + south_fixed +
                            (left >= 0 && tq_poisson_is_fixed(problem, left, y)) +
                            (up >= 0 && tq_poisson_is_fixed(problem, x, up));
      const ptrdiff_t at = (y - window.y) * level->stride + x - window.x;
      level->east[at] = (float)(right >= 0 && !east_fixed);
      level->south[at] = (float)(down >= 0 && !south_fixed);
      level->anchor[at] = (float)fixed + problem->screening;
    }
  }
}

// Blocks are twice as far apart as their cells, so their ties are half as strong. Anchors are kept
// whole, which errs on the stiff side, where the method stays stable.
static void tie_blocks(const TqLevel *fine, const TqLevel *coarse) {
  for (int32_t y = 0; y < fine->height; y++) {
    const bool leaves_south = coarse->height > 1 && (y % 2 == 1 || y == fine->height - 1);
    for (int32_t x = 0; x < fine->width; x++) {
      const bool leaves_east = coarse->width > 1 && (x % 2 == 1 || x == fine->width - 1);
      const ptrdiff_t cell = y * fine->stride + x, block = y / 2 * coarse->stride + x / 2;
      coarse->anchor[block] += fine->anchor[cell];
      if (leaves_east) coarse->east[block] += fine->east[cell] / 2;
      if (leaves_south) coarse->south[block] += fine->south[cell] / 2;
    }
  }
}

TqStatus tq_multigrid_prepare(TqContext *context, const TqPoissonProblem *problem, TqRect window,
                              TqMultigrid *multigrid) {
  *multigrid = (TqMultigrid){.kernels = TQ_KERNELS(context, tq_multigrid_kernels),
                             .rows = TQ_KERNELS(context, tq_equation_kernels),
                             .window = window};
  TqLevel *level = multigrid->levels;
  TQ_TRY(make_level(context, window.width, window.height, problem->border_x == TQ_BORDER_PERIODIC,
                    problem->border_y == TQ_BORDER_PERIODIC, level));
  multigrid->sums = TQ_NEW_ZEROED(context, float, level->stride);
  multigrid->row = TQ_NEW(context, float, problem->width);
  if (!multigrid->sums || !multigrid->row || !make_array(context, level, &multigrid->total) ||
      !make_array(context, level, &multigrid->direction)) {
    return TQ_NO_MEMORY;
  }
  tie_cells(problem, window, level);
  finish_level(level);
  for (; level->width > 1 || level->height > 1; level++) {
    TQ_TRY(make_level(context, (level->width + 1) / 2, (level->height + 1) / 2, level->wraps_x,
                      level->wraps_y, level + 1));
    tie_blocks(level, level + 1);
    finish_level(level + 1);
  }
  multigrid->level_count = (int32_t)(level - multigrid->levels) + 1;
  return TQ_OK;
}

static void relax(const TqMultigrid *multigrid, const TqLevel *level, float *out, float *in,
                  float weight) {
  wrap(level, in);
  multigrid->kernels->relax(level, out, in, weight);
}

// Estimates the first level's change from its pull. The way up mirrors the way down, as conjugate
// gradients require.
static void estimate(const TqMultigrid *multigrid) {
  const TqMultigridKernels *const kernels = multigrid->kernels;
  const TqLevel *level = multigrid->levels;
  for (; level < multigrid->levels + multigrid->level_count - 1; level++) {
    kernels->start(level, level->spare, GENTLE);
    relax(multigrid, level, level->change, level->spare, BOLD);
    wrap(level, level->change);
    kernels->coarsen(level, level + 1);
  }
  kernels->start(level, level->change, 1);
  while (level > multigrid->levels) {
    level--;
    kernels->refine(level, level + 1);
    relax(multigrid, level, level->spare, level->change, BOLD);
    relax(multigrid, level, level->change, level->spare, GENTLE);
  }
}

// Scales the pulls to about 1, so that their squares fit floats. Returns what they were divided by.
static float read_pulls(const TqMultigrid *multigrid, const TqEquation *equation) {
  const TqLevel *const level = multigrid->levels;
  float largest = FLT_MIN;
  for (int32_t y = 0; y < level->height; y++) {
    multigrid->rows->pull(equation, multigrid->window.y + y, multigrid->row);
    const float *const row = multigrid->row + multigrid->window.x;
    for (int32_t x = 0; x < level->width; x++) {
      const ptrdiff_t at = y * level->stride + x;
      level->pull[at] = level->ease[at] > 0 ? row[x] : 0;
      largest = tq_maxf(fabsf(level->pull[at]), largest);
    }
  }
  multigrid->kernels->mix(level, level->pull, 0, level->pull, 1 / largest);
  return largest;
}

void tq_multigrid_solve(const TqMultigrid *multigrid, const TqEquation *equation) {
  const TqMultigridKernels *const kernels = multigrid->kernels;
  const TqLevel *const level = multigrid->levels;
  float *const total = multigrid->total, *const direction = multigrid->direction;
  const float scale = read_pulls(multigrid, equation);
  memset(total, 0, (size_t)(level->stride * level->height) * sizeof *total);
  double first_energy = 0, last_energy = INFINITY;
  for (int32_t iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    estimate(multigrid);
    const double energy = kernels->dot(level, level->pull, level->change, multigrid->sums);
    if (iteration == 0) first_energy = energy;
    if (!(energy > first_energy * TOLERANCE)) break;
    kernels->mix(level, direction, (float)(energy / last_energy), level->change, 1);
    wrap(level, direction);
    const float length =
        (float)(energy / kernels->answer(level, level->spare, direction, multigrid->sums));
    kernels->mix(level, total, 1, direction, length * scale);
    kernels->mix(level, level->pull, 1, level->spare, -length);
    last_energy = energy;
  }
  for (int32_t y = 0; y < level->height; y++) {
    multigrid->rows->apply(equation, multigrid->window.x, multigrid->window.y + y,
                           total + y * level->stride, level->width);
  }
}
