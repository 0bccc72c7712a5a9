#include "poisson/multigrid.h"

#include "base/scalar.h"
#include "simd/shuffle.h"

enum { TWO_VECTORS = 2 * TQ_LANES };

// Ties multiply differences, so that a smooth change loses no digits.
TQ_INLINE vf answer_at(const TqLevel *level, const float *change, ptrdiff_t at) {
  const ptrdiff_t up = at - level->stride, down = at + level->stride;
  const vf here = vf_load(change + at);
  const vf along_x = vf_load(level->east + at) * (here - vf_load(change + at + 1)) +
                     vf_load(level->east + at - 1) * (here - vf_load(change + at - 1));
  const vf along_y = vf_load(level->south + at) * (here - vf_load(change + down)) +
                     vf_load(level->south + up) * (here - vf_load(change + up));
  return along_x + along_y + vf_load(level->anchor + at) * here;
}

TQ_INLINE vf leftover_at(const TqLevel *level, const float *change, ptrdiff_t at) {
  return vf_load(level->pull + at) - answer_at(level, change, at);
}

TQ_INLINE vf unless_fixed(const TqLevel *level, ptrdiff_t at, vf values) {
  return vf_select(vf_less(vf_all(0), vf_load(level->ease + at)), values, vf_all(0));
}

static float take_pulls(const TqLevel *level, int32_t y, const float *pulls, float largest) {
  vf sizes = vf_all(0);
  for (int32_t x = 0; x < level->width; x += TQ_LANES) {
    const vf pull = unless_fixed(level, y * level->stride + x, vf_load(pulls + x));
    vf_store(level->pull + y * level->stride + x, pull);
    sizes = vf_max(vf_abs(pull), sizes);
  }
  float lanes[TQ_LANES];
  vf_store(lanes, sizes);
  for (int32_t i = 0; i < TQ_LANES; i++) largest = tq_maxf(lanes[i], largest);
  return largest;
}

// The kernels below work on a copy of the level, which no store can alias.

static void start(const TqLevel *shared, int32_t y, float *out, float weight) {
  const TqLevel level = *shared;
  for (ptrdiff_t at = y * level.stride, end = at + level.width; at < end; at += TQ_LANES) {
    vf_store(out + at, weight * vf_load(level.ease + at) * vf_load(level.pull + at));
  }
}

static void relax(const TqLevel *shared, int32_t y, float *out, const float *in, float weight) {
  const TqLevel level = *shared;
  for (ptrdiff_t at = y * level.stride, end = at + level.width; at < end; at += TQ_LANES) {
    const vf step = weight * vf_load(level.ease + at) * leftover_at(&level, in, at);
    vf_store(out + at, vf_load(in + at) + step);
  }
}

static void coarsen(const TqLevel *shared, int32_t y, const TqLevel *coarser) {
  const TqLevel level = *shared;
  float *pulls = coarser->pull + y / 2 * coarser->stride;
  for (ptrdiff_t at = y * level.stride, end = at + level.width; at < end; at += TWO_VECTORS) {
    const ptrdiff_t next = at + TQ_LANES;
    const vf sums =
        vf_add_pairs(unless_fixed(&level, at, leftover_at(&level, level.change, at)),
                     unless_fixed(&level, next, leftover_at(&level, level.change, next)));
    vf_store(pulls, y % 2 == 0 ? sums : vf_load(pulls) + sums);
    pulls += TQ_LANES;
  }
}

TQ_INLINE void add_change(const TqLevel *level, ptrdiff_t at, vf amount) {
  vf_store(level->change + at, vf_load(level->change + at) + unless_fixed(level, at, amount));
}

static void refine(const TqLevel *shared, int32_t y, const TqLevel *coarser) {
  const TqLevel level = *shared;
  const float *changes = coarser->change + y / 2 * coarser->stride;
  for (ptrdiff_t at = y * level.stride, end = at + level.width; at < end; at += TWO_VECTORS) {
    const vpair doubled = vf_zip(vf_load(changes), vf_load(changes));
    add_change(&level, at, doubled.low);
    add_change(&level, at + TQ_LANES, doubled.high);
    changes += TQ_LANES;
  }
}

static void answer(const TqLevel *shared, int32_t y, float *out, const float *in) {
  const TqLevel level = *shared;
  for (ptrdiff_t at = y * level.stride, end = at + level.width; at < end; at += TQ_LANES) {
    vf_store(out + at, answer_at(&level, in, at));
  }
}

static void dot(const TqLevel *level, int32_t y, const float *a, const float *b, float *sums) {
  const ptrdiff_t row = y * level->stride, width = level->width;
  for (ptrdiff_t x = 0; x < width; x += TQ_LANES) {
    vf_store(sums + x, vf_load(sums + x) + vf_load(a + row + x) * vf_load(b + row + x));
  }
}

static void mix(const TqLevel *level, int32_t y, float *out, float keep, const float *in,
                float weight) {
  for (ptrdiff_t at = y * level->stride, end = at + level->width; at < end; at += TQ_LANES) {
    vf_store(out + at, keep * vf_load(out + at) + weight * vf_load(in + at));
  }
}

const TqMultigridKernels TQ_KERNEL(tq_multigrid_kernels) = {take_pulls, start,  relax, coarsen,
                                                            refine,     answer, dot,   mix};
