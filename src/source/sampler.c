#include "source/sampler.h"

#include "source/arithmetic.h"

void tq_list_points(const TqContext *context, TqPoints *points) {
  if (points->is_listed) return;
  TQ_KERNELS(context, tq_arithmetic_kernels)
      ->spread(points, (double)points->left, (double)points->top, 0, 0);
  tq_finish_points(points);
}

void tq_finish_points(TqPoints *points) {
  for (int32_t i = points->count; i < tq_whole_vectors(points->count); i++) {
    points->x[i] = points->x[0];
    points->y[i] = points->y[0];
  }
  points->is_listed = true;
}
