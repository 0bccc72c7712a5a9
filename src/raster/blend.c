#include "raster/blend.h"

#include "base/scalar.h"
#include "platform/threads.h"

enum { RUN = 1 << 16 };

bool tq_image_is_opaque(const TqImage *image) {
  uint32_t common = UINT32_MAX;
  for (int32_t i = 0, count = tq_raster_count(image); i < count; i++) common &= image->pixels[i];
  return common >> 24 == 255;
}

typedef struct {
  const TqBlendKernels *kernels;
  TqImage *out;
  const TqImage *a, *b;
  const TqField *mask;
} BlendJob;

static void blend_run(const void *data, int32_t worker, int32_t run) {
  (void)worker;
  const BlendJob *const job = data;
  const int32_t at = run * RUN;
  job->kernels->mix(job->out->pixels + at, job->a->pixels + at, job->b->pixels + at,
                    job->mask->values + at, tq_min(RUN, tq_raster_count(job->out) - at));
}

void tq_image_blend(const TqContext *context, TqImage *out, const TqImage *a, const TqImage *b,
                    const TqField *mask) {
  const BlendJob job = {TQ_KERNELS(context, tq_blend_kernels), out, a, b, mask};
  const int32_t count = tq_raster_count(out);
  tq_parallel(tq_worker_count(context, 0.4 * count), (count + RUN - 1) / RUN, blend_run, &job);
}

void tq_image_draw(const TqContext *context, TqImage *target, const TqImage *top, int32_t x,
                   int32_t y) {
  const TqBlendKernels *const kernels = TQ_KERNELS(context, tq_blend_kernels);
  const TqRect part = tq_raster_clip(target, (TqRect){x, y, top->width, top->height});
  for (int32_t row = part.y; row < part.y + part.height; row++) {
    kernels->over(target->pixels + tq_raster_index(target, part.x, row),
                  top->pixels + tq_raster_index(top, part.x - x, row - y), part.width);
  }
}
