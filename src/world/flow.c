#include "world/flow.h"

#include <math.h>

#include "base/hash.h"
#include "base/scalar.h"
#include "path/moves.h"
#include "world/flow_relax.h"

enum { WAYS = TQ_FLOW_WAYS, BASIN_RADIUS = 2 };

// Efforts are in level steps. Height counts relative to the local relief, so its unit is free.
static const float CLIMB_EFFORT = 5;
static const float DETOUR_EFFORT = 1.5F; // for passing up a steeper way down
static const float BASIN_EFFORT = 14;    // water cuts through a low rim rather than stay

void tq_flow_place(uint64_t seed, int64_t column, int64_t row, int32_t spacing, TqGrid *xs,
                   TqGrid *ys) {
  const int32_t play = spacing / 5;
  for (int32_t y = 0; y < xs->height; y++) {
    for (int32_t x = 0; x < xs->width; x++) {
      const uint64_t hash = tq_hash_cell(seed, column + x, row + y);
      const ptrdiff_t at = tq_raster_index(xs, x, y);
      xs->cells[at] = x * spacing + y % 2 * spacing / 2 + tq_hash_below(hash, 2 * play + 1);
      ys->cells[at] = y * spacing + tq_hash_below(hash << 32, 2 * play + 1);
    }
  }
}

typedef struct {
  int32_t width, height, count;
  const float *heights;
  TqFlowNode *nodes;
  int32_t offsets[2][WAYS];
  float *step_efforts; // of all nodes, for each way in turn
  float *efforts;      // to reach an outlet
} Lattice;

static bool is_basin(const Lattice *lattice, int32_t node) {
  for (int32_t dy = -BASIN_RADIUS; dy <= BASIN_RADIUS; dy++) {
    for (int32_t dx = -BASIN_RADIUS; dx <= BASIN_RADIUS; dx++) {
      const int32_t other = node + dy * lattice->width + dx;
      const bool higher = other == node || lattice->heights[other] > lattice->heights[node];
      if (!higher || lattice->nodes[other].sea) return false;
    }
  }
  return true;
}

static void weigh_steps(const Lattice *lattice, int32_t node, const int32_t *offsets) {
  const float here = lattice->heights[node];
  float relief = 1e-30F, lowest = INFINITY;
  for (int32_t way = 0; way < WAYS; way++) {
    const float there = lattice->heights[node + offsets[way]];
    relief += fabsf(there - here);
    lowest = tq_minf(there, lowest);
  }
  const float per_height = WAYS / relief;
  for (int32_t way = 0; way < WAYS; way++) {
    const float there = lattice->heights[node + offsets[way]];
    const float penalty =
        CLIMB_EFFORT * tq_maxf(there - here, 0) + DETOUR_EFFORT * (there - lowest);
    lattice->step_efforts[way * lattice->count + node] = 1 + penalty * per_height;
  }
}

static float effort_by(const Lattice *lattice, int32_t node, const int32_t *offsets, int32_t way) {
  return lattice->efforts[node + offsets[way]] + lattice->step_efforts[way * lattice->count + node];
}

// Visits the nodes at least `rim` from the border, as `node` in `row`.
#define FOR_NODES(lattice, rim)                                                                    \
  for (int32_t row = (rim); row < (lattice)->height - (rim); row++)                                \
    for (int32_t node = row * (lattice)->width + (rim), end = node + (lattice)->width - 2 * (rim); \
         node < end; node++)

// Each pass reads only the last one's result, so an effort depends on a bounded neighborhood.
static void spread_efforts(const TqContext *context, Lattice *lattice, float *spare,
                           int32_t passes) {
  for (int32_t pass = 1; pass <= passes; pass++) {
    const int32_t rim = BASIN_RADIUS + pass;
    for (int32_t row = rim; row < lattice->height - rim; row++) {
      const int32_t first = row * lattice->width + rim;
      TQ_KERNELS(context, tq_flow_kernels)
          ->relax(spare + first, lattice->efforts + first, lattice->offsets[row % 2],
                  lattice->step_efforts + first, lattice->count, lattice->width - 2 * rim);
    }
    float *const done = spare;
    spare = lattice->efforts;
    lattice->efforts = done;
  }
}

