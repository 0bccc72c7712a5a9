// Makes and wears down heightmaps. Fields are finite.
#ifndef TQ_EROSION_EROSION_H
#define TQ_EROSION_EROSION_H

#include "raster/raster.h"

typedef struct {
  int32_t steps;
  float amplitude, gain; // the most that the first step moves a cell, and the factor to the next
  uint64_t seed;
} TqDisplacement;

// Each step puts a cell midway between all neighbors, and moves it up or down. A side of n cells
// has (n - 1) * 2^steps + 1 in `out`.
void tq_displace_midpoints(const TqField *field, TqDisplacement displacement, TqField *out);

// One step in which running water lowers each cell toward the next one downstream.
TqStatus tq_erode_by_water(TqContext *context, TqField *field, float strength, uint64_t seed);

// One step in which ground slides down wherever it is steeper than `slope`. None is lost.
TqStatus tq_erode_by_sliding(TqContext *context, TqField *field, float slope);

#endif
