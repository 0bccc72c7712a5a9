#include "terrain/cell.h"
#include "simd/prefetch.h"
#include "simd/shuffle.h"

// The processor does not see a column of stores coming, so the next one is asked for.
enum { AHEAD = 2 * TQ_ALIGNMENT };

// One vector's width of the rectangle, from top to bottom. Flipped pieces cost no branch, because
// nothing would predict it.
TQ_INLINE void sum_column(const TqQuilt *quilt, const TqCell *cell, int32_t count, TqRect rect,
                          float *out, int32_t stride) {
  const int32_t size = quilt->cell_size;
  const float *const across = quilt->spline + rect.x;
  vf knots[4];
  TQ_UNROLL
  for (int32_t row = 0; row < 4; row++) {
    const float *const level = cell->knots[row];
    knots[row] = (vf_load(across) * level[0] + vf_load(across + size) * level[1]) +
                 (vf_load(across + 2 * size) * level[2] + vf_load(across + 3 * size) * level[3]);
  }
  const float *from[TQ_MAX_CELL_PIECES];
  ptrdiff_t steps[TQ_MAX_CELL_PIECES];
  uint32_t flipped[TQ_MAX_CELL_PIECES];
  TQ_UNROLL
  for (int32_t i = 0; i < count; i++) {
    const TqPieceView piece = cell->pieces[i];
    flipped[i] = 0U - (piece.across < 0);
    steps[i] = piece.down;
    from[i] = piece.origin + (rect.y * piece.down + rect.x * piece.across -
                              (int32_t)(flipped[i] & (TQ_LANES - 1)));
  }
  const float *const down = quilt->spline + rect.y;
  for (int32_t y = 0; y < rect.height; y++) {
    vf total = (knots[0] * down[y] + knots[1] * down[size + y]) +
               (knots[2] * down[2 * size + y] + knots[3] * down[3 * size + y]);
    TQ_UNROLL
    for (int32_t i = 0; i < count; i++) {
      total += vf_reverse_if(flipped[i], vf_load(from[i] + y * steps[i]));
    }
    float *const to = out + (ptrdiff_t)y * stride;
    TQ_PREFETCH(to, AHEAD);
    vf_store_n(to, total, rect.width);
  }
}

static void sum(const TqQuilt *quilt, const TqCell *cell, const TqRect *rect, float *out,
                int32_t stride) {
  for (int32_t done = 0; done < rect->width; done += TQ_LANES) {
    const TqRect rest = {rect->x + done, rect->y, rect->width - done, rect->height};
    // With a constant count, the pieces stay in registers.
    switch (cell->piece_count) {
    case 4: sum_column(quilt, cell, 4, rest, out + done, stride); break;
    case 5: sum_column(quilt, cell, 5, rest, out + done, stride); break;
    default: sum_column(quilt, cell, TQ_MAX_CELL_PIECES, rest, out + done, stride);
    }
  }
}

// At 0 this is exactly `b`.
TQ_INLINE vf cubic(vf a, vf b, vf c, vf d, vf t) {
  const vf rise = c - b, first = (c - a) * 0.5F, last = (d - b) * 0.5F,
           bend = (first - rise) + (last - rise);
  return b + t * (first + t * ((rise - first - bend) + t * bend));
}

static void interpolate(const TqField *field, const int32_t *indices, const float *across,
                        const float *down, int32_t count, float *out) {
  for (int32_t i = 0; i < count; i += TQ_LANES) {
    vf rows[4];
    for (int32_t row = 0; row < 4; row++) {
      const vi at = (vi)vu_load(indices + i) + (row - 1) * field->width;
      rows[row] = cubic(vf_gather(field->values, at - 1), vf_gather(field->values, at),
                        vf_gather(field->values, at + 1), vf_gather(field->values, at + 2),
                        vf_load(across + i));
    }
    vf_store_n(out + i, cubic(rows[0], rows[1], rows[2], rows[3], vf_load(down + i)), count - i);
  }
}

static void add_weighted(float *to, const float *weights, const float *values, int32_t count) {
  for (int32_t i = 0; i < count; i += TQ_LANES) {
    const vf more = vf_load_n(weights + i, count - i) * vf_load_n(values + i, count - i);
    vf_store_n(to + i, vf_load_n(to + i, count - i) + more, count - i);
  }
}

const TqCellKernels TQ_KERNEL(tq_cell_kernels) = {sum, interpolate, add_weighted};
