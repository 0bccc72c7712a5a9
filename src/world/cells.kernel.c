#include "world/cells.h"

#include "simd/vector.h"

static void from_field(TqRaster *raster) {
  const int32_t count = tq_raster_count(raster);
  for (int32_t i = 0; i < count; i += TQ_LANES) {
    const vf values = vf_clamp(vf_load_n(raster->values + i, count - i), 0, 0x1p24F);
    vu_store_n(raster->pixels + i, (vu)vi_from_float(values), count - i);
  }
  raster->kind = TQ_GRID;
}

const TqGridKernels TQ_KERNEL(tq_grid_kernels) = {from_field};
