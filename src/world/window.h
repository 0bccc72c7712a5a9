// A rectangle of the endless world, and the chance of something appearing in each of its cells.
#ifndef TQ_WORLD_WINDOW_H
#define TQ_WORLD_WINDOW_H

#include "raster/raster.h"

typedef struct {
  int64_t x, y;
  int32_t width, height;
  const TqField *density; // of the window's size, or NULL
  float constant_density;
} TqWindow;

static inline float tq_window_density(const TqWindow *window, int32_t x, int32_t y) {
  return window->density ? window->density->values[y * window->width + x]
                         : window->constant_density;
}

#endif
