/* Near-perfect: the real search for k, or the real building of genes, then a lookup as plain as
 * those of the other structures. */
#include "compare/structures/nph-structure.h"

#include "core/genes/nph-perfect.h"
#include "core/table/nph-build.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* What a search may spend, in probes of a table in file order. Counting work and not seconds keeps
 * the result the same on every machine. */
#define OPTIMAL_ROW_WORK 3e9
#define POINT_WORK 1e8
#define FIXED_WORK 2000.0
#define WORK_OF_OPTIMAL_EFFORT 8.0
#define TRIAL_K 0x9e3779b9u

/* Keys with equal hashes probe past one another under every k, and bid against one another. */
#define MAX_EQUAL_PAIRS 1000000u
#define MAX_EQUAL_PAIRS_OPTIMAL 100000u

static gboolean
check_hashes (const NphProblem *problem, NphCancel *cancel, GError **error)
{
  guint32 example[2];
  guint64 n_equal = nph_count_equal_hashes (problem, cancel, example);

  if (n_equal <= (problem->settings.placement == NPH_PLACEMENT_OPTIMAL ? MAX_EQUAL_PAIRS_OPTIMAL
                                                                       : MAX_EQUAL_PAIRS))
    return TRUE;
  NPH_FAIL (error,
            _ ("Tuning would take too long: %s pairs of keys have the same hashes, which no k "
               "can part. Choose another hash"),
            NPH_COUNT_TEXT (n_equal));
  return FALSE;
}

/* Learnt from one table, since a poor hash can make it a hundred times what theory says. */
static double
work_of_one_k (NphProblem *problem, NphCancel *cancel)
{
  g_autoptr (NphTable) table = nph_table_new_blank (problem);
  double weight = problem->settings.placement == NPH_PLACEMENT_OPTIMAL ? WORK_OF_OPTIMAL_EFFORT : 1;
  NphHashedKeys misses = problem->misses;

  if (!check_hashes (problem, cancel, NULL) ||
      !nph_table_rebuild (table, nph_genome_of_k (TRIAL_K), 0, cancel))
    return INFINITY;
  misses.weights = NULL;
  return FIXED_WORK + weight * table->effort +
         nph_table_tally_misses (table, &misses, cancel).probes;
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
nph_near_perfect_settings (const NphSettings *given, NphPlacement placement, double fill)
{
  g_return_val_if_fail (given != NULL, nph_settings_default ());

  NphSettings settings = *given;

  settings.placement = placement;
  /* The paper has neither. */
  if (placement == NPH_PLACEMENT_ORDER)
    {
      settings.early_stop = NPH_SWITCH_AUTO;
      settings.max_probes = 0;
    }
  if (fill > 0)
    {
      settings.fill = fill;
      settings.max_slots = 0;
      settings.max_probes = 0;
    }
  return settings;
}

void
nph_near_perfect_limit_search (NphProblem *problem, gboolean is_point, NphCancel *cancel)
{
  g_return_if_fail (problem != NULL);

  if (is_point || problem->settings.placement == NPH_PLACEMENT_OPTIMAL)
    shorten (&problem->settings,
             (is_point ? POINT_WORK : OPTIMAL_ROW_WORK) / work_of_one_k (problem, cancel));
  problem->resolved = nph_settings_resolve (&problem->settings, problem->hits.size);
}

static inline NphFound
find (const NphStructure *self, NphKey key, gboolean has_genes)
{
  const NphTable *table = self->table;
  guint32 n_slots = self->problem->n_slots;
  NphHashPair hash = nph_structure_hash (self, key);
  guint32 k = has_genes ? nph_genome_k_for (table->genome, hash.h2) : table->genome.k;
  NphProbe probe = nph_probe_first (hash.h1, hash.h2, k, n_slots);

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

static NphFound
find_with_k (const NphStructure *self, NphKey key)
{
  return find (self, key, FALSE);
}

static NphFound
find_with_genes (const NphStructure *self, NphKey key)
{
  return find (self, key, TRUE);
}

/* Takes @table. */
static void
keep_table (NphStructure *self, NphTable *table)
{
  gboolean one_probe = table->genome.genes != NULL && table->probe_limit == 1;

  self->table = self->data = table;
  self->free_data = (GDestroyNotify) nph_table_unref;
  self->find = table->genome.genes != NULL ? find_with_genes : find_with_k;
  self->slots = self->problem->n_slots;
  self->index_bytes = self->slots * sizeof *table->slots + nph_genome_count_genes (table->genome);
  /* A lookup that ends at its first probe never reads a pass bit. */
  if (table->early_stop && !one_probe)
    self->index_bytes += (self->slots / 32 + 1) * sizeof *table->goes_on;
}

gboolean
nph_near_perfect_build (NphStructure *self, GError **error)
{
  if (!check_hashes (self->problem, self->cancel, error))
    return FALSE;
  self->tuning = nph_progress_tracker_search (self->tracker, self->problem, error);
  if (self->tuning == NULL)
    return FALSE;

  keep_table (self, nph_table_ref (self->tuning->best->table));
  return TRUE;
}

gboolean
nph_near_perfect_genes_build (NphStructure *self, GError **error)
{
  NphTable *table;

  /* The problem has the hashes already, but the other perfect hashes are timed with theirs. */
  g_free (nph_structure_hash_all (self));
  table = nph_build (self->problem, NULL, self->cancel, error);
  if (table != NULL)
    keep_table (self, table);
  return table != NULL;
}
