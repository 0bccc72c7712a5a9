// Images, fields and grids as Lua values.
#include <float.h>
#include <math.h>
#include <string.h>

#include "bind/bind.h"
#include "bind/topics.h"
#include "raster/blend.h"

static const char *type_of(TqRasterKind kind) {
  return kind == TQ_IMAGE   ? "tilequilt.image"
         : kind == TQ_FIELD ? "tilequilt.field"
                            : "tilequilt.grid";
}

TqRaster *tq_push_raster(lua_State *L, TqRasterKind kind, int64_t width, int64_t height) {
  if (!tq_raster_size_allowed(width, height)) {
    tq_raise(L, "a size of %.0fx%.0f is out of range: 1 to %d a side, and at most %d in all",
             (double)width, (double)height, TQ_MAX_SIDE, (int32_t)TQ_MAX_ELEMENTS);
  }
  const size_t size = (size_t)(width * height) * TQ_ELEMENT_SIZE;
  TqRaster *const raster = tq_push_object(L, type_of(kind), sizeof *raster + TQ_ALIGNMENT + size);
  uint8_t *const end = (uint8_t *)(raster + 1);
  *raster = (TqRaster){.kind = kind, .width = (int32_t)width, .height = (int32_t)height};
  raster->bytes = end + (0 - (uintptr_t)end) % TQ_ALIGNMENT;
  return raster;
}

TqRaster *tq_push_raster_like(lua_State *L, TqRasterKind kind, const TqRaster *size) {
  return tq_push_raster(L, kind, size->width, size->height);
}

TqRaster *tq_check_raster(lua_State *L, int index, const char *name, int kinds) {
  static const char *const expected[] = {
      "",       "an image",           "a field",           "an image or a field",
      "a grid", "an image or a grid", "a field or a grid", "an image, a field or a grid"};
  for (int kind = TQ_GRID; kind >= TQ_IMAGE; kind >>= 1) {
    TqRaster *const raster =
        kinds & kind ? tq_test_object(L, index, type_of((TqRasterKind)kind)) : NULL;
    if (raster) return raster;
  }
  tq_raise_expected(L, index, name, expected[kinds]);
}

void tq_check_same_size(lua_State *L, const TqRaster *raster, const char *name,
                        const TqRaster *model) {
  if (raster->width == model->width && raster->height == model->height) return;
  tq_raise(L, "%s is %dx%d, but must be %dx%d to match: resize or crop it", name, raster->width,
           raster->height, model->width, model->height);
}

static TqRaster *check_self(lua_State *L) {
  return tq_check_raster(L, 1, "self (call methods with a colon)", TQ_ANY_RASTER);
}

static int32_t check_offset(lua_State *L, int index, const char *name) {
  return tq_check_int(L, index, name, -(1 << 30), 1 << 30);
}

static uint8_t *check_position(lua_State *L, const TqRaster *raster) {
  const int32_t x = tq_check_int(L, 2, "x", 0, raster->width - 1);
  return tq_raster_at(raster, x, tq_check_int(L, 3, "y", 0, raster->height - 1));
}

// Reads r, g, b and an optional a for an image, and one number for the others.
static void check_element(lua_State *L, int index, TqRasterKind kind, uint8_t *element) {
  if (kind == TQ_IMAGE) {
    static const char *const names[] = {"red", "green", "blue", "alpha"};
    uint8_t rgba[] = {0, 0, 0, 255};
    for (int i = 0; i < (lua_isnoneornil(L, index + 3) ? 3 : 4); i++) {
      rgba[i] = (uint8_t)floor(tq_check_number(L, index + i, names[i], 0, 255) + 0.5);
    }
    memcpy(element, rgba, sizeof rgba);
  } else if (kind == TQ_FIELD) {
    const double number = tq_check_number(L, index, "value", -INFINITY, INFINITY);
    const float value = (float)(fabs(number) > FLT_MAX ? number * INFINITY : number);
    memcpy(element, &value, sizeof value);
  } else {
    const int32_t cell = tq_check_int(L, index, "value", INT32_MIN, INT32_MAX);
    memcpy(element, &cell, sizeof cell);
  }
}

// new_raster(kind, width, height, element...)
static int new_raster(lua_State *L) {
  static const char *const kinds[] = {"image", "field", "grid", NULL};
  const TqRasterKind kind = (TqRasterKind)(1 << tq_check_choice(L, 1, "kind", kinds));
  const int32_t width = tq_check_int(L, 2, "width", 1, TQ_MAX_SIDE);
  const int32_t height = tq_check_int(L, 3, "height", 1, TQ_MAX_SIDE);
  uint8_t element[TQ_ELEMENT_SIZE] = {0};
  if (!lua_isnoneornil(L, 4)) check_element(L, 4, kind, element);
  tq_raster_fill(tq_push_raster(L, kind, width, height), (TqRect){0, 0, width, height}, element);
  return 1;
}

static int size(lua_State *L) {
  const TqRaster *const raster = check_self(L);
  lua_pushinteger(L, raster->width);
  lua_pushinteger(L, raster->height);
  return 2;
}

static int get(lua_State *L) {
  const TqRaster *const raster = check_self(L);
  const ptrdiff_t at = (check_position(L, raster) - raster->bytes) / TQ_ELEMENT_SIZE;
  if (raster->kind == TQ_IMAGE) {
    for (int i = 0; i < 4; i++) lua_pushinteger(L, raster->bytes[4 * at + i]);
    return 4;
  }
  if (raster->kind == TQ_FIELD) {
    lua_pushnumber(L, raster->values[at]);
  } else {
    lua_pushinteger(L, raster->cells[at]);
  }
  return 1;
}

