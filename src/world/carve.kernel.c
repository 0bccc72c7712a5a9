#include "world/carve.h"

#include "simd/vector.h"

// A cell on a center line takes that river's level, whatever wider water covers it too.
static const float CENTER_LINE = -1e9F;

static void touch(const TqInfluence *influence, TqRect area, TqPoint at, TqRiverPoint point) {
  const vf level = vf_all(point.level);
  const float per_cell = 1 / influence->valley;
  for (int32_t row = area.y; row < area.y + area.height; row++) {
    const float dy = (float)(row - at.y) - point.y;
    for (int32_t column = area.x; column < area.x + area.width; column += TQ_LANES) {
      const int32_t n = area.x + area.width - column;
      const ptrdiff_t i = tq_raster_index(influence->heights, column, row);
      const vi across = vi_lanes() + (column - at.x);
      const vf dx = vf_from_int(across) - point.x;
      const vu centered = vu_equal((vu)(across | (row - at.y)), vu_all(0));
      const vf shore =
          vf_select(centered, vf_all(CENTER_LINE), vf_sqrt(dx * dx + dy * dy) - point.radius);

      const vf nearest = vf_load_n(influence->shore.values + i, n);
      const vf bed = vf_load_n(influence->level.values + i, n);
      const vu wins = vf_less(shore, nearest) | (vf_equal(shore, nearest) & vf_less(level, bed));
      vf_store_n(influence->shore.values + i, vf_select(wins, shore, nearest), n);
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
