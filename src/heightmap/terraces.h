// Undoes the rounding of heights, as far as that can be done.
#ifndef TQ_HEIGHTMAP_TERRACES_H
#define TQ_HEIGHTMAP_TERRACES_H

#include "raster/raster.h"

// Makes a finite field smoother, and moves no cell by more than half a step.
TqStatus tq_smooth_terraces(TqContext *context, TqField *field, float step);

#endif
