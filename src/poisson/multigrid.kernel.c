#include "poisson/multigrid.h"

#include "simd/shuffle.h"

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

// Past the last cell of a periodic row lies a copy of the first, which is no cell of its own.
TQ_INLINE vf within(const TqLevel *level, int32_t x, vf values) {
  return vf_select(vi_less(vi_lanes() + x, (vi){0} + level->width), values, vf_all(0));
}

// Each kernel works on a copy of its level, which no store can alias.

static void start(const TqLevel *shared, float *out, float weight) {
  const TqLevel level = *shared;
  for (int32_t y = 0; y < level.height; y++) {
    for (ptrdiff_t at = y * level.stride, end = at + level.width; at < end; at += TQ_LANES) {
      vf_store(out + at, weight * vf_load(level.ease + at) * vf_load(level.pull + at));
    }
  }
}

static void relax(const TqLevel *shared, float *out, const float *in, float weight) {
  const TqLevel level = *shared;
  for (int32_t y = 0; y < level.height; y++) {
    for (ptrdiff_t at = y * level.stride, end = at + level.width; at < end; at += TQ_LANES) {
      const vf step = weight * vf_load(level.ease + at) * leftover_at(&level, in, at);
      vf_store(out + at, vf_load(in + at) + step);
    }
  }
}

TQ_INLINE vf leftover_of_two_rows(const TqLevel *level, int32_t x, int32_t y) {
  if (x >= level->width) return vf_all(0);
  const ptrdiff_t at = y * level->stride + x;
  vf sum = leftover_at(level, level->change, at);
  if (y + 1 < level->height) sum += leftover_at(level, level->change, at + level->stride);
  return within(level, x, sum);
}

static void coarsen(const TqLevel *shared, const TqLevel *coarser) {
  const TqLevel level = *shared;
  for (int32_t y = 0; y < level.height; y += 2) {
    float *const pulls = coarser->pull + y / 2 * coarser->stride;
    for (int32_t x = 0; x < level.width; x += 2 * TQ_LANES) {
      vf_store(pulls + x / 2, vf_add_pairs(leftover_of_two_rows(&level, x, y),
                                           leftover_of_two_rows(&level, x + TQ_LANES, y)));
    }
  }
}

TQ_INLINE void add_unless_fixed(const TqLevel *level, ptrdiff_t at, vf amount) {
  const vu is_free = vf_less(vf_all(0), vf_load(level->ease + at));
  vf_store(level->change + at, vf_load(level->change + at) + vf_select(is_free, amount, vf_all(0)));
}

static void refine(const TqLevel *shared, const TqLevel *coarser) {
  const TqLevel level = *shared;
  for (int32_t y = 0; y < level.height; y++) {
    const float *const changes = coarser->change + y / 2 * coarser->stride;
    for (int32_t x = 0; x < level.width; x += 2 * TQ_LANES) {
      const vpair doubled = vf_zip(vf_load(changes + x / 2), vf_load(changes + x / 2));
      add_unless_fixed(&level, y * level.stride + x, doubled.low);
      add_unless_fixed(&level, y * level.stride + x + TQ_LANES, doubled.high);
    }
  }
}

// Leaves zeros for the next time.
static double take_total(const TqLevel *level, float *sums) {
  double total = 0;
  for (int32_t x = 0; x < level->width; x++) total += sums[x];
  memset(sums, 0, (size_t)level->stride * sizeof *sums);
  return total;
}

static double answer(const TqLevel *shared, float *out, const float *in, float *sums) {
  const TqLevel level = *shared;
  for (int32_t y = 0; y < level.height; y++) {
    for (int32_t x = 0; x < level.width; x += TQ_LANES) {
      const ptrdiff_t at = y * level.stride + x;
      const vf pull = answer_at(&level, in, at);
      vf_store(out + at, pull);
      vf_store(sums + x, vf_load(sums + x) + pull * vf_load(in + at));
    }
  }
  return take_total(shared, sums);
}

static double dot(const TqLevel *shared, const float *a, const float *b, float *sums) {
  const TqLevel level = *shared;
  for (int32_t y = 0; y < level.height; y++) {
    for (int32_t x = 0; x < level.width; x += TQ_LANES) {
      const ptrdiff_t at = y * level.stride + x;
      vf_store(sums + x, vf_load(sums + x) + vf_load(a + at) * vf_load(b + at));
    }
  }
  return take_total(shared, sums);
}

static void mix(const TqLevel *shared, float *out, float keep, const float *in, float weight) {
  const TqLevel level = *shared;
  for (int32_t y = 0; y < level.height; y++) {
    for (ptrdiff_t at = y * level.stride, end = at + level.width; at < end; at += TQ_LANES) {
      vf_store(out + at, keep * vf_load(out + at) + weight * vf_load(in + at));
    }
  }
}

const TqMultigridKernels TQ_KERNEL(tq_multigrid_kernels) = {start,  relax, coarsen, refine,
                                                            answer, dot,   mix};
