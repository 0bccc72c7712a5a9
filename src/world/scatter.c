#include "world/scatter.h"

#include "base/hash.h"
#include "base/scalar.h"
#include "world/compete.h"

enum { ROUNDS = (TQ_SCATTER_RIM + 1) / 2 };

// Makes a priority that has nothing to do with the position or the roll from the same hash.
static const uint64_t PRIORITY_MIX = UINT64_C(0xd6e8feb86659fd93);

// The ground must suit this far around a point, so that no tree stands on a border's very edge.
enum { FOOT = TQ_SCATTER_STEPS * 3 / 8 };

static bool ground_suits(const TqScatterRule *rule, int32_t x, int32_t y) {
  bool suits = true;
  for (int32_t corner = 0; corner < 4; corner++) {
    const int32_t column = (x + (corner & 1 ? FOOT : -FOOT)) / TQ_SCATTER_STEPS;
    const int32_t row = (y + (corner & 2 ? FOOT : -FOOT)) / TQ_SCATTER_STEPS;
    const ptrdiff_t at = tq_raster_index(rule->regions, column, row);
    suits &= tq_cell_set_has(rule->allowed, rule->regions->cells[at]) & !rule->occupied->cells[at];
  }
  const TqRect cell = {x / TQ_SCATTER_STEPS, y / TQ_SCATTER_STEPS, 1, 1};
  return suits &&
         (rule->clearance == 0 || !tq_cells_any_near(rule->occupied, cell, rule->clearance));
}

// The squares of a lattice that overlap a span of the world.
typedef struct {
  int64_t first;
  int32_t count;
  int32_t start; // of the first, in steps from the span's start
} Squares;

static Squares squares_over(int64_t start, int32_t cells, int32_t pitch) {
  const int64_t steps = start * TQ_SCATTER_STEPS;
  const int32_t before = tq_wrap(steps, pitch);
  return (Squares){tq_floor_div(steps, pitch),
                   (before + cells * TQ_SCATTER_STEPS + pitch - 1) / pitch, -before};
}

TqStatus tq_scatter(TqContext *context, const TqWindow *window, const TqScatterRule *rule,
                    TqSpot **spots, int32_t *count) {
  // One candidate per square. Finer squares would pack little more in so few rounds.
  const int32_t pitch = rule->radius * 3 / 4;
  const Squares across = squares_over(window->x, window->width, pitch);
  const Squares down = squares_over(window->y, window->height, pitch);
  const int64_t room = (int64_t)across.count * down.count + rule->obstacle_count;
  TqClaim *const claims = room < INT32_MAX ? TQ_NEW(context, TqClaim, room) : NULL;
  TqSpot *const drawn = claims ? TQ_NEW(context, TqSpot, room) : NULL;
  if (!drawn) return TQ_NO_MEMORY;

  const int32_t origin = rule->border * TQ_SCATTER_STEPS;
  const int32_t right = window->width * TQ_SCATTER_STEPS,
                bottom = window->height * TQ_SCATTER_STEPS;
  int32_t drawn_count = 0;
  for (int32_t row = 0; row < down.count; row++) {
    for (int32_t column = 0; column < across.count; column++) {
      const uint64_t hash = tq_hash_cell(rule->seed, across.first + column, down.first + row);
      const int32_t x = across.start + column * pitch + tq_hash_below(hash, pitch);
      const int32_t y = down.start + row * pitch + tq_hash_below(hash << 20, pitch);
      const int32_t cell_x = tq_clamp(x / TQ_SCATTER_STEPS, 0, window->width - 1);
      const int32_t cell_y = tq_clamp(y / TQ_SCATTER_STEPS, 0, window->height - 1);
      const bool inside = (x >= 0) & (y >= 0) & (x < right) & (y < bottom);
      // Written even if it is not kept: a branch on chance would be mispredicted.
      drawn[drawn_count] = (TqSpot){origin + x, origin + y, (int32_t)(hash * PRIORITY_MIX >> 33)};
      drawn_count +=
          inside & (tq_hash_unit(hash << 40) < tq_window_density(window, cell_x, cell_y));
    }
  }
  int32_t claim_count = 0;
  for (const TqSpot *spot = drawn; spot < drawn + drawn_count; spot++) {
    if (!ground_suits(rule, spot->x, spot->y)) continue;
    claims[claim_count++] = (TqClaim){.x = spot->x,
                                      .y = spot->y,
                                      .gap = rule->radius,
                                      .own_gap = rule->radius,
                                      .priority = spot->variant};
  }
  const int32_t candidate_count = claim_count;
  for (int32_t i = 0; candidate_count > 0 && i < rule->obstacle_count; i++) {
    const TqSpot spot = rule->obstacles[i];
    claims[claim_count++] = (TqClaim){.x = spot.x, .y = spot.y, .kind = 1, .state = TQ_CLAIM_WON};
  }
  TQ_TRY(tq_compete(context, claims, claim_count, ROUNDS, true));

  *spots = drawn;
  *count = 0;
  for (const TqClaim *claim = claims; claim < claims + candidate_count; claim++) {
    const int32_t variant = (int32_t)(tq_hash(1, (uint64_t)claim->priority) >> 33);
    if (claim->state == TQ_CLAIM_WON) (*spots)[(*count)++] = (TqSpot){claim->x, claim->y, variant};
  }
  return TQ_OK;
}
