#include "plot/fixture.h"
#include "plot/heatmap/nph-heatmap-chart.h"
#include "plot/reports/nph-reports.h"
#include "plot/tune/nph-tune-charts.h"

/* Takes @bytes. */
static void
assert_format (GBytes *bytes, NphImageFormat format)
{
  static const char *const starts[] = { "\x89PNG", "<?xml", "%PDF" };
  static const char *const ends[] = { "IEND", "</svg>", "%%EOF" };
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  g_assert_cmpuint (size, >, 2000);
  g_assert_cmpint (memcmp (data, starts[format], strlen (starts[format])), ==, 0);
  g_assert_nonnull (memmem (data + size - 16, 16, ends[format], strlen (ends[format])));
  g_bytes_unref (bytes);
}

static void
test_formats (void)
{
  g_autoptr (NphSnapshot) searched =
      short_search (numbered_keys (500), NULL, nph_settings_default ());
  g_autoptr (NphSnapshot) given = nph_snapshot_new_for_stats (searched->best);
  g_autoptr (NphChart) chart = nph_cost_chart_new (searched, 2, NULL);

  for (int format = NPH_IMAGE_PNG; format <= NPH_IMAGE_PDF; format++)
    {
      assert_format (nph_result_report_render (searched, "<b>keys</b> \xff", format, NULL), format);
      assert_format (nph_result_report_render (given, "", format, NULL), format);
      assert_format (nph_chart_render (chart, NULL, format, NULL), format);
    }
}

static gpointer
render_png (gpointer snapshot)
{
  return nph_result_report_render (snapshot, "keys", NPH_IMAGE_PNG, NULL);
}

static void
test_same_on_a_worker (void)
{
  g_autoptr (NphSnapshot) snapshot =
      short_search (numbered_keys (30), NULL, nph_settings_default ());
  GThread *worker = g_thread_new ("report", render_png, snapshot);
  g_autoptr (GBytes) here = render_png (snapshot);
  g_autoptr (GBytes) there = g_thread_join (worker);

  g_assert_true (g_bytes_equal (here, there));
}

static void
test_too_large (void)
{
  g_autoptr (NphTableStats) stats = example_stats (0);
  g_autoptr (NphChart) chart = nph_histogram_chart_new (stats, NULL);
  g_autoptr (GError) error = NULL;
  NphChartFrame frame = light_frame (100000, 100);

  g_assert_null (nph_chart_render (chart, &frame, NPH_IMAGE_PNG, &error));
  g_assert_error (error, NPH_ERROR, NPH_ERROR_OUTPUT);
}

static void
assert_plain_text (char *text)
{
  g_assert_true (g_utf8_validate (text, -1, NULL));
  g_assert_null (strstr (text, "nan"));
  g_free (text);
}

/* Takes @chart. */
static void
use_chart (NphChart *chart)
{
  static const double sizes[][2] = { { 1, 1 }, { 40, 500 }, { 330, 200 }, { 1200, 90 } };

  assert_plain_text (nph_chart_summarise (chart));
  assert_plain_text (chart_csv (chart));
  for (guint i = 0; i < G_N_ELEMENTS (sizes); i++)
    {
      NphChartFrame frame = light_frame (sizes[i][0], sizes[i][1]);
      NphItem item = NPH_NO_ITEM;

      cairo_surface_destroy (draw_chart (chart, &frame));
      nph_chart_zoom (chart, &frame, 1e9, frame.width / 2, frame.height / 2);
      nph_chart_pan (chart, &frame, -1e9, -1e9);
      cairo_surface_destroy (draw_chart (chart, &frame));
      for (int step = 0; step < 8 && nph_chart_count_items (chart) > 0; step++)
        {
          item = nph_chart_move (chart, &frame, item, step % 3 - 1, step % 2);
          assert_plain_text (nph_chart_describe (chart, &frame, item));
        }
    }
  nph_chart_unref (chart);
}

/* Takes @snapshot. */
static void
use_charts (NphSnapshot *snapshot)
{
  NphKey key = nph_table_stats_get_longest_key (snapshot->best, 0);
  g_autoptr (NphChain) chain = nph_chain_new (snapshot->best->table, key);
  g_autoptr (NphHeatmapData) data = nph_heatmap_data_new (snapshot->best);

  use_chart (nph_cost_chart_new (snapshot, 1, NULL));
  use_chart (nph_histogram_chart_new (snapshot->best, snapshot->median));
  use_chart (nph_chain_chart_new (snapshot->best->table, key, NULL));
  use_chart (nph_chain_chart_new (snapshot->best->table, KEY ("\xfe\n"), NULL));
  for (int colouring = 0; colouring < NPH_N_COLOURINGS; colouring++)
    use_chart (nph_heatmap_chart_new (data, colouring == NPH_COLOURING_PROBES ? data : NULL,
                                      colouring, chain));
  assert_format (nph_result_report_render (snapshot, "keys", NPH_IMAGE_SVG, NULL), NPH_IMAGE_SVG);
  nph_snapshot_unref (snapshot);
}

static void
test_edge_cases (void)
{
  g_autofree char *long_key = g_strnfill (5000, 'w');
  g_autofree char *odd_keys =
      g_strconcat ("שלום مرحبا \xff\xc3 <b>&amp; =1+1 a\tb ", long_key, NULL);
  g_autoptr (NphTableStats) stats = example_stats (0);
  NphSettings settings = nph_settings_default ();

  use_charts (nph_snapshot_new_for_stats (stats));
  use_charts (short_search (keys_from_words ("one"), NULL, settings));
  use_charts (short_search (keys_from_words (odd_keys), NULL, settings));
  use_charts (short_search (keys_from_words ("a b"), keys_from_words ("a"), settings));
  use_charts (short_search (keys_from_words ("a b"), keys_from_words ("z"), settings));
  settings.hash = NPH_HASH_SUM;
  settings.fill = 0.99;
  use_charts (short_search (numbered_keys (1000), NULL, settings));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/plot/images/formats", test_formats);
  g_test_add_func ("/plot/images/same-on-a-worker", test_same_on_a_worker);
  g_test_add_func ("/plot/images/too-large", test_too_large);
  g_test_add_func ("/plot/images/edge-cases", test_edge_cases);
  return g_test_run ();
}
