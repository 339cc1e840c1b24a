#include "core/search/nph-evolution.h"

#include "core/cost/nph-scorer.h"
#include "core/genes/nph-perfect.h"
#include "core/table/nph-build.h"

#include <math.h>

/* In the cache, for a genome that is about to be scored. */
#define LISTED (-1)
#define MAX_CAPACITY (1u << 23)

typedef struct
{
  guint64 fingerprint;
  double cost; /* 0 where empty: a cost is at least 1 */
  double average;
} CachedCost;

/* The cost of each genome that was scored, so that none is scored twice. */
typedef struct
{
  CachedCost *entries;
  guint32 capacity;
  guint32 size;
} CostCache;

struct _NphEvolution
{
  NphProblem *problem;
  NphScorer *scorer;
  CostCache cache;
  NphClashes *clashes; /* made when genes are first seen */
  NphGenome *batch;    /* as many as the population, like the scores */
  NphScore *scores;
  CachedCost **entries; /* in the cache: each member's, and then each of the batch's */
};

static void
cache_clear (CostCache *self)
{
  g_free (self->entries);
  *self = (CostCache){ 0 };
}

/* Where the cost of that genome is kept, until the next reserve. It holds 0 if it is new, and the
 * caller must then store something else. */
static CachedCost *
cache_entry (CostCache *self, guint64 fingerprint)
{
  guint32 mask = self->capacity - 1;
  guint32 at = (guint32) ((fingerprint * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15)) >> 32) & mask;

  while (self->entries[at].cost != 0 && self->entries[at].fingerprint != fingerprint)
    at = (at + 1) & mask;
  if (self->entries[at].cost == 0)
    {
      self->entries[at].fingerprint = fingerprint;
      self->size++;
    }
  return &self->entries[at];
}

static gboolean
fits (guint32 size, guint32 capacity)
{
  return size <= capacity / 4 * 3;
}

/* Makes room for @count more. To bound its memory, it forgets all past six million. */
static void
cache_reserve (CostCache *self, guint32 count)
{
  CostCache larger = { .capacity = 1024 };

  if (fits (self->size + count, self->capacity))
    return;
  if (!fits (self->size + count, MAX_CAPACITY))
    cache_clear (self);

  while (!fits (self->size + count, larger.capacity))
    larger.capacity *= 2;
  larger.entries = g_new0 (CachedCost, larger.capacity);
  for (guint32 i = 0; i < self->capacity; i++)
    if (self->entries[i].cost != 0)
      *cache_entry (&larger, self->entries[i].fingerprint) = self->entries[i];
  cache_clear (self);
  *self = larger;
}

NphEvolution *
nph_evolution_new (NphProblem *problem)
{
  g_return_val_if_fail (problem != NULL, NULL);

  NphEvolution *self = g_new0 (NphEvolution, 1);

  self->problem = nph_problem_ref (problem);
  self->scorer = nph_scorer_new (problem);
  self->batch = g_new (NphGenome, problem->settings.population);
  self->scores = g_new (NphScore, problem->settings.population);
  self->entries = g_new (CachedCost *, 2 * (gsize) problem->settings.population);
  return self;
}

void
nph_evolution_free (NphEvolution *self)
{
  nph_scorer_free (self->scorer);
  cache_clear (&self->cache);
  g_clear_pointer (&self->clashes, nph_clashes_free);
  nph_problem_unref (self->problem);
  g_free (self->batch);
  g_free (self->scores);
  g_free (self->entries);
  g_free (self);
}

/* NULL for a bare k. */
static NphClashes *
get_clashes (NphEvolution *self, NphGenome genome)
{
  if (self->clashes == NULL && genome.genes != NULL)
    self->clashes = nph_clashes_new (self->problem, genome);
  return self->clashes;
}

gboolean
nph_evolution_is_perfect (NphEvolution *self, NphGenome genome)
{
  g_return_val_if_fail (self != NULL, FALSE);

  if (genome.genes == NULL)
    return FALSE;
  nph_clashes_follow (get_clashes (self, genome), genome.genes);
  return nph_clashes_count (self->clashes) == 0;
}

static NphScore
find_best (const NphScore *scores, guint count)
{
  NphScore best = nph_score_none ();

  for (guint i = 0; i < count; i++)
    if (nph_score_is_better (&scores[i], &best))
      best = scores[i];
  return best;
}

