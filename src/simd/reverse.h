// Reverses the order of a vector's lanes, for *.kernel.c.
#ifndef TQ_SIMD_REVERSE_H
#define TQ_SIMD_REVERSE_H

#include "simd/vector.h"

// `condition` is all ones or 0.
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

#endif
