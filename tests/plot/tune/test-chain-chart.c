#include "plot/fixture.h"
#include "plot/tune/nph-tune-charts.h"

static void
test_found (void)
{
  g_autoptr (NphTableStats) stats = example_stats (0);
  g_autoptr (NphChart) chart = nph_chain_chart_new (stats->table, KEY ("if"), NULL);
  g_autofree char *summary = nph_chart_summarise (chart);
  g_autofree char *csv = chart_csv (chart);

  assert_contains (summary, "Found in 1 probe: “if”");
  assert_contains (summary, "h1 = 0xb55c3e26   h2 = 0x08b73007   k = 0x00000000");
  assert_contains (summary, "start = (h1 ⊕ k) mod 11 = 10");
  g_assert_cmpstr (csv, ==, "probe,slot,key,outcome,pass_bit,end\n1,10,if,found,,found\n");
}

static void
test_value (void)
{
  g_autoptr (NphTableStats) stats = example_stats (0);
  g_autoptr (GPtrArray) values = g_ptr_array_new ();
  g_autoptr (NphChart) chart = NULL;
  g_autofree char *summary = NULL;

  g_ptr_array_add (values, (gpointer) "TOKEN_IF");
  chart = nph_chain_chart_new (stats->table, KEY ("if"), values);
  summary = nph_chart_summarise (chart);
  assert_contains (summary, "“if” → “TOKEN_IF”");
}

static void
test_absent (void)
{
  g_autoptr (NphTableStats) stats = example_stats (0);
  g_autoptr (NphChart) chart = nph_chain_chart_new (stats->table, KEY ("goto"), NULL);
  NphChartFrame frame = light_frame (330, 200);
  g_autofree char *summary = nph_chart_summarise (chart);
  g_autofree char *tooltip = nph_chart_describe (chart, &frame, 5);
  g_autofree char *csv = chart_csv (chart);

  assert_contains (summary, "Absent, after 6 probes: “goto”");
  assert_contains (tooltip, "is empty, so the key is absent");
  g_assert_true (g_str_has_suffix (csv, ",,empty,,empty\n"));
  for (NphItem probe = 0; probe < 6; probe++)
    {
      assert_hit (chart, &frame, probe);
      g_assert_cmpint (nph_chart_pick (chart, &frame, probe).key == NPH_NO_KEY, ==, probe == 5);
    }
  g_assert_null (nph_chart_describe (chart, &frame, 6));
  g_assert_false (nph_chart_zoom (chart, &frame, 2, 10, 10));
}

static void
test_long_chain_folds (void)
{
  g_autoptr (NphKeySet) keys = nph_key_set_new (NPH_KEY_PAIRS, FALSE);
  g_autoptr (NphProblem) problem = NULL;
  g_autoptr (NphTable) table = NULL;
  g_autoptr (NphChart) chart = NULL;
  g_autofree char *tooltip = NULL;
  NphSettings settings = nph_settings_default ();
  NphChartFrame small = light_frame (330, 200);
  NphChartFrame large = light_frame (900, 500);

  /* In 211 slots, each of these starts at slot 0 with a step of 1. */
  for (guint32 i = 0; i < 100; i++)
    {
      const guint32 pair[] = { GUINT32_TO_LE (211 * i), GUINT32_TO_LE (1) };

      nph_key_set_add (keys, (NphKey){ (const guint8 *) pair, sizeof pair }, NULL);
    }
  problem = nph_problem_new (keys, NULL, &settings, NULL, NULL);
  table = nph_table_new (problem, nph_genome_of_k (0), NULL, NULL);
  chart = nph_chain_chart_new (table, nph_key_set_get (keys, 99), NULL);

  for (NphItem probe = 0; probe < 100; probe++)
    assert_hit (chart, &large, probe);
  assert_hit (chart, &small, 0);
  assert_hit (chart, &small, 99);
  tooltip = nph_chart_describe (chart, &small, 60);
  assert_contains (tooltip, "folded");
  assert_contains (tooltip, "(0 + 60 × 1) mod 211 = 60");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/plot/chain/found", test_found);
  g_test_add_func ("/plot/chain/absent", test_absent);
  g_test_add_func ("/plot/chain/long-chain-folds", test_long_chain_folds);
  g_test_add_func ("/chain-chart/value", test_value);
  return g_test_run ();
}
