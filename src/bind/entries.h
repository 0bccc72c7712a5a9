// Entries of lists, read raw. The list is at a positive index, and has passed tq_check_list.
#ifndef TQ_BIND_ENTRIES_H
#define TQ_BIND_ENTRIES_H

#include "bind/bind.h"

// Returns the entry's index on the stack.
static inline int tq_push_entry(lua_State *L, int list, int index) {
  lua_rawgeti(L, list, index);
  return lua_gettop(L);
}

static inline int32_t tq_int_entry(lua_State *L, int list, int index, int32_t low, int32_t high) {
  const int32_t value = tq_check_int(L, tq_push_entry(L, list, index), "an entry", low, high);
  lua_pop(L, 1);
  return value;
}

#endif
