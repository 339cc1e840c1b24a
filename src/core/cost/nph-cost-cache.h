/* The cost of each genome that was scored, so that none is scored twice. */
#pragma once

#include "core/nph-base.h"

typedef struct
{
  guint64 fingerprint;
  double cost; /* 0 where empty: a cost is at least 1 */
  double average;
} NphCachedCost;

/* Starts zeroed. */
typedef struct
{
  NphCachedCost *entries;
  guint32 capacity;
  guint32 size;
} NphCostCache;

void nph_cost_cache_clear (NphCostCache *self);
/* Makes room for @count more. To bound its memory, it forgets all past six million. */
void nph_cost_cache_reserve (NphCostCache *self, guint32 count);
/* Where the cost of that genome is kept, until the next reserve. It holds 0 if it is new, and the
 * caller must then store something else. */
NphCachedCost *nph_cost_cache_entry (NphCostCache *self, guint64 fingerprint);
