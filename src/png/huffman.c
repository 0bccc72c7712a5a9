#include "png/huffman.h"

#include "base/scalar.h"

enum { MAX_LENGTH = 15 };

// Lists the symbols that get a code, rarest first. Decoders want two at least.
static int32_t sort_used(const uint32_t *counts, int32_t symbols, int32_t *order) {
  int32_t used = 0;
  for (int32_t symbol = 0; symbol < symbols; symbol++) {
    if (counts[symbol] == 0 && used + symbols - symbol > 2) continue;
    int32_t at = used++;
    for (; at > 0 && counts[order[at - 1]] > counts[symbol]; at--) order[at] = order[at - 1];
    order[at] = symbol;
  }
  return used;
}

// The leaves are sorted and the inner nodes come out sorted, so two queues stand in for a heap.
// Returns the depth of the deepest leaf.
static int32_t build_tree(uint32_t *weights, int32_t leaves, int32_t *depths) {
  int32_t parents[2 * TQ_MAX_SYMBOLS] = {0}, leaf = 0, inner = leaves, deepest = 0;
  const int32_t root = 2 * leaves - 2;
  for (int32_t node = leaves; node <= root; node++) {
    weights[node] = 0;
    for (int32_t side = 0; side < 2; side++) {
      const int32_t child =
          leaf < leaves && (inner == node || weights[leaf] <= weights[inner]) ? leaf++ : inner++;
      weights[node] += weights[child];
      parents[child] = node;
    }
  }
  for (int32_t node = root; node >= 0; node--) {
    depths[node] = node == root ? 0 : depths[parents[node]] + 1;
    deepest = tq_max(depths[node], deepest);
  }
  return deepest;
}

static void assign_bits(TqCode *codes, int32_t symbols) {
  uint32_t next[MAX_LENGTH + 2] = {0};
  for (int32_t symbol = 0; symbol < symbols; symbol++) next[codes[symbol].length + 1]++;
  next[1] = 0;
  for (int32_t length = 2; length <= MAX_LENGTH; length++) {
    next[length] = (next[length - 1] + next[length]) << 1;
  }
  for (TqCode *code = codes; code < codes + symbols; code++) {
    const uint32_t number = next[code->length]++;
    for (int32_t bit = 0; bit < code->length; bit++) {
      code->bits = (uint16_t)((uint32_t)code->bits << 1 | (number >> bit & 1));
    }
  }
}

void tq_huffman_codes(const uint32_t *counts, int32_t symbols, int32_t longest, TqCode *codes) {
  int32_t order[TQ_MAX_SYMBOLS], depths[2 * TQ_MAX_SYMBOLS] = {0};
  uint32_t weights[2 * TQ_MAX_SYMBOLS] = {0};
  const int32_t used = sort_used(counts, symbols, order);
  // Counting the rarest symbols as more common makes the tree shallower, at little cost.
  for (uint32_t least = 1;; least *= 4) {
    for (int32_t i = 0; i < used; i++) {
      weights[i] = counts[order[i]] > least ? counts[order[i]] : least;
    }
    if (build_tree(weights, used, depths) <= longest) break;
  }
  for (int32_t symbol = 0; symbol < symbols; symbol++) codes[symbol] = (TqCode){0};
  for (int32_t i = 0; i < used; i++) codes[order[i]].length = (uint16_t)depths[i];
  assign_bits(codes, symbols);
}
