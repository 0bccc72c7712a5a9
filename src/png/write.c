#include <string.h>

#include "base/scalar.h"
#include "png/callbacks.h"
#include "png/codec.h"

typedef struct {
  TqContext *context;
  uint8_t *bytes;
  size_t size, capacity;
} Output;

static void write_bytes(png_structp png, png_bytep bytes, size_t size) {
  Output *const output = png_get_io_ptr(png);
  if (size > output->capacity - output->size) {
    output->capacity = 2 * (output->size + size);
    uint8_t *const grown = TQ_NEW(output->context, uint8_t, output->capacity);
    if (!grown) png_error(png, "not enough memory");
    if (output->bytes) memcpy(grown, output->bytes, output->size);
    output->bytes = grown;
  }
  memcpy(output->bytes + output->size, bytes, size);
  output->size += size;
}

static void flush_nothing(png_structp png) { (void)png; }

static bool is_opaque(const TqImage *image) {
  uint8_t alpha = 255;
  for (ptrdiff_t i = 0; i < tq_raster_count(image); i++) alpha &= image->bytes[4 * i + 3];
  return alpha == 255;
}

static void write_header(png_structp png, png_infop info, const TqRaster *raster, int depth,
                         int color_type) {
  png_set_IHDR(png, info, (png_uint_32)raster->width, (png_uint_32)raster->height, depth,
               color_type, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_BASE, PNG_FILTER_TYPE_BASE);
  png_write_info(png, info);
}

static void write_image(png_structp png, png_infop info, const TqImage *image) {
  const bool opaque = is_opaque(image);
  png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_SUB);
  png_set_compression_level(png, 3);
  write_header(png, info, image, 8, opaque ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_RGB_ALPHA);
  if (opaque) png_set_filler(png, 0, PNG_FILLER_AFTER);
  for (int32_t y = 0; y < image->height; y++) png_write_row(png, tq_raster_at(image, 0, y));
}

static void write_field(png_structp png, png_infop info, const TqField *field) {
  uint8_t *const row = png_malloc(png, 2 * (size_t)field->width);
  write_header(png, info, field, 16, PNG_COLOR_TYPE_GRAY);
  for (int32_t y = 0; y < field->height; y++) {
    const float *const values = field->values + tq_raster_index(field, 0, y);
    for (ptrdiff_t x = 0; x < field->width; x++) {
      const uint32_t level = (uint32_t)((double)tq_clampf(values[x], 0, 1) * 65535 + 0.5);
      row[2 * x] = (uint8_t)(level >> 8);
      row[2 * x + 1] = (uint8_t)level;
    }
    png_write_row(png, row);
  }
}

static TqStatus write_file(png_structp png, png_infop info, const TqRaster *raster) {
  if (setjmp(png_jmpbuf(png))) return TQ_NO_MEMORY; // nothing else can fail for a valid raster
  (raster->kind == TQ_IMAGE ? write_image : write_field)(png, info, raster);
  png_write_end(png, info);
  return TQ_OK;
}

TqStatus tq_png_write(TqContext *context, const TqRaster *raster, const uint8_t **bytes,
                      size_t *size) {
  png_structp png = TQ_PNG_CREATE(png_create_write_struct_2, context);
  png_infop info = png_create_info_struct(png);
  if (!info) return TQ_NO_MEMORY;
  Output output = {.context = context};
  png_set_write_fn(png, &output, write_bytes, flush_nothing);
  TQ_TRY(write_file(png, info, raster));
  *bytes = output.bytes;
  *size = output.size;
  return TQ_OK;
}
