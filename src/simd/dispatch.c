#include "simd/dispatch.h"

#include <stddef.h>

const char *const tq_simd_names[] = {"plain", "sse2", "avx2", "avx512", "neon", NULL};

bool tq_simd_available(TqSimd simd) {
  switch (simd) {
#if defined(TQ_HAVE_AVX512)
  case TQ_SIMD_AVX2: return __builtin_cpu_supports("avx2");
  case TQ_SIMD_AVX512:
    return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
           __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl");
  case TQ_SIMD_SSE2:
#elif defined(TQ_HAVE_NEON)
  case TQ_SIMD_NEON:
#endif
  case TQ_SIMD_PLAIN: return true;
  default: return false;
  }
}
