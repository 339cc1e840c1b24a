/* Who won a race, and on what evidence. */
#include "compare/nph-trials.h"

#include "core/cost/nph-score.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* One method against another, over all the seeds. */
typedef struct
{
  guint wins;
  guint losses;
  double p_value;
  gboolean ahead; /* by more than luck explains */
} Duel;

static double
get_cost (const NphTrial *self, NphMethod method)
{
  if (method == NPH_METHOD_GENETIC)
    return self->genetic;
  return method == NPH_METHOD_CLIMB ? self->climb : self->random;
}

gboolean
nph_trials_any_perfect (const NphTrials *self)
{
  return self->n_perfect[NPH_METHOD_GENETIC] + self->n_perfect[NPH_METHOD_CLIMB] +
             self->n_perfect[NPH_METHOD_RANDOM] >
         0;
}

/* Positive where @one did better than @other. */
static double
get_lead (const NphTrial *trial, NphMethod one, NphMethod other)
{
  if (trial->perfect_after[one] > 0 && trial->perfect_after[other] > 0)
    return (double) trial->perfect_after[other] - (double) trial->perfect_after[one];
  return get_cost (trial, other) - get_cost (trial, one);
}

static Duel
hold_duel (const NphTrials *self, NphMethod one, NphMethod other)
{
  g_autofree double *leads = g_new (double, self->n_trials);
  Duel duel = { 0 };
  NphSignedRank test;

  for (guint i = 0; i < self->n_trials; i++)
    {
      double lead = get_lead (&self->trials[i], one, other);

      duel.wins += lead > NPH_TIE;
      duel.losses += lead < -NPH_TIE;
      /* Evaluations and costs cannot be ranked together. With equal sizes, this is the sign test.
       */
      leads[i] = nph_trials_any_perfect (self) ? (lead > NPH_TIE) - (lead < -NPH_TIE) : lead;
    }
  test = nph_signed_rank_test (leads, self->n_trials);
  duel.p_value = test.p_value;
  duel.ahead = test.p_value < NPH_SIGNIFICANCE && test.positive_ranks > test.negative_ranks;
  return duel;
}

static gboolean
beats (const NphTrials *self, NphMethod one, NphMethod other)
{
  return hold_duel (self, one, other).ahead;
}

static NphVerdict
find_winner (const NphTrials *self)
{
  const NphVerdict verdicts[NPH_N_RACERS] = { [NPH_METHOD_GENETIC] = NPH_VERDICT_GENETIC,
                                              [NPH_METHOD_RANDOM] = NPH_VERDICT_RANDOM,
                                              [NPH_METHOD_CLIMB] = NPH_VERDICT_CLIMB };

  for (NphMethod method = 0; method < NPH_N_RACERS; method++)
    if (beats (self, method, (method + 1) % NPH_N_RACERS) &&
        beats (self, method, (method + 2) % NPH_N_RACERS))
      return verdicts[method];
  return NPH_VERDICT_NO_EVIDENCE;
}

static const char *
name_winner (const NphTrials *self)
{
  Duel climb = hold_duel (self, NPH_METHOD_GENETIC, NPH_METHOD_CLIMB);

  if (self->verdict == NPH_VERDICT_GENETIC)
    return _ ("The genetic algorithm wins here.");
  if (self->verdict == NPH_VERDICT_CLIMB)
    return _ ("Hill climbing wins here.");
  if (self->verdict == NPH_VERDICT_RANDOM)
    return _ ("Random search wins here.");
  if (self->genetic_wins + self->random_wins + climb.wins + climb.losses == 0)
    return _ ("No winner: all three methods tied from every seed.");
  if (beats (self, NPH_METHOD_GENETIC, NPH_METHOD_RANDOM) &&
      beats (self, NPH_METHOD_CLIMB, NPH_METHOD_RANDOM))
    return _ ("The genetic algorithm and hill climbing both beat random search, with no evidence "
              "of a difference between them.");
  return _ ("No evidence of a winner: no method beats both others by more than luck explains.");
}

/* The median of the evaluations after which @method was perfect, where it was. */
static double
find_median_end (const NphTrials *self, NphMethod method)
{
  g_autofree double *ends = g_new (double, self->n_trials);
  guint count = 0;

  for (guint i = 0; i < self->n_trials; i++)
    if (self->trials[i].perfect_after[method] > 0)
      ends[count++] = (double) self->trials[i].perfect_after[method];
  return nph_quartiles (ends, count).median;
}

