// A priority queue for searches whose priorities mostly rise a little at a time.
//
// The near future waits, unsorted, in a ring of buckets. Only the current bucket, and anything too
// far ahead for the ring, is in a heap. Items leave in exactly the order that one heap would give,
// unless the queue `is_rough`: then those of one bucket leave in no order, and need no heap.
#ifndef TQ_PATH_QUEUE_H
#define TQ_PATH_QUEUE_H

#include <math.h>
#include <stdbool.h>

#include "base/context.h"
#include "base/heap.h"

enum { TQ_QUEUE_RING = 1024 };

typedef struct {
  float priority;
  int32_t item, next; // entry 0 ends a list
} TqQueueEntry;

typedef struct {
  TqContext *context;
  TqHeap heap;
  TqQueueEntry *entries;
  int32_t *ready;   // what is left of the current bucket, if the queue is rough
  int32_t capacity; // of each of the three
  int32_t used_entries, free_entry, in_ring, ready_count;
  bool is_rough;
  float buckets_per_unit;
  int64_t current;
  int32_t ring[TQ_QUEUE_RING];
} TqQueue;

// Makes room for this many more pushes. Returns false when memory runs out.
static inline bool tq_queue_reserve(TqQueue *queue, int32_t pushes) {
  if (queue->heap.count + queue->in_ring + queue->ready_count + pushes < queue->capacity)
    return true;
  if (queue->capacity > INT32_MAX / 4) return false;
  const int32_t capacity = queue->capacity ? 4 * queue->capacity : 1024;
  uint64_t *const keys = TQ_NEW(queue->context, uint64_t, capacity);
  TqQueueEntry *const entries = TQ_NEW(queue->context, TqQueueEntry, capacity);
  int32_t *const ready = TQ_NEW(queue->context, int32_t, capacity);
  if (!keys || !entries || !ready) return false;
  if (queue->capacity) {
    memcpy(keys, queue->heap.keys, (size_t)queue->heap.count * sizeof *keys);
    memcpy(entries, queue->entries, (size_t)(queue->used_entries + 1) * sizeof *entries);
    memcpy(ready, queue->ready, (size_t)queue->ready_count * sizeof *ready);
  }
  queue->heap.keys = keys;
  queue->entries = entries;
  queue->ready = ready;
  queue->capacity = capacity;
  return true;
}

static inline int64_t tq_queue_bucket(const TqQueue *queue, float priority) {
  const float bucket = priority * queue->buckets_per_unit;
  return (int64_t)(bucket < 0x1p60F ? bucket : 0x1p60F);
}

// The priority is not negative.
static inline void tq_queue_push(TqQueue *queue, float priority, int32_t item) {
  const int64_t bucket = tq_queue_bucket(queue, priority);
  if (bucket <= queue->current || bucket >= queue->current + TQ_QUEUE_RING) {
    tq_heap_push(&queue->heap, priority, item);
    return;
  }
  int32_t entry = queue->free_entry;
  if (entry) {
    queue->free_entry = queue->entries[entry].next;
  } else {
    entry = ++queue->used_entries;
  }
  int32_t *const head = &queue->ring[bucket % TQ_QUEUE_RING];
  queue->entries[entry] = (TqQueueEntry){priority, item, *head};
  *head = entry;
  queue->in_ring++;
}

static inline int64_t tq_queue_heap_bucket(const TqQueue *queue) {
  if (queue->heap.count == 0) return INT64_MAX;
  const uint32_t bits = (uint32_t)(queue->heap.keys[0] >> 32) & INT32_MAX;
  float priority = 0;
  memcpy(&priority, &bits, sizeof priority);
  return tq_queue_bucket(queue, priority);
}

static inline void tq_queue_open_bucket(TqQueue *queue, int32_t *head, const uint8_t *done) {
  int32_t ready_count = 0, free_entry = queue->free_entry, count = 0;
  for (int32_t at = *head, next = 0; at; free_entry = at, at = next, count++) {
    TqQueueEntry *const entry = &queue->entries[at];
    if (queue->is_rough) {
      queue->ready[ready_count] = entry->item;
      ready_count += !done[entry->item];
    } else if (!done[entry->item]) {
      tq_heap_push(&queue->heap, entry->priority, entry->item);
    }
    next = entry->next;
    entry->next = free_entry;
  }
  *head = 0;
  queue->ready_count = ready_count;
  queue->free_entry = free_entry;
  queue->in_ring -= count;
}

// Returns -1 when the queue is empty. Items whose `done` byte is set may be dropped unseen.
static inline int32_t tq_queue_pop(TqQueue *queue, const uint8_t *done) {
  while (queue->ready_count == 0) {
    const int64_t due = tq_queue_heap_bucket(queue);
    if (due <= queue->current) return tq_heap_pop(&queue->heap);
    if (queue->in_ring == 0) {
      if (queue->heap.count == 0) return -1;
      queue->current = due;
      continue;
    }
    int32_t *head = NULL;
    do head = &queue->ring[++queue->current % TQ_QUEUE_RING];
    while (!*head && queue->current < due);
    tq_queue_open_bucket(queue, head, done);
  }
  return queue->ready[--queue->ready_count];
}

#endif
