// Vectors of TQ_LANES floats (vf), signed (vi) and unsigned (vu) 32-bit integers, for *.kernel.c.
//
// Arithmetic, shifts and bit operators are C's own, and take a scalar on either side. On the plain
// path the types are the scalars themselves, so a kernel is also ordinary C11. Every path gives the
// same bits as long as a kernel never combines lanes in an order that depends on TQ_LANES.
#ifndef TQ_SIMD_VECTOR_H
#define TQ_SIMD_VECTOR_H

#include <math.h>
#include <stdint.h>
#include <string.h>

// X86(f) names the intrinsic `f` at this path's width.
#if defined(TQ_PATH_avx512)
#include <immintrin.h>
#define TQ_LANES 16
#define TQ_KERNEL(name) name##_avx512
#define X86(name) _mm512_##name
#elif defined(TQ_PATH_avx2)
#include <immintrin.h>
#define TQ_LANES 8
#define TQ_KERNEL(name) name##_avx2
#define X86(name) _mm256_##name
#elif defined(TQ_PATH_sse2)
#include <emmintrin.h>
#define TQ_LANES 4
#define TQ_KERNEL(name) name##_sse2
#define X86(name) _mm_##name
#elif defined(TQ_PATH_neon)
#include <arm_neon.h>
#define TQ_LANES 4
#define TQ_KERNEL(name) name##_neon
#else
#define TQ_LANES 1
#define TQ_KERNEL(name) name##_plain
#endif

#ifdef __GNUC__
#define TQ_INLINE static inline __attribute__((always_inline, unused))
#else
#define TQ_INLINE static inline
#endif

// Before a short loop of constant length, so that the array it walks can live in registers.
#ifdef __GNUC__
#define TQ_UNROLL _Pragma("GCC unroll 16")
#else
#define TQ_UNROLL
#endif

#if TQ_LANES > 1
#define TQ_VECTOR_OF(type) type __attribute__((vector_size(TQ_LANES * sizeof(type))))
#define TQ_CONVERT(value, type) __builtin_convertvector(value, type)
#define TQ_MASK(comparison) ((vu)(comparison))
#else
#define TQ_VECTOR_OF(type) type
#define TQ_CONVERT(value, type) ((type)(value))
#define TQ_MASK(comparison) (0U - (vu)(comparison))
#endif

typedef TQ_VECTOR_OF(float) vf;
typedef TQ_VECTOR_OF(int32_t) vi;
typedef TQ_VECTOR_OF(uint32_t) vu;
typedef TQ_VECTOR_OF(double) vd; // two registers wide, so no function takes or returns one

// Loads and stores need no alignment. The `_n` forms touch only the first min(n, TQ_LANES) items,
// and load zeros for the rest.

TQ_INLINE vu vu_load(const void *from) {
  vu v;
  memcpy(&v, from, sizeof v);
  return v;
}

TQ_INLINE void vu_store(void *to, vu v) { memcpy(to, &v, sizeof v); }

TQ_INLINE vu vu_load_n(const void *from, int64_t n) {
  if (n >= TQ_LANES) return vu_load(from);
#ifdef TQ_PATH_avx512
  return (vu)_mm512_maskz_loadu_epi32((__mmask16)((1U << n) - 1), from);
#else
  uint32_t lanes[TQ_LANES] = {0};
  return vu_load(memcpy(lanes, from, (size_t)n * sizeof lanes[0]));
#endif
}

TQ_INLINE void vu_store_n(void *to, vu v, int64_t n) {
  if (n >= TQ_LANES) {
    vu_store(to, v);
    return;
  }
#ifdef TQ_PATH_avx512
  _mm512_mask_storeu_epi32(to, (__mmask16)((1U << n) - 1), (__m512i)v);
#else
  uint32_t lanes[TQ_LANES];
  vu_store(lanes, v);
  memcpy(to, lanes, (size_t)n * sizeof lanes[0]);
#endif
}

TQ_INLINE vu vf_bits(vf v) { return vu_load(&v); }

TQ_INLINE vf vf_from_bits(vu bits) {
  vf v;
  memcpy(&v, &bits, sizeof v);
  return v;
}