/* Gives each member its cost, and scores only those that are new. */
static void
score_members (NphEvolution *self, NphPopulation *population, NphLimits limits)
{
  CachedCost **known = self->entries, **listed = self->entries + population->size;
  guint n_new = 0, n_wanted, n_scored = 0;

  cache_reserve (&self->cache, population->size);
  for (guint i = 0; i < population->size; i++)
    {
      NphGenome genome = population->members[i].genome;

      known[i] = cache_entry (&self->cache, nph_genome_fingerprint (genome));
      if (known[i]->cost == 0 || isnan (known[i]->cost))
        {
          known[i]->cost = LISTED;
          listed[n_new] = known[i];
          self->batch[n_new++] = genome;
        }
    }
  n_wanted = MIN (n_new, limits.evaluations);
  nph_scorer_score (self->scorer, self->batch, n_wanted, limits.deadline, self->scores,
                    limits.cancel);
  /* A generation that is cut short keeps none past its first gap, so that the count of evaluations
   * tells a replay which were scored, whatever the threads did. */
  while (n_scored < n_wanted && !isnan (self->scores[n_scored].cost))
    n_scored++;
  for (guint i = 0; i < n_new; i++)
    {
      listed[i]->cost = i < n_scored ? self->scores[i].cost : NAN;
      listed[i]->average = i < n_scored ? self->scores[i].avg : NAN;
    }
  for (guint i = 0; i < population->size; i++)
    {
      population->members[i].cost = known[i]->cost;
      population->members[i].average = known[i]->average;
    }
  population->n_evaluations = n_scored;

  /* The call may be repeated, and must then find the same members new. */
  for (guint i = 0; i < n_scored && nph_cancel_is_requested (limits.cancel); i++)
    listed[i]->cost = NAN;
}

/* Takes @genome. It has a cost already if it is no different. */
static NphMember
make_step (const NphClimber *climber, NphGenome genome)
{
  return (
      NphMember){ genome,
                  NPH_ORIGIN_STEP,
                  nph_genome_equal (genome, climber->genome) ? climber->cost : NAN,
                  { .crossed = nph_genome_copy (climber->genome), .crossed_cost = climber->cost } };
}

static NphMember
propose_step (NphEvolution *self, const NphClimber *climber, NphRandom *random)
{
  return make_step (climber, nph_genetic_mutate (&self->problem->resolved, climber->genome,
                                                 get_clashes (self, climber->genome), random));
}

static NphScore
try_step (NphEvolution *self, NphClimber *climber, NphMember *step, NphCancel *cancel)
{
  NphScore score;

  nph_scorer_score (self->scorer, &step->genome, 1, G_MAXINT64, &score, cancel);
  step->cost = score.cost;
  if (score.cost <= climber->cost)
    {
      nph_genome_set (&climber->genome, step->genome);
      climber->cost = score.cost;
    }
  return score;
}

NphScore
nph_evolution_climb (NphEvolution *self, NphClimber *climber, NphRandom *random, NphCancel *cancel)
{
  NphMember step = propose_step (self, climber, random);
  NphScore score = isnan (step.cost) ? try_step (self, climber, &step, cancel) : nph_score_none ();

  nph_member_clear (&step);
  return score;
}

static gboolean
may_evaluate (guint32 n_done, NphLimits limits)
{
  return n_done < limits.evaluations && (n_done == 0 || g_get_monotonic_time () < limits.deadline);
}

/* Each member is one step from the best of all before it. Every limit cuts at a step that needs an
 * evaluation, so that their count tells a replay where. */
static void
climb (NphEvolution *self, NphPopulation *population, NphLimits limits)
{
  NphClimber *climber = &population->climber;
  guint next = self->problem->settings.elite;

  for (gboolean ended = FALSE; next < population->size && !ended; next++)
    {
      NphMember *step = &population->members[next];

      *step = propose_step (self, climber, &population->random);
      if (!isnan (step->cost))
        continue;
      if (may_evaluate (population->n_evaluations, limits))
        self->scores[population->n_evaluations] = try_step (self, climber, step, limits.cancel);
      population->n_evaluations += !isnan (step->cost);
      ended = isnan (step->cost) || (step->cost < step->birth.crossed_cost &&
                                     nph_evolution_is_perfect (self, climber->genome));
    }
  for (; next < population->size; next++)
    {
      population->members[next] = make_step (climber, nph_genome_copy (climber->genome));
      population->members[next].cost = NAN;
    }
}

