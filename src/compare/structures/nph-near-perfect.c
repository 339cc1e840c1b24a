/* Near-perfect: the real search for k, then a lookup as plain as those of the other structures. */
#include "compare/structures/nph-structure.h"

#include "core/nph-search.h"
#include "core/nph-theory.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* What a search may spend, in probes of a table in file order. Counting work and not seconds keeps
 * the result the same on every machine. */
#define OPTIMAL_ROW_WORK 1e9
#define POINT_WORK 1e8
#define PLACING_WORK_A_KEY 50.0
#define FIXED_WORK 2000.0

/* Keys with equal hashes probe past one another under every k. */
#define MAX_EQUAL_PAIRS 1000000u

static double
work_of_one_k (const NphProblem *problem, NphPlacement placement, double fill)
{
  double n_keys = problem->hits.size, n_misses = problem->misses.size;

  fill = MIN (fill, n_keys / (n_keys + 1));
  if (placement == NPH_PLACEMENT_OPTIMAL)
    return FIXED_WORK + n_misses +
           n_keys * PLACING_WORK_A_KEY * nph_theory_hit_average (fill) / sqrt (1 - fill);
  return FIXED_WORK + n_keys * nph_theory_hit_average (fill) +
         n_misses * nph_theory_miss_average (fill);
}

static void
shorten (NphSettings *settings, double evaluations)
{
  double population = MAX (floor (evaluations), nph_setting_find ("population")->minimum);

  if (population < settings->population)
    {
      settings->population = (guint32) population;
      settings->elite = MIN (settings->elite, settings->population - 1);
    }
  settings->generations =
      (guint32) CLAMP (evaluations / settings->population, 1, settings->generations);
}

NphSettings
nph_near_perfect_row_settings (const NphProblem *problem, NphPlacement placement)
{
  NphSettings settings = problem->settings;

  settings.placement = placement;
  if (placement == NPH_PLACEMENT_OPTIMAL)
    shorten (&settings,
             OPTIMAL_ROW_WORK / work_of_one_k (problem, placement, nph_problem_get_fill (problem)));
  else
    {
      /* The paper has neither. */
      settings.early_stop = NPH_SWITCH_AUTO;
      settings.max_probes = 0;
    }
  return settings;
}

NphSettings
nph_near_perfect_point_settings (const NphProblem *problem, NphPlacement placement, double fill)
{
  NphSettings settings = nph_near_perfect_row_settings (problem, placement);

  settings.fill = fill;
  settings.max_slots = 0;
  settings.max_probes = 0;
  shorten (&settings, POINT_WORK / work_of_one_k (problem, placement, fill));
  return settings;
}

static NphFound
find (const NphStructure *self, NphKey key)
{
  const NphTable *table = self->data;
  guint32 n_slots = self->problem->n_slots;
  NphHashPair hash = nph_structure_hash (self, key);
  NphProbe probe = nph_probe_first (hash.h1, hash.h2, table->k, n_slots);

  for (guint32 probes = 1;; probes++, nph_probe_advance (&probe, n_slots))
    {
      guint32 at = table->slots[probe.slot];

      if (at == NPH_NO_KEY || nph_key_store_has_at (self->keys, at, key))
        return (NphFound){ at, probes };
      if (table->early_stop &&
          (probes == table->probe_limit || !nph_table_goes_on (table, probe.slot)))
        return (NphFound){ NPH_NO_KEY, probes };
    }
}

/* By whichever end of the search is nearer. */
static double
estimate_progress (const NphSettings *settings, guint32 generations)
{
  double patient = (double) generations / (generations + settings->patience);

  return MAX (patient, (double) generations / settings->generations);
}

gboolean
nph_near_perfect_build (NphStructure *self, GError **error)
{
  guint32 example[2];
  guint64 n_equal = nph_structure_count_equal_hashes (self, example);
  g_autoptr (NphSearch) search = NULL;
  NphTable *table;

  if (n_equal > MAX_EQUAL_PAIRS)
    {
      g_set_error (error, NPH_ERROR, NPH_ERROR_IMPOSSIBLE,
                   _ ("%s pairs of keys have the same hashes, which no k can part, and tuning "
                      "would take too long. Choose another hash"),
                   NPH_COUNT_TEXT (n_equal));
      return FALSE;
    }

  search = nph_search_new (self->problem, NPH_SEARCH_PLAIN, self->cancel);
  while (nph_search_step (search))
    if (self->progress != NULL)
      self->progress (estimate_progress (&self->problem->settings,
                                         nph_search_get_progress (search)->generations),
                      NULL, self->progress_data);
  if (nph_cancel_set_error (self->cancel, error))
    return FALSE;
  self->tuning = nph_search_snapshot (search, self->cancel, error);
  if (self->tuning == NULL)
    return FALSE;

  self->data = table = nph_table_ref (self->tuning->best->table);
  self->free_data = (GDestroyNotify) nph_table_unref;
  self->find = find;
  self->slots = self->problem->n_slots;
  self->index_bytes = self->slots * sizeof *table->slots;
  if (table->early_stop)
    self->index_bytes += (self->slots / 32 + 1) * sizeof *table->goes_on;
  return TRUE;
}
