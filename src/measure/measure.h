// Figures that describe a field. Cells that are not finite are left out.
#ifndef TQ_MEASURE_MEASURE_H
#define TQ_MEASURE_MEASURE_H

#include "raster/raster.h"

// Of the differences between neighbors, across and down. A figure is 0 if there is no such pair.
typedef struct {
  double mean, largest;
  double border, diagonal; // the means across the borders of tiles, and across their diagonals
} TqSteps;

// Tiles start at the origin. With a `tile_size` of 0 there are none.
TqSteps tq_measure_steps(const TqField *field, int32_t tile_size);

// The mean squared difference in level between left and right neighbors, with 0..1 cut into equal
// levels. That is the contrast of their normalized co-occurrence matrix.
double tq_measure_contrast(const TqField *field, int32_t levels);

// How many cells are not finite.
int32_t tq_measure_voids(const TqField *field);

#endif
