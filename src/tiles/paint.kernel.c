#include "tiles/paint.h"

#include "simd/pixels.h"

// Keeps a ratio of two scores finite where both are zero.
static const float TINY = 1e-12F;

// A border never comes nearer to a point than this allows, so a river one cell wide stays open.
static const float FARTHEST_SHIFT = 0.8F;

// What a layer's borders have in common, which spares most tiles most of the work.
typedef struct {
  bool alike, outlined, shadowed;
} Traits;

// The pixels that are painted together.
typedef struct {
  const TqTileJob *job;
  const Traits *traits;
  TqImage *flat;
  int32_t x, y, count;
  int32_t width, height;
  vf scores[TQ_MAX_TILE_LAYERS];
  vf noise;
} Run;

TQ_INLINE vf plane_at(const Run *run, int32_t plane) {
  const ptrdiff_t at = ((ptrdiff_t)plane * run->height + run->y) * run->width + run->x;
  return vf_load_n(run->job->weights + at, run->count);
}

TQ_INLINE vf noise_at(const Run *run, int32_t point) {
  const float *const patch = run->job->noise[point];
  if (!patch) return vf_all(0);
  return vf_load_n(patch + (ptrdiff_t)run->y * run->job->noise_stride + run->x, run->count);
}

TQ_INLINE void score(Run *run, int32_t points, int32_t layers) {
  const TqTileJob *const job = run->job;
  const vf interior = plane_at(run, points);
  for (int32_t i = 0; i < layers; i++) run->scores[i] = interior * job->layers[i].swell;
  run->noise = 0.5F * interior * noise_at(run, points);
  TQ_UNROLL
  for (int32_t point = 0; point < points; point++) {
    const vf weight = plane_at(run, point);
    run->scores[job->layer_of[point]] += weight * job->strengths[point];
    run->noise += weight * noise_at(run, point);
  }
}

// Colors are premultiplied from here on.
TQ_INLINE vpixel color_of(const Run *run, const TqTileLayer *layer) {
  if (!layer->pixels) return vpixel_unpack(vu_all(0));
  const uint32_t *const row = layer->pixels + (ptrdiff_t)run->y * layer->stride;
  const vpixel p = vpixel_unpack(vu_load_n(row + run->x, run->count));
  const vf opacity = p.a * (1.0F / 255);
  return (vpixel){p.r * opacity, p.g * opacity, p.b * opacity, p.a};
}

TQ_INLINE vpixel lerp(vpixel a, vpixel b, vf t) {
  return (vpixel){vf_lerp(a.r, b.r, t), vf_lerp(a.g, b.g, t), vf_lerp(a.b, b.b, t),
                  vf_lerp(a.a, b.a, t)};
}

TQ_INLINE vf amount_of(const Run *run, vf ramp) {
  if (!run->job->crisp) return vf_clamp(ramp, 0, 1);
  return vf_select(vf_less(ramp, vf_all(0.5F)), vf_all(0), vf_all(1));
}

// Where several layers lie above, their borders blend by their scores.
TQ_INLINE vf border_value(const Run *run, int32_t layer, const vf *shares, int32_t value) {
  const TqBorder *const *const borders = run->job->layers[layer].borders;
  const float first = borders[0]->values[value];
  vf blend = vf_all(first);
  for (int32_t i = 1; shares && i < layer; i++) {
    blend += shares[i] * (borders[i]->values[value] - first);
  }
  return blend;
}

TQ_INLINE vpixel add_trim(const Run *run, int32_t layer, const vf *shares, int32_t trim,
                          vpixel color, vf amount) {
  const vf alpha = amount * border_value(run, layer, shares, trim + 3);
  const vf kept = 1.0F - alpha * (1.0F / 255);
  return (vpixel){color.r * kept + amount * border_value(run, layer, shares, trim),
                  color.g * kept + amount * border_value(run, layer, shares, trim + 1),
                  color.b * kept + amount * border_value(run, layer, shares, trim + 2),
                  color.a * kept + alpha};
}

