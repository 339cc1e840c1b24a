#include "plot/fixture.h"
#include "plot/tune/nph-tune-charts.h"

static void
test_example (void)
{
  /* Tuned: hits 1 1 1 1 2 1 1 1, misses 3 1 1 3. Untuned: hits 1 1 1 1 3 2 2 2, misses 6 3 2 3. */
  g_autoptr (NphTableStats) tuned = example_stats (0xdeadbeef);
  g_autoptr (NphTableStats) untuned = example_stats (0);
  g_autoptr (NphChart) chart = nph_histogram_chart_new (tuned, untuned);
  NphChartFrame frame = light_frame (600, 300);
  cairo_surface_t *surface = draw_chart (chart, &frame);
  g_autofree char *csv = chart_csv (chart);
  g_autofree char *summary = nph_chart_summarise (chart);
  g_autofree char *tooltip = nph_chart_describe (chart, &frame, 1);
  static const gboolean has_bar[] = { 1, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0 };

  assert_contains (csv, "search,probes,tuned,untuned,theory\nhit,1,7,4,");
  assert_contains (csv, "\nmiss,1,2,0,1.0909"); /* 4 misses, and 3 of 11 slots empty */
  assert_contains (csv, "\nmiss,6,0,1,");
  assert_contains (summary, "Probes for a miss: 2.00 on average, 3 at worst.");
  assert_contains (summary, "Same hash, untuned: 3.50 on average, 6 at worst.");
  assert_contains (tooltip,
                   "Hits of 2 probes\nBest table: 1 (12.50%)\nSame hash, untuned: 3 (37.50%)");
  for (guint item = 0; item < G_N_ELEMENTS (has_bar); item++)
    {
      NphRect column = assert_hit (chart, &frame, item);

      g_assert_cmpint (pixel_at (surface, column.x + column.width * 0.2,
                                 column.y + column.height - 3) == frame.palette->primary,
                       ==, has_bar[item]);
      g_assert_cmpuint (nph_chart_pick (chart, &frame, item).index, ==, item % 6 + 1);
      g_assert_cmpint (nph_chart_move (chart, &frame, item, 1, 0), ==, MIN (item + 1, 11));
    }
  cairo_surface_destroy (surface);
}

static void
assert_only (const char *queries, const char *kept, const char *dropped)
{
  g_autoptr (NphSnapshot) snapshot =
      short_search (keys_from_words ("a b c"), keys_from_words (queries), nph_settings_default ());
  g_autoptr (NphChart) chart = nph_histogram_chart_new (snapshot->best, snapshot->median);
  g_autofree char *summary = nph_chart_summarise (chart);

  assert_contains (summary, kept);
  g_assert_null (strstr (summary, dropped));
}

static void
test_one_kind_of_search (void)
{
  assert_only ("a b", "a hit", "a miss");
  assert_only ("x y", "a miss", "a hit");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/plot/histogram/example", test_example);
  g_test_add_func ("/plot/histogram/one-kind-of-search", test_one_kind_of_search);
  return g_test_run ();
}
