#include "base/scalar.h"

#include <math.h>

static const double LN2 = 0.69314718055994530942;

double tq_exp(double x) {
  if (!(x > -700)) return 0;
  if (x > 700) return HUGE_VAL;
  const double doublings = floor(x / LN2 + 0.5);
  const double rest = x - doublings * LN2;
  double sum = 1;
  for (int32_t term = 14; term > 0; term--) sum = 1 + sum * rest / term;
  return ldexp(sum, (int)doublings);
}

double tq_log(double x) {
  int exponent = 0;
  const double mantissa = frexp(x * TQ_SQRT2, &exponent) * TQ_SQRT2; // within [0.707, 1.415]
  const double z = (mantissa - 1) / (mantissa + 1);
  double sum = 0;
  for (int32_t odd = 23; odd > 0; odd -= 2) sum = sum * z * z + 1.0 / odd;
  return 2 * z * sum + (exponent - 1) * LN2;
}

double tq_sin_turns(double turns) {
  double folded = turns - floor(turns + 0.5);
  if (fabs(folded) > 0.25) folded = copysign(0.5, folded) - folded;
  const double angle = 2 * TQ_PI * folded;
  double sum = 1;
  for (int32_t even = 22; even > 0; even -= 2) sum = 1 - sum * angle * angle / (even * (even + 1));
  return angle * sum;
}

double tq_cos_turns(double turns) { return tq_sin_turns(0.25 - fabs(turns - floor(turns + 0.5))); }
