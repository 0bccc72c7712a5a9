#ifndef TQ_WORLD_FLOW_RELAX_H
#define TQ_WORLD_FLOW_RELAX_H

#include <stddef.h>
#include <stdint.h>

#include "simd/dispatch.h"

enum { TQ_FLOW_WAYS = 6 };

typedef struct {
  // For a run of nodes, the least of a node's effort and of each neighbor's plus the step there.
  // The steps of one way are `plane` floats after those of the way before.
  void (*relax)(float *out, const float *efforts, const int32_t offsets[TQ_FLOW_WAYS],
                const float *steps, ptrdiff_t plane, int32_t count);
} TqFlowKernels;

TQ_DECLARE_KERNELS(TqFlowKernels, tq_flow_kernels);

#endif