static int return_self(lua_State *L) {
  lua_settop(L, 1);
  return 1;
}

static int set(lua_State *L) {
  const TqRaster *const raster = check_self(L);
  check_element(L, 4, raster->kind, check_position(L, raster));
  return return_self(L);
}

static TqRect check_rect(lua_State *L) {
  TqRect rect;
  rect.x = check_offset(L, 2, "x");
  rect.y = check_offset(L, 3, "y");
  rect.width = tq_check_int(L, 4, "width", 1, TQ_MAX_SIDE);
  rect.height = tq_check_int(L, 5, "height", 1, TQ_MAX_SIDE);
  return rect;
}

static int fill(lua_State *L) {
  TqRaster *const raster = check_self(L);
  const TqRect rect = check_rect(L);
  uint8_t element[TQ_ELEMENT_SIZE];
  check_element(L, 6, raster->kind, element);
  tq_raster_fill(raster, rect, element);
  return return_self(L);
}

static int crop(lua_State *L) {
  const TqRaster *const raster = check_self(L);
  const TqRect rect = check_rect(L);
  const TqRect part = tq_raster_clip(raster, rect);
  if (part.width != rect.width || part.height != rect.height) {
    tq_raise(L, "cannot crop %dx%d at (%d, %d) out of %dx%d", rect.width, rect.height, rect.x,
             rect.y, raster->width, raster->height);
  }
  tq_raster_paste(tq_push_raster(L, raster->kind, rect.width, rect.height), raster, -rect.x,
                  -rect.y);
  return 1;
}

static int copy(lua_State *L) {
  const TqRaster *const raster = check_self(L);
  tq_raster_paste(tq_push_raster_like(L, raster->kind, raster), raster, 0, 0);
  return 1;
}

static int paste(lua_State *L) {
  TqRaster *const target = check_self(L);
  const TqRaster *const source = tq_check_raster(L, 2, "what is pasted", (int)target->kind);
  const int32_t x = check_offset(L, 3, "x");
  tq_raster_paste(target, source, x, check_offset(L, 4, "y"));
  return return_self(L);
}

static int draw(lua_State *L) {
  TqImage *const target = tq_check_raster(L, 1, "self", TQ_IMAGE);
  const TqImage *top = tq_check_raster(L, 2, "what is drawn", TQ_IMAGE);
  const int32_t x = check_offset(L, 3, "x"), y = check_offset(L, 4, "y");
  if (top == target) {
    copy(L);
    top = lua_touserdata(L, -1);
  }
  TqContext *const context = tq_begin(L);
  tq_image_draw(context, target, top, x, y);
  tq_end(L, context, TQ_OK);
  return return_self(L);
}

static int blend_images(lua_State *L) {
  const TqImage *const a = tq_check_raster(L, 1, "self", TQ_IMAGE);
  const TqImage *const b = tq_check_raster(L, 2, "the other image", TQ_IMAGE);
  const TqField *const mask = tq_check_raster(L, 3, "the mask", TQ_FIELD);
  tq_check_same_size(L, b, "the other image", a);
  tq_check_same_size(L, mask, "the mask", a);
  TqImage *const out = tq_push_raster_like(L, TQ_IMAGE, a);
  TqContext *const context = tq_begin(L);
  tq_image_blend(context, out, a, b, mask);
  tq_end(L, context, TQ_OK);
  return 1;
}

static int range(lua_State *L) {
  float low = 0, high = 0;
  tq_field_range(tq_check_raster(L, 1, "self", TQ_FIELD), &low, &high);
  lua_pushnumber(L, low);
  lua_pushnumber(L, high);
  return 2;
}

static size_t byte_count(const TqRaster *raster) {
  return (size_t)tq_raster_count(raster) * TQ_ELEMENT_SIZE;
}

static int bytes(lua_State *L) {
  const TqRaster *const raster = check_self(L);
  lua_pushlstring(L, (const char *)raster->bytes, byte_count(raster));
  return 1;
}

// set_bytes(raster, bytes): the reverse of raster:bytes().
static int set_bytes(lua_State *L) {
  const TqRaster *const raster = check_self(L);
  size_t length = 0;
  const char *const given = tq_check_string(L, 2, "bytes", &length);
  if (length != byte_count(raster)) {
    tq_raise(L, "%dx%d takes %.0f bytes, got %.0f", raster->width, raster->height,
             (double)byte_count(raster), (double)length);
  }
  memcpy(raster->bytes, given, length);
  return return_self(L);
}

void tq_open_raster(lua_State *L) {
  static const luaL_Reg methods[] = {
      {"size", size}, {"get", get},     {"set", set},     {"fill", fill}, {"crop", crop},
      {"copy", copy}, {"paste", paste}, {"bytes", bytes}, {NULL, NULL},
  };
  static const luaL_Reg functions[] = {
      {"new_raster", new_raster}, {"set_bytes", set_bytes}, {"blend_images", blend_images},
      {"draw_image", draw},       {"field_range", range},   {NULL, NULL},
  };
  tq_register(L, functions);
  tq_define_type(L, type_of(TQ_IMAGE), methods);
  tq_define_type(L, type_of(TQ_FIELD), methods);
  tq_define_type(L, type_of(TQ_GRID), methods);
}
