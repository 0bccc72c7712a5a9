// The least-error cut through the overlap of two pictures (Efros and Freeman, 2001).
#ifndef TQ_TEXTURE_CUT_H
#define TQ_TEXTURE_CUT_H

#include <stdbool.h>
#include <stdint.h>

// Finds the cheapest path down `costs`, which has `length` rows of `width` values. The path has one
// column in each row, and moves at most one column from a row to the next. Returns its cost.
//
// A `closed` path also leads from the last row back to the first. It is the cheapest of those that
// share the open path's column in the middle row.
//
// `sums` is scratch memory of the size of `costs`. Nothing is allocated, so workers may call this.
float tq_least_cut(const float *costs, int32_t width, int32_t length, bool closed, float *sums,
                   int32_t *path);

#endif
