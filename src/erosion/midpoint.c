#include "base/hash.h"
#include "erosion/erosion.h"

// The height at cell `i` of a line of `size`, from those `gap` cells before and after it. A cubic
// through four cells leaves none of the creases that the mean of two would.
static float midway(const float *at, ptrdiff_t stride, int32_t gap, int32_t i, int32_t size) {
  const ptrdiff_t near = gap * stride;
  const float inner = at[-near] + at[near];
  if (i < 3 * gap || i + 3 * gap >= size) return inner / 2;
  return (9 * inner - (at[-3 * near] + at[3 * near])) / 16;
}

// From cells that are 2 * gap apart to cells that are `gap` apart.
static void halve(TqField *field, int32_t gap, float amplitude, uint64_t seed) {
  const int32_t width = field->width, height = field->height;
  for (int32_t y = 0; y < height; y += 2 * gap) {
    float *const row = field->values + tq_raster_index(field, 0, y);
    for (int32_t x = gap; x < width; x += 2 * gap) row[x] = midway(row + x, 1, gap, x, width);
  }
  for (int32_t y = gap; y < height; y += 2 * gap) {
    float *const row = field->values + tq_raster_index(field, 0, y);
    for (int32_t x = 0; x < width; x += gap) row[x] = midway(row + x, width, gap, y, height);
  }
  for (int32_t y = 0; y < height; y += gap) {
    float *const row = field->values + tq_raster_index(field, 0, y);
    for (int32_t x = 0; x < width; x += gap) {
      if (((x | y) & gap) == 0) continue;
      row[x] += amplitude * (float)(2 * tq_hash_unit(tq_hash_cell(seed, x / gap, y / gap)) - 1);
    }
  }
}

void tq_displace_midpoints(const TqField *field, TqDisplacement displacement, TqField *out) {
  int32_t gap = 1 << displacement.steps;
  for (int32_t y = 0; y < field->height; y++) {
    for (int32_t x = 0; x < field->width; x++) {
      out->values[tq_raster_index(out, x * gap, y * gap)] =
          field->values[tq_raster_index(field, x, y)];
    }
  }
  for (int32_t step = 0; step < displacement.steps; step++) {
    gap /= 2;
    halve(out, gap, displacement.amplitude, tq_hash(displacement.seed, (uint64_t)step));
    displacement.amplitude *= displacement.gain;
  }
}
