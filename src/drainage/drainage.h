// Rivers and lakes of a finite field. Fields are finite, and those of one call have one size.
#ifndef TQ_DRAINAGE_DRAINAGE_H
#define TQ_DRAINAGE_DRAINAGE_H

#include "drainage/basins.h"

// A way from every cell to the border, which runs uphill only from a pit to its way out.
typedef struct {
  TqBasins basins; // whose receivers now lead out of the pits
  int32_t *order;  // of the cells, each before its receiver
  int32_t *areas;  // of each cell: how many cells drain through it, itself included
} TqNetwork;

// The first finds the receivers, and the second the order and areas that follow from them.
TqStatus tq_network_route(TqContext *context, const TqField *field, uint64_t seed,
                          TqNetwork *network);
TqStatus tq_network_accumulate(TqContext *context, const TqField *field, TqNetwork *network);

// Each cell's area in the network.
TqStatus tq_drainage_flow(TqContext *context, const TqField *field, TqField *out);

// Raises each depression to the level at which it spills.
TqStatus tq_drainage_fill(TqContext *context, const TqField *field, TqField *out);

// 1 in the lakes that have at least this many cells and are at least this deep somewhere, else 0.
TqStatus tq_drainage_lakes(TqContext *context, const TqField *field, int32_t area, float depth,
                           TqField *out);

// The part of all cells that lies under water.
TqStatus tq_drainage_flood(TqContext *context, const TqField *field, double *flood);

#endif
