// Which places to join, and the traces that a road leaves for the roads after it.
#ifndef TQ_WORLD_ROADS_H
#define TQ_WORLD_ROADS_H

#include "path/moves.h"
#include "raster/raster.h"

// What a cell of road costs, beside 1 for plain ground. It makes roads merge.
#define TQ_ROAD_COST 0.3F

typedef struct {
  int32_t from, to; // count from 0
} TqLink;

// The relative neighborhood graph: pairs at most `reach` apart with no third place closer to both.
// Gives the links whose midpoints lie in `owner`; for those, places within `reach` of it suffice.
TqStatus tq_roads_link(TqContext *context, const TqPoint *places, int32_t place_count, TqRect owner,
                       int32_t reach, TqLink **links, int32_t *count);

// Multiplies each cost by that of the cell's region (numbered from 1), and by a factor unless
// `factors` is NULL.
void tq_roads_price(TqField *costs, const TqGrid *regions, const TqField *region_costs,
                    const TqField *factors);

// A course is a grid with one row per cell: x, y, and 1 on a bridge.
enum { TQ_COURSE_COLUMNS = 3 };

// Draws a course, moved by `offset`, as `surface` or `bridge`; the higher number stays on top.
// With `costs`, the road becomes cheap, and the cells beside it dear.
void tq_roads_lay(TqGrid *roads, TqField *costs, const TqGrid *course, TqPoint offset,
                  int32_t surface, int32_t bridge);

// Sets `reached` to 1 at `start` and on all the roads joined to it that were not yet reached.
TqStatus tq_roads_reach(TqContext *context, const TqGrid *roads, TqMoves moves, TqPoint start,
                        TqGrid *reached);

#endif
