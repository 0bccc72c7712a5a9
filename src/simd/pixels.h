// Vectors of RGBA8 pixels as float channels, for *.kernel.c.
#ifndef TQ_SIMD_PIXELS_H
#define TQ_SIMD_PIXELS_H

#include "simd/vector.h"

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "pixels are read as little-endian words"
#endif

// Straight alpha, each channel in 0..255.
typedef struct {
  vf r, g, b, a;
} vpixel;

TQ_INLINE vpixel vpixel_unpack(vu words) {
  return (vpixel){vf_from_int((vi)(words & 255U)), vf_from_int((vi)(words >> 8 & 255U)),
                  vf_from_int((vi)(words >> 16 & 255U)), vf_from_int((vi)(words >> 24))};
}

// Rounds to nearest. The channels must be within 0..255.
TQ_INLINE vu vpixel_pack(vpixel p) {
  return (vu)vi_from_float(p.r + 0.5F) | (vu)vi_from_float(p.g + 0.5F) << 8 |
         (vu)vi_from_float(p.b + 0.5F) << 16 | (vu)vi_from_float(p.a + 0.5F) << 24;
}

// The sum of two pixels that contribute the given amounts of alpha. Color follows those amounts,
// so a transparent pixel's color never shows. Where both are zero the color is a's.
TQ_INLINE vpixel vpixel_sum(vpixel a, vf a_alpha, vpixel b, vf b_alpha) {
  const vf alpha = a_alpha + b_alpha;
  const vf t = b_alpha / vf_max(alpha, vf_all(1e-30F));
  return (vpixel){vf_lerp(a.r, b.r, t), vf_lerp(a.g, b.g, t), vf_lerp(a.b, b.b, t), alpha};
}

// From `a` at 0 to `b` at 1.
TQ_INLINE vpixel vpixel_mix(vpixel a, vpixel b, vf t) {
  return vpixel_sum(a, a.a * (1.0F - t), b, b.a * t);
}

TQ_INLINE vpixel vpixel_over(vpixel top, vpixel below) {
  return vpixel_sum(below, below.a * (255.0F - top.a) * (1.0F / 255), top, top.a);
}

#endif
