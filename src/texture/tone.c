#include "texture/tone.h"

#include <math.h>

#include "base/scalar.h"
#include "simd/pixels.h"

void tq_field_levels(TqField *out, const TqField *in, TqLevels levels) {
  const double range = (double)levels.from_high - levels.from_low;
  for (int32_t i = 0; i < tq_raster_count(in); i++) {
    const double above = (double)in->values[i] - levels.from_low;
    double t = range == 0 ? above > 0 : above / range;
    t = t > 1 ? 1 : t > 0 ? t : 0;
    if (levels.gamma != 1 && t > 0 && t < 1) t = tq_exp(tq_log(t) / levels.gamma);
    out->values[i] = (float)(levels.to_low * (1 - t) + levels.to_high * t);
  }
}

void tq_field_multiply(TqField *out, const TqField *a, const TqField *b) {
  const int32_t count = tq_raster_count(out);
  for (int32_t i = 0; i < count; i++) out->values[i] = a->values[i] * b->values[i];
}

void tq_field_blend(TqField *out, const TqField *a, const TqField *b, const TqField *mask) {
  for (int32_t i = 0; i < tq_raster_count(out); i++) {
    const float t = mask->values[i], from = a->values[i], to = b->values[i];
    out->values[i] = t >= 1 ? to : t > 0 ? from * (1 - t) + to * t : from;
  }
}

void tq_field_gradient_map(TqImage *out, const TqField *in, const TqImage *colors,
                           const TqField *positions) {
  const int32_t last = colors->width - 1;
  const float *const at = positions->values;
  for (int32_t i = 0; i < tq_raster_count(in); i++) {
    const float value = in->values[i];
    int32_t stop = 0;
    while (stop < last && value >= at[stop + 1]) stop++;
    if (stop == last || !(value > at[stop])) {
      out->pixels[i] = colors->pixels[stop];
      continue;
    }
    const float t = tq_clampf((value - at[stop]) / (at[stop + 1] - at[stop]), 0, 1);
    out->pixels[i] = vpixel_pack(vpixel_mix(vpixel_unpack(colors->pixels[stop]),
                                            vpixel_unpack(colors->pixels[stop + 1]), t));
  }
}

// The weights are a cheap likeness of the eye's.
static int32_t color_distance(const uint8_t *a, const uint8_t *b) {
  const int32_t red = a[0] - b[0], green = a[1] - b[1], blue = a[2] - b[2];
  return 3 * red * red + 4 * green * green + 2 * blue * blue;
}

void tq_image_quantize(TqImage *out, const TqImage *in, const TqImage *palette) {
  const uint32_t alpha = UINT32_C(0xff000000);
  for (int32_t i = 0; i < tq_raster_count(in); i++) {
    int32_t best = 0, least = INT32_MAX;
    for (int32_t color = 0; color < palette->width; color++) {
      const int32_t distance = color_distance(in->bytes + 4 * i, palette->bytes + 4 * color);
      best = distance < least ? color : best;
      least = tq_min(distance, least);
    }
    out->pixels[i] = (palette->pixels[best] & ~alpha) | (in->pixels[i] & alpha);
  }
}

void tq_field_uprightness(TqField *out, const TqField *slope_x, const TqField *slope_y) {
  for (int32_t i = 0; i < tq_raster_count(out); i++) {
    const double x = slope_x->values[i], y = slope_y->values[i];
    out->values[i] = (float)(1 / sqrt(x * x + y * y + 1));
  }
}
