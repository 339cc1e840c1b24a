#include "compare/nph-lineage.h"

#include "compare/nph-budget.h"
#include "compare/nph-statistics.h"
#include "core/cost/nph-scorer.h"
#include "core/search/nph-evolution.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define WORK (2 * NPH_WORK_SECOND)
#define MAX_KEYS 1000
#define POPULATION 64
#define ELITE 4
#define MAX_GENERATIONS 60
/* A few keys are perfect at once, and must still have children. */
#define MIN_GENERATIONS 4
#define MIN_PAIRS 10

/* Keeps the mutations apart from the search's own draws, and from the landscape's samples. */
#define STREAM (G_GUINT64_CONSTANT (2) << 32)
#define MAX_PAIRS ((gsize) MAX_GENERATIONS * POPULATION)

/* One figure of each parent and its child. */
typedef struct
{
  guint count;
  double parents[MAX_PAIRS];
  double children[MAX_PAIRS];
} Columns;

typedef struct
{
  NphEvolution *evolution;
  NphScorer *scorer;
  NphRandom random;
  Columns mutated;
  Columns crossed;
  Columns crossed_averages;
} Breeder;

static void
add_pair (Columns *columns, double parent, double child)
{
  columns->parents[columns->count] = parent;
  columns->children[columns->count++] = child;
}

static double
correlate (const Columns *columns)
{
  return nph_correlation (columns->parents, columns->children, columns->count);
}

/* The search has the usual size and no limits, so that it always gives a spread of parents. */
static NphProblem *
make_problem (NphProblem *whole,
              const NphKeySet *queries,
              NphSettings settings,
              NphCancel *cancel,
              GError **error)
{
  NphProblem *part;

  settings.method = NPH_METHOD_GENETIC;
  settings.population = POPULATION;
  settings.elite = ELITE;
  settings.max_probes = 0;
  part = nph_budget_take_part (whole, queries, MAX_KEYS, &settings, cancel, NULL);
  /* The first keys may have no queries. */
  return part != NULL ? part : nph_problem_new (whole->keys, queries, &settings, cancel, error);
}

/* A copy of a parent has its cost with any kind of genome, and would say nothing of breeding. */
static gboolean
is_new_child (const NphMember *member, const NphPopulation *before)
{
  return member->origin == NPH_ORIGIN_CHILD &&
         !nph_genome_equal (member->genome, before->members[member->birth.parents[0]].genome) &&
         !nph_genome_equal (member->genome, before->members[member->birth.parents[1]].genome);
}

/* The search's own children, each against the first of its two parents. */
static void
add_births (Breeder *breeder, const NphPopulation *before, const NphPopulation *next)
{
  for (const NphMember *child = next->members; child < next->members + next->size; child++)
    if (is_new_child (child, before))
      {
        const NphMember *parent = &before->members[child->birth.parents[0]];

        add_pair (&breeder->crossed, parent->cost, child->cost);
        add_pair (&breeder->crossed_averages, parent->average, child->average);
      }
}

/* Mutates each new member once. */
static void
add_mutants (NphLineage *self, Breeder *breeder, const NphPopulation *population, NphCancel *cancel)
{
  NphGenome first = population->members->genome;
  g_autoptr (NphClashes) clashes =
      first.genes != NULL ? nph_clashes_new (population->problem, first) : NULL;

  for (guint i = 0; i < population->size; i++)
    {
      const NphMember *parent = &population->members[i];
      g_auto (NphGenome) child = nph_genetic_mutate (&population->problem->resolved, parent->genome,
                                                     clashes, &breeder->random);
      NphScore score;

      if (parent->origin == NPH_ORIGIN_ELITE || nph_genome_equal (child, parent->genome))
        continue;
      nph_scorer_score (breeder->scorer, &child, 1, G_MAXINT64, &score, cancel);
      add_pair (&breeder->mutated, parent->cost, score.cost);
      self->pairs[self->n_pairs++] = (NphDescent){ { parent->genome.k, parent->cost },
                                                   { child.k, score.cost },
                                                   population->generation };
    }
}

