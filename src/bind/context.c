// The settings and scratch memory of one Lua state.

#include "bind/bind.h"
#include "bind/topics.h"
#include "platform/threads.h"

static const char *const CONTEXT_TYPE = "tilequilt.context";
static const char *const SETTINGS = "tilequilt.settings";

// The last call's context waits here with its memory. A call that re-enters finds the slot empty.
static const char *const SPARE = "tilequilt.spare_context";
static const size_t SPARE_BYTES = (size_t)96 << 20;

typedef struct {
  TqSimd simd;
  int32_t threads;
} Settings;

static Settings *settings_of(lua_State *L) {
  lua_getfield(L, LUA_REGISTRYINDEX, SETTINGS);
  Settings *const settings = lua_touserdata(L, -1);
  lua_pop(L, 1);
  return settings;
}

static int free_context(lua_State *L) {
  TqContext *const context = tq_check_object(L, 1, "self", CONTEXT_TYPE);
  tq_arena_reset(&context->arena, 0);
  return 0;
}

TqContext *tq_begin(lua_State *L) {
  lua_getfield(L, LUA_REGISTRYINDEX, SPARE);
  TqContext *context = lua_touserdata(L, -1);
  if (context) {
    lua_pushboolean(L, false);
    lua_setfield(L, LUA_REGISTRYINDEX, SPARE);
  } else {
    lua_pop(L, 1);
    context = tq_push_object(L, CONTEXT_TYPE, sizeof *context);
    *context = (TqContext){0};
    context->arena.allocate = lua_getallocf(L, &context->arena.host);
  }
  const Settings *const settings = settings_of(L);
  context->simd = settings->simd;
  context->threads = settings->threads;
  return context;
}

static void release(lua_State *L, TqContext *context) {
  tq_arena_reset(&context->arena, SPARE_BYTES);
  int index = lua_gettop(L);
  while (lua_touserdata(L, index) != context) index--;
  lua_pushvalue(L, index);
  lua_setfield(L, LUA_REGISTRYINDEX, SPARE);
  lua_remove(L, index);
}

void tq_end(lua_State *L, TqContext *context, TqStatus status) {
  release(L, context);
  if (status == TQ_NO_MEMORY) tq_raise(L, "not enough memory");
  if (status != TQ_OK) tq_raise(L, "%s", context->message);
}

int tq_end_softly(lua_State *L, TqContext *context, TqStatus status, int results) {
  if (status == TQ_FAILED) {
    lua_pushnil(L);
    lua_pushstring(L, context->message);
  }
  tq_end(L, context, status == TQ_FAILED ? TQ_OK : status);
  return status == TQ_FAILED ? 2 : results;
}

static int get_settings(lua_State *L) {
  const Settings *const settings = settings_of(L);
  lua_pushstring(L, tq_simd_names[settings->simd]);
  lua_pushinteger(L, settings->threads);
  return 2;
}

static int set_settings(lua_State *L) {
  const TqSimd simd = (TqSimd)tq_check_choice(L, 1, "simd", tq_simd_names);
  if (!tq_simd_available(simd)) tq_raise(L, "this machine cannot run %s", tq_simd_names[simd]);
  *settings_of(L) = (Settings){simd, tq_check_int(L, 2, "threads", 1, TQ_MAX_THREADS)};
  return 0;
}

static int simd_paths(lua_State *L) {
  lua_newtable(L);
  for (int simd = 0, count = 0; simd < TQ_SIMD_COUNT; simd++) {
    if (!tq_simd_available((TqSimd)simd)) continue;
    lua_pushstring(L, tq_simd_names[simd]);
    lua_rawseti(L, -2, ++count);
  }
  return 1;
}

void tq_open_context(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"get_settings", get_settings},
      {"set_settings", set_settings},
      {"simd_paths", simd_paths},
      {NULL, NULL},
  };
  tq_register(L, functions);

  luaL_newmetatable(L, CONTEXT_TYPE);
  lua_pushcfunction(L, free_context);
  lua_setfield(L, -2, "__gc");
  lua_pop(L, 1);

  Settings *const settings = tq_push_object(L, NULL, sizeof *settings);
  *settings = (Settings){TQ_SIMD_COUNT - 1, tq_processor_count()};
  while (!tq_simd_available(settings->simd)) settings->simd--;
  lua_setfield(L, LUA_REGISTRYINDEX, SETTINGS);
}
