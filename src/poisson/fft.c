#include "poisson/fft.h"

#include "base/scalar.h"

TqComplex *tq_roots_of_unity(TqContext *context, int32_t order, int32_t count) {
  TqComplex *const roots = TQ_NEW(context, TqComplex, count);
  // Repeated turning in doubles drifts far less than a float can show.
  const double turn_re = tq_cos_turns(1.0 / order), turn_im = -tq_sin_turns(1.0 / order);
  double re = 1, im = 0;
  for (int32_t i = 0; roots && i < count; i++) {
    roots[i] = (TqComplex){(float)re, (float)im};
    const double next_re = re * turn_re - im * turn_im;
    im = re * turn_im + im * turn_re;
    re = next_re;
  }
  return roots;
}

void *tq_fft_buffer(TqContext *context, const TqFft *fft) {
  return TQ_NEW(context, TqComplex, (size_t)fft->size * TQ_MAX_LANES);
}

// False if a factor is too large for a pass.
static bool factor_size(TqFft *fft) {
  int32_t rest = fft->size, count = 0;
  for (; rest % 8 == 0; rest /= 8) fft->radices[count++] = 8;
  for (; rest % 4 == 0; rest /= 4) fft->radices[count++] = 4;
  for (int32_t radix = 2; radix <= TQ_FFT_MAX_RADIX && rest > 1; radix++) {
    for (; rest % radix == 0; rest /= radix) fft->radices[count++] = (uint8_t)radix;
  }
  fft->radices[count] = 0;
  return rest == 1;
}

// The least of 4, 5 or 6 times a power of two that is large enough.
static int32_t convenient_size(int32_t least) {
  int32_t unit = 1;
  while (6 * unit < least) unit *= 2;
  return tq_max((least + unit - 1) / unit, 4) * unit;
}

static TqStatus plan_convolution(TqContext *context, TqFft *fft) {
  const int32_t order = 2 * fft->length;
  const TqComplex *const roots = tq_roots_of_unity(context, order, order);
  void *const items = tq_fft_buffer(context, fft), *const spare = tq_fft_buffer(context, fft);
  fft->chirp = TQ_NEW(context, TqComplex, fft->length);
  fft->filter = TQ_NEW_ZEROED(context, TqComplex, fft->size);
  if (!roots || !items || !spare || !fft->chirp || !fft->filter) return TQ_NO_MEMORY;
  const float size = (float)fft->size;
  for (int32_t i = 0; i < fft->length; i++) {
    const TqComplex root = roots[(int64_t)i * i % order];
    fft->chirp[i] = root;
    fft->filter[i] = (TqComplex){root.re / size, -root.im / size};
    fft->filter[(fft->size - i) % fft->size] = fft->filter[i];
  }
  TQ_KERNELS(context, tq_fft_kernels)->transform_filter(fft, items, spare);
  return TQ_OK;
}

TqStatus tq_fft_plan(TqContext *context, int32_t length, TqFft *fft) {
  *fft = (TqFft){.length = length, .size = length};
  while (!factor_size(fft)) fft->size = convenient_size(2 * length - 1);
  fft->roots = tq_roots_of_unity(context, fft->size, fft->size);
  if (!fft->roots) return TQ_NO_MEMORY;
  return fft->size == length ? TQ_OK : plan_convolution(context, fft);
}
