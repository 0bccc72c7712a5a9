#include "texture/filter.h"

#include <math.h>

#include "base/scalar.h"

TqStatus tq_field_convolve(TqContext *context, TqField *out, const TqField *in,
                           const TqField *kernel, TqEdge edge) {
  const int32_t size = tq_raster_count(kernel);
  TqField padded = {.width = in->width + kernel->width - 1,
                    .height = in->height + kernel->height - 1};
  padded.values = TQ_NEW(context, float, tq_raster_count(&padded));
  const float **const rows = TQ_NEW(context, const float *, size);
  float *const weights = TQ_NEW(context, float, size);
  if (!padded.values || !rows || !weights) return TQ_NO_MEMORY;
  TQ_TRY(tq_raster_window(context, &padded, in, edge, -(kernel->width / 2), -(kernel->height / 2)));

  const TqFilterKernels *const kernels = TQ_KERNELS(context, tq_filter_kernels);
  for (int32_t y = 0; y < in->height; y++) {
    int32_t terms = 0;
    for (int32_t i = 0; i < size; i++) {
      if (kernel->values[i] == 0) continue;
      rows[terms] =
          padded.values + tq_raster_index(&padded, i % kernel->width, y + i / kernel->width);
      weights[terms++] = kernel->values[i];
    }
    kernels->weigh(out->values + tq_raster_index(out, 0, y), rows, weights, terms, 0, in->width);
  }
  return TQ_OK;
}

static double resize_weight(double distance, bool cubic) {
  if (!cubic) return distance < 1 ? 1 - distance : 0;
  if (distance < 1) return (1.5 * distance - 2.5) * distance * distance + 1;
  return distance < 2 ? ((2.5 - 0.5 * distance) * distance - 4) * distance + 2 : 0;
}

// The widths are equal. Positions are whole numbers of 1 / (2 * out->height) rows, so that equal
// phases get equal weights.
static TqStatus resize_down(TqContext *context, TqField *out, const TqField *in, bool cubic,
                            TqEdge edge) {
  const int64_t pitch = 2 * (int64_t)out->height;
  const int64_t unit = 2 * (int64_t)tq_max(in->height, out->height),
                reach = cubic ? 2 * unit : unit;
  const float **const rows = TQ_NEW(context, const float *, 2 * reach / pitch + 2);
  float *const weights = TQ_NEW(context, float, 2 * reach / pitch + 2);
  if (!rows || !weights) return TQ_NO_MEMORY;

  const TqFilterKernels *const kernels = TQ_KERNELS(context, tq_filter_kernels);
  for (int32_t y = 0; y < out->height; y++) {
    const int64_t center = (2 * (int64_t)y + 1) * in->height - out->height;
    int32_t terms = 0;
    double total = 0;
    for (int64_t row = tq_floor_div(center - reach, pitch) + 1; row * pitch < center + reach;
         row++) {
      const double weight =
          resize_weight(fabs((double)(row * pitch - center)) / (double)unit, cubic);
      if (weight == 0) continue;
      rows[terms] = in->values + tq_raster_index(in, 0, tq_edge_index(edge, row, in->height));
      weights[terms++] = (float)weight;
      total += weight;
    }
    for (int32_t i = 0; i < terms; i++) weights[i] = (float)(weights[i] / total);
    kernels->weigh(out->values + tq_raster_index(out, 0, y), rows, weights, terms, 0, in->width);
  }
  return TQ_OK;
}

// The heights are equal. Vectors run along rows, so the field is laid on its side.
static TqStatus resize_across(TqContext *context, TqField *out, const TqField *in, bool cubic,
                              TqEdge edge) {
  TqField turned, resized;
  TQ_TRY(tq_raster_scratch(context, TQ_FIELD, in->height, in->width, &turned));
  TQ_TRY(tq_raster_scratch(context, TQ_FIELD, out->height, out->width, &resized));
  tq_raster_transpose(&turned, in);
  TQ_TRY(resize_down(context, &resized, &turned, cubic, edge));
  tq_raster_transpose(out, &resized);
  return TQ_OK;
}

TqStatus tq_field_resize(TqContext *context, TqField *out, const TqField *in, bool cubic,
                         TqEdge edge) {
  // The slower pass, across, gets the smaller of the two heights.
  TqField halfway;
  if (out->height < in->height) {
    TQ_TRY(tq_raster_scratch(context, TQ_FIELD, in->width, out->height, &halfway));
    TQ_TRY(resize_down(context, &halfway, in, cubic, edge));
    return resize_across(context, out, &halfway, cubic, edge);
  }
  TQ_TRY(tq_raster_scratch(context, TQ_FIELD, out->width, in->height, &halfway));
  TQ_TRY(resize_across(context, &halfway, in, cubic, edge));
  return resize_down(context, out, &halfway, cubic, edge);
}
