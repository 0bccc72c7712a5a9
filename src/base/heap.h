// A binary min-heap of (priority, item) pairs in the caller's array. Ties go to the lower item, so
// the order of pops never depends on the order of pushes.
#ifndef TQ_BASE_HEAP_H
#define TQ_BASE_HEAP_H

#include <stdint.h>
#include <string.h>

typedef struct {
  uint64_t *keys; // priority in the high half, item in the low half
  int32_t count;
} TqHeap;

// Bits that order as the float does.
static inline uint32_t tq_float_order(float value) {
  uint32_t bits = 0;
  memcpy(&bits, &value, sizeof bits);
  return bits >> 31 ? ~bits : bits | UINT32_C(0x80000000);
}

static inline void tq_heap_raise(TqHeap *heap, int32_t hole, uint64_t key) {
  for (; hole > 0 && key < heap->keys[(hole - 1) / 2]; hole = (hole - 1) / 2) {
    heap->keys[hole] = heap->keys[(hole - 1) / 2];
  }
  heap->keys[hole] = key;
}

// The caller makes sure that there is room.
static inline void tq_heap_push(TqHeap *heap, float priority, int32_t item) {
  tq_heap_raise(heap, heap->count++, (uint64_t)tq_float_order(priority) << 32 | (uint32_t)item);
}

// Sinks the hole to a leaf and then raises the last key into it: no branch depends on the data.
static inline int32_t tq_heap_pop(TqHeap *heap) {
  uint64_t *const keys = heap->keys;
  const int32_t item = (int32_t)(uint32_t)keys[0];
  const int32_t count = --heap->count;
  int32_t hole = 0;
  for (int32_t child = 1; child < count; child = 2 * hole + 1) {
    child += keys[child + 1] < keys[child];
    keys[hole] = keys[child];
    hole = child;
  }
  tq_heap_raise(heap, hole, keys[count]);
  return item;
}

#endif
