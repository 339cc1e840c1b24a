#include "core/search/nph-search.h"

#include "core/search/nph-evolution.h"
#include "core/table/nph-build.h"

#include <math.h>

/* A climber whose mutation changes nothing gives up after this many steps for each evaluation. */
#define STEPS_PER_EVALUATION 200

struct _NphSearch
{
  NphProblem *problem;
  NphSearchFlags flags;
  NphCancel *cancel;
  NphEvolution *evolution;
  NphPopulation *population;
  NphSearchEnd end; /* of no generations, unless it was set */

  GError *failure; /* why no genome has a table */
  NphSearchProgress progress;
  NphHistory *history;
  guint32 best_generation;
  gboolean perfect;
  gint64 microseconds;
  NphScore untuned;
  NphGenome median;

  /* Random search and hill climbing, each as its own run with this seed would be. All three share
   * the first generation. */
  NphRandom baseline_random;
  NphScore baseline;
  NphRandom climber_random;
  NphClimber climber;
  guint64 climber_evaluations;
  NphClimb climb;

  NphTableStats *best_stats;
  NphTableStats *median_stats;
};

NphSearch *
nph_search_new (NphProblem *problem, NphSearchFlags flags, NphCancel *cancel)
{
  NphSearch *self;

  g_return_val_if_fail (!nph_settings_build_directly (&problem->settings), NULL);

  self = g_new0 (NphSearch, 1);
  self->problem = nph_problem_ref (problem);
  self->flags = flags;
  self->cancel = cancel;
  self->evolution = nph_evolution_new (problem);
  self->history = nph_history_new ();
  self->progress.score = self->untuned = self->baseline = self->climb.score = nph_score_none ();
  return self;
}

void
nph_search_free (NphSearch *self)
{
  nph_evolution_free (self->evolution);
  g_clear_pointer (&self->population, nph_population_unref);
  g_clear_error (&self->failure);
  nph_history_unref (self->history);
  nph_problem_unref (self->problem);
  nph_genome_clear (&self->progress.genome);
  nph_genome_clear (&self->median);
  nph_genome_clear (&self->climber.genome);
  g_clear_pointer (&self->best_stats, nph_table_stats_unref);
  g_clear_pointer (&self->median_stats, nph_table_stats_unref);
  g_free (self);
}

void
nph_search_set_end (NphSearch *self, const NphSearchEnd *end)
{
  g_return_if_fail (end->generations > self->progress.generations || end->generations == 0);

  self->end = *end;
}

const NphSearchProgress *
nph_search_get_progress (const NphSearch *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  return &self->progress;
}

NphPopulation *
nph_search_get_population (const NphSearch *self)
{
  return self->population;
}

static guint
count_with_cost (const NphPopulation *population)
{
  guint count = population->size;

  while (count > 0 && !isfinite (population->members[count - 1].cost))
    count--;
  return count;
}

/* Gives random search the evaluations that this generation took. Returns its best cost so far, or
 * NAN if it was cut short. */
static double
advance_baseline (NphSearch *self)
{
  gboolean whole = TRUE;
  NphScore best = self->progress.score;

  if (self->progress.generations == 1)
    self->baseline_random = self->population->random;
  else
    best = nph_evolution_sample (self->evolution, self->progress.genome.k,
                                 self->population->n_evaluations, &self->baseline_random, &whole,
                                 self->cancel);
  if (nph_score_is_better (&best, &self->baseline))
    self->baseline = best;
  return whole ? self->baseline.cost : NAN;
}

/* The same for hill climbing, which needs no more once its table is perfect. */
static double
advance_climber (NphSearch *self)
{
  guint64 steps_left = (guint64) STEPS_PER_EVALUATION * self->population->n_evaluations;

  if (self->progress.generations == 1)
    {
      self->climber_random = self->population->random;
      self->climber =
          (NphClimber){ nph_genome_copy (self->progress.genome), self->progress.score.cost };
      self->climber_evaluations = self->progress.evaluations;
      self->climb = (NphClimb){ self->progress.score, self->progress.evaluations, self->perfect };
    }
  for (; self->climber_evaluations < self->progress.evaluations && !self->climb.perfect &&
         steps_left > 0;
       steps_left--)
    {
      NphScore score = nph_evolution_climb (self->evolution, &self->climber, &self->climber_random,
                                            self->cancel);

      self->climber_evaluations += !isnan (score.cost);
      if (nph_score_is_better (&score, &self->climb.score))
        self->climb =
            (NphClimb){ score, self->climber_evaluations,
                        nph_evolution_is_perfect (self->evolution, self->climber.genome) };
      if (nph_cancel_is_requested (self->cancel))
        return NAN;
    }
  return self->climb.score.cost;
}

static NphGeneration
describe_generation (const NphSearch *self)
{
  const NphMember *ranked = self->population->members;
  guint count = count_with_cost (self->population);
  NphGenome best = count > 0 ? ranked[0].genome : self->progress.genome;
  NphGeneration row = { best.k, (guint32) MIN (self->progress.evaluations, G_MAXUINT32),
                        NAN,    NAN,
                        NAN,    NAN,
                        NAN,    NAN,
                        NAN,    best.genes };
  double total = 0;

  if (count == 0)
    return row;
  for (guint i = 0; i < count; i++)
    total += ranked[i].cost;
  row.best = ranked[0].cost;
  /* Rounding must not put the mean of equal costs outside them. */
  row.mean = CLAMP (total / count, ranked[0].cost, ranked[count - 1].cost);
  row.worst = ranked[count - 1].cost;
  row.lower_quartile = ranked[(count - 1) / 4].cost;
  row.upper_quartile = ranked[count - 1 - (count - 1) / 4].cost;
  return row;
}

