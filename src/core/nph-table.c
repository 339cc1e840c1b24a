#include "core/nph-table.h"

#include <string.h>

NphTable *
nph_table_new_blank (NphProblem *problem)
{
  NphTable *self = g_new0 (NphTable, 1);

  self->problem = nph_problem_ref (problem);
  self->slots = g_new (guint32, problem->n_slots);
  self->probes = g_new (guint32, problem->hits.size);
  return self;
}

gboolean
nph_table_rebuild (NphTable *self, guint32 k, NphCancel *cancel, GError **error)
{
  const NphProblem *problem = self->problem;

  self->k = k;
  self->deepest = 0;
  memset (self->slots, 0xff, problem->n_slots * sizeof *self->slots);
  for (guint32 i = 0; i < problem->hits.size && !nph_cancel_is_requested (cancel); i++)
    {
      NphProbe probe = nph_probe_of (&problem->hits, i, k, problem->n_slots);
      guint32 probes = 1;

      for (; self->slots[probe.slot] != NPH_NO_KEY; probes++)
        nph_probe_advance (&probe, problem->n_slots);
      self->slots[probe.slot] = i;
      self->probes[i] = probes;
      self->deepest = MAX (self->deepest, probes);
    }
  return !nph_cancel_set_error (cancel, error);
}

NphTable *
nph_table_new (NphProblem *problem, guint32 k, NphCancel *cancel, GError **error)
{
  g_autoptr (NphTable) self = nph_table_new_blank (problem);

  return nph_table_rebuild (self, k, cancel, error) ? g_steal_pointer (&self) : NULL;
}

NphTable *
nph_table_ref (NphTable *self)
{
  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_table_unref (NphTable *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  nph_problem_unref (self->problem);
  g_free (self->slots);
  g_free (self->probes);
  g_free (self);
}

NphTally
nph_table_tally_hits (const NphTable *self)
{
  const NphHashedKeys *hits = &self->problem->hits;
  NphTally tally = { 0 };

  for (guint32 i = 0; i < hits->size; i++)
    nph_tally_add (&tally, self->probes[i], nph_hashed_keys_weight (hits, i));
  return tally;
}

NphTally
nph_table_tally_misses (const NphTable *self, const NphHashedKeys *misses, NphCancel *cancel)
{
  NphTally tally = { 0 };

  for (guint32 i = 0; i < misses->size && !nph_cancel_is_requested (cancel); i++)
    nph_tally_add (
        &tally,
        nph_table_count_miss (self, nph_probe_of (misses, i, self->k, self->problem->n_slots)),
        nph_hashed_keys_weight (misses, i));
  return tally;
}
