#include "noise/noise.h"

#include <math.h>
#include <string.h>

#include "base/hash.h"
#include "base/scalar.h"
#include "noise/octave.h"

// The simplex lattice is rows of equilateral triangles, of the usual side sqrt(2/3).
static const double SIMPLEX_COLUMNS_PER_UNIT = TQ_SQRT3 / TQ_SQRT2;
static const double SIMPLEX_ROWS_PER_UNIT = TQ_SQRT2;

static int32_t nearest_multiple(double value, int32_t step) {
  return step * tq_max((int32_t)(value / step + 0.5), 1);
}

// Every octave is shifted, and turned unless it must repeat, so that no lattice lines up with
// another or with the axes.
static void place_lattice(const TqNoise *noise, double frequency, uint64_t hash, TqOctave *octave) {
  const bool simplex = noise->type == TQ_SIMPLEX;
  double across = frequency * (simplex ? SIMPLEX_COLUMNS_PER_UNIT : 1);
  double down = frequency * (simplex ? SIMPLEX_ROWS_PER_UNIT : 1);
  double half_tangent = 0;
  if (noise->period_x > 0) {
    octave->columns = nearest_multiple(across * noise->period_x, 1);
    octave->rows = nearest_multiple(down * noise->period_y, simplex ? 2 : 1);
    across = octave->columns / noise->period_x;
    down = octave->rows / noise->period_y;
  } else {
    half_tangent = 0.08 + 0.84 * tq_hash_unit(tq_hash(hash, 1));
  }
  const double square = half_tangent * half_tangent;
  const double cosine = (1 - square) / (1 + square), sine = 2 * half_tangent / (1 + square);
  const double skew = simplex ? 0.5 : 0;
  octave->v[0] = down * sine;
  octave->v[1] = down * cosine;
  octave->v[2] = tq_hash_unit(tq_hash(hash, 2));
  octave->u[0] = across * cosine + skew * octave->v[0];
  octave->u[1] = -across * sine + skew * octave->v[1];
  octave->u[2] = tq_hash_unit(tq_hash(hash, 3));
}

static TqOctave make_octave(const TqNoise *noise, uint64_t seed, int32_t index) {
  const uint64_t hash = tq_hash(seed, (uint64_t)index);
  const float amplitude = (float)noise->amplitudes[index];
  TqOctave octave = {.seed = (uint32_t)hash, .gain = amplitude};
  if (noise->fractal != TQ_FBM) {
    octave.folded = true;
    octave.base = noise->fractal == TQ_RIDGED ? amplitude : -amplitude;
    octave.gain = -2 * octave.base;
  }
  place_lattice(noise, noise->frequencies[index], hash, &octave);
  return octave;
}

// Wrapping the coordinates first makes the repeat exact, not merely close.
static const double *wrap_all(const double *values, int32_t count, double period, double *wrapped) {
  if (period == 0) return values;
  for (int32_t i = 0; i < count; i++) wrapped[i] = values[i] - period * floor(values[i] / period);
  return wrapped;
}

static void sample(const TqSampler *self, const TqContext *context, uint64_t seed,
                   const TqPoints *points, float *out) {
  const TqNoise *const noise = (const TqNoise *)self;
  const int32_t padded = tq_padded_count(points);
  double wrapped_x[TQ_BLOCK], wrapped_y[TQ_BLOCK];
  const double *const x = wrap_all(points->x, padded, noise->period_x, wrapped_x);
  const double *const y = wrap_all(points->y, padded, noise->period_y, wrapped_y);
  memset(out, 0, (size_t)padded * sizeof *out);
  for (int32_t i = 0; i < noise->octave_count; i++) {
    const TqOctave octave = make_octave(noise, seed, i);
    TQ_KERNELS(context, tq_noise_kernels)->add_octave(noise, &octave, x, y, points->count, out);
  }
}

void tq_noise_finish(TqNoise *noise) {
  double total = 0;
  for (int32_t i = 0; i < noise->octave_count; i++) total += noise->amplitudes[i];
  for (int32_t i = 0; total > 0 && i < noise->octave_count; i++) noise->amplitudes[i] /= total;
  const double per_octave = noise->type == TQ_CELLULAR ? 2 : 0.6;
  noise->sampler = (TqSampler){.sample = sample, .nanoseconds = per_octave * noise->octave_count};
}