static void
record_sample (NphSearch *self)
{
  guint count = count_with_cost (self->population);
  NphCostSample sample = { count, MIN (count, NPH_MAX_SAMPLE) };

  for (guint64 i = 0; i < sample.n_costs; i++)
    sample.costs[i] = self->population->members[i * (count - 1) / MAX (sample.n_costs - 1, 1)].cost;
  nph_history_add_sample (self->history, &sample);
}

/* Takes @population. */
static void
record_generation (NphSearch *self, NphPopulation *population)
{
  const NphSettings *settings = &self->problem->resolved;
  NphGeneration row;

  g_clear_pointer (&self->population, nph_population_unref);
  self->population = population;
  self->progress.generations++;
  self->progress.evaluations += population->n_evaluations;
  if (nph_score_is_better (&population->best, &self->progress.score))
    {
      nph_genome_set (&self->progress.genome, population->members->genome);
      self->progress.score = population->best;
      self->best_generation = self->progress.generations;
      self->perfect = nph_evolution_is_perfect (self->evolution, self->progress.genome);
    }
  if (self->progress.generations == 1)
    {
      self->untuned = population->mean;
      nph_genome_set (&self->median, population->members[count_with_cost (population) / 2].genome);
    }

  row = describe_generation (self);
  if ((self->flags & NPH_SEARCH_BASELINES) && settings->method != NPH_METHOD_RANDOM)
    row.baseline = advance_baseline (self);
  if ((self->flags & NPH_SEARCH_BASELINES) && settings->method != NPH_METHOD_CLIMB &&
      settings->genes > 0)
    row.climb = advance_climber (self);
  nph_history_append (self->history, &row);
  record_sample (self);
}

static NphStop
reason_to_stop (const NphSearch *self, gboolean out_of_time)
{
  const NphSettings *settings = &self->problem->settings;

  if (self->perfect)
    return NPH_STOP_PERFECT;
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

static NphLimits
get_limits (const NphSearch *self, gint64 now)
{
  double seconds = self->problem->settings.time;
  NphLimits limits = nph_limits_of_cancel (self->cancel);

  if (seconds > 0 && self->end.generations == 0)
    limits.deadline = now - self->microseconds + (gint64) (seconds * G_USEC_PER_SEC);
  if (self->progress.generations + 1 == self->end.generations &&
      self->end.evaluations >= self->progress.evaluations)
    limits.evaluations =
        (guint32) MIN (self->end.evaluations - self->progress.evaluations, G_MAXUINT32);
  return limits;
}

gboolean
nph_search_step (NphSearch *self)
{
  g_return_val_if_fail (self != NULL, FALSE);

  gint64 started = g_get_monotonic_time ();
  NphLimits limits = get_limits (self, started);
  g_autoptr (NphPopulation) next = NULL;

  if (self->progress.stopped != NPH_STOP_NONE || self->failure != NULL)
    return FALSE;
  next = nph_evolution_next (self->evolution, self->population, limits, &self->failure);
  if (next == NULL)
    return FALSE;
  if (!nph_cancel_is_requested (self->cancel) ||
      (next->n_evaluations > 0 && count_with_cost (next) > 0))
    record_generation (self, g_steal_pointer (&next));

  self->progress.stopped = reason_to_stop (self, g_get_monotonic_time () >= limits.deadline);
  self->microseconds += g_get_monotonic_time () - started;
  return self->progress.stopped == NPH_STOP_NONE;
}

static gboolean
update_stats (
    NphSearch *self, NphTableStats **stats, NphGenome genome, NphCancel *cancel, GError **error)
{
  if (*stats != NULL && nph_genome_equal ((*stats)->table->genome, genome))
    return TRUE;
  g_clear_pointer (stats, nph_table_stats_unref);
  *stats = nph_table_stats_new (self->problem, genome, cancel, error);
  return *stats != NULL;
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

  if (!update_stats (self, &self->best_stats, self->progress.genome, cancel, error))
    return NULL;
  /* As when a search is stopped after one evaluation. */
  if ((self->flags & NPH_SEARCH_BASELINES) && self->median_stats == NULL &&
      nph_genome_equal (self->median, self->progress.genome))
    self->median_stats = nph_table_stats_ref (self->best_stats);
  if ((self->flags & NPH_SEARCH_BASELINES) &&
      !update_stats (self, &self->median_stats, self->median, cancel, error))
    return NULL;

  snapshot = nph_snapshot_new_for_stats (self->best_stats);
  snapshot->n_generations = self->progress.generations;
  snapshot->history = nph_history_ref (self->history);
  snapshot->best_generation = self->best_generation;
  snapshot->untuned = self->untuned;
  snapshot->median = self->median_stats != NULL ? nph_table_stats_ref (self->median_stats) : NULL;
  snapshot->baseline = self->baseline;
  snapshot->climb = self->climb;
  snapshot->evaluations = self->progress.evaluations;
  snapshot->seconds = (double) self->microseconds / G_USEC_PER_SEC;
  snapshot->stopped = self->progress.stopped;
  return snapshot;
}

NphSnapshot *
nph_search_run (NphProblem *problem, NphSearchFlags flags, NphCancel *cancel, GError **error)
{
  g_autoptr (NphSearch) search = NULL;

  g_return_val_if_fail (problem != NULL, NULL);

  if (nph_settings_build_directly (&problem->settings))
    return nph_build_snapshot (problem, NULL, cancel, error);
  search = nph_search_new (problem, flags, cancel);
  while (nph_search_step (search))
    ;
  return nph_search_snapshot (search, NULL, error);
}
