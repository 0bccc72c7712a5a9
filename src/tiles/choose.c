#include "tiles/choose.h"

#include <string.h>

#include "base/hash.h"
#include "base/scalar.h"

// Most cells are like the one on their left, and are passed over this many at a time.
enum { STRIDE = 8 };

// An open hash table of combination numbers, kept at most half full.
typedef struct {
  int32_t *slots;
  int32_t capacity, label_count;
  TqCombinations *found;
} Table;

static int32_t *labels_of(const Table *table, int32_t number) {
  return table->found->labels + (ptrdiff_t)(number - 1) * table->label_count;
}

static bool same_labels(const int32_t *a, const int32_t *b, int32_t count) {
  int32_t differences = 0;
  for (int32_t i = 0; i < count; i++) differences |= a[i] ^ b[i];
  return differences == 0;
}

static int32_t *slot_for(const Table *table, const int32_t *labels) {
  uint64_t hash = 0;
  for (int32_t i = 0; i < table->label_count; i++) hash = hash * 1021 + (uint32_t)labels[i];
  int32_t at = tq_hash_below(tq_hash(0, hash), table->capacity);
  while (table->slots[at] &&
         !same_labels(labels_of(table, table->slots[at]), labels, table->label_count)) {
    at = (at + 1) & (table->capacity - 1);
  }
  return &table->slots[at];
}

static TqStatus grow(TqContext *context, Table *table) {
  const int32_t *const old = table->found->labels;
  const size_t size = (size_t)table->label_count;
  table->capacity = tq_max(2 * table->capacity, 256);
  table->slots = TQ_NEW_ZEROED(context, int32_t, table->capacity);
  table->found->labels = TQ_NEW(context, int32_t, size * (size_t)(table->capacity / 2));
  if (!table->slots || !table->found->labels) return TQ_NO_MEMORY;
  if (old) memcpy(table->found->labels, old, size * (size_t)table->found->count * sizeof *old);
  for (int32_t number = 1; number <= table->found->count; number++) {
    *slot_for(table, labels_of(table, number)) = number;
  }
  return TQ_OK;
}

// Gives a combination the next number if it is new. `number` holds a guess, or 0.
static inline TqStatus look_up(TqContext *context, Table *table, const int32_t *labels,
                               int32_t *number) {
  if (*number && same_labels(labels_of(table, *number), labels, table->label_count)) return TQ_OK;
  if (!table->slots || 2 * table->found->count >= table->capacity) TQ_TRY(grow(context, table));
  int32_t *const slot = slot_for(table, labels);
  if (!*slot) {
    *slot = ++table->found->count;
    memcpy(labels_of(table, *slot), labels, (size_t)table->label_count * sizeof *labels);
  }
  *number = *slot;
  return TQ_OK;
}

// The corner of a filled square is no bend.
static bool is_bend(const int32_t *cell, ptrdiff_t stride) {
  if (!cell[-1] == !cell[1] || !cell[-stride] == !cell[stride]) return false;
  return !cell[(cell[1] ? 1 : -1) + (cell[stride] ? stride : -stride)];
}

// Whether the next STRIDE tiles have the labels of the one before them.
static inline bool repeats(const TqStencil *stencil, const int32_t *cell, const int32_t *offsets) {
  int32_t differences[STRIDE] = {0}, any = 0;
  for (int32_t point = 0; point < stencil->count; point++) {
    const int32_t *const row = cell + offsets[point];
    if (stencil->bends && row[-1]) return false; // equal cells may differ in that
    for (int32_t i = 0; i < STRIDE; i++) differences[i] |= row[i] ^ row[-1];
  }
  for (int32_t i = 0; i < STRIDE; i++) any |= differences[i];
  return !any;
}

static TqStatus number_row(TqContext *context, Table *table, const TqStencil *stencil,
                           const TqGrid *cells, TqRect row, int32_t parity, int32_t *numbers) {
  int32_t number = 0, labels[TQ_MAX_TILE_POINTS];
  for (int32_t x = 0; x < row.width;) {
    const int32_t *const cell = cells->cells + tq_raster_index(cells, row.x + x, row.y);
    const int32_t *const offsets = stencil->offsets[stencil->by_column ? x & 1 : parity];
    const bool may_pass = x % STRIDE == 1 && x + STRIDE <= row.width && !stencil->by_column;
    if (may_pass && repeats(stencil, cell, offsets)) {
      for (int32_t i = 0; i < STRIDE; i++) numbers[x + i] = number;
      x += STRIDE;
      continue;
    }
    for (int32_t i = 0; i < stencil->count; i++) labels[i] = cell[offsets[i]];
    for (int32_t i = 0; stencil->bends && i < stencil->count; i++) {
      if (labels[i] > 0 && is_bend(cell + offsets[i], cells->width)) labels[i] = -labels[i];
    }
    TQ_TRY(look_up(context, table, labels, &number));
    numbers[x++] = number;
  }
  return TQ_OK;
}

TqStatus tq_find_combinations(TqContext *context, const TqGrid *cells, int32_t left, int32_t top,
                              const TqStencil *stencil, TqGrid *numbers, TqCombinations *found) {
  *found = (TqCombinations){0};
  Table table = {.label_count = stencil->count, .found = found};
  for (int32_t y = 0; y < numbers->height; y++) {
    TQ_TRY(number_row(context, &table, stencil, cells, (TqRect){left, top + y, numbers->width, 1},
                      y & 1, numbers->cells + tq_raster_index(numbers, 0, y)));
  }
  return TQ_OK;
}

