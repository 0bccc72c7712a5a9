#include "terrain/sampler.h"

#include <math.h>

#include "base/scalar.h"
#include "source/shapes.h"

// Points off the lattice are read from a small field of it, which has at most this many values,
// and about this many for each point.
enum { WINDOW = 4096, WINDOW_PER_POINT = 16 };

static void set_height(TqCell *cell, float mean, float broad) {
  for (int32_t row = 0; row < 4; row++) {
    for (int32_t i = 0; i < 4; i++) cell->knots[row][i] = mean + broad * cell->knots[row][i];
  }
}

static TqCell find_cell(const TqQuiltSampler *sampler, uint64_t seed, TqQuiltMemo *memo, int64_t x,
                        int64_t y) {
  const TqQuilt *const quilt = sampler->quilt;
  TqCell cell;
  if (quilt->options.method == TQ_QUILT_STAMPS) {
    cell = tq_stamp_cell(quilt, sampler->channel, seed, &memo->stamps, x, y);
  } else {
    int32_t colors[4];
    tq_tile_colors(quilt, seed, x, y, colors);
    cell = tq_tile_cell(quilt, sampler->channel, colors);
  }
  set_height(&cell, quilt->means[sampler->channel], sampler->broad);
  return cell;
}

void tq_quilt_fill(const TqQuiltSampler *sampler, const TqContext *context, uint64_t seed,
                   TqQuiltMemo *memo, int64_t left, int64_t top, const TqField *out) {
  const TqCellKernels *const kernels = TQ_KERNELS(context, tq_cell_kernels);
  const int32_t size = sampler->quilt->cell_size, first_x = tq_wrap(left, size);
  const int64_t first_column = tq_floor_div(left, size);
  TqRect part = {.y = tq_wrap(top, size)};
  int64_t row = tq_floor_div(top, size);
  for (int32_t y = 0; y < out->height; y += part.height, part.y = 0, row++) {
    part.height = tq_min(size - part.y, out->height - y);
    part.x = first_x;
    int64_t column = first_column;
    for (int32_t x = 0; x < out->width; x += part.width, part.x = 0, column++) {
      part.width = tq_min(size - part.x, out->width - x);
      const int32_t slot = tq_memo_slot(column, row, TQ_MEMO_SLOTS);
      if (!tq_memo_holds(&memo->cells[slot].key, column, row)) {
        memo->cells[slot].key = (TqMemoKey){column, row, true};
        memo->cells[slot].cell = find_cell(sampler, seed, memo, column, row);
      }
      kernels->sum(sampler->quilt, &memo->cells[slot].cell, part,
                   out->values + tq_raster_index(out, x, y), out->width);
    }
  }
}

typedef struct {
  double left, top, right, bottom; // whole numbers, all included
} Bounds;

// Takes in the 4x4 values that a cubic filter reads around a point.
static Bounds widen(Bounds bounds, double x, double y) {
  x = floor(x);
  y = floor(y);
  return (Bounds){
      x - 1 < bounds.left ? x - 1 : bounds.left, y - 1 < bounds.top ? y - 1 : bounds.top,
      x + 2 > bounds.right ? x + 2 : bounds.right, y + 2 > bounds.bottom ? y + 2 : bounds.bottom};
}

// Reads the points from `first` on that lie close together. Returns how many those are.
static int32_t sample_run(const TqQuiltSampler *sampler, const TqContext *context, uint64_t seed,
                          TqQuiltMemo *memo, const TqPoints *points, int32_t first, float *out) {
  Bounds bounds = {INFINITY, INFINITY, -INFINITY, -INFINITY};
  double x[TQ_BLOCK], y[TQ_BLOCK];
  TqPoints run = {.x = x, .y = y};
  for (int32_t i = first; i < points->count; i++, run.count++) {
    const Bounds wider = widen(bounds, points->x[i], points->y[i]);
    const double area = (wider.right - wider.left + 1) * (wider.bottom - wider.top + 1);
    if (area > tq_min(WINDOW, WINDOW_PER_POINT * (run.count + 1))) break;
    bounds = wider;
  }
  float values[WINDOW];
  const TqField window = {.width = (int32_t)(bounds.right - bounds.left) + 1,
                          .height = (int32_t)(bounds.bottom - bounds.top) + 1,
                          .values = values};
  tq_quilt_fill(sampler, context, seed, memo, (int64_t)bounds.left, (int64_t)bounds.top, &window);
  for (int32_t i = 0; i < run.count; i++) {
    // The fraction is rounded on its own, so that it does not depend on where the window starts.
    const double whole_x = floor(points->x[first + i]), whole_y = floor(points->y[first + i]);
    x[i] = whole_x - bounds.left + floor((points->x[first + i] - whole_x) * 0x1p24) * 0x1p-24;
    y[i] = whole_y - bounds.top + floor((points->y[first + i] - whole_y) * 0x1p24) * 0x1p-24;
  }
  const TqFieldSampler filter = tq_field_sampler(&window, TQ_EDGE_CLAMP, TQ_FILTER_CUBIC);
  filter.sampler.sample(&filter.sampler, context, 0, &run, out);
  return run.count;
}

static void sample(const TqSampler *self, const TqContext *context, uint64_t seed,
                   const TqPoints *points, float *out) {
  const TqQuiltSampler *const sampler = (const TqQuiltSampler *)self;
  TqQuiltMemo *const memo = points->memo;
  if (points->is_lattice) {
    const TqField block = {.width = points->width, .height = points->height, .values = out};
    tq_quilt_fill(sampler, context, seed, memo, points->left, points->top, &block);
    return;
  }
  for (int32_t i = 0; i < points->count;) {
    i += sample_run(sampler, context, seed, memo, points, i, out + i);
  }
}

TqQuiltSampler tq_quilt_sampler(const TqQuilt *quilt, int32_t channel, float broad) {
  return (TqQuiltSampler){{.sample = sample,
                           .nanoseconds = 0.8,
                           .memo_size = sizeof(TqQuiltMemo),
                           .reads_lattice = true},
                          quilt,
                          channel,
                          broad};
}

void tq_quilt_tile(const TqContext *context, const TqQuilt *quilt, int32_t channel,
                   const int32_t colors[4], const TqField *out) {
  TqCell cell = tq_tile_cell(quilt, channel, colors);
  set_height(&cell, quilt->means[channel], 0);
  const TqRect whole = {0, 0, out->width, out->height};
  TQ_KERNELS(context, tq_cell_kernels)->sum(quilt, &cell, whole, out->values, out->width);
}
