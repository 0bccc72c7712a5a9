// Solves the tridiagonal equations down a band of columns, one wave in each lane.
//
// Elimination is written in terms of a cell's anchor: how firmly its stiffness and all cells above
// tie it to zero. The usual pivot, 1 + anchor, would round away the stiffness of a long wave.
#include "poisson/spectral.h"

#include "simd/vector.h"

// Several vectors go side by side, because each row must wait for the one before.
enum { ABREAST = 2 };

typedef struct {
  float *cells; // the pulls, then the changes
  ptrdiff_t stride;
  int32_t count;
  bool ends_free; // otherwise it is tied to zero below its last cell, as it is above its first
  vf stiffness[ABREAST];
  vf *leaks; // of each cell: anchor / pivot
} Chain;

TQ_INLINE void eliminate(const Chain *chain, float scale) {
  vf leak[ABREAST], carried[ABREAST];
  for (int32_t i = 0; i < ABREAST; i++) {
    leak[i] = vf_all(1);
    carried[i] = vf_all(0);
  }
  for (ptrdiff_t y = 0; y < chain->count; y++) {
    const bool is_loose = chain->ends_free && y == chain->count - 1;
    TQ_UNROLL
    for (ptrdiff_t i = 0; i < ABREAST; i++) {
      float *const cells = chain->cells + y * chain->stride + i * TQ_LANES;
      const vf anchor = chain->stiffness[i] + leak[i], pull = vf_load(cells) * scale + carried[i];
      leak[i] = chain->leaks[y * ABREAST + i] = anchor / (1.0F + anchor);
      carried[i] = is_loose ? pull / anchor : pull - pull * leak[i];
      vf_store(cells, carried[i]);
    }
  }
}

TQ_INLINE void substitute(const Chain *chain) {
  vf below[ABREAST];
  for (int32_t i = 0; i < ABREAST; i++) below[i] = vf_all(0);
  for (ptrdiff_t y = chain->count - 1; y >= 0; y--) {
    TQ_UNROLL
    for (ptrdiff_t i = 0; i < ABREAST; i++) {
      float *const cells = chain->cells + y * chain->stride + i * TQ_LANES;
      below[i] += vf_load(cells) - below[i] * chain->leaks[y * ABREAST + i];
      vf_store(cells, below[i]);
    }
  }
}

static void solve_chain(Chain chain, float scale) {
  eliminate(&chain, scale);
  substitute(&chain);
}

// The chain was solved as if the cell above it were zero. This finds that cell, and moves the chain
// along with it, less the `lag` of each cell behind a move of 1.
static void release_top(Chain chain, float scale, float *lags) {
  Chain lag = chain;
  lag.cells = lags;
  lag.stride = (ptrdiff_t)ABREAST * TQ_LANES;
  for (ptrdiff_t y = 0; y < chain.count; y++) {
    memcpy(lags + y * lag.stride, chain.stiffness, sizeof chain.stiffness);
  }
  solve_chain(lag, 1);
  const int32_t ties = chain.count == 0 ? 0 : chain.ends_free ? 1 : 2;
  for (ptrdiff_t i = 0; i < ABREAST; i++) {
    float *const cells = chain.cells + i * TQ_LANES;
    vf pull = vf_load(cells - chain.stride) * scale, anchor = chain.stiffness[i];
    for (ptrdiff_t tie = 0; tie < ties; tie++) {
      pull += vf_load(cells + tie * (chain.count - 1) * chain.stride);
      anchor += vf_load(lags + tie * (chain.count - 1) * lag.stride + i * TQ_LANES);
    }
    // A level wave without screening is held by nothing, and stays.
    const vf move = vf_select(vf_less(vf_all(0), anchor), pull / anchor, pull * 0.0F);
    vf_store(cells - chain.stride, move);
    for (ptrdiff_t y = 0; y < chain.count; y++) {
      const vf behind = move * vf_load(lags + y * lag.stride + i * TQ_LANES);
      vf_store(cells + y * chain.stride, vf_load(cells + y * chain.stride) + (move - behind));
    }
  }
}

static void solve(const TqSpectral *spectral, TqSpectralScratch scratch, int32_t left) {
  const float scale = 1 / (4 * (float)spectral->fft.length); // undoes what the transforms gain
  const int32_t top = spectral->y.border != TQ_BORDER_FIXED;
  for (int32_t x = left; x < left + TQ_BAND; x += ABREAST * TQ_LANES) {
    Chain chain = {.cells = spectral->work + top * spectral->stride + x,
                   .stride = spectral->stride,
                   .count = spectral->y.count - top,
                   .ends_free = spectral->y.border == TQ_BORDER_FREE,
                   .leaks = (void *)scratch.column};
    memcpy(chain.stiffness, spectral->stiffness + x, sizeof chain.stiffness);
    solve_chain(chain, scale);
    if (top) release_top(chain, scale, scratch.column + (ptrdiff_t)TQ_BAND * spectral->y.count);
  }
}

const TqColumnKernels TQ_KERNEL(tq_column_kernels) = {solve};
