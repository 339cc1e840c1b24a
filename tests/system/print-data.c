/* For test-locale.py: prints a line that shows the locale, and then the data that only the window
 * writes, each part after a form feed. A hash of each picture goes to stderr. With an argument,
 * numbers follow the locale; with more, it only prints what it reads in each of those. */
#include "core/nph-numbers.h"
#include "core/nph-translations.h"
#include "core/search/nph-search.h"
#include "learn/exercises/nph-exercise.h"
#include "plot/compare/nph-compare-charts.h"
#include "plot/learn/nph-generation-charts.h"
#include "plot/tune/nph-tune-charts.h"
#include "support/nph-fixtures.h"

#include <stdio.h>

static void
print_csv (GBytes *csv)
{
  printf ("\f%.*s", (int) g_bytes_get_size (csv), (const char *) g_bytes_get_data (csv, NULL));
  g_bytes_unref (csv);
}

static void
print_chart (NphChart *chart)
{
  g_autoptr (GBytes) picture = nph_chart_render (chart, NULL, NPH_IMAGE_PNG, NULL);

  fprintf (stderr, "%s: %u\n", nph_chart_get_title (chart), g_bytes_hash (picture));
  print_csv (nph_chart_to_csv (chart));
  nph_chart_unref (chart);
}

static void
print_search (NphKeySet *keys, const NphSettings *settings)
{
  g_autoptr (NphProblem) problem = make_problem (keys, NULL, settings);
  g_autoptr (NphSnapshot) run = nph_search_run (problem, NPH_SEARCH_BASELINES, NULL, NULL);

  print_chart (nph_cost_chart_new (run, 0, NULL));
  print_chart (nph_histogram_chart_new (run->best, run->median));
  print_chart (nph_runs_chart_new (&run, (const guint[]){ 1 }, 1));
}

static void
print_experiments (NphKeySet *keys, const NphSettings *settings)
{
  g_autoptr (NphSweep) sweep =
      nph_sweep_run (keys, NULL, settings, NPH_SWEEP_FILL, NULL, NULL, NULL);
  g_autoptr (NphTrials) trials = nph_trials_run (keys, NULL, settings, NULL, NULL, NULL);
  g_autoptr (NphLandscape) landscape =
      nph_landscape_run (keys, NULL, settings, NULL, NULL, NULL, NULL);
  g_autoptr (NphComparison) comparison =
      nph_comparison_run (keys, NULL, settings, NULL, NULL, NULL);

  print_csv (nph_sweep_to_csv (sweep));
  print_csv (nph_trials_to_csv (trials));
  print_csv (nph_landscape_to_csv (landscape));
  print_chart (nph_sweep_chart_new (sweep, NPH_SWEEP_VIEW_AVERAGE));
  print_chart (nph_sweep_chart_new (sweep, NPH_SWEEP_VIEW_WORST));
  print_chart (nph_trials_chart_new (trials));
  print_chart (nph_landscape_chart_new (landscape));
  print_chart (nph_lineage_chart_new (&landscape->one_k));
  print_chart (nph_lineage_chart_new (&landscape->genes));
  print_chart (nph_tradeoff_chart_new (comparison, NPH_TRADE_COMPARISONS));
}

/* The first keys have no query, and so no table. */
static void
print_failed_sweep (NphKeySet *keys, const NphSettings *settings)
{
  g_autoptr (NphKeySet) queries = keys_from_words ("pots");
  g_autoptr (NphSweep) sweep =
      nph_sweep_run (keys, queries, settings, NPH_SWEEP_KEYS, NULL, NULL, NULL);

  print_csv (nph_sweep_to_csv (sweep));
  print_chart (nph_sweep_chart_new (sweep, NPH_SWEEP_VIEW_WORST));
}

static void
print_paper_and_diversity (void)
{
  g_autoptr (NphPaper) paper = nph_paper_run (4, 1, NULL, NULL, NULL);
  g_autoptr (GArray) trend = g_array_new (FALSE, FALSE, sizeof (NphDiversity));

  g_array_append_vals (trend, &(NphDiversity){ 1, 1200, 15.5 }, 1);
  print_chart (nph_paper_chart_new (paper, 4));
  print_chart (nph_diversity_chart_new (trend, 0, 1));
}

static void
print_reading (const char *typed)
{
  for (gboolean whole = FALSE; whole <= TRUE; whole++)
    {
      double number;

      printf ("%s\n", !nph_number_read (typed, whole, &number) ? "refused"
                      : whole                                  ? NPH_COUNT_TEXT ((guint64) number)
                                                               : NPH_REAL_TEXT (number, 3));
    }
}

int
main (int argc, char **argv)
{
  g_autoptr (NphKeySet) keys = keys_from_words (EXAMPLE_KEYS " stop pots");
  NphSettings settings = nph_settings_default ();
  g_autofree char *figures = NULL;

  nph_translations_init ();
  if (argc > 1)
    nph_numbers_follow_locale ();
  for (int i = 2; i < argc; i++)
    print_reading (argv[i]);
  if (argc > 2)
    return 0;
  figures = nph_exercise_describe_k (1, &(NphScore){ .cost = 2.25, .avg = 1.5, .worst = 3 });
  printf ("%.1f|%s|%s", 0.5, nph_stop_describe (NPH_STOP_TIME), figures);
  settings.hash = NPH_HASH_SUM;
  settings.population = 6;
  settings.generations = 2;
  print_search (keys, &settings);
  print_experiments (keys, &settings);
  print_failed_sweep (keys, &settings);
  print_paper_and_diversity ();
  return 0;
}
