// A round brush that wraps around the image's edges.
#ifndef TQ_TEXTURE_STROKE_H
#define TQ_TEXTURE_STROKE_H

#include "raster/raster.h"

#define TQ_MAX_STROKE_POINTS 256

// In pixels. The center of the first pixel is (0, 0).
typedef struct {
  double x, y, radius;
} TqBrushPoint;

// Lays the color over the image along the points, with smooth edges. One point makes a dot.
TqStatus tq_image_stroke(TqContext *context, TqImage *image, const TqBrushPoint *points,
                         int32_t count, uint32_t color);

#endif
