// Where buildings might stand, whether the ground allows it, and which of them get the room.
#ifndef TQ_WORLD_SITES_H
#define TQ_WORLD_SITES_H

#include "world/cells.h"
#include "world/places.h"
#include "world/window.h"

#define TQ_MAX_FOOTPRINT 64

// A designer's rules and distances take the numbers from TQ_SITE_VERDICTS on.
typedef enum {
  TQ_SITE_FITS,
  TQ_SITE_WRONG_REGION,
  TQ_SITE_NO_DOORSTEP,
  TQ_SITE_OCCUPIED,
  TQ_SITE_TOO_STEEP,
  TQ_SITE_VERDICTS,
} TqVerdict;

typedef struct {
  int32_t x, y, radius;
} TqVillage;

// A building is a site that has won its place.
typedef struct {
  TqRect footprint;
  TqPoint door;               // the cell in front of it
  TqVillage village;          // the one that it lies deepest in; the radius is 0 if there is none
  int32_t kind, gap, own_gap; // as in a TqClaim
  int32_t priority, variant;  // hashes of 31 bits
  int32_t verdict;            // the first constraint that it failed
} TqSite;

typedef struct {
  TqSite *items;
  int32_t count;
} TqSites;

typedef enum { TQ_SOUTH, TQ_NORTH, TQ_EAST, TQ_WEST } TqSide;

// The cell in front of the middle of a side.
TqPoint tq_doorstep(TqRect footprint, TqSide side);

// In a village, the density fades out toward the rim.
typedef enum { TQ_IN_VILLAGES, TQ_IN_WILDERNESS, TQ_ANYWHERE } TqWithin;

typedef struct {
  uint64_t seed;
  int32_t kind, gap, own_gap;
  int32_t min_width, max_width, min_height, max_height;
  TqSide door;
  double weight; // a site outranks one of weight 1 this many times as often as it loses
  TqWithin within;
  const TqVillage *villages;
  int32_t village_count;
} TqSiteRule;

// Each cell is the top left of a site with the chance that the density gives. Positions count from
// the window's corner.
TqStatus tq_sites_propose(TqContext *context, const TqWindow *window, const TqSiteRule *rule,
                          TqSites *sites);

// Appends to `gathered` the sites that fit and that touch `area` once they are moved by `offset`.
void tq_sites_gather(TqSites *gathered, TqSites sites, TqPoint offset, TqRect area);

// Into reading order. Of a site that is there twice, one is dropped.
void tq_sites_sort(TqSites *sites);

// The rasters have one size, and the sites count from their corner.
typedef struct {
  const TqGrid *regions;
  const TqGrid *occupied; // NULL if nothing is
  const TqField *heights; // NULL if any slope will do
  TqCellSet allowed, doorsteps;
  double max_slope;
} TqGround;

// A range for the distance to the cells of a grid whose values are in [low, high].
typedef struct {
  const TqGrid *cells;
  int32_t low, high;
  double min, max;
  int32_t verdict;
} TqDistanceLimit;

// Both give a verdict on the sites of one kind.
void tq_sites_judge(TqSites sites, int32_t kind, const TqGround *ground);
void tq_sites_limit(TqSites sites, int32_t kind, const TqDistanceLimit *limit);

// Lets `rivals` compete for the room that `standing`, moved by `offset`, leaves. Gives the winners
// whose first cell is in `owner`.
TqStatus tq_sites_settle(TqContext *context, TqSites rivals, TqSites standing, TqPoint offset,
                         TqRect owner, int32_t rounds, TqSites *winners);

#endif
