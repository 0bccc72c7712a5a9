// Heights to and from the bytes of files. A void is NaN.
#ifndef TQ_HEIGHTMAP_SAMPLES_H
#define TQ_HEIGHTMAP_SAMPLES_H

#include "raster/raster.h"

typedef enum { TQ_LITTLE_ENDIAN, TQ_BIG_ENDIAN } TqByteOrder;

// There are two bytes for each cell. Unsigned samples are 0..1, and only those are written. Signed
// ones keep their numbers, but for the lowest, which is a void.
void tq_read_samples(const uint8_t *bytes, TqByteOrder order, bool is_signed, TqField *out);
void tq_write_samples(const TqField *field, TqByteOrder order, uint8_t *bytes);

// How rough one reading of a file's samples is. The right reading is the smooth one.
typedef struct {
  double mean_step;       // the short way around 65536, so it is the same with or without a sign
  int64_t unsigned_leaps; // steps of a quarter of the range or more
  int64_t signed_leaps;
  bool is_one_byte; // the high byte never changes
} TqRoughness;

// Compares the samples that are `gap` apart.
TqRoughness tq_sample_roughness(const uint8_t *bytes, size_t count, TqByteOrder order, size_t gap);

// Reads red, green and blue as one 24-bit number, times `unit`, plus `base`.
void tq_unpack_heights(const TqImage *image, double unit, double base, TqField *out);

// Makes `low` 0 and `high` 1, and clips nothing.
void tq_rescale_heights(TqField *field, double low, double high);

#endif
