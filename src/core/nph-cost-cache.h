/* The cost of each k that was scored, so that none is scored twice. */
#pragma once

#include "core/nph-base.h"

/* Starts zeroed. */
typedef struct
{
  guint32 *ks;
  double *costs; /* 0 where empty: a cost is at least 1 */
  guint32 capacity;
  guint32 size;
} NphCostCache;

void nph_cost_cache_clear (NphCostCache *self);
/* Makes room for @count more. To bound its memory, it forgets all past six million. */
void nph_cost_cache_reserve (NphCostCache *self, guint32 count);
/* Where the cost of @k is kept, until the next reserve. It holds 0 if @k is new, and the caller
 * must then store something else. */
double *nph_cost_cache_entry (NphCostCache *self, guint32 k);
