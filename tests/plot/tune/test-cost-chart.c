#include "plot/fixture.h"
#include "plot/tune/nph-tune-charts.h"

#include <math.h>

/* Generations whose best falls from 5 to 4 at the third, whose mean is @spike. */
static NphChart *
make_chart (guint32 n_generations, double spike)
{
  g_autoptr (NphTableStats) stats = example_stats (0);
  g_autoptr (NphSnapshot) snapshot = nph_snapshot_new_for_stats (stats);

  g_clear_pointer (&snapshot->history, nph_history_unref);
  snapshot->history = nph_history_new ();
  for (guint32 i = 0; i < n_generations; i++)
    nph_history_append (snapshot->history,
                        &(NphGeneration){ 0xabc, 10 * (i + 1), i < 2 ? 5 : 4, i == 2 ? spike : 6, 9,
                                          5.5, 6.5, 4.5, NAN });
  snapshot->n_generations = n_generations;
  snapshot->best_generation = MIN (3, n_generations);
  snapshot->untuned.cost = 6;
  snapshot->baseline.cost = 4.5;
  return nph_cost_chart_new (snapshot, 0, NULL);
}

static void
test_values (void)
{
  g_autoptr (NphChart) chart = make_chart (3, 6.25);
  NphChartFrame frame = light_frame (600, 300);
  g_autofree char *csv = chart_csv (chart);
  g_autofree char *tooltip = nph_chart_describe (chart, &frame, 2);
  g_autofree char *summary = nph_chart_summarise (chart);

  g_assert_cmpstr (
      csv, ==,
      "generation,k,evaluations,best,mean,lower_quartile,upper_quartile,worst,random_search\n"
      "1,0x00000abc,10,5,6,5.5,6.5,9,4.5\n"
      "2,0x00000abc,20,5,6,5.5,6.5,9,4.5\n"
      "3,0x00000abc,30,4,6.25,5.5,6.5,9,4.5\n");
  assert_contains (tooltip, "Generation 3\nBest: 4.0000, with k = 0x00000abc\nMean: 6.2500");
  assert_contains (summary, "After 3 generations the best cost is 4.1250");
  assert_contains (summary, "reaches 4.5000");
  for (NphItem item = 0; item < 3; item++)
    assert_hit (chart, &frame, item);
  g_assert_cmpint (nph_chart_pick (chart, &frame, 2).kind, ==, NPH_PICK_GENERATION);
  g_assert_cmpuint (nph_chart_pick (chart, &frame, 2).index, ==, 3);
  g_assert_cmpint (nph_chart_item_at (chart, &frame, 580, 150), ==, NPH_NO_ITEM);
  g_assert_cmpint (nph_chart_move (chart, &frame, 2, 1, 0), ==, 2);
  g_assert_cmpint (nph_chart_move (chart, &frame, 2, -1, 0), ==, 1);
}

static int
best_line_y (const NphChart *chart, NphItem item)
{
  NphChartFrame frame = light_frame (600, 300);
  NphRect column = assert_hit (chart, &frame, item);
  cairo_surface_t *surface = draw_chart (chart, &frame);
  int y = (int) column.y;

  while (y < frame.height &&
         pixel_at (surface, column.x + column.width * 0.75, y) != frame.palette->primary)
    y++;
  cairo_surface_destroy (surface);
  g_assert_cmpint (y, <, (int) frame.height);
  return y;
}

static void
test_outlier (void)
{
  g_autoptr (NphChart) calm = make_chart (20, 6);
  g_autoptr (NphChart) spiked = make_chart (20, 1e6);

  g_assert_cmpint (best_line_y (spiked, 0), ==, best_line_y (calm, 0));
  g_assert_cmpint (best_line_y (spiked, 10) - best_line_y (spiked, 0), >, 50);
}

static void
test_zoom (void)
{
  g_autoptr (NphChart) chart = make_chart (1000, 6);
  g_autoptr (NphChart) later = make_chart (100000, 6);
  NphChartFrame frame = light_frame (600, 300);
  NphItem under = nph_chart_item_at (chart, &frame, 400, 150);
  NphRect rect;

  g_assert_false (nph_chart_pan (chart, &frame, 50, 0));
  g_assert_true (nph_chart_zoom (chart, &frame, 20, 400, 150));
  g_assert_cmpint (nph_chart_item_at (chart, &frame, 400, 150), ==, under);
  g_assert_cmpint (nph_chart_item_at (later, &frame, 400, 150), ==, under);
  g_assert_false (nph_chart_locate (chart, &frame, 999, &rect));
  g_assert_true (nph_chart_reveal (chart, &frame, 999));
  assert_hit (chart, &frame, 999);
  g_assert_true (nph_chart_zoom (chart, &frame, 0.001, 400, 150));
  g_assert_cmpfloat (frame.viewport.span, ==, 0);
}