// Efforts fall strictly along the way, so no water runs in a circle.
static void choose_way(const Lattice *lattice, int32_t node, const int32_t *offsets) {
  TqFlowNode *const own = &lattice->nodes[node];
  float least = own->sea ? 0 : own->basin ? BASIN_EFFORT : INFINITY;
  for (int32_t way = 0; way < WAYS; way++) {
    const float effort = effort_by(lattice, node, offsets, way);
    if (effort < least && lattice->efforts[node + offsets[way]] < lattice->efforts[node]) {
      least = effort;
      own->next = node + offsets[way];
    }
  }
}

static void add_flow(TqFlowNode *nodes, int32_t spring, int32_t max_steps) {
  int32_t outlet = spring;
  for (int32_t step = 0; step < max_steps && nodes[outlet].next >= 0; step++) {
    outlet = nodes[outlet].next;
  }
  const bool arrives = nodes[outlet].next < 0 && (nodes[outlet].sea || nodes[outlet].basin);
  for (int32_t node = spring; arrives && node >= 0; node = nodes[node].next) nodes[node].flow++;
}

static void cut_bed(TqFlowNode *nodes, int32_t river) {
  if (nodes[river].next < 0) return;
  TqFlowNode *const next = &nodes[nodes[river].next];
  if (next->feeder < 0 || nodes[river].flow > nodes[next->feeder].flow) next->feeder = river;
  for (int32_t node = nodes[river].next; node >= 0; node = nodes[node].next) {
    nodes[node].level = tq_minf(nodes[river].level, nodes[node].level);
  }
}

TqStatus tq_flow_drain(TqContext *context, const TqField *heights, const TqGrid *regions,
                       TqCellSet sea, int32_t max_steps, int32_t threshold, TqFlowNode **nodes) {
  const int32_t count = tq_raster_count(heights);
  Lattice lattice = {.width = heights->width,
                     .height = heights->height,
                     .count = count,
                     .heights = heights->values,
                     .nodes = TQ_NEW(context, TqFlowNode, count),
                     .step_efforts = TQ_NEW(context, float, (size_t)count *WAYS),
                     .efforts = TQ_NEW(context, float, count)};
  float *const spare = TQ_NEW(context, float, count);
  if (!lattice.nodes || !lattice.step_efforts || !lattice.efforts || !spare) return TQ_NO_MEMORY;
  for (int32_t i = 0; i < 2 * WAYS; i++) {
    const TqPoint step = tq_step(TQ_MOVES_HEX_ROWS, i % 2, i / 2);
    lattice.offsets[i % 2][i / 2] = step.y * lattice.width + step.x;
  }
  TqFlowNode *const all = *nodes = lattice.nodes;
  for (int32_t node = 0; node < count; node++) {
    all[node] = (TqFlowNode){.next = -1,
                             .feeder = -1,
                             .level = heights->values[node],
                             .sea = tq_cell_set_has(sea, regions->cells[node])};
  }
  FOR_NODES(&lattice, BASIN_RADIUS) {
    all[node].basin = is_basin(&lattice, node);
    lattice.efforts[node] = all[node].sea ? 0 : all[node].basin ? BASIN_EFFORT : INFINITY;
    weigh_steps(&lattice, node, lattice.offsets[row % 2]);
  }
  spread_efforts(context, &lattice, spare, max_steps);
  const int32_t rim = BASIN_RADIUS + max_steps + 1;
  FOR_NODES(&lattice, rim) choose_way(&lattice, node, lattice.offsets[row % 2]);
  FOR_NODES(&lattice, rim) add_flow(all, node, max_steps);
  FOR_NODES(&lattice, rim) {
    if (all[node].flow >= threshold) cut_bed(all, node);
  }
  return TQ_OK;
}
