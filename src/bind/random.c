// Hashed randomness for Lua, which has no 64-bit arithmetic that both versions share.
#include "base/hash.h"
#include "bind/bind.h"
#include "bind/topics.h"

// Folds any number of whole numbers and strings.
static uint64_t hash_arguments(lua_State *L) {
  uint64_t hash = 0;
  const int count = lua_gettop(L);
  for (int index = 1; index <= count; index++) hash = tq_hash(hash, tq_check_seed(L, index));
  return hash;
}

// A new seed, small enough for a double.
static int hash(lua_State *L) {
  tq_push_whole(L, (int64_t)(hash_arguments(L) >> 11));
  return 1;
}

// A number in [0, 1).
static int random_unit(lua_State *L) {
  lua_pushnumber(L, tq_hash_unit(hash_arguments(L)));
  return 1;
}

void tq_open_random(lua_State *L) {
  static const luaL_Reg functions[] = {{"hash", hash}, {"random", random_unit}, {NULL, NULL}};
  tq_register(L, functions);
}
