#include "tiles/paint.h"

#include "platform/threads.h"

typedef struct {
  const TqPaintKernels *kernels;
  const TqTileJob *jobs;
} Batch;

static void paint_one(const void *data, int32_t worker, int32_t item) {
  (void)worker;
  const Batch *const batch = data;
  batch->kernels->paint(&batch->jobs[item]);
}

void tq_paint_tiles(const TqContext *context, const TqTileJob *jobs, int32_t count) {
  double nanoseconds = 0;
  for (int32_t i = 0; i < count; i++) {
    nanoseconds += (double)tq_raster_count(jobs[i].out) * jobs[i].layer_count;
  }
  const Batch batch = {TQ_KERNELS(context, tq_paint_kernels), jobs};
  tq_parallel(tq_worker_count(context, nanoseconds), count, paint_one, &batch);
}
