#include "compare/nph-trials.h"

#include "compare/nph-budget.h"
#include "compare/nph-progress-tracker.h"
#include "compare/nph-variants.h"
#include "core/cost/nph-score.h"
#include "core/table/nph-build.h"
#include "formats/nph-csv-writer.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define N_SEEDS 30
#define WORK_PER_SEARCH (0.45 * NPH_WORK_SECOND)
/* With fewer evaluations the genetic algorithm has hardly bred, so keys are given up first. */
#define MIN_EVALUATIONS 512

/* Genes go on gaining, and a race that ended early would favour the climber's quick start. */
#define N_SEEDS_WITH_GENES 20
#define WORK_PER_SEARCH_WITH_GENES (0.8 * NPH_WORK_SECOND)
#define MIN_EVALUATIONS_WITH_GENES 12800

#define MIN_KEYS 100
/* A climber whose mutation changes nothing gives up after about this many steps in a row. */
#define MAX_IDLE_STEPS 5000

typedef struct
{
  NphProblem *whole;
  const NphKeySet *queries;
  const NphSettings *wanted;
  NphProgressTracker *tracker;
  guint32 n_keys;

  guint n_trials;
  NphTrial trials[N_SEEDS];
  gboolean shortened;
  double genetic_seconds[N_SEEDS];
  double climb_seconds[N_SEEDS];
  double direct_seconds[N_SEEDS];
  guint32 direct_genes; /* the most that a seed took */
  GError *direct_failure;
} Race;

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
  g_return_val_if_fail (self != NULL, FALSE);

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
      /* Evaluations and costs cannot be ranked together, so this is then the sign test. */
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

static void
describe_genome (GString *text, const NphSettings *given, const char *fill)
{
  if (nph_settings_build_directly (given))
    g_string_printf (
        text, _ ("Perfect has no search, so this race is of Many genes, at a fill of %s."), fill);
  else if (nph_settings_have_genes (given))
    g_string_printf (text, _ ("This race is with genes, at a fill of %s."), fill);
  else
    g_string_printf (text,
                     _ ("This race is with one k, at a fill of %s. Choose Many genes on the Tune "
                        "page to race with genes."),
                     fill);
}

static char *
write_notes (const NphTrials *self, const NphProblem *whole, const NphSettings *given)
{
  GString *text = g_string_new (NULL);
  guint64 fewest = G_MAXUINT64, most = 0;

  for (guint i = 0; i < self->n_trials; i++)
    {
      fewest = MIN (fewest, self->trials[i].evaluations);
      most = MAX (most, self->trials[i].evaluations);
    }
  describe_genome (text, given, NPH_REAL_TEXT (nph_problem_get_fill (whole), 2));
  g_string_append_printf (g_string_append_c (text, ' '),
                          _ ("From each seed, the others may make as many evaluations as the "
                             "genetic algorithm did: %s to %s."),
                          NPH_COUNT_TEXT (fewest), NPH_COUNT_TEXT (most));
  if (nph_settings_have_genes (&self->settings) && self->settings.max_probes > 0)
    g_string_append (g_string_append_c (text, ' '),
                     _ ("To meet the probe limit, the first generation may hold a table that was "
                        "built directly."));
  if (self->n_keys < whole->hits.size)
    g_string_append_printf (g_string_append_c (text, ' '),
                            _ ("To save time, it is on the first %s of the %s keys."),
                            NPH_COUNT_TEXT (self->n_keys), NPH_COUNT_TEXT (whole->hits.size));
  else if (self->shortened)
    g_string_append (g_string_append_c (text, ' '),
                     _ ("The searches were cut short to save time."));
  return g_string_free (text, FALSE);
}

static const char *
format_median_ms (char buffer[NPH_COUNT_SIZE], const double *seconds, guint count)
{
  double ms = 1000 * nph_quartiles (seconds, count).median;

  return nph_format_real (buffer, ms, ms >= 10 ? 0 : ms >= 1 ? 1 : 3);
}

#define MEDIAN_MS(race, field)                                                                     \
  format_median_ms ((char[NPH_COUNT_SIZE]){ 0 }, (race)->field, (race)->n_trials)

static char *
describe_direct (const Race *race)
{
  if (race->direct_failure != NULL)
    /* Translators: a sentence on why follows. */
    return g_strdup_printf (_ ("Building directly gave no table of this size. %s."),
                            race->direct_failure->message);
  return g_strdup_printf (_ ("Building directly needs no evaluations: it made a perfect table with "
                             "as many slots (genes: %s) in %s ms. "
                             "The genetic algorithm ran for %s ms and hill climbing for %s ms "
                             "(medians, on this machine)."),
                          NPH_COUNT_TEXT (race->direct_genes), MEDIAN_MS (race, direct_seconds),
                          MEDIAN_MS (race, genetic_seconds), MEDIAN_MS (race, climb_seconds));
}

