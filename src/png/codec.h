// PNG to and from memory. Samples are taken as stored: no gamma, no profile.
// Reading uses libpng, which allocates from the context's arena, so nothing here needs to be
// destroyed.
#ifndef TQ_PNG_CODEC_H
#define TQ_PNG_CODEC_H

#include "raster/raster.h"

typedef struct TqPngReader TqPngReader;

// Reads as far as the size. The bytes must outlive the reader.
TqStatus tq_png_open(TqContext *context, const uint8_t *bytes, size_t size, TqPngReader **reader,
                     int32_t *width, int32_t *height);

// Fills an image, or a field with the PNG's full range as 0..1. `out` has the PNG's size.
TqStatus tq_png_read(TqPngReader *reader, TqRaster *out);

// How a file is being written. An image has 3 or 4 bytes a pixel; a field has 2, as 16-bit gray
// with 0..1 as the full range.
typedef struct {
  int32_t pixel_size;
  bool smallest;     // many times slower
  uint32_t checksum; // the Adler-32 of the rows so far, which starts at 1
} TqPngStream;

// The length, type and checksum around a chunk's data.
#define TQ_PNG_CHUNK_OVERHEAD 12

// Completes a chunk whose data is already in place, 8 bytes in. Returns the chunk's size.
size_t tq_png_close_chunk(uint8_t *chunk, const char type[4], size_t data_size);

// Compresses some megabytes of rows into IDAT chunks, starting at `*row`, and moves that on. The
// chunks continue a zlib stream, and leave its header and its end to the caller.
TqStatus tq_png_write_rows(TqContext *context, TqPngStream *stream, const TqRaster *raster,
                           int32_t *row, const uint8_t **bytes, size_t *size);

#endif
