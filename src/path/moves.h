// The ways of stepping from cell to cell.
#ifndef TQ_PATH_MOVES_H
#define TQ_PATH_MOVES_H

#include <stdint.h>

typedef struct {
  int32_t x, y;
} TqPoint;

// Hexagons are in offset coordinates: odd rows lie half a cell to the right, or odd columns half a
// cell down.
typedef enum { TQ_MOVES_4, TQ_MOVES_8, TQ_MOVES_HEX_ROWS, TQ_MOVES_HEX_COLUMNS } TqMoves;

static inline int32_t tq_direction_count(TqMoves moves) {
  return moves == TQ_MOVES_4 ? 4 : moves == TQ_MOVES_8 ? 8 : 6;
}

// 1 if a cell is in a shifted row or column.
static inline int32_t tq_stagger(TqMoves moves, int32_t x, int32_t y) {
  return moves == TQ_MOVES_HEX_ROWS ? y & 1 : moves == TQ_MOVES_HEX_COLUMNS ? x & 1 : 0;
}

// Directions d and d ^ 1 are opposite, and repeating one direction goes straight.
static inline TqPoint tq_step(TqMoves moves, int32_t stagger, int32_t direction) {
  static const TqPoint square[] = {{1, 0}, {-1, 0},  {0, 1},  {0, -1},
                                   {1, 1}, {-1, -1}, {1, -1}, {-1, 1}};
  static const TqPoint hex[] = {{1, 0}, {-1, 0}, {0, 1}, {-1, -1}, {0, -1}, {-1, 1}};
  if (moves <= TQ_MOVES_8) return square[direction];
  const int32_t along = hex[direction].x + (direction >= 2 ? stagger : 0);
  return moves == TQ_MOVES_HEX_ROWS ? (TqPoint){along, hex[direction].y}
                                    : (TqPoint){hex[direction].y, along};
}

static inline TqPoint tq_neighbor(TqMoves moves, TqPoint cell, int32_t direction) {
  const TqPoint step = tq_step(moves, tq_stagger(moves, cell.x, cell.y), direction);
  return (TqPoint){cell.x + step.x, cell.y + step.y};
}

#endif