TQ_INLINE vf vf_load(const float *from) { return vf_from_bits(vu_load(from)); }
TQ_INLINE vf vf_load_n(const float *from, int64_t n) { return vf_from_bits(vu_load_n(from, n)); }
TQ_INLINE void vf_store(float *to, vf v) { vu_store(to, vf_bits(v)); }
TQ_INLINE void vf_store_n(float *to, vf v, int64_t n) { vu_store_n(to, vf_bits(v), n); }

TQ_INLINE vf vf_all(float value) { return value - (vf){0}; }
TQ_INLINE vu vu_all(uint32_t value) { return value + (vu){0}; }

// 0, 1, 2, ...
TQ_INLINE vi vi_lanes(void) {
  static const int32_t counting[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  return (vi)vu_load(counting);
}

TQ_INLINE vf vf_from_int(vi v) { return TQ_CONVERT(v, vf); }

// Rounds toward zero. The value must fit: paths disagree about NaN and overflow.
TQ_INLINE vi vi_from_float(vf v) { return TQ_CONVERT(v, vi); }

// A mask has all ones in the lanes where the comparison holds.
TQ_INLINE vu vf_less(vf a, vf b) { return TQ_MASK(a < b); }
TQ_INLINE vu vf_at_most(vf a, vf b) { return TQ_MASK(a <= b); }
TQ_INLINE vu vf_equal(vf a, vf b) { return TQ_MASK(a == b); }
TQ_INLINE vu vi_less(vi a, vi b) { return TQ_MASK(a < b); }
TQ_INLINE vu vu_equal(vu a, vu b) { return TQ_MASK(a == b); }

TQ_INLINE vu vu_select(vu mask, vu yes, vu no) { return (mask & yes) | (~mask & no); }
TQ_INLINE vf vf_select(vu mask, vf yes, vf no) {
  return vf_from_bits(vu_select(mask, vf_bits(yes), vf_bits(no)));
}

TQ_INLINE int vu_any(vu mask) {
#if defined(TQ_PATH_avx512)
  return _mm512_movepi32_mask((__m512i)mask) != 0;
#elif defined(X86)
  return X86(movemask_ps)(vf_from_bits(mask)) != 0;
#elif defined(TQ_PATH_neon)
  return vmaxvq_u32(mask) != 0;
#else
  return mask != 0;
#endif
}

// As tq_minf and tq_maxf: a NaN gives `b`.
#ifdef X86
TQ_INLINE vf vf_min(vf a, vf b) { return X86(min_ps)(a, b); }
TQ_INLINE vf vf_max(vf a, vf b) { return X86(max_ps)(a, b); }
#else
TQ_INLINE vf vf_min(vf a, vf b) { return vf_select(vf_less(a, b), a, b); }
TQ_INLINE vf vf_max(vf a, vf b) { return vf_select(vf_less(b, a), a, b); }
#endif

TQ_INLINE vf vf_clamp(vf v, float low, float high) {
  return vf_min(vf_max(v, vf_all(low)), vf_all(high));
}

TQ_INLINE vf vf_abs(vf v) { return vf_from_bits(vf_bits(v) & 0x7fffffffU); }
TQ_INLINE vf vf_lerp(vf a, vf b, vf t) { return a + (b - a) * t; }

TQ_INLINE vf vf_sqrt(vf v) {
#if defined(X86)
  return X86(sqrt_ps)(v);
#elif defined(TQ_PATH_neon)
  return vsqrtq_f32(v);
#else
  return sqrtf(v);
#endif
}

// The value must fit an int32_t.
TQ_INLINE vi vi_floor(vf v) {
  const vi truncated = vi_from_float(v);
  return truncated + (vi)vf_less(v, vf_from_int(truncated));
}

// The 32-bit items of `table` at `indices`.
TQ_INLINE vu vu_gather(const void *table, vi indices) {
  int32_t at[TQ_LANES];
  uint32_t items[TQ_LANES];
  vu_store(at, (vu)indices);
  for (int32_t lane = 0; lane < TQ_LANES; lane++) {
    memcpy(&items[lane], (const uint32_t *)table + at[lane], sizeof items[0]);
  }
  return vu_load(items);
}

TQ_INLINE vf vf_gather(const float *table, vi indices) {
  return vf_from_bits(vu_gather(table, indices));
}

#endif
