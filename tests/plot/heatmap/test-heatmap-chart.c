#include "plot/fixture.h"
#include "plot/heatmap/nph-heatmap-chart.h"

#include <math.h>

static NphHeatmapData *
example_data (guint32 k)
{
  g_autoptr (NphTableStats) stats = example_stats (k);

  return nph_heatmap_data_new (stats);
}

static void
test_keys_stay_text_in_csv (void)
{
  g_autoptr (NphSnapshot) snapshot =
      short_search (keys_from_words ("=1+1 @cmd 007 a,b"), NULL, nph_settings_default ());
  g_autoptr (NphHeatmapData) data = nph_heatmap_data_new (snapshot->best);
  g_autoptr (NphChart) chart = nph_heatmap_chart_new (data, NULL, NPH_COLOURING_PROBES, NULL);
  g_autofree char *csv = chart_csv (chart);

  assert_contains (csv, ",'=1+1,");
  assert_contains (csv, ",'@cmd,");
  assert_contains (csv, ",'007,");
  assert_contains (csv, ",\"a,b\",");
}

static void
test_example (void)
{
  /* With k = 0: case while switch else break do for · · · if. */
  static const guint probes[] = { 2, 1, 2, 1, 2, 3, 1, 0, 0, 0, 1 };
  g_autoptr (NphHeatmapData) data = example_data (0);
  g_autoptr (NphChart) chart = nph_heatmap_chart_new (data, NULL, NPH_COLOURING_PROBES, NULL);
  NphChartFrame frame = light_frame (400, 240);
  /* Any of 8 keys in 11 slots may need 8 probes, so the ramp runs from 1 to 8, by logarithms. */
  const NphColour colours[] = { frame.palette->surface, frame.palette->ramp[0],
                                nph_palette_ramp (frame.palette, 1 / 3.0),
                                nph_palette_ramp (frame.palette, 0.52832) };
  cairo_surface_t *surface = draw_chart (chart, &frame);
  g_autofree char *tooltip = nph_chart_describe (chart, &frame, 5);
  g_autofree char *summary = nph_chart_summarise (chart);
  g_autofree char *csv = chart_csv (chart);

  for (guint slot = 0; slot < G_N_ELEMENTS (probes); slot++)
    {
      NphRect cell = assert_hit (chart, &frame, slot);

      g_assert_cmphex (pixel_at (surface, cell.x + cell.width - 6, cell.y + 4), ==,
                       colours[probes[slot]]);
    }
  cairo_surface_destroy (surface);
  assert_contains (tooltip, "Slot 5 holds “do”\nProbes to find it: 3");
  assert_contains (summary, "8 of the 11 slots hold a key.");
  assert_contains (csv, "slot,key,probes,searches\n0,case,2,");
  assert_contains (csv, "\n7,,,");
  g_assert_cmpuint (nph_chart_pick (chart, &frame, 5).key, ==, 4);
  g_assert_cmpuint (nph_chart_pick (chart, &frame, 7).key, ==, NPH_NO_KEY);
  for (NphItem slot = 0; slot <= 10; slot++)
    g_assert_cmpint (nph_chart_move (chart, &frame, slot, 1, 0), ==, MIN (slot + 1, 10));
  g_assert_cmpint (nph_chart_move (chart, &frame, 1, 0, -1), ==, 1);
}

static void
test_two_tables (void)
{
  g_autoptr (NphHeatmapData) tuned = example_data (0xdeadbeef);
  g_autoptr (NphHeatmapData) untuned = example_data (0);
  g_autoptr (NphChart) chart = nph_heatmap_chart_new (tuned, untuned, NPH_COLOURING_PROBES, NULL);
  NphChartFrame frame = light_frame (700, 240);
  cairo_surface_t *surface = draw_chart (chart, &frame);
  /* "do" takes two probes in the tuned table, as "case" does in the untuned. */
  NphRect right = assert_hit (chart, &frame, 8);
  NphRect left = assert_hit (chart, &frame, 11);

  g_assert_cmphex (pixel_at (surface, left.x + left.width - 6, left.y + 4), ==,
                   pixel_at (surface, right.x + right.width - 6, right.y + 4));
  cairo_surface_destroy (surface);
  g_assert_true (nph_chart_pick (chart, &frame, 11).untuned);
  g_assert_false (nph_chart_pick (chart, &frame, 0).untuned);
  g_assert_cmpint (nph_chart_move (chart, &frame, 0, -1, 0), >=, 11);
}

