#include "compare/nph-trials.h"

#include "compare/nph-effort.h"
#include "compare/nph-statistics.h"
#include "formats/nph-csv-writer.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define N_SEEDS 30
#define WORK_PER_SEARCH (0.45 * NPH_WORK_SECOND)

/* With fewer evaluations the genetic algorithm has hardly bred, so keys are given up first. */
#define MIN_EVALUATIONS 512
#define MIN_KEYS 100

static char *
describe_verdict (const NphTrials *self)
{
  g_autofree char *p = self->p_value < 0.001
                           ? g_strdup ("p < 0.001")
                           : g_strconcat ("p = ", NPH_REAL_TEXT (self->p_value, 3), NULL);

  if (self->genetic_wins + self->random_wins == 0)
    return g_strdup_printf (_ ("No evidence of a difference: both methods reached the same cost "
                               "from every seed, %s on average."),
                            NPH_REAL_TEXT (self->genetic.mean, 3));

  return g_strdup_printf (
      self->verdict == NPH_VERDICT_GENETIC
          /* Translators: three counts of seeds, two costs, a percentage, and "p = 0.012". */
          ? _ ("The genetic algorithm does better here: it won %u and lost %u of %u seeds, with a "
               "mean cost of %s against random search’s %s, a gap of %s%% (%s).")
          : self->verdict == NPH_VERDICT_RANDOM
                ? _ ("Random search does better here: the genetic algorithm won %u and lost %u of "
                     "%u seeds, with a mean cost of %s against random search’s %s, a gap of %s%% "
                     "(%s).")
                : _ ("No evidence of a difference: the genetic algorithm won %u and lost %u of %u "
                     "seeds, with a mean cost of %s against random search’s %s, a gap of %s%% "
                     "(%s)."),
      self->genetic_wins, self->random_wins, self->n_trials, NPH_REAL_TEXT (self->genetic.mean, 3),
      NPH_REAL_TEXT (self->random.mean, 3), NPH_REAL_TEXT (100 * fabs (self->gain), 2), p);
}

NphTrials *
nph_trials_new (const NphTrial *trials, guint n_trials)
{
  NphTrials *self = g_new0 (NphTrials, 1);
  g_autofree double *genetic = g_new (double, n_trials);
  g_autofree double *random = g_new (double, n_trials);
  g_autofree double *untuned = g_new (double, n_trials);
  g_autofree double *saved = g_new (double, n_trials);
  NphSignedRank test;

  self->n_trials = n_trials;
  self->trials = g_memdup2 (trials, n_trials * sizeof *trials);
  for (guint i = 0; i < n_trials; i++)
    {
      genetic[i] = trials[i].genetic;
      random[i] = trials[i].random;
      untuned[i] = trials[i].untuned;
      saved[i] = random[i] - genetic[i];
      self->genetic_wins += saved[i] > NPH_TIE;
      self->random_wins += saved[i] < -NPH_TIE;
    }
  self->genetic = nph_quartiles (genetic, n_trials);
  self->random = nph_quartiles (random, n_trials);
  self->untuned = nph_quartiles (untuned, n_trials);
  self->gain = nph_score_gain (self->random.mean, self->genetic.mean);

  test = nph_signed_rank_test (saved, n_trials);
  self->p_value = test.p_value;
  if (test.p_value < NPH_SIGNIFICANCE)
    self->verdict =
        test.positive_ranks > test.negative_ranks ? NPH_VERDICT_GENETIC : NPH_VERDICT_RANDOM;
  self->sentence = describe_verdict (self);
  return self;
}

static char *
describe_effort (const NphTrials *self, guint32 n_all_keys)
{
  guint64 fewest = G_MAXUINT64, most = 0;

  for (guint i = 0; i < self->n_trials; i++)
    {
      fewest = MIN (fewest, self->trials[i].evaluations);
      most = MAX (most, self->trials[i].evaluations);
    }
  if (self->n_keys < n_all_keys)
    return g_strdup_printf (_ ("Both methods had the same number of evaluations from each seed: %s "
                               "to %s, on the first %s of the %s keys to save time."),
                            NPH_COUNT_TEXT (fewest), NPH_COUNT_TEXT (most),
                            NPH_COUNT_TEXT (self->n_keys), NPH_COUNT_TEXT (n_all_keys));
  return g_strdup_printf (
      self->shortened
          ? _ ("Both methods had the same number of evaluations from each seed: %s to %s, cut "
               "short to save time.")
          : _ ("Both methods had the same number of evaluations from each seed: %s to %s."),
      NPH_COUNT_TEXT (fewest), NPH_COUNT_TEXT (most));
}

