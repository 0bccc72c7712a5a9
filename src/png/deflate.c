#include "png/deflate.h"

#include <string.h>

#include "png/huffman.h"

enum { END = 256, LITERALS = TQ_MAX_SYMBOLS, DISTANCES = 30, ALL = LITERALS + DISTANCES };

typedef struct {
  uint8_t *at;
  uint64_t bits;
  uint32_t count;
} Writer;

// At most 56 bits may be put between two flushes.
static inline void put(Writer *writer, uint32_t bits, uint32_t count) {
  writer->bits |= (uint64_t)bits << writer->count;
  writer->count += count;
}

static inline void put_code(Writer *writer, TqCode code) { put(writer, code.bits, code.length); }

static inline void flush(Writer *writer) {
  memcpy(writer->at, &writer->bits, sizeof writer->bits);
  writer->at += writer->count >> 3;
  writer->bits >>= writer->count & ~7U;
  writer->count &= 7;
}

// A symbol names a range of numbers, and its extra bits pick one of them.
typedef struct {
  uint32_t symbol, extra, extra_count;
} Ranged;

static inline uint32_t highest_bit(uint32_t value) {
#ifdef __GNUC__
  return 31 - (uint32_t)__builtin_clz(value);
#else
  uint32_t bit = 0;
  while (value >>= 1) bit++;
  return bit;
#endif
}

// Each doubling of the value is shared by 2^precision symbols.
static inline Ranged ranged(uint32_t value, uint32_t precision, uint32_t first_symbol) {
  const uint32_t count = highest_bit(value | 1U << precision) - precision;
  return (Ranged){first_symbol + (count << precision) + (value >> count),
                  value & ((1U << count) - 1), count};
}

static inline Ranged length_of(const TqRun *run) {
  return run->length == 258 ? (Ranged){LITERALS - 1, 0, 0} : ranged(run->length - 3U, 2, END + 1);
}

static inline Ranged distance_of(const TqRun *run) {
  return ranged(run->distance - 1U, 1, LITERALS);
}

static void count_symbols(const uint8_t *bytes, const TqRun *run, uint32_t *counts) {
  for (;; run++) {
    for (int32_t i = 0; i < run->literals; i++) counts[bytes[i]]++;
    if (run->length == 0) break;
    counts[length_of(run).symbol]++;
    counts[distance_of(run).symbol]++;
    bytes += run->literals + run->length;
  }
  counts[END] = 1;
}

// The codes are sent as their lengths, in a code of their own that also has runs of zeros.
static void write_header(Writer *writer, const TqCode *codes) {
  enum { SYMBOLS = 19, ZEROS = 18, FEWEST_ZEROS = 11, MOST_ZEROS = 138 };
  static const uint8_t order[SYMBOLS] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                         11, 4,  12, 3, 13, 2, 14, 1, 15};
  Ranged items[ALL];
  uint32_t counts[SYMBOLS] = {0}, item_count = 0;
  for (uint32_t at = 0; at < ALL; item_count++) {
    uint32_t zeros = 0;
    while (at + zeros < ALL && zeros < MOST_ZEROS && codes[at + zeros].length == 0) zeros++;
    items[item_count] = zeros >= FEWEST_ZEROS ? (Ranged){ZEROS, zeros - FEWEST_ZEROS, 7}
                                              : (Ranged){codes[at].length, 0, 0};
    counts[items[item_count].symbol]++;
    at += zeros >= FEWEST_ZEROS ? zeros : 1;
  }
  TqCode length_codes[SYMBOLS];
  tq_huffman_codes(counts, SYMBOLS, 7, length_codes);

  put(writer, 2 << 1, 3); // not the last block; with codes of its own
  put(writer, LITERALS - 257, 5);
  put(writer, DISTANCES - 1, 5);
  put(writer, SYMBOLS - 4, 4);
  for (int32_t i = 0; i < SYMBOLS; i++) {
    put(writer, length_codes[order[i]].length, 3);
    flush(writer);
  }
  for (const Ranged *item = items; item < items + item_count; item++) {
    put_code(writer, length_codes[item->symbol]);
    put(writer, item->extra, item->extra_count);
    flush(writer);
  }
}

// Takes and returns the writer by value, which lets it live in registers.
static Writer write_runs(Writer writer, const uint8_t *bytes, const TqRun *run,
                         const TqCode *codes) {
  for (;; run++) {
    const uint8_t *const end = bytes + run->literals;
    for (; end - bytes >= 3; bytes += 3) {
      put_code(&writer, codes[bytes[0]]);
      put_code(&writer, codes[bytes[1]]);
      put_code(&writer, codes[bytes[2]]);
      flush(&writer);
    }
    for (; bytes < end; bytes++) put_code(&writer, codes[*bytes]);
    flush(&writer);
    if (run->length == 0) return writer;
    const Ranged length = length_of(run), distance = distance_of(run);
    put_code(&writer, codes[length.symbol]);
    put(&writer, length.extra, length.extra_count);
    put_code(&writer, codes[distance.symbol]);
    put(&writer, distance.extra, distance.extra_count);
    flush(&writer);
    bytes += run->length;
  }
}

size_t tq_deflate_block(uint8_t *out, const uint8_t *bytes, const TqRun *runs) {
  uint32_t counts[ALL] = {0};
  TqCode codes[ALL];
  count_symbols(bytes, runs, counts);
  tq_huffman_codes(counts, LITERALS, 15, codes);
  tq_huffman_codes(counts + LITERALS, DISTANCES, 15, codes + LITERALS);

  Writer writer = {.at = out};
  write_header(&writer, codes);
  writer = write_runs(writer, bytes, runs, codes);
  put_code(&writer, codes[END]);
  flush(&writer);

  // An empty stored block pads to a whole byte.
  put(&writer, 0, 3);
  put(&writer, 0, -writer.count & 7);
  put(&writer, 0xffff0000U, 32);
  flush(&writer);
  return (size_t)(writer.at - out);
}
