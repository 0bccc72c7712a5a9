#include <string.h>

#include "bind/bind.h"
#include "bind/topics.h"
#include "png/codec.h"
#include "raster/blend.h"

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

// png_chunk(type, data)
static int png_chunk(lua_State *L) {
  enum { LONGEST = 64 };
  size_t type_size = 0, size = 0;
  const char *const type = tq_check_string(L, 1, "the type", &type_size);
  const char *const data = tq_check_string(L, 2, "the data", &size);
  if (type_size != 4 || size > LONGEST) tq_raise(L, "this is no short PNG chunk");
  uint8_t chunk[LONGEST + TQ_PNG_CHUNK_OVERHEAD];
  memcpy(chunk + 8, data, size);
  lua_pushlstring(L, (const char *)chunk, tq_png_close_chunk(chunk, type, size));
  return 1;
}

// png_rows(raster, row, { pixel_size, smallest, checksum }) gives chunks, the next row and the new
// checksum.
static int png_rows(lua_State *L) {
  const TqRaster *const raster = tq_check_raster(L, 1, "the picture", TQ_IMAGE | TQ_FIELD);
  int32_t row = tq_check_int(L, 2, "the row", 0, raster->height - 1);
  TqPngStream stream;
  stream.pixel_size = tq_option_int(L, 3, "pixel_size", 2, 4);
  stream.smallest = tq_option_boolean(L, 3, "smallest");
  stream.checksum = (uint32_t)tq_option_number(L, 3, "checksum", 0, UINT32_MAX);
  TqContext *const context = tq_begin(L);
  const uint8_t *bytes = NULL;
  size_t size = 0;
  const TqStatus status = tq_png_write_rows(context, &stream, raster, &row, &bytes, &size);
  if (status == TQ_OK) lua_pushlstring(L, (const char *)bytes, size);
  tq_end(L, context, status);
  lua_pushinteger(L, row);
  lua_pushnumber(L, stream.checksum);
  return 3;
}

static int is_opaque(lua_State *L) {
  lua_pushboolean(L, tq_image_is_opaque(tq_check_raster(L, 1, "the image", TQ_IMAGE)));
  return 1;
}

void tq_open_png(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"decode_image", decode_image}, {"decode_field", decode_field}, {"png_chunk", png_chunk},
      {"png_rows", png_rows},         {"is_opaque", is_opaque},       {NULL, NULL},
  };
  tq_register(L, functions);
}
