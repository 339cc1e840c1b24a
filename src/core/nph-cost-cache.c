#include "core/nph-cost-cache.h"

#define MAX_CAPACITY (1u << 23)

void
nph_cost_cache_clear (NphCostCache *self)
{
  g_free (self->ks);
  g_free (self->costs);
  *self = (NphCostCache){ 0 };
}

double *
nph_cost_cache_entry (NphCostCache *self, guint32 k)
{
  guint32 mask = self->capacity - 1;
  guint32 at = (guint32) ((k * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15)) >> 32) & mask;

  while (self->costs[at] != 0 && self->ks[at] != k)
    at = (at + 1) & mask;
  if (self->costs[at] == 0)
    {
      self->ks[at] = k;
      self->size++;
    }
  return &self->costs[at];
}

static gboolean
fits (guint32 size, guint32 capacity)
{
  return size <= capacity / 4 * 3;
}

void
nph_cost_cache_reserve (NphCostCache *self, guint32 count)
{
  NphCostCache larger = { .capacity = 1024 };

  if (fits (self->size + count, self->capacity))
    return;
  if (!fits (self->size + count, MAX_CAPACITY))
    nph_cost_cache_clear (self);

  while (!fits (self->size + count, larger.capacity))
    larger.capacity *= 2;
  larger.ks = g_new0 (guint32, larger.capacity);
  larger.costs = g_new0 (double, larger.capacity);
  for (guint32 i = 0; i < self->capacity; i++)
    if (self->costs[i] != 0)
      *nph_cost_cache_entry (&larger, self->ks[i]) = self->costs[i];
  nph_cost_cache_clear (self);
  *self = larger;
}
