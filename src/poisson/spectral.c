#include "poisson/spectral.h"

#include <string.h>

#include "base/scalar.h"
#include "platform/threads.h"

static const double NANOSECONDS_PER_CELL = 1;

static int32_t band_count(const TqAxis *axis) { return (axis->count + TQ_BAND - 1) / TQ_BAND; }

// A fixed axis is transformed together with its negative mirror image. A free one goes out along
// the even cells and back along the odd ones (Makhoul's order).
static TqStatus plan_axis(TqContext *context, TqBorder border, int32_t size, TqAxis *axis) {
  const int32_t first = border == TQ_BORDER_FIXED, count = size - 2 * first;
  const int32_t length = first ? 2 * (size - 1) : size;
  *axis = (TqAxis){.border = border, .first = first, .count = count};
  TQ_TRY(tq_fft_plan(context, length, &axis->fft));
  const bool is_free = border == TQ_BORDER_FREE;
  TqComplex *const half_angles = tq_roots_of_unity(context, (is_free ? 4 : 2) * length, size);
  axis->slots = TQ_NEW(context, int32_t, count);
  axis->wave_slots = TQ_NEW(context, int32_t, count);
  axis->stiffness = TQ_NEW_ZEROED(context, float, band_count(axis) * TQ_BAND);
  if (!half_angles || !axis->slots || !axis->wave_slots || !axis->stiffness) return TQ_NO_MEMORY;
  for (int32_t i = 0; i < count; i++) {
    axis->wave_slots[i] = first + i;
    axis->slots[i] = !is_free ? first + i : i % 2 == 0 ? i / 2 : size - 1 - i / 2;
    axis->stiffness[i] = 4 * half_angles[first + i].im * half_angles[first + i].im;
  }
  axis->mirrors = half_angles;
  for (int32_t i = 0; is_free && i < count; i++) {
    const double re = half_angles[i].re, im = half_angles[i].im;
    axis->mirrors[i] = (TqComplex){(float)((re + im) / TQ_SQRT2), (float)((re - im) / TQ_SQRT2)};
  }
  return TQ_OK;
}

TqStatus tq_spectral_prepare(TqContext *context, const TqPoissonProblem *problem, int32_t threads,
                             TqSpectral *spectral) {
  const double nanoseconds = NANOSECONDS_PER_CELL * problem->width * problem->height;
  *spectral = (TqSpectral){.kernels = TQ_KERNELS(context, tq_spectral_kernels),
                           .rows = TQ_KERNELS(context, tq_equation_kernels),
                           .screening = problem->screening,
                           .workers = tq_clamp(threads, 1, tq_worker_count(context, nanoseconds))};
  TqAxis *const x = &spectral->x, *const y = &spectral->y;
  TQ_TRY(plan_axis(context, problem->border_x, problem->width, x));
  if (problem->border_y == problem->border_x && problem->height == problem->width) {
    *y = *x;
  } else {
    TQ_TRY(plan_axis(context, problem->border_y, problem->height, y));
  }
  // The gap between rows takes the pulls of fixed cells, and keeps a column out of one cache set.
  spectral->stride = band_count(x) * TQ_BAND + TQ_MAX_LANES;
  float *const work =
      TQ_NEW(context, float, TQ_MAX_LANES + spectral->stride * band_count(y) * TQ_BAND);
  spectral->buffers = TQ_NEW(context, TqFftBuffers, spectral->workers);
  if (!work || !spectral->buffers) return TQ_NO_MEMORY;
  spectral->work = work + TQ_MAX_LANES;
  const TqFft *const longer = x->fft.size > y->fft.size ? &x->fft : &y->fft;
  for (int32_t i = 0; i < spectral->workers; i++) {
    TqFftBuffers *const buffers = &spectral->buffers[i];
    *buffers = (TqFftBuffers){tq_fft_buffer(context, longer), tq_fft_buffer(context, longer)};
    if (!buffers->items || !buffers->spare) return TQ_NO_MEMORY;
  }
  return TQ_OK;
}

typedef struct {
  const TqSpectral *spectral;
  const TqEquation *equation;
} Job;

static float *work_row(const TqSpectral *spectral, int32_t y) {
  return spectral->work + y * spectral->stride;
}

static void split_rows(const void *data, int32_t worker, int32_t band) {
  const Job *const job = data;
  const TqSpectral *const spectral = job->spectral;
  const int32_t top = band * TQ_BAND;
  for (int32_t y = top; y < top + TQ_BAND; y++) {
    float *const row = work_row(spectral, y);
    if (y < spectral->y.count) {
      spectral->rows->pull(job->equation, spectral->y.first + y, row - spectral->x.first);
    } else {
      memset(row, 0, (size_t)spectral->x.count * sizeof *row);
    }
  }
  spectral->kernels->split_rows(spectral, spectral->buffers[worker], work_row(spectral, top));
}

static void solve_columns(const void *data, int32_t worker, int32_t band) {
  const TqSpectral *const spectral = ((const Job *)data)->spectral;
  spectral->kernels->solve_columns(spectral, spectral->buffers[worker], band * TQ_BAND);
}

static void join_rows(const void *data, int32_t worker, int32_t band) {
  const Job *const job = data;
  const TqSpectral *const spectral = job->spectral;
  const int32_t top = band * TQ_BAND;
  spectral->kernels->join_rows(spectral, spectral->buffers[worker], work_row(spectral, top));
  for (int32_t y = top; y < tq_min(top + TQ_BAND, spectral->y.count); y++) {
    spectral->rows->apply(job->equation, spectral->x.first, spectral->y.first + y,
                          work_row(spectral, y), spectral->x.count);
  }
}

void tq_spectral_solve(const TqSpectral *spectral, const TqEquation *equation) {
  const Job job = {spectral, equation};
  tq_parallel(spectral->workers, band_count(&spectral->y), split_rows, &job);
  tq_parallel(spectral->workers, band_count(&spectral->x), solve_columns, &job);
  tq_parallel(spectral->workers, band_count(&spectral->y), join_rows, &job);
}
