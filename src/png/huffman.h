// Huffman codes as deflate stores them (RFC 1951, section 3.2.2).
#ifndef TQ_PNG_HUFFMAN_H
#define TQ_PNG_HUFFMAN_H

#include <stdint.h>

#define TQ_MAX_SYMBOLS 286

typedef struct {
  uint16_t bits; // in the order in which they are written, lowest first
  uint16_t length;
} TqCode;

// A complete code of at most `longest` bits, for at least two symbols. Unused ones get length 0.
void tq_huffman_codes(const uint32_t *counts, int32_t symbols, int32_t longest, TqCode *codes);

#endif
