#include "tiles/shade.h"

#include <math.h>
#include <string.h>

#include "base/scalar.h"
#include "platform/threads.h"

// A position along one axis that moves a pixel to the right at a time, without dividing.
typedef struct {
  int64_t cell, rest, step, unit;
  float scale;
} Cursor;

static Cursor cursor_at(const TqPixelAxis *axis, int32_t y) {
  const int64_t position = axis->origin + y * axis->down;
  const int64_t cell = tq_floor_div(position, axis->unit);
  return (Cursor){cell, position - cell * axis->unit, axis->across, axis->unit,
                  1.0F / (float)axis->unit};
}

// A step is never longer than the unit.
static inline void advance(Cursor *cursor) {
  cursor->rest += cursor->step;
  const int64_t carry = (cursor->rest >= cursor->unit) - (cursor->rest < 0);
  cursor->cell += carry;
  cursor->rest -= carry * cursor->unit;
}

// The cell before the position, and how far on it is. Beyond the field, its border continues.
static inline int32_t locate(const Cursor *cursor, int32_t size, float *fraction) {
  const bool before = cursor->cell<0, after = cursor->cell> size - 2;
  *fraction = before ? 0 : after ? 1 : (float)cursor->rest * cursor->scale;
  return before ? 0 : after ? size - 2 : (int32_t)cursor->cell;
}

typedef struct {
  TqImage *picture;
  const TqPixelMapping *mapping;
  const TqField *const *fields;
} Shading;

// Four lanes for the factors and four for the terms, so that compilers use whole vectors.
enum { LANES = 8, TERMS = 4 };

static void load_corners(const TqField *const *fields, ptrdiff_t at, float corners[4][LANES]) {
  for (int32_t i = 0; i < TQ_SHADE_FIELDS; i++) {
    const float *const top = fields[i]->values + at, *const bottom = top + fields[i]->width;
    const int32_t lane = i < 3 ? i : TERMS + i - 3;
    const float scale = i < 3 ? 1 : 255;
    corners[0][lane] = top[0] * scale;
    corners[1][lane] = top[1] * scale;
    corners[2][lane] = bottom[0] * scale;
    corners[3][lane] = bottom[1] * scale;
  }
}

static void shade_row(const void *data, int32_t worker, int32_t y) {
  (void)worker;
  const Shading *const job = data;
  const TqField *const size = job->fields[0];
  Cursor u = cursor_at(&job->mapping->u, y), v = cursor_at(&job->mapping->v, y);
  float corners[4][LANES] = {{0}}, values[LANES], s = 0, t = 0;
  ptrdiff_t loaded = -1;
  uint8_t *pixel = tq_raster_at(job->picture, 0, y);
  for (int32_t x = job->picture->width; x > 0; x--, pixel += 4, advance(&u), advance(&v)) {
    if (!pixel[3]) continue;
    const ptrdiff_t at =
        tq_raster_index(size, locate(&u, size->width, &s), locate(&v, size->height, &t));
    if (at != loaded) load_corners(job->fields, at, corners);
    loaded = at;
    for (int32_t i = 0; i < LANES; i++) {
      values[i] = tq_lerpf(tq_lerpf(corners[0][i], corners[1][i], s),
                           tq_lerpf(corners[2][i], corners[3][i], s), t);
    }
    for (int32_t i = 0; i < 3; i++) {
      pixel[i] = (uint8_t)tq_clampf((float)pixel[i] * values[i] + values[TERMS + i] + 0.5F, 0, 255);
    }
  }
}

void tq_shade_picture(const TqContext *context, TqImage *picture, const TqPixelMapping *mapping,
                      const TqField *const fields[TQ_SHADE_FIELDS]) {
  const Shading job = {picture, mapping, fields};
  const int32_t workers = tq_worker_count(context, 5.0 * tq_raster_count(picture));
  tq_parallel(workers, picture->height, shade_row, &job);
}

static int32_t lift_at(const TqField *lifts, const Cursor *u, const Cursor *v) {
  float s = 0, t = 0;
  const float *const top = lifts->values + tq_raster_index(lifts, locate(u, lifts->width, &s),
                                                           locate(v, lifts->height, &t));
  const float *const bottom = top + lifts->width;
  const float lift = tq_lerpf(tq_lerpf(top[0], top[1], s), tq_lerpf(bottom[0], bottom[1], s), t);
  return (int32_t)floorf(tq_clampf(lift, -1e6F, 1e6F) + 0.5F);
}

static void fill_column(TqImage *out, int32_t x, int32_t top, int32_t bottom, const void *pixel) {
  for (int32_t y = tq_max(top, 0); y < tq_min(bottom, out->height); y++) {
    memcpy(tq_raster_at(out, x, y), pixel, TQ_ELEMENT_SIZE);
  }
}

TqStatus tq_raise_picture(TqContext *context, TqImage *out, const TqRaising *raising) {
  static const uint8_t earth[2][TQ_ELEMENT_SIZE] = {{112, 84, 60, 255}, {82, 60, 44, 255}};
  // From front to back, each column keeps the highest row that is drawn so far.
  int32_t *const horizon = TQ_NEW(context, int32_t, out->width);
  if (!horizon) return TQ_NO_MEMORY;
  for (int32_t x = 0; x < out->width; x++) horizon[x] = INT32_MAX;

  const TqField *const lifts = raising->lifts;
  for (int32_t y = raising->flat->height - 1; y >= 0; y--) {
    Cursor u = cursor_at(&raising->mapping.u, y), v = cursor_at(&raising->mapping.v, y);
    for (int32_t x = 0; x < out->width; x++, advance(&u), advance(&v)) {
      const uint8_t *const pixel = tq_raster_at(raising->flat, x, y);
      if (!pixel[3]) continue;
      const int32_t row = y + raising->drop - lift_at(lifts, &u, &v);
      if (horizon[x] == INT32_MAX) {
        const bool right_side = lifts->width * u.unit - (u.cell * u.unit + u.rest) <
                                lifts->height * v.unit - (v.cell * v.unit + v.rest);
        horizon[x] = row + 1;
        fill_column(out, x, row + 1, y + raising->drop - raising->floor + 1, earth[right_side]);
      }
      fill_column(out, x, row, horizon[x], pixel);
      horizon[x] = tq_min(horizon[x], row);
    }
  }
  return TQ_OK;
}
