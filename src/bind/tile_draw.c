// Drawing tiles and sprites.
#include "bind/entries.h"
#include "bind/topics.h"
#include "tiles/stamp.h"

enum { FAR = 1 << 30 };

// draw_stamps(target, stamps), where each stamp is four entries: image, x, y, flips.
static int draw_stamps(lua_State *L) {
  TqImage *const target = tq_check_raster(L, 1, "the target", TQ_IMAGE);
  const int32_t count = tq_check_list(L, 2, "stamps", FAR) / 4;
  TqContext *const context = tq_begin(L);
  TqStamp *const stamps = TQ_NEW(context, TqStamp, count + 1);
  for (int i = 0; stamps && i < count; i++) {
    stamps[i].image = tq_check_raster(L, tq_push_entry(L, 2, 4 * i + 1), "a stamp", TQ_IMAGE);
    lua_pop(L, 1);
    if (stamps[i].image == target) tq_raise(L, "an image cannot be stamped on itself");
    stamps[i].x = tq_int_entry(L, 2, 4 * i + 2, -FAR, FAR);
    stamps[i].y = tq_int_entry(L, 2, 4 * i + 3, -FAR, FAR);
    stamps[i].flips = tq_int_entry(L, 2, 4 * i + 4, 0, 7);
  }
  if (stamps) tq_draw_stamps(context, target, stamps, count);
  tq_end(L, context, stamps ? TQ_OK : TQ_NO_MEMORY);
  return 0;
}

// paste_extruded(target, image, x, y, border)
static int paste_extruded(lua_State *L) {
  TqImage *const target = tq_check_raster(L, 1, "the target", TQ_IMAGE);
  const TqImage *const image = tq_check_raster(L, 2, "the tile", TQ_IMAGE);
  const int32_t x = tq_check_int(L, 3, "x", 0, TQ_MAX_SIDE);
  const int32_t y = tq_check_int(L, 4, "y", 0, TQ_MAX_SIDE);
  tq_paste_extruded(target, image, x, y, tq_check_int(L, 5, "the border", 0, TQ_MAX_SIDE));
  return 0;
}

void tq_open_tile_draw(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"draw_stamps", draw_stamps},
      {"paste_extruded", paste_extruded},
      {NULL, NULL},
  };
  tq_register(L, functions);
}
