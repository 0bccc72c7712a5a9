// Drawing tiles and sprites.
#include "bind/entries.h"
#include "bind/topics.h"
#include "tiles/shade.h"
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

// paste_extruded(target, raster, x, y, border)
static int paste_extruded(lua_State *L) {
  TqRaster *const target = tq_check_raster(L, 1, "the target", TQ_ANY_RASTER);
  const TqRaster *const source = tq_check_raster(L, 2, "what is pasted", (int)target->kind);
  const int32_t x = tq_check_int(L, 3, "x", 0, TQ_MAX_SIDE);
  const int32_t y = tq_check_int(L, 4, "y", 0, TQ_MAX_SIDE);
  tq_paste_extruded(target, source, x, y, tq_check_int(L, 5, "the border", 0, TQ_MAX_SIDE));
  return 0;
}

// { origin, across, down, unit }
static TqPixelAxis check_axis(lua_State *L, int index) {
  TqPixelAxis axis;
  axis.unit = tq_option_int(L, index, "unit", 1, 1 << 20);
  axis.origin = tq_option_coordinate(L, index, "origin");
  axis.across = tq_option_int(L, index, "across", (int32_t)-axis.unit, (int32_t)axis.unit);
  axis.down = tq_option_int(L, index, "down", -(1 << 20), 1 << 20);
  return axis;
}

static TqPixelMapping check_mapping(lua_State *L, int index) {
  TqPixelMapping mapping;
  mapping.u = check_axis(L, tq_push_option(L, index, "u"));
  mapping.v = check_axis(L, tq_push_option(L, index, "v"));
  return mapping;
}

static const TqField *check_cell_values(lua_State *L, int index) {
  const TqField *const field = tq_check_raster(L, index, "the cells' values", TQ_FIELD);
  if (field->width < 2 || field->height < 2) tq_raise(L, "the cells' values must be 2x2 or more");
  return field;
}

// shade_picture(picture, { u, v }, fields)
static int shade_picture(lua_State *L) {
  TqImage *const picture = tq_check_raster(L, 1, "the picture", TQ_IMAGE);
  tq_check_list(L, 3, "fields", TQ_SHADE_FIELDS);
  const TqPixelMapping mapping = check_mapping(L, 2);
  const TqField *fields[TQ_SHADE_FIELDS];
  for (int i = 0; i < TQ_SHADE_FIELDS; i++) {
    fields[i] = check_cell_values(L, tq_push_entry(L, 3, i + 1));
    tq_check_same_size(L, fields[i], "a field", fields[0]);
  }
  TqContext *const context = tq_begin(L);
  tq_shade_picture(context, picture, &mapping, fields);
  tq_end(L, context, TQ_OK);
  return 0;
}

// raise_picture(out, flat, { u, v }, lifts, drop, floor)
static int raise_picture(lua_State *L) {
  TqImage *const out = tq_check_raster(L, 1, "the picture", TQ_IMAGE);
  TqRaising raising;
  raising.flat = tq_check_raster(L, 2, "the flat picture", TQ_IMAGE);
  raising.lifts = check_cell_values(L, 4);
  raising.drop = tq_check_int(L, 5, "the drop", -(1 << 24), 1 << 24);
  raising.floor = tq_check_int(L, 6, "the floor", -(1 << 24), 1 << 24);
  raising.mapping = check_mapping(L, 3);
  if (raising.flat == out || raising.flat->width != out->width) {
    tq_raise(L, "the flat picture must be another image of the same width");
  }
  TqContext *const context = tq_begin(L);
  tq_end(L, context, tq_raise_picture(context, out, &raising));
  return 0;
}

void tq_open_tile_draw(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"draw_stamps", draw_stamps},
      {"paste_extruded", paste_extruded},
      {"shade_picture", shade_picture},
      {"raise_picture", raise_picture},
      {NULL, NULL},
  };
  tq_register(L, functions);
}
