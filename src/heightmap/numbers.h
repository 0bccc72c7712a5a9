// Reads heights that are written as text. Unlike strtod, this is the same in every locale.
#ifndef TQ_HEIGHTMAP_NUMBERS_H
#define TQ_HEIGHTMAP_NUMBERS_H

#include "raster/raster.h"

// A whole word as a number with a decimal point or comma, or as "nan" or "inf".
bool tq_parse_number(const char *word, size_t length, double *number);

// Fills the field from numbers between blanks; there must be just enough. `no_data` and whatever
// is too large for a float become NaN. Messages count lines from `line`.
TqStatus tq_parse_heights(TqContext *context, const char *text, size_t length, int32_t line,
                          double no_data, TqField *out);

#endif
