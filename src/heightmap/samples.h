// Heights to and from the bytes of files. A void is NaN.
#ifndef TQ_HEIGHTMAP_SAMPLES_H
#define TQ_HEIGHTMAP_SAMPLES_H

#include "raster/raster.h"

typedef enum {
  TQ_SAMPLES_LITTLE, // unsigned, as 0..1
  TQ_SAMPLES_BIG,
  TQ_SAMPLES_SRTM, // signed and big-endian, in meters; the lowest number is a void
} TqSamples;

// There are two bytes for each cell. Only unsigned samples are written.
void tq_read_samples(const uint8_t *bytes, TqSamples samples, TqField *out);
void tq_write_samples(const TqField *field, TqSamples samples, uint8_t *bytes);

// The mean difference between cells that are `gap` apart in memory. A file without a header is
// being read rightly when this is small for 1 and for its width.
double tq_mean_step_over(const TqField *field, int32_t gap);

// Reads red, green and blue as one 24-bit number, times `unit`, plus `base`.
void tq_unpack_heights(const TqImage *image, double unit, double base, TqField *out);

// Makes `low` 0 and `high` 1, and clips nothing.
void tq_rescale_heights(TqField *field, double low, double high);

#endif