static void
add_finish (GString *text, const NphTrials *self, NphMethod method)
{
  if (self->n_perfect[method] == 0)
    return;
  g_string_append_printf (g_string_append_c (text, ' '),
                          method == NPH_METHOD_GENETIC
                              /* Translators: two counts of seeds, and one of evaluations. */
                              ? _ ("The genetic algorithm was perfect from %u of %u seeds, after a "
                                   "median of %s evaluations.")
                              : method == NPH_METHOD_CLIMB
                                    ? _ ("Hill climbing was perfect from %u of %u seeds, after a "
                                         "median of %s evaluations.")
                                    : _ ("Random search was perfect from %u of %u seeds, after a "
                                         "median of %s evaluations."),
                          self->n_perfect[method], self->n_trials,
                          NPH_COUNT_TEXT (llround (find_median_end (self, method))));
}

static char *
describe_verdict (const NphTrials *self)
{
  GString *text = g_string_append_c (g_string_new (name_winner (self)), ' ');

  g_string_append_printf (text,
                          _ ("The mean cost is %s for the genetic algorithm, %s for hill climbing "
                             "and %s for random search."),
                          NPH_REAL_TEXT (self->genetic.mean, 3),
                          NPH_REAL_TEXT (self->climb.mean, 3),
                          NPH_REAL_TEXT (self->random.mean, 3));
  add_finish (text, self, NPH_METHOD_GENETIC);
  add_finish (text, self, NPH_METHOD_CLIMB);
  add_finish (text, self, NPH_METHOD_RANDOM);
  return g_string_free (text, FALSE);
}

static void
add_duel (GString *lines, const NphTrials *self, const char *pair, NphMethod one, NphMethod other)
{
  Duel duel = hold_duel (self, one, other);
  g_autofree char *p = duel.p_value < 0.001
                           ? g_strdup ("p < 0.001")
                           : g_strconcat ("p = ", NPH_REAL_TEXT (duel.p_value, 3), NULL);

  if (lines->len > 0)
    g_string_append_c (lines, '\n');
  /* Translators: a pair of methods, three counts of seeds, and "p = 0.012". */
  g_string_append_printf (lines, _ ("%s: won %u and lost %u of %u seeds (%s)."), pair, duel.wins,
                          duel.losses, self->n_trials, p);
}

static char *
describe_evidence (const NphTrials *self)
{
  GString *lines = g_string_new (NULL);

  add_duel (lines, self, _ ("The genetic algorithm against hill climbing"), NPH_METHOD_GENETIC,
            NPH_METHOD_CLIMB);
  add_duel (lines, self, _ ("The genetic algorithm against random search"), NPH_METHOD_GENETIC,
            NPH_METHOD_RANDOM);
  add_duel (lines, self, _ ("Hill climbing against random search"), NPH_METHOD_CLIMB,
            NPH_METHOD_RANDOM);
  if (nph_trials_any_perfect (self))
    g_string_append (g_string_append_c (lines, '\n'),
                     _ ("The lower cost wins a seed; of two perfect tables, the one that took "
                        "fewer evaluations."));
  return g_string_free (lines, FALSE);
}

static NphQuartiles
find_spread (const NphTrials *self, glong field)
{
  g_autofree double *values = g_new (double, self->n_trials);

  for (guint i = 0; i < self->n_trials; i++)
    values[i] = G_STRUCT_MEMBER (double, &self->trials[i], field);
  return nph_quartiles (values, self->n_trials);
}

NphTrials *
nph_trials_new (const NphTrial *trials, guint n_trials)
{
  NphTrials *self = g_new0 (NphTrials, 1);
  Duel luck;

  self->n_trials = n_trials;
  self->trials = g_memdup2 (trials, n_trials * sizeof *trials);
  self->genetic = find_spread (self, G_STRUCT_OFFSET (NphTrial, genetic));
  self->climb = find_spread (self, G_STRUCT_OFFSET (NphTrial, climb));
  self->random = find_spread (self, G_STRUCT_OFFSET (NphTrial, random));
  self->untuned = find_spread (self, G_STRUCT_OFFSET (NphTrial, untuned));
  for (guint i = 0; i < n_trials; i++)
    for (NphMethod method = 0; method < NPH_N_RACERS; method++)
      self->n_perfect[method] += trials[i].perfect_after[method] > 0;

  luck = hold_duel (self, NPH_METHOD_GENETIC, NPH_METHOD_RANDOM);
  self->genetic_wins = luck.wins;
  self->random_wins = luck.losses;
  self->p_value = luck.p_value;
  self->gain = nph_score_gain (self->random.mean, self->genetic.mean);

  self->verdict = find_winner (self);
  self->sentence = describe_verdict (self);
  self->evidence = describe_evidence (self);
  return self;
}
