// Draws many small images, in order, onto a large one.
#ifndef TQ_TILES_STAMP_H
#define TQ_TILES_STAMP_H

#include "raster/raster.h"

// As in Tiled, the diagonal flip comes first.
typedef enum { TQ_FLIP_HORIZONTAL = 1, TQ_FLIP_VERTICAL = 2, TQ_FLIP_DIAGONAL = 4 } TqFlip;

typedef struct {
  const TqImage *image; // not the target
  int32_t x, y, flips;
} TqStamp;

typedef struct {
  TqStamp *stamps;
  int32_t count;
} TqStampList;

TqStatus tq_draw_stamps(TqContext *context, TqImage *target, TqStampList list);

// The same on a transparent ground. The target may be uninitialized: the thread that draws a part
// also clears it, and so the threads share the cost of touching new memory.
TqStatus tq_draw_stamps_anew(TqContext *context, TqImage *target, TqStampList list);

// Copies a raster to (x, y) with its outermost elements repeated `border` times around it.
void tq_paste_extruded(TqRaster *target, const TqRaster *source, int32_t x, int32_t y,
                       int32_t border);

#endif
