// Images, fields and grids. All have 4-byte elements in tight rows, so code that only moves
// elements serves all three.
#ifndef TQ_RASTER_RASTER_H
#define TQ_RASTER_RASTER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/context.h"
#include "base/scalar.h"

// Bits, so that a function can accept several.
typedef enum { TQ_IMAGE = 1, TQ_FIELD = 2, TQ_GRID = 4 } TqRasterKind;
#define TQ_ANY_RASTER (TQ_IMAGE | TQ_FIELD | TQ_GRID)

#define TQ_ELEMENT_SIZE 4

typedef struct {
  TqRasterKind kind;
  int32_t width, height; // at least 1, and within base/limits.h
  union {
    uint8_t *bytes; // an image's are r, g, b, a with straight alpha
    uint32_t *pixels;
    float *values;
    int32_t *cells;
  };
} TqRaster;

typedef TqRaster TqImage;
typedef TqRaster TqField;
typedef TqRaster TqGrid;

typedef struct {
  int32_t x, y, width, height;
} TqRect;

static inline int32_t tq_raster_count(const TqRaster *raster) {
  return raster->width * raster->height;
}

static inline ptrdiff_t tq_raster_index(const TqRaster *raster, int32_t x, int32_t y) {
  return (ptrdiff_t)y * raster->width + x;
}

static inline uint8_t *tq_raster_at(const TqRaster *raster, int32_t x, int32_t y) {
  return raster->bytes + tq_raster_index(raster, x, y) * TQ_ELEMENT_SIZE;
}

static inline bool tq_raster_contains(const TqRaster *raster, int64_t x, int64_t y) {
  return x >= 0 && y >= 0 && x < raster->width && y < raster->height;
}

// What lies beyond a raster's border.
typedef enum { TQ_EDGE_MIRROR, TQ_EDGE_REPEAT, TQ_EDGE_CLAMP } TqEdge;

// Ends in NULL.
extern const char *const tq_edge_names[];

// Where a position that may lie beyond the border is read.
static inline int32_t tq_edge_index(TqEdge edge, int64_t at, int32_t size) {
  if (at >= 0 && at < size) return (int32_t)at;
  if (edge == TQ_EDGE_REPEAT) return tq_wrap(at, size);
  if (edge == TQ_EDGE_CLAMP || size == 1) return at < 0 ? 0 : size - 1;
  // The border cell is not doubled, which would leave a flat line.
  const int32_t there_and_back = tq_wrap(at, 2 * size - 2);
  return tq_min(there_and_back, 2 * size - 2 - there_and_back);
}

bool tq_raster_size_allowed(int64_t width, int64_t height);

// An uninitialized raster in the context's scratch memory.
TqStatus tq_raster_scratch(TqContext *context, TqRasterKind kind, int32_t width, int32_t height,
                           TqRaster *raster);

// The part of `rect` that lies on the raster. Its width and height are 0 if none does.
TqRect tq_raster_clip(const TqRaster *raster, TqRect rect);

// Both clip to the target. Pasting a raster onto itself is allowed.
void tq_raster_fill(TqRaster *target, TqRect rect, const uint8_t element[TQ_ELEMENT_SIZE]);
void tq_raster_paste(TqRaster *target, const TqRaster *source, int32_t x, int32_t y);

// The least and greatest value that is not NaN; infinity and its negative if there is none.
void tq_field_range(const TqField *field, float *low, float *high);

#endif