/* Returns how many keys can be afforded, or 0 with @error, and cuts @settings down. */
static guint32
plan (NphProblem *whole,
      const NphKeySet *queries,
      NphSettings *settings,
      NphCancel *cancel,
      GError **error)
{
  gboolean genes = nph_settings_have_genes (settings);
  double work = genes ? WORK_PER_SEARCH_WITH_GENES : WORK_PER_SEARCH;
  double needed = MIN (genes ? MIN_EVALUATIONS_WITH_GENES : MIN_EVALUATIONS,
                       (double) settings->population * settings->generations);
  double evaluations = work / nph_budget_work_per_evaluation (whole, cancel);
  guint32 n_keys = whole->hits.size;

  while (evaluations < needed && n_keys > MIN_KEYS)
    {
      g_autoptr (NphProblem) part = NULL;

      n_keys = MAX ((guint32) (n_keys * evaluations / needed) / MIN_KEYS, 1) * MIN_KEYS;
      part = nph_budget_take_part (whole, queries, n_keys, settings, cancel, error);
      if (part == NULL)
        return 0;
      evaluations = work / nph_budget_work_per_evaluation (part, cancel);
    }
  *settings = nph_budget_limit (settings, MAX (evaluations, MIN (needed, MIN_EVALUATIONS)));
  return n_keys;
}

static NphProblem *
make_problem (const Race *race, const NphSettings *settings, GError **error)
{
  return nph_budget_take_part (race->whole, race->queries, race->n_keys, settings,
                               race->tracker->cancel, error);
}

/* A search by @method that ends only after @evaluations, or with a perfect table. */
static NphSnapshot *
run_rival (
    const Race *race, NphSettings settings, NphMethod method, guint64 evaluations, GError **error)
{
  NphCancel *cancel = race->tracker->cancel;
  g_autoptr (NphProblem) problem = NULL;
  g_autoptr (NphSearch) search = NULL;
  const NphSearchProgress *progress;
  guint64 idle_steps = 0;

  settings.method = method;
  problem = make_problem (race, &settings, error);
  if (problem == NULL)
    return NULL;
  search = nph_search_new (problem, NPH_SEARCH_PLAIN, cancel);
  progress = nph_search_get_progress (search);
  while (progress->evaluations < evaluations && idle_steps < MAX_IDLE_STEPS)
    {
      guint64 before = progress->evaluations;

      nph_search_set_end (search,
                          &(NphSearchEnd){ progress->generations + 1, evaluations, NPH_STOP_NONE });
      if (!nph_search_step (search))
        break;
      idle_steps =
          progress->evaluations > before ? 0 : idle_steps + settings.population - settings.elite;
    }
  return nph_search_snapshot (search, cancel, error);
}

static void
build_directly (Race *race, NphSettings settings)
{
  g_autoptr (NphProblem) problem = NULL;
  g_autoptr (NphSnapshot) built = NULL;

  /* Each refusal takes about a second. */
  if (race->direct_failure != NULL)
    return;
  settings.perfect = NPH_SWITCH_ON;
  problem = make_problem (race, &settings, &race->direct_failure);
  if (problem != NULL)
    built = nph_build_snapshot (problem, NULL, race->tracker->cancel, &race->direct_failure);
  if (built == NULL)
    return;
  race->direct_seconds[race->n_trials] = built->seconds;
  race->direct_genes =
      MAX (race->direct_genes, nph_genome_count_genes (built->best->table->genome));
}

static guint64
count_until_perfect (const NphSnapshot *snapshot)
{
  return snapshot->stopped == NPH_STOP_PERFECT ? snapshot->evaluations : 0;
}

