#include "terrain/cell.h"
#include "simd/reverse.h"

// Has no branch, because nothing predicts which pieces are flipped.
TQ_INLINE vf read_piece(TqPieceView piece, int32_t x, int32_t y) {
  const int32_t backward = piece.across >> 1; // all ones or 0
  const float *const at =
      piece.origin + (y * piece.down + x * piece.across - (backward & (TQ_LANES - 1)));
  return vf_reverse_if((uint32_t)backward, vf_load(at));
}

static void sum(const TqQuilt *quilt, const TqCell *cell, TqRect rect, float *out, int32_t stride) {
  const int32_t size = quilt->cell_size;
  const float *const spline = quilt->spline;
  for (int32_t y = rect.y; y < rect.y + rect.height; y++, out += stride) {
    float knots[4];
    for (int32_t i = 0; i < 4; i++) {
      knots[i] =
          (spline[y] * cell->knots[0][i] + spline[size + y] * cell->knots[1][i]) +
          (spline[2 * size + y] * cell->knots[2][i] + spline[3 * size + y] * cell->knots[3][i]);
    }
    for (int32_t done = 0; done < rect.width; done += TQ_LANES) {
      const int32_t x = rect.x + done;
      vf total =
          (vf_load(spline + x) * knots[0] + vf_load(spline + size + x) * knots[1]) +
          (vf_load(spline + 2 * size + x) * knots[2] + vf_load(spline + 3 * size + x) * knots[3]);
      for (int32_t i = 0; i < cell->piece_count; i++) total += read_piece(cell->pieces[i], x, y);
      vf_store_n(out + done, total, rect.width - done);
    }
  }
}

const TqCellKernels TQ_KERNEL(tq_cell_kernels) = {sum};
