// An item of a transform holds two real rows per lane: one as its real and one as its imaginary
// part. Hartley's transform keeps them apart, and is its own inverse but for a factor.
#include "poisson/spectral.h"

#include "simd/complex.h"
#include "simd/shuffle.h"

enum { HALF_BAND = TQ_BAND / 2 };

// Twice Hartley's transform, in place.
static void hartley(const TqSpectral *spectral, TqSpectralScratch scratch) {
  vc *const items = scratch.items;
  const int32_t length = spectral->fft.length;
  if (spectral->x.border == TQ_BORDER_FIXED) {
    items[0] = items[length / 2] = vc_zero();
    for (int32_t i = 1; i < length / 2; i++) items[length - i] = vc_scale(items[i], -1);
  }
  const vc *const waves = TQ_KERNEL(tq_fft_kernels).transform(&spectral->fft, items, scratch.spare);
  items[0] = vc_add(waves[0], waves[0]);
  for (int32_t i = 1; i <= length / 2; i++) {
    const vc sum = vc_add(waves[i], waves[length - i]);
    const vc step = vc_subtract(waves[i], waves[length - i]);
    items[i] = vc_add_i(sum, step);
    if (spectral->x.border != TQ_BORDER_FIXED) items[length - i] = vc_subtract_i(sum, step);
  }
}

// Its own inverse.
static void mirror(const TqSpectral *spectral, vc *items) {
  if (spectral->x.border != TQ_BORDER_FREE) return;
  for (int32_t i = 1, j = spectral->x.count - 1; i < j; i++, j--) {
    const TqComplex by = spectral->mirrors[i];
    const vc a = items[i], b = items[j];
    items[i] = vc_add(vc_scale(a, by.re), vc_scale(b, by.im));
    items[j] = vc_subtract(vc_scale(a, by.im), vc_scale(b, by.re));
  }
}

static void split(const TqSpectral *spectral, TqSpectralScratch scratch) {
  hartley(spectral, scratch);
  mirror(spectral, scratch.items);
}

static void join(const TqSpectral *spectral, TqSpectralScratch scratch) {
  mirror(spectral, scratch.items);
  hartley(spectral, scratch);
}

// These move TQ_LANES rows to or from the real parts of the items, or the imaginary ones.

static void read_rows(const TqSpectral *spectral, const float *rows, const int32_t *slots,
                      vc *items, bool imaginary) {
  const int32_t count = spectral->x.count;
  const ptrdiff_t stride = spectral->stride;
  for (int32_t x = 0; x < count; x += TQ_LANES) {
    vf square[TQ_LANES];
    TQ_UNROLL
    for (int32_t i = 0; i < TQ_LANES; i++) square[i] = vf_load(rows + i * stride + x);
    vf_transpose(square);
    TQ_UNROLL
    for (int32_t i = 0; i < TQ_LANES; i++) {
      if (x + i < count)
        *(imaginary ? &items[slots[x + i]].im : &items[slots[x + i]].re) = square[i];
    }
  }
}

// Fills the padding with zeros.
static void write_rows(const TqSpectral *spectral, float *rows, const int32_t *slots,
                       const vc *items, bool imaginary) {
  const int32_t count = spectral->x.count;
  const ptrdiff_t stride = spectral->stride;
  for (int32_t x = 0; x < count || x % TQ_BAND != 0; x += TQ_LANES) {
    vf square[TQ_LANES];
    TQ_UNROLL
    for (int32_t i = 0; i < TQ_LANES; i++) {
      square[i] = vf_all(0);
      if (x + i < count)
        square[i] = *(imaginary ? &items[slots[x + i]].im : &items[slots[x + i]].re);
    }
    vf_transpose(square);
    TQ_UNROLL
    for (int32_t i = 0; i < TQ_LANES; i++) vf_store(rows + i * stride + x, square[i]);
  }
}

static void transform_rows(const TqSpectral *spectral, TqSpectralScratch scratch, float *band,
                           void (*transform)(const TqSpectral *, TqSpectralScratch),
                           const int32_t *from, const int32_t *to) {
  for (int32_t y = 0; y < HALF_BAND; y += TQ_LANES) {
    float *const upper = band + y * spectral->stride;
    float *const lower = upper + HALF_BAND * spectral->stride;
    read_rows(spectral, upper, from, scratch.items, false);
    read_rows(spectral, lower, from, scratch.items, true);
    transform(spectral, scratch);
    write_rows(spectral, upper, to, scratch.items, false);
    write_rows(spectral, lower, to, scratch.items, true);
  }
}

static void split_rows(const TqSpectral *spectral, TqSpectralScratch scratch, float *band) {
  transform_rows(spectral, scratch, band, split, spectral->slots, spectral->wave_slots);
}

static void join_rows(const TqSpectral *spectral, TqSpectralScratch scratch, float *band) {
  transform_rows(spectral, scratch, band, join, spectral->wave_slots, spectral->slots);
}

const TqWaveKernels TQ_KERNEL(tq_wave_kernels) = {split_rows, join_rows};
