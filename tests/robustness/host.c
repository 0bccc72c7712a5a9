// Runs a Lua script in a state whose allocator can be told to fail, and reports what is not freed.
// Usage: host SCRIPT [ARGUMENT...]
#include <lauxlib.h>
#include <lua.h>
#include <lualib.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
  size_t live;
  long blocks;      // LuaJIT gives a wrong size when it frees a closure that it failed to finish
  int watchers;     // watched functions that are running
  long count;       // of their requests that grow a block
  long first, last; // those that fail
} Heap;

static void *allocate(void *host, void *block, size_t old_size, size_t new_size) {
  Heap *const heap = host;
  if (!block) old_size = 0; // Lua 5.4 passes a type here
  if (new_size == 0) {
    heap->live -= old_size;
    heap->blocks -= block != NULL;
    free(block);
    return NULL;
  }
  const int counts = heap->watchers > 0 && new_size > old_size;
  if (counts && ++heap->count >= heap->first && heap->count <= heap->last) return NULL;
  const int is_new = !block;
  void *const moved = realloc(block, new_size);
  if (moved) heap->live += new_size - old_size;
  if (moved) heap->blocks += is_new;
  return moved;
}

static Heap *heap_of(lua_State *L) {
  void *heap = NULL;
  lua_getallocf(L, &heap);
  return heap;
}

static int call_watched(lua_State *L) {
  Heap *const heap = heap_of(L);
  lua_pushvalue(L, lua_upvalueindex(1));
  lua_insert(L, 1);
  heap->watchers++;
  const int status = lua_pcall(L, lua_gettop(L) - 1, LUA_MULTRET, 0);
  heap->watchers--;
  return status == 0 ? lua_gettop(L) : lua_error(L);
}

// watched(function) gives one that does the same, and whose allocations can fail.
static int watched(lua_State *L) {
  lua_settop(L, 1);
  lua_pushcclosure(L, call_watched, 1);
  return 1;
}

// failing(first, last, action) calls the action while watched allocations from first to last fail.
// Returns how many were asked for, whether it returned, and its result or error.
static int failing(lua_State *L) {
  Heap *const heap = heap_of(L);
  const long first = (long)luaL_checkinteger(L, 1), last = (long)luaL_checkinteger(L, 2);
  lua_settop(L, 3);
  *heap = (Heap){.live = heap->live, .blocks = heap->blocks, .first = first, .last = last};
  const int status = lua_pcall(L, 0, 1, 0);
  heap->last = 0;
  lua_pushinteger(L, heap->count);
  lua_pushboolean(L, status == 0);
  lua_pushvalue(L, 3);
  return 3;
}

// All that the state holds, with the scratch memory that `collectgarbage("count")` leaves out.
static int live_bytes(lua_State *L) {
  lua_pushnumber(L, (lua_Number)heap_of(L)->live);
  return 1;
}

int main(int count, char **arguments) {
  Heap heap = {0};
  lua_State *const L = count > 1 ? lua_newstate(allocate, &heap) : NULL;
  if (!L) return EXIT_FAILURE;
  luaL_openlibs(L);
  lua_register(L, "watched", watched);
  lua_register(L, "failing", failing);
  lua_register(L, "live_bytes", live_bytes);
  int status = luaL_loadfile(L, arguments[1]);
  if (status == 0) {
    for (int i = 2; i < count; i++) lua_pushstring(L, arguments[i]);
    status = lua_pcall(L, count - 2, 0, 0);
  }
  if (status != 0) puts(lua_tostring(L, -1));
  lua_close(L);
  if (heap.blocks != 0) printf("%ld blocks were never freed\n", heap.blocks);
  return status == 0 && heap.blocks == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
