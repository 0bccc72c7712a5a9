// Values are mapped to a normal distribution, where a rescaled mix is normal again, and then back.
#include <math.h>

#include "base/scalar.h"
#include "texture/seam.h"

enum { BINS = 4096 };

typedef struct {
  double score, value; // the normal score of the bin's middle rank, and the mean of its values
  int32_t count;
} Bin;

typedef struct {
  double low, scale;
  Bin *bins, *filled;
  int32_t filled_count;
} Histogram;

static Bin *bin_of(const Histogram *histogram, float value) {
  const double position = (value - histogram->low) * histogram->scale;
  return histogram->bins + (position > 0 ? (int32_t)fmin(position, BINS - 1) : 0);
}

// Tukey's lambda distribution, which is within a percent of the normal one.
static double normal_score(double share) {
  return 4.91 * (tq_exp(0.14 * tq_log(share)) - tq_exp(0.14 * tq_log(1 - share)));
}

static void count_values(Histogram *histogram, const TqField *field) {
  for (int32_t i = 0; i < tq_raster_count(field); i++) {
    Bin *const bin = bin_of(histogram, field->values[i]);
    bin->count++;
    bin->value += field->values[i];
  }
  int32_t below = 0;
  for (Bin *bin = histogram->bins; bin < histogram->bins + BINS; bin++) {
    if (bin->count == 0) continue;
    bin->score = normal_score((below + 0.5 * bin->count) / tq_raster_count(field));
    bin->value /= bin->count;
    below += bin->count;
    histogram->filled[histogram->filled_count++] = *bin;
  }
}

static double value_of(const Histogram *histogram, double score) {
  const Bin *low = histogram->filled, *high = low + histogram->filled_count - 1;
  if (!(score > low->score)) return low->value;
  if (score >= high->score) return high->value;
  while (high - low > 1) {
    const Bin *const middle = low + (high - low) / 2;
    *(middle->score <= score ? &low : &high) = middle;
  }
  return low->value +
         (high->value - low->value) * (score - low->score) / (high->score - low->score);
}

TqStatus tq_field_blend_histogram(TqContext *context, TqField *out, const TqField *a,
                                  const TqField *b, const TqField *mask) {
  float low = 0, high = 0;
  tq_field_range(a, &low, &high);
  Histogram histogram = {low, high > low ? BINS / ((double)high - low) : 0,
                         TQ_NEW_ZEROED(context, Bin, BINS), TQ_NEW(context, Bin, BINS), 0};
  if (!histogram.bins || !histogram.filled) return TQ_NO_MEMORY;
  count_values(&histogram, a);
  for (int32_t i = 0; i < tq_raster_count(out); i++) {
    const double t = mask->values[i], rest = 1 - t;
    const double mixed = rest * bin_of(&histogram, a->values[i])->score +
                         t * bin_of(&histogram, b->values[i])->score;
    out->values[i] = (float)value_of(&histogram, mixed / sqrt(rest * rest + t * t));
  }
  return TQ_OK;
}
