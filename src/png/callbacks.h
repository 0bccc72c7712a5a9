// Connects libpng to a TqContext, which serves as both its error and its memory pointer.
#ifndef TQ_PNG_CALLBACKS_H
#define TQ_PNG_CALLBACKS_H

#include <png.h>

#include "base/context.h"

void tq_png_on_error(png_structp png, png_const_charp message);
void tq_png_on_warning(png_structp png, png_const_charp message);
png_voidp tq_png_allocate(png_structp png, png_alloc_size_t size);
void tq_png_free(png_structp png, png_voidp memory);

// Calls png_create_read_struct_2 or png_create_write_struct_2.
#define TQ_PNG_CREATE(create, context)                                                             \
  create(PNG_LIBPNG_VER_STRING, context, tq_png_on_error, tq_png_on_warning, context,              \
         tq_png_allocate, tq_png_free)

#endif
