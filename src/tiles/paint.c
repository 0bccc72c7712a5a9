#include "tiles/paint.h"

#include "platform/threads.h"
#include "tiles/shape.h"

typedef struct {
  const TqPaintKernels *kernels;
  const TqTileJob *jobs;
  TqImage *squares; // by worker, for tiles that are projected
} Batch;

static void paint_one(const void *data, int32_t worker, int32_t item) {
  const Batch *const batch = data;
  const TqTileJob *const job = &batch->jobs[item];
  batch->kernels->paint(job, batch->squares ? &batch->squares[worker] : job->out);
  if (batch->squares) tq_project_isometric(job->out, &batch->squares[worker], job->crisp);
}

TqStatus tq_paint_tiles(TqContext *context, const TqTileJob *jobs, int32_t count, bool isometric) {
  double nanoseconds = 0;
  for (int32_t i = 0; i < count; i++) {
    nanoseconds += (double)tq_raster_count(jobs[i].out) * (jobs[i].layer_count + isometric);
  }
  const int32_t workers = tq_worker_count(context, nanoseconds);
  Batch batch = {TQ_KERNELS(context, tq_paint_kernels), jobs, NULL};
  if (isometric && count > 0) {
    const int32_t side = jobs[0].out->height;
    batch.squares = TQ_NEW(context, TqImage, workers);
    if (!batch.squares) return TQ_NO_MEMORY;
    for (int32_t i = 0; i < workers; i++) {
      TQ_TRY(tq_raster_scratch(context, TQ_IMAGE, side, side, &batch.squares[i]));
    }
  }
  tq_parallel(workers, count, paint_one, &batch);
  return TQ_OK;
}
