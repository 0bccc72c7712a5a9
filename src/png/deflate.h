// Writes deflate blocks (RFC 1951).
#ifndef TQ_PNG_DEFLATE_H
#define TQ_PNG_DEFLATE_H

#include <stddef.h>

#include "png/match.h"

// No code is longer than 15 bits, and no copy costs more than 16 bits a byte.
static inline size_t tq_deflate_bound(size_t size) { return 2 * size + 1024; }

// Writes the runs of `bytes` as a block that is not the last, and ends on a whole byte, so that
// blocks made apart can be joined. Returns the size.
size_t tq_deflate_block(uint8_t *out, const uint8_t *bytes, const TqRun *runs);

#endif
