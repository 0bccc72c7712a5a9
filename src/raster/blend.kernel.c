#include "raster/blend.h"

#include "simd/pixels.h"

static void mix(uint32_t *out, const uint32_t *a, const uint32_t *b, const float *mask,
                int32_t count) {
  for (int32_t i = 0; i < count; i += TQ_LANES) {
    const int32_t n = count - i;
    const vpixel mixed =
        vpixel_mix(vpixel_unpack(vu_load_n(a + i, n)), vpixel_unpack(vu_load_n(b + i, n)),
                   vf_clamp(vf_load_n(mask + i, n), 0, 1));
    vu_store_n(out + i, vpixel_pack(mixed), n);
  }
}

static void over(uint32_t *below, const uint32_t *top, int32_t count) {
  for (int32_t i = 0; i < count; i += TQ_LANES) {
    const int32_t n = count - i;
    vu words = vu_load_n(top + i, n);
    // Both shortcuts give what the arithmetic would.
    if (!vu_any(~vu_equal(words >> 24, vu_all(0)))) continue;
    if (vu_any(~vu_equal(words >> 24, vu_all(255)))) {
      words =
          vpixel_pack(vpixel_over(vpixel_unpack(words), vpixel_unpack(vu_load_n(below + i, n))));
    }
    vu_store_n(below + i, words, n);
  }
}

const TqBlendKernels TQ_KERNEL(tq_blend_kernels) = {mix, over};
