// All randomness is a hash of a seed, names and coordinates. Changing these changes every world.
#ifndef TQ_BASE_HASH_H
#define TQ_BASE_HASH_H

#include <stddef.h>
#include <stdint.h>

// Folds a value into a hash. The constants are those of the SplitMix64 finalizer.
static inline uint64_t tq_hash(uint64_t hash, uint64_t value) {
  uint64_t bits = hash + (value + 1) * UINT64_C(0x9e3779b97f4a7c15);
  bits = (bits ^ (bits >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
  bits = (bits ^ (bits >> 27)) * UINT64_C(0x94d049bb133111eb);
  return bits ^ (bits >> 31);
}

static inline uint64_t tq_hash_cell(uint64_t seed, int64_t x, int64_t y) {
  return tq_hash(tq_hash(seed, (uint64_t)y), (uint64_t)x);
}

static inline uint64_t tq_hash_text(uint64_t hash, const char *text, size_t length) {
  for (size_t i = 0; i < length; i++) hash = tq_hash(hash, (uint8_t)text[i]);
  return tq_hash(hash, ~(uint64_t)length);
}

// Uniform in [0, 1).
static inline double tq_hash_unit(uint64_t hash) { return (double)(hash >> 11) * 0x1p-53; }

// Uniform in [0, count).
static inline int32_t tq_hash_below(uint64_t hash, int32_t count) {
  return (int32_t)(((hash >> 32) * (uint64_t)count) >> 32);
}

#endif
