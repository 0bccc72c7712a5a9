// Usage: COSTS SIDE. Prints libtcod's best time for a route between opposite corners of a square
// of floats, and the route's cost. A diagonal step may not cut a corner.
#include <libtcod/path.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "platform/system.h"

static int side;

static float step_cost(int x0, int y0, int x1, int y1, void *data) {
  const float *const costs = data;
  if (isinf(costs[y1 * side + x1] + costs[y0 * side + x1] + costs[y1 * side + x0])) return 0;
  return (costs[y0 * side + x0] + costs[y1 * side + x1]) / 2;
}

int main(int count, char **arguments) {
  if (count != 3) return 1;
  side = (int)strtol(arguments[2], NULL, 10);
  static float costs[1024 * 1024];
  FILE *const file = fopen(arguments[1], "rb");
  if (!file || fread(costs, 1, sizeof costs, file) == 0 || fclose(file) != 0) return 1;
  TCOD_path_t path = TCOD_path_new_using_function(side, side, step_cost, costs, sqrtf(2));
  double best = INFINITY, total = 0;
  for (int run = 0; run < 3; run++) {
    const double start = tq_seconds();
    if (!TCOD_path_compute(path, 0, 0, side - 1, side - 1)) return 1;
    best = fmin(best, tq_seconds() - start);
  }
  for (int i = 0, x0 = 0, y0 = 0, x = 0, y = 0; i < TCOD_path_size(path); i++, x0 = x, y0 = y) {
    TCOD_path_get(path, i, &x, &y);
    total += step_cost(x0, y0, x, y, costs) * (x != x0 && y != y0 ? sqrt(2) : 1);
  }
  printf("%g %.6f\n", best, total);
  return 0;
}
