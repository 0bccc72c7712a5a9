// libpng_write FILE: reads a PNG with libpng, and writes it to memory with libpng's defaults.
// Prints the seconds and the size.
#include <png.h>
#include <stdio.h>
#include <stdlib.h>

#include "platform/system.h"

// libpng's type for this callback has no const.
// NOLINTNEXTLINE(readability-non-const-parameter)
static void count_bytes(png_structp png, png_bytep bytes, size_t size) {
  (void)bytes;
  *(size_t *)png_get_io_ptr(png) += size;
}

static size_t write_rgb(const png_image *image, const png_byte *pixels) {
  size_t size = 0;
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
  png_infop info = png_create_info_struct(png);
  png_set_write_fn(png, &size, count_bytes, NULL);
  png_set_IHDR(png, info, image->width, image->height, 8, PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
               PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  png_write_info(png, info);
  png_set_filler(png, 0, PNG_FILLER_AFTER);
  for (size_t y = 0; y < image->height; y++) png_write_row(png, pixels + y * image->width * 4);
  png_write_end(png, info);
  png_destroy_write_struct(&png, &info);
  return size;
}

int main(int count, char **arguments) {
  png_image image = {.version = PNG_IMAGE_VERSION};
  if (count != 2 || !png_image_begin_read_from_file(&image, arguments[1])) return 1;
  image.format = PNG_FORMAT_RGBA;
  const size_t pixel_bytes = (size_t)image.width * image.height * 4;
  png_byte *const pixels = malloc(pixel_bytes);
  const int read = png_image_finish_read(&image, NULL, pixels, 0, NULL);
  double best = 1e9;
  size_t size = 0;
  for (int run = 0; read && run < 3; run++) {
    const double start = tq_seconds();
    size = write_rgb(&image, pixels);
    const double seconds = tq_seconds() - start;
    best = seconds < best ? seconds : best;
  }
  if (read) printf("%g %zu\n", best, size);
  free(pixels);
  return !read;
}