static NphHeatmapData *
large_data (void)
{
  g_autoptr (NphKeySet) keys = numbered_keys (40000);
  NphSettings settings = nph_settings_default ();
  g_autoptr (NphProblem) problem = nph_problem_new (keys, NULL, &settings, NULL, NULL);
  g_autoptr (NphTableStats) stats = nph_table_stats_new (problem, nph_genome_of_k (1), NULL, NULL);

  return nph_heatmap_data_new (stats);
}

static void
test_runs (void)
{
  g_autoptr (NphHeatmapData) data = large_data ();
  const NphTableStats *stats = nph_heatmap_data_get_stats (data);
  guint32 n_slots = stats->table->problem->n_slots;

  for (guint level = 0; level <= 17; level++)
    {
      guint n_bins = (n_slots >> level) + 2;
      g_autofree NphSlotBin *bins = g_new0 (NphSlotBin, n_bins);
      g_autofree NphSlotBin *expected = g_new0 (NphSlotBin, n_bins);

      for (guint32 slot = 0; slot < n_slots; slot++)
        {
          NphSlotBin *bin = &expected[slot >> level];
          guint32 key = stats->table->slots[slot];

          bin->traffic = MAX (bin->traffic, stats->traffic[slot]);
          if (key == NPH_NO_KEY)
            continue;
          bin->occupied++;
          bin->probes = MAX (bin->probes, stats->table->probes[key]);
        }
      nph_heatmap_data_add_runs (data, level, 0, n_bins, bins);
      g_assert_cmpint (memcmp (bins, expected, n_bins * sizeof *bins), ==, 0);
    }
}

static void
test_deepest_key_shows_at_every_zoom (void)
{
  g_autoptr (NphHeatmapData) data = large_data ();
  g_autoptr (NphChart) chart = nph_heatmap_chart_new (data, NULL, NPH_COLOURING_PROBES, NULL);
  const NphTable *table = nph_heatmap_data_get_stats (data)->table;
  NphChartFrame frame = light_frame (330, 200);
  guint32 most = nph_heatmap_data_get_scale (data, NPH_COLOURING_PROBES).most;
  NphColour colour = nph_palette_ramp (frame.palette, log (table->deepest) / log (most));
  guint32 slot = 0;
  NphRect rect;

  while (table->slots[slot] == NPH_NO_KEY || table->probes[table->slots[slot]] < table->deepest)
    slot++;
  do
    {
      cairo_surface_t *surface;
      double x, y;

      nph_chart_reveal (chart, &frame, slot);
      g_assert_true (nph_chart_locate (chart, &frame, slot, &rect));
      x = rect.x + rect.width / 2;
      y = rect.y + rect.height * (rect.height > 10 ? 0.85 : 0.5);
      surface = draw_chart (chart, &frame);
      g_assert_cmphex (pixel_at (surface, x, y), ==, colour);
      cairo_surface_destroy (surface);
      g_assert_cmpuint (
          table
              ->probes[nph_chart_pick (chart, &frame, nph_chart_item_at (chart, &frame, x, y)).key],
          ==, table->deepest);
    }
  while (nph_chart_zoom (chart, &frame, 2, 100, 100));
  g_assert_cmpfloat (rect.width, >, 100);
}

