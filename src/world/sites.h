// Where one kind of building might stand, and whether the ground allows it.
#ifndef TQ_WORLD_SITES_H
#define TQ_WORLD_SITES_H

#include "path/moves.h"
#include "world/cells.h"
#include "world/window.h"

#define TQ_MAX_FOOTPRINT 64

// A designer's distances take the numbers from TQ_SITE_VERDICTS on.
typedef enum {
  TQ_SITE_FITS,
  TQ_SITE_WRONG_REGION,
  TQ_SITE_NO_DOORSTEP,
  TQ_SITE_OCCUPIED,
  TQ_SITE_TOO_STEEP,
  TQ_SITE_VERDICTS,
} TqVerdict;

// Positions count from the window's corner.
typedef struct {
  TqRect footprint;
  int32_t priority, variant; // hashes of 31 bits
  int32_t verdict;           // the first constraint that it failed
} TqSite;

typedef enum { TQ_SOUTH, TQ_NORTH, TQ_EAST, TQ_WEST } TqSide;

// The cell in front of the middle of a side.
TqPoint tq_doorstep(TqRect footprint, TqSide side);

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

// The rasters have one size, and reach `border` cells beyond the window of the sites.
typedef struct {
  const TqGrid *regions, *occupied;
  const TqField *heights; // NULL if any slope will do
  int32_t border;
  TqCellSet allowed, doorsteps;
  TqSide door;
  double max_slope;
} TqGround;

void tq_sites_judge(TqSite *sites, int32_t count, const TqGround *ground);

// A range for the distance to the cells of a grid whose values are in [low, high].
typedef struct {
  const TqGrid *cells;
  int32_t border, low, high;
  double min, max;
  int32_t verdict;
} TqDistanceLimit;

void tq_sites_limit(TqSite *sites, int32_t count, const TqDistanceLimit *limit);

#endif
