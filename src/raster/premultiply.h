// Pixels in the form that a GPU can filter without dark fringes.
#ifndef TQ_RASTER_PREMULTIPLY_H
#define TQ_RASTER_PREMULTIPLY_H

#include "raster/raster.h"

#define TQ_MAX_SHRINK 64

// Each pixel of `out` is the mean of a square of `shrink` pixels a side, with their colors
// multiplied by their alpha. The image is that many times as wide and as tall as `out`.
void tq_premultiply(TqImage *out, const TqImage *image, int32_t shrink);

#endif
