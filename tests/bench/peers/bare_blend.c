// The memory traffic of a 2048x2048 masked blend, with next to no arithmetic. Prints the seconds.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "platform/system.h"

int main(void) {
  enum { COUNT = 2048 * 2048, APART = COUNT + 1040 };
  uint32_t *const a = malloc(sizeof *a * 4 * APART);
  if (!a) return 1;
  const uint32_t *const b = a + APART, *const mask = b + APART;
  uint32_t *const out = a + 3 * APART;
  for (uint32_t i = 0; i < 4 * APART; i++) a[i] = i;
  double best = 1e9;
  for (uint32_t run = 0; run < 100; run++) {
    const double start = tq_seconds();
    for (int i = 0; i < COUNT; i++) out[i] = a[i] + b[i] + mask[i] + run;
    const double seconds = tq_seconds() - start;
    best = seconds < best ? seconds : best;
  }
  printf("%g %u\n", best, out[(size_t)(best * 1e9) % COUNT]); // keeps the loop from being dropped
  free(a);
  return 0;
}
