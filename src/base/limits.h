// The sizes that every part of the core may rely on. docs/limits.md lists them for users.
#ifndef TQ_BASE_LIMITS_H
#define TQ_BASE_LIMITS_H

#include <stdint.h>

#define TQ_MAX_SIDE 65536

// A raster's bytes must fit a LuaJIT userdata (under 2 GiB), and its indices an int32_t.
#define TQ_MAX_ELEMENTS (INT64_C(1) << 28)

// A double still holds 16 bits of fraction at this distance.
#define TQ_MAX_COORDINATE (INT64_C(1) << 36)

#define TQ_MAX_THREADS 64

#endif
