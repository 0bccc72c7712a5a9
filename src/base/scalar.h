// Scalar arithmetic that gives the same bits everywhere. Of libm, the core may use only what IEEE
// 754 fixes exactly (sqrt, floor, fabs, ldexp and the like); the rest differs between platforms.
#ifndef TQ_BASE_SCALAR_H
#define TQ_BASE_SCALAR_H

#include <stdint.h>

#define TQ_PI 3.14159265358979323846
#define TQ_SQRT2 1.41421356237309504880
#define TQ_SQRT3 1.73205080756887729353

static inline int32_t tq_min(int32_t a, int32_t b) { return a < b ? a : b; }
static inline int32_t tq_max(int32_t a, int32_t b) { return a > b ? a : b; }
static inline int32_t tq_clamp(int32_t v, int32_t low, int32_t high) {
  return tq_min(tq_max(v, low), high);
}

// These return their second argument for a NaN, so tq_clampf turns a NaN into `low`.
static inline float tq_minf(float a, float b) { return a < b ? a : b; }
static inline float tq_maxf(float a, float b) { return a > b ? a : b; }
static inline float tq_clampf(float v, float low, float high) {
  return tq_minf(tq_maxf(v, low), high);
}

static inline float tq_lerpf(float a, float b, float t) { return a + (b - a) * t; }

// The position of the lowest bit that is set. There is one.
static inline int32_t tq_lowest_bit(uint64_t bits) {
#ifdef __GNUC__
  return __builtin_ctzll(bits);
#else
  int32_t position = 0;
  while (!(bits >> position & 1)) position++;
  return position;
#endif
}

// Division that rounds down, and its remainder in [0, divisor). The divisor is positive.
static inline int64_t tq_floor_div(int64_t v, int64_t divisor) {
  return v / divisor - (v % divisor < 0);
}
static inline int32_t tq_wrap(int64_t v, int32_t divisor) {
  return (int32_t)(v - tq_floor_div(v, divisor) * divisor);
}

// Each is within a few units in the last place. Angles are in turns: 1 is a full circle.
double tq_exp(double x);
double tq_log(double x); // x is positive and finite
double tq_sin_turns(double turns);
double tq_cos_turns(double turns);

#endif
