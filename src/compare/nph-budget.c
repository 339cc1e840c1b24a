#include "compare/nph-budget.h"

#include "core/nph-english.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In units of work: breeding and remembering one k; and a slot looked at in building a table. */
#define EVALUATION_OVERHEAD 1000
#define PLACING_WORK 10
/* And crossing, mutating and comparing one gene. */
#define GENE_WORK 5.0

/* A search that is cut down keeps this many generations, and gives up population for them. */
#define MIN_GENERATIONS 8
#define MIN_POPULATION 4

double
nph_budget_work_per_evaluation (NphProblem *problem, NphCancel *cancel)
{
  g_autoptr (NphTable) table = nph_table_new_blank (problem);
  double work = EVALUATION_OVERHEAD + problem->hits.size + problem->misses.size +
                GENE_WORK * problem->resolved.genes;
  double placing;
  NphTally misses;

  if (!nph_table_rebuild (table, nph_genome_of_k (0x9e3779b9u), 0, cancel))
    return work;
  placing = (double) table->effort;
  for (guint32 i = 0; i < problem->hits.size; i++)
    placing += table->probes[i];
  misses = nph_table_tally_misses (table, &problem->misses, cancel);
  if (misses.lookups > 0)
    work += (double) misses.probes / misses.lookups * problem->misses.size;
  if (problem->resolved.placement == NPH_PLACEMENT_ORDER && !table->early_stop)
    return work + placing;
  return work + problem->n_slots + PLACING_WORK * placing;
}

NphSettings
nph_budget_limit (const NphSettings *settings, double evaluations)
{
  NphSettings limited = *settings;
  double population = floor (evaluations / MIN (MIN_GENERATIONS, settings->generations));

  limited.time = 0;
  if (nph_settings_build_directly (settings))
    return limited;
  limited.population = (guint32) MIN (settings->population, MAX (population, MIN_POPULATION));
  limited.elite = (guint32) ((guint64) settings->elite * limited.population / settings->population);
  limited.generations =
      (guint32) CLAMP (evaluations / limited.population, 1, settings->generations);
  return limited;
}

gboolean
nph_budget_was_limited (const NphSnapshot *snapshot, const NphSettings *wanted)
{
  return snapshot->problem->settings.population < wanted->population ||
         (snapshot->stopped == NPH_STOP_GENERATIONS &&
          snapshot->n_generations < wanted->generations);
}

static NphKeySet *
new_set_like (const NphKeySet *keys)
{
  return nph_key_set_new (nph_key_set_get_key_type (keys), nph_key_set_get_ignore_case (keys));
}

static NphKeySet *
take_queries (const NphProblem *whole, const NphKeySet *queries, guint32 n_keys, NphCancel *cancel)
{
  NphKeySet *part = new_set_like (queries);
  guint64 n_absent =
      ((guint64) whole->misses.size * n_keys + whole->hits.size - 1) / whole->hits.size;

  for (guint32 i = 0; i < nph_key_set_get_size (queries) && !nph_cancel_is_requested (cancel); i++)
    {
      NphKey key = nph_key_set_get (queries, i);
      guint32 index = nph_key_set_find (whole->keys, key);

      if (index == NPH_NO_KEY ? n_absent == 0 : index >= n_keys)
        continue;
      n_absent -= index == NPH_NO_KEY;
      for (guint32 count = nph_key_set_get_count (queries, i); count > 0; count--)
        nph_key_set_add (part, key, NULL);
    }
  return part;
}

NphProblem *
nph_budget_take_part (NphProblem *whole,
                      const NphKeySet *queries,
                      guint32 n_keys,
                      const NphSettings *settings,
                      NphCancel *cancel,
                      GError **error)
{
  const NphSettingSpec *fill = nph_setting_find ("fill");
  g_autoptr (NphKeySet) keys = NULL;
  g_autoptr (NphKeySet) their_queries = NULL;
  NphSettings scaled = *settings;

  if (n_keys >= whole->hits.size)
    return nph_problem_new (whole->keys, queries, settings, cancel, error);

  if (scaled.max_slots > 0)
    scaled.fill = CLAMP (nph_problem_get_fill (whole), fill->minimum, fill->maximum);
  scaled.max_slots = 0;
  if (scaled.genes != NPH_AUTO_WHOLE)
    scaled.genes = (guint32) ceil ((double) scaled.genes * n_keys / whole->hits.size);

  keys = new_set_like (whole->keys);
  for (guint32 i = 0; i < n_keys && !nph_cancel_is_requested (cancel); i++)
    nph_key_set_add (keys, nph_key_set_get (whole->keys, i), NULL);
  if (queries != NULL)
    their_queries = take_queries (whole, queries, n_keys, cancel);
  if (nph_cancel_set_error (cancel, error))
    return NULL;
  if (their_queries != NULL && nph_key_set_get_size (their_queries) == 0)
    {
      NPH_FAIL (error,
                _ ("No query is for a key up to number %s. Use more queries, or generated ones"),
                NPH_COUNT_TEXT (n_keys));
      return NULL;
    }
  return nph_problem_new (keys, their_queries, &scaled, cancel, error);
}
