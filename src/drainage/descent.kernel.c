#include "drainage/basins.h"

#include "simd/vector.h"

// Uniform in [0, 1).
TQ_INLINE vf chance_at(vu cells, uint32_t seed) {
  vu bits = (cells ^ seed) * 0x9e3779b1U;
  bits = (bits ^ bits >> 15) * 0x85ebca6bU;
  bits = (bits ^ bits >> 13) * 0xc2b2ae35U;
  return vf_from_int((vi)(bits >> 8)) * 0x1p-24F;
}

static void descend(const TqField *field, int32_t y, TqDescent descent, int32_t *receivers) {
  const int32_t width = field->width, end = (y + 1) * width - 1;
  const vf zero = vf_all(0);
  for (int32_t at = y * width + 1; at < end; at += TQ_LANES) {
    const int32_t n = end - at;
    const float *const heights = field->values + at;
    const vu cells = (vu)(vi_lanes() + at);
    const vf here = vf_load_n(heights, n);
    const vf west = vf_load_n(heights - 1, n), east = vf_load_n(heights + 1, n);
    const vf north = vf_load_n(heights - width, n), south = vf_load_n(heights + width, n);
    const vf drop_x = vf_max(here - vf_min(west, east), zero);
    const vf drop_y = vf_max(here - vf_min(north, south), zero);
    const vu to_x = vu_select(vf_less(west, east), cells - 1, cells + 1);
    const vu to_y =
        vu_select(vf_less(north, south), cells - (uint32_t)width, cells + (uint32_t)width);
    const vf chance = chance_at(cells, descent.seed);
    const vu takes_y =
        vf_less(zero, drop_y) & vf_at_most(drop_x * chance, drop_y * (1.0F - chance));
    vu level = cells;
    if (!descent.wanders) {
      level = vu_select(vf_equal(west, here), cells - 1, level);
      level = vu_select(vf_equal(north, here), cells - (uint32_t)width, level);
    }
    const vu otherwise = vu_select(vf_less(zero, drop_x), to_x, level);
    vu_store_n(receivers + at, vu_select(takes_y, to_y, otherwise), n);
  }
}

const TqDescentKernels TQ_KERNEL(tq_descent_kernels) = {descend};
