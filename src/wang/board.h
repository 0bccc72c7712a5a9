// The pieces that each cell can still take, kept consistent between neighbors, with undo.
#ifndef TQ_WANG_BOARD_H
#define TQ_WANG_BOARD_H

#include "wang/wang.h"

typedef struct {
  uint64_t bits;
  int32_t at;
} TqWangChange;

// A set of pieces is `words` words of one bit each.
typedef struct {
  TqContext *context;
  const TqWangPuzzle *puzzle;
  int32_t width, count, words;
  uint64_t *domains;   // a set for each cell
  uint64_t *with_side; // a set for each kind of side and each direction
  uint64_t *rest, *allowed;
  int32_t *queue, queue_start, queue_length; // a ring of the cells that have changed
  bool *queued;
  TqWangChange *trail;
  int32_t trail_length, trail_room;
  bool recording; // changes before the first guess are never undone
  bool overflowed, out_of_memory;
  int32_t conflict;
  uint64_t *around; // the sets of its neighbors at that moment
  int64_t work;
} TqWangBoard;

// Applies the fixed cells, and leaves every cell waiting for tq_wang_propagate.
TqStatus tq_wang_open(TqContext *context, const TqWangPuzzle *puzzle, TqWangBoard *board);

static inline uint64_t *tq_wang_domain(const TqWangBoard *board, int32_t cell) {
  return board->domains + (ptrdiff_t)cell * board->words;
}

// The first piece of a set from `piece` on, or -1.
static inline int32_t tq_wang_next(const TqWangBoard *board, const uint64_t *set, int32_t piece) {
  for (; piece < board->words * 64; piece = (piece | 63) + 1) {
    const uint64_t bits = set[piece / 64] >> (piece % 64);
    if (bits) return piece + __builtin_ctzll(bits);
  }
  return -1;
}

// These return false when a cell is left without a piece, which becomes the conflict, or when the
// trail has overflowed. The board must then be undone to an earlier length of its trail.
bool tq_wang_propagate(TqWangBoard *board);
bool tq_wang_decide(TqWangBoard *board, int32_t cell, int32_t piece, bool take);

void tq_wang_undo(TqWangBoard *board, int32_t trail_length);

#endif
