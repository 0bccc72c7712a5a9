// Lays roads one after another. Each sees those before it, and tends to join them.
#ifndef TQ_WORLD_ROADS_H
#define TQ_WORLD_ROADS_H

#include "path/search.h"
#include "world/links.h"

// What a grid of roads holds besides 0. Where two meet, the higher shows.
typedef enum { TQ_LANE = 1, TQ_ROAD, TQ_BRIDGE } TqSurface;

typedef struct {
  TqPoint at;
  int32_t surface;
} TqRoadCell;

typedef struct {
  TqRoadCell *cells;
  int32_t count;
} TqCourse;

// Multiplies each cost by that of the cell's region (numbered from 1), and by a factor unless
// `factors` is NULL.
void tq_roads_price(TqField *costs, const TqGrid *regions, const TqField *region_costs,
                    const TqField *factors);

// Draws a course, moved by `offset`. With `costs`, the road becomes cheap, and the cells beside it
// dear.
void tq_roads_draw(TqGrid *roads, TqField *costs, TqCourse course, TqPoint offset);

// Where the road of a link ends.
typedef enum {
  TQ_TO_END,     // at the link's own end
  TQ_TO_ROAD,    // at any road
  TQ_TO_NETWORK, // at any road that leads to the link's end, which all the links share
} TqGoal;

typedef struct {
  TqGrid *roads; // as drawn so far, with their marks on the costs
  TqField *costs;
  TqSearch search;    // all but the costs, the bounds and the ends
  TqMoves long_moves; // for a long road to its own end
  TqGoal goal;
  int32_t detour; // how far a road may stray from the box around its link
  TqSurface surface;
} TqRoadwork;

// Lays a road for each link, the shortest first, and gives the cells that changed. The links lie on
// the grid; those that no road could join are left in the list.
TqStatus tq_roads_lay(TqContext *context, const TqRoadwork *work, TqLinks *links, TqCourse *laid);

#endif
