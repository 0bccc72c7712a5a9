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

int32_t tq_tile_piece(const TqQuilt *quilt, int32_t side, int32_t color, int32_t next) {
  if (quilt->options.method == TQ_QUILT_CORNERS) return 5 * color + side;
  return 4 * (quilt->options.method < TQ_QUILT_CUT ? color : color * quilt->options.colors + next) +
         side;
}

static void add_piece(const TqQuilt *quilt, int32_t channel, int32_t piece, TqCell *cell) {
  cell->pieces[cell->piece_count++] =
      (TqPieceView){tq_quilt_piece(quilt, channel, piece), 1, quilt->cell_size};
}

TqCell tq_tile_cell(const TqQuilt *quilt, int32_t channel, const int32_t colors[4]) {
  TqCell cell = {0};
  uint64_t hash = 0;
  for (int32_t i = 0; i < 4; i++) {
    add_piece(quilt, channel, tq_tile_piece(quilt, i, colors[i], colors[(i + 1) % 4]), &cell);
    hash = tq_hash(hash, (uint64_t)colors[i]);
  }
  if (quilt->options.method == TQ_QUILT_CORNERS) {
    const int32_t center = tq_hash_below(hash, quilt->options.colors);
    add_piece(quilt, channel, tq_tile_piece(quilt, 4, center, 0), &cell);
  }
  return cell;
}
