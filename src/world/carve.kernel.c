#include "world/carve.h"

#include "simd/vector.h"

static void touch(const TqInfluence *influence, TqRect area, TqRiverCell cell) {
  const TqPoint at = cell.at;
  const vf level = vf_all(cell.level);
  const float per_cell = 1 / influence->valley;
  for (int32_t row = area.y; row < area.y + area.height; row++) {
    const float dy = (float)(row - at.y) - cell.dy;
    for (int32_t column = area.x; column < area.x + area.width; column += TQ_LANES) {
      const int32_t n = area.x + area.width - column;
      const ptrdiff_t i = tq_raster_index(influence->heights, column, row);
      const vi across = vi_lanes() + (column - at.x);
      const vf dx = vf_from_int(across) - cell.dx;
      const vu centered = vu_equal((vu)(across | (row - at.y)), vu_all(0));
      const vf distance = vf_select(centered, vf_all(0), vf_sqrt(dx * dx + dy * dy));
      const vf shore = distance - cell.radius;
      vf_store_n(influence->shore.values + i,
                 vf_min(shore, vf_load_n(influence->shore.values + i, n)), n);

      const vf nearest = vf_load_n(influence->distance.values + i, n);
      const vf bed = vf_load_n(influence->level.values + i, n);
      const vu wins =
          vf_less(distance, nearest) | (vf_equal(distance, nearest) & vf_less(level, bed));
      vf_store_n(influence->distance.values + i, vf_min(distance, nearest), n);
      vf_store_n(influence->level.values + i, vf_select(wins, level, bed), n);

      const vf t = vf_clamp(shore * per_cell, 0, 1);
      const vf side =
          vf_lerp(level, vf_load_n(influence->heights->values + i, n), t * t * (3.0F - 2.0F * t));
      const vf ground = vf_load_n(influence->ground.values + i, n);
      vf_store_n(influence->ground.values + i,
                 vf_select(vf_less(t, vf_all(1)), vf_min(side, ground), ground), n);
    }
  }
}

const TqCarveKernels TQ_KERNEL(tq_carve_kernels) = {touch};
