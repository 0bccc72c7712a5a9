// How the many small things of a world cross to Lua, with no table for each.
//
// A record is a struct of 4-byte fields. A pack is a userdata that holds records, whose positions
// count from some corner. A parcel is a table with that corner as `x` and `y`, and the `pack`.
#ifndef TQ_BIND_RECORDS_H
#define TQ_BIND_RECORDS_H

#include "bind/bind.h"
#include "path/moves.h"
#include "world/cells.h"
#include "world/window.h"

// How far from its corner anything may lie.
#define TQ_MAX_OFFSET (1 << 24)

// A cell of the world.
typedef struct {
  int64_t x, y;
} TqCorner;

typedef struct {
  int32_t count;
  int32_t records[];
} TqPack;

void tq_push_pack(lua_State *L, const char *type, const void *records, size_t record_size,
                  int32_t count);

// One parcel of a list, and where it lies from `corner`. The list must keep it alive.
TqPack *tq_check_parcel(lua_State *L, int list, int32_t position, const char *type, TqCorner corner,
                        TqPoint *offset);

// The number of records in a list of parcels.
int32_t tq_count_records(lua_State *L, int list, const char *type);

// Between records that count from a corner, and a flat list of world coordinates in Lua. A record
// is made of points; a last field that is left over is no coordinate.
void *tq_check_places(lua_State *L, TqContext *context, int index, TqCorner corner,
                      size_t record_size, int32_t *count);
void tq_push_places(lua_State *L, const TqPoint *points, int32_t count, TqCorner corner);

// Pushes its x, y, width and height in the world, and returns 4.
int tq_push_rect(lua_State *L, TqRect rect, TqCorner corner);

// Both write into the table on top of the stack.
void tq_set_integer(lua_State *L, const char *key, int64_t value);
void tq_set_rect(lua_State *L, TqRect rect, TqCorner corner);

// A string of "0" and "1", which must stay on the stack or in a table that does.
TqCellSet tq_check_cell_set(lua_State *L, int index);

// From consecutive arguments.
TqCorner tq_check_corner(lua_State *L, int index);
TqPoint tq_check_point(lua_State *L, int index);
TqRect tq_check_size(lua_State *L, int index); // at (0, 0)
TqRect tq_check_rect(lua_State *L, int index);

// From the first five arguments: x, y, width, height and a density, which is a number or a field.
TqWindow tq_check_window(lua_State *L);

#endif
