// Which pieces a cell takes. It is a function of the seed and the cell's position alone, found in
// constant time.
#ifndef TQ_TERRAIN_LAYOUT_H
#define TQ_TERRAIN_LAYOUT_H

#include "terrain/cell.h"

// Wang tiles. Colors count from 0 and go clockwise, from the top edge or the top left corner.

void tq_tile_colors(const TqQuilt *quilt, uint64_t seed, int64_t x, int64_t y, int32_t colors[4]);
TqCell tq_tile_cell(const TqQuilt *quilt, int32_t channel, const int32_t colors[4]);

// The piece for one side or corner. `next` is the color after it, where a piece depends on two.
int32_t tq_tile_piece(const TqQuilt *quilt, int32_t side, int32_t color, int32_t next);

// Stamps. The plane is parted into diamonds of span by span stamps, and each shows an excerpt.

typedef struct {
  int64_t x, y;
  bool known;
} TqMemoKey;

typedef struct {
  TqMemoKey key;
  int32_t excerpt, flips;
} TqPlacement;

typedef struct {
  TqMemoKey key;
  float level;
  int16_t stamp, flips;
} TqNode;

// Recent answers, for one seed and channel. It starts as zeros, and never changes a result.
#define TQ_MEMO_SLOTS 256
typedef struct {
  TqPlacement placements[TQ_MEMO_SLOTS];
  TqNode nodes[4 * TQ_MEMO_SLOTS];
} TqStampMemo;

// The knots are levels about the mean.
TqCell tq_stamp_cell(const TqQuilt *quilt, int32_t channel, uint64_t seed, TqStampMemo *memo,
                     int64_t x, int64_t y);

// The share that an excerpt has in the level at a node, (x, y) from its middle.
float tq_level_share(const TqQuilt *quilt, int32_t x, int32_t y);

// Where to remember a position. Neighbors in a few long rows get different slots.
static inline int32_t tq_memo_slot(int64_t x, int64_t y, int32_t slots) {
  return (int32_t)(((uint64_t)x + (uint64_t)y * (uint64_t)(slots / 5)) & (uint64_t)(slots - 1));
}

static inline bool tq_memo_holds(const TqMemoKey *key, int64_t x, int64_t y) {
  return key->known && key->x == x && key->y == y;
}

#endif
