// Fourier transforms of any length, one in each lane of a vector.
#ifndef TQ_POISSON_FFT_H
#define TQ_POISSON_FFT_H

#include "base/context.h"

// A length with a larger prime factor is cheaper as a convolution (Bluestein's method).
#define TQ_FFT_MAX_RADIX 127

typedef struct {
  float re, im;
} TqComplex;

typedef struct {
  int32_t length;
  int32_t size;              // of the passes, and so of a buffer; above `length` for a convolution
  uint8_t radices[24];       // the factors of `size`, ending in 0
  TqComplex *roots;          // of unity, `size` of them, clockwise
  TqComplex *chirp, *filter; // for a convolution
} TqFft;

// A buffer is aligned, and each of its items is a vector of real parts and one of imaginary parts.
typedef struct {
  // Overwrites both buffers, and returns the one that holds the result.
  void *(*transform)(const TqFft *fft, void *items, void *spare);
  // Replaces `filter` with its transform.
  void (*transform_filter)(const TqFft *fft, void *items, void *spare);
} TqFftKernels;

TQ_DECLARE_KERNELS(TqFftKernels, tq_fft_kernels);

TqStatus tq_fft_plan(TqContext *context, int32_t length, TqFft *fft);

// NULL when memory runs out.
void *tq_fft_buffer(TqContext *context, const TqFft *fft);

// The first `count` of the `order` roots of unity, clockwise. NULL when memory runs out.
TqComplex *tq_roots_of_unity(TqContext *context, int32_t order, int32_t count);

#endif
