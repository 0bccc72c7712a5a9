// What one call into the core may use, and how it reports failure. The core has no other state.
#ifndef TQ_BASE_CONTEXT_H
#define TQ_BASE_CONTEXT_H

#include <stdint.h>

#include "base/arena.h"
#include "simd/dispatch.h"

#if defined(__GNUC__) && !defined(_WIN32)
#define TQ_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define TQ_PRINTF(format_index)
#endif

typedef enum {
  TQ_OK,
  TQ_NO_MEMORY,
  TQ_FAILED, // the context's message says why
} TqStatus;

typedef struct {
  TqArena arena;
  TqSimd simd;
  int32_t threads;
  char message[400];
} TqContext;

// Records a message for the user and returns TQ_FAILED.
TqStatus tq_fail(TqContext *context, const char *format, ...) TQ_PRINTF(2);

// Scratch arrays that live until the call ends. NULL means TQ_NO_MEMORY.
#define TQ_NEW(context, type, count)                                                               \
  ((type *)tq_arena_take(&(context)->arena, (size_t)(count), sizeof(type)))
#define TQ_NEW_ZEROED(context, type, count)                                                        \
  ((type *)tq_arena_take_zeroed(&(context)->arena, (size_t)(count), sizeof(type)))

#define TQ_TRY(call)                                                                               \
  do {                                                                                             \
    const TqStatus tried = (call);                                                                 \
    if (tried != TQ_OK) return tried;                                                              \
  } while (0)

#endif
