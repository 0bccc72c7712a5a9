// One octave of noise, as the kernel sees it.
#ifndef TQ_NOISE_OCTAVE_H
#define TQ_NOISE_OCTAVE_H

#include "noise/noise.h"

typedef struct {
  double u[3], v[3];     // a lattice coordinate is [0] * x + [1] * y + [2]
  int32_t columns, rows; // the lattice repeats after these; 0 for never
  uint32_t seed;
  // What a noise value n adds to the sum: base + gain * n, or base + gain * |n| when folded.
  float base, gain;
  bool folded;
} TqOctave;

typedef struct {
  // Works in whole vectors: the arrays are padded as TqPoints describes.
  void (*add_octave)(const TqNoise *noise, const TqOctave *octave, const double *x, const double *y,
                     int32_t count, float *sum);
} TqNoiseKernels;

TQ_DECLARE_KERNELS(TqNoiseKernels, tq_noise_kernels);

#endif
