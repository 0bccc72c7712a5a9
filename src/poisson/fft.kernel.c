// Stockham's passes: each reads one buffer and writes the other, so that nothing needs reordering.
#include "poisson/fft.h"

#include "simd/complex.h"

// A butterfly reads items `gap` apart and writes them `stride` apart, turning the k-th by
// roots[k * turn].
typedef struct {
  const TqComplex *roots;
  ptrdiff_t gap, stride, turn;
} Butterfly;

TQ_INLINE vc times(vc a, TqComplex b) {
  return (vc){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

TQ_INLINE void put(Butterfly b, vc *out, ptrdiff_t k, vc value) {
  out[k * b.stride] = k == 0 || b.turn == 0 ? value : times(value, b.roots[k * b.turn]);
}

TQ_INLINE void butterfly_2(Butterfly b, const vc *in, vc *restrict out) {
  out[0] = vc_add(in[0], in[b.gap]);
  put(b, out, 1, vc_subtract(in[0], in[b.gap]));
}

TQ_INLINE void transform_4(const vc *in, ptrdiff_t gap, vc out[4]) {
  const vc even_sum = vc_add(in[0], in[2 * gap]), even_step = vc_subtract(in[0], in[2 * gap]);
  const vc odd_sum = vc_add(in[gap], in[3 * gap]), odd_step = vc_subtract(in[gap], in[3 * gap]);
  out[0] = vc_add(even_sum, odd_sum);
  out[1] = vc_subtract_i(even_step, odd_step);
  out[2] = vc_subtract(even_sum, odd_sum);
  out[3] = vc_add_i(even_step, odd_step);
}

TQ_INLINE void butterfly_4(Butterfly b, const vc *in, vc *restrict out) {
  vc results[4];
  transform_4(in, b.gap, results);
  TQ_UNROLL
  for (int32_t k = 0; k < 4; k++) put(b, out, k, results[k]);
}

TQ_INLINE void butterfly_8(Butterfly b, const vc *in, vc *restrict out) {
  vc even[4], odd[4];
  transform_4(in, 2 * b.gap, even);
  transform_4(in + b.gap, 2 * b.gap, odd);
  TQ_UNROLL
  for (int32_t k = 0; k < 4; k++) {
    const vc turned = k == 0 ? odd[0] : times(odd[k], b.roots[k * b.gap]);
    put(b, out, k, vc_add(even[k], turned));
    put(b, out, k + 4, vc_subtract(even[k], turned));
  }
}

// Items j and radix - j meet the same cosines and opposite sines, and so do results.
TQ_INLINE void butterfly_odd(Butterfly b, int32_t radix, const vc *in, vc *restrict out) {
  vc sums[TQ_FFT_MAX_RADIX / 2 + 1], steps[TQ_FFT_MAX_RADIX / 2 + 1], total = in[0];
  for (int32_t j = 1; j <= radix / 2; j++) {
    sums[j] = vc_add(in[j * b.gap], in[(radix - j) * b.gap]);
    steps[j] = vc_subtract(in[j * b.gap], in[(radix - j) * b.gap]);
    total = vc_add(total, sums[j]);
  }
  out[0] = total;
  for (int32_t k = 1; k <= radix / 2; k++) {
    vc cosines = in[0], sines = vc_zero();
    for (int32_t j = 1, angle = k; j <= radix / 2; j++) {
      const TqComplex root = b.roots[angle * b.gap];
      cosines = vc_add(cosines, vc_scale(sums[j], root.re));
      sines = vc_add(sines, vc_scale(steps[j], root.im));
      angle += angle < radix - k ? k : k - radix;
    }
    put(b, out, k, vc_add_i(cosines, sines));
    put(b, out, radix - k, vc_subtract_i(cosines, sines));
  }
}

TQ_INLINE void pass(const TqFft *fft, int32_t radix, ptrdiff_t stride, const vc *in, vc *out) {
  Butterfly b = {fft->roots, fft->size / radix, stride, 0};
  for (; b.turn < b.gap; b.turn += stride, in += stride, out += radix * stride) {
    for (ptrdiff_t i = 0; i < stride; i++) {
      if (radix == 8) {
        butterfly_8(b, in + i, out + i);
      } else if (radix == 4) {
        butterfly_4(b, in + i, out + i);
      } else if (radix == 2) {
        butterfly_2(b, in + i, out + i);
      } else {
        butterfly_odd(b, radix, in + i, out + i);
      }
    }
  }
}

static vc *run_passes(const TqFft *fft, vc *in, vc *out) {
  ptrdiff_t stride = 1;
  for (const uint8_t *radix = fft->radices; *radix; stride *= *radix++) {
    // A constant radix gets a loop of its own.
    switch (*radix) {
    case 2: pass(fft, 2, stride, in, out); break;
    case 3: pass(fft, 3, stride, in, out); break;
    case 4: pass(fft, 4, stride, in, out); break;
    case 8: pass(fft, 8, stride, in, out); break;
    default: pass(fft, *radix, stride, in, out); break;
    }
    vc *const written = out;
    out = in;
    in = written;
  }
  return in;
}

static vc *convolve(const TqFft *fft, vc *items, vc *spare) {
  for (int32_t i = 0; i < fft->length; i++) items[i] = times(items[i], fft->chirp[i]);
  for (int32_t i = fft->length; i < fft->size; i++) items[i] = vc_zero();
  vc *const spectrum = run_passes(fft, items, spare);
  for (int32_t i = 0; i < fft->size; i++) spectrum[i] = times(spectrum[i], fft->filter[i]);
  // A second transform is the inverse, read backward.
  vc *const result = run_passes(fft, spectrum, spectrum == items ? spare : items);
  for (int32_t i = 1; i < fft->length; i++) result[i] = times(result[fft->size - i], fft->chirp[i]);
  return result;
}

static void *transform(const TqFft *fft, void *items, void *spare) {
  return fft->chirp ? convolve(fft, items, spare) : run_passes(fft, items, spare);
}

static void transform_filter(const TqFft *fft, void *items, void *spare) {
  vc *const filter = items;
  for (int32_t i = 0; i < fft->size; i++) {
    filter[i] = (vc){vf_all(fft->filter[i].re), vf_all(fft->filter[i].im)};
  }
  const vc *const spectrum = run_passes(fft, filter, spare);
  for (int32_t i = 0; i < fft->size; i++) {
    vf_store_n(&fft->filter[i].re, spectrum[i].re, 1);
    vf_store_n(&fft->filter[i].im, spectrum[i].im, 1);
  }
}

const TqFftKernels TQ_KERNEL(tq_fft_kernels) = {transform, transform_filter};
