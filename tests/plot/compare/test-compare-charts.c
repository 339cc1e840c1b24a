#include "plot/compare/nph-compare-charts.h"
#include "plot/fixture.h"
#include "plot/reports/nph-reports.h"

#include <math.h>

/* Takes @chart. It must draw, and have @n_items, and @row in its CSV and @words in its summary. */
static void
assert_chart (NphChart *chart, NphItem n_items, const char *row, const char *words)
{
  NphChartFrame frame = light_frame (480, 300);
  g_autofree char *csv = chart_csv (chart);
  g_autofree char *summary = nph_chart_summarise (chart);
  NphRect rect;

  cairo_surface_destroy (draw_chart (chart, &frame));
  g_assert_cmpint (nph_chart_count_items (chart), ==, n_items);
  for (NphItem i = 0; i < n_items; i += 1 + n_items / 10)
    g_assert_true (nph_chart_locate (chart, &frame, i, &rect));
  assert_contains (csv, row);
  assert_contains (summary, words);
  nph_chart_unref (chart);
}

/* Takes @pdf. */
static void
assert_pdf (GBytes *pdf)
{
  g_assert_nonnull (pdf);
  g_assert_cmpmem (g_bytes_get_data (pdf, NULL), 5, "%PDF-", 5);
  g_bytes_unref (pdf);
}

static NphSettings
quick_settings (void)
{
  NphSettings settings = nph_settings_default ();

  settings.generations = 2;
  settings.population = 8;
  return settings;
}

static NphComparison *
compare (guint n_keys)
{
  g_autoptr (NphKeySet) keys = numbered_keys (n_keys);
  NphSettings settings = quick_settings ();

  return nph_comparison_run (keys, NULL, &settings, NULL, NULL, NULL);
}

static NphItem
count_measured (const NphComparison *comparison)
{
  NphItem count = 0;

  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    count += comparison->rows[i].failure == NULL;
  for (guint i = 0; i < NPH_N_CURVES; i++)
    for (guint j = 0; j < comparison->curves[i].n_points; j++)
      count += comparison->curves[i].points[j].failure == NULL;
  return count;
}

static void
assert_picks (const NphComparison *comparison)
{
  g_autoptr (NphChart) chart = nph_tradeoff_chart_new (comparison, NPH_TRADE_COMPARISONS);
  NphChartFrame frame = light_frame (900, 540);
  NphItem item = 0;
  NphPick pick;

  for (const NphCurve *curve = comparison->curves; curve < comparison->curves + NPH_N_CURVES;
       curve++)
    for (guint i = 0; i <= curve->n_points; i++)
      {
        pick = nph_chart_pick (chart, &frame, item++);
        g_assert_true (nph_tradeoff_chart_get_picked (comparison, &pick) ==
                       (i < curve->n_points ? &curve->points[i]
                                            : nph_comparison_find (comparison, curve->name)));
      }
  pick = nph_chart_pick (chart, &frame, item++);
  g_assert_cmpstr (nph_tradeoff_chart_get_picked (comparison, &pick)->name, ==,
                   "near-perfect-genes");
  pick = nph_chart_pick (chart, &frame, item);
  g_assert_null (nph_tradeoff_chart_get_picked (comparison, &pick));
  assert_hit (chart, &frame, 0);
}

static void
test_tradeoff (void)
{
  g_autoptr (NphComparison) comparison = compare (200);
  NphMeasure *failed = (NphMeasure *) nph_comparison_find (comparison, "chm");
  NphItem n_items = count_measured (comparison);

  assert_picks (comparison);
  /* A miss examines all 200 keys in turn. */
  assert_chart (nph_tradeoff_chart_new (comparison, NPH_TRADE_WORST), n_items, ",200,",
                "Worst comparisons: 1.");

  *failed = (NphMeasure){ failed->name,
                          failed->label,
                          failed->english_label,
                          failed->help,
                          failed->family,
                          .failure = g_strdup ("Kaputt."),
                          .english_failure = g_strdup ("It broke."),
                          .score = nph_score_none (),
                          .fresh = nph_score_none (),
                          .build_seconds = NAN,
                          .lookup_ns = NAN };
  comparison->rows[0].sampled = TRUE;
  assert_chart (nph_tradeoff_chart_new (comparison, NPH_TRADE_TIME), n_items - 1,
                "\nCHM,,,It broke.\n", "CHM is not shown. Kaputt.");
  assert_chart (nph_tradeoff_chart_new (comparison, NPH_TRADE_COMPARISONS), n_items - 1,
                "Measured on a sample", "best trade-offs");
  assert_pdf (nph_comparison_report_render (comparison, "<a>\n\xff", NPH_IMAGE_PDF, NULL));
}

