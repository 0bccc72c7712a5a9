// Poisson problems whose steps come from another picture, or that fill the gaps in one.
#ifndef TQ_POISSON_GUIDED_H
#define TQ_POISSON_GUIDED_H

#include "poisson/poisson.h"
#include "raster/raster.h"

typedef struct {
  // The guide's steps to the cells `gap` on, or those of `own` where the guide's are not finite.
  void (*find_steps)(float *steps, const float *guide, const float *own, int32_t gap,
                     int32_t count);
  // One channel as 0..255. With `voids`, a transparent pixel gives NaN.
  void (*read_channel)(float *levels, const TqImage *image, int32_t channel, bool voids);
  void (*write_channel)(const float *levels, TqImage *image, int32_t channel);
} TqGuideKernels;

TQ_DECLARE_KERNELS(TqGuideKernels, tq_guide_kernels);

// Gives a field or an image the steps of a guide of the same kind and size, or none if it is NULL.
// Where the guide is transparent or not finite, the raster keeps its own steps. Alpha is kept.
TqStatus tq_poisson_follow(TqContext *context, const TqPoissonProblem *problem, TqRaster *raster,
                           const TqRaster *guide);

// Spans the cells that are not finite with a membrane. Fails if no cell is finite.
TqStatus tq_poisson_fill_voids(TqContext *context, TqField *field);

#endif
