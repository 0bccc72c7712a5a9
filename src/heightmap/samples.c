#include "heightmap/samples.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "base/scalar.h"

enum { SIGN = 0x8000, RANGE = 0x10000 };

static int32_t word_at(const uint8_t *bytes, size_t index, TqByteOrder order) {
  const uint8_t *const pair = bytes + 2 * index;
  return order == TQ_BIG_ENDIAN ? pair[0] << 8 | pair[1] : pair[1] << 8 | pair[0];
}

static int32_t with_sign(int32_t word) { return (word ^ SIGN) - SIGN; }

void tq_read_samples(const uint8_t *bytes, TqByteOrder order, bool is_signed, TqField *out) {
  for (int32_t i = 0; i < tq_raster_count(out); i++) {
    const int32_t word = word_at(bytes, (size_t)i, order);
    out->values[i] = !is_signed     ? (float)(word / 65535.0)
                     : word == SIGN ? NAN
                                    : (float)with_sign(word);
  }
}

void tq_write_samples(const TqField *field, TqByteOrder order, uint8_t *bytes) {
  const int32_t high = order == TQ_LITTLE_ENDIAN;
  for (int32_t i = 0; i < tq_raster_count(field); i++, bytes += 2) {
    const int32_t word = (int32_t)floor((double)tq_clampf(field->values[i], 0, 1) * 65535 + 0.5);
    bytes[high] = (uint8_t)(word >> 8);
    bytes[1 - high] = (uint8_t)word;
  }
}

TqRoughness tq_sample_roughness(const uint8_t *bytes, size_t count, TqByteOrder order, size_t gap) {
  TqRoughness roughness = {.is_one_byte = true};
  int64_t sum = 0;
  for (size_t i = gap; i < count; i++) {
    const int32_t a = word_at(bytes, i - gap, order), b = word_at(bytes, i, order);
    const int32_t step = abs(a - b);
    sum += tq_min(step, RANGE - step);
    roughness.unsigned_leaps += step >= RANGE / 4;
    roughness.signed_leaps +=
        a != SIGN && b != SIGN && abs(with_sign(a) - with_sign(b)) >= RANGE / 4;
    roughness.is_one_byte = roughness.is_one_byte && a >> 8 == b >> 8;
  }
  roughness.mean_step = count > gap ? (double)sum / (double)(count - gap) : 0;
  return roughness;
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
