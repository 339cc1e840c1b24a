#include "compare/nph-budget.h"
#include "compare/nph-landscape.h"
#include "compare/nph-paper.h"
#include "compare/nph-sweep.h"
#include "compare/nph-trials.h"
#include "support/nph-fixtures.h"

#include <math.h>

typedef struct
{
  NphCancel cancel;
  double cancel_at; /* 0 for never */
  double fraction;
} Watcher;

static void
watch (double fraction, const char *what, gpointer data)
{
  Watcher *watcher = data;

  g_assert_cmpfloat (fraction, >=, watcher->fraction);
  g_assert_cmpfloat (fraction, <=, 1);
  g_assert_cmpstr (what, >, "");
  watcher->fraction = fraction;
  if (watcher->cancel_at > 0 && fraction >= watcher->cancel_at)
    nph_cancel_request (&watcher->cancel);
}

static NphSettings
short_search (void)
{
  NphSettings settings = nph_settings_default ();

  settings.population = 16;
  settings.generations = 6;
  settings.threads = 1;
  return settings;
}

static double
cost_of (NphProblem *problem, guint32 k)
{
  g_autoptr (NphTableStats) stats = nph_table_stats_new (problem, nph_genome_of_k (k), NULL, NULL);

  return stats->score.cost;
}

/* Takes @bytes. */
static char *
to_text (GBytes *bytes)
{
  char *text = g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));

  g_bytes_unref (bytes);
  return text;
}

/* Takes @bytes. */
static void
assert_csv (GBytes *bytes, guint n_rows)
{
  g_autofree char *csv = to_text (bytes);
  g_auto (GStrv) lines = g_strsplit (csv, "\n", -1);
  g_auto (GStrv) heading = g_strsplit (lines[0], ",", -1);
  g_auto (GStrv) first = g_regex_split_simple ("\"[^\"]*\"(*SKIP)(*FAIL)|,", lines[1], 0, 0);

  g_assert_cmpuint (g_strv_length (lines), ==, n_rows + 2);
  g_assert_cmpuint (g_strv_length (heading), ==, g_strv_length (first));
}

static void
test_sweep_fill (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (3000);
  g_autoptr (NphSweep) sweep = NULL;
  NphSettings settings = short_search ();
  Watcher watcher = { 0 };

  settings.misses = 3;
  settings.max_slots = 100; /* gives way to the fills */
  sweep = nph_sweep_run (keys, NULL, &settings, NPH_SWEEP_FILL, NULL,
                         &(NphProgress){ watch, &watcher }, NULL);
  g_assert_cmpfloat (watcher.fraction, ==, 1);
  g_assert_false (sweep->shortened);
  g_assert_cmpuint (sweep->n_points, ==, 10);
  for (const NphSweepPoint *point = sweep->points; point < sweep->points + 10; point++)
    {
      g_assert_cmpfloat_with_epsilon (point->fill, point->x, 0.01);
      g_assert_cmpfloat_with_epsilon (point->untuned.hit_avg / point->theory_hit, 1, 0.03);
      g_assert_cmpfloat_with_epsilon (point->untuned.miss_avg / point->theory_miss, 1, 0.03);
      g_assert_cmpfloat_with_epsilon (point->untuned.avg / point->theory_mix, 1, 0.03);
      g_assert_cmpfloat (point->tuned.cost, <, point->untuned.cost);
      g_assert_cmpfloat (point->fresh.hit_avg, ==, point->tuned.hit_avg);
      g_assert_cmpfloat (point->fresh.miss_avg, !=, point->tuned.miss_avg);
    }
  assert_csv (nph_sweep_to_csv (sweep), 10);
}

