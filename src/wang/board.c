#include "wang/board.h"

#include <string.h>

enum { FIRST_TRAIL = 1 << 12, LONGEST_TRAIL = 1 << 24, WORK_OF_A_STEP = 6 };

static uint64_t *with_side(const TqWangBoard *board, int32_t side, int32_t direction) {
  return board->with_side + ((ptrdiff_t)side * TQ_WANG_SIDES + direction) * board->words;
}

static void add_piece(uint64_t *set, int32_t piece) {
  set[piece / 64] |= UINT64_C(1) << (piece % 64);
}

static size_t set_size(const TqWangBoard *board) { return (size_t)board->words * sizeof(uint64_t); }

// -1 outside the grid.
static int32_t neighbor(const TqWangBoard *board, int32_t cell, int32_t direction) {
  switch (direction) {
  case 0: return cell >= board->width ? cell - board->width : -1;
  case 1: return (cell + 1) % board->width ? cell + 1 : -1;
  case 2: return cell + board->width < board->count ? cell + board->width : -1;
  default: return cell % board->width ? cell - 1 : -1;
  }
}

static void enqueue(TqWangBoard *board, int32_t cell) {
  if (board->queued[cell]) return;
  board->queued[cell] = true;
  board->queue[(board->queue_start + board->queue_length++) % board->count] = cell;
}

static int32_t dequeue(TqWangBoard *board) {
  const int32_t cell = board->queue[board->queue_start];
  board->queue_start = (board->queue_start + 1) % board->count;
  board->queue_length--;
  board->queued[cell] = false;
  return cell;
}

static void fix_cells(TqWangBoard *board) {
  const TqWangPuzzle *const puzzle = board->puzzle;
  const int32_t *const fixed = puzzle->fixed->cells;
  for (int32_t cell = 0; cell < board->count; cell++) {
    if (cell == 0 || fixed[cell] != fixed[cell - 1]) {
      memset(board->allowed, 0, set_size(board));
      for (int32_t piece = 0; piece < puzzle->piece_count; piece++) {
        if (!fixed[cell] || fixed[cell] == puzzle->pieces[piece].group ||
            fixed[cell] == -1 - piece) {
          add_piece(board->allowed, piece);
        }
      }
    }
    memcpy(tq_wang_domain(board, cell), board->allowed, set_size(board));
    if (tq_wang_next(board, board->allowed, 0) < 0) board->conflict = cell;
    // Fixed cells go first, so that a conflict is found next to its cause.
    if (fixed[cell]) enqueue(board, cell);
  }
  for (int32_t cell = 0; cell < board->count; cell++) enqueue(board, cell);
}

TqStatus tq_wang_open(TqContext *context, const TqWangPuzzle *puzzle, TqWangBoard *board) {
  const int32_t count = tq_raster_count(puzzle->fixed), words = (puzzle->piece_count + 63) / 64;
  const int32_t side_sets = puzzle->piece_count * TQ_WANG_SIDES * TQ_WANG_SIDES;
  *board = (TqWangBoard){
      .context = context,
      .puzzle = puzzle,
      .width = puzzle->fixed->width,
      .count = count,
      .words = words,
      .domains = TQ_NEW(context, uint64_t, count * words),
      .with_side = TQ_NEW_ZEROED(context, uint64_t, side_sets * words),
      .rest = TQ_NEW(context, uint64_t, words),
      .allowed = TQ_NEW(context, uint64_t, words),
      .queue = TQ_NEW(context, int32_t, count),
      .queued = TQ_NEW_ZEROED(context, bool, count),
      .trail = TQ_NEW(context, TqWangChange, FIRST_TRAIL),
      .trail_room = FIRST_TRAIL,
      .conflict = -1,
      .around = TQ_NEW_ZEROED(context, uint64_t, TQ_WANG_SIDES * words),
  };
  if (!board->domains || !board->with_side || !board->rest || !board->allowed || !board->queue ||
      !board->queued || !board->trail || !board->around) {
    return TQ_NO_MEMORY;
  }
  for (int32_t piece = 0; piece < puzzle->piece_count; piece++) {
    for (int32_t direction = 0; direction < TQ_WANG_SIDES; direction++) {
      add_piece(with_side(board, puzzle->pieces[piece].sides[direction], direction), piece);
    }
  }
  fix_cells(board);
  return TQ_OK;
}

