// Where two patches meet in a quarter of a tile. A seam runs from the tile's corner, which is the
// quarter's top left here, to the tile's middle.
#ifndef TQ_TERRAIN_SEAMS_H
#define TQ_TERRAIN_SEAMS_H

#include "base/heap.h"
#include "raster/raster.h"

typedef struct {
  int32_t width, height; // they differ by 1 at the most
  float *differences;    // between the two patches, for each pixel; the caller fills this in
  bool *is_upper;        // the result: whether each pixel is from the patch of the top edge
  // Scratch memory.
  float *costs, *sums;
  int32_t *path;
  TqHeap heap;
} TqQuarter;

// Makes room for quarters of up to `side` by `side`.
TqStatus tq_quarter_prepare(TqContext *context, int32_t side, TqQuarter *quarter);

// The path of least squared difference that takes one step for each row (Efros and Freeman, 2001).
void tq_least_difference_seam(TqQuarter *quarter);

// The minimum cut (Kwatra and others, 2003), which may wind in any direction.
void tq_graph_cut_seam(TqQuarter *quarter);

#endif
