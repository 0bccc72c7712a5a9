// The courses of rivers and the outlines of lakes.
#ifndef TQ_WORLD_WATER_H
#define TQ_WORLD_WATER_H

#include <math.h>

#include "path/moves.h"
#include "world/flow.h"

// A point on a river's center line. Rounded, each is a 4-neighbor of the one before.
typedef struct {
  float x, y, radius, level;
} TqRiverPoint;

static inline float tq_nearest_cell(float coordinate) { return floorf(coordinate + 0.5F); }

typedef struct {
  const TqFlowNode *nodes;
  const TqGrid *xs, *ys;
  int32_t spacing, threshold;
  float max_width;
} TqRivers;

// The most points from one node to the next.
#define TQ_MAX_RIVER_POINTS(spacing) (8 * (spacing))

// Traces the river from a node to the next, relative to the first. Returns the number of points.
int32_t tq_river_trace(const TqRivers *rivers, int32_t node, uint64_t hash, TqRiverPoint *points);

// Floods from the middle of `heights`, lowest cell first, until `area` cells are under water or
// the water nears the border. Sets those cells of `lake`, which has the same size, to 1.
TqStatus tq_lake_flood(TqContext *context, const TqField *heights, int32_t area, TqField *lake);

#endif
