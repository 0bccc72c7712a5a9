// What one cell of a quilt is the sum of, and the kernels of quilts.
#ifndef TQ_TERRAIN_CELL_H
#define TQ_TERRAIN_CELL_H

#include "terrain/quilt.h"

#define TQ_MAX_CELL_PIECES 6

// A piece, which may be read backward along either axis.
typedef struct {
  const float *origin;  // the value for the cell's top left pixel
  int32_t across, down; // from one pixel's value to the next
} TqPieceView;

typedef struct {
  float knots[4][4]; // of the smooth surface, by row; the cell lies between the middle four
  TqPieceView pieces[TQ_MAX_CELL_PIECES];
  int32_t piece_count;
} TqCell;

typedef struct {
  // Writes a rectangle of the cell into rows that are `stride` apart.
  void (*sum)(const TqQuilt *quilt, const TqCell *cell, const TqRect *rect, float *out,
              int32_t stride);
  // A Catmull-Rom filter. Each point lies (across, down) past the value at its index. The arrays
  // are padded with valid points to a multiple of TQ_MAX_LANES.
  void (*interpolate)(const TqField *field, const int32_t *indices, const float *across,
                      const float *down, int32_t count, float *out);
  // to[i] += weights[i] * values[i]
  void (*add_weighted)(float *to, const float *weights, const float *values, int32_t count);
} TqCellKernels;

TQ_DECLARE_KERNELS(TqCellKernels, tq_cell_kernels);

#endif
