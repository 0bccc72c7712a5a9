#include "bind/records.h"

#include <string.h>

void *tq_check_records(lua_State *L, TqContext *context, int index, size_t record_size,
                       int32_t *count) {
  const int32_t length = tq_check_list(L, index, "records", 1 << 26);
  uint8_t *const records = tq_arena_take(&context->arena, (size_t)length, sizeof(int32_t));
  if (!records) tq_raise(L, "not enough memory");
  for (int32_t i = 0; i < length; i++) {
    lua_rawgeti(L, index, i + 1);
    const int32_t field = tq_check_int(L, -1, "a record's field", -TQ_MAX_OFFSET, TQ_MAX_OFFSET);
    memcpy(records + (size_t)i * sizeof field, &field, sizeof field);
    lua_pop(L, 1);
  }
  *count = length / (int32_t)(record_size / sizeof(int32_t));
  return records;
}

void tq_push_records(lua_State *L, const void *records, size_t record_size, int32_t count) {
  const int32_t length = count * (int32_t)(record_size / sizeof(int32_t));
  lua_createtable(L, length, 0);
  for (int32_t i = 0; i < length; i++) {
    int32_t field = 0;
    memcpy(&field, (const uint8_t *)records + (size_t)i * sizeof field, sizeof field);
    lua_pushinteger(L, field);
    lua_rawseti(L, -2, i + 1);
  }
}

TqCellSet tq_check_cell_set(lua_State *L, int index) {
  TqCellSet set = {0};
  set.members = tq_check_string(L, index, "the set", &set.count);
  return set;
}

TqPoint tq_check_point(lua_State *L, int index) {
  const int32_t x = tq_check_int(L, index, "x", -TQ_MAX_OFFSET, TQ_MAX_OFFSET);
  return (TqPoint){x, tq_check_int(L, index + 1, "y", -TQ_MAX_OFFSET, TQ_MAX_OFFSET)};
}

TqRect tq_check_rect(lua_State *L, int index) {
  const TqPoint corner = tq_check_point(L, index);
  const int32_t width = tq_check_int(L, index + 2, "width", 1, TQ_MAX_SIDE);
  return (TqRect){corner.x, corner.y, width, tq_check_int(L, index + 3, "height", 1, TQ_MAX_SIDE)};
}

TqWindow tq_check_window(lua_State *L) {
  TqWindow window = {0};
  window.x = tq_check_coordinate(L, 1, "x");
  window.y = tq_check_coordinate(L, 2, "y");
  window.width = tq_check_int(L, 3, "width", 1, 8192);
  window.height = tq_check_int(L, 4, "height", 1, 8192);
  if (lua_type(L, 5) == LUA_TNUMBER) {
    window.constant_density = tq_check_float(L, 5, "density");
  } else {
    window.density = tq_check_raster(L, 5, "density", TQ_FIELD);
    tq_check_same_size(L, window.density, "density",
                       &(TqRaster){.width = window.width, .height = window.height});
  }
  return window;
}

int32_t tq_check_border(lua_State *L, const TqRaster *raster, int32_t width, int32_t height) {
  const int32_t border = (raster->width - width) / 2;
  if (border < 1 || raster->width != width + 2 * border || raster->height != height + 2 * border) {
    tq_raise(L, "a raster must reach equally far beyond each side of its window");
  }
  return border;
}
