// Vectors of complex numbers, for *.kernel.c.
#ifndef TQ_SIMD_COMPLEX_H
#define TQ_SIMD_COMPLEX_H

#include "simd/vector.h"

typedef struct {
  vf re, im;
} vc;

TQ_INLINE vc vc_zero(void) { return (vc){vf_all(0), vf_all(0)}; }
TQ_INLINE vc vc_add(vc a, vc b) { return (vc){a.re + b.re, a.im + b.im}; }
TQ_INLINE vc vc_subtract(vc a, vc b) { return (vc){a.re - b.re, a.im - b.im}; }
TQ_INLINE vc vc_scale(vc a, float factor) { return (vc){a.re * factor, a.im * factor}; }

// a + ib and a - ib.
TQ_INLINE vc vc_add_i(vc a, vc b) { return (vc){a.re - b.im, a.im + b.re}; }
TQ_INLINE vc vc_subtract_i(vc a, vc b) { return (vc){a.re + b.im, a.im - b.re}; }

#endif
