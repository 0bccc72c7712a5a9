#include "png/callbacks.h"

void tq_png_on_error(png_structp png, png_const_charp message) {
  tq_fail(png_get_error_ptr(png), "broken PNG (%s)", message);
  png_longjmp(png, 1);
}

// Warnings are about chunks that do not affect the samples, and must not reach the host's stderr.
void tq_png_on_warning(png_structp png, png_const_charp message) {
  (void)png;
  (void)message;
}

png_voidp tq_png_allocate(png_structp png, png_alloc_size_t size) {
  TqContext *const context = png_get_mem_ptr(png);
  return TQ_NEW(context, uint8_t, size);
}

void tq_png_free(png_structp png, png_voidp memory) {
  (void)png;
  (void)memory;
}
