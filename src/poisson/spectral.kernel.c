// An item of a transform holds two real lines per lane: one as its real and one as its imaginary
// part. Hartley's transform keeps them apart, and is its own inverse but for a factor.
#include "poisson/spectral.h"

#include "simd/complex.h"
#include "simd/shuffle.h"

enum { HALF_BAND = TQ_BAND / 2 };

// Twice Hartley's transform, in place.
static void hartley(const TqAxis *axis, TqFftBuffers buffers) {
  vc *const items = buffers.items;
  const int32_t length = axis->fft.length;
  if (axis->border == TQ_BORDER_FIXED) {
    items[0] = items[length / 2] = vc_zero();
    for (int32_t i = 1; i < length / 2; i++) items[length - i] = vc_scale(items[i], -1);
  }
  const vc *const waves = TQ_KERNEL(tq_fft_kernels).transform(&axis->fft, items, buffers.spare);
  items[0] = vc_add(waves[0], waves[0]);
  for (int32_t i = 1; i <= length / 2; i++) {
    const vc sum = vc_add(waves[i], waves[length - i]);
    const vc step = vc_subtract(waves[i], waves[length - i]);
    items[i] = vc_add_i(sum, step);
    if (axis->border != TQ_BORDER_FIXED) items[length - i] = vc_subtract_i(sum, step);
  }
}

// Its own inverse.
static void mirror(const TqAxis *axis, vc *items) {
  if (axis->border != TQ_BORDER_FREE) return;
  for (int32_t i = 1, j = axis->count - 1; i < j; i++, j--) {
    const TqComplex by = axis->mirrors[i];
    const vc a = items[i], b = items[j];
    items[i] = vc_add(vc_scale(a, by.re), vc_scale(b, by.im));
    items[j] = vc_subtract(vc_scale(a, by.im), vc_scale(b, by.re));
  }
}

static void split(const TqAxis *axis, TqFftBuffers buffers) {
  hartley(axis, buffers);
  mirror(axis, buffers.items);
}

static void join(const TqAxis *axis, TqFftBuffers buffers) {
  mirror(axis, buffers.items);
  hartley(axis, buffers);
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

static void transform_rows(const TqSpectral *spectral, TqFftBuffers buffers, float *band,
                           void (*transform)(const TqAxis *, TqFftBuffers), const int32_t *from,
                           const int32_t *to) {
  for (int32_t y = 0; y < HALF_BAND; y += TQ_LANES) {
    float *const upper = band + y * spectral->stride;
    float *const lower = upper + HALF_BAND * spectral->stride;
    read_rows(spectral, upper, from, buffers.items, false);
    read_rows(spectral, lower, from, buffers.items, true);
    transform(&spectral->x, buffers);
    write_rows(spectral, upper, to, buffers.items, false);
    write_rows(spectral, lower, to, buffers.items, true);
  }
}

static void split_rows(const TqSpectral *spectral, TqFftBuffers buffers, float *band) {
  transform_rows(spectral, buffers, band, split, spectral->x.slots, spectral->x.wave_slots);
}

static void join_rows(const TqSpectral *spectral, TqFftBuffers buffers, float *band) {
  transform_rows(spectral, buffers, band, join, spectral->x.wave_slots, spectral->x.slots);
}

// A wave without stiffness is the mean, which stays as it is.
TQ_INLINE vf yield(vf pull, vf stiffness) {
  return vf_select(vf_less(vf_all(0), stiffness), pull / stiffness, vf_all(0));
}

static void solve_columns(const TqSpectral *spectral, TqFftBuffers buffers, int32_t left) {
  const TqAxis *const axis = &spectral->y;
  vc *const items = buffers.items, *const waves = items + axis->first;
  // What the four transforms multiply by.
  const float gain = 16 * (float)spectral->x.fft.length * (float)axis->fft.length;
  for (int32_t x = left; x < left + HALF_BAND; x += TQ_LANES) {
    for (int32_t y = 0; y < axis->count; y++) {
      const float *const cells = spectral->work + y * spectral->stride + x;
      items[axis->slots[y]] = (vc){vf_load(cells), vf_load(cells + HALF_BAND)};
    }
    split(axis, buffers);
    const vf re_stiffness = vf_load(spectral->x.stiffness + x) + spectral->screening;
    const vf im_stiffness = vf_load(spectral->x.stiffness + x + HALF_BAND) + spectral->screening;
    for (int32_t y = 0; y < axis->count; y++) {
      waves[y] = (vc){yield(waves[y].re, (re_stiffness + axis->stiffness[y]) * gain),
                      yield(waves[y].im, (im_stiffness + axis->stiffness[y]) * gain)};
    }
    // The pulls add up to zero. Their rounding would be magnified by a weak screening.
    if (x == 0 && axis->first == 0 && spectral->x.first == 0) {
      waves[0].re = vf_select(vi_less((vi){0}, vi_lanes()), waves[0].re, vf_all(0));
    }
    join(axis, buffers);
    for (int32_t y = 0; y < axis->count; y++) {
      float *const cells = spectral->work + y * spectral->stride + x;
      vf_store(cells, items[axis->slots[y]].re);
      vf_store(cells + HALF_BAND, items[axis->slots[y]].im);
    }
  }
}

const TqSpectralKernels TQ_KERNEL(tq_spectral_kernels) = {split_rows, solve_columns, join_rows};
