// Poisson-disc sampling that gives the same points in any window, away from its rim.
#ifndef TQ_WORLD_SCATTER_H
#define TQ_WORLD_SCATTER_H

#include "world/cells.h"
#include "world/window.h"

// Positions are whole numbers of these steps per cell, so that every window measures alike.
#define TQ_SCATTER_STEPS 64

// Points farther than this many radii from the window's rim are final.
#define TQ_SCATTER_RIM 3

// Steps count from the outer corner of the first cell of the rule's rasters.
typedef struct {
  int32_t x, y;
  int32_t variant; // a hash of 31 bits
} TqSpot;

typedef struct {
  uint64_t seed;
  int32_t radius; // in steps: no two points are closer, nor is one closer to an obstacle
  // Both have the same size, and reach `border` cells beyond the window.
  const TqGrid *regions, *occupied;
  int32_t border;
  int32_t clearance; // free cells between a point and anything occupied; less than the border
  TqCellSet allowed;
  const TqSpot *obstacles;
  int32_t obstacle_count;
} TqScatterRule;

TqStatus tq_scatter(TqContext *context, const TqWindow *window, const TqScatterRule *rule,
                    TqSpot **spots, int32_t *count);

#endif
