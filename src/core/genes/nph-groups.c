#include "core/genes/nph-groups.h"

#include "core/nph-memory.h"

NphGroups *
nph_groups_new (const NphProblem *problem, guint32 count)
{
  const NphHashedKeys *keys = &problem->hits;
  NphGroups *self;

  g_return_val_if_fail (count > 0, NULL);

  self = g_new0 (NphGroups, 1);
  self->count = count;
  self->starts = nph_large_new0 (guint32, (gsize) count + 1);
  self->h1 = nph_large_new (guint32, keys->size);
  self->n_slots = problem->n_slots;
  self->reciprocal = nph_probe_reciprocal (problem->n_slots);

  /* A counting sort: each start is first its group's end, and moves down as the keys arrive. */
  for (guint32 i = 0; i < keys->size; i++)
    self->starts[keys->h2[i] % count]++;
  for (guint32 group = 0, total = 0; group <= count; group++)
    {
      self->largest = MAX (self->largest, self->starts[group]);
      total += self->starts[group];
      self->starts[group] = total;
    }
  for (guint32 i = 0; i < keys->size; i++)
    self->h1[--self->starts[keys->h2[i] % count]] = keys->h1[i];
  return self;
}

void
nph_groups_free (NphGroups *self)
{
  g_free (self->starts);
  g_free (self->h1);
  g_free (self);
}
