// The direct method, for a whole rectangle. Waves along x that fit the borders (sines for fixed
// ones, cosines for free ones, both for periodic ones) do not mix under the equation. So it splits
// each row into waves, solves each wave's column by elimination, and joins the waves again.
#ifndef TQ_POISSON_SPECTRAL_H
#define TQ_POISSON_SPECTRAL_H

#include "poisson/equation.h"
#include "poisson/fft.h"

// Rows and columns are taken in bands. A row shares one complex transform with the row half a
// band away; that is the same row on every vector path, so the rounding is too.
#define TQ_BAND (2 * TQ_MAX_LANES)

typedef struct {
  TqBorder border;
  int32_t first, count; // the cells that are not fixed
} TqAxis;

typedef struct {
  void *items, *spare; // for a transform
  float *column;       // 2 * TQ_BAND for each row
} TqSpectralScratch;

typedef struct TqSpectral TqSpectral;

// Each works in place on one band of `work`.
typedef struct {
  void (*split)(const TqSpectral *spectral, TqSpectralScratch scratch, float *rows);
  void (*join)(const TqSpectral *spectral, TqSpectralScratch scratch, float *rows);
} TqWaveKernels;

typedef struct {
  void (*solve)(const TqSpectral *spectral, TqSpectralScratch scratch, int32_t x);
} TqColumnKernels;

TQ_DECLARE_KERNELS(TqWaveKernels, tq_wave_kernels);
TQ_DECLARE_KERNELS(TqColumnKernels, tq_column_kernels);

struct TqSpectral {
  const TqEquationKernels *rows;
  const TqWaveKernels *waves;
  const TqColumnKernels *columns;
  TqAxis x, y;
  TqFft fft;
  int32_t *slots;      // where in the transform each cell of a row goes
  int32_t *wave_slots; // and where each wave comes out; there are as many
  float *stiffness;    // of each wave, with the screening, padded to whole bands
  TqComplex *mirrors;  // for a free border: they turn Hartley's waves into cosines
  float *work;         // the cells that are not fixed, padded to whole bands
  ptrdiff_t stride;
  int32_t workers;
  TqSpectralScratch *scratch; // one per worker
};

// At least one cell is not fixed.
TqStatus tq_spectral_prepare(TqContext *context, const TqPoissonProblem *problem, int32_t threads,
                             TqSpectral *spectral);
bool tq_spectral_solve(const TqSpectral *spectral, const TqEquation *equation);

#endif
