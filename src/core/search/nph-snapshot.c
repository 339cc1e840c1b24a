#include "core/search/nph-snapshot.h"

#include <glib/gi18n-lib.h>

static const struct
{
  const char *name;
  const char *description;
} stops[] = {
  [NPH_STOP_NONE] = { NULL, N_ ("still searching") },
  [NPH_STOP_GENERATIONS] = { "generations", N_ ("reached the last generation") },
  [NPH_STOP_PATIENCE] = { "patience", N_ ("no longer improving") },
  [NPH_STOP_TIME] = { "time", N_ ("out of time") },
  [NPH_STOP_CANCELLED] = { "cancelled", N_ ("stopped early") },
  [NPH_STOP_PERFECT] = { "perfect", N_ ("perfect") },
};

const char *
nph_stop_name (NphStop stop)
{
  g_return_val_if_fail (stop < G_N_ELEMENTS (stops), NULL);

  return stops[stop].name;
}

NphStop
nph_stop_find (const char *name)
{
  g_return_val_if_fail (name != NULL, NPH_STOP_NONE);

  for (guint stop = NPH_STOP_GENERATIONS; stop < G_N_ELEMENTS (stops); stop++)
    if (g_str_equal (name, stops[stop].name))
      return (NphStop) stop;
  return NPH_STOP_NONE;
}

const char *
nph_stop_describe (NphStop stop)
{
  g_return_val_if_fail (stop < G_N_ELEMENTS (stops), NULL);

  return _ (stops[stop].description);
}

NphSnapshot *
nph_snapshot_new_for_stats (NphTableStats *stats)
{
  NphSnapshot *self;

  g_return_val_if_fail (stats != NULL, NULL);

  self = g_new0 (NphSnapshot, 1);
  self->problem = nph_problem_ref (stats->table->problem);
  self->best = nph_table_stats_ref (stats);
  self->untuned = nph_score_none ();
  self->baseline = nph_score_none ();
  self->climb.score = nph_score_none ();
  if (nph_settings_build_directly (&self->problem->settings) && stats->table->deepest == 1)
    self->stopped = NPH_STOP_PERFECT;
  return self;
}

NphSnapshot *
nph_snapshot_build (NphKeySet *keys,
                    const NphKeySet *queries,
                    const NphSettings *settings,
                    NphGenome genome,
                    NphCancel *cancel,
                    GError **error)
{
  g_return_val_if_fail (keys != NULL && settings != NULL, NULL);

  g_autoptr (NphProblem) problem = nph_problem_new (keys, queries, settings, cancel, error);
  g_autoptr (NphTableStats) stats =
      problem != NULL ? nph_table_stats_new (problem, genome, cancel, error) : NULL;

  return stats != NULL ? nph_snapshot_new_for_stats (stats) : NULL;
}

gboolean
nph_snapshot_build_median (NphSnapshot *self, NphGenome genome, NphCancel *cancel, GError **error)
{
  g_return_val_if_fail (self != NULL && self->median == NULL, FALSE);

  self->median = nph_genome_equal (genome, self->best->table->genome)
                     ? nph_table_stats_ref (self->best)
                     : nph_table_stats_new (self->problem, genome, cancel, error);
  return self->median != NULL;
}

/* Copies all but the problem and the tables. */
static void
copy_search (NphSnapshot *self, const NphSnapshot *from)
{
  self->n_generations = from->n_generations;
  self->history = from->history != NULL ? nph_history_ref (from->history) : NULL;
  self->best_generation = from->best_generation;
  self->untuned = from->untuned;
  self->baseline = from->baseline;
  self->climb = from->climb;
  self->evaluations = from->evaluations;
  self->seconds = from->seconds;
  self->stopped = from->stopped;
}

static NphTableStats *
summarise_stats (const NphTableStats *from, NphProblem *problem)
{
  NphTableStats *stats = g_new0 (NphTableStats, 1);

  stats->table = g_new0 (NphTable, 1);
  stats->table->problem = nph_problem_ref (problem);
  stats->table->genome = nph_genome_copy (from->table->genome);
  stats->table->deepest = from->table->deepest;
  stats->score = from->score;
  stats->fresh = from->fresh;
  return stats;
}

NphSnapshot *
nph_snapshot_summarise (const NphSnapshot *self)
{
  NphSnapshot *summary;

  g_return_val_if_fail (self != NULL, NULL);

  summary = g_new0 (NphSnapshot, 1);
  copy_search (summary, self);
  summary->problem = g_new0 (NphProblem, 1);
  summary->problem->settings = self->problem->settings;
  summary->problem->resolved = self->problem->resolved;
  summary->problem->n_slots = self->problem->n_slots;
  summary->problem->keys = nph_key_set_ref (self->problem->keys);
  summary->problem->queries_hash = self->problem->queries_hash;
  summary->problem->hits.size = self->problem->hits.size;
  summary->best = summarise_stats (self->best, summary->problem);
  if (self->median != NULL)
    summary->median = summarise_stats (self->median, summary->problem);
  return summary;
}

NphSnapshot *
nph_snapshot_rebuild (const NphSnapshot *summary,
                      const NphKeySet *queries,
                      NphCancel *cancel,
                      GError **error)
{
  g_autoptr (NphSnapshot) self = NULL;

  g_return_val_if_fail (summary != NULL, NULL);

  self = nph_snapshot_build (summary->problem->keys, queries, &summary->problem->settings,
                             summary->best->table->genome, cancel, error);
  if (self == NULL ||
      (summary->median != NULL &&
       !nph_snapshot_build_median (self, summary->median->table->genome, cancel, error)))
    return NULL;
  copy_search (self, summary);
  return g_steal_pointer (&self);
}

NphSnapshot *
nph_snapshot_ref (NphSnapshot *self)
{
  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_snapshot_unref (NphSnapshot *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  nph_problem_unref (self->problem);
  g_clear_pointer (&self->best, nph_table_stats_unref);
  g_clear_pointer (&self->median, nph_table_stats_unref);
  g_clear_pointer (&self->history, nph_history_unref);
  g_free (self);
}
