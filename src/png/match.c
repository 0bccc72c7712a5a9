#include "png/match.h"

#include <string.h>

#include "base/scalar.h"

enum { WINDOW = 32768, LONGEST = 258, FEW = 6, SEVERAL = 16 };

static inline uint64_t load(const uint8_t *bytes) {
  uint64_t word;
  memcpy(&word, bytes, sizeof word);
  return word;
}

static inline uint32_t slot(uint64_t word) {
  return (uint32_t)(word * UINT64_C(0x9e3779b97f4a7c15) >> (64 - TQ_MATCH_HASH_BITS));
}

static inline uint64_t first_few(const uint8_t *bytes) { return load(bytes) << 8 * (8 - FEW); }

static inline int32_t equal_low_bytes(uint64_t difference) {
#ifdef __GNUC__
  return __builtin_ctzll(difference) >> 3;
#else
  int32_t count = 0;
  for (; (difference & 255) == 0; difference >>= 8) count++;
  return count;
#endif
}

typedef struct {
  int32_t length, distance;
} Match;

static inline Match longer(Match best, const uint8_t *here, int32_t distance, int32_t limit) {
  if (distance > WINDOW || first_few(here) != first_few(here - distance)) return best;
  int32_t length = 0;
  for (; length < limit; length += 8) {
    const uint64_t difference = load(here + length) ^ load(here + length - distance);
    if (difference == 0) continue;
    length += equal_low_bytes(difference);
    break;
  }
  length = tq_min(length, limit);
  return length > best.length ? (Match){length, distance} : best;
}

// Records this position in a table, and returns the distance to the one that it replaces.
static inline int32_t exchange(int32_t *entry, int32_t at) {
  const int32_t distance = at - *entry;
  *entry = at;
  return distance;
}

void tq_find_runs(TqRows rows, TqMatchTables *tables, TqRun *runs) {
  memset(tables, 0, sizeof *tables);
  memset(rows.bytes + rows.count * rows.size, 0, TQ_ROWS_PADDING);
  const int32_t pixel = rows.pixel_size, reciprocal = 65536 / pixel + 1;
  int32_t done = 0, period = 1;
  for (int32_t end = rows.size; end <= rows.count * rows.size; end += rows.size) {
    for (int32_t at = end - rows.size + 1; at + FEW <= end;) {
      const uint8_t *const here = rows.bytes + at;
      const int32_t limit = tq_min(end - at, LONGEST);
      const int32_t near = exchange(&tables->few[slot(first_few(here))], at);
      const int32_t far = exchange(&tables->several[slot(load(here) * 31 + load(here + 8))], at);
      Match best = longer((Match){0, 0}, here, near, limit);
      if (best.length < limit) best = longer(best, here, period, limit);
      if (best.length < limit && far != best.distance) best = longer(best, here, far, limit);
      if (best.length == 0) {
        at += pixel;
        continue;
      }
      const int32_t length = (best.length * reciprocal >> 16) * pixel;
      *runs++ = (TqRun){at - done, (uint16_t)length, (uint16_t)best.distance};
      if (length >= 4 * SEVERAL) period = best.distance;
      done = at += length;
    }
  }
  *runs = (TqRun){rows.count * rows.size - done, 0, 0};
}
