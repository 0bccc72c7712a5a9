// The direct method, for a whole rectangle. Waves that fit the borders (sines for fixed ones,
// cosines for free ones, both for periodic ones) do not mix under the equation, so it splits the
// pull into waves, divides each by its stiffness, and adds them up again.
#ifndef TQ_POISSON_SPECTRAL_H
#define TQ_POISSON_SPECTRAL_H

#include "poisson/equation.h"
#include "poisson/fft.h"

// Rows and columns are taken in bands. A line shares one complex transform with the line half a
// band away; that is the same line on every vector path, so the rounding is too.
#define TQ_BAND (2 * TQ_MAX_LANES)

typedef struct {
  TqBorder border;
  int32_t first, count; // the cells that are not fixed; there are as many waves
  TqFft fft;
  int32_t *slots;      // where in the transform each of those cells goes
  int32_t *wave_slots; // and where each wave comes out
  float *stiffness;    // of each wave, padded to whole bands
  TqComplex *mirrors;  // for a free border: they turn Hartley's waves into cosines
} TqAxis;

typedef struct {
  void *items, *spare;
} TqFftBuffers;

typedef struct TqSpectralKernels TqSpectralKernels;

typedef struct {
  const TqSpectralKernels *kernels;
  const TqEquationKernels *rows;
  TqAxis x, y;
  float screening;
  float *work; // the cells that are not fixed, padded to whole bands
  ptrdiff_t stride;
  int32_t workers;
  TqFftBuffers *buffers; // one per worker
} TqSpectral;

// Each works in place on one band of `work`.
struct TqSpectralKernels {
  void (*split_rows)(const TqSpectral *spectral, TqFftBuffers buffers, float *band);
  void (*solve_columns)(const TqSpectral *spectral, TqFftBuffers buffers, int32_t x);
  void (*join_rows)(const TqSpectral *spectral, TqFftBuffers buffers, float *band);
};

TQ_DECLARE_KERNELS(TqSpectralKernels, tq_spectral_kernels);

// At least one cell is not fixed.
TqStatus tq_spectral_prepare(TqContext *context, const TqPoissonProblem *problem, int32_t threads,
                             TqSpectral *spectral);
void tq_spectral_solve(const TqSpectral *spectral, const TqEquation *equation);

#endif