/* Returns how many keys can be afforded, or 0 with @error, and cuts @settings down. */
static guint32
plan (NphProblem *whole,
      const NphKeySet *queries,
      NphSettings *settings,
      NphCancel *cancel,
      GError **error)
{
  double needed = MIN (MIN_EVALUATIONS, (double) settings->population * settings->generations);
  double evaluations = WORK_PER_SEARCH / nph_effort_of_evaluation (whole, cancel);
  guint32 n_keys = whole->hits.size;

  while (evaluations < needed && n_keys > MIN_KEYS)
    {
      g_autoptr (NphProblem) part = NULL;

      n_keys = MAX ((guint32) (n_keys * evaluations / needed) / MIN_KEYS, 1) * MIN_KEYS;
      part = nph_effort_take_part (whole, queries, n_keys, settings, cancel, error);
      if (part == NULL)
        return 0;
      evaluations = WORK_PER_SEARCH / nph_effort_of_evaluation (part, cancel);
    }
  *settings = nph_effort_limit (settings, MAX (evaluations, needed));
  return n_keys;
}

NphTrials *
nph_trials_run (NphKeySet *keys,
                const NphKeySet *queries,
                const NphSettings *settings,
                NphCancel *cancel,
                NphExperimentFunc progress,
                gpointer user_data,
                GError **error)
{
  g_auto (NphStage) stage = { cancel, progress, user_data };
  g_autoptr (NphProblem) whole = NULL;
  NphSettings used = *settings;
  NphTrial trials[N_SEEDS];
  guint n_trials = 0;
  gboolean shortened = FALSE;
  guint32 n_keys;
  NphTrials *self;

  used.method = NPH_METHOD_GENETIC;
  nph_stage_begin (&stage, 0, "%s", _ ("Hashing the keys"));
  whole = nph_problem_new (keys, queries, &used, cancel, error);
  n_keys = whole != NULL ? plan (whole, queries, &used, cancel, error) : 0;
  if (n_keys == 0)
    return NULL;

  for (guint i = 0; i < N_SEEDS; i++)
    {
      g_autoptr (NphProblem) problem = NULL;
      g_autoptr (NphSnapshot) snapshot = NULL;
      g_autoptr (GError) failure = NULL;
      NphSettings seeded = used;

      nph_stage_begin (&stage, (i + 1.0) / N_SEEDS, _ ("Running both methods from seed %u of %u"),
                       i + 1, N_SEEDS);
      seeded.seed += i;
      problem = nph_effort_take_part (whole, queries, n_keys, &seeded, cancel, &failure);
      /* The baseline gets exactly as many evaluations as each generation took. */
      if (problem != NULL)
        snapshot = nph_stage_search (&stage, problem, NPH_SEARCH_BASELINES, &failure);
      if (nph_cancel_set_error (cancel, error))
        return NULL;
      if (snapshot == NULL && i == 0)
        {
          g_propagate_error (error, g_steal_pointer (&failure));
          return NULL;
        }
      /* A seed that finds no k within the probe limit starts neither method, so favours neither. */
      if (snapshot == NULL)
        continue;
      trials[n_trials++] =
          (NphTrial){ seeded.seed, snapshot->evaluations, snapshot->best->score.cost,
                      snapshot->baseline.cost, snapshot->untuned.cost };
      shortened |= nph_effort_was_limited (snapshot, settings);
    }

  self = nph_trials_new (trials, n_trials);
  self->settings = used;
  self->n_keys = n_keys;
  self->shortened = shortened || n_keys < whole->hits.size;
  self->effort = describe_effort (self, whole->hits.size);
  nph_stage_report (&stage, 1);
  return self;
}

NphTrials *
nph_trials_ref (NphTrials *self)
{
  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_trials_unref (NphTrials *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  g_free (self->trials);
  g_free (self->sentence);
  g_free (self->effort);
  g_free (self);
}

char *
nph_trials_to_csv (const NphTrials *self)
{
  GString *csv = g_string_new ("seed,keys,evaluations,genetic,random,untuned\n");

  for (guint i = 0; i < self->n_trials; i++)
    {
      const NphTrial *trial = &self->trials[i];

      nph_csv_add_number (csv, trial->seed);
      nph_csv_add_number (csv, self->n_keys);
      nph_csv_add_number (csv, trial->evaluations);
      nph_csv_add_number (csv, trial->genetic);
      nph_csv_add_number (csv, trial->random);
      nph_csv_add_number (csv, trial->untuned);
      nph_csv_end_row (csv);
    }
  return g_string_free (csv, FALSE);
}
