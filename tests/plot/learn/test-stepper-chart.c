#include "learn/stepper/nph-pitfall.h"
#include "plot/fixture.h"
#include "plot/learn/nph-stepper-chart.h"
#include "support/nph-spawn.h"

static const NphStep *
last_step (const NphTrace *trace)
{
  return &trace->steps[trace->n_steps - 1];
}

static NphPlayback *
insert_all (guint n_keys, const NphTraceSetup *setups, guint n_setups)
{
  g_autoptr (NphKeySet) keys = numbered_keys (n_keys);
  NphOperation operations[NPH_TRACE_MAX_KEYS];

  for (guint32 key = 0; key < n_keys; key++)
    operations[key] = (NphOperation){ NPH_OPERATION_INSERT, key };
  return nph_playback_new (keys, setups, n_setups, operations, n_keys);
}

static void
test_slots (void)
{
  NphChartFrame frame = light_frame (700, 300);

  for (guint i = 0; i < 2 * NPH_N_SCHEMES; i++)
    {
      NphTraceSetup setup = { i / 2, i % 2 == 0 ? NPH_TRACE_MIN_SLOTS : NPH_TRACE_MAX_SLOTS };
      g_autoptr (NphPlayback) playback = insert_all (MIN (setup.n_slots * 2 / 3, 60), &setup, 1);
      g_autoptr (NphChart) chart =
          nph_stepper_chart_new (playback->traces[0], &(NphStepperView){ G_MAXUINT, 0.5 });
      NphItem last = nph_stepper_chart_get_current (chart);
      g_autofree char *text = nph_chart_describe (chart, &frame, last);

      cairo_surface_destroy (draw_chart (chart, &frame));
      for (guint32 slot = 0; slot < setup.n_slots; slot += 53)
        {
          assert_hit (chart, &frame, slot);
          g_assert_cmpint (nph_chart_pick (chart, &frame, slot).kind, ==, NPH_PICK_SLOT);
          g_assert_cmpuint (nph_chart_pick (chart, &frame, slot).index, ==, slot);
        }
      assert_contains (text, "holds");
    }
}

/* A small table is one row in a wide frame and one column in a tall one, also once it has grown. */
static void
test_one_line (void)
{
  NphChartFrame wide = light_frame (1100, 220), tall = light_frame (320, 700);
  NphTraceSetup setup = { NPH_SCHEME_LINEAR, 5, .grow_at = 0.5 };
  g_autoptr (NphPlayback) playback = insert_all (4, &setup, 1);

  for (guint position = 0; position <= playback->length; position++)
    {
      g_autoptr (NphChart) chart = nph_stepper_chart_new (
          playback->traces[0], &(NphStepperView){ position, 0.5, NULL, MAX (position, 1) - 1 });
      NphItem end = position == playback->length ? 10 : 4;
      NphRect first, last;

      cairo_surface_destroy (draw_chart (chart, &wide));
      g_assert_true (nph_chart_locate (chart, &wide, 0, &first) &&
                     nph_chart_locate (chart, &wide, end, &last));
      g_assert_cmpfloat (first.y, ==, last.y);
      g_assert_true (nph_chart_locate (chart, &tall, 0, &first) &&
                     nph_chart_locate (chart, &tall, end, &last));
      g_assert_cmpfloat (first.x, ==, last.x);
    }
}

static void
test_sides (void)
{
  NphTraceSetup setups[] = { { NPH_SCHEME_LINEAR, 11 }, { NPH_SCHEME_BINARY, 11 } };
  g_autoptr (NphPlayback) playback = insert_all (9, setups, 2);

  for (guint position = 1; position <= playback->length; position++)
    for (guint side = 0; side < 2; side++)
      g_assert_cmpuint (
          playback->traces[side]->steps[playback->moments[position].done[side] - 1].operation + 1,
          ==, playback->moments[position].n_begun);
  /* With nothing moved, a key costs as much to find as it did to insert. */
  g_assert_cmpfloat_with_epsilon (playback->costs[0].mean,
                                  last_step (playback->traces[0])->total_probes / 9.0, 1e-9);
  /* A search tree of nine: 1 + 2 × 2 + 4 × 3 + 2 × 4. */
  g_assert_cmpfloat_with_epsilon (playback->costs[1].mean, 25 / 9.0, 1e-9);
  g_assert_cmpuint (playback->costs[1].worst, ==, 4);
}

static void
test_pitfalls (void)
{
  static const char *const causes[NPH_N_PITFALLS] = { "With a prime size", "a step of 0",
                                                      "the squares", "no tombstone" };

  for (guint pitfall = 0; pitfall < NPH_N_PITFALLS; pitfall++)
    {
      guint n_calm;
      g_autoptr (NphPlayback) playback = nph_pitfall_prepare (pitfall, &n_calm);

      for (guint i = 0; i < playback->traces[1]->n_steps; i++)
        g_assert_cmpint (playback->traces[1]->steps[i].outcome, !=, NPH_OUTCOME_FAULT);
      if (pitfall == NPH_PITFALL_ANAGRAMS)
        {
          g_assert_cmpuint (playback->costs[0].worst, ==, 6);
          g_assert_cmpfloat (playback->costs[1].mean, <, 2);
          continue;
        }
      g_assert_cmpint (last_step (playback->traces[0])->outcome, ==, NPH_OUTCOME_FAULT);
      g_assert_cmpuint (playback->costs[0].n_lost, >, 0);
      g_assert_cmpuint (playback->costs[1].n_lost, ==, 0);
      assert_contains (last_step (playback->traces[0])->sentence, causes[pitfall]);
    }
}

static void
test_pdf (void)
{
  g_autoptr (NphPlayback) playback = insert_all (3, &(NphTraceSetup){ NPH_SCHEME_BRENT, 5 }, 1);
  g_autoptr (GBytes) pdf = nph_stepper_render_pdf (playback->traces[0], NULL);
  g_autofree char *count = g_strdup_printf ("%u\n", playback->length);

  if (skip_without ("pdfinfo"))
    return;
  g_assert_true (g_file_set_contents (scratch_path ("steps.pdf"), g_bytes_get_data (pdf, NULL),
                                      (gssize) g_bytes_get_size (pdf), NULL));
  assert_prints ("pdfinfo steps.pdf | sed -n 's/^Pages: *//p'", count);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/stepper/slots", test_slots);
  g_test_add_func ("/stepper/one-line", test_one_line);
  g_test_add_func ("/stepper/sides", test_sides);
  g_test_add_func ("/stepper/pitfalls", test_pitfalls);
  g_test_add_func ("/stepper/pdf", test_pdf);
  return g_test_run ();
}