static void
test_sweep_keys (void)
{
  g_autoptr (NphKeySet) keys = keys_from_words (EXAMPLE_KEYS);
  g_autoptr (NphKeySet) queries = keys_from_words (EXAMPLE_SEARCHES);
  g_autoptr (NphKeySet) last = keys_from_words ("break");
  g_autoptr (NphSweep) sweep = NULL;
  g_autoptr (NphSweep) sparse = NULL;
  g_autofree char *csv = NULL;
  NphSettings settings = short_search ();

  settings.max_slots = 17;
  sweep = nph_sweep_run (keys, queries, &settings, NPH_SWEEP_KEYS, NULL, NULL, NULL);
  g_assert_cmpuint (sweep->n_points, ==, 8);
  g_assert_cmpuint (sweep->points[3].n_keys, ==, 4);
  g_assert_cmpuint (sweep->points[3].n_slots, ==, 11);
  g_assert_cmpuint (sweep->points[7].n_slots, ==, 17);
  /* Half the keys keep half the absent queries, so two searches in three are still hits. */
  g_assert_cmpfloat_with_epsilon (
      sweep->points[3].theory_mix,
      (2 * sweep->points[3].theory_hit + sweep->points[3].theory_miss) / 3, 1e-12);

  settings.placement = NPH_PLACEMENT_BRENT;
  sparse = nph_sweep_run (keys, last, &settings, NPH_SWEEP_KEYS, NULL, NULL, NULL);
  assert_contains (sparse->points[0].failure, "No query");
  g_assert_cmpfloat (sparse->points[7].tuned.avg, ==, 1);
  g_assert_false (sparse->has_theory);
  g_assert_true (isnan (sparse->points[7].theory_mix));
  assert_csv (nph_sweep_to_csv (sparse), 8);
  csv = to_text (nph_sweep_to_csv (sparse));
  assert_contains (csv, "No query is for a key up to number 1.");
}

#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
static void
test_sweep_probe_limit (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (300);
  g_autoptr (NphSweep) sweep = NULL;
  g_autofree char *csv = NULL;
  NphSettings settings = short_search ();

  settings.max_probes = 3;
  sweep = nph_sweep_run (keys, NULL, &settings, NPH_SWEEP_FILL, NULL, NULL, NULL);
  g_assert_cmpfloat (sweep->points[0].tuned.hit_worst, <=, 3);
  assert_contains (sweep->points[9].failure, "Not tried");
  g_assert_true (isnan (sweep->points[9].tuned.avg));
  csv = to_text (nph_sweep_to_csv (sweep));
  assert_contains (csv, "fits the keys to a probe limit of 3. A limit of");
  assert_contains (csv, "Not tried");
}
#endif

static void
test_effort (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (5000);
  NphSettings settings = nph_settings_default ();
  g_autoptr (NphProblem) good = make_problem (keys, NULL, &settings);
  g_autoptr (NphProblem) small = NULL;
  g_autoptr (NphProblem) poor = NULL;
  g_autoptr (NphSnapshot) snapshot = NULL;
  NphSettings limited = nph_budget_limit (&settings, 1e9);

  g_assert_true (nph_settings_same_result (&limited, &settings));
  limited = nph_budget_limit (&settings, 0);
  g_assert_true (nph_settings_validate (&limited, NPH_KEY_TEXT, NULL));
  limited = nph_budget_limit (&settings, 100);
  small = make_problem (keys, NULL, &limited);
  snapshot = nph_search_run (small, NPH_SEARCH_PLAIN, NULL, NULL);
  g_assert_cmpuint (snapshot->evaluations, <=, 100);
  g_assert_cmpuint (snapshot->n_generations, ==, 8);
  g_assert_true (nph_budget_was_limited (snapshot, &settings));

  settings.hash = NPH_HASH_SUM;
  poor = make_problem (keys, NULL, &settings);
  g_assert_cmpfloat (nph_budget_work_per_evaluation (poor, NULL), >,
                     2 * nph_budget_work_per_evaluation (good, NULL));
}

