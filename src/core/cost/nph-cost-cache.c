#include "core/cost/nph-cost-cache.h"

#define MAX_CAPACITY (1u << 23)

void
nph_cost_cache_clear (NphCostCache *self)
{
  g_free (self->entries);
  *self = (NphCostCache){ 0 };
}

NphCachedCost *
nph_cost_cache_entry (NphCostCache *self, guint64 fingerprint)
{
  guint32 mask = self->capacity - 1;
  guint32 at = (guint32) ((fingerprint * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15)) >> 32) & mask;

  while (self->entries[at].cost != 0 && self->entries[at].fingerprint != fingerprint)
    at = (at + 1) & mask;
  if (self->entries[at].cost == 0)
    {
      self->entries[at].fingerprint = fingerprint;
      self->size++;
    }
  return &self->entries[at];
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
  larger.entries = g_new0 (NphCachedCost, larger.capacity);
  for (guint32 i = 0; i < self->capacity; i++)
    if (self->entries[i].cost != 0)
      *nph_cost_cache_entry (&larger, self->entries[i].fingerprint) = self->entries[i];
  nph_cost_cache_clear (self);
  *self = larger;
}