static void
test_members (void)
{
  for (guint population = 10; population <= 100; population *= 10)
    {
      NphSettings settings = nph_settings_default ();
      g_autoptr (NphKeySet) keys = numbered_keys (200);
      g_autoptr (NphProblem) problem = NULL;
      g_autoptr (NphSearch) search = NULL;
      g_autoptr (NphSnapshot) run = NULL;

      settings.population = population;
      settings.generations = 3;
      problem = nph_problem_new (keys, NULL, &settings, NULL, NULL);
      search = nph_search_new (problem, NPH_SEARCH_PLAIN, NULL);
      while (nph_search_step (search))
        continue;
      run = nph_search_snapshot (search, NULL, NULL);
      g_assert_cmpuint (run->n_generations, ==, 3);
      for (guint32 i = 0; i < run->n_generations; i++)
        {
          const NphGeneration *row = nph_history_get (run->history, i);
          const NphCostSample *sample = nph_history_get_sample (run->history, i);
          double total = 0;

          g_assert_cmpuint (sample->n_members, ==, population);
          g_assert_cmpuint (sample->n_costs, ==, MIN (population, NPH_MAX_SAMPLE));
          g_assert_cmpfloat (sample->costs[0], ==, row->best);
          g_assert_cmpfloat (sample->costs[sample->n_costs - 1], ==, row->worst);
          for (guint j = 0; j < sample->n_costs; j++)
            total += sample->costs[j];
          if (sample->n_costs == population)
            g_assert_cmpfloat_with_epsilon (total / population, row->mean, 1e-9);
        }
    }
}

static void
test_samples_thin_out (void)
{
  g_autoptr (NphHistory) history = nph_history_new ();
  guint n_kept = 0;

  for (guint32 i = 0; i < NPH_MAX_GENERATIONS; i++)
    {
      nph_history_append (history, &(NphGeneration){ 0 });
      g_assert_null (nph_history_get_sample (history, i));
      nph_history_add_sample (history, &(NphCostSample){ 1, 1, { i } });
    }
  for (guint32 i = 0; i < NPH_MAX_GENERATIONS; i++)
    {
      const NphCostSample *sample = nph_history_get_sample (history, i);

      g_assert_true (sample != NULL ? sample->costs[0] == i : i >= 2048 && i % 512 != 0);
      n_kept += sample != NULL;
    }
  g_assert_cmpuint (n_kept, <, 12000);
}

/* Whether a run with @queries (nullable) shows as a ghost under one with @settings and @others. */
static gboolean
shows_ghost (const char *queries, NphSettings settings, const char *others)
{
  g_autoptr (NphKeySet) keys = numbered_keys (50);
  g_autoptr (NphSnapshot) first =
      short_search (nph_key_set_ref (keys), queries != NULL ? keys_from_words (queries) : NULL,
                    nph_settings_default ());
  g_autoptr (NphSnapshot) previous = nph_snapshot_summarise (first);
  g_autoptr (NphSnapshot) run = short_search (
      nph_key_set_ref (keys), others != NULL ? keys_from_words (others) : NULL, settings);
  g_autoptr (NphChart) chart = nph_cost_chart_new (run, 0, previous);
  NphChartFrame frame = light_frame (600, 300);
  g_autofree char *tooltip = nph_chart_describe (chart, &frame, 0);
  g_autofree char *summary = nph_chart_summarise (chart);
  gboolean shown = strstr (tooltip, "Last run: ") != NULL;

  cairo_surface_destroy (draw_chart (chart, &frame));
  assert_contains (summary, shown ? "Last run, which reached" : "Last run not shown");
  return shown;
}

static void
test_ghost (void)
{
  NphSettings usual = nph_settings_default (), fuller = usual, blended = usual, missing = usual;

  fuller.fill = 0.9;
  blended.lambda = 0.123;
  missing.misses = 3;
  g_assert_true (shows_ghost (NULL, fuller, NULL));
  g_assert_true (shows_ghost ("a b", fuller, "b a"));
  g_assert_false (shows_ghost (NULL, blended, NULL));
  g_assert_false (shows_ghost (NULL, missing, NULL));
  g_assert_false (shows_ghost (NULL, usual, "a b"));
  g_assert_false (shows_ghost ("a b", usual, "a c"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/plot/cost/values", test_values);
  g_test_add_func ("/plot/cost/outlier", test_outlier);
  g_test_add_func ("/plot/cost/zoom", test_zoom);
  g_test_add_func ("/plot/cost/members", test_members);
  g_test_add_func ("/plot/cost/samples-thin-out", test_samples_thin_out);
  g_test_add_func ("/plot/cost/ghost", test_ghost);
  return g_test_run ();
}
