#include "core/nph-search.h"

#include "core/nph-build.h"
#include "core/nph-cost-cache.h"
#include "core/nph-genetic.h"
#include "core/nph-scorer.h"

#include <math.h>

struct _NphSearch
{
  NphProblem *problem;
  NphSearchFlags flags;
  NphCancel *cancel;
  NphScorer *scorer;
  NphCostCache cache;
  NphRandom random;
  NphSearchEnd end; /* of no generations, unless it was set */

  guint32 *ks;               /* the generation to score next */
  NphIndividual *population; /* the last one scored, ranked */
  guint32 *batch;            /* the values of k that are being scored */
  NphScore *batch_scores;

  GError *failure; /* why no k has a table */
  NphSearchProgress progress;
  NphHistory *history;
  guint32 best_generation;
  gint64 microseconds;
  NphScore untuned;
  guint32 median_k;

  NphRandom baseline_random;
  NphScore baseline;

  NphProfile *best_profile;
  NphProfile *median_profile;
};

NphSearch *
nph_search_new (NphProblem *problem, NphSearchFlags flags, NphCancel *cancel)
{
  NphSearch *self = g_new0 (NphSearch, 1);
  guint size = problem->settings.population;

  self->problem = nph_problem_ref (problem);
  self->flags = flags;
  self->cancel = cancel;
  self->scorer = nph_scorer_new (problem, cancel);
  self->history = nph_history_new ();
  self->ks = g_new (guint32, size);
  self->population = g_new (NphIndividual, size);
  self->batch = g_new (guint32, size);
  self->batch_scores = g_new (NphScore, size);
  self->progress.score = self->untuned = self->baseline = nph_score_none ();

  self->random.state = problem->settings.seed;
  for (guint i = 0; i < size; i++)
    self->ks[i] = nph_random_32 (&self->random);
  /* The baseline is the run that the random method makes from this seed. */
  self->baseline_random = self->random;
  return self;
}

void
nph_search_free (NphSearch *self)
{
  nph_scorer_free (self->scorer);
  g_clear_error (&self->failure);
  nph_cost_cache_clear (&self->cache);
  nph_history_unref (self->history);
  nph_problem_unref (self->problem);
  g_clear_pointer (&self->best_profile, nph_profile_unref);
  g_clear_pointer (&self->median_profile, nph_profile_unref);
  g_free (self->ks);
  g_free (self->population);
  g_free (self->batch);
  g_free (self->batch_scores);
  g_free (self);
}

void
nph_search_set_end (NphSearch *self, const NphSearchEnd *end)
{
  self->end = *end;
}

const NphSearchProgress *
nph_search_get_progress (const NphSearch *self)
{
  return &self->progress;
}

static gboolean
is_better (const NphScore *score, const NphScore *best)
{
  return isfinite (score->cost) && !(score->cost >= best->cost);
}

/* Scores the values that are new and ranks the generation. Returns how many it scored, which are
 * left at the front of the batch. */
static guint
score_generation (NphSearch *self, gint64 deadline)
{
  guint size = self->problem->settings.population;
  guint n_new = 0, n_scored = 0;

  nph_cost_cache_reserve (&self->cache, size);
  for (guint i = 0; i < size; i++)
    {
      double *cost = nph_cost_cache_entry (&self->cache, self->ks[i]);

      if (*cost == 0)
        {
          *cost = NAN;
          self->batch[n_new++] = self->ks[i];
        }
    }

  if (self->progress.generations + 1 == self->end.generations &&
      self->end.evaluations >= self->progress.evaluations)
    n_new = (guint) MIN (n_new, self->end.evaluations - self->progress.evaluations);
  nph_scorer_score (self->scorer, self->batch, n_new, deadline, self->batch_scores);
  /* A generation that is cut short keeps none past its first gap, so that the count of evaluations
   * tells a replay which were scored, whatever the threads did. */
  for (; n_scored < n_new && !isnan (self->batch_scores[n_scored].cost); n_scored++)
    *nph_cost_cache_entry (&self->cache, self->batch[n_scored]) = self->batch_scores[n_scored].cost;

  for (guint i = 0; i < size; i++)
    self->population[i] =
        (NphIndividual){ self->ks[i], *nph_cost_cache_entry (&self->cache, self->ks[i]) };
  nph_genetic_rank (self->population, size);
  return n_scored;
}

