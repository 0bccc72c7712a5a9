#include "poisson/spectral.h"

#include <math.h>
#include <string.h>

#include "base/scalar.h"
#include "platform/threads.h"

static const double NANOSECONDS_PER_CELL = 1;

static int32_t band_count(const TqAxis *axis) { return (axis->count + TQ_BAND - 1) / TQ_BAND; }

static TqAxis axis_of(TqBorder border, int32_t size) {
  const int32_t first = border == TQ_BORDER_FIXED;
  return (TqAxis){border, first, size - 2 * first};
}

// A row with fixed ends is transformed together with its negative mirror image. One with free ends
// goes out along the even cells and back along the odd ones (Makhoul's order).
static TqStatus plan_waves(TqContext *context, const TqPoissonProblem *problem,
                           TqSpectral *spectral) {
  const int32_t width = problem->width, first = spectral->x.first, count = spectral->x.count;
  const int32_t length = first ? 2 * (width - 1) : width;
  const int32_t padded = band_count(&spectral->x) * TQ_BAND;
  const bool is_free = problem->border_x == TQ_BORDER_FREE;
  TQ_TRY(tq_fft_plan(context, length, &spectral->fft));
  TqComplex *const half_angles = tq_roots_of_unity(context, (is_free ? 4 : 2) * length, width);
  spectral->slots = TQ_NEW(context, int32_t, count);
  spectral->wave_slots = TQ_NEW(context, int32_t, count);
  spectral->stiffness = TQ_NEW(context, float, padded);
  if (!half_angles || !spectral->slots || !spectral->wave_slots || !spectral->stiffness) {
    return TQ_NO_MEMORY;
  }
  for (int32_t i = 0; i < count; i++) {
    const float sine = half_angles[first + i].im;
    spectral->wave_slots[i] = first + i;
    spectral->slots[i] = !is_free ? first + i : i % 2 == 0 ? i / 2 : width - 1 - i / 2;
    spectral->stiffness[i] = 4 * sine * sine + problem->screening;
  }
  for (int32_t i = count; i < padded; i++) spectral->stiffness[i] = 1;
  spectral->mirrors = half_angles;
  for (int32_t i = 0; is_free && i < count; i++) {
    const double re = half_angles[i].re, im = half_angles[i].im;
    half_angles[i] = (TqComplex){(float)((re + im) / TQ_SQRT2), (float)((re - im) / TQ_SQRT2)};
  }
  return TQ_OK;
}

TqStatus tq_spectral_prepare(TqContext *context, const TqPoissonProblem *problem, int32_t threads,
                             TqSpectral *spectral) {
  const double nanoseconds = NANOSECONDS_PER_CELL * problem->width * problem->height;
  *spectral = (TqSpectral){.rows = TQ_KERNELS(context, tq_equation_kernels),
                           .waves = TQ_KERNELS(context, tq_wave_kernels),
                           .columns = TQ_KERNELS(context, tq_column_kernels),
                           .x = axis_of(problem->border_x, problem->width),
                           .y = axis_of(problem->border_y, problem->height),
                           .workers = tq_clamp(threads, 1, tq_worker_count(context, nanoseconds))};
  TQ_TRY(plan_waves(context, problem, spectral));
  // The gap between rows takes the pulls of fixed cells, and keeps a column out of one cache set.
  spectral->stride = band_count(&spectral->x) * TQ_BAND + TQ_MAX_LANES;
  float *const work =
      TQ_NEW(context, float, TQ_MAX_LANES + spectral->stride * band_count(&spectral->y) * TQ_BAND);
  spectral->scratch = TQ_NEW(context, TqSpectralScratch, spectral->workers);
  if (!work || !spectral->scratch) return TQ_NO_MEMORY;
  spectral->work = work + TQ_MAX_LANES;
  for (int32_t i = 0; i < spectral->workers; i++) {
    const TqSpectralScratch scratch = {tq_fft_buffer(context, &spectral->fft),
                                       tq_fft_buffer(context, &spectral->fft),
                                       TQ_NEW(context, float, 2 * TQ_BAND * spectral->y.count)};
    if (!scratch.items || !scratch.spare || !scratch.column) return TQ_NO_MEMORY;
    spectral->scratch[i] = scratch;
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
  spectral->waves->split(spectral, spectral->scratch[worker], work_row(spectral, top));
}

static void solve_columns(const void *data, int32_t worker, int32_t band) {
  const TqSpectral *const spectral = ((const Job *)data)->spectral;
  spectral->columns->solve(spectral, spectral->scratch[worker], band * TQ_BAND);
}

static void join_rows(const void *data, int32_t worker, int32_t band) {
  const Job *const job = data;
  const TqSpectral *const spectral = job->spectral;
  const int32_t top = band * TQ_BAND;
  spectral->waves->join(spectral, spectral->scratch[worker], work_row(spectral, top));
  for (int32_t y = top; y < tq_min(top + TQ_BAND, spectral->y.count); y++) {
    spectral->rows->apply(job->equation, spectral->x.first, spectral->y.first + y,
                          work_row(spectral, y), spectral->x.count);
  }
}

// With no fixed border, the level wave's column is known only up to a constant, or a weak screening
// would magnify rounding into one. The mean of the change is zero either way.
static void keep_mean(const TqSpectral *spectral) {
  if (spectral->x.first != 0 || spectral->y.first != 0) return;
  double sum = 0;
  for (int32_t y = 0; y < spectral->y.count; y++) sum += *work_row(spectral, y);
  const float mean = (float)(sum / spectral->y.count);
  for (int32_t y = 0; y < spectral->y.count; y++) *work_row(spectral, y) -= mean;
}

bool tq_spectral_solve(const TqSpectral *spectral, const TqEquation *equation) {
  const Job job = {spectral, equation};
  tq_parallel(spectral->workers, band_count(&spectral->y), split_rows, &job);
  tq_parallel(spectral->workers, band_count(&spectral->x), solve_columns, &job);
  keep_mean(spectral);
  tq_parallel(spectral->workers, band_count(&spectral->y), join_rows, &job);
  return isfinite(spectral->work[0]); // one pull that is not reaches every cell
}
