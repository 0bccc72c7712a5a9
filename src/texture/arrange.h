// Operations that only move the elements of a raster, and so serve images and fields alike.
#ifndef TQ_TEXTURE_ARRANGE_H
#define TQ_TEXTURE_ARRANGE_H

#include "raster/raster.h"

// The rectangle of out's size at (x, y), of the endless picture that `edge` makes of `in`.
TqStatus tq_raster_window(TqContext *context, TqRaster *out, const TqRaster *in, TqEdge edge,
                          int64_t x, int64_t y);

// Scales to out's size by repeating and dropping elements.
TqStatus tq_raster_resize_nearest(TqContext *context, TqRaster *out, const TqRaster *in);

// Swaps x and y.
void tq_raster_transpose(TqRaster *out, const TqRaster *in);

#endif
