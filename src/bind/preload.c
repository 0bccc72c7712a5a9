// The entry point of the static library, which no shared build includes.
#include <lauxlib.h>
#include <lua.h>

#include "embed/lua_files.h"
#include "embed/tilequilt.h"

int luaopen_tilequilt_core(lua_State *L);

// A file is compiled only when it is required.
static int run_file(lua_State *L) {
  const TqLuaFile *const file = &tq_lua_files[lua_tointeger(L, lua_upvalueindex(1))];
  if (luaL_loadbuffer(L, (const char *)file->text, file->size, file->chunk_name) != 0) {
    return lua_error(L);
  }
  lua_pushstring(L, file->module);
  lua_call(L, 1, 1);
  return 1;
}

void tilequilt_preload(lua_State *L) {
  lua_getglobal(L, "package");
  lua_getfield(L, -1, "preload");
  lua_pushcfunction(L, luaopen_tilequilt_core);
  lua_setfield(L, -2, "tilequilt.core");
  for (lua_Integer i = 0; tq_lua_files[i].module; i++) {
    lua_pushinteger(L, i);
    lua_pushcclosure(L, run_file, 1);
    lua_setfield(L, -2, tq_lua_files[i].module);
  }
  lua_pop(L, 2);
}
