#include "core/table/nph-table.h"

#include "core/nph-english.h"
#include "core/nph-memory.h"
#include "core/nph-numbers.h"
#include "core/nph-option-name.h"
#include "core/table/nph-size.h"
#include "core/table/placement/nph-placement.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* What setting up any table takes, beside its keys and slots. */
#define FIXED_EFFORT 100

#define FUNCTION(constant, function, ...) nph_place_##function,
static NphPlaceFunc *const placements[] = { NPH_PLACEMENTS (FUNCTION) };

static gsize
count_words (const NphProblem *problem)
{
  return problem->n_slots / 32 + 1;
}

NphTable *
nph_table_new_blank (NphProblem *problem)
{
  g_return_val_if_fail (problem != NULL, NULL);

  NphTable *self = g_new0 (NphTable, 1);

  self->problem = nph_problem_ref (problem);
  self->slots = nph_large_new (guint32, problem->n_slots);
  self->probes = nph_large_new (guint32, problem->hits.size);
  self->goes_on = g_new (guint32, count_words (problem));
  self->early_stop = nph_settings_stops_early (&problem->settings);
  return self;
}

static void
mark_passed_slots (NphTable *self, NphCancel *cancel)
{
  for (guint32 key = 0; key < self->problem->hits.size && !nph_cancel_is_requested (cancel); key++)
    if (self->probes[key] > 1)
      {
        NphProbe probe =
            nph_probe_of (&self->problem->hits, key, self->genome, self->problem->n_slots);

        for (guint32 i = 1; i < self->probes[key];
             i++, nph_probe_advance (&probe, self->problem->n_slots))
          self->goes_on[probe.slot / 32] |= 1u << probe.slot % 32;
      }
}

static void
mark_full_slots (NphTable *self)
{
  for (guint32 slot = 0; slot < self->problem->n_slots; slot++)
    self->goes_on[slot / 32] |= (guint32) (self->slots[slot] != NPH_NO_KEY) << slot % 32;
}

gboolean
nph_table_rebuild (NphTable *self, NphGenome genome, guint32 max_probes, NphCancel *cancel)
{
  g_return_val_if_fail (self != NULL, FALSE);

  const NphProblem *problem = self->problem;
  NphLayout layout = { problem, genome, self->slots, self->probes,
                       FIXED_EFFORT + problem->n_slots / 8 };
  guint32 deepest = 0;
  gboolean placed;

  nph_genome_set (&self->genome, genome);
  memset (self->slots, 0xff, problem->n_slots * sizeof *self->slots);
  placed = placements[problem->resolved.placement](&layout, max_probes, cancel);
  self->effort = layout.effort;
  if (!placed)
    return FALSE;

  for (guint32 key = 0; key < problem->hits.size; key++)
    deepest = MAX (deepest, self->probes[key]);
  self->deepest = deepest;
  self->probe_limit = self->early_stop ? deepest : problem->hits.size + 1;
  memset (self->goes_on, 0, count_words (problem) * sizeof *self->goes_on);
  if (self->early_stop)
    mark_passed_slots (self, cancel);
  else
    mark_full_slots (self);
  return !nph_cancel_is_requested (cancel);
}

/* Returns (transfer full) a way to keep the bound, other than raising it. */
static char *
advise (const NphTable *unbounded)
{
  const NphProblem *problem = unbounded->problem;
  guint32 bound = problem->settings.max_probes;
  guint32 lowest = nph_size_lowest_bound (problem->hits.size, problem->n_slots);
  gboolean optimal = problem->settings.placement == NPH_PLACEMENT_OPTIMAL;
  char fill[NPH_NUMBER_SIZE];

  if (bound == 1)
    return g_strdup_printf (_ ("Or build a perfect table (%s): with one k, one probe takes about "
                               "n²/10 slots for n keys"),
                            nph_option_name ("perfect"));
  if (bound >= lowest && optimal)
    return g_strdup (_ ("Or choose the hash mix, or a lower fill"));
  if (bound >= lowest)
    return g_strdup (_ ("Or choose optimal placement"));
  return g_strdup_printf (optimal ? _ ("Or lower the fill to %s")
                                  : _ ("Or choose optimal placement and a fill of %s"),
                          NPH_LOCAL_TEXT (nph_format_exact (fill, nph_size_safe_fill (bound))));
}

static char *
describe_refusal (const NphTable *self, guint32 n_tried)
{
  g_autofree char *cause = NULL;
  g_autofree char *advice = advise (self);
  guint32 bound = self->problem->settings.max_probes;

  if (n_tried == 1)
    cause = g_strdup_printf (_ ("With k 0x%08x the keys do not fit a probe limit of %u"),
                             self->genome.k, bound);
  else
    cause = g_strdup_printf (
        _ ("None of the %s values of k tried fits the keys to a probe limit of %u"),
        NPH_COUNT_TEXT (n_tried), bound);
  /* Translators: the cause, a number of probes, the option in brackets or nothing, and advice. */
  return g_strdup_printf (_ ("%s. A limit of %u works%s. %s"), cause, self->deepest,
                          nph_option_hint ("max-probes", self->deepest), advice);
}

void
nph_table_refuse_bound (NphTable *self, guint32 n_tried, NphCancel *cancel, GError **error)
{
  if (!nph_table_rebuild (self, self->genome, 0, cancel))
    {
      nph_cancel_set_error (cancel, error);
      return;
    }
  NPH_FAIL_WITH (error, describe_refusal (self, n_tried));
  nph_error_set_remedy (error, "max-probes", "%u", self->deepest);
}

NphTable *
nph_table_new (NphProblem *problem, NphGenome genome, NphCancel *cancel, GError **error)
{
  g_autoptr (NphTable) self = NULL;

  g_return_val_if_fail (problem != NULL, NULL);

  self = nph_table_new_blank (problem);
  if (nph_table_rebuild (self, genome, problem->settings.max_probes, cancel))
    return g_steal_pointer (&self);
  if (!nph_cancel_set_error (cancel, error))
    nph_table_refuse_bound (self, 1, cancel, error);
  return NULL;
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
  nph_genome_clear (&self->genome);
  g_free (self->slots);
  g_free (self->probes);
  g_free (self->goes_on);
  g_free (self);
}

double
nph_table_average_hit (const NphTable *self)
{
  guint64 probes = 0;

  g_return_val_if_fail (self != NULL, 0);

  for (guint32 i = 0; i < self->problem->hits.size; i++)
    probes += self->probes[i];
  return (double) probes / self->problem->hits.size;
}

NphTally
nph_table_tally_hits (const NphTable *self)
{
  g_return_val_if_fail (self != NULL, (NphTally){ 0 });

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

  g_return_val_if_fail (self != NULL && misses != NULL, (NphTally){ 0 });

  for (guint32 i = 0; i < misses->size && !nph_cancel_is_requested (cancel); i++)
    nph_tally_add (
        &tally,
        nph_table_count_miss (self, nph_probe_of (misses, i, self->genome, self->problem->n_slots)),
        nph_hashed_keys_weight (misses, i));
  return tally;
}
