// A C program with tilequilt inside. It loads a recipe, and takes the pixels of one chunk as an
// engine would for a texture. From the top of the repository:
//
//   make static
//   cc examples/embed/host.c build/5.4/libtilequilt.a -o build/host -pthread -lm
//      $(pkg-config --cflags --libs lua5.4 libpng zlib)
//   build/host examples/demo.lua > chunk.pam
#include <lauxlib.h>
#include <lua.h>
#include <lualib.h>
#include <stdio.h>

#include "../../src/embed/tilequilt.h"

static const char SCRIPT[] = "local world = assert(require('tilequilt').load(...))\n"
                             "local picture = world:chunk(0, 0):render()\n"
                             "return picture:bytes(), picture:size()";

static int draw_chunk(lua_State *L, const char *recipe) {
  luaL_openlibs(L);
  tilequilt_preload(L);
  const int failed = luaL_loadstring(L, SCRIPT);
  if (!failed) lua_pushstring(L, recipe);
  if (failed || lua_pcall(L, 1, 3, 0) != 0) {
    (void)fprintf(stderr, "%s\n", lua_tostring(L, -1));
    return 1;
  }
  size_t size = 0;
  const char *const rgba = lua_tolstring(L, -3, &size);
  const int width = (int)lua_tointeger(L, -2), height = (int)lua_tointeger(L, -1);
  printf("P7\nWIDTH %d\nHEIGHT %d\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n", width,
         height);
  return fwrite(rgba, 1, size, stdout) != size;
}

int main(int argc, char **argv) {
  if (argc != 2) {
    (void)fprintf(stderr, "Usage: host RECIPE > chunk.pam\n");
    return 2;
  }
  lua_State *const L = luaL_newstate();
  if (!L) return 1;
  const int status = draw_chunk(L, argv[1]);
  lua_close(L);
  return status;
}
