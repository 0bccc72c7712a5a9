#include "tiles/stamp.h"

#include "base/scalar.h"
#include "platform/threads.h"
#include "raster/blend.h"

enum { BANDS_PER_WORKER = 4, RUN = 256 };

typedef struct {
  const TqBlendKernels *kernels;
  TqImage *target;
  const TqStamp *stamps;
  int32_t count, band_height;
} Drawing;

static TqRect bounds_of(const TqStamp *stamp) {
  const TqImage *const image = stamp->image;
  if (stamp->flips & TQ_FLIP_DIAGONAL) {
    return (TqRect){stamp->x, stamp->y, image->height, image->width};
  }
  return (TqRect){stamp->x, stamp->y, image->width, image->height};
}

// Draws `count` pixels of a stamp, from its own (x, y) to the right.
static void draw_row(const Drawing *drawing, const TqStamp *stamp, uint32_t *to, int32_t x,
                     int32_t y, int32_t count) {
  const TqImage *const image = stamp->image;
  const TqRect bounds = bounds_of(stamp);
  if (stamp->flips & TQ_FLIP_HORIZONTAL) x = bounds.width - 1 - x;
  if (stamp->flips & TQ_FLIP_VERTICAL) y = bounds.height - 1 - y;
  const bool diagonal = stamp->flips & TQ_FLIP_DIAGONAL;
  const uint32_t *const from =
      image->pixels + (diagonal ? tq_raster_index(image, y, x) : tq_raster_index(image, x, y));
  ptrdiff_t step = diagonal ? image->width : 1;
  if (stamp->flips & TQ_FLIP_HORIZONTAL) step = -step;
  if (step == 1) {
    drawing->kernels->over(to, from, count);
    return;
  }
  uint32_t run[RUN];
  for (int32_t done = 0; done < count; done += RUN) {
    const int32_t length = tq_min(RUN, count - done);
    for (int32_t i = 0; i < length; i++) run[i] = from[(done + i) * step];
    drawing->kernels->over(to + done, run, length);
  }
}

static void draw_band(const void *data, int32_t worker, int32_t band) {
  (void)worker;
  const Drawing *const drawing = data;
  const int32_t top = band * drawing->band_height;
  for (int32_t i = 0; i < drawing->count; i++) {
    const TqStamp *const stamp = &drawing->stamps[i];
    const TqRect part = tq_raster_clip(drawing->target, bounds_of(stamp));
    const int32_t bottom = tq_min(part.y + part.height, top + drawing->band_height);
    for (int32_t y = tq_max(part.y, top); y < bottom; y++) {
      uint32_t *const to = drawing->target->pixels + tq_raster_index(drawing->target, part.x, y);
      draw_row(drawing, stamp, to, part.x - stamp->x, y - stamp->y, part.width);
    }
  }
}

void tq_draw_stamps(const TqContext *context, TqImage *target, const TqStamp *stamps,
                    int32_t count) {
  double pixels = 0;
  for (int32_t i = 0; i < count; i++) pixels += tq_raster_count(stamps[i].image);
  const int32_t workers = tq_worker_count(context, 0.5 * pixels);
  const int32_t bands = workers > 1 ? workers * BANDS_PER_WORKER : 1;
  const Drawing drawing = {TQ_KERNELS(context, tq_blend_kernels), target, stamps, count,
                           (target->height + bands - 1) / bands};
  tq_parallel(workers, bands, draw_band, &drawing);
}

void tq_paste_extruded(TqRaster *target, const TqRaster *source, int32_t x, int32_t y,
                       int32_t border) {
  const TqRect part =
      tq_raster_clip(target, (TqRect){x - border, y - border, source->width + 2 * border,
                                      source->height + 2 * border});
  for (int32_t row = part.y; row < part.y + part.height; row++) {
    const uint32_t *const from =
        source->pixels + tq_raster_index(source, 0, tq_clamp(row - y, 0, source->height - 1));
    uint32_t *const to = target->pixels + tq_raster_index(target, 0, row);
    for (int32_t column = part.x; column < part.x + part.width; column++) {
      to[column] = from[tq_clamp(column - x, 0, source->width - 1)];
    }
  }
}
