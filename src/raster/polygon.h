#ifndef TQ_RASTER_POLYGON_H
#define TQ_RASTER_POLYGON_H

#include "raster/raster.h"

// Lays a polygon with smooth edges over the image, by the even-odd rule. `corners` holds x and y in
// turn, all finite; pixel (0, 0) covers the square from (0, 0) to (1, 1).
TqStatus tq_image_polygon(TqContext *context, TqImage *image, const double *corners, int32_t count,
                          const uint8_t rgba[4]);

#endif
