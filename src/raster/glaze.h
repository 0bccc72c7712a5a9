#ifndef TQ_RASTER_GLAZE_H
#define TQ_RASTER_GLAZE_H

#include "raster/raster.h"

// Fills `glaze` with the most transparent picture that makes `under` look like `wanted` when it is
// drawn over it. All three have one size. Where `under` is not opaque, the glaze is empty.
void tq_find_glaze(TqImage *glaze, const TqImage *under, const TqImage *wanted);

#endif