NphScore
nph_evolution_sample (NphEvolution *self,
                      guint32 k,
                      guint32 count,
                      NphRandom *random,
                      gboolean *whole,
                      NphCancel *cancel)
{
  g_return_val_if_fail (count <= self->problem->settings.population, nph_score_none ());

  for (guint i = 0; i < count; i++)
    self->batch[i] = nph_genetic_draw (&self->problem->resolved, k, random);
  nph_scorer_score (self->scorer, self->batch, count, G_MAXINT64, self->scores, cancel);
  *whole = TRUE;
  for (guint i = 0; i < count; i++)
    {
      *whole &= !isnan (self->scores[i].cost);
      nph_genome_clear (&self->batch[i]);
    }
  return find_best (self->scores, count);
}

static void
draw_members (NphPopulation *population, guint first, guint32 k)
{
  for (guint i = first; i < population->size; i++)
    population->members[i].genome =
        nph_genetic_draw (&population->problem->resolved, k, &population->random);
}

static gboolean
any_meets_bound (NphPopulation *population, NphCancel *cancel)
{
  g_autoptr (NphTable) table = nph_table_new_blank (population->problem);

  for (guint i = 0; i < population->size; i++)
    if (nph_table_rebuild (table, population->members[i].genome,
                           population->problem->settings.max_probes, cancel))
      {
        /* It goes first, so that it is scored even if the generation is cut short. */
        NphMember feasible = population->members[i];

        population->members[i] = population->members[0];
        population->members[0] = feasible;
        return TRUE;
      }
  return FALSE;
}

/* Under a bound on probes, a whole generation could be without a table. So the first has a genome
 * that is known to meet it, or else the search is refused. */
static gboolean
plant (NphPopulation *population, NphCancel *cancel, GError **error)
{
  NphProblem *problem = population->problem;
  NphMember *first = population->members;
  g_autoptr (NphTable) table = NULL;

  if (first->genome.genes == NULL)
    table = nph_build (problem, NULL, cancel, error);
  else if (any_meets_bound (population, cancel))
    return TRUE;
  else
    {
      g_autoptr (NphGenes) genes = nph_perfect_approach (problem, first->genome.k, NULL, cancel);

      table = nph_table_new (problem, (NphGenome){ first->genome.k, genes }, cancel, error);
    }
  if (table == NULL)
    return FALSE;
  nph_genome_set (&first->genome, table->genome);
  first->origin = NPH_ORIGIN_PLANTED;
  return TRUE;
}

static void
breed (NphEvolution *self, const NphPopulation *before, NphPopulation *next, NphCancel *cancel)
{
  const NphSettings *settings = &self->problem->resolved;

  nph_genetic_breed (settings, before->members, get_clashes (self, before->members->genome),
                     &next->random, next->members + settings->elite, next->size - settings->elite,
                     cancel);
  for (guint i = settings->elite; i < next->size; i++)
    for (guint side = 0; side < (settings->crossover == NPH_CROSSOVER_NONE ? 1u : 2u); side++)
      next->parents[next->members[i].birth.parents[side]].picks++;
}

NphPopulation *
nph_evolution_next (NphEvolution *self,
                    const NphPopulation *before,
                    NphLimits limits,
                    GError **error)
{
  const NphSettings *settings = &self->problem->resolved;
  g_autoptr (NphPopulation) next = nph_population_new (self->problem, before);

  g_return_val_if_fail (before == NULL || before->problem == self->problem, NULL);

  if (before == NULL)
    {
      draw_members (next, 0, settings->genes > 0 ? nph_random_32 (&next->random) : 0);
      if (settings->max_probes > 0 && !plant (next, limits.cancel, error))
        return NULL;
    }
  else if (settings->method == NPH_METHOD_RANDOM)
    draw_members (next, settings->elite, before->members->genome.k);
  else if (settings->method == NPH_METHOD_GENETIC)
    breed (self, before, next, limits.cancel);

  (before != NULL && settings->method == NPH_METHOD_CLIMB ? climb : score_members) (self, next,
                                                                                    limits);
  next->best = find_best (self->scores, next->n_evaluations);
  next->mean = nph_score_mean (self->scores, next->n_evaluations);
  nph_genetic_rank (next->members, next->size);
  if (before == NULL)
    next->climber = (NphClimber){ nph_genome_copy (next->members->genome), next->members->cost };
  return g_steal_pointer (&next);
}