static void
test_one_key (void)
{
  g_autoptr (NphComparison) comparison = compare (1);
  g_autoptr (NphKeySet) keys = numbered_keys (1);
  NphSettings settings = quick_settings ();
  g_autoptr (NphSweep) sweep =
      nph_sweep_run (keys, NULL, &settings, NPH_SWEEP_KEYS, NULL, NULL, NULL);

  assert_chart (nph_tradeoff_chart_new (comparison, NPH_TRADE_COMPARISONS),
                count_measured (comparison), "\nLinear search,", "best trade-offs");
  assert_chart (nph_sweep_chart_new (sweep, NPH_SWEEP_VIEW_AVERAGE), 7, "\nHits,1,1,",
                "Hits: from 1.000 to 1.000");
}

static void
test_sweep (void)
{
  const NphScore tuned = { 5, 1.5, 8, 1.25, 4, 1.75, 8 }, other = { 6, 1.7, 11, 1.4, 5, 2.125, 11 };
  const NphScore none = nph_score_none ();
  char failure[] = "Zu voll.", english[] = "Too full.";
  NphSweepPoint points[] = {
    { 0.5, 10, 23, 0.5, NULL, .tuned = tuned, .untuned = other, .fresh = other, .theory_hit = 1.386,
      .theory_miss = 2, .theory_mix = 1.693 },
    { 0.9, .failure = failure, .english_failure = english, .tuned = none, .untuned = none,
      .fresh = none, .theory_hit = NAN, .theory_miss = NAN, .theory_mix = NAN },
  };
  NphSweep sweep = { .has_theory = TRUE, .n_points = 2, .points = points };

  assert_chart (nph_sweep_chart_new (&sweep, NPH_SWEEP_VIEW_AVERAGE), 7,
                "\nMisses in theory,0.5,2,", "Fresh misses: from 2.125");
  assert_chart (nph_sweep_chart_new (&sweep, NPH_SWEEP_VIEW_WORST), 3, "\nTuned,0.9,,Too full.\n",
                "Untuned: from 11.0");
  sweep.has_theory = FALSE;
  assert_chart (nph_sweep_chart_new (&sweep, NPH_SWEEP_VIEW_AVERAGE), 4, "\nHits,0.5,1.25,",
                "All searches: from 1.500");
}

static void
test_runs (void)
{
  g_autoptr (NphSnapshot) run = short_search (numbered_keys (50), NULL, nph_settings_default ());
  g_autoptr (NphSnapshot) given = nph_snapshot_new_for_stats (run->best);
  g_autoptr (NphHistory) history = nph_history_new ();
  NphSnapshot long_run = { .best = run->best, .n_generations = 100000, .history = history };
  NphSnapshot *runs[] = { given, run, run, run, run, run, run, run };
  const guint numbers[] = { 3, 4, 5, 6, 7, 8, 9, 12 };
  NphChartFrame frame = light_frame (480, 300);
  g_autoptr (NphChart) chart = nph_runs_chart_new (runs, numbers, 8);
  g_autofree char *csv = NULL;

  g_assert_cmpuint (nph_chart_pick (chart, &frame, 0).index, ==, 7);
  g_assert_cmpuint (nph_chart_pick (chart, &frame, 21).index, ==, 0);
  assert_chart (g_steal_pointer (&chart), 7 * 3 + 1, "\nRun 3,1,", "Run 12. Best cost: ");
  assert_chart (nph_runs_chart_new (NULL, NULL, 0), 0, "series,generation,best", "No search");

  for (guint32 i = 1; i <= long_run.n_generations; i++)
    nph_history_append (history, &(NphGeneration){ .best = i == 1 ? NAN : 300000.0 - i });
  runs[0] = &long_run;
  chart = nph_runs_chart_new (runs, numbers, 1);
  csv = chart_csv (chart);
  g_assert_cmpint (nph_chart_count_items (chart), <, 300);
  assert_contains (csv, "\nRun 3,1,,\nRun 3,2,299998,");
  assert_contains (csv, "\nRun 3,100000,200000,");
}

static void
test_runs_with_genes (void)
{
  g_autoptr (NphKeySet) keys = numbered_keys (200);
  NphSettings settings = quick_settings ();
  g_autoptr (NphProblem) problem = NULL;
  g_autoptr (NphSnapshot) run = NULL;

  settings.genes = NPH_AUTO_WHOLE;
  problem = make_problem (keys, NULL, &settings);
  run = nph_search_run (problem, NPH_SEARCH_BASELINES, NULL, NULL);
  /* Three methods, over two generations. */
  assert_chart (nph_runs_chart_new (&run, (const guint[]){ 4 }, 1), 6,
                "\nHill climbing beside run 4,2,", "Run 4. Best cost");
}

