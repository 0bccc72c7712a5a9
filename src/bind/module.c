// The entry point of `tilequilt.core`, which only the library's own Lua files require.
#include "bind/bind.h"
#include "bind/topics.h"

#if defined(_WIN32)
#define TQ_EXPORT __declspec(dllexport)
#elif defined(__GNUC__)
#define TQ_EXPORT __attribute__((visibility("default")))
#else
#define TQ_EXPORT
#endif

TQ_EXPORT int luaopen_tilequilt_core(lua_State *L);

int luaopen_tilequilt_core(lua_State *L) {
  lua_newtable(L);
  lua_newtable(L);
  lua_setfield(L, -2, "types");
  tq_define_type(L, TQ_SAMPLER_TYPE, NULL);
#define TQ_OPEN_TOPIC(name) tq_open_##name(L);
  TQ_TOPICS(TQ_OPEN_TOPIC)
  return 1;
}
