#include "raster/premultiply.h"

#include <string.h>

static void average(uint8_t *out, const TqImage *image, int32_t left, int32_t top, int32_t side) {
  uint32_t sums[4] = {0};
  for (int32_t y = top; y < top + side; y++) {
    const uint8_t *pixel = tq_raster_at(image, left, y);
    for (int32_t x = 0; x < side; x++, pixel += TQ_ELEMENT_SIZE) {
      for (int32_t i = 0; i < 3; i++) sums[i] += (uint32_t)pixel[i] * pixel[3];
      sums[3] += 255U * pixel[3];
    }
  }
  const uint32_t whole = 255U * (uint32_t)(side * side);
  for (int32_t i = 0; i < 4; i++) out[i] = (uint8_t)((sums[i] + whole / 2) / whole);
}

void tq_premultiply(TqImage *out, const TqImage *image, int32_t shrink) {
  if (shrink == 1) memcpy(out->bytes, image->bytes, (size_t)tq_raster_count(out) * TQ_ELEMENT_SIZE);
  for (int32_t y = 0; y < out->height; y++) {
    uint8_t *pixel = tq_raster_at(out, 0, y);
    for (int32_t x = 0; x < out->width; x++, pixel += TQ_ELEMENT_SIZE) {
      if (shrink > 1 || pixel[3] < 255) average(pixel, image, x * shrink, y * shrink, shrink);
    }
  }
}
