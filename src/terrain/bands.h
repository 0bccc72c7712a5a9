// Feathers patches band by band (Burt and Adelson, 1983): fine detail over a short distance, so
// that it stays crisp, and broad shapes over a long one, so that they leave no step. Shapes broader
// than a tile are left out.
#ifndef TQ_TERRAIN_BANDS_H
#define TQ_TERRAIN_BANDS_H

#include "base/scalar.h"
#include "terrain/patch.h"

// The blur, in tiles, that takes away all that the bands hold.
#define TQ_BROADEST_BLUR 0.38

// The share of a pixel that a patch has, in the piece of that number in a set. The pixel is at
// (x, y) tiles from the patch's center. `feather` is how far the change reaches to either side of
// the outline, over the distance between two patches: 0.5 at the most.
typedef float (*TqWindow)(const TqQuilt *quilt, int32_t piece, float x, float y, float feather);

// Pieces come in sets that are all cut alike. One piece of a set:
typedef struct {
  int32_t x, y;  // its top left, from its patch's center
  int32_t patch; // which of the set's patches it is cut from
} TqPieceCut;

typedef struct {
  const TqPatch *patches; // set by set
  int32_t set_count, patches_per_set;
  const TqPieceCut *cuts;
  int32_t cut_count;
  TqWindow window;
  TqField *scratch; // of the exemplar's size
} TqFeathering;

// Fills a channel's pieces, set by set.
TqStatus tq_feather_patches(TqContext *context, const TqFeathering *feathering,
                            const TqField *exemplar, const TqQuilt *quilt, int32_t channel);

// A Gaussian blur with a mirrored border. A wide one is nearly as exact on a reduced copy.
TqStatus tq_band_blur(TqContext *context, TqField *out, const TqField *in, double sigma);

// Falls smoothly from 1 to 0 as `distance` goes from -feather to feather.
static inline float tq_feather(float distance, float feather) {
  const float t = tq_clampf(0.5F - 0.5F * distance / feather, 0, 1);
  return t * t * (3 - 2 * t);
}

// The mean of unrelated patches is smoother than any of them. This factor makes up for that, given
// the sum of the squared shares and how often the patches are unrelated.
static inline float tq_keep_contrast(float squares, float unrelated) {
  return tq_lerpf(1, 1 / sqrtf(squares), 0.8F * unrelated);
}

#endif
