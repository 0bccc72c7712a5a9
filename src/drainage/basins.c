#include "drainage/basins.h"

#include <math.h>
#include <string.h>

#include "base/heap.h"
#include "base/scalar.h"

// A pair of neighboring cells in two basins.
typedef struct {
  uint64_t key; // the higher of their heights, above bits that name the pair and settle ties
  int32_t a, b; // the basins, or the groups that they have joined
} Pass;

// The spanning tree as it grows.
typedef struct {
  const TqField *field;
  const int32_t *labels;
  Pass *passes; // those that still lie between two groups
  int32_t pass_count, group_count;
  uint64_t *lowest; // of each group: the key of its lowest pass
  int32_t *groups;  // and the group that it joins
  // Of each basin: the number of its links in the tree, and the exclusive or of their pairs. Once
  // only one is left, that is the pair itself.
  int32_t *degrees, *links;
} Tree;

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

static void label_cells(const TqContext *context, const TqField *field, TqDescent descent,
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
    TQ_KERNELS(context, tq_descent_kernels)->descend(field, y, descent, receivers);
    for (int32_t cell = first + 1; cell < last; cell++) {
      labels[cell] = receivers[cell] == cell ? ~count++ : receivers[cell];
    }
  }
  basins->count = count;
  follow_chains(labels, tq_raster_count(field));
}

// The last cell of a row and the first of the next are both in basin 0, so they make no pass.
static int32_t count_passes(const TqField *field, const int32_t *labels) {
  const int32_t width = field->width, end = tq_raster_count(field) - width;
  int32_t count = 0;
  for (int32_t cell = 0; cell < end; cell++) {
    count += (labels[cell] != labels[cell + 1]) + (labels[cell] != labels[cell + width]);
  }
  return count;
}

// Takes runs of cells in two steps, so that neither has a branch to guess.
static void list_passes(const Tree *tree) {
  enum { RUN = 1024 };
  const TqField *const field = tree->field;
  const int32_t *const labels = tree->labels;
  const int32_t width = field->width, end = tq_raster_count(field) - width;
  Pass *pass = tree->passes;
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
      *pass++ = (Pass){height << 32 | shuffle((uint32_t)pairs[i]), labels[a], labels[b]};
    }
  }
}

static uint64_t lesser(uint64_t a, uint64_t b) { return a < b ? a : b; }

static void toggle_link(const Tree *tree, int32_t pair, int32_t change) {
  const int32_t ends[] = {tree->labels[first_cell(pair)],
                          tree->labels[second_cell(tree->field, pair)]};
  for (int32_t i = 0; i < 2; i++) {
    tree->degrees[ends[i]] += change;
    tree->links[ends[i]] ^= pair;
  }
}

// Joins each group to the one beyond its lowest pass, and numbers the new groups.
static void join_groups(Tree *tree) {
  uint64_t *const lowest = tree->lowest;
  int32_t *const groups = tree->groups, spare = tree->group_count;
  const Pass *const end = tree->passes + tree->pass_count;
  memset(lowest, 0xff, (size_t)tree->group_count * sizeof *lowest);
  for (const Pass *pass = tree->passes; pass < end; pass++) {
    lowest[pass->a] = lesser(lowest[pass->a], pass->key);
    lowest[pass->b] = lesser(lowest[pass->b], pass->key);
  }
  for (const Pass *pass = tree->passes; pass < end; pass++) {
    // All other passes write to a spare item, which is quicker than a branch.
    groups[lowest[pass->a] == pass->key ? pass->a : spare] = pass->b;
    groups[lowest[pass->b] == pass->key ? pass->b : spare] = pass->a;
  }
  int32_t joined_count = 0;
  for (int32_t group = 0; group < tree->group_count; group++) {
    // Of two groups that chose the same pass, the first ends the chain.
    if (group < groups[group] && lowest[groups[group]] == lowest[group]) {
      groups[group] = ~joined_count++;
    } else {
      toggle_link(tree, (int32_t)shuffle((uint32_t)lowest[group]), 1);
    }
  }
  follow_chains(groups, tree->group_count);
  tree->group_count = joined_count;
}

static void drop_inner_passes(Tree *tree) {
  Pass *kept = tree->passes;
  for (const Pass *pass = kept, *const end = pass + tree->pass_count; pass < end; pass++) {
    const int32_t a = tree->groups[pass->a], b = tree->groups[pass->b];
    *kept = (Pass){pass->key, a, b};
    kept += a != b;
  }
  tree->pass_count = (int32_t)(kept - tree->passes);
}

// Plucks leaves until only basin 0 is left, and then lets the water rise from there.
static void find_levels(const Tree *tree, const TqBasins *basins) {
  const TqField *const field = tree->field;
  int32_t *const plucked = tree->groups, count = 0;
  for (int32_t start = 1; start < basins->count; start++) {
    for (int32_t leaf = start; leaf != 0 && tree->degrees[leaf] == 1;) {
      const int32_t pair = tree->links[leaf], a = first_cell(pair), b = second_cell(field, pair);
      toggle_link(tree, pair, -1);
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

TqStatus tq_basins_find(TqContext *context, const TqField *field, TqDescent descent,
                        TqBasins *basins) {
  basins->receivers = TQ_NEW(context, int32_t, tq_raster_count(field));
  basins->labels = TQ_NEW(context, int32_t, tq_raster_count(field));
  if (!basins->receivers || !basins->labels) return TQ_NO_MEMORY;
  label_cells(context, field, descent, basins);
  const int32_t count = basins->count, pass_count = count_passes(field, basins->labels);
  basins->basins = TQ_NEW(context, TqBasin, count);
  Tree tree = {.field = field,
               .labels = basins->labels,
               .passes = TQ_NEW(context, Pass, pass_count),
               .pass_count = pass_count,
               .group_count = count,
               .lowest = TQ_NEW(context, uint64_t, count),
               .groups = TQ_NEW(context, int32_t, count + 1),
               .degrees = TQ_NEW_ZEROED(context, int32_t, count),
               .links = TQ_NEW_ZEROED(context, int32_t, count)};
  if (!basins->basins || !tree.passes || !tree.lowest || !tree.groups || !tree.degrees ||
      !tree.links) {
    return TQ_NO_MEMORY;
  }
  for (list_passes(&tree); tree.pass_count > 0; drop_inner_passes(&tree)) join_groups(&tree);
  find_levels(&tree, basins);
  return TQ_OK;
}
