// What the binding of roads shares with that of paths.
#ifndef TQ_BIND_PATH_H
#define TQ_BIND_PATH_H

#include "bind/bind.h"
#include "path/search.h"

TqMoves tq_option_moves(lua_State *L, int table, const char *key);

// From the first two arguments: the costs, and options with `moves`, `heights`, `slope_cost` and
// `max_slope`.
TqSearch tq_check_search(lua_State *L);

#endif