static void
test_trials (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (200);
  g_autoptr (NphTrials) trials = NULL;
  NphSettings settings = short_search ();
  Watcher watcher = { 0 };

  settings.seed = 7;
  settings.method = NPH_METHOD_RANDOM; /* all are run all the same */
  trials = nph_trials_run (keys, NULL, &settings, NULL, &(NphProgress){ watch, &watcher }, NULL);
  g_assert_cmpfloat (watcher.fraction, ==, 1);
  g_assert_cmpuint (trials->n_trials, ==, 30);
  g_assert_cmpuint (trials->genetic_wins, >, 0);
  g_assert_cmpuint (trials->random_wins, >, 0);
  g_assert_false (trials->shortened);

  settings.method = NPH_METHOD_GENETIC;
  for (guint i = 0; i < 3; i++, settings.seed++)
    {
      g_autoptr (NphProblem) problem = make_problem (keys, NULL, &settings);
      g_autoptr (NphSnapshot) genetic = nph_search_run (problem, NPH_SEARCH_PLAIN, NULL, NULL);
      NphRandom random = { settings.seed };
      double best = INFINITY;

      for (guint64 drawn = 0; drawn < genetic->evaluations; drawn++)
        best = fmin (best, cost_of (problem, nph_random_32 (&random)));
      g_assert_cmpuint (trials->trials[i].seed, ==, settings.seed);
      g_assert_cmpuint (trials->trials[i].evaluations, ==, genetic->evaluations);
      g_assert_cmpfloat (trials->trials[i].genetic, ==, genetic->best->score.cost);
      g_assert_cmpfloat (trials->trials[i].random, ==, best);
    }
  assert_csv (nph_trials_to_csv (trials), 30);
}

/* The climber of a search with rivals is written apart from the race's, and must agree with it. */
static void
test_trials_with_genes (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (100);
  g_autoptr (NphTrials) trials = NULL;
  NphSettings settings = nph_settings_default ();

  settings.threads = 1;
  settings.population = 16;
  settings.perfect = NPH_SWITCH_ON;
  settings.fill = NPH_PERFECT_FILL;
  trials = nph_trials_run (keys, NULL, &settings, NULL, NULL, NULL);
  assert_contains (trials->notes, "this race is of Many genes, at a fill of 0.47");
  assert_contains (trials->direct, "it made a perfect table");
  g_assert_cmpint (trials->verdict, ==, NPH_VERDICT_CLIMB);
  g_assert_cmpuint (trials->n_perfect[NPH_METHOD_RANDOM], ==, 0);

  settings = trials->settings;
  for (const NphTrial *trial = trials->trials; trial < trials->trials + 3; trial++, settings.seed++)
    {
      g_autoptr (NphProblem) problem = make_problem (keys, NULL, &settings);
      g_autoptr (NphSnapshot) run = nph_search_run (problem, NPH_SEARCH_BASELINES, NULL, NULL);

      g_assert_cmpuint (trial->perfect_after[NPH_METHOD_GENETIC], ==, run->evaluations);
      g_assert_cmpuint (trial->perfect_after[NPH_METHOD_CLIMB], ==, run->climb.evaluations);
      g_assert_cmpfloat (trial->random, ==, run->baseline.cost);
    }
  assert_csv (nph_trials_to_csv (trials), 20);
}

static void
test_trials_without_mutation (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (30);
  g_autoptr (NphTrials) trials = NULL;
  NphSettings settings = short_search ();

  settings.mutation = 0;
  trials = nph_trials_run (keys, NULL, &settings, NULL, NULL, NULL);
  /* The climber never leaves the best of the first generation. */
  for (guint i = 0; i < trials->n_trials; i++)
    g_assert_cmpfloat (trials->trials[i].climb, >=, trials->trials[i].genetic);
}

