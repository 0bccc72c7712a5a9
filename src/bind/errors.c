// Errors that point at the user's line, however deep inside the library they are found.
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bind/bind.h"
#include "bind/topics.h"

static const char *const LIBRARY_FOLDER = "tilequilt.library_folder";

// Pushes "file:line: " for the innermost Lua function outside the library's folder, or "".
static void push_caller(lua_State *L) {
  lua_getfield(L, LUA_REGISTRYINDEX, LIBRARY_FOLDER);
  size_t length = 0;
  const char *const library = lua_tolstring(L, -1, &length);
  lua_pop(L, 1); // the registry keeps the string alive
  lua_Debug frame;
  for (int level = 1; lua_getstack(L, level, &frame) && lua_getinfo(L, "Sl", &frame); level++) {
    if (frame.currentline > 0 && !(library && strncmp(frame.source, library, length) == 0)) {
      const char *const file = frame.source[0] == '@' ? frame.source + 1 : frame.short_src;
      lua_pushfstring(L, "%s:%d: ", file, frame.currentline);
      return;
    }
  }
  lua_pushliteral(L, "");
}

static _Noreturn void raise_top(lua_State *L) {
  push_caller(L);
  lua_insert(L, -2);
  lua_concat(L, 2);
  lua_error(L);
  abort(); // not reached
}

void tq_raise(lua_State *L, const char *format, ...) {
  char message[600];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  lua_pushstring(L, message);
  raise_top(L);
}

// Pushes a short description of a value that reads the same on every Lua.
static const char *push_description(lua_State *L, int index) {
  char text[64];
  switch (lua_type(L, index)) {
  case LUA_TNONE:
  case LUA_TNIL: return lua_pushfstring(L, "nil");
  case LUA_TBOOLEAN: return lua_pushfstring(L, lua_toboolean(L, index) ? "true" : "false");
  case LUA_TNUMBER: {
    const double number = lua_tonumber(L, index);
    (void)snprintf(text, sizeof text, "%.14g", number);
    return lua_pushfstring(L, "%s", number == number ? text : "NaN");
  }
  case LUA_TSTRING: {
    size_t length = 0, shown = 40;
    const char *const string = lua_tolstring(L, index, &length);
    // LÖVE cannot print a message that ends in half a UTF-8 character.
    while (shown < length && shown > 37 && ((uint8_t)string[shown] & 0xc0) == 0x80) shown--;
    (void)snprintf(text, sizeof text, "%.*s", (int)shown, string);
    return lua_pushfstring(L, "\"%s%s\"", text, strlen(text) < length ? "..." : "");
  }
  default: break;
  }
  const char *type = luaL_typename(L, index);
  if (luaL_getmetafield(L, index, "__name") && lua_type(L, -1) == LUA_TSTRING) {
    type = lua_tostring(L, -1);
    if (strchr(type, '.')) type = strchr(type, '.') + 1;
  }
  return lua_pushfstring(L, "%s %s", strchr("aeio", type[0]) ? "an" : "a", type);
}

void tq_raise_expected(lua_State *L, int index, const char *name, const char *expected) {
  tq_raise(L, "%s must be %s, got %s", name, expected, push_description(L, index));
}

static int raise_message(lua_State *L) {
  luaL_checkstring(L, 1);
  lua_settop(L, 1);
  raise_top(L);
}

static int describe(lua_State *L) {
  push_description(L, 1);
  return 1;
}

static int set_library_folder(lua_State *L) {
  luaL_checkstring(L, 1);
  lua_settop(L, 1);
  lua_setfield(L, LUA_REGISTRYINDEX, LIBRARY_FOLDER);
  return 0;
}

void tq_open_errors(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"raise", raise_message},
      {"describe", describe},
      {"set_library_folder", set_library_folder},
      {NULL, NULL},
  };
  tq_register(L, functions);
}
