// For the functions that do arithmetic across a field, where one void would spoil every cell.
#ifndef TQ_BIND_HEIGHTS_H
#define TQ_BIND_HEIGHTS_H

#include "bind/bind.h"

// Raises, naming the cell, if a field holds NaN or a value so large that its square is infinite.
void tq_check_finite(lua_State *L, const TqRaster *raster, const char *name);

// A field that passes that check.
TqField *tq_check_heights(lua_State *L, int index);

TqRaster *tq_push_copy(lua_State *L, const TqRaster *raster);

#endif
