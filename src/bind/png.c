#include "bind/bind.h"
#include "bind/topics.h"
#include "png/codec.h"

// Returns a raster, or nil and a message.
static int decode(lua_State *L, TqRasterKind kind) {
  size_t size = 0;
  const uint8_t *const bytes = (const uint8_t *)tq_check_string(L, 1, "bytes", &size);
  TqContext *const context = tq_begin(L);
  TqPngReader *reader = NULL;
  int32_t width = 0, height = 0;
  TqStatus status = tq_png_open(context, bytes, size, &reader, &width, &height);
  if (status == TQ_OK) status = tq_png_read(reader, tq_push_raster(L, kind, width, height));
  return tq_end_softly(L, context, status, 1);
}

static int decode_image(lua_State *L) { return decode(L, TQ_IMAGE); }
static int decode_field(lua_State *L) { return decode(L, TQ_FIELD); }

static int encode_png(lua_State *L) {
  const TqRaster *const raster = tq_check_raster(L, 1, "self", TQ_IMAGE | TQ_FIELD);
  TqContext *const context = tq_begin(L);
  const uint8_t *bytes = NULL;
  size_t size = 0;
  const TqStatus status = tq_png_write(context, raster, &bytes, &size);
  if (status == TQ_OK) lua_pushlstring(L, (const char *)bytes, size);
  tq_end(L, context, status);
  return 1;
}

void tq_open_png(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"decode_image", decode_image},
      {"decode_field", decode_field},
      {"encode_png", encode_png},
      {NULL, NULL},
  };
  tq_register(L, functions);
}
