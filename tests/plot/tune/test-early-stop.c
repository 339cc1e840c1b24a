#include "plot/fixture.h"
#include "plot/heatmap/nph-heatmap-chart.h"
#include "plot/tune/nph-tune-charts.h"

#include <math.h>

#define PAIR(h1, h2)                                                                               \
  ((NphKey){ (const guint8 *) (const guint32[]){ GUINT32_TO_LE (h1), GUINT32_TO_LE (h2) }, 8 })

/* Slots 0 and 1 hold one chain and slots 3 and 4 another, so 0 and 3 have pass bits. */
static NphTableStats *
two_chains (void)
{
  g_autoptr (NphKeySet) keys = nph_key_set_new (NPH_KEY_PAIRS, FALSE);
  g_autoptr (NphProblem) problem = NULL;
  NphSettings settings = nph_settings_default ();

  nph_key_set_add (keys, PAIR (0, 1), NULL);
  nph_key_set_add (keys, PAIR (11, 1), NULL);
  nph_key_set_add (keys, PAIR (3, 1), NULL);
  nph_key_set_add (keys, PAIR (14, 1), NULL);
  settings.max_slots = 11;
  settings.early_stop = NPH_SWITCH_ON;
  problem = nph_problem_new (keys, NULL, &settings, NULL, NULL);
  return nph_table_stats_new (problem, nph_genome_of_k (0), NULL, NULL);
}

static void
assert_ends (NphKey key, const char *words, const char *last_fields)
{
  g_autoptr (NphTableStats) stats = two_chains ();
  g_autoptr (NphChart) chart = nph_chain_chart_new (stats->table, key, NULL);
  NphChartFrame frame = light_frame (600, 400);
  g_autofree char *summary = nph_chart_summarise (chart);
  g_autofree char *tooltip = nph_chart_describe (chart, &frame, 1);
  g_autofree char *csv = chart_csv (chart);
  NphRect last = assert_hit (chart, &frame, 1);

  assert_contains (summary, "A stored key went past it, so the lookup goes on");
  assert_contains (tooltip, words);
  assert_contains (csv, ",other,1,\n");
  g_assert_true (g_str_has_suffix (csv, last_fields));
  g_assert_cmpfloat (last.x + last.width, >, 0.9 * frame.width);
  cairo_surface_destroy (draw_chart (chart, &frame));
}

static void
test_chain_ends (void)
{
  assert_ends (PAIR (11, 1), "the key itself", ",found,0,found\n");
  assert_ends (PAIR (0, 2), "is empty", ",empty,0,empty\n");
  assert_ends (PAIR (22, 1), "No stored key went past it", ",other,0,pass-bit-clear\n");
  assert_ends (PAIR (0, 3), "none needs more probes", ",other,1,deepest\n");
}

static void
test_heatmap (void)
{
  g_autoptr (NphTableStats) stats = two_chains ();
  g_autoptr (NphHeatmapData) data = nph_heatmap_data_new (stats);
  g_autoptr (NphChart) chart = nph_heatmap_chart_new (data, NULL, NPH_COLOURING_PROBES, NULL);
  NphChartFrame frame = light_frame (400, 240);
  g_autofree char *passed = nph_chart_describe (chart, &frame, 3);
  g_autofree char *last = nph_chart_describe (chart, &frame, 4);

  assert_contains (passed, "A stored key went past");
  assert_contains (last, "No stored key went past");
}

static void
test_no_theory (void)
{
  g_autoptr (NphTableStats) stats = two_chains ();
  g_autoptr (NphChart) chart = nph_histogram_chart_new (stats, NULL);
  g_autofree char *summary = nph_chart_summarise (chart);
  g_autofree char *csv = chart_csv (chart);

  g_assert_null (strstr (summary, "Theory"));
  assert_contains (csv, "hit,1,2,,\n");
}

static void
test_generation_without_cost (void)
{
  g_autoptr (NphTableStats) stats = two_chains ();
  g_autoptr (NphSnapshot) snapshot = nph_snapshot_new_for_stats (stats);
  g_autoptr (NphChart) chart = NULL;
  g_autofree char *tooltip = NULL, *csv = NULL;
  NphChartFrame frame = light_frame (400, 240);

  g_clear_pointer (&snapshot->history, nph_history_unref);
  snapshot->history = nph_history_new ();
  nph_history_append (snapshot->history, &(NphGeneration){ 7, 8, NAN, NAN, NAN, NAN, NAN, NAN });
  nph_history_append (snapshot->history, &(NphGeneration){ 0, 16, 2, 2, 2, 2, 2, NAN, NAN });
  snapshot->n_generations = snapshot->best_generation = 2;
  chart = nph_cost_chart_new (snapshot, 1, NULL);
  tooltip = nph_chart_describe (chart, &frame, 0);
  csv = chart_csv (chart);
  assert_contains (tooltip, "No k of this generation met the limit");
  assert_contains (csv, "\n1,,8,,,,,,\n");
  cairo_surface_destroy (draw_chart (chart, &frame));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/plot/early-stop/chain-ends", test_chain_ends);
  g_test_add_func ("/plot/early-stop/heatmap", test_heatmap);
  g_test_add_func ("/plot/early-stop/no-theory", test_no_theory);
  g_test_add_func ("/plot/early-stop/generation-without-cost", test_generation_without_cost);
  return g_test_run ();
}
