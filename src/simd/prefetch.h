#ifndef TQ_SIMD_PREFETCH_H
#define TQ_SIMD_PREFETCH_H

#include <stdint.h>

// Asks for the memory some bytes past an address, which will soon be written. It need not exist.
#ifdef __GNUC__
#define TQ_PREFETCH(address, bytes)                                                                \
  /* NOLINTNEXTLINE(performance-no-int-to-ptr): a pointer may not leave its array */               \
  __builtin_prefetch((const void *)((uintptr_t)(address) + (bytes)), 1, 2)
#else
#define TQ_PREFETCH(address, bytes) ((void)(address), (void)(bytes))
#endif

#endif
