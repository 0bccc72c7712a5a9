#include "world/sites.h"

#include <math.h>

#include "base/hash.h"
#include "base/scalar.h"
#include "world/compete.h"

TqPoint tq_doorstep(TqRect footprint, TqSide side) {
  const int32_t across = side == TQ_WEST   ? -1
                         : side == TQ_EAST ? footprint.width
                                           : footprint.width / 2;
  const int32_t down = side == TQ_NORTH   ? -1
                       : side == TQ_SOUTH ? footprint.height
                                          : footprint.height / 2;
  return (TqPoint){footprint.x + across, footprint.y + down};
}

// The village that a cell lies deepest in, or NULL. Closeness is 1 at a center and 0 from the rim
// on.
static const TqVillage *village_at(const TqSiteRule *rule, TqPoint cell, double *closeness) {
  const TqVillage *deepest = NULL;
  *closeness = 0;
  for (int32_t i = 0; i < rule->village_count; i++) {
    const TqVillage *const village = &rule->villages[i];
    const double dx = cell.x - village->x, dy = cell.y - village->y;
    const double inside = 1 - (dx * dx + dy * dy) / ((double)village->radius * village->radius);
    if (inside > *closeness) {
      *closeness = inside;
      deepest = village;
    }
  }
  return deepest;
}

static int32_t between(uint64_t hash, int32_t low, int32_t high) {
  return low + tq_hash_below(hash, high - low + 1);
}

// Sites race with exponential times, whose rates are their weights.
static int32_t priority_of(uint64_t hash, double weight) {
  const double time = -tq_log(1 - tq_hash_unit(hash)) / weight;
  return (int32_t)(INT32_MAX / (1 + (time > 0 ? time : 0)));
}

static TqSite new_site(const TqSiteRule *rule, TqPoint cell, const TqVillage *village,
                       uint64_t hash) {
  const TqRect footprint = {cell.x, cell.y,
                            between(tq_hash(hash, 0), rule->min_width, rule->max_width),
                            between(tq_hash(hash, 1), rule->min_height, rule->max_height)};
  return (TqSite){.footprint = footprint,
                  .door = tq_doorstep(footprint, rule->door),
                  .village = village ? *village : (TqVillage){0},
                  .kind = rule->kind,
                  .gap = rule->gap,
                  .own_gap = rule->own_gap,
                  .priority = priority_of(tq_hash(hash, 2), rule->weight),
                  .variant = (int32_t)(tq_hash(hash, 3) >> 33)};
}

typedef struct {
  const TqWindow *window;
  const TqSiteRule *rule;
  const TqVillage *own; // only cells of this village count, or those of none if it is NULL
  TqSites *sites;
} Proposing;

static void try_cell(const Proposing *proposing, TqPoint cell, uint64_t hash) {
  const double roll = tq_hash_unit(hash);
  const double density = tq_window_density(proposing->window, cell.x, cell.y);
  if (!(roll < density)) return;
  double closeness = 0;
  const TqVillage *const village = village_at(proposing->rule, cell, &closeness);
  if (proposing->rule->within != TQ_ANYWHERE && village != proposing->own) return;
  if (proposing->own && !(roll < density * closeness)) return;
  proposing->sites->items[proposing->sites->count++] =
      new_site(proposing->rule, cell, village, hash);
}

static void propose_in(const Proposing *proposing, TqRect area) {
  const TqWindow *const window = proposing->window;
  // Nearly all cells of a sparse kind fail this one comparison.
  const float most = window->density ? 1 : window->constant_density;
  const uint64_t highest = most < 1 ? (uint64_t)(tq_maxf(most, 0) * 0x1p64) | 0x7ff : UINT64_MAX;
  for (int32_t y = area.y; y < area.y + area.height; y++) {
    const uint64_t row = tq_hash(proposing->rule->seed, (uint64_t)(window->y + y));
    for (int64_t x = window->x + area.x, end = x + area.width; x < end; x++) {
      const uint64_t hash = tq_hash(row, (uint64_t)x);
      if (hash <= highest) try_cell(proposing, (TqPoint){(int32_t)(x - window->x), y}, hash);
    }
  }
}

TqStatus tq_sites_propose(TqContext *context, const TqWindow *window, const TqSiteRule *rule,
                          TqSites *sites) {
  *sites = (TqSites){.items = TQ_NEW(context, TqSite, window->width * window->height)};
  if (!sites->items) return TQ_NO_MEMORY;
  const TqRect whole = {0, 0, window->width, window->height};
  if (rule->within != TQ_IN_VILLAGES) propose_in(&(Proposing){window, rule, NULL, sites}, whole);
  for (int32_t i = 0; rule->within == TQ_IN_VILLAGES && i < rule->village_count; i++) {
    const TqVillage *const village = &rule->villages[i];
    const TqRect around = tq_rect_grown((TqRect){village->x, village->y, 1, 1}, village->radius);
    propose_in(&(Proposing){window, rule, village, sites}, tq_rect_overlap(around, whole));
  }
  return TQ_OK;
}

