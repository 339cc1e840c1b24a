#include "learn/lessons/nph-lesson-race.h"

#include "core/search/nph-search.h"

#include <math.h>

#define MAX_POINTS 200

static double
find_best_within (const NphSnapshot *run, double evaluations)
{
  double best = NAN;

  for (guint32 i = 0;
       i < run->n_generations && nph_history_get (run->history, i)->evaluations <= evaluations; i++)
    best = fmin (best, nph_history_get (run->history, i)->best);
  return best;
}

/* The curve goes on until the longest run has ended; the others keep their last cost. */
static void
trace_curve (GArray *curve, const GPtrArray *runs, guint32 population)
{
  double longest = 0, stride;

  for (guint i = 0; i < runs->len; i++)
    longest = fmax (longest, (double) ((NphSnapshot *) runs->pdata[i])->evaluations);
  stride = fmax (population, ceil (longest / MAX_POINTS));
  for (guint step = 0; step * stride < longest; step++)
    {
      NphRacePoint point = { fmin ((step + 1) * stride, longest) };

      for (guint i = 0; i < runs->len; i++)
        point.cost += find_best_within (runs->pdata[i], point.evaluations);
      point.cost /= runs->len;
      g_array_append_val (curve, point);
    }
}

/* A member that is a copy of another needs no evaluation, and some methods make many. So that all
 * get the same work, a search goes on until another generation could exceed the budget. */
static NphSnapshot *
spend (NphProblem *problem, guint64 budget, NphCancel *cancel, GError **error)
{
  g_autoptr (NphSearch) search = NULL;
  guint32 n_new = problem->settings.population - problem->settings.elite;

  if (nph_settings_build_directly (&problem->settings))
    return nph_search_run (problem, NPH_SEARCH_PLAIN, cancel, error);
  search = nph_search_new (problem, NPH_SEARCH_PLAIN, cancel);
  while (nph_search_step (search) &&
         nph_search_get_progress (search)->evaluations + n_new <= budget)
    ;
  return nph_cancel_set_error (cancel, error) ? NULL : nph_search_snapshot (search, cancel, error);
}

gboolean
nph_racer_run (
    NphRacer *self, NphKeySet *keys, const NphSettings *settings, NphCancel *cancel, GError **error)
{
  g_autoptr (GPtrArray) runs = g_ptr_array_new_with_free_func ((GDestroyNotify) nph_snapshot_unref);
  NphSettings seeded = *settings;
  NphScore scores[NPH_RACE_SEEDS];

  seeded.generations = NPH_MAX_GENERATIONS;
  for (guint i = 0; i < NPH_RACE_SEEDS; i++, seeded.seed++)
    {
      g_autoptr (NphProblem) problem = nph_problem_new (keys, NULL, &seeded, cancel, error);
      NphSnapshot *run =
          problem != NULL ? spend (problem, nph_race_get_budget (settings), cancel, error) : NULL;

      if (run == NULL)
        return FALSE;
      g_ptr_array_add (runs, run);
      scores[i] = run->best->score;
      self->n_slots = problem->n_slots;
      self->n_genes = MAX (self->n_genes, nph_genome_count_genes (run->best->table->genome));
      self->n_perfect += scores[i].hit_worst == 1;
      self->evaluations += (double) run->evaluations;
    }
  self->score = nph_score_mean (scores, NPH_RACE_SEEDS);
  self->evaluations /= NPH_RACE_SEEDS;
  self->curve = g_array_new (FALSE, FALSE, sizeof (NphRacePoint));
  if (!nph_settings_build_directly (settings))
    trace_curve (self->curve, runs, settings->population);
  return TRUE;
}

void
nph_racer_clear (NphRacer *self)
{
  g_clear_pointer (&self->curve, g_array_unref);
}