static void
test_sweep_genes (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (200);
  g_autoptr (NphSweep) searched = NULL;
  g_autoptr (NphSweep) built = NULL;
  NphSettings settings = short_search ();

  settings.genes = 100;
  searched = nph_sweep_run (keys, NULL, &settings, NPH_SWEEP_KEYS, NULL, NULL, NULL);
  settings.perfect = NPH_SWITCH_ON;
  built = nph_sweep_run (keys, NULL, &settings, NPH_SWEEP_FILL, NULL, NULL, NULL);
  for (guint i = 0; i < 10; i++)
    {
      g_assert_cmpuint (searched->points[i].n_genes, ==, searched->points[i].n_keys / 2);
      g_assert_cmpfloat (built->points[i].fresh.worst, ==, 1);
      g_assert_cmpfloat (built->points[i].untuned.worst, >, 1);
    }
  g_assert_false (built->shortened);
  assert_contains (built->notes, "built directly");
  assert_csv (nph_sweep_to_csv (built), 10);
}

static void
test_landscape (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (200);
  NphSettings settings = short_search ();
  g_autoptr (NphProblem) problem = make_problem (keys, NULL, &settings);
  g_autoptr (NphSnapshot) search = nph_search_run (problem, NPH_SEARCH_PLAIN, NULL, NULL);
  Watcher watcher = { 0 };
  g_autoptr (NphLandscape) landscape = nph_landscape_run (keys, NULL, &settings, NULL, NULL,
                                                          &(NphProgress){ watch, &watcher }, NULL);
  double flips = 0;

  g_assert_cmpfloat (watcher.fraction, ==, 1);
  g_assert_cmphex (landscape->best.k, ==, search->best->table->genome.k);
  g_assert_cmpuint (landscape->n_samples, ==, 5000);
  g_assert_cmpfloat (landscape->samples[landscape->n_as_good].cost, >, landscape->best.cost);
  g_assert_cmpfloat (landscape->samples[landscape->n_as_good - 1].cost, <=, landscape->best.cost);
  g_assert_cmpfloat (fabs (landscape->one_k.correlation), <, 0.15);
  g_assert_cmpfloat (landscape->genes.correlation, >, 0.7);
  g_assert_cmpuint (landscape->genes.n_genes, ==, 67);
  for (guint i = 0; i < 500; i++)
    {
      NphDescent pair = landscape->one_k.pairs[i];

      g_assert_cmpfloat (pair.parent.cost, ==, cost_of (problem, pair.parent.k));
      g_assert_cmpfloat (pair.child.cost, ==, cost_of (problem, pair.child.k));
      flips += __builtin_popcount (pair.parent.k ^ pair.child.k);
      g_assert_cmphex (pair.parent.k, !=, pair.child.k);
    }
  /* Each bit flips at the rate of mutation, and children with no flip are left out. */
  g_assert_cmpfloat_with_epsilon (flips / 500, 32 * 0.07 / (1 - pow (0.93, 32)), 0.2);
  assert_csv (nph_landscape_to_csv (landscape),
              1 + landscape->n_samples + landscape->one_k.n_pairs + landscape->genes.n_pairs);
}

static void
test_landscape_genes (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (100);
  NphSettings settings = short_search ();
  g_autoptr (NphProblem) problem = NULL;
  g_autoptr (NphSnapshot) built = NULL;
  g_autoptr (NphLandscape) landscape = NULL;

  settings.perfect = NPH_SWITCH_ON;
  problem = make_problem (keys, NULL, &settings);
  built = nph_search_run (problem, NPH_SEARCH_PLAIN, NULL, NULL);
  landscape =
      nph_landscape_run (keys, NULL, &settings, &built->best->table->genome, NULL, NULL, NULL);
  g_assert_cmpfloat (landscape->best.cost, ==, 1);
  g_assert_cmpuint (landscape->n_as_good, ==, 0);
  g_assert_cmpfloat (landscape->samples[0].cost, <, landscape->mean);
  g_assert_cmpuint (landscape->one_k.n_genes, ==, 0);
  g_assert_cmpfloat (landscape->genes.correlation, >, landscape->one_k.correlation + 0.3);
}

