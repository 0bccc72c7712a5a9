// Settles competing placements by priority, in a bounded number of rounds.
//
// In each round, whoever outranks all open rivals wins, and its rivals lose. After r rounds the
// outcome depends only on what lies within 2r - 1 conflicts, so any window that large agrees.
#ifndef TQ_WORLD_COMPETE_H
#define TQ_WORLD_COMPETE_H

#include <stdbool.h>

#include "base/context.h"

typedef enum { TQ_CLAIM_OPEN, TQ_CLAIM_WON, TQ_CLAIM_LOST } TqClaimState;

// No field but the priority may exceed 2^24 in size.
typedef struct {
  int32_t x, y, width, height;
  int32_t gap;     // two claims keep the larger of their gaps free between them
  int32_t own_gap; // the same, between two of one kind
  int32_t kind, priority;
  int32_t state; // one that starts as TQ_CLAIM_WON is an obstacle
} TqClaim;

// Gaps are measured along x or y, or with `round` as the crow flies. Undecided claims stay open.
TqStatus tq_compete(TqContext *context, TqClaim *claims, int32_t count, int32_t rounds, bool round);

#endif
