// PNG's filters, which store each byte as its difference from a guess.
#ifndef TQ_PNG_PREDICT_H
#define TQ_PNG_PREDICT_H

#include <stdint.h>

#include "simd/dispatch.h"

// Numbered as in the file.
typedef enum {
  TQ_PNG_NONE,
  TQ_PNG_SUB,
  TQ_PNG_UP,
  TQ_PNG_AVERAGE,
  TQ_PNG_PAETH,
} TqPngFilter;

typedef struct {
  // A pixel is a word, whatever its size in the file. row[-1] and above[-1] are 0.
  void (*subtract)(uint32_t *out, const uint32_t *row, const uint32_t *above, TqPngFilter filter,
                   int32_t count);
} TqPredictKernels;

TQ_DECLARE_KERNELS(TqPredictKernels, tq_predict_kernels);

#endif
