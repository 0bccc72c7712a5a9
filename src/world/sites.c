#include "world/sites.h"

#include <math.h>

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
          .footprint = {x, y, between(tq_hash(hash, 0), rule->min_width, rule->max_width),
                        between(tq_hash(hash, 1), rule->min_height, rule->max_height)},
          .priority = priority_of(tq_hash(hash, 2), rule->weight),
          .variant = (int32_t)(tq_hash(hash, 3) >> 33),
      };
    }
  }
  return TQ_OK;
}

TqPoint tq_doorstep(TqRect footprint, TqSide side) {
  const int32_t across = side == TQ_WEST   ? -1
                         : side == TQ_EAST ? footprint.width
                                           : footprint.width / 2;
  const int32_t down = side == TQ_NORTH   ? -1
                       : side == TQ_SOUTH ? footprint.height
                                          : footprint.height / 2;
  return (TqPoint){footprint.x + across, footprint.y + down};
}

static TqRect moved(TqRect rect, int32_t by) {
  return (TqRect){rect.x + by, rect.y + by, rect.width, rect.height};
}

static TqVerdict judge(TqRect footprint, const TqGround *ground) {
  if (!tq_cells_all_in(ground->regions, footprint, ground->allowed)) return TQ_SITE_WRONG_REGION;
  const TqPoint step = tq_doorstep(footprint, ground->door);
  if (!tq_cells_all_in(ground->regions, (TqRect){step.x, step.y, 1, 1}, ground->doorsteps)) {
    return TQ_SITE_NO_DOORSTEP;
  }
  if (tq_cells_any_near(ground->occupied, footprint, 0)) return TQ_SITE_OCCUPIED;
  const bool steep =
      ground->heights && tq_cells_slope(ground->heights, footprint) > ground->max_slope;
  return steep ? TQ_SITE_TOO_STEEP : TQ_SITE_FITS;
}

void tq_sites_judge(TqSite *sites, int32_t count, const TqGround *ground) {
  for (TqSite *site = sites; site < sites + count; site++) {
    site->verdict = (int32_t)judge(moved(site->footprint, ground->border), ground);
  }
}

void tq_sites_limit(TqSite *sites, int32_t count, const TqDistanceLimit *limit) {
  const int32_t within = (int32_t)ceil(isinf(limit->max) ? limit->min : limit->max);
  for (TqSite *site = sites; site < sites + count; site++) {
    if (site->verdict != TQ_SITE_FITS) continue;
    const double distance = tq_cells_distance(limit->cells, moved(site->footprint, limit->border),
                                              limit->low, limit->high, within);
    if (distance < limit->min || distance > limit->max) site->verdict = limit->verdict;
  }
}