static gboolean
breed (NphLineage *self,
       Breeder *breeder,
       guint32 most,
       const NphProgressTracker *tracker,
       GError **error)
{
  g_autoptr (NphPopulation) before = NULL;

  while (self->n_generations < most)
    {
      g_autoptr (NphPopulation) next = nph_evolution_next (
          breeder->evolution, before, nph_limits_of_cancel (tracker->cancel), error);

      if (next == NULL)
        return FALSE;
      add_mutants (self, breeder, next, tracker->cancel);
      if (nph_cancel_set_error (tracker->cancel, error))
        return FALSE;
      if (before != NULL)
        add_births (breeder, before, next);
      g_clear_pointer (&before, nph_population_unref);
      before = g_steal_pointer (&next);
      nph_progress_tracker_report (tracker, (double) ++self->n_generations / most);
      if (self->n_generations >= MIN_GENERATIONS &&
          nph_evolution_is_perfect (breeder->evolution, before->members->genome))
        break;
    }
  return TRUE;
}

static void
centre (double *values, guint count)
{
  double mean = nph_quartiles (values, count).mean;

  for (guint i = 0; i < count; i++)
    values[i] -= mean;
}

/* Overwrites @costs, those of the pairs, with their distances from their generation's mean. */
static double
correlate_within (const NphLineage *self, Columns *costs)
{
  for (guint from = 0, to = 0; from < self->n_pairs; from = to)
    {
      while (to < self->n_pairs && self->pairs[to].generation == self->pairs[from].generation)
        to++;
      centre (costs->parents + from, to - from);
      centre (costs->children + from, to - from);
    }
  return correlate (costs);
}

/* Relatives are not independent samples, so this gives the size of the effect and no p-value. */
static char *
describe (const NphLineage *self)
{
  gboolean genes = self->n_genes > 0;
  double r = self->correlation;

  if (self->n_pairs < MIN_PAIRS)
    return g_strdup (
        genes ? _ ("With genes, too few children differ from their parents to compare them.")
              : _ ("With one k, too few children differ from their parents to compare them."));
  if (isnan (r))
    return g_strdup (genes
                         ? _ ("With genes the cost did not vary, so there is nothing to inherit.")
                         : _ ("With one k the cost did not vary, so there is nothing to inherit."));
  return g_strdup_printf (genes ? _ ("With genes, a parent’s cost explains %s%% of the variation "
                                     "in its child’s (r = %s).")
                                : _ ("With one k, a parent’s cost explains %s%% of the variation "
                                     "in its child’s (r = %s)."),
                          NPH_REAL_TEXT (100 * r * r, 1), NPH_REAL_TEXT (r, 2));
}

gboolean
nph_lineage_measure (NphLineage *self,
                     NphProblem *whole,
                     const NphKeySet *queries,
                     const NphSettings *settings,
                     const NphProgressTracker *tracker,
                     GError **error)
{
  g_return_val_if_fail (self != NULL && whole != NULL && settings != NULL && tracker != NULL,
                        FALSE);

  g_autoptr (NphProblem) problem = make_problem (whole, queries, *settings, tracker->cancel, error);
  g_autoptr (NphEvolution) evolution = NULL;
  g_autoptr (NphScorer) scorer = NULL;
  g_autofree Breeder *breeder = g_new0 (Breeder, 1);
  double generations;

  if (problem == NULL)
    return FALSE;
  evolution = nph_evolution_new (problem);
  scorer = nph_scorer_new (problem);
  breeder->evolution = evolution;
  breeder->scorer = scorer;
  breeder->random = (NphRandom){ STREAM + settings->seed };
  generations = WORK / nph_budget_work_per_evaluation (problem, tracker->cancel) / (2 * POPULATION);
  self->n_keys = problem->hits.size;
  self->n_genes = problem->resolved.genes;
  self->pairs = g_new0 (NphDescent, MAX_PAIRS);
  if (!breed (self, breeder, (guint32) CLAMP (generations, 2, MAX_GENERATIONS), tracker, error))
    return FALSE;
  self->correlation = correlate (&breeder->mutated);
  self->within = correlate_within (self, &breeder->mutated);
  self->crossed = correlate (&breeder->crossed);
  self->crossed_averages = correlate (&breeder->crossed_averages);
  self->sentence = describe (self);
  return TRUE;
}

void
nph_lineage_clear (NphLineage *self)
{
  g_clear_pointer (&self->pairs, g_free);
  g_clear_pointer (&self->sentence, g_free);
}
