// Finds repeats in a PNG's filtered rows. Unlike zlib it looks only at whole pixels, and tries
// three places in place of a chain of them, which suits pictures made of tiles.
#ifndef TQ_PNG_MATCH_H
#define TQ_PNG_MATCH_H

#include <stdint.h>

// How many readable bytes must follow the rows. What they hold does not affect the result.
#define TQ_ROWS_PADDING 32

typedef struct {
  uint8_t *bytes;
  int32_t count, size; // each row is a filter byte and its pixels
  int32_t pixel_size;
} TqRows;

// Some bytes as they are, and then a copy of earlier ones.
typedef struct {
  int32_t literals;
  uint16_t length, distance; // the length is 0 in the last run, and only there
} TqRun;

#define TQ_MATCH_HASH_BITS 13

// Where each hash of a few pixels, and of several, was last seen.
typedef struct {
  int32_t few[1 << TQ_MATCH_HASH_BITS], several[1 << TQ_MATCH_HASH_BITS];
} TqMatchTables;

// `runs` needs room for one per four bytes, and one more.
void tq_find_runs(TqRows rows, TqMatchTables *tables, TqRun *runs);

#endif