static void
test_trials (void)
{
  char sentence[] = "No evidence.";
  NphTrial seeds[] = { { 5, 100, 4, 4.5, 6, 1, { [NPH_METHOD_CLIMB] = 70 } },
                       { 6, 100, 5, 4.25, 7, 3 } };
  NphTrials trials = { .n_trials = 2,
                       .trials = seeds,
                       .genetic = { 4, 4.25, 4.5, 4.75, 5 },
                       .sentence = sentence,
                       .n_perfect = { [NPH_METHOD_CLIMB] = 1 } };

  assert_chart (nph_trials_chart_new (&trials), 8, "\nRandom search,6,4.25,",
                "No evidence.\nGenetic algorithm: median 4.5000, from 4.0000 to 5.0000.");
  assert_chart (nph_finishes_chart_new (&trials), 1, "\nHill climbing,5,70,",
                "Hill climbing, 1 of 2");
}

static void
test_landscape (void)
{
  char sentence[] = "Unrelated.";
  NphIndividual samples[] = { { .cost = 10 }, { .cost = 10.5 }, { .cost = 11 }, { .cost = 70 } };
  NphDescent pairs[] = { { samples[0], samples[2] }, { samples[3], samples[1] } };
  NphLandscape landscape = {
    .n_samples = 4, .samples = samples, .mean = 25.375, .best = { .cost = 10 }, .n_as_good = 1
  };
  NphLineage lineage = { .n_pairs = 2, .pairs = pairs, .correlation = -1, .sentence = sentence };

  /* Two rules, and three bins of width 1. */
  assert_chart (nph_landscape_chart_new (&landscape), 5,
                ",10.5,2,Costs from 10.0000 to under 11.0000\n", "as good: 1 of 4");
  assert_chart (nph_lineage_chart_new (&lineage), 2, "\nParent and child,70,10.5,", "Unrelated.");
  landscape.n_samples = 1;
  assert_chart (nph_landscape_chart_new (&landscape), 3, "found,10,,", "from 10.0000 to 10.0000");
  landscape.n_samples = lineage.n_pairs = 0;
  lineage.correlation = landscape.mean = NAN;
  assert_chart (nph_landscape_chart_new (&landscape), 0, "series,cost,count", "No random k");
  assert_chart (nph_lineage_chart_new (&lineage), 0, "parent_cost,child_cost", "Unrelated.");
}

static void
test_paper (void)
{
  char translated[] = "Unsere", ours[] = "Ours", theory[] = "Theory";
  NphPaperPoint measured[] = { { 0.1, 1.08, 1.07, NAN }, { 0.5, 1.73, 2.5, NAN } };
  NphPaperPoint computed[] = { { 0.5, NAN, 2, 2 } };
  NphPaperSeries series[] = { { 1, "average", translated, FALSE, 2, measured, ours },
                              { 1, "theory", theory, TRUE, 1, computed, theory },
                              { 2, "perfect", translated, FALSE, 1, measured, ours } };
  NphPaperRow row = { 0.5, 2, 1.73 };
  NphPaper paper = {
    .figure = NPH_PAPER_ALL, .n_series = 3, .series = series, .n_rows = 1, .rows = &row
  };

  assert_chart (nph_paper_chart_new (&paper, 1), 5,
                "\nOurs,0.1,1.07,In the paper: 1.08\nOurs,0.5,2.5,In the paper: 1.73 | Outside",
                "1 of 2");
  assert_chart (nph_paper_chart_new (&paper, 2), 2, "\n\"Ours, as published\",0.1,1.08,", "1 of 1");
  assert_pdf (nph_paper_report_render (&paper, NPH_IMAGE_PDF, NULL));
  paper.figure = 2;
  paper.n_rows = 0;
  assert_pdf (nph_paper_report_render (&paper, NPH_IMAGE_PDF, NULL));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/compare-charts/tradeoff", test_tradeoff);
  g_test_add_func ("/compare-charts/one-key", test_one_key);
  g_test_add_func ("/compare-charts/sweep", test_sweep);
  g_test_add_func ("/compare-charts/runs", test_runs);
  g_test_add_func ("/compare-charts/runs-with-genes", test_runs_with_genes);
  g_test_add_func ("/compare-charts/trials", test_trials);
  g_test_add_func ("/compare-charts/landscape", test_landscape);
  g_test_add_func ("/compare-charts/paper", test_paper);
  return g_test_run ();
}