static guint
count_with_cost (const NphSearch *self)
{
  guint count = self->problem->settings.population;

  while (count > 0 && !isfinite (self->population[count - 1].cost))
    count--;
  return count;
}

static void
keep_best (NphSearch *self, guint n_scored)
{
  for (guint i = 0; i < n_scored; i++)
    if (is_better (&self->batch_scores[i], &self->progress.score))
      {
        self->progress.k = self->batch[i];
        self->progress.score = self->batch_scores[i];
        self->best_generation = self->progress.generations;
      }
}

/* Gives random search the evaluations that this generation took. Returns FALSE if it was cut
 * short. The first generation is random anyway, so the two share it. */
static gboolean
advance_baseline (NphSearch *self, guint n_evaluations)
{
  gboolean whole = TRUE;

  if (self->progress.generations == 1)
    {
      self->baseline = self->progress.score;
      return TRUE;
    }

  for (guint i = 0; i < n_evaluations; i++)
    self->batch[i] = nph_random_32 (&self->baseline_random);
  nph_scorer_score (self->scorer, self->batch, n_evaluations, G_MAXINT64, self->batch_scores);
  for (guint i = 0; i < n_evaluations; i++)
    {
      whole &= !isnan (self->batch_scores[i].cost);
      if (is_better (&self->batch_scores[i], &self->baseline))
        self->baseline = self->batch_scores[i];
    }
  return whole;
}

static NphGeneration
describe_generation (const NphSearch *self)
{
  const NphIndividual *ranked = self->population;
  guint32 evaluations = (guint32) MIN (self->progress.evaluations, G_MAXUINT32);
  guint count = count_with_cost (self);
  double total = 0;

  if (count == 0)
    return (NphGeneration){ self->progress.k, evaluations, NAN, NAN, NAN, NAN, NAN, NAN };
  for (guint i = 0; i < count; i++)
    total += ranked[i].cost;
  return (NphGeneration){
    .k = ranked[0].k,
    .evaluations = evaluations,
    .best = ranked[0].cost,
    /* Rounding must not put the mean of equal costs outside them. */
    .mean = CLAMP (total / count, ranked[0].cost, ranked[count - 1].cost),
    .worst = ranked[count - 1].cost,
    .lower_quartile = ranked[(count - 1) / 4].cost,
    .upper_quartile = ranked[count - 1 - (count - 1) / 4].cost,
    .baseline = NAN,
  };
}

static void
record_generation (NphSearch *self, guint n_scored)
{
  NphGeneration row;

  self->progress.generations++;
  self->progress.evaluations += n_scored;
  keep_best (self, n_scored);
  row = describe_generation (self);
  if (self->progress.generations == 1)
    {
      self->untuned = nph_score_mean (self->batch_scores, n_scored);
      self->median_k = self->population[count_with_cost (self) / 2].k;
    }

  if ((self->flags & NPH_SEARCH_BASELINES) &&
      self->problem->settings.method == NPH_METHOD_GENETIC && advance_baseline (self, n_scored))
    row.baseline = self->baseline.cost;
  nph_history_append (self->history, &row);
}

static NphStop
reason_to_stop (const NphSearch *self, gboolean out_of_time)
{
  const NphSettings *settings = &self->problem->settings;

  if (nph_cancel_is_requested (self->cancel))
    return NPH_STOP_CANCELLED;
  if (self->end.generations > 0 && self->progress.generations == self->end.generations)
    return self->end.stopped;
  if (out_of_time)
    return NPH_STOP_TIME;
  if (self->progress.generations >= settings->generations)
    return NPH_STOP_GENERATIONS;
  if (self->progress.generations - self->best_generation >= settings->patience)
    return NPH_STOP_PATIENCE;
  return NPH_STOP_NONE;
}