static void
test_landscape_probe_limit (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (100);
  g_autoptr (NphLandscape) landscape = NULL;
  g_autoptr (GError) error = NULL;
  NphSettings settings = short_search ();

  settings.max_probes = 3;
  landscape = nph_landscape_run (keys, NULL, &settings, NULL, NULL, NULL, NULL);
  g_assert_cmpuint (landscape->n_samples + landscape->n_infeasible, ==, 5000);
  g_assert_cmpuint (landscape->n_infeasible, >, 2500);
  g_assert_true (isfinite (landscape->mean));
  g_assert_true (isfinite (landscape->samples[landscape->n_samples - 1].cost));
  assert_contains (landscape->notes, "breaking the probe limit");

  settings.max_probes = 1;
  g_assert_null (nph_landscape_run (keys, NULL, &settings, &(NphGenome){ landscape->best.k }, NULL,
                                    NULL, &error));
  g_assert_error (error, NPH_ERROR, NPH_ERROR_IMPOSSIBLE);
}

static void
test_landscape_flat (void)
{
  g_autoptr (NphKeySet) keys = keys_from_words ("one");
  g_autoptr (NphLandscape) landscape = NULL;
  NphSettings settings = short_search ();

  settings.misses = 0;
  landscape = nph_landscape_run (keys, NULL, &settings, &(NphGenome){ 5 }, NULL, NULL, NULL);
  g_assert_cmphex (landscape->best.k, ==, 5);
  g_assert_true (isnan (landscape->one_k.correlation));
  assert_contains (landscape->sentence, "did not vary");
}

static void
test_cancel (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (200);
  NphSettings settings = short_search ();

  for (guint i = 0; i < 4; i++)
    {
      Watcher watcher = { .cancel_at = i < 3 ? 0.5 : 1e-5 };
      NphCancel *cancel = &watcher.cancel;
      g_autoptr (GError) error = NULL;

      if (i == 0)
        g_assert_null (nph_sweep_run (keys, NULL, &settings, NPH_SWEEP_FILL, cancel,
                                      &(NphProgress){ watch, &watcher }, &error));
      else if (i == 1)
        g_assert_null (nph_trials_run (keys, NULL, &settings, cancel,
                                       &(NphProgress){ watch, &watcher }, &error));
      else if (i == 2)
        g_assert_null (nph_landscape_run (keys, NULL, &settings, NULL, cancel,
                                          &(NphProgress){ watch, &watcher }, &error));
      else
        g_assert_null (
            nph_paper_run (NPH_PAPER_ALL, 1, cancel, &(NphProgress){ watch, &watcher }, &error));
      g_assert_error (error, NPH_ERROR, NPH_ERROR_CANCELLED);
      g_assert_cmpfloat (watcher.fraction, <, watcher.cancel_at + 0.1);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/experiments/effort", test_effort);
  g_test_add_func ("/experiments/sweep/fill", test_sweep_fill);
  g_test_add_func ("/experiments/sweep/keys", test_sweep_keys);
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
  g_test_add_func ("/experiments/sweep/probe-limit", test_sweep_probe_limit);
#endif
  g_test_add_func ("/experiments/trials", test_trials);
  g_test_add_func ("/experiments/trials-with-genes", test_trials_with_genes);
  g_test_add_func ("/experiments/trials-without-mutation", test_trials_without_mutation);
  g_test_add_func ("/experiments/sweep/genes", test_sweep_genes);
  g_test_add_func ("/experiments/landscape/genes", test_landscape_genes);
  g_test_add_func ("/experiments/landscape/lineage", test_landscape);
  g_test_add_func ("/experiments/landscape/probe-limit", test_landscape_probe_limit);
  g_test_add_func ("/experiments/landscape/flat", test_landscape_flat);
  g_test_add_func ("/experiments/cancel", test_cancel);
  return g_test_run ();
}
