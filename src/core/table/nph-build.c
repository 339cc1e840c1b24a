#include "core/table/nph-build.h"

#include "core/genes/nph-perfect.h"
#include "core/nph-random.h"
#include "core/table/nph-size.h"

#define FEW_DOZEN 48

/* In the unit of a table's effort, so that every machine gives up at the same k. Each is a few
 * seconds. */
#define EFFORT_FOR_A_BOUND 200000000
#define EFFORT_FOR_THE_BEST 1000000000
#define MIN_TRIES 3

NphSettings
nph_build_default_settings (void)
{
  NphSettings settings = nph_settings_default ();

  settings.placement = NPH_PLACEMENT_OPTIMAL;
  settings.fill = 0.9;
  return settings;
}

NphSettings
nph_build_perfect_settings (void)
{
  NphSettings settings = nph_build_default_settings ();

  settings.perfect = NPH_SWITCH_ON;
  settings.fill = NPH_PERFECT_FILL;
  settings.misses = 0;
  return settings;
}

static NphTable *
first_within_bound (NphProblem *problem, NphRandom *random, NphCancel *cancel, GError **error)
{
  g_autoptr (NphTable) table = nph_table_new_blank (problem);
  guint64 effort = 0;
  guint32 n_tried = 0;

  for (; n_tried < MIN_TRIES || effort < EFFORT_FOR_A_BOUND; n_tried++)
    {
      if (nph_table_rebuild (table, nph_genome_of_k (nph_random_32 (random)),
                             problem->settings.max_probes, cancel))
        return g_steal_pointer (&table);
      if (nph_cancel_set_error (cancel, error))
        return NULL;
      effort += table->effort;
    }

  /* The advice must hold for the k that a run with it would try first. */
  *random = (NphRandom){ problem->settings.seed };
  table->genome.k = nph_random_32 (random);
  nph_table_refuse_bound (table, n_tried, cancel, error);
  return NULL;
}

static gboolean
is_better (const NphTable *table, const NphTable *best)
{
  if (table->deepest != best->deepest)
    return table->deepest < best->deepest;
  return nph_table_tally_hits (table).probes < nph_table_tally_hits (best).probes;
}

static NphTable *
best_of_few (NphProblem *problem, NphRandom *random, NphCancel *cancel, GError **error)
{
  guint32 lowest = nph_size_lowest_bound (problem->hits.size, problem->n_slots);
  g_autoptr (NphTable) best = NULL;
  guint64 effort = 0;

  for (guint n_tried = 0;
       n_tried < FEW_DOZEN && (n_tried < MIN_TRIES || effort < EFFORT_FOR_THE_BEST); n_tried++)
    {
      g_autoptr (NphTable) table =
          nph_table_new (problem, nph_genome_of_k (nph_random_32 (random)), cancel, error);

      if (table == NULL || table->deepest <= lowest)
        return g_steal_pointer (&table);
      effort += table->effort;
      if (best == NULL || is_better (table, best))
        {
          g_clear_pointer (&best, nph_table_unref);
          best = g_steal_pointer (&table);
        }
    }
  return g_steal_pointer (&best);
}

static NphTable *
with_genes (
    NphProblem *problem, guint32 k, const NphProgress *progress, NphCancel *cancel, GError **error)
{
  g_auto (NphGenome) genome = { k };

  if (!nph_settings_build_directly (&problem->settings))
    genome.genes = nph_perfect_approach (problem, k, progress, cancel);
  else if (!nph_perfect_find (problem, &genome, progress, cancel, error))
    return NULL;
  return nph_table_new (problem, genome, cancel, error);
}

NphTable *
nph_build (NphProblem *problem, const NphProgress *progress, NphCancel *cancel, GError **error)
{
  g_return_val_if_fail (problem != NULL, NULL);

  NphRandom random = { problem->settings.seed };

  if (problem->resolved.genes > 0)
    return with_genes (problem, nph_random_32 (&random), progress, cancel, error);
  if (problem->settings.max_probes > 0)
    return first_within_bound (problem, &random, cancel, error);
  if (problem->settings.placement == NPH_PLACEMENT_OPTIMAL)
    return best_of_few (problem, &random, cancel, error);
  return nph_table_new (problem, nph_genome_of_k (nph_random_32 (&random)), cancel, error);
}

NphSnapshot *
nph_build_snapshot (NphProblem *problem,
                    const NphProgress *progress,
                    NphCancel *cancel,
                    GError **error)
{
  gint64 started;
  g_autoptr (NphTable) table = NULL;
  double seconds;
  g_autoptr (NphTableStats) stats = NULL;
  NphSnapshot *snapshot;

  g_return_val_if_fail (problem != NULL, NULL);

  started = g_get_monotonic_time ();
  table = nph_build (problem, progress, cancel, error);
  seconds = (double) (g_get_monotonic_time () - started) / G_USEC_PER_SEC;
  stats = table != NULL ? nph_table_stats_new_for_table (table, cancel, error) : NULL;
  if (stats == NULL)
    return NULL;
  snapshot = nph_snapshot_new_for_stats (stats);
  snapshot->seconds = seconds;
  return snapshot;
}
