#include "terrain/bands.h"

#include "platform/threads.h"
#include "terrain/cell.h"
#include "texture/filter.h"

static const double BAND_RATIO = 3, FINEST_BLUR = 1.2, LEAST_REDUCED_BLUR = 5;

TqStatus tq_band_blur(TqContext *context, TqField *out, const TqField *in, double sigma) {
  const int32_t factor = (int32_t)(sigma / LEAST_REDUCED_BLUR);
  if (factor < 3) return tq_field_blur(context, out, in, sigma, TQ_EDGE_MIRROR);
  TqField reduced, blurred;
  TQ_TRY(tq_raster_scratch(context, TQ_FIELD, in->width / factor, in->height / factor, &reduced));
  TQ_TRY(tq_raster_scratch(context, TQ_FIELD, reduced.width, reduced.height, &blurred));
  TQ_TRY(tq_field_resize(context, &reduced, in, false, TQ_EDGE_MIRROR));
  TQ_TRY(tq_field_blur(context, &blurred, &reduced, sigma / factor, TQ_EDGE_MIRROR));
  return tq_field_resize(context, out, &blurred, true, TQ_EDGE_MIRROR);
}

// A band is the difference of two blurs. So each blur is added once, weighted by the window of the
// band below it less that of the band above.
typedef struct {
  const TqCellKernels *kernels;
  const TqFeathering *feathering;
  const TqQuilt *quilt;
  int32_t channel;
  const TqField *blurred;
  float *weights; // for each cut
  float *scratch; // a piece for each worker
} Pass;

static void add_to_set(const void *job, int32_t worker, int32_t set) {
  const Pass *const pass = job;
  const TqFeathering *const feathering = pass->feathering;
  const int32_t size = pass->quilt->cell_size, area = size * size;
  float *const values = pass->scratch + worker * area;
  for (int32_t i = 0; i < feathering->cut_count; i++) {
    const TqPieceCut cut = feathering->cuts[i];
    const TqPatch patch = feathering->patches[set * feathering->patches_per_set + cut.patch];
    tq_patch_read(pass->blurred, patch, (TqRect){cut.x, cut.y, size, size}, values);
    float *const piece =
        tq_quilt_piece(pass->quilt, pass->channel, set * feathering->cut_count + i);
    pass->kernels->add_weighted(piece, pass->weights + i * area, values, area);
  }
}

// Moves `windows` on to the band that ends at this blur, or to none if the blur is 0.
static void next_weights(const Pass *pass, double blur, float *windows) {
  const TqFeathering *const feathering = pass->feathering;
  const int32_t size = pass->quilt->cell_size;
  const float tile = (float)pass->quilt->options.tile_size;
  const float feather = tq_clampf(3 * (float)blur / tile, 0.1F, 0.5F);
  float *weight = pass->weights;
  for (int32_t i = 0; i < feathering->cut_count; i++) {
    const TqPieceCut cut = feathering->cuts[i];
    for (int32_t y = cut.y; y < cut.y + size; y++) {
      for (int32_t x = cut.x; x < cut.x + size; x++) {
        const float across = ((float)x + 0.5F) / tile, down = ((float)y + 0.5F) / tile;
        const float window =
            blur > 0 ? feathering->window(pass->quilt, i, across, down, feather) : 0;
        *weight++ = window - *windows;
        *windows++ = window;
      }
    }
  }
}

TqStatus tq_feather_patches(TqContext *context, const TqFeathering *feathering,
                            const TqField *exemplar, const TqQuilt *quilt, int32_t channel) {
  const int32_t area = quilt->cell_size * quilt->cell_size;
  const int32_t set_area = feathering->cut_count * area;
  const int32_t workers = tq_worker_count(context, 0.7 * set_area * feathering->set_count);
  Pass pass = {.kernels = TQ_KERNELS(context, tq_cell_kernels),
               .feathering = feathering,
               .quilt = quilt,
               .channel = channel,
               .blurred = exemplar,
               .weights = TQ_NEW(context, float, set_area),
               .scratch = TQ_NEW(context, float, (workers * area))};
  float *const windows = TQ_NEW_ZEROED(context, float, set_area);
  if (!pass.weights || !pass.scratch || !windows) return TQ_NO_MEMORY;

  double blur = TQ_BROADEST_BLUR * quilt->options.tile_size;
  int32_t bands = 1;
  for (; blur / BAND_RATIO >= FINEST_BLUR; bands++) blur /= BAND_RATIO;
  for (int32_t band = 0; band <= bands; band++) {
    next_weights(&pass, band < bands ? blur : 0, windows);
    tq_parallel(workers, feathering->set_count, add_to_set, &pass);
    if (band < bands) TQ_TRY(tq_band_blur(context, feathering->scratch, exemplar, blur));
    pass.blurred = feathering->scratch;
    blur *= BAND_RATIO;
  }
  return TQ_OK;
}
