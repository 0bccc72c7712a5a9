// Moves floats between lanes, for *.kernel.c.
#ifndef TQ_SIMD_SHUFFLE_H
#define TQ_SIMD_SHUFFLE_H

#include "simd/vector.h"

// 2 * TQ_LANES floats in a row.
typedef struct {
  vf low, high;
} vpair;

// a0, b0, a1, b1, ...
TQ_INLINE vpair vf_zip(vf a, vf b) {
#if defined(TQ_PATH_avx512)
  const vi from = (vi_lanes() >> 1) + ((vi_lanes() & 1) << 4);
  return (vpair){_mm512_permutex2var_ps(a, (__m512i)from, b),
                 _mm512_permutex2var_ps(a, (__m512i)(from + 8), b)};
#elif defined(TQ_PATH_avx2)
  const vf low = _mm256_unpacklo_ps(a, b), high = _mm256_unpackhi_ps(a, b);
  return (vpair){_mm256_permute2f128_ps(low, high, 0x20), _mm256_permute2f128_ps(low, high, 0x31)};
#elif defined(TQ_PATH_sse2)
  return (vpair){_mm_unpacklo_ps(a, b), _mm_unpackhi_ps(a, b)};
#elif defined(TQ_PATH_neon)
  return (vpair){vzip1q_f32(a, b), vzip2q_f32(a, b)};
#else
  return (vpair){a, b};
#endif
}

// a0 + a1, a2 + a3, ..., b0 + b1, ...
TQ_INLINE vf vf_add_pairs(vf a, vf b) {
#if defined(TQ_PATH_avx512)
  const vi even = vi_lanes() * 2;
  return _mm512_permutex2var_ps(a, (__m512i)even, b) +
         _mm512_permutex2var_ps(a, (__m512i)(even + 1), b);
#elif defined(TQ_PATH_avx2)
  return (vf)_mm256_permute4x64_pd((__m256d)_mm256_hadd_ps(a, b), 0xd8);
#elif defined(TQ_PATH_sse2)
  return _mm_shuffle_ps(a, b, 0x88) + _mm_shuffle_ps(a, b, 0xdd);
#elif defined(TQ_PATH_neon)
  return vpaddq_f32(a, b);
#else
  return a + b;
#endif
}

// Reverses the order of the lanes. `condition` is all ones or 0.
TQ_INLINE vf vf_reverse_if(uint32_t condition, vf v) {
#if defined(TQ_PATH_avx512)
  return _mm512_permutexvar_ps((__m512i)((vu)vi_lanes() ^ condition), v);
#elif defined(TQ_PATH_avx2)
  return _mm256_permutevar8x32_ps(v, (__m256i)((vu)vi_lanes() ^ condition));
#elif TQ_LANES == 4
  return vf_select(vu_all(condition), (vf){v[3], v[2], v[1], v[0]}, v);
#else
  (void)condition;
  return v;
#endif
}

// As vf_gather, but faster, for a table of eight.
TQ_INLINE vf vf_look_up(const float table[8], vi indices) {
#if defined(TQ_PATH_avx512)
  return _mm512_permutexvar_ps((__m512i)indices, _mm512_broadcast_f32x8(_mm256_loadu_ps(table)));
#elif defined(TQ_PATH_avx2)
  return _mm256_permutevar8x32_ps(vf_load(table), (__m256i)indices);
#elif defined(TQ_PATH_neon)
  const uint8x16x2_t bytes = {{(uint8x16_t)vf_load(table), (uint8x16_t)vf_load(table + 4)}};
  return (vf)vqtbl2q_u8(bytes, (uint8x16_t)(indices * 0x04040404 + 0x03020100));
#else
  return vf_gather(table, indices);
#endif
}

// Exchanges the rows and columns of a square.
TQ_INLINE void vf_transpose(vf rows[TQ_LANES]) {
  TQ_UNROLL
  for (int32_t done = 1; done < TQ_LANES; done *= 2) {
    vf before[TQ_LANES];
    TQ_UNROLL
    for (int32_t i = 0; i < TQ_LANES; i++) before[i] = rows[i];
    TQ_UNROLL
    for (int32_t i = 0; i + 1 < TQ_LANES; i += 2) {
      const vpair zipped = vf_zip(before[i / 2], before[(i + TQ_LANES) / 2]);
      rows[i] = zipped.low;
      rows[i + 1] = zipped.high;
    }
  }
}

#endif
