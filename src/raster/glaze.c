#include "raster/glaze.h"

// The least alpha with which some color moves a channel from one level to another.
static int32_t alpha_needed(int32_t from, int32_t to) {
  const int32_t distance = to > from ? to - from : from - to, room = to > from ? 255 - from : from;
  return distance == 0 ? 0 : (255 * distance + room - 1) / room;
}

void tq_find_glaze(TqImage *glaze, const TqImage *under, const TqImage *wanted) {
  for (ptrdiff_t i = 0; i < tq_raster_count(glaze); i++) {
    const uint8_t *const from = under->bytes + TQ_ELEMENT_SIZE * i;
    const uint8_t *const to = wanted->bytes + TQ_ELEMENT_SIZE * i;
    uint8_t *const out = glaze->bytes + TQ_ELEMENT_SIZE * i;
    int32_t alpha = 0;
    for (int c = 0; c < 3 && from[3] == 255; c++)
      alpha = tq_max(alpha, alpha_needed(from[c], to[c]));
    glaze->pixels[i] = 0;
    for (int c = 0; c < 3 && alpha > 0; c++) {
      out[c] = (uint8_t)((255 * to[c] - (255 - alpha) * from[c] + alpha / 2) / alpha);
    }
    out[3] = (uint8_t)alpha;
  }
}
