#include "bind/heights.h"

#include <math.h>

static const float LARGEST = 1e15F;

// Compilers use vectors for a loop of constant length.
enum { RUN = 256 };

static bool run_is_finite(const float *values) {
  int32_t good = 0;
  for (int32_t i = 0; i < RUN; i++) good += fabsf(values[i]) <= LARGEST;
  return good == RUN;
}

void tq_check_finite(lua_State *L, const TqRaster *raster, const char *name) {
  if (!raster || raster->kind != TQ_FIELD) return;
  const int32_t count = tq_raster_count(raster);
  int32_t at = 0;
  while (at + RUN <= count && run_is_finite(raster->values + at)) at += RUN;
  while (at < count && fabsf(raster->values[at]) <= LARGEST) at++;
  if (at == count) return;
  const int32_t x = at % raster->width, y = at / raster->width;
  if (isfinite(raster->values[at])) {
    tq_raise(L, "%s has a value beyond 1e15 at (%d, %d): scale it down", name, x, y);
  }
  tq_raise(L, "%s has a void (NaN or infinity) at (%d, %d): use tq.heightmap.fill_voids first",
           name, x, y);
}

TqField *tq_check_heights(lua_State *L, int index) {
  TqField *const field = tq_check_raster(L, index, "the heightmap", TQ_FIELD);
  tq_check_finite(L, field, "the heightmap");
  return field;
}

TqRaster *tq_push_copy(lua_State *L, const TqRaster *raster) {
  TqRaster *const copy = tq_push_raster_like(L, raster->kind, raster);
  tq_raster_paste(copy, raster, 0, 0);
  return copy;
}
