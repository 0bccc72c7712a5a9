#include "drainage/basins.h"

#include <math.h>
#include <string.h>

#include "base/heap.h"
#include "base/scalar.h"

// A pair of cells is numbered 2 * the first + whether the second is below it. Ties are settled by
// a shuffle of that number, so that water wanders over a flat. The shuffle is its own inverse.
static uint32_t shuffle(uint32_t pair) {
  pair *= UINT32_C(0x9e3779b1);
  pair ^= pair >> 16;
  return pair * UINT32_C(0x0e8b2f51);
}

static int32_t first_cell(int32_t pair) { return pair / 2; }
static int32_t second_cell(const TqField *field, int32_t pair) {
  return pair / 2 + (pair % 2 ? field->width : 1);
}

TqStatus tq_basins_prepare(TqContext *context, const TqField *field, TqBasins *basins) {
  // Only a flat needs all of this. Memory that is never touched costs next to nothing.
  const size_t count = (size_t)tq_raster_count(field);
  *basins = (TqBasins){.receivers = TQ_NEW(context, int32_t, count),
                       .labels = TQ_NEW(context, int32_t, count),
                       .basins = TQ_NEW(context, TqBasin, count),
                       .passes = TQ_NEW(context, TqPass, 2 * count),
                       .lowest = TQ_NEW(context, uint64_t, count),
                       .groups = TQ_NEW(context, int32_t, count),
                       .degrees = TQ_NEW(context, int32_t, count),
                       .links = TQ_NEW(context, int32_t, count)};
  return basins->receivers && basins->labels && basins->basins && basins->passes &&
                 basins->lowest && basins->groups && basins->degrees && basins->links
             ? TQ_OK
             : TQ_NO_MEMORY;
}

// Each item holds another's index, or the complement of a number. Gives each the number at the end
// of its chain. Sweeps that halve every chain beat walking them, because they never branch.
static void follow_chains(int32_t *items, int32_t count) {
  for (int32_t all_done = 0; all_done >= 0;) {
    for (int32_t i = 0; i < count; i++) items[i] = items[items[i] < 0 ? i : items[i]];
    all_done = -1;
    for (int32_t i = count - 1; i >= 0; i--) {
      items[i] = items[items[i] < 0 ? i : items[i]];
      all_done &= items[i];
    }
  }
  for (int32_t i = 0; i < count; i++) items[i] = ~items[i];
}

static void label_cells(const TqContext *context, const TqField *field, uint32_t seed,
                        TqBasins *basins) {
  int32_t *const receivers = basins->receivers, *const labels = basins->labels;
  int32_t count = 1;
  for (int32_t y = 0; y < field->height; y++) {
    const int32_t first = y * field->width, last = first + field->width - 1;
    const bool is_inner = y > 0 && y < field->height - 1 && field->width > 2;
    for (int32_t cell = first; cell <= last; cell += is_inner ? last - first : 1) {
      receivers[cell] = cell;
      labels[cell] = ~0;
    }
    if (!is_inner) continue;
    TQ_KERNELS(context, tq_descent_kernels)->descend(field, y, seed, receivers);
    for (int32_t cell = first + 1; cell < last; cell++) {
      labels[cell] = receivers[cell] == cell ? ~count++ : receivers[cell];
    }
  }
  basins->count = count;
  follow_chains(labels, tq_raster_count(field));
}

// The last cell of a row and the first of the next are both in basin 0, so they make no pass.
static int32_t list_passes(const TqField *field, const TqBasins *basins) {
  enum { RUN = 1024 };
  const int32_t *const labels = basins->labels;
  const int32_t width = field->width, end = tq_raster_count(field) - width;
  TqPass *pass = basins->passes;
  int32_t pairs[2 * RUN] = {0};
  for (int32_t start = 0; start < end; start += RUN) {
    int32_t count = 0;
    for (int32_t cell = start; cell < tq_min(start + RUN, end); cell++) {
      pairs[count] = 2 * cell;
      count += labels[cell] != labels[cell + 1];
      pairs[count] = 2 * cell + 1;
      count += labels[cell] != labels[cell + width];
    }
    for (int32_t i = 0; i < count; i++) {
      const int32_t a = first_cell(pairs[i]), b = second_cell(field, pairs[i]);
      const uint64_t height = tq_float_order(tq_maxf(field->values[a], field->values[b]));
      *pass++ = (TqPass){height << 32 | shuffle((uint32_t)pairs[i]), labels[a], labels[b]};
    }
  }
  return (int32_t)(pass - basins->passes);
}

