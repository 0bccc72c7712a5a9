// A* over a cost field. A step costs its length times the mean of its two cells, plus penalties.
#ifndef TQ_PATH_SEARCH_H
#define TQ_PATH_SEARCH_H

#include "path/moves.h"
#include "raster/raster.h"

typedef struct {
  // Infinity blocks a cell. With `max_span`, a negative cost is the price of bridging the cell.
  const TqField *costs;
  TqRect bounds; // the part of the field to search; it holds the start and the goal
  TqMoves moves;
  TqPoint start, goal;
  const TqGrid *goals; // if set, the search ends at the cheapest cell that is positive here

  const TqField *heights; // or NULL
  float slope_cost;       // per unit of height climbed or descended
  float max_slope;        // height per unit of length

  // The rest trade the guarantee of a cheapest route for a good road.
  float turn_cost;
  bool stairs;      // a diagonal step also takes in the cheaper of the two cells beside it
  int32_t max_span; // bridges are straight, and at most this many cells long
  float estimate;   // the cost per cell to expect on the way, if more than the cheapest cell's
} TqSearch;

typedef struct {
  TqPoint *cells; // from the start to the goal
  int32_t count;  // 0 if there is no route
  double cost;
} TqRoute;

// Without an `estimate`, it fails on a cost that is NaN or negative. Bridges therefore need one.
TqStatus tq_path_find(TqContext *context, const TqSearch *search, TqRoute *route);

#endif