static guint
count_alarms (guint n_keys, NphHashKind hash)
{
  g_autoptr (NphKeySet) keys = numbered_keys (n_keys);
  NphSettings settings = nph_settings_default ();
  g_autoptr (NphSnapshot) snapshot = NULL;
  g_autoptr (NphHeatmapData) data = NULL;
  g_autoptr (NphChart) chart = NULL;
  NphChartFrame frame = light_frame (330, 200);
  cairo_surface_t *surface;
  guint count = 0;

  settings.hash = hash;
  snapshot = nph_snapshot_build (keys, NULL, &settings, nph_genome_of_k (12345), NULL, NULL);
  data = nph_heatmap_data_new (snapshot->best);
  chart = nph_heatmap_chart_new (data, NULL, NPH_COLOURING_PROBES, NULL);
  surface = draw_chart (chart, &frame);
  for (int y = 0; y < 150; y++)
    for (int x = 0; x < 330; x++)
      count += pixel_at (surface, x, y) == frame.palette->alarm;
  cairo_surface_destroy (surface);
  return count;
}

static void
test_poor_hash_looks_poor (void)
{
  for (guint n_keys = 1000; n_keys <= 16000; n_keys *= 4)
    {
      g_assert_cmpuint (count_alarms (n_keys, NPH_HASH_MIX), ==, 0);
      g_assert_cmpuint (count_alarms (n_keys, NPH_HASH_SUM), >, 330 * 150 / 10);
    }
}

static void
check_moves (guint n_keys)
{
  g_autoptr (NphKeySet) keys = numbered_keys (n_keys);
  NphSettings settings = nph_settings_default ();
  g_autoptr (NphProblem) problem = nph_problem_new (keys, NULL, &settings, NULL, NULL);
  g_autoptr (NphTable) before = nph_table_new (problem, nph_genome_of_k (1), NULL, NULL);
  g_autoptr (NphTableStats) after = nph_table_stats_new (problem, nph_genome_of_k (99), NULL, NULL);
  g_autoptr (NphTableStats) other = example_stats (0);
  g_autoptr (NphHeatmapData) data = nph_heatmap_data_new (after);
  NphKeyMoves moves = nph_heatmap_data_find_moves (data, before);
  guint32 n_moved = n_keys;

  for (guint32 slot = 0; slot < problem->n_slots; slot++)
    n_moved -=
        before->slots[slot] != NPH_NO_KEY && before->slots[slot] == after->table->slots[slot];
  g_assert_cmpuint (moves.n_moved, ==, n_moved);
  g_assert_cmpuint (moves.n_sampled, ==, MIN (n_moved, NPH_MAX_KEY_MOVES));
  for (guint i = 0; i < moves.n_sampled; i++)
    {
      g_assert_cmpuint (moves.sample[i].from, !=, moves.sample[i].to);
      g_assert_cmpuint (before->slots[moves.sample[i].from], ==,
                        after->table->slots[moves.sample[i].to]);
    }
  g_assert_cmpuint (moves.sample[moves.n_sampled - 1].to, >, problem->n_slots / 2);
  g_assert_cmpuint (nph_heatmap_data_find_moves (data, after->table).n_moved, ==, 0);
  g_assert_cmpuint (nph_heatmap_data_find_moves (data, other->table).n_moved, ==, 0);
}

static void
test_moves (void)
{
  check_moves (12);
  check_moves (3000);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/plot/heatmap/example", test_example);
  g_test_add_func ("/plot/heatmap/two-tables", test_two_tables);
  g_test_add_func ("/plot/heatmap/runs", test_runs);
  g_test_add_func ("/plot/heatmap/deepest-key-shows-at-every-zoom",
                   test_deepest_key_shows_at_every_zoom);
  g_test_add_func ("/heatmap-chart/csv-text", test_keys_stay_text_in_csv);
  g_test_add_func ("/plot/heatmap/poor-hash-looks-poor", test_poor_hash_looks_poor);
  g_test_add_func ("/plot/heatmap/moves", test_moves);
  return g_test_run ();
}