// Makes room for the changes of one cell.
static bool make_room(TqWangBoard *board) {
  if (board->trail_length + board->words <= board->trail_room) return true;
  TqWangChange *const longer = board->trail_room < LONGEST_TRAIL
                                   ? TQ_NEW(board->context, TqWangChange, 4 * board->trail_room)
                                   : NULL;
  if (!longer) {
    board->overflowed = true;
    board->out_of_memory = board->trail_room < LONGEST_TRAIL;
    return false;
  }
  board->trail = memcpy(longer, board->trail, (size_t)board->trail_length * sizeof *longer);
  board->trail_room *= 4;
  return true;
}

static void note_conflict(TqWangBoard *board, int32_t cell) {
  board->conflict = cell;
  memset(board->around, 0, TQ_WANG_SIDES * set_size(board));
  for (int32_t direction = 0; direction < TQ_WANG_SIDES; direction++) {
    const int32_t other = neighbor(board, cell, direction);
    uint64_t *const set = board->around + (ptrdiff_t)direction * board->words;
    if (other >= 0) memcpy(set, tq_wang_domain(board, other), set_size(board));
  }
}

// Leaves a cell only those of its pieces that are in `board->allowed`.
static bool narrow(TqWangBoard *board, int32_t cell) {
  if (!make_room(board)) return false;
  uint64_t left = 0;
  for (int32_t word = 0; word < board->words; word++) {
    const int32_t at = cell * board->words + word;
    const uint64_t before = board->domains[at], after = before & board->allowed[word];
    left |= after;
    if (after == before) continue;
    if (board->recording) board->trail[board->trail_length++] = (TqWangChange){before, at};
    board->domains[at] = after;
    enqueue(board, cell);
  }
  if (!left) note_conflict(board, cell);
  return left != 0;
}

// Gathers in `board->allowed` the pieces that can lie in a direction from a cell. It takes one step
// for each kind of side that the cell can show there, and not one for each piece.
static void gather(TqWangBoard *board, int32_t cell, int32_t direction) {
  const int32_t words = board->words;
  uint64_t *const rest = board->rest, *const allowed = board->allowed;
  for (int32_t word = 0; word < words; word++) {
    rest[word] = tq_wang_domain(board, cell)[word];
    allowed[word] = 0;
  }
  int32_t piece = 0;
  while ((piece = tq_wang_next(board, rest, piece)) >= 0) {
    const int32_t side = board->puzzle->pieces[piece].sides[direction];
    const uint64_t *const alike = with_side(board, side, direction);
    const uint64_t *const facing = with_side(board, side, (direction + 2) % TQ_WANG_SIDES);
    for (int32_t word = 0; word < words; word++) {
      rest[word] &= ~alike[word];
      allowed[word] |= facing[word];
    }
    board->work += words + WORK_OF_A_STEP;
  }
}

bool tq_wang_propagate(TqWangBoard *board) {
  while (board->queue_length > 0) {
    const int32_t cell = dequeue(board);
    for (int32_t direction = 0; direction < TQ_WANG_SIDES; direction++) {
      const int32_t other = neighbor(board, cell, direction);
      if (other < 0) continue;
      gather(board, cell, direction);
      if (!narrow(board, other)) return false;
    }
  }
  return true;
}

bool tq_wang_decide(TqWangBoard *board, int32_t cell, int32_t piece, bool take) {
  memset(board->allowed, take ? 0 : 0xff, set_size(board));
  board->allowed[piece / 64] ^= UINT64_C(1) << (piece % 64);
  return narrow(board, cell) && tq_wang_propagate(board);
}

void tq_wang_undo(TqWangBoard *board, int32_t trail_length) {
  while (board->queue_length > 0) dequeue(board);
  while (board->trail_length > trail_length) {
    const TqWangChange change = board->trail[--board->trail_length];
    board->domains[change.at] = change.bits;
  }
}
