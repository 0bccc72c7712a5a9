#include "tiles/shade.h"

#include <string.h>

#include "base/scalar.h"
#include "platform/threads.h"

// What one worker takes at a time: rows when shading, and columns when raising.
enum { ROWS = 16, COLUMNS = 256 };

typedef struct {
  const TqShadeKernels *kernels;
  TqImage *picture;
  const TqPixelMapping *mapping;
  const TqField *const *fields;
} Shading;

static void shade_rows(const void *data, int32_t worker, int32_t item) {
  (void)worker;
  const Shading *const job = data;
  for (int32_t y = item * ROWS; y < tq_min((item + 1) * ROWS, job->picture->height); y++) {
    job->kernels->shade_row(job->picture, y, job->mapping, job->fields);
  }
}

void tq_shade_picture(const TqContext *context, TqImage *picture, const TqPixelMapping *mapping,
                      const TqField *const fields[TQ_SHADE_FIELDS]) {
  const Shading job = {TQ_KERNELS(context, tq_shade_kernels), picture, mapping, fields};
  const int32_t workers = tq_worker_count(context, tq_raster_count(picture));
  tq_parallel(workers, (picture->height + ROWS - 1) / ROWS, shade_rows, &job);
}

typedef struct {
  const TqShadeKernels *kernels;
  TqImage *out;
  const TqRaising *raising;
} Lifting;

static inline void fill_column(TqImage *out, int32_t x, int32_t top, int32_t bottom,
                               const void *pixel) {
  for (int32_t y = tq_max(top, 0); y < tq_min(bottom, out->height); y++) {
    memcpy(tq_raster_at(out, x, y), pixel, TQ_ELEMENT_SIZE);
  }
}

// How far a pixel is from the far end of a field.
static int64_t left_along(const TqPixelAxis *axis, int32_t size, int32_t x, int32_t y) {
  return size * axis->unit - (axis->origin + x * axis->across + y * axis->down);
}

// The color of the side that shows under a pixel of the ground's front edge.
static const uint8_t *earth_under(const TqRaising *raising, int32_t x, int32_t y) {
  static const uint8_t left[] = {112, 84, 60, 255}, right[] = {82, 60, 44, 255};
  return left_along(&raising->mapping.u, raising->lifts->width, x, y) <
                 left_along(&raising->mapping.v, raising->lifts->height, x, y)
             ? right
             : left;
}

static void raise_columns(const void *data, int32_t worker, int32_t item) {
  (void)worker;
  const Lifting *const job = data;
  const TqRaising raising = *job->raising;
  TqImage out = *job->out; // copies, which no store to a pixel can change
  const int32_t first = item * COLUMNS, count = tq_min(COLUMNS, out.width - first);
  // From front to back, each column keeps the highest row that is drawn so far.
  int32_t horizon[COLUMNS], lifts[COLUMNS];
  for (int32_t i = 0; i < count; i++) horizon[i] = INT32_MAX;
  for (int32_t y = raising.flat->height - 1; y >= 0; y--) {
    job->kernels->find_lifts(lifts, (TqRect){first, y, count, 1}, &raising.mapping, raising.lifts);
    const uint8_t *pixel = tq_raster_at(raising.flat, first, y);
    for (int32_t i = 0; i < count; i++, pixel += TQ_ELEMENT_SIZE) {
      if (!pixel[3]) continue;
      const int32_t x = first + i, row = y + raising.drop - lifts[i];
      if (horizon[i] == INT32_MAX) {
        horizon[i] = row + 1;
        fill_column(&out, x, row + 1, y + raising.drop - raising.floor + 1,
                    earth_under(&raising, x, y));
      }
      fill_column(&out, x, row, horizon[i], pixel);
      horizon[i] = tq_min(horizon[i], row);
    }
  }
}

void tq_raise_picture(const TqContext *context, TqImage *out, const TqRaising *raising) {
  const Lifting job = {TQ_KERNELS(context, tq_shade_kernels), out, raising};
  const int32_t workers = tq_worker_count(context, 2.0 * tq_raster_count(raising->flat));
  tq_parallel(workers, (out->width + COLUMNS - 1) / COLUMNS, raise_columns, &job);
}
