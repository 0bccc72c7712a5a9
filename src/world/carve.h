// Cuts the beds and valleys of rivers into a block's cells.
#ifndef TQ_WORLD_CARVE_H
#define TQ_WORLD_CARVE_H

#include "world/water.h"

typedef struct {
  int32_t region, bank_region; // the second may be 0
  TqCellSet sea;               // keeps its region
  float valley;                // how many cells the slopes take on either side; above 0
} TqRiverStyle;

// The result does not depend on the order of the cells.
TqStatus tq_rivers_carve(TqContext *context, const TqRiverCell *cells, int32_t count,
                         const TqRiverStyle *style, TqField *heights, TqGrid *regions);

// What the nearest water does to each cell. All have one size.
typedef struct {
  const TqField *heights;
  TqField shore;    // the distance from the water's edge: negative in it
  TqField distance; // from the nearest center line, whose level a cell takes so as to drain to it
  TqField level;
  TqField ground; // the height with every valley cut
  float valley;
} TqInfluence;

typedef struct {
  void (*touch)(const TqInfluence *influence, TqRect area, TqRiverCell cell);
} TqCarveKernels;

TQ_DECLARE_KERNELS(TqCarveKernels, tq_carve_kernels);

#endif
