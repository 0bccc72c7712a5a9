#include "bind/records.h"

#include <string.h>

void *tq_check_records(lua_State *L, TqContext *context, int index, size_t record_size,
                       int32_t limit, int32_t *count) {
  const int32_t length = tq_check_list(L, index, "records", 1 << 26);
  uint8_t *const records = tq_arena_take(&context->arena, (size_t)length, sizeof(int32_t));
  if (!records) tq_raise(L, "not enough memory");
  for (int32_t i = 0; i < length; i++) {
    lua_rawgeti(L, index, i + 1);
    const int32_t field = tq_check_int(L, -1, "a record's field", -limit, limit);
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
