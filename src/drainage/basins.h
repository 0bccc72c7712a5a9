// Where water collects on a field, and where it spills. It moves between the four neighbors of a
// cell and leaves at the border.
//
// A basin is all that runs down to one pit; basin 0 is all that runs to the border. The lowest ways
// out form a minimum spanning tree of the basins, which Boruvka's method finds in linear time.
#ifndef TQ_DRAINAGE_BASINS_H
#define TQ_DRAINAGE_BASINS_H

#include "raster/raster.h"

typedef struct {
  int32_t from, to; // the cells on this side and the far side of the way out
  int32_t lake;     // the basin over whose way out this one's water stands
  float level;      // of that water
} TqBasin;

typedef struct {
  int32_t *receivers; // of each cell: a neighbor to run to, or itself in a pit and on the border
  int32_t *labels;    // of each cell: its basin
  TqBasin *basins;
  int32_t count;
} TqBasins;

// How water picks its way. The levels at which it stands do not depend on this.
typedef struct {
  uint32_t seed;
  // Over a flat it wanders, and every cell is a pit. Otherwise it runs north and west: quicker.
  bool wanders;
} TqDescent;

typedef struct {
  // Sets the receivers of the inner cells of a row. Of two ways down, it picks one by chance in
  // proportion to their drops, so that on average water follows the slope and not the axes.
  void (*descend)(const TqField *field, int32_t y, TqDescent descent, int32_t *receivers);
} TqDescentKernels;

TQ_DECLARE_KERNELS(TqDescentKernels, tq_descent_kernels);

// The field is finite.
TqStatus tq_basins_find(TqContext *context, const TqField *field, TqDescent descent,
                        TqBasins *basins);

// The surface of a cell, or of the water over it.
static inline float tq_water_level(const TqBasins *basins, const TqField *field, int32_t cell) {
  const float level = basins->basins[basins->labels[cell]].level;
  return level > field->values[cell] ? level : field->values[cell];
}

#endif
