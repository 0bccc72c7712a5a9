// Drains land without a trench through each rim, which would show. The correction is smooth, so the
// land keeps its detail. Call tq_carve_valleys with ever smaller reaches, then tq_carve_beds.
#ifndef TQ_DRAINAGE_CARVE_H
#define TQ_DRAINAGE_CARVE_H

#include "raster/raster.h"

// Of the land before any carving.
typedef struct {
  float low, high; // no height leaves this range
  float mean_step;
} TqLand;

// Lifts hollows that are too deep for a valley of this reach, then lowers the rivers that are large
// enough for one, and with them the slopes up to about `reach` cells away.
TqStatus tq_carve_valleys(TqContext *context, TqField *field, TqLand land, float reach);

// Cuts every bed, one cell wide, until no water stands.
TqStatus tq_carve_beds(TqContext *context, TqField *field, TqLand land);

#endif
