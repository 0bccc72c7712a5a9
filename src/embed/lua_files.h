// The library's Lua files, which mk/lua_files.lua turns into C for the static library.
#ifndef TQ_EMBED_LUA_FILES_H
#define TQ_EMBED_LUA_FILES_H

#include <stddef.h>

typedef struct {
  const char *module, *chunk_name;
  const unsigned char *text;
  size_t size;
} TqLuaFile;

// Ends in an entry without a module.
extern const TqLuaFile tq_lua_files[];

#endif
