#include "heightmap/samples.h"

#include <float.h>
#include <math.h>

#include "base/scalar.h"

void tq_read_samples(const uint8_t *bytes, TqSamples samples, TqField *out) {
  const int32_t high = samples == TQ_SAMPLES_LITTLE;
  for (int32_t i = 0; i < tq_raster_count(out); i++, bytes += 2) {
    const int32_t word = bytes[high] << 8 | bytes[1 - high];
    if (samples != TQ_SAMPLES_SRTM) {
      out->values[i] = (float)(word / 65535.0);
    } else {
      out->values[i] = word == 0x8000 ? NAN : (float)((word ^ 0x8000) - 0x8000);
    }
  }
}

void tq_write_samples(const TqField *field, TqSamples samples, uint8_t *bytes) {
  const int32_t high = samples == TQ_SAMPLES_LITTLE;
  for (int32_t i = 0; i < tq_raster_count(field); i++, bytes += 2) {
    const int32_t word = (int32_t)floor((double)tq_clampf(field->values[i], 0, 1) * 65535 + 0.5);
    bytes[high] = (uint8_t)(word >> 8);
    bytes[1 - high] = (uint8_t)word;
  }
}

double tq_mean_step_over(const TqField *field, int32_t gap) {
  const int32_t pairs = tq_raster_count(field) - gap;
  double sum = 0;
  for (int32_t i = 0; i < pairs; i++) sum += fabsf(field->values[i + gap] - field->values[i]);
  return sum / tq_max(pairs, 1);
}

void tq_unpack_heights(const TqImage *image, double unit, double base, TqField *out) {
  const uint8_t *pixel = image->bytes;
  for (int32_t i = 0; i < tq_raster_count(out); i++, pixel += 4) {
    const int32_t number = pixel[0] << 16 | pixel[1] << 8 | pixel[2];
    out->values[i] = pixel[3] == 0 ? NAN : (float)(number * unit + base);
  }
}

void tq_rescale_heights(TqField *field, double low, double high) {
  for (int32_t i = 0; i < tq_raster_count(field); i++) {
    const double value = (field->values[i] - low) / (high - low);
    field->values[i] = (float)(fabs(value) > FLT_MAX ? value * INFINITY : value);
  }
}
