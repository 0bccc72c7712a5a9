// The settings and scratch memory of one Lua state.

#include "bind/bind.h"
#include "bind/topics.h"
#include "platform/threads.h"

static const char *const CONTEXT_TYPE = "tilequilt.context";
static const char *const STATE = "tilequilt.state";

// The last call's context waits here with its memory. A call that re-enters finds the slot empty.
static const char *const SPARE = "tilequilt.spare_context";
static const size_t SPARE_BYTES = (size_t)96 << 20;

typedef struct {
  TqSimd simd;
  int32_t threads;
  lua_Alloc allocate;
  void *host;
  size_t scratch;            // bytes in all arenas
  size_t collect_at_scratch; // see reclaim_abandoned
  bool is_closing;
} State;

static State *state_of(lua_State *L) {
  lua_getfield(L, LUA_REGISTRYINDEX, STATE);
  State *const state = lua_touserdata(L, -1);
  lua_pop(L, 1);
  return state;
}

static void *allocate_scratch(void *host, void *block, size_t old_size, size_t new_size) {
  State *const state = host;
  void *const result = state->allocate(state->host, block, old_size, new_size);
  if (result || new_size == 0) state->scratch += new_size - old_size;
  return result;
}

static int free_context(lua_State *L) {
  TqContext *const context = tq_check_object(L, 1, "self", CONTEXT_TYPE);
  tq_arena_reset(&context->arena, 0);
  return 0;
}

static void empty_spare(lua_State *L) {
  lua_getfield(L, LUA_REGISTRYINDEX, SPARE);
  TqContext *const spare = lua_touserdata(L, -1);
  if (spare) tq_arena_reset(&spare->arena, 0);
  lua_pop(L, 1);
}

// While a Lua state closes, the host's finalizers may still call us, after the spare's has run.
static int close_state(lua_State *L) {
  ((State *)lua_touserdata(L, 1))->is_closing = true;
  empty_spare(L);
  return 0;
}

// An error leaves its context to the collector, which cannot see the arena and is in no hurry.
static void reclaim_abandoned(lua_State *L, State *state) {
  if (state->scratch <= state->collect_at_scratch || !tq_collector_runs(L)) return;
  lua_gc(L, LUA_GCCOLLECT, 0);
  state->collect_at_scratch = state->scratch + SPARE_BYTES;
}

TqContext *tq_begin(lua_State *L) {
  State *const state = state_of(L);
  lua_getfield(L, LUA_REGISTRYINDEX, SPARE);
  TqContext *context = lua_touserdata(L, -1);
  if (context) {
    lua_pushboolean(L, false);
    lua_setfield(L, LUA_REGISTRYINDEX, SPARE);
  } else {
    lua_pop(L, 1);
    reclaim_abandoned(L, state);
    // It gets its finalizer only once it is whole.
    context = tq_push_object(L, NULL, sizeof *context);
    *context = (TqContext){.arena = {.allocate = allocate_scratch, .host = state}};
    luaL_getmetatable(L, CONTEXT_TYPE);
    lua_setmetatable(L, -2);
  }
  context->simd = state->simd;
  context->threads = state->threads;
  return context;
}

static void release(lua_State *L, TqContext *context) {
  const State *const state = context->arena.host;
  tq_arena_reset(&context->arena, state->is_closing ? 0 : SPARE_BYTES);
  empty_spare(L); // left by a call that re-entered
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
  const State *const state = state_of(L);
  lua_pushstring(L, tq_simd_names[state->simd]);
  lua_pushinteger(L, state->threads);
  return 2;
}

static int set_settings(lua_State *L) {
  const TqSimd simd = (TqSimd)tq_check_choice(L, 1, "simd", tq_simd_names);
  if (!tq_simd_available(simd)) tq_raise(L, "this machine cannot run %s", tq_simd_names[simd]);
  State *const state = state_of(L);
  state->threads = tq_check_int(L, 2, "threads", 1, TQ_MAX_THREADS);
  state->simd = simd;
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

static void set_finalizer(lua_State *L, lua_CFunction finalizer) {
  lua_pushcfunction(L, finalizer);
  lua_setfield(L, -2, "__gc");
}

void tq_open_context(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"get_settings", get_settings},
      {"set_settings", set_settings},
      {"simd_paths", simd_paths},
      {NULL, NULL},
  };
  tq_register(L, functions);
  if (state_of(L)) return; // the module was loaded before, and its contexts point to this

  lua_newtable(L);
  set_finalizer(L, free_context);
  lua_setfield(L, LUA_REGISTRYINDEX, CONTEXT_TYPE);

  State *const state = tq_push_object(L, NULL, sizeof *state);
  *state = (State){.simd = TQ_SIMD_COUNT - 1,
                   .threads = tq_processor_count(),
                   .collect_at_scratch = SPARE_BYTES};
  state->allocate = lua_getallocf(L, &state->host);
  while (!tq_simd_available(state->simd)) state->simd--;
  lua_newtable(L);
  set_finalizer(L, close_state);
  lua_setmetatable(L, -2);
  lua_setfield(L, LUA_REGISTRYINDEX, STATE);
}