/* Under a bound on probes, a whole generation could be without a table. So the first has a k that
 * is known to meet it, or else the search is refused. */
static gboolean
plant_feasible_k (NphSearch *self)
{
  g_autoptr (NphTable) table = nph_build (self->problem, self->cancel, &self->failure);

  if (table != NULL)
    self->ks[0] = table->k;
  return table != NULL;
}

gboolean
nph_search_step (NphSearch *self)
{
  const NphSettings *settings = &self->problem->settings;
  gint64 started = g_get_monotonic_time ();
  gint64 deadline = G_MAXINT64;
  guint n_scored;

  if (self->progress.stopped != NPH_STOP_NONE || self->failure != NULL)
    return FALSE;
  if (self->progress.generations == 0 && settings->max_probes > 0 && !plant_feasible_k (self))
    return FALSE;
  if (settings->time > 0 && self->end.generations == 0)
    deadline = started - self->microseconds + (gint64) (settings->time * G_USEC_PER_SEC);

  n_scored = score_generation (self, deadline);
  if (!nph_cancel_is_requested (self->cancel) || (n_scored > 0 && count_with_cost (self) > 0))
    record_generation (self, n_scored);

  self->progress.stopped = reason_to_stop (self, g_get_monotonic_time () >= deadline);
  if (self->progress.stopped == NPH_STOP_NONE)
    nph_genetic_breed (settings, self->population, &self->random, self->ks);
  self->microseconds += g_get_monotonic_time () - started;
  return self->progress.stopped == NPH_STOP_NONE;
}

static gboolean
update_profile (NphSearch *self, NphProfile **profile, guint32 k, NphCancel *cancel, GError **error)
{
  if (*profile != NULL && (*profile)->table->k == k)
    return TRUE;
  g_clear_pointer (profile, nph_profile_unref);
  *profile = nph_profile_new (self->problem, k, cancel, error);
  return *profile != NULL;
}

NphSnapshot *
nph_search_snapshot (NphSearch *self, NphCancel *cancel, GError **error)
{
  NphSnapshot *snapshot;

  if (self->failure != NULL)
    {
      g_propagate_error (error, g_error_copy (self->failure));
      return NULL;
    }
  if (self->progress.generations == 0 && nph_cancel_set_error (self->cancel, error))
    return NULL;
  g_return_val_if_fail (self->progress.generations > 0, NULL);

  if (!update_profile (self, &self->best_profile, self->progress.k, cancel, error))
    return NULL;
  /* As when a search is stopped after one evaluation. */
  if ((self->flags & NPH_SEARCH_BASELINES) && self->median_profile == NULL &&
      self->median_k == self->progress.k)
    self->median_profile = nph_profile_ref (self->best_profile);
  if ((self->flags & NPH_SEARCH_BASELINES) &&
      !update_profile (self, &self->median_profile, self->median_k, cancel, error))
    return NULL;

  snapshot = nph_snapshot_new_for_profile (self->best_profile);
  snapshot->n_generations = self->progress.generations;
  snapshot->history = nph_history_ref (self->history);
  snapshot->best_generation = self->best_generation;
  snapshot->untuned = self->untuned;
  snapshot->median = self->median_profile != NULL ? nph_profile_ref (self->median_profile) : NULL;
  snapshot->baseline = self->baseline;
  snapshot->evaluations = self->progress.evaluations;
  snapshot->seconds = (double) self->microseconds / G_USEC_PER_SEC;
  snapshot->stopped = self->progress.stopped;
  return snapshot;
}

NphSnapshot *
nph_search_run (NphProblem *problem, NphSearchFlags flags, NphCancel *cancel, GError **error)
{
  g_autoptr (NphSearch) search = nph_search_new (problem, flags, cancel);

  while (nph_search_step (search))
    ;
  return nph_search_snapshot (search, NULL, error);
}