// The number is the first that a policy's cell:random() gives, so it can make the same choice.
static int32_t pick(const TqCandidates *candidates, uint64_t seed, int64_t x, int64_t y) {
  const uint64_t column = tq_hash(tq_hash(0, seed), tq_hash(0, (uint64_t)x));
  const double unit =
      tq_hash_unit(tq_hash(tq_hash(column, tq_hash(0, (uint64_t)y)), tq_hash(0, 1)));
  const double target = unit * candidates->totals[candidates->count - 1];
  int32_t index = 0;
  while (index + 1 < candidates->count && candidates->totals[index] <= target) index++;
  return index + 1;
}

static int32_t block_colors(uint64_t seed, int64_t x, int64_t y) {
  const int64_t column = tq_floor_div(x, TQ_SHUFFLE_PERIOD);
  const int64_t row = tq_floor_div(y, TQ_SHUFFLE_PERIOD);
  int32_t colors = tq_wrap(column + row, 2) << 4;
  for (int32_t i = 0; i < 4; i++) {
    colors |= tq_hash_below(tq_hash_cell(seed, column + (i & 1), row + (i >> 1)), 2) << i;
  }
  return colors;
}

// The colors of the block of each tile in a row.
static void color_row(const TqChoice *choice, int64_t y, int32_t width, int32_t *colors) {
  for (int32_t column = 0; column < width; column++) {
    const int64_t x = choice->x + column;
    const bool same_block = column > 0 && x % TQ_SHUFFLE_PERIOD != 0;
    colors[column] = same_block ? colors[column - 1] : block_colors(choice->shuffle_seed, x, y);
  }
}

static inline void fill(int32_t *cells, int32_t count, int32_t value) {
  for (; count >= STRIDE; count -= STRIDE, cells += STRIDE) {
    for (int32_t i = 0; i < STRIDE; i++) cells[i] = value;
  }
  while (count > 0) cells[--count] = value;
}

// How many cells in a row are like the first, up to `most`.
static inline int32_t run_length(const int32_t *cells, int32_t most) {
  int32_t length = 1;
  while (length + STRIDE <= most && same_labels(cells + length, cells + length - 1, STRIDE)) {
    length += STRIDE;
  }
  while (length < most && cells[length] == cells[0]) length++;
  return length;
}

static void place_run(const TqCandidates *candidates, int64_t x, int64_t y, int32_t length,
                      const int32_t *colors, int32_t *places) {
  const int32_t period = candidates->period, area = candidates->shuffled ? period * period : 0;
  if (period == 1 && !area) {
    fill(places, length, 0);
    return;
  }
  const int32_t row = tq_wrap(y, period) * period;
  for (int32_t i = 0, phase = tq_wrap(x, period); i < length; i++) {
    places[i] = colors[i] * area + row + phase;
    phase = phase + 1 < period ? phase + 1 : 0;
  }
}

TqStatus tq_choose_tiles(TqContext *context, const TqChoice *choice, const TqGrid *numbers,
                         TqGrid *picks, TqGrid *places) {
  const int32_t width = numbers->width;
  int32_t *const colors = TQ_NEW_ZEROED(context, int32_t, width);
  if (!colors) return TQ_NO_MEMORY;
  bool colored = false;
  for (int32_t row = 0; row < numbers->height; row++) {
    const int64_t y = choice->y + row;
    colored &= y % TQ_SHUFFLE_PERIOD != 0;
    for (int32_t column = 0, length = 0; column < width; column += length) {
      const int64_t x = choice->x + column;
      const ptrdiff_t at = tq_raster_index(numbers, column, row);
      const int32_t number = numbers->cells[at];
      if (number < 1 || number > choice->count) return tq_fail(context, "a number has no fit");
      const TqCandidates *const candidates = &choice->candidates[number - 1];
      length = run_length(numbers->cells + at, width - column);
      if (candidates->shuffled && !colored) color_row(choice, y, width, colors);
      colored |= candidates->shuffled;
      place_run(candidates, x, y, length, colors + column, places->cells + at);
      fill(picks->cells + at, length, candidates->count);
      for (int32_t i = 0; candidates->count > 1 && i < length; i++) {
        picks->cells[at + i] = pick(candidates, choice->seed, x + i, y);
      }
    }
  }
  return TQ_OK;
}

TqStatus tq_number_tiles(TqContext *context, const TqGrid *numbers, const TqGrid *picks,
                         const TqGrid *places, TqGrid *tiles, TqCombinations *found) {
  *found = (TqCombinations){0};
  Table table = {.label_count = TQ_TILE_LABELS, .found = found};
  int32_t number = 0;
  for (int32_t i = 0; i < tq_raster_count(tiles); i++) {
    const int32_t labels[TQ_MAX_TILE_POINTS] = {numbers->cells[i], picks->cells[i],
                                                places->cells[i]};
    if (picks->cells[i]) TQ_TRY(look_up(context, &table, labels, &number));
    tiles->cells[i] = picks->cells[i] ? number : 0;
  }
  return TQ_OK;
}