// Cuts a hole for a layer into those above it. A shore thus keeps its course whatever the land is.
TQ_INLINE vpixel reveal(const Run *run, int32_t layer, const vf *shares, vpixel above,
                        vf above_score) {
  const vf push = run->noise * border_value(run, layer, shares, TQ_BORDER_ROUGHNESS) +
                  border_value(run, layer, shares, TQ_BORDER_SHIFT);
  const vf shift = vf_clamp(push, -FARTHEST_SHIFT, FARTHEST_SHIFT);
  const vf own = run->scores[layer] * (1.0F + shift), other = above_score * (1.0F - shift);
  // About the distance from the border in tiles, and exactly a half where one side has no score.
  const vf depth = 0.5F * (own - other) / (own + other + TINY);
  const vf ramp =
      amount_of(run, depth * border_value(run, layer, shares, TQ_BORDER_SHARPNESS) + 0.5F);
  // The shortcuts give what the arithmetic would.
  if (!vu_any(vf_less(vf_all(0), ramp))) return above;

  vpixel color = color_of(run, &run->job->layers[layer]);
  if (run->traits[layer].shadowed) {
    const vf fade = border_value(run, layer, shares, TQ_BORDER_SHADOW_FADE);
    const vf shadow = amount_of(run, 1.0F - depth * fade);
    color = add_trim(run, layer, shares, TQ_BORDER_SHADOW, color, shadow);
  }
  if (run->traits[layer].outlined) {
    const vf outside = border_value(run, layer, shares, TQ_BORDER_OUTLINE_WIDTH) - depth;
    const vf outline = amount_of(run, outside * (float)run->width + 0.5F);
    color = add_trim(run, layer, shares, TQ_BORDER_OUTLINE, color, outline);
  }
  return lerp(above, color, ramp * ramp * (3.0F - 2.0F * ramp));
}

TQ_INLINE vpixel add_layer(const Run *run, int32_t layer, vpixel above, vf above_score) {
  const vf own = run->scores[layer];
  if (run->job->mixed) {
    const vf share = amount_of(run, own / (own + above_score + TINY));
    return lerp(above, color_of(run, &run->job->layers[layer]), share);
  }
  if (run->traits[layer].alike) return reveal(run, layer, NULL, above, above_score);
  vf shares[TQ_MAX_TILE_LAYERS];
  const vf scale = 1.0F / (above_score + TINY);
  for (int32_t i = 1; i < layer; i++) shares[i] = run->scores[i] * scale;
  return reveal(run, layer, shares, above, above_score);
}

TQ_INLINE vu finish(const Run *run, vpixel p) {
  if (vu_any(~vf_equal(p.a, vf_all(255)))) {
    const vf scale = 255.0F / vf_max(p.a, vf_all(TINY));
    p = (vpixel){p.r * scale, p.g * scale, p.b * scale, p.a};
  }
  if (run->job->clipped) p.a *= plane_at(run, run->job->point_count + 1);
  return vpixel_pack((vpixel){vf_clamp(p.r, 0, 255), vf_clamp(p.g, 0, 255), vf_clamp(p.b, 0, 255),
                              vf_clamp(p.a, 0, 255)});
}

TQ_INLINE void paint_run(Run *run, int32_t points) {
  const TqTileJob *const job = run->job;
  vpixel color = color_of(run, &job->layers[0]);
  if (job->layer_count > 1) {
    score(run, points, job->layer_count);
    vf above_score = run->scores[0];
    for (int32_t layer = 1; layer < job->layer_count; layer++) {
      color = add_layer(run, layer, color, above_score);
      above_score += run->scores[layer];
    }
  }
  vu_store_n(tq_raster_at(run->flat, run->x, run->y), finish(run, color), run->count);
}

static Traits traits_of(const TqTileJob *job, int32_t layer) {
  const TqBorder *const *const borders = job->layers[layer].borders;
  Traits traits = {.alike = true};
  for (int32_t i = 0; i < layer; i++) {
    for (int32_t value = 0; value < TQ_BORDER_VALUES; value++) {
      traits.alike &= borders[i]->values[value] == borders[0]->values[value];
    }
    traits.outlined |= borders[i]->values[TQ_BORDER_OUTLINE + 3] > 0;
    traits.shadowed |= borders[i]->values[TQ_BORDER_SHADOW + 3] > 0;
  }
  return traits;
}

static void paint(const TqTileJob *job, TqImage *flat) {
  Traits traits[TQ_MAX_TILE_LAYERS];
  for (int32_t layer = 0; layer < job->layer_count; layer++) traits[layer] = traits_of(job, layer);
  Run run = {
      .job = job, .traits = traits, .flat = flat, .width = flat->width, .height = flat->height};
  for (run.y = 0; run.y < run.height; run.y++) {
    // Whole vectors of square tiles get a build of their own, without loops over points or tails.
    run.count = TQ_LANES;
    for (run.x = 0; job->point_count == 4 && run.x + TQ_LANES <= run.width; run.x += TQ_LANES) {
      paint_run(&run, 4);
    }
    for (; run.x < run.width; run.x += TQ_LANES) {
      run.count = run.width - run.x;
      paint_run(&run, job->point_count);
    }
  }
}

const TqPaintKernels TQ_KERNEL(tq_paint_kernels) = {paint};
