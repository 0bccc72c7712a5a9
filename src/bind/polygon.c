#include "raster/polygon.h"

#include "base/scalar.h"
#include "bind/bind.h"
#include "bind/topics.h"

enum { MAX_CORNERS = 4096, ELLIPSE_CORNERS = 48 };

static double check_position(lua_State *L, int index, const char *name) {
  return tq_check_number(L, index, name, -1e9, 1e9);
}

// The arguments (image, r, g, b, a).
static int draw(lua_State *L, const double *corners, int32_t count) {
  TqImage *const image = tq_check_raster(L, 1, "self", TQ_IMAGE);
  uint8_t rgba[4];
  for (int i = 0; i < 4; i++) rgba[i] = (uint8_t)tq_check_int(L, 2 + i, "a channel", 0, 255);
  TqContext *const context = tq_begin(L);
  tq_end(L, context, tq_image_polygon(context, image, corners, count, rgba));
  lua_settop(L, 1);
  return 1;
}

// draw_polygon(image, r, g, b, a, { x, y, ... })
static int draw_polygon(lua_State *L) {
  const int32_t length = tq_check_list(L, 6, "corners", 2 * MAX_CORNERS);
  if (length < 6 || length % 2 != 0) tq_raise(L, "a polygon needs x and y for 3 or more corners");
  double *const corners = tq_push_object(L, NULL, (size_t)length * sizeof *corners);
  for (int32_t i = 0; i < length; i++) {
    lua_rawgeti(L, 6, i + 1);
    corners[i] = check_position(L, -1, "a corner's coordinate");
    lua_pop(L, 1);
  }
  return draw(L, corners, length / 2);
}

// draw_ellipse(image, r, g, b, a, x, y, x_radius, y_radius)
static int draw_ellipse(lua_State *L) {
  const double x = check_position(L, 6, "x"), y = check_position(L, 7, "y");
  const double across = tq_check_number(L, 8, "the radius", 0, 1e9);
  const double down = tq_check_number(L, 9, "the radius", 0, 1e9);
  enum { QUARTER = ELLIPSE_CORNERS / 4 };
  double sines[ELLIPSE_CORNERS + 1], corners[2 * ELLIPSE_CORNERS];
  for (int32_t i = 0; i <= QUARTER; i++) {
    sines[i] = sines[2 * QUARTER - i] = tq_sin_turns((double)i / ELLIPSE_CORNERS);
    sines[2 * QUARTER + i] = sines[4 * QUARTER - i] = -sines[i];
  }
  for (int32_t i = 0; i < ELLIPSE_CORNERS; i++) {
    corners[2 * i] = x + across * sines[(i + QUARTER) % ELLIPSE_CORNERS];
    corners[2 * i + 1] = y + down * sines[i];
  }
  return draw(L, corners, ELLIPSE_CORNERS);
}

void tq_open_polygon(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"draw_polygon", draw_polygon},
      {"draw_ellipse", draw_ellipse},
      {NULL, NULL},
  };
  tq_register(L, functions);
}
