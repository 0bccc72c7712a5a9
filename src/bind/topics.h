// Each file NAME.c of the binding that has functions for Lua defines tq_open_NAME, which adds them
// to the table on top of the stack. The Makefile lists those in TQ_TOPICS, so a new file needs no
// registration.
#ifndef TQ_BIND_TOPICS_H
#define TQ_BIND_TOPICS_H

#include <lua.h>

#include "topics.inc"

#define TQ_DECLARE_TOPIC(name) void tq_open_##name(lua_State *L);
TQ_TOPICS(TQ_DECLARE_TOPIC)

#endif
