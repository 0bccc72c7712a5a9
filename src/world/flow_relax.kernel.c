#include "world/flow_relax.h"

#include "simd/vector.h"

static void relax(float *out, const float *efforts, const int32_t offsets[TQ_FLOW_WAYS],
                  const float *steps, ptrdiff_t plane, int32_t count) {
  for (int32_t i = 0; i < count; i += TQ_LANES) {
    const int32_t n = count - i;
    vf least = vf_load_n(efforts + i, n);
    for (int32_t way = 0; way < TQ_FLOW_WAYS; way++) {
      const vf there = vf_load_n(efforts + i + offsets[way], n);
      least = vf_min(there + vf_load_n(steps + way * plane + i, n), least);
    }
    vf_store_n(out + i, least, n);
  }
}

const TqFlowKernels TQ_KERNEL(tq_flow_kernels) = {relax};
