#include "world/compete.h"

#include "base/scalar.h"

// The claims, sorted into square buckets row by row.
typedef struct {
  TqClaim *claims;
  bool round;
  int32_t left, top, shift, columns, rows;
  int32_t largest_side, largest_gap;
  int32_t *starts; // where each bucket begins in `order`
  int32_t *order;
} Index;

static int32_t bucket_of(const Index *index, const TqClaim *claim) {
  return ((claim->y - index->top) >> index->shift) * index->columns +
         ((claim->x - index->left) >> index->shift);
}

static TqStatus build_index(TqContext *context, Index *index, int32_t count) {
  int32_t right = INT32_MIN, bottom = INT32_MIN;
  index->left = index->top = INT32_MAX;
  for (const TqClaim *claim = index->claims; claim < index->claims + count; claim++) {
    index->left = tq_min(index->left, claim->x);
    index->top = tq_min(index->top, claim->y);
    right = tq_max(right, claim->x);
    bottom = tq_max(bottom, claim->y);
    index->largest_side = tq_max(index->largest_side, tq_max(claim->width, claim->height));
    index->largest_gap = tq_max(index->largest_gap, claim->gap);
  }
  for (;; index->shift++) {
    index->columns = ((right - index->left) >> index->shift) + 1;
    index->rows = ((bottom - index->top) >> index->shift) + 1;
    if ((int64_t)index->columns * index->rows <= 3 * (int64_t)count) break;
  }
  const int32_t buckets = index->columns * index->rows;
  index->starts = TQ_NEW_ZEROED(context, int32_t, buckets + 1);
  index->order = TQ_NEW(context, int32_t, count);
  if (!index->starts || !index->order) return TQ_NO_MEMORY;
  for (int32_t i = 0; i < count; i++) index->starts[bucket_of(index, &index->claims[i])]++;
  for (int32_t i = 0; i < buckets; i++) index->starts[i + 1] += index->starts[i];
  for (int32_t i = 0; i < count; i++) {
    index->order[--index->starts[bucket_of(index, &index->claims[i])]] = i;
  }
  return TQ_OK;
}

static bool conflict(const TqClaim *a, const TqClaim *b, bool round) {
  const int64_t gap = a->kind == b->kind ? a->own_gap : tq_max(a->gap, b->gap);
  const int64_t dx = tq_max(a->x - b->x - b->width, b->x - a->x - a->width);
  const int64_t dy = tq_max(a->y - b->y - b->height, b->y - a->y - a->height);
  return round ? dx * dx + dy * dy < gap * gap : dx < gap && dy < gap;
}

static bool outranks(const TqClaim *a, const TqClaim *b) {
  if (a->priority != b->priority) return a->priority > b->priority;
  return a->y != b->y ? a->y < b->y : a->x != b->x ? a->x < b->x : a->kind < b->kind;
}

// A winner makes its open rivals lose. For an open claim, tells whether an open rival outranks it.
static bool meet_rivals(const Index *index, const TqClaim *claim) {
  const int32_t reach = index->largest_side + tq_max(index->largest_gap, claim->own_gap);
  const int32_t x = claim->x - index->left, y = claim->y - index->top;
  const int32_t first = tq_max(x - reach, 0) >> index->shift;
  const int32_t last = tq_min((x + reach) >> index->shift, index->columns - 1);
  const int32_t last_row = tq_min((y + reach) >> index->shift, index->rows - 1);
  const bool winner = claim->state == TQ_CLAIM_WON;
  for (int32_t row = tq_max(y - reach, 0) >> index->shift; row <= last_row; row++) {
    const int32_t *const starts = index->starts + row * index->columns;
    for (int32_t i = starts[first]; i < starts[last + 1]; i++) {
      TqClaim *const rival = &index->claims[index->order[i]];
      const bool met = (rival->state == TQ_CLAIM_OPEN) & conflict(claim, rival, index->round);
      if (winner) {
        rival->state += met * TQ_CLAIM_LOST;
      } else if (met & outranks(rival, claim)) {
        return true;
      }
    }
  }
  return false;
}

TqStatus tq_compete(TqContext *context, TqClaim *claims, int32_t count, int32_t rounds,
                    bool round) {
  if (count == 0) return TQ_OK;
  Index index = {.claims = claims, .round = round};
  TQ_TRY(build_index(context, &index, count));
  int32_t *const winners = TQ_NEW(context, int32_t, count);
  if (!winners) return TQ_NO_MEMORY;
  int32_t winner_count = 0;
  for (int32_t i = 0; i < count; i++) {
    if (claims[i].state == TQ_CLAIM_WON) winners[winner_count++] = i;
  }
  for (; rounds > 0; rounds--) {
    while (winner_count > 0) meet_rivals(&index, &claims[winners[--winner_count]]);
    for (int32_t i = 0; i < count; i++) {
      if (claims[i].state == TQ_CLAIM_OPEN && !meet_rivals(&index, &claims[i])) {
        winners[winner_count++] = i;
      }
    }
    for (int32_t i = 0; i < winner_count; i++) claims[winners[i]].state = TQ_CLAIM_WON;
  }
  return TQ_OK;
}
