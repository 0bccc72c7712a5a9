// PNG to and from memory, through libpng. Samples are taken as stored: no gamma, no profile.
// libpng allocates from the context's arena, so nothing here needs to be destroyed.
#ifndef TQ_PNG_CODEC_H
#define TQ_PNG_CODEC_H

#include "raster/raster.h"

typedef struct TqPngReader TqPngReader;

// Reads as far as the size. The bytes must outlive the reader.
TqStatus tq_png_open(TqContext *context, const uint8_t *bytes, size_t size, TqPngReader **reader,
                     int32_t *width, int32_t *height);

// Fills an image, or a field with the PNG's full range as 0..1. `out` has the PNG's size.
TqStatus tq_png_read(TqPngReader *reader, TqRaster *out);

// An image as 8-bit RGB or RGBA; a field as 16-bit gray, with 0..1 as the full range.
TqStatus tq_png_write(TqContext *context, const TqRaster *raster, const uint8_t **bytes,
                      size_t *size);

#endif
