// Records cross to Lua as one flat list of whole numbers, so that no table is made per record.
// A record is a struct of int32_t fields and nothing else.
#ifndef TQ_BIND_RECORDS_H
#define TQ_BIND_RECORDS_H

#include "bind/bind.h"
#include "path/moves.h"
#include "world/cells.h"
#include "world/window.h"

// How far from its window anything may lie.
#define TQ_MAX_OFFSET (1 << 24)

// Reads the list at `index` into the context's scratch memory. Each number is an offset.
void *tq_check_records(lua_State *L, TqContext *context, int index, size_t record_size,
                       int32_t *count);
void tq_push_records(lua_State *L, const void *records, size_t record_size, int32_t count);

// A string of "0" and "1", which must stay on the stack or in a table that does.
TqCellSet tq_check_cell_set(lua_State *L, int index);

// From consecutive arguments.
TqPoint tq_check_point(lua_State *L, int index);
TqRect tq_check_rect(lua_State *L, int index);

// From the first five arguments: x, y, width, height and a density, which is a number or a field.
TqWindow tq_check_window(lua_State *L);

// How far a raster reaches beyond a window of this size in its middle.
int32_t tq_check_border(lua_State *L, const TqRaster *raster, int32_t width, int32_t height);

#endif
