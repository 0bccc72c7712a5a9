#include "raster/blend.h"

#include "simd/pixels.h"

// One channel of two pixels, mixed where it lies in the word: a power of two changes no rounding.
TQ_INLINE vu mix_channel(vu a, vu b, vf t, uint32_t unit) {
  const vi from = (vi)(a & 255 * unit), rise = (vi)(b & 255 * unit) - from;
  const vf mixed = vf_from_int(from) + vf_from_int(rise) * t;
  return (vu)vi_from_float(mixed + 0.5F * (float)unit) & 255 * unit;
}

TQ_INLINE vu mix_some(vu a, vu b, vf mask) {
  const vf t = vf_clamp(mask, 0, 1);
  if (vu_any(~vu_equal((a & b) >> 24, vu_all(255)))) {
    return vpixel_pack(vpixel_mix(vpixel_unpack(a), vpixel_unpack(b), t));
  }
  // Opaque pixels get the same bits with less work.
  const vf share = 255.0F * t / (255.0F * (1.0F - t) + 255.0F * t);
  return mix_channel(a, b, share, 1) | mix_channel(a, b, share, 1 << 8) |
         mix_channel(a, b, share, 1 << 16) | 255U << 24;
}

static void mix(uint32_t *out, const uint32_t *a, const uint32_t *b, const float *mask,
                int32_t count) {
  int32_t i = 0;
  for (; i + TQ_LANES <= count; i += TQ_LANES) {
    vu_store(out + i, mix_some(vu_load(a + i), vu_load(b + i), vf_load(mask + i)));
  }
  const int32_t n = count - i;
  if (n > 0)
    vu_store_n(out + i, mix_some(vu_load_n(a + i, n), vu_load_n(b + i, n), vf_load_n(mask + i, n)),
               n);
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
