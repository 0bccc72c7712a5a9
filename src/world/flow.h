// Drainage on a coarse lattice of nodes, with a bounded reach so that an endless world agrees.
//
// Nodes form staggered rows (TQ_MOVES_HEX_ROWS), whose links never cross. Each drains along the
// easiest way to the sea or to a basin. Land more than `max_steps` from its outlet feeds no river.
#ifndef TQ_WORLD_FLOW_H
#define TQ_WORLD_FLOW_H

#include "world/cells.h"

// Nodes at least this far from the rim are final, and so are their neighbors.
#define TQ_FLOW_RIM(max_steps) (2 * (max_steps) + 6)

typedef struct {
  int32_t next;    // the node that it drains to, or -1
  int32_t feeder;  // the neighbor that brings the most water, or -1
  int32_t flow;    // how many nodes drain through it, itself included
  float level;     // of the river bed: never above that of a river upstream
  bool basin, sea; // a basin is the lowest land for two nodes around
} TqFlowNode;

// The cell of each node, counted from (column, row) times the spacing. `row` is even.
void tq_flow_place(uint64_t seed, int64_t column, int64_t row, int32_t spacing, TqGrid *xs,
                   TqGrid *ys);

// A river runs from each node whose flow is at least `threshold`.
TqStatus tq_flow_drain(TqContext *context, const TqField *heights, const TqGrid *regions,
                       TqCellSet sea, int32_t max_steps, int32_t threshold, TqFlowNode **nodes);

#endif