void tq_sites_gather(TqSites *gathered, TqSites sites, TqPoint offset, TqRect area) {
  const TqRect wanted = tq_rect_moved(area, (TqPoint){-offset.x, -offset.y});
  for (const TqSite *site = sites.items; site < sites.items + sites.count; site++) {
    if (!tq_rects_touch(site->footprint, wanted) || site->verdict != TQ_SITE_FITS) continue;
    TqSite *const moved = &gathered->items[gathered->count++];
    *moved = *site;
    moved->footprint = tq_rect_moved(site->footprint, offset);
    moved->door = (TqPoint){site->door.x + offset.x, site->door.y + offset.y};
    moved->village.x += offset.x;
    moved->village.y += offset.y;
  }
}

static int in_reading_order(const void *first, const void *second) {
  const TqSite *const a = first, *const b = second;
  const int order = tq_point_order((TqPoint){a->footprint.x, a->footprint.y},
                                   (TqPoint){b->footprint.x, b->footprint.y});
  return order ? order : a->kind - b->kind;
}

void tq_sites_sort(TqSites *sites) {
  sites->count = tq_sort_unique(sites->items, sites->count, sizeof(TqSite), in_reading_order);
}

static bool all_in(const TqGrid *grid, TqRect rect, TqCellSet set) {
  return tq_cells_count_in(grid, rect, set) == rect.width * rect.height;
}

static TqVerdict judge(const TqSite *site, const TqGround *ground) {
  const TqRect footprint = site->footprint, doorstep = {site->door.x, site->door.y, 1, 1};
  if (!all_in(ground->regions, footprint, ground->allowed)) return TQ_SITE_WRONG_REGION;
  if (!all_in(ground->regions, doorstep, ground->doorsteps)) return TQ_SITE_NO_DOORSTEP;
  if (ground->occupied && tq_cells_any_near(ground->occupied, footprint, 0))
    return TQ_SITE_OCCUPIED;
  const bool steep =
      ground->heights && tq_cells_slope(ground->heights, footprint) > ground->max_slope;
  return steep ? TQ_SITE_TOO_STEEP : TQ_SITE_FITS;
}

void tq_sites_judge(TqSites sites, int32_t kind, const TqGround *ground) {
  for (TqSite *site = sites.items; site < sites.items + sites.count; site++) {
    if (site->kind == kind) site->verdict = (int32_t)judge(site, ground);
  }
}

void tq_sites_limit(TqSites sites, int32_t kind, const TqDistanceLimit *limit) {
  const int32_t within = (int32_t)ceil(isinf(limit->max) ? limit->min : limit->max);
  for (TqSite *site = sites.items; site < sites.items + sites.count; site++) {
    if (site->kind != kind || site->verdict != TQ_SITE_FITS) continue;
    const double distance =
        tq_cells_distance(limit->cells, site->footprint, limit->low, limit->high, within);
    if (distance < limit->min || distance > limit->max) site->verdict = limit->verdict;
  }
}

static TqClaim claim_of(const TqSite *site, TqPoint offset, TqClaimState state) {
  const TqRect box = tq_rect_moved(site->footprint, offset);
  return (TqClaim){.x = box.x,
                   .y = box.y,
                   .width = box.width,
                   .height = box.height,
                   .gap = site->gap,
                   .own_gap = site->own_gap,
                   .kind = site->kind,
                   .priority = site->priority,
                   .state = (int32_t)state};
}

TqStatus tq_sites_settle(TqContext *context, TqSites rivals, TqSites standing, TqPoint offset,
                         TqRect owner, int32_t rounds, TqSites *winners) {
  const int32_t count = rivals.count + standing.count;
  TqClaim *const claims = TQ_NEW(context, TqClaim, count);
  *winners = (TqSites){.items = TQ_NEW(context, TqSite, rivals.count)};
  if (!claims || !winners->items) return TQ_NO_MEMORY;
  for (int32_t i = 0; i < count; i++) {
    claims[i] = i < rivals.count
                    ? claim_of(&rivals.items[i], (TqPoint){0, 0}, TQ_CLAIM_OPEN)
                    : claim_of(&standing.items[i - rivals.count], offset, TQ_CLAIM_WON);
  }
  TQ_TRY(tq_compete(context, claims, count, rounds, false));
  for (int32_t i = 0; i < rivals.count; i++) {
    const bool is_own = tq_rects_touch(owner, (TqRect){claims[i].x, claims[i].y, 1, 1});
    if (is_own && claims[i].state == TQ_CLAIM_WON)
      winners->items[winners->count++] = rivals.items[i];
  }
  return TQ_OK;
}
