#include "bind/records.h"

#include <string.h>

#include "world/places.h"

enum { MAX_RECORDS = 1 << 26 };

void tq_push_pack(lua_State *L, const char *type, const void *records, size_t record_size,
                  int32_t count) {
  const size_t size = (size_t)count * record_size;
  TqPack *const pack = tq_push_object(L, type, sizeof *pack + size);
  pack->count = count;
  if (count > 0) memcpy(pack->records, records, size);
}

// Pops a coordinate.
static int32_t pop_offset(lua_State *L, int64_t origin) {
  const int64_t value =
      tq_check_integer(L, -1, "a place", origin - TQ_MAX_OFFSET, origin + TQ_MAX_OFFSET);
  lua_pop(L, 1);
  return (int32_t)(value - origin);
}

// Leaves the parcel on the stack.
static TqPack *push_parcel(lua_State *L, int list, int32_t position, const char *type) {
  lua_rawgeti(L, list, position);
  TqPack *const pack = tq_check_object(L, tq_push_option(L, -1, "pack"), "a parcel", type);
  lua_pop(L, 1);
  return pack;
}

TqPack *tq_check_parcel(lua_State *L, int list, int32_t position, const char *type, TqCorner corner,
                        TqPoint *offset) {
  TqPack *const pack = push_parcel(L, list, position, type);
  tq_push_option(L, -1, "x");
  offset->x = pop_offset(L, corner.x);
  tq_push_option(L, -1, "y");
  offset->y = pop_offset(L, corner.y);
  lua_pop(L, 1);
  return pack;
}

int32_t tq_count_records(lua_State *L, int list, const char *type) {
  int64_t count = 0;
  for (int32_t i = tq_check_list(L, list, "parcels", MAX_RECORDS); i > 0; i--) {
    count += push_parcel(L, list, i, type)->count;
    lua_pop(L, 1);
  }
  if (count > MAX_RECORDS) tq_raise(L, "not enough memory");
  return (int32_t)count;
}

void *tq_check_places(lua_State *L, TqContext *context, int index, TqCorner corner,
                      size_t record_size, int32_t *count) {
  const int32_t fields = (int32_t)(record_size / sizeof(int32_t));
  *count = tq_check_list(L, index, "places", MAX_RECORDS) / fields;
  int32_t *const records = TQ_NEW(context, int32_t, *count * fields);
  if (!records) tq_raise(L, "not enough memory");
  for (int32_t at = 0; at < *count * fields; at += fields) {
    for (int32_t i = 0; i < fields; i++) {
      lua_rawgeti(L, index, at + i + 1);
      records[at + i] = pop_offset(L, i % 2 ? corner.y : i + 1 < fields ? corner.x : 0);
    }
  }
  return records;
}

void tq_push_places(lua_State *L, const TqPoint *points, int32_t count, TqCorner corner) {
  lua_createtable(L, 2 * count, 0);
  for (int32_t i = 0; i < count; i++) {
    tq_push_whole(L, corner.x + points[i].x);
    lua_rawseti(L, -2, 2 * i + 1);
    tq_push_whole(L, corner.y + points[i].y);
    lua_rawseti(L, -2, 2 * i + 2);
  }
}

int tq_push_rect(lua_State *L, TqRect rect, TqCorner corner) {
  tq_push_whole(L, corner.x + rect.x);
  tq_push_whole(L, corner.y + rect.y);
  lua_pushinteger(L, rect.width);
  lua_pushinteger(L, rect.height);
  return 4;
}

void tq_set_integer(lua_State *L, const char *key, int64_t value) {
  tq_push_whole(L, value);
  lua_setfield(L, -2, key);
}

void tq_set_rect(lua_State *L, TqRect rect, TqCorner corner) {
  tq_set_integer(L, "x", corner.x + rect.x);
  tq_set_integer(L, "y", corner.y + rect.y);
  tq_set_integer(L, "width", rect.width);
  tq_set_integer(L, "height", rect.height);
}

TqCellSet tq_check_cell_set(lua_State *L, int index) {
  TqCellSet set = {0};
  set.members = tq_check_string(L, index, "the set", &set.count);
  return set;
}

TqCorner tq_check_corner(lua_State *L, int index) {
  const int64_t x = tq_check_coordinate(L, index, "x");
  return (TqCorner){x, tq_check_coordinate(L, index + 1, "y")};
}

TqPoint tq_check_point(lua_State *L, int index) {
  const int32_t x = tq_check_int(L, index, "x", -TQ_MAX_OFFSET, TQ_MAX_OFFSET);
  return (TqPoint){x, tq_check_int(L, index + 1, "y", -TQ_MAX_OFFSET, TQ_MAX_OFFSET)};
}

TqRect tq_check_size(lua_State *L, int index) {
  const int32_t width = tq_check_int(L, index, "width", 1, TQ_MAX_SIDE);
  return (TqRect){0, 0, width, tq_check_int(L, index + 1, "height", 1, TQ_MAX_SIDE)};
}

TqRect tq_check_rect(lua_State *L, int index) {
  const TqPoint corner = tq_check_point(L, index);
  return tq_rect_moved(tq_check_size(L, index + 2), corner);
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
