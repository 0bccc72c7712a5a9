// Linear filters on fields. Each sums its terms in an order that does not depend on the position,
// so with a repeating edge it commutes with a shift, bit for bit.
#ifndef TQ_TEXTURE_FILTER_H
#define TQ_TEXTURE_FILTER_H

#include "texture/arrange.h"

#define TQ_MAX_KERNEL_SIDE 63
#define TQ_MAX_SIGMA 1024

// How many rows `blur_down` makes at once.
#define TQ_BLUR_ROWS 4

typedef struct {
  // out[x] = offset + the sum of weights[i] * rows[i][x]
  void (*weigh)(float *out, const float *const *rows, const float *weights, int32_t terms,
                float offset, int32_t count);
  // Both apply the weights from the center out to `radius`, on either side. out[i] is centered on
  // rows[i], and out[x] on row[x].
  void (*blur_down)(float *const *out, const float *const *rows, const float *weights,
                    int32_t radius, int32_t count);
  // Reads up to TQ_BLUR_ROWS * TQ_MAX_LANES values past those that it needs.
  void (*blur_across)(float *out, const float *row, const float *weights, int32_t radius,
                      int32_t count);
} TqFilterKernels;

TQ_DECLARE_KERNELS(TqFilterKernels, tq_filter_kernels);

// A Gaussian blur, cut off at four sigmas.
TqStatus tq_field_blur(TqContext *context, TqField *out, const TqField *in, double sigma,
                       TqEdge edge);

// Lays the kernel, whose sides are odd, over each value as it is written: it is not flipped.
TqStatus tq_field_convolve(TqContext *context, TqField *out, const TqField *in,
                           const TqField *kernel, TqEdge edge);

// Scales to out's size with a tent or, if `cubic`, a Catmull-Rom filter, widened when reducing.
TqStatus tq_field_resize(TqContext *context, TqField *out, const TqField *in, bool cubic,
                         TqEdge edge);

#endif
