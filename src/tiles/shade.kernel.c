#include "tiles/shade.h"

#include "simd/pixels.h"

// Where a run of pixels lies along one axis of a field: after one cell, and how far on, in units.
typedef struct {
  int32_t cell, rest, step;
  float scale;
} Reach;

// Shortens a run that starts at (x, y) until it stays between two cells. Beyond the field, its
// border continues.
TQ_INLINE Reach reach_along(const TqPixelAxis *axis, int32_t size, int32_t x, int32_t y,
                            int32_t *length) {
  const int64_t position = axis->origin + x * axis->across + y * axis->down;
  const int64_t cell = tq_floor_div(position, axis->unit);
  const int32_t rest = (int32_t)(position - cell * axis->unit), step = (int32_t)axis->across;
  if (step > 0) *length = tq_min(*length, ((int32_t)axis->unit - 1 - rest) / step + 1);
  if (step < 0) *length = tq_min(*length, rest / -step + 1);
  if (cell < 0) return (Reach){0, 0, 0, 1};
  if (cell > size - 2) return (Reach){size - 2, 1, 0, 1};
  return (Reach){(int32_t)cell, rest, step, 1.0F / (float)axis->unit};
}

TQ_INLINE vf fractions(Reach reach, int32_t done) {
  return vf_from_int(reach.rest + (vi_lanes() + done) * reach.step) * reach.scale;
}

TQ_INLINE vf between_cells(const TqField *field, ptrdiff_t at, float scale, vf s, vf t) {
  const float *const top = field->values + at, *const bottom = top + field->width;
  return vf_lerp(vf_lerp(vf_all(top[0] * scale), vf_all(top[1] * scale), s),
                 vf_lerp(vf_all(bottom[0] * scale), vf_all(bottom[1] * scale), s), t);
}

TQ_INLINE vf shaded(vf color, const TqField *const *fields, ptrdiff_t at, vf s, vf t) {
  const vf factor = between_cells(fields[0], at, 1, s, t);
  return vf_clamp(color * factor + between_cells(fields[3], at, 255, s, t), 0, 255);
}

static void shade_row(TqImage *picture, int32_t y, const TqPixelMapping *mapping,
                      const TqField *const *fields) {
  uint32_t *const row = picture->pixels + tq_raster_index(picture, 0, y);
  for (int32_t x = 0, length = 0; x < picture->width; x += length) {
    length = picture->width - x;
    const Reach u = reach_along(&mapping->u, fields[0]->width, x, y, &length);
    const Reach v = reach_along(&mapping->v, fields[0]->height, x, y, &length);
    const ptrdiff_t at = tq_raster_index(fields[0], u.cell, v.cell);
    for (int32_t done = 0; done < length; done += TQ_LANES) {
      const vu words = vu_load_n(row + x + done, length - done);
      const vu empty = vu_equal(words >> 24, vu_all(0));
      if (!vu_any(~empty)) continue;
      const vf s = fractions(u, done), t = fractions(v, done);
      const vpixel p = vpixel_unpack(words);
      const vpixel colored = {shaded(p.r, fields, at, s, t), shaded(p.g, fields + 1, at, s, t),
                              shaded(p.b, fields + 2, at, s, t), p.a};
      vu_store_n(row + x + done, vu_select(empty, words, vpixel_pack(colored)), length - done);
    }
  }
}

static void find_lifts(int32_t *out, TqRect row, const TqPixelMapping *mapping,
                       const TqField *lifts) {
  for (int32_t x = 0, length = 0; x < row.width; x += length) {
    length = row.width - x;
    const Reach u = reach_along(&mapping->u, lifts->width, row.x + x, row.y, &length);
    const Reach v = reach_along(&mapping->v, lifts->height, row.x + x, row.y, &length);
    const ptrdiff_t at = tq_raster_index(lifts, u.cell, v.cell);
    for (int32_t done = 0; done < length; done += TQ_LANES) {
      const vf lift = between_cells(lifts, at, 1, fractions(u, done), fractions(v, done));
      vu_store_n(out + x + done, (vu)vi_floor(vf_clamp(lift, -1e6F, 1e6F) + 0.5F), length - done);
    }
  }
}

const TqShadeKernels TQ_KERNEL(tq_shade_kernels) = {shade_row, find_lifts};