static uint64_t lesser(uint64_t a, uint64_t b) { return a < b ? a : b; }

// A basin keeps the number of its links in the tree, and the exclusive or of their pairs: once only
// one is left, that is the pair itself.
static void toggle_link(const TqField *field, const TqBasins *basins, int32_t pair,
                        int32_t change) {
  const int32_t ends[] = {basins->labels[first_cell(pair)],
                          basins->labels[second_cell(field, pair)]};
  for (int32_t i = 0; i < 2; i++) {
    basins->degrees[ends[i]] += change;
    basins->links[ends[i]] ^= pair;
  }
}

// Joins each group to the one beyond its lowest pass, and numbers the new groups. Returns how many.
static int32_t join_groups(const TqField *field, const TqBasins *basins, int32_t group_count,
                           int32_t pass_count) {
  uint64_t *const lowest = basins->lowest;
  int32_t *const groups = basins->groups;
  const TqPass *const end = basins->passes + pass_count;
  memset(lowest, 0xff, (size_t)group_count * sizeof *lowest);
  for (const TqPass *pass = basins->passes; pass < end; pass++) {
    lowest[pass->a] = lesser(lowest[pass->a], pass->key);
    lowest[pass->b] = lesser(lowest[pass->b], pass->key);
  }
  for (const TqPass *pass = basins->passes; pass < end; pass++) {
    if (lowest[pass->a] == pass->key) groups[pass->a] = pass->b;
    if (lowest[pass->b] == pass->key) groups[pass->b] = pass->a;
  }
  int32_t joined_count = 0;
  for (int32_t group = 0; group < group_count; group++) {
    // Of two groups that chose the same pass, the first ends the chain.
    if (group < groups[group] && lowest[groups[group]] == lowest[group]) {
      groups[group] = ~joined_count++;
    } else {
      toggle_link(field, basins, (int32_t)shuffle((uint32_t)lowest[group]), 1);
    }
  }
  follow_chains(groups, group_count);
  return joined_count;
}

static void span_basins(const TqField *field, const TqBasins *basins) {
  memset(basins->degrees, 0, (size_t)basins->count * sizeof *basins->degrees);
  memset(basins->links, 0, (size_t)basins->count * sizeof *basins->links);
  int32_t group_count = basins->count;
  for (int32_t pass_count = list_passes(field, basins); pass_count > 0;) {
    group_count = join_groups(field, basins, group_count, pass_count);
    int32_t kept = 0;
    for (int32_t i = 0; i < pass_count; i++) {
      const TqPass pass = basins->passes[i];
      const int32_t a = basins->groups[pass.a], b = basins->groups[pass.b];
      basins->passes[kept] = (TqPass){pass.key, a, b};
      kept += a != b;
    }
    pass_count = kept;
  }
}

// Plucks leaves until only basin 0 is left, and then lets the water rise from there.
static void find_levels(const TqField *field, const TqBasins *basins) {
  int32_t *const plucked = basins->groups, count = 0;
  for (int32_t start = 1; start < basins->count; start++) {
    for (int32_t leaf = start; leaf != 0 && basins->degrees[leaf] == 1;) {
      const int32_t pair = basins->links[leaf], a = first_cell(pair), b = second_cell(field, pair);
      toggle_link(field, basins, pair, -1);
      plucked[count++] = leaf;
      TqBasin *const basin = &basins->basins[leaf];
      basin->from = basins->labels[a] == leaf ? a : b;
      basin->to = a + b - basin->from;
      leaf = basins->labels[basin->to];
    }
  }
  basins->basins[0] = (TqBasin){.level = -INFINITY};
  while (count > 0) {
    const int32_t label = plucked[--count];
    TqBasin *const basin = &basins->basins[label];
    const TqBasin *const beyond = &basins->basins[basins->labels[basin->to]];
    const float rim = tq_maxf(field->values[basin->from], field->values[basin->to]);
    basin->level = tq_maxf(rim, beyond->level);
    basin->lake = rim < beyond->level ? beyond->lake : label;
  }
}

void tq_basins_find(const TqContext *context, const TqField *field, uint64_t seed,
                    TqBasins *basins) {
  label_cells(context, field, (uint32_t)seed, basins);
  span_basins(field, basins);
  find_levels(field, basins);
}
