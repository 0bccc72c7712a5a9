// Rasters to and from memory that the host owns, such as that of LÖVE's ImageData.
#include <string.h>

#include "bind/bind.h"
#include "bind/topics.h"
#include "raster/premultiply.h"

// The second and third arguments are a pointer and the size of what it points to. Short of the
// debug library, Lua cannot make light userdata, so the pointer is one that the host handed out.
static void *check_memory(lua_State *L, int32_t width, int32_t height) {
  void *const memory = lua_islightuserdata(L, 2) ? lua_touserdata(L, 2) : NULL;
  if (!memory) tq_raise_expected(L, 2, "the pointer", "light userdata");
  const int64_t size = (int64_t)width * height * TQ_ELEMENT_SIZE;
  tq_check_integer(L, 3, "the size", size, size);
  return memory;
}

// copy_to_host(raster, pointer, size)
static int copy_to_host(lua_State *L) {
  const TqRaster *const raster = tq_check_raster(L, 1, "the raster", TQ_ANY_RASTER);
  memcpy(check_memory(L, raster->width, raster->height), raster->bytes,
         (size_t)tq_raster_count(raster) * TQ_ELEMENT_SIZE);
  return 0;
}

// copy_from_host(raster, pointer, size)
static int copy_from_host(lua_State *L) {
  const TqRaster *const raster = tq_check_raster(L, 1, "the raster", TQ_ANY_RASTER);
  memcpy(raster->bytes, check_memory(L, raster->width, raster->height),
         (size_t)tq_raster_count(raster) * TQ_ELEMENT_SIZE);
  return 0;
}

// premultiply_to_host(image, pointer, size, shrink)
static int premultiply_to_host(lua_State *L) {
  const TqImage *const image = tq_check_raster(L, 1, "the image", TQ_IMAGE);
  const int32_t shrink = tq_check_int(L, 4, "the shrink", 1, TQ_MAX_SHRINK);
  TqImage out = {
      .kind = TQ_IMAGE, .width = image->width / shrink, .height = image->height / shrink};
  out.bytes = check_memory(L, out.width, out.height);
  tq_premultiply(&out, image, shrink);
  return 0;
}

void tq_open_host_memory(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"copy_to_host", copy_to_host},
      {"copy_from_host", copy_from_host},
      {"premultiply_to_host", premultiply_to_host},
      {NULL, NULL},
  };
  tq_register(L, functions);
}
