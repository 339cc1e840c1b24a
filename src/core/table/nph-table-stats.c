#include "core/table/nph-table-stats.h"

#include "core/nph-memory.h"

#include <string.h>

/* Lookups whose first slots are fetched together, since those are at random. */
#define BLOCK 64

static void
note_longest (NphTableStats *self, NphLongChain chain)
{
  guint at;

  if (self->n_longest == NPH_N_LONGEST && chain.probes <= self->longest[NPH_N_LONGEST - 1].probes)
    return;
  if (self->n_longest < NPH_N_LONGEST)
    self->n_longest++;
  for (at = self->n_longest - 1; at > 0 && self->longest[at - 1].probes < chain.probes; at--)
    self->longest[at] = self->longest[at - 1];
  self->longest[at] = chain;
}

static void
extend_counts (NphTableStats *self, guint32 max_probes)
{
  gsize added = (max_probes - self->max_probes) * sizeof (guint64);

  self->hit_counts = g_renew (guint64, self->hit_counts, (gsize) max_probes + 1);
  self->miss_counts = g_renew (guint64, self->miss_counts, (gsize) max_probes + 1);
  memset (self->hit_counts + self->max_probes + 1, 0, added);
  memset (self->miss_counts + self->max_probes + 1, 0, added);
  self->max_probes = max_probes;
}

static void
start_block (const NphTableStats *self, const NphHashedKeys *keys, guint32 first, NphProbe *block)
{
  const NphTable *table = self->table;

  for (guint32 i = 0; i < MIN (BLOCK, keys->size - first); i++)
    {
      NphProbe probe = block[i] =
          nph_probe_of (keys, first + i, table->genome, table->problem->n_slots);

      __builtin_prefetch (&self->traffic[probe.slot], 1);
      if (table->deepest > 1)
        {
          nph_probe_advance (&probe, table->problem->n_slots);
          __builtin_prefetch (&self->traffic[probe.slot], 1);
        }
    }
}

/* Follows the queries that hit, or those that miss, through the table. */
static NphTally
follow (NphTableStats *self, gboolean present, NphCancel *cancel)
{
  const NphTable *table = self->table;
  const NphProblem *problem = table->problem;
  const NphHashedKeys *keys = present ? &problem->hits : &problem->misses;
  NphTally tally = { 0 };
  NphProbe block[BLOCK];

  for (guint32 i = 0; i < keys->size && !nph_cancel_is_requested (cancel); i++)
    {
      NphProbe probe;
      guint32 probes, weight = nph_hashed_keys_weight (keys, i);

      if (i % BLOCK == 0)
        start_block (self, keys, i, block);
      probe = block[i % BLOCK];
      probes = present ? table->probes[i] : nph_table_count_miss (table, probe);
      note_longest (self, (NphLongChain){ present, i, probes });
      if (weight == 0)
        continue;

      nph_tally_add (&tally, probes, weight);
      if (probes > self->max_probes)
        extend_counts (self, probes);
      (present ? self->hit_counts : self->miss_counts)[probes] += weight;
      for (guint32 attempt = 0; attempt < probes; attempt++)
        {
          self->traffic[probe.slot] += weight;
          nph_probe_advance (&probe, problem->n_slots);
        }
    }
  return tally;
}

NphTableStats *
nph_table_stats_new (NphProblem *problem, NphGenome genome, NphCancel *cancel, GError **error)
{
  g_autoptr (NphTable) table = NULL;

  g_return_val_if_fail (problem != NULL, NULL);

  table = nph_table_new (problem, genome, cancel, error);
  return table != NULL ? nph_table_stats_new_for_table (table, cancel, error) : NULL;
}

NphTableStats *
nph_table_stats_new_for_table (NphTable *table, NphCancel *cancel, GError **error)
{
  g_return_val_if_fail (table != NULL && table->slots != NULL, NULL);

  g_autoptr (NphTableStats) self = g_new0 (NphTableStats, 1);
  const NphProblem *problem = table->problem;
  double lambda = problem->settings.lambda;
  NphTally hits, misses;

  self->table = nph_table_ref (table);
  self->traffic = nph_large_new0 (guint32, problem->n_slots);
  self->hit_counts = g_new0 (guint64, 1);
  self->miss_counts = g_new0 (guint64, 1);

  hits = follow (self, TRUE, cancel);
  misses = follow (self, FALSE, cancel);
  self->score = nph_score_from_tallies (hits, misses, lambda);
  self->fresh = nph_score_none ();
  if (problem->fresh.size > 0)
    self->fresh = nph_score_from_tallies (
        hits, nph_table_tally_misses (table, &problem->fresh, cancel), lambda);
  for (guint32 slot = 0; slot < problem->n_slots; slot++)
    self->max_traffic = MAX (self->max_traffic, self->traffic[slot]);

  return nph_cancel_set_error (cancel, error) ? NULL : g_steal_pointer (&self);
}

NphTableStats *
nph_table_stats_ref (NphTableStats *self)
{
  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_table_stats_unref (NphTableStats *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  nph_table_unref (self->table);
  g_free (self->traffic);
  g_free (self->hit_counts);
  g_free (self->miss_counts);
  g_free (self);
}

NphKey
nph_table_stats_get_longest_key (const NphTableStats *self, guint position)
{
  g_return_val_if_fail (self != NULL && position < self->n_longest, (NphKey){ 0 });

  const NphProblem *problem = self->table->problem;
  const NphLongChain *chain = &self->longest[position];

  return nph_key_set_get (chain->present ? problem->keys : problem->absent, chain->index);
}