static gboolean
run_seed (Race *race, const NphSettings *settings, GError **error)
{
  g_autoptr (NphProblem) problem = make_problem (race, settings, error);
  g_autoptr (NphSnapshot) genetic = NULL;
  g_autoptr (NphSnapshot) climb = NULL;
  g_autoptr (NphSnapshot) random = NULL;

  if (problem != NULL)
    genetic = nph_progress_tracker_search (race->tracker, problem, error);
  if (genetic != NULL)
    climb = run_rival (race, *settings, NPH_METHOD_CLIMB, genetic->evaluations, error);
  if (climb != NULL)
    random = run_rival (race, *settings, NPH_METHOD_RANDOM, genetic->evaluations, error);
  if (random == NULL)
    return FALSE;

  build_directly (race, *settings);
  race->genetic_seconds[race->n_trials] = genetic->seconds;
  race->climb_seconds[race->n_trials] = climb->seconds;
  race->shortened |= nph_budget_was_limited (genetic, race->wanted);
  race->trials[race->n_trials++] = (NphTrial){
    .seed = settings->seed,
    .evaluations = genetic->evaluations,
    .genetic = genetic->best->score.cost,
    .random = random->best->score.cost,
    .untuned = genetic->untuned.cost,
    .climb = climb->best->score.cost,
    .perfect_after = { [NPH_METHOD_GENETIC] = count_until_perfect (genetic),
                       [NPH_METHOD_RANDOM] = count_until_perfect (random),
                       [NPH_METHOD_CLIMB] = count_until_perfect (climb) },
  };
  return TRUE;
}

static gboolean
run_seeds (Race *race, NphSettings settings, GError **error)
{
  guint n_seeds = nph_settings_have_genes (&settings) ? N_SEEDS_WITH_GENES : N_SEEDS;

  for (guint i = 0; i < n_seeds; i++, settings.seed++)
    {
      g_autoptr (GError) failure = NULL;

      nph_progress_tracker_begin (race->tracker, (i + 1.0) / n_seeds,
                                  _ ("Racing from seed %u of %u"), i + 1, n_seeds);
      run_seed (race, &settings, &failure);
      if (nph_cancel_set_error (race->tracker->cancel, error))
        return FALSE;
      /* Skipping a later seed that cannot meet the probe limit favours no method. */
      if (failure != NULL && i == 0)
        {
          g_propagate_error (error, g_steal_pointer (&failure));
          return FALSE;
        }
    }
  return TRUE;
}

static void
race_clear (Race *race)
{
  g_clear_pointer (&race->whole, nph_problem_unref);
  g_clear_error (&race->direct_failure);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Race, race_clear)

NphTrials *
nph_trials_run (NphKeySet *keys,
                const NphKeySet *queries,
                const NphSettings *settings,
                NphCancel *cancel,
                const NphProgress *progress,
                GError **error)
{
  g_auto (NphProgressTracker) tracker = { cancel, progress };
  g_auto (Race) race = { .queries = queries, .wanted = settings, .tracker = &tracker };
  NphSettings used;
  NphTrials *self;

  g_return_val_if_fail (keys != NULL, NULL);
  g_return_val_if_fail (settings != NULL, NULL);

  used = nph_settings_have_genes (settings) ? nph_variant_many_genes (settings) : *settings;
  used.method = NPH_METHOD_GENETIC;
  nph_progress_tracker_begin (&tracker, 0, "%s", _ ("Hashing the keys"));
  race.whole = nph_problem_new (keys, queries, &used, cancel, error);
  race.n_keys = race.whole != NULL ? plan (race.whole, queries, &used, cancel, error) : 0;
  if (race.n_keys == 0 || !run_seeds (&race, used, error))
    return NULL;

  self = nph_trials_new (race.trials, race.n_trials);
  self->settings = used;
  self->n_keys = race.n_keys;
  self->shortened = race.shortened || race.n_keys < race.whole->hits.size;
  self->direct = describe_direct (&race);
  self->notes = write_notes (self, race.whole, settings);
  nph_progress_tracker_report (&tracker, 1);
  return self;
}

void
nph_trials_free (NphTrials *self)
{
  g_free (self->trials);
  g_free (self->sentence);
  g_free (self->evidence);
  g_free (self->direct);
  g_free (self->notes);
  g_free (self);
}

GBytes *
nph_trials_to_csv (const NphTrials *self)
{
  GString *csv = g_string_new ("seed,keys,evaluations,genetic,random,untuned,climb,"
                               "genetic_perfect_after,random_perfect_after,climb_perfect_after\n");

  g_return_val_if_fail (self != NULL, NULL);

  for (guint i = 0; i < self->n_trials; i++)
    {
      const NphTrial *trial = &self->trials[i];

      nph_csv_add_number (csv, trial->seed);
      nph_csv_add_number (csv, self->n_keys);
      nph_csv_add_number (csv, trial->evaluations);
      nph_csv_add_number (csv, trial->genetic);
      nph_csv_add_number (csv, trial->random);
      nph_csv_add_number (csv, trial->untuned);
      nph_csv_add_number (csv, trial->climb);
      for (NphMethod method = 0; method < NPH_N_RACERS; method++)
        nph_csv_add_number (
            csv, trial->perfect_after[method] > 0 ? (double) trial->perfect_after[method] : NAN);
      nph_csv_end_row (csv);
    }
  return g_string_free_to_bytes (csv);
}
