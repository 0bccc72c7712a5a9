// Scratch memory that is freed all at once, so that no early return can leak.
#ifndef TQ_BASE_ARENA_H
#define TQ_BASE_ARENA_H

#include <stddef.h>

#define TQ_ALIGNMENT 64

// The host's allocator, with the contract of realloc. A new size of 0 frees.
typedef void *(*TqAllocator)(void *host, void *block, size_t old_size, size_t new_size);

typedef struct TqArenaBlock TqArenaBlock;

typedef struct {
  TqAllocator allocate;
  void *host;
  TqArenaBlock *blocks;
} TqArena;

// Uninitialized room for `count` items, aligned to TQ_ALIGNMENT. NULL when the size overflows or
// memory runs out. Not thread-safe: allocate before starting workers.
void *tq_arena_take(TqArena *arena, size_t count, size_t item_size);
void *tq_arena_take_zeroed(TqArena *arena, size_t count, size_t item_size);

// Takes everything back, and keeps up to `keep_bytes` of it for the next job.
void tq_arena_reset(TqArena *arena, size_t keep_bytes);

#endif
