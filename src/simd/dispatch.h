// Chooses among the builds of a kernel at run time.
//
// The Makefile compiles each *.kernel.c once per vector path. Such a file ends in a table of its
// functions, `const Table TQ_KERNEL(name) = {...}`. Its header says TQ_DECLARE_KERNELS(Table,
// name), and callers write TQ_KERNELS(context, name)->function(...).
#ifndef TQ_SIMD_DISPATCH_H
#define TQ_SIMD_DISPATCH_H

#include <stdbool.h>
#include <stdint.h>

// Slowest first.
typedef enum {
  TQ_SIMD_PLAIN,
  TQ_SIMD_SSE2,
  TQ_SIMD_AVX2,
  TQ_SIMD_AVX512,
  TQ_SIMD_NEON,
  TQ_SIMD_COUNT,
} TqSimd;

// Ends in NULL.
extern const char *const tq_simd_names[TQ_SIMD_COUNT + 1];

// Whether this build has the path and this processor can run it.
bool tq_simd_available(TqSimd simd);

#if defined(TQ_HAVE_AVX512)
#define TQ_DECLARE_KERNELS(Table, name)                                                            \
  extern const Table name##_plain, name##_sse2, name##_avx2, name##_avx512
#define TQ_KERNELS(context, name)                                                                  \
  ((context)->simd == TQ_SIMD_AVX512 ? &name##_avx512                                              \
   : (context)->simd == TQ_SIMD_AVX2 ? &name##_avx2                                                \
   : (context)->simd == TQ_SIMD_SSE2 ? &name##_sse2                                                \
                                     : &name##_plain)
#elif defined(TQ_HAVE_NEON)
#define TQ_DECLARE_KERNELS(Table, name) extern const Table name##_plain, name##_neon
#define TQ_KERNELS(context, name) ((context)->simd == TQ_SIMD_NEON ? &name##_neon : &name##_plain)
#else
#define TQ_DECLARE_KERNELS(Table, name) extern const Table name##_plain
#define TQ_KERNELS(context, name) ((void)(context), &name##_plain)
#endif

// No path has more lanes: a scratch row padded to a multiple of this needs no tail loop.
#define TQ_MAX_LANES 16

static inline int32_t tq_whole_vectors(int32_t count) {
  return (count + TQ_MAX_LANES - 1) / TQ_MAX_LANES * TQ_MAX_LANES;
}

#endif
