/* The charts of the Tune page, with genes. */
#include "plot/fixture.h"

#include "core/search/nph-verdict.h"
#include "plot/heatmap/nph-heatmap-chart.h"
#include "plot/tune/nph-tune-charts.h"

/* The method's worked example, whose groups are {if, do, case}, {while, switch, break} and
 * {else, for}. */
static NphTableStats *
example_with_genes (const char *hex, NphSwitch early_stop)
{
  g_autoptr (NphKeySet) keys = keys_from_words ("if else for while do switch case break");
  g_autoptr (NphGenes) genes = nph_genes_parse (hex, strlen (hex), NULL);
  g_autoptr (NphProblem) problem = NULL;
  NphSettings settings = nph_settings_default ();

  settings.hash = NPH_HASH_FNV1A;
  settings.fill = 0.8;
  settings.genes = 3;
  settings.early_stop = early_stop;
  problem = nph_problem_new (keys, NULL, &settings, NULL, NULL);
  return nph_table_stats_new (problem, (NphGenome){ 0xdeadbeef, genes }, NULL, NULL);
}

static NphChart *
heatmap_of (NphTableStats *stats, const char *key)
{
  g_autoptr (NphHeatmapData) data = nph_heatmap_data_new (stats);
  g_autoptr (NphChain) chain = key != NULL ? nph_chain_new (stats->table, KEY (key)) : NULL;

  return nph_heatmap_chart_new (data, NULL, NPH_COLOURING_PROBES, chain);
}

static gboolean
says (const NphChart *chart, const char *text)
{
  g_autofree char *summary = nph_chart_summarise (chart);

  return strstr (summary, text) != NULL;
}

/* Allows for the soft edges of thin lines. */
static gboolean
is_near (NphColour one, NphColour other)
{
  for (guint shift = 0; shift < 24; shift += 8)
    if (ABS ((int) (one >> shift & 0xff) - (int) (other >> shift & 0xff)) > 32)
      return FALSE;
  return TRUE;
}

static guint
count_pixels (const NphChart *chart, NphItem item, NphColour colour)
{
  NphChartFrame frame = light_frame (600, 300);
  cairo_surface_t *surface = draw_chart (chart, &frame);
  NphRect rect = { 0, 0, frame.width, frame.height };
  guint count = 0;

  if (item != NPH_NO_ITEM)
    rect = assert_hit (chart, &frame, item);
  for (int y = (int) rect.y + 1; y < rect.y + rect.height - 1; y++)
    for (int x = (int) rect.x + 1; x < rect.x + rect.width - 1; x++)
      count += is_near (pixel_at (surface, x, y), colour);
  cairo_surface_destroy (surface);
  return count;
}

static void
test_chain (void)
{
  g_autoptr (NphTableStats) stats = example_with_genes ("000002", NPH_SWITCH_AUTO);
  g_autoptr (NphChart) chart = nph_chain_chart_new (stats->table, KEY ("for"), NULL);

  g_assert_true (says (chart, "group = h2 mod 3 = 2,  whose gene is 0x02"));
  /* 0xdeadbeef XOR 0x3c6ef362, which is twice the multiplier. */
  g_assert_true (says (chart, "= 0xe2c34d8d"));
  g_assert_true (says (chart, "start = (h1 ⊕ K) mod 11 = 9"));
}

static void
test_group_is_marked (void)
{
  g_autoptr (NphTableStats) stats = example_with_genes ("000002", NPH_SWITCH_AUTO);
  g_autoptr (NphChart) chart = heatmap_of (stats, "if");
  NphColour mark = nph_palette_get (FALSE, FALSE)->highlight;

  /* The slots hold: if else case do switch · · while · for break. */
  for (NphItem slot = 1; slot < 11; slot++)
    g_assert_cmpint (count_pixels (chart, slot, mark) > 40, ==, slot == 2 || slot == 3);
  g_assert_true (says (chart, "Other keys in group 0: 2."));
  g_assert_true (says (chart, "Slot 3 holds “do”"));
}

static void
test_no_theory (void)
{
  g_autoptr (NphTableStats) stats = example_with_genes ("000002", NPH_SWITCH_OFF);
  g_autoptr (NphChart) chart = nph_histogram_chart_new (stats, NULL);

  g_assert_false (says (chart, "Theory"));
}

static void
test_hill_climbing (void)
{
  for (guint32 genes = 0; genes <= 100; genes += 100)
    {
      NphSettings settings = nph_settings_default ();
      g_autoptr (NphSnapshot) snapshot = NULL;
      g_autoptr (NphChart) chart = NULL;
      g_autofree char *csv = NULL;
      g_auto (GStrv) rows = NULL;

      settings.genes = genes;
      snapshot = short_search (numbered_keys (300), NULL, settings);
      chart = nph_cost_chart_new (snapshot, 0, NULL);
      csv = chart_csv (chart);
      rows = g_strsplit (csv, "\n", -1);
      g_assert_true (g_str_has_suffix (
          g_strchomp (rows[0]), genes > 0 ? "random_search,hill_climbing" : "random_search"));
      g_assert_cmpint (says (chart, "Hill climbing reaches"), ==, genes > 0);
      g_assert_cmpint (count_pixels (chart, NPH_NO_ITEM, nph_palette_get (FALSE, FALSE)->success) >
                           15,
                       ==, genes > 0);
      if (genes > 0)
        {
          g_autofree char *verdict = nph_verdict_describe_race (snapshot);

          g_assert_true (says (chart, verdict));
          g_assert_cmpfloat_with_epsilon (g_ascii_strtod (strrchr (rows[3], ',') + 1, NULL),
                                          snapshot->climb.score.cost, 1e-6);
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/genes/chain", test_chain);
  g_test_add_func ("/genes/group-is-marked", test_group_is_marked);
  g_test_add_func ("/genes/no-theory", test_no_theory);
  g_test_add_func ("/genes/hill-climbing", test_hill_climbing);
  return g_test_run ();
}
