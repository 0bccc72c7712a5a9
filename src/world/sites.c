#include "world/sites.h"

#include "base/hash.h"
#include "base/scalar.h"

// How much of the density is left at a cell.
static double share_at(const TqSiteRule *rule, int32_t x, int32_t y) {
  double closeness = 0;
  for (const TqDisc *disc = rule->discs; disc < rule->discs + rule->disc_count; disc++) {
    const double dx = x - disc->x, dy = y - disc->y;
    const double inside = 1 - (dx * dx + dy * dy) / ((double)disc->radius * disc->radius);
    if (inside > closeness) closeness = inside;
  }
  return rule->outside ? closeness == 0 : closeness;
}

static int32_t between(uint64_t hash, int32_t low, int32_t high) {
  return low + tq_hash_below(hash, high - low + 1);
}

// Sites race with exponential times, whose rates are their weights.
static int32_t priority_of(uint64_t hash, double weight) {
  const double time = -tq_log(1 - tq_hash_unit(hash)) / weight;
  return (int32_t)(INT32_MAX / (1 + (time > 0 ? time : 0)));
}

TqStatus tq_sites_propose(TqContext *context, const TqWindow *window, const TqSiteRule *rule,
                          TqSite **sites, int32_t *count) {
  TqSite *const found = *sites = TQ_NEW(context, TqSite, window->width * window->height);
  if (!found) return TQ_NO_MEMORY;
  *count = 0;
  for (int32_t y = 0; y < window->height; y++) {
    for (int32_t x = 0; x < window->width; x++) {
      const uint64_t hash = tq_hash_cell(rule->seed, window->x + x, window->y + y);
      const double roll = tq_hash_unit(hash), density = tq_window_density(window, x, y);
      if (!(roll < density) || !(roll < density * share_at(rule, x, y))) continue;
      found[(*count)++] = (TqSite){
          .x = x,
          .y = y,
          .width = between(tq_hash(hash, 0), rule->min_width, rule->max_width),
          .height = between(tq_hash(hash, 1), rule->min_height, rule->max_height),
          .priority = priority_of(tq_hash(hash, 2), rule->weight),
          .variant = (int32_t)(tq_hash(hash, 3) >> 33),
      };
    }
  }
  return TQ_OK;
}
