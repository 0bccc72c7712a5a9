#include "base/hash.h"
#include "terrain/layout.h"

void tq_tile_colors(const TqQuilt *quilt, uint64_t seed, int64_t x, int64_t y, int32_t colors[4]) {
  // In half tiles from the tile's top left.
  static const int8_t edges[4][2] = {{1, 0}, {2, 1}, {1, 2}, {0, 1}};
  static const int8_t corners[4][2] = {{0, 0}, {2, 0}, {2, 2}, {0, 2}};
  for (int32_t i = 0; i < 4; i++) {
    const int8_t *const at = quilt->options.method == TQ_QUILT_CORNERS ? corners[i] : edges[i];
    const uint64_t hash = tq_hash_cell(seed, 2 * x + at[0], 2 * y + at[1]);
    colors[i] = tq_hash_below(hash, quilt->options.colors);
  }
}

static TqPieceView piece_view(TqQuiltView view, int32_t piece) {
  return (TqPieceView){tq_quilt_piece(view.quilt, view.channel, piece), 1, view.quilt->cell_size};
}

void tq_tile_cell(TqQuiltView view, const int32_t colors[4], TqCell *cell) {
  const TqQuiltOptions *const options = &view.quilt->options;
  const int32_t count = cell->piece_count = options->method == TQ_QUILT_CORNERS ? 5 : 4;
  uint64_t hash = 0;
  for (int32_t i = 0; i < 4; i++) {
    const int32_t pair = colors[i] * options->colors + colors[(i + 1) % 4];
    cell->pieces[i] =
        piece_view(view, count * (options->method < TQ_QUILT_CUT ? colors[i] : pair) + i);
    for (int32_t column = 0; column < 4; column++)
      cell->knots[i][column] = view.quilt->means[view.channel];
    hash = tq_hash(hash, (uint64_t)colors[i]);
  }
  if (count == 5)
    cell->pieces[4] = piece_view(view, count * tq_hash_below(hash, options->colors) + 4);
}
