// Where one kind of building might stand, and whether the ground allows it.
#ifndef TQ_WORLD_SITES_H
#define TQ_WORLD_SITES_H

#include "world/window.h"

#define TQ_MAX_FOOTPRINT 64

// Positions count from the window's corner.
typedef struct {
  int32_t x, y, width, height;
  int32_t priority, variant; // hashes of 31 bits
} TqSite;

typedef struct {
  int32_t x, y, radius;
} TqDisc;

typedef struct {
  uint64_t seed;
  int32_t min_width, max_width, min_height, max_height;
  double weight; // a site outranks one of weight 1 this many times as often as it loses
  // The density fades out toward the rim of these and is 0 beyond, or with `outside` is 0 in them.
  const TqDisc *discs;
  int32_t disc_count;
  bool outside;
} TqSiteRule;

// Each cell is the top left of a site with the chance that the density gives.
TqStatus tq_sites_propose(TqContext *context, const TqWindow *window, const TqSiteRule *rule,
                          TqSite **sites, int32_t *count);

#endif
