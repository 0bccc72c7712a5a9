// Chooses tiles for logical cells, in two steps. The first finds which combinations of regions
// occur; the caller says what fits each; the second picks among that for every tile.
#ifndef TQ_TILES_CHOOSE_H
#define TQ_TILES_CHOOSE_H

#include "tiles/paint.h"

// The side, in tiles, of the blocks that a shuffled texture is laid in.
#define TQ_SHUFFLE_PERIOD 6

// The cells that decide a tile, as offsets in the grid from the tile's own cell. On a hex grid
// they depend on parity: [0] serves the window's first row or column, and [1] the next.
typedef struct {
  int32_t count;
  int32_t offsets[2][TQ_MAX_TILE_POINTS];
  bool by_column;
  bool bends; // negate the label of a cell at which a line of cells turns; this reads its neighbors
} TqStencil;

typedef struct {
  int32_t count;
  int32_t *labels; // stencil.count for each combination
} TqCombinations;

// Numbers the combinations from 1 as they first appear in a window of the cells, whose top left
// tile is at (left, top) and whose size is that of `numbers`. The stencil must stay within `cells`.
TqStatus tq_find_combinations(TqContext *context, const TqGrid *cells, int32_t left, int32_t top,
                              const TqStencil *stencil, TqGrid *numbers, TqCombinations *found);

// What fits one combination.
typedef struct {
  int32_t count, period;
  bool shuffled;
  const double *totals; // running sums of the candidates' weights, if there are several
} TqCandidates;

typedef struct {
  int64_t x, y; // of the window, in the world
  uint64_t seed, shuffle_seed;
  const TqCandidates *candidates; // by combination, from 0
  int32_t count;
} TqChoice;

// Picks a candidate for each tile by weight, counting from 1, and gives the tile's place in the
// pattern: (colors * period + y mod period) * period + x mod period. Unless shuffled,
// `colors` is 0. Otherwise its low four bits are the random colors at the corners of the tile's
// block, in reading order, and the fifth is the block's color on a chessboard.
TqStatus tq_choose_tiles(TqContext *context, const TqChoice *choice, const TqGrid *numbers,
                         TqGrid *picks, TqGrid *places);

#define TQ_TILE_LABELS 3

// Numbers the different tiles from 1 as they first appear, with 0 where nothing is picked. The
// labels of each are its combination's number, its pick and its place. The grids have one size.
TqStatus tq_number_tiles(TqContext *context, const TqGrid *numbers, const TqGrid *picks,
                         const TqGrid *places, TqGrid *tiles, TqCombinations *found);

#endif
