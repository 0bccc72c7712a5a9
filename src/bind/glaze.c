#include "raster/glaze.h"

#include "bind/bind.h"
#include "bind/topics.h"

// glaze(under, wanted)
static int glaze(lua_State *L) {
  const TqImage *const under = tq_check_raster(L, 1, "the picture", TQ_IMAGE);
  const TqImage *const wanted = tq_check_raster(L, 2, "the wanted picture", TQ_IMAGE);
  tq_check_same_size(L, wanted, "the wanted picture", under);
  tq_find_glaze(tq_push_raster_like(L, TQ_IMAGE, under), under, wanted);
  return 1;
}

void tq_open_glaze(lua_State *L) {
  static const luaL_Reg functions[] = {{"glaze", glaze}, {NULL, NULL}};
  tq_register(L, functions);
}
