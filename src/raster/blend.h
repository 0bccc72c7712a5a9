// Blending of images, right for transparent pixels.
#ifndef TQ_RASTER_BLEND_H
#define TQ_RASTER_BLEND_H

#include "raster/raster.h"

typedef struct {
  // From `a` where the mask is 0 or less to `b` where it is 1 or more.
  void (*mix)(uint32_t *out, const uint32_t *a, const uint32_t *b, const float *mask,
              int32_t count);
  void (*over)(uint32_t *below, const uint32_t *top, int32_t count);
} TqBlendKernels;

TQ_DECLARE_KERNELS(TqBlendKernels, tq_blend_kernels);

bool tq_image_is_opaque(const TqImage *image);

// All four have one size. `out` may be `a` or `b`.
void tq_image_blend(const TqContext *context, TqImage *out, const TqImage *a, const TqImage *b,
                    const TqField *mask);

// Lays `top`, which is another image, over the target with its corner at (x, y), and clips it.
void tq_image_draw(const TqContext *context, TqImage *target, const TqImage *top, int32_t x,
                   int32_t y);

#endif
