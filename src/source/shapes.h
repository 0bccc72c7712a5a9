// Samplers that need no seed: a field laid over the plane, and plain geometry.
#ifndef TQ_SOURCE_SHAPES_H
#define TQ_SOURCE_SHAPES_H

#include "raster/raster.h"
#include "source/sampler.h"

// How to read between a field's cells.
typedef enum { TQ_FILTER_LINEAR, TQ_FILTER_NEAREST, TQ_FILTER_CUBIC } TqFilter;

typedef struct {
  TqSampler sampler;
  const TqField *field;
  TqEdge edge;
  TqFilter filter;
} TqFieldSampler;

typedef struct {
  TqSampler sampler;
  double x, y, dx, dy;
} TqShapeSampler;

TqFieldSampler tq_field_sampler(const TqField *field, TqEdge edge, TqFilter filter);

// The distance from (x, y).
TqShapeSampler tq_distance_sampler(double x, double y);

// A plane that is 0 at (x0, y0) and rises straight toward 1 at (x1, y1), which is another point.
TqShapeSampler tq_ramp_sampler(double x0, double y0, double x1, double y1);

#endif
