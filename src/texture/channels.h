// Images as fields in 0..1, one per channel, so that every filter is written for fields alone.
#ifndef TQ_TEXTURE_CHANNELS_H
#define TQ_TEXTURE_CHANNELS_H

#include "raster/raster.h"

#define TQ_MAX_CHANNELS 4

// Fields of one size: red, green, blue and, unless the image is opaque, alpha. Or a lone field.
typedef struct {
  TqField *fields[TQ_MAX_CHANNELS];
  int32_t count;
} TqChannels;

// There are three or four channels. Premultiplied colors are scaled by their alpha.
void tq_image_split(const TqImage *image, const TqChannels *channels, bool premultiplied);
void tq_image_merge(TqImage *image, const TqChannels *channels, bool premultiplied);

#endif
