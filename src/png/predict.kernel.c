#include "png/predict.h"

#include "simd/vector.h"

static const uint32_t TOP_BITS = 0x80808080U;

TQ_INLINE vu subtract_bytes(vu a, vu b) {
  return ((a | TOP_BITS) - (b & ~TOP_BITS)) ^ ((a ^ ~b) & TOP_BITS);
}

TQ_INLINE vi magnitude(vi v) { return (v ^ (v >> 31)) - (v >> 31); }

// Of the byte that the mask picks.
TQ_INLINE vu paeth(vu left, vu up, vu corner, uint32_t mask) {
  const vi across = (vi)(up & mask) - (vi)(corner & mask);
  const vi down = (vi)(left & mask) - (vi)(corner & mask);
  const vi to_left = magnitude(across), to_up = magnitude(down);
  const vi to_corner = magnitude(across + down);
  const vu other = vu_select(vi_less(to_corner, to_up), corner, up);
  return vu_select(vi_less(to_up, to_left) | vi_less(to_corner, to_left), other, left) & mask;
}

TQ_INLINE vu guess(TqPngFilter filter, vu left, vu up, vu corner) {
  if (filter == TQ_PNG_SUB) return left;
  if (filter == TQ_PNG_UP) return up;
  if (filter == TQ_PNG_AVERAGE) return (left & up) + ((left ^ up) >> 1 & ~TOP_BITS);
  return paeth(left, up, corner, 0xffU) | paeth(left, up, corner, 0xff00U) |
         paeth(left, up, corner, 0xff0000U) |
         paeth(left >> 24, up >> 24, corner >> 24, 0xffU) << 24;
}

static void subtract(uint32_t *out, const uint32_t *row, const uint32_t *above, TqPngFilter filter,
                     int32_t count) {
  for (int32_t x = 0; x < count; x += TQ_LANES) {
    const int32_t n = count - x;
    const vu guessed = guess(filter, vu_load_n(row + x - 1, n), vu_load_n(above + x, n),
                             vu_load_n(above + x - 1, n));
    vu_store_n(out + x, subtract_bytes(vu_load_n(row + x, n), guessed), n);
  }
}

const TqPredictKernels TQ_KERNEL(tq_predict_kernels) = {subtract};
