// What is done to a map's picture from values at its cells: coloring it, and raising its ground.
#ifndef TQ_TILES_SHADE_H
#define TQ_TILES_SHADE_H

#include "raster/raster.h"

#define TQ_SHADE_FIELDS 6

// The pixel (x, y) lies at (origin + x * across + y * down) / unit along one axis of a field. Whole
// numbers keep the result the same wherever the picture starts.
typedef struct {
  int64_t origin, across, down, unit;
} TqPixelAxis;

typedef struct {
  TqPixelAxis u, v;
} TqPixelMapping;

// Multiplies red, green and blue by the first three fields, and adds the others, where 1 is white.
// The fields have one size, at least 2x2, and are read bilinearly.
void tq_shade_picture(const TqContext *context, TqImage *picture, const TqPixelMapping *mapping,
                      const TqField *const fields[TQ_SHADE_FIELDS]);

typedef struct {
  const TqImage *flat;
  TqPixelMapping mapping; // of the flat picture
  const TqField *lifts;   // in pixels, at least 2x2
  int32_t drop;           // added to a row of `flat` to give the row of `out` at a lift of 0
  int32_t floor;          // the lift down to which the front sides are filled
} TqRaising;

// Moves each pixel of an isometric picture up by its lift, onto a transparent `out` of the same
// width. Stretched ground is filled in, and hidden ground left out.
void tq_raise_picture(const TqContext *context, TqImage *out, const TqRaising *raising);

typedef struct {
  void (*shade_row)(TqImage *picture, int32_t y, const TqPixelMapping *mapping,
                    const TqField *const *fields);
  // The lifts, in whole pixels, along one row of the flat picture.
  void (*find_lifts)(int32_t *out, TqRect row, const TqPixelMapping *mapping, const TqField *lifts);
} TqShadeKernels;

TQ_DECLARE_KERNELS(TqShadeKernels, tq_shade_kernels);

#endif
