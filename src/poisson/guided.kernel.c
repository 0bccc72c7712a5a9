#include "poisson/guided.h"

#include "simd/pixels.h"

static void find_steps(float *steps, const float *guide, const float *own, int32_t gap,
                       int32_t count) {
  for (int32_t i = 0; i < count; i += TQ_LANES) {
    const int32_t n = count - i;
    const vf step = vf_load_n(guide + i + gap, n) - vf_load_n(guide + i, n);
    const vf own_step = vf_load_n(own + i + gap, n) - vf_load_n(own + i, n);
    vf_store_n(steps + i, vf_select(vf_less(vf_abs(step), vf_all(1e15F)), step, own_step), n);
  }
}

static void read_channel(float *levels, const TqImage *image, int32_t channel, bool voids) {
  const int32_t count = tq_raster_count(image);
  for (int32_t i = 0; i < count; i += TQ_LANES) {
    const vu words = vu_load_n(image->pixels + i, count - i);
    vf level = vf_from_int((vi)(words >> 8 * channel & 255U));
    if (voids) level = vf_select(vu_equal(words >> 24, vu_all(0)), vf_all(NAN), level);
    vf_store_n(levels + i, level, count - i);
  }
}

static void write_channel(const float *levels, TqImage *image, int32_t channel) {
  const int32_t count = tq_raster_count(image);
  for (int32_t i = 0; i < count; i += TQ_LANES) {
    const int32_t n = count - i;
    const vu level = (vu)vi_from_float(vf_clamp(vf_load_n(levels + i, n) + 0.5F, 0, 255));
    const vu others = vu_load_n(image->pixels + i, n) & ~(255U << 8 * channel);
    vu_store_n(image->pixels + i, others | level << 8 * channel, n);
  }
}

const TqGuideKernels TQ_KERNEL(tq_guide_kernels) = {find_steps, read_channel, write_channel};
