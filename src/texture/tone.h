// Operations in which each element depends only on those at its own position. The rasters of one
// call have one size.
#ifndef TQ_TEXTURE_TONE_H
#define TQ_TEXTURE_TONE_H

#include "raster/raster.h"

#define TQ_MAX_COLORS 256

typedef struct {
  float from_low, from_high; // if they are equal, what lies above them is high and the rest low
  float gamma;
  float to_low, to_high;
} TqLevels;

void tq_field_levels(TqField *out, const TqField *in, TqLevels levels);
void tq_field_multiply(TqField *out, const TqField *a, const TqField *b);

// From `a` where the mask is 0 or less to `b` where it is 1 or more, and exactly so at both ends.
void tq_field_blend(TqField *out, const TqField *a, const TqField *b, const TqField *mask);

// `colors` is one row, and `positions` has a value for each of them that never falls.
void tq_field_gradient_map(TqImage *out, const TqField *in, const TqImage *colors,
                           const TqField *positions);

// Gives each pixel the nearest of the palette's colors, and keeps its alpha.
void tq_image_quantize(TqImage *out, const TqImage *in, const TqImage *palette);

// The z of the unit normal of a surface with these slopes.
void tq_field_uprightness(TqField *out, const TqField *slope_x, const TqField *slope_y);

#endif
