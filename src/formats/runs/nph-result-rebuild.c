/* A recorded result, made again. No figure is taken on trust: the record only checks them. */
#include "formats/runs/nph-result-record.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Other programs that rewrite JSON may round the last digits. */
#define TOLERANCE 1e-9

gboolean
nph_result_record_check (const NphResultRecord *self,
                         const NphRecordedInput *input,
                         const NphKeyFile *file,
                         GError **error)
{
  g_autofree char *digest = nph_key_set_digest (file->keys);
  guint32 n_keys = nph_key_set_get_size (file->keys);

  if (g_str_equal (digest, input->digest))
    return TRUE;
  if (input == &self->queries)
    g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                 _ ("“%1$s” is not the search set that “%2$s” was made with: its queries, or their "
                    "order, differ"),
                 file->name, self->name);
  else if (n_keys != self->n_keys)
    g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                 /* Translators: two files, and two numbers of keys. */
                 g_dngettext (GETTEXT_PACKAGE, "“%1$s” has %3$s key, but “%2$s” was made from %4$s",
                              "“%1$s” has %3$s keys, but “%2$s” was made from %4$s", n_keys),
                 file->name, self->name, NPH_COUNT_TEXT (n_keys), NPH_COUNT_TEXT (self->n_keys));
  else
    g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                 _ ("“%1$s” has as many keys as “%2$s” was made from, but not the same ones, or "
                    "not in the same order"),
                 file->name, self->name);
  return FALSE;
}

static gboolean
is_near (double measured, double recorded)
{
  return fabs (measured - recorded) <= TOLERANCE * measured;
}

NphSnapshot *
nph_result_record_build (const NphResultRecord *self,
                         NphKeySet *keys,
                         const NphKeySet *queries,
                         NphCancel *cancel,
                         GError **error)
{
  g_autoptr (NphProblem) problem = nph_problem_new (keys, queries, &self->settings, cancel, error);
  g_autoptr (NphTableStats) stats =
      problem != NULL ? nph_table_stats_new (problem, self->genome, cancel, error) : NULL;

  if (stats == NULL)
    return NULL;
  if (problem->n_slots == self->n_slots && is_near (stats->score.cost, self->score.cost) &&
      is_near (stats->score.avg, self->score.avg) && stats->score.worst == self->score.worst)
    return nph_snapshot_new_for_stats (stats);

  g_set_error (
      error, NPH_ERROR, NPH_ERROR_INPUT,
      /* Translators: a file; a cost and a number of slots as recorded, and as measured; advice. */
      _ ("%1$s: its k and settings do not give the figures that it records (recorded: cost %2$s, "
         "slots %3$s; measured: cost %4$s, slots %5$s). %6$s"),
      self->name, NPH_REAL_TEXT (self->score.cost, 4), NPH_COUNT_TEXT (self->n_slots),
      NPH_REAL_TEXT (stats->score.cost, 4), NPH_COUNT_TEXT (problem->n_slots),
      /* A digest does not count repeats. */
      queries != NULL ? _ ("Either the result was edited, or the search set now repeats its "
                           "queries more or less often")
                      : _ ("The result was edited or damaged. Export it again"));
  return NULL;
}

NphSnapshot *
nph_result_record_repeat (const NphResultRecord *self,
                          NphProblem *problem,
                          NphCancel *cancel,
                          NphRepeatFunc progress,
                          gpointer user_data,
                          GError **error)
{
  g_autoptr (NphSearch) search = nph_search_new (problem, NPH_SEARCH_BASELINES, cancel);
  const NphSearchProgress *reached = nph_search_get_progress (search);

  g_return_val_if_fail (self->end.generations > 0, NULL);

  nph_search_set_end (search, &self->end);
  while (nph_search_step (search))
    if (progress != NULL)
      progress (reached->generations, user_data);
  if (nph_cancel_set_error (cancel, error))
    return NULL;
  if (nph_genome_equal (reached->genome, self->genome) &&
      reached->generations == self->end.generations &&
      reached->evaluations == self->end.evaluations)
    return nph_search_snapshot (search, cancel, error);

  g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
               _ ("%s: its seed and settings do not lead to the search that it records"),
               self->name);
  return NULL;
}
