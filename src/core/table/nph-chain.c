#include "core/table/nph-chain.h"

static NphChainEnd
explain_end (guint32 index, const NphChainLink *last)
{
  if (index != NPH_NO_KEY)
    return NPH_CHAIN_FOUND;
  if (last->occupant == NPH_NO_KEY)
    return NPH_CHAIN_EMPTY;
  return last->pass_bit ? NPH_CHAIN_DEEPEST : NPH_CHAIN_NOT_PASSED;
}

NphChain *
nph_chain_new (const NphTable *table, NphKey key)
{
  g_return_val_if_fail (table != NULL && table->slots != NULL, NULL);

  const NphProblem *problem = table->problem;
  NphChain *self = g_new0 (NphChain, 1);
  NphProbe probe;

  self->key = g_bytes_new (key.data, key.length);
  self->index = nph_key_set_find (problem->keys, key);
  self->hash = nph_problem_hash (problem, key);
  if (table->genome.genes != NULL)
    {
      self->group = nph_genes_group_of (table->genome.genes, self->hash.h2);
      self->gene = table->genome.genes->values[self->group];
    }
  self->group_k = nph_genome_k_for (table->genome, self->hash.h2);
  probe = nph_probe_first (self->hash.h1, self->hash.h2, self->group_k, problem->n_slots);
  self->start = probe.slot;
  self->step = probe.step;
  self->step_was_zero = (self->hash.h2 ^ self->group_k) % problem->n_slots == 0;

  self->n_links =
      self->index != NPH_NO_KEY ? table->probes[self->index] : nph_table_count_miss (table, probe);
  self->links = g_new (NphChainLink, self->n_links);
  for (guint32 i = 0; i < self->n_links; i++)
    {
      self->links[i] = (NphChainLink){ probe.slot, table->slots[probe.slot],
                                       table->early_stop && nph_table_goes_on (table, probe.slot) };
      nph_probe_advance (&probe, problem->n_slots);
    }
  self->end = explain_end (self->index, &self->links[self->n_links - 1]);
  return self;
}

void
nph_chain_free (NphChain *self)
{
  g_bytes_unref (self->key);
  g_free (self->links);
  g_free (self);
}
