#include "texture/filter.h"

#include "simd/vector.h"

enum { ROWS = TQ_BLUR_ROWS };

static void weigh(float *out, const float *const *rows, const float *weights, int32_t terms,
                  float offset, int32_t count) {
  for (int32_t x = 0; x < count; x += TQ_LANES) {
    vf sum = vf_all(offset);
    for (int32_t i = 0; i < terms; i++) sum += weights[i] * vf_load_n(rows[i] + x, count - x);
    vf_store_n(out + x, sum, count - x);
  }
}

// Neighboring outputs need the same rows one step apart, so two windows of them slide outward
// through the registers, and each row is loaded once.
TQ_INLINE void blur_column(float *const *out, const float *const *rows, const float *weights,
                           int32_t radius, int32_t x, int32_t n) {
  vf sums[ROWS], above[ROWS], below[ROWS];
  TQ_UNROLL
  for (int32_t i = 0; i < ROWS; i++) {
    above[i] = below[i] = vf_load_n(rows[i] + x, n);
    sums[i] = weights[0] * above[i];
  }
  TQ_UNROLL
  for (int32_t step = 1; step <= radius; step++) {
    TQ_UNROLL
    for (int32_t i = 1; i < ROWS; i++) {
      above[ROWS - i] = above[ROWS - i - 1];
      below[i - 1] = below[i];
    }
    above[0] = vf_load_n(rows[-step] + x, n);
    below[ROWS - 1] = vf_load_n(rows[ROWS - 1 + step] + x, n);
    TQ_UNROLL
    for (int32_t i = 0; i < ROWS; i++) sums[i] += weights[step] * (above[i] + below[i]);
  }
  TQ_UNROLL
  for (int32_t i = 0; i < ROWS; i++) vf_store_n(out[i] + x, sums[i], n);
}

static void blur_down(float *const *out, const float *const *rows, const float *weights,
                      int32_t radius, int32_t count) {
  int32_t x = 0;
  for (; x + TQ_LANES <= count; x += TQ_LANES) blur_column(out, rows, weights, radius, x, TQ_LANES);
  if (x < count) blur_column(out, rows, weights, radius, x, count - x);
}

static void blur_across(float *out, const float *row, const float *weights, int32_t radius,
                        int32_t count) {
  for (int32_t x = 0; x < count; x += ROWS * TQ_LANES) {
    vf sums[ROWS];
    TQ_UNROLL
    for (int32_t i = 0; i < ROWS; i++) {
      sums[i] = weights[0] * vf_load(row + x + i * TQ_LANES);
    }
    for (int32_t step = 1; step <= radius; step++) {
      TQ_UNROLL
      for (int32_t i = 0; i < ROWS; i++) {
        const float *const center = row + x + i * TQ_LANES;
        sums[i] += weights[step] * (vf_load(center - step) + vf_load(center + step));
      }
    }
    TQ_UNROLL
    for (int32_t i = 0; i < ROWS; i++) {
      const int32_t at = x + i * TQ_LANES;
      if (at < count) vf_store_n(out + at, sums[i], count - at);
    }
  }
}

const TqFilterKernels TQ_KERNEL(tq_filter_kernels) = {weigh, blur_down, blur_across};
