#include "texture/channels.h"

#include "base/scalar.h"

void tq_image_split(const TqImage *image, const TqChannels *channels, bool premultiplied) {
  const int32_t count = tq_raster_count(image);
  for (int32_t channel = 0; channel < channels->count; channel++) {
    float *const values = channels->fields[channel]->values;
    const bool scaled = premultiplied && channel < 3;
    for (int32_t i = 0; i < count; i++) {
      const uint8_t *const rgba = image->bytes + 4 * (ptrdiff_t)i;
      values[i] = (float)(rgba[channel] * (scaled ? rgba[3] : 255)) / (255 * 255);
    }
  }
}

static uint8_t to_byte(float value) { return (uint8_t)(tq_clampf(value, 0, 1) * 255 + 0.5F); }

void tq_image_merge(TqImage *image, const TqChannels *channels, bool premultiplied) {
  const int32_t count = tq_raster_count(image);
  const float *const red = channels->fields[0]->values, *const green = channels->fields[1]->values;
  const float *const blue = channels->fields[2]->values;
  const float *const alphas = channels->count == 4 ? channels->fields[3]->values : NULL;
  uint8_t *rgba = image->bytes;
  for (int32_t i = 0; i < count; i++, rgba += 4) {
    const float alpha = alphas ? alphas[i] : 1;
    const float scale = !premultiplied ? 1 : alpha > 0 ? 1 / alpha : 0;
    rgba[0] = to_byte(red[i] * scale);
    rgba[1] = to_byte(green[i] * scale);
    rgba[2] = to_byte(blue[i] * scale);
    rgba[3] = to_byte(alpha);
  }
}
