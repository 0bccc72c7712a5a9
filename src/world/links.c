#include "world/links.h"

#include <stdlib.h>

// The places are in reading order, so every search ends at the first row that is too far.
typedef struct {
  const TqPoint *first, *end;
} Places;

// `a` comes before `b`.
static bool has_closer_third(Places places, const TqPoint *a, const TqPoint *b) {
  const int64_t length = tq_squared_distance(*a, *b);
  const TqPoint *third = a;
  while (third > places.first && (int64_t)(b->y - third[-1].y) * (b->y - third[-1].y) < length) {
    third--;
  }
  for (; third < places.end; third++) {
    if (third > b && (int64_t)(third->y - a->y) * (third->y - a->y) >= length) break;
    if (tq_squared_distance(*a, *third) < length && tq_squared_distance(*b, *third) < length) {
      return true;
    }
  }
  return false;
}

// Of two places in one 45-degree sector, the farther has the nearer as a closer third. Each link
// is found from its upper end, so the four lower sectors are enough.
enum { SECTORS = 4 };

static void find_nearest(Places places, const TqPoint *from, int32_t reach,
                         const TqPoint *nearest[SECTORS]) {
  int64_t least[SECTORS];
  for (int32_t sector = 0; sector < SECTORS; sector++) {
    least[sector] = (int64_t)reach * reach + 1;
    nearest[sector] = NULL;
  }
  for (const TqPoint *to = from + 1; to < places.end && to->y - from->y <= reach; to++) {
    const int32_t dx = to->x - from->x, dy = to->y - from->y;
    const int32_t sector = 2 * (dx < 0) + (abs(dx) < dy);
    const int64_t distance = tq_squared_distance(*from, *to);
    if (distance < least[sector]) {
      least[sector] = distance;
      nearest[sector] = to;
    }
  }
}

static bool holds_midpoint(TqRect owner, TqPoint a, TqPoint b) {
  const int32_t x = a.x + b.x - 2 * owner.x, y = a.y + b.y - 2 * owner.y;
  return x >= 0 && y >= 0 && x < 2 * owner.width && y < 2 * owner.height;
}

static int in_reading_order(const void *a, const void *b) {
  return tq_point_order(*(const TqPoint *)a, *(const TqPoint *)b);
}

TqStatus tq_links_find(TqContext *context, TqPoint *places, int32_t count, TqRect owner,
                       int32_t reach, TqLinks *links) {
  *links = (TqLinks){.items = TQ_NEW(context, TqLink, (size_t)SECTORS * (size_t)count)};
  if (!links->items) return TQ_NO_MEMORY;
  const Places all = {places,
                      places + tq_sort_unique(places, count, sizeof *places, in_reading_order)};
  const TqRect in_range = tq_rect_grown(owner, reach / 2 + 1);
  for (const TqPoint *from = all.first; from < all.end && from->y < owner.y + owner.height;
       from++) {
    if (!tq_rects_touch(in_range, tq_cell_rect(*from))) continue;
    const TqPoint *nearest[SECTORS];
    find_nearest(all, from, reach, nearest);
    for (int32_t sector = 0; sector < SECTORS; sector++) {
      const TqPoint *const to = nearest[sector];
      if (to && holds_midpoint(owner, *from, *to) && !has_closer_third(all, from, to)) {
        links->items[links->count++] = (TqLink){*from, *to};
      }
    }
  }
  return TQ_OK;
}

static int shortest_first(const void *first, const void *second) {
  const TqLink *const a = first, *const b = second;
  const int64_t longer = tq_squared_distance(a->from, a->to) - tq_squared_distance(b->from, b->to);
  if (longer != 0) return longer > 0 ? 1 : -1;
  const int order = tq_point_order(a->from, b->from);
  return order ? order : tq_point_order(a->to, b->to);
}

void tq_links_sort(TqLinks *links) {
  links->count = tq_sort_unique(links->items, links->count, sizeof(TqLink), shortest_first);
}
