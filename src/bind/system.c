// Files, folders and time. A failure gives nil and the system's reason.
#include <errno.h>
#include <string.h>

#include "bind/bind.h"
#include "bind/topics.h"
#include "platform/system.h"

static const char *check_path(lua_State *L, int index) {
  size_t length = 0;
  const char *const path = tq_check_string(L, index, "the path", &length);
  if (strlen(path) != length) tq_raise(L, "a path cannot hold a zero byte");
  return path;
}

static int push_outcome(lua_State *L, bool succeeded) {
  const int error = errno;
  if (succeeded) {
    lua_pushboolean(L, true);
    return 1;
  }
  lua_pushnil(L);
  lua_pushstring(L, strerror(error));
  return 2;
}

// Returns the kind, the size and the time of the last change.
static int file_info(lua_State *L) {
  static const char *const kinds[] = {"file", "folder", "other"};
  TqFileInfo info;
  if (!tq_file_info(check_path(L, 1), &info)) return push_outcome(L, false);
  lua_pushstring(L, kinds[info.kind]);
  lua_pushinteger(L, (lua_Integer)info.size);
  lua_pushnumber(L, info.modified);
  return 3;
}

static int make_folder(lua_State *L) { return push_outcome(L, tq_make_folder(check_path(L, 1))); }

static int replace_file(lua_State *L) {
  const char *const from = check_path(L, 1);
  return push_outcome(L, tq_replace_file(from, check_path(L, 2)));
}

static int real_path(lua_State *L) {
  char resolved[TQ_MAX_PATH];
  if (!tq_real_path(check_path(L, 1), resolved)) return push_outcome(L, false);
  lua_pushstring(L, resolved);
  return 1;
}

// Returns the names in one string, each followed by a zero byte.
static int list_folder(lua_State *L) {
  const char *const path = check_path(L, 1);
  for (int64_t capacity = 4096;;) {
    char *const names = tq_push_object(L, NULL, (size_t)capacity);
    const int64_t needed = tq_list_folder(path, names, (size_t)capacity);
    if (needed < 0) return push_outcome(L, false);
    if (needed <= capacity) {
      lua_pushlstring(L, names, (size_t)needed);
      return 1;
    }
    capacity = 2 * needed;
    lua_pop(L, 1);
  }
}

static int stderr_is_terminal(lua_State *L) {
  lua_pushboolean(L, tq_is_terminal(stderr));
  return 1;
}

static int process_id(lua_State *L) {
  lua_pushinteger(L, (lua_Integer)tq_process_id());
  return 1;
}

static int seconds(lua_State *L) {
  lua_pushnumber(L, tq_seconds());
  return 1;
}

static int sleep_seconds(lua_State *L) {
  tq_sleep(tq_check_number(L, 1, "seconds", 0, 3600));
  return 0;
}

void tq_open_system(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"file_info", file_info},       {"make_folder", make_folder},
      {"replace_file", replace_file}, {"real_path", real_path},
      {"list_folder", list_folder},   {"stderr_is_terminal", stderr_is_terminal},
      {"process_id", process_id},     {"seconds", seconds},
      {"sleep", sleep_seconds},       {NULL, NULL},
  };
  tq_register(L, functions);
}
