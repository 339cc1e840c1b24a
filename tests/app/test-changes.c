/* A change of a setting searches again at once, and loses nothing. */
#include "test-harness.h"

#define EARLIER "Earlier result"

/* Returns (transfer none) (nullable). */
static NphSnapshot *
get_previous (Fixture *f)
{
  g_autoptr (NphSnapshot) previous = NULL;

  g_object_get (f->document, "previous", &previous, NULL);
  return previous;
}

static guint
count_runs (Fixture *f)
{
  return nph_runs_get_size (nph_document_get_runs (f->document));
}

static NphRun *
get_run (Fixture *f, guint index)
{
  return nph_runs_get (nph_document_get_runs (f->document), index);
}

static double
get_fill (const NphSnapshot *snapshot)
{
  return snapshot->problem->settings.fill;
}

static void
tune_briefly (Fixture *f)
{
  type_setting (f, "generations", "3");
  tune_keys (f, 100);
}

static void
change_fill (Fixture *f, double fill, gboolean continues)
{
  NphSettings settings = *nph_document_get_settings (f->document);

  settings.fill = fill;
  nph_document_change_settings (f->document, &settings, continues);
}

static void
test_at_once (Fixture *f, gconstpointer data)
{
  NphSnapshot *first;

  tune_briefly (f);
  first = get_snapshot (f);
  g_assert_null (get_previous (f));
  type_setting (f, "threads", "1");
  g_assert_cmpint (nph_document_get_state (f->document), ==, NPH_RUN_IDLE);

  type_setting (f, "fill", "0.9");
  g_assert_true (get_snapshot (f) == first);
  g_assert_true (shows_text (f->window, EARLIER));
  type_setting (f, "fill", "0.5");
  g_assert_cmpint (nph_document_get_state (f->document), ==, NPH_RUN_IDLE);
  g_assert_false (shows_text (f->window, EARLIER));

  type_setting (f, "fill", "0.9");
  wait_for_result (f);
  g_assert_false (shows_text (f->window, EARLIER));
  /* The first prime from 100 / 0.9 on. */
  g_assert_cmpuint (get_snapshot (f)->problem->n_slots, ==, 113);
  g_assert_cmpfloat (get_fill (get_previous (f)), ==, 0.5);

  type_setting (f, "fill", "0.8");
  wait_for_result (f);
  g_assert_cmpuint (count_runs (f), ==, 3);
  g_assert_cmpfloat (get_fill (get_previous (f)), ==, 0.9);

  nph_inputs_open_queries (f->inputs, write_file (f, "log.txt", "key-1\nabsent\n"));
  wait_for_result (f);
  g_assert_null (get_previous (f));
}

/* Each step has the time to finish, and one of them is the run from before. */
static void
test_slow_drag (Fixture *f, gconstpointer data)
{
  const double fills[] = { 0.4, 0.5, 0.6, 0.7 };

  tune_briefly (f);
  for (guint i = 0; i < G_N_ELEMENTS (fills); i++)
    {
      change_fill (f, fills[i], i > 0);
      wait_for_result (f);
      g_assert_cmpfloat (get_fill (get_snapshot (f)), ==, fills[i]);
      g_assert_cmpfloat (get_fill (get_previous (f)), ==, 0.5);
    }
  g_assert_cmpuint (count_runs (f), ==, 2);
  g_assert_cmpfloat (get_fill (get_run (f, 0)->snapshot), ==, 0.5);
  g_assert_cmpfloat (get_fill (get_run (f, 1)->snapshot), ==, 0.7);
  g_assert_cmpuint (get_run (f, 1)->number, ==, 2);
}

static void
test_quick_steps (Fixture *f, gconstpointer data)
{
  tune_briefly (f);
  for (int i = 0; i < 20; i++)
    gtk_spin_button_spin (find_widget (f->window, "fill"), GTK_SPIN_STEP_FORWARD, 0.01);
  wait_for_result (f);
  g_assert_cmpuint (count_runs (f), ==, 2);
  g_assert_cmpfloat (get_fill (get_snapshot (f)), ==, 0.7);
}

static void
test_drag_takes_the_last_place (Fixture *f, gconstpointer data)
{
  tune_briefly (f);
  for (guint32 k = 2; k < NPH_EXPERIMENT_MAX_RUNS; k++)
    {
      g_autoptr (NphTableStats) stats =
          nph_table_stats_new (get_snapshot (f)->problem, nph_genome_of_k (k), NULL, NULL);
      g_autoptr (NphSnapshot) given = nph_snapshot_new_for_stats (stats);

      nph_runs_add (nph_document_get_runs (f->document), nph_inputs_get_workload (f->inputs),
                    given);
    }
  change_fill (f, 0.6, FALSE);
  wait_for_result (f);
  change_fill (f, 0.7, TRUE);
  wait_for_result (f);
  g_assert_cmpfloat (get_fill (get_snapshot (f)), ==, 0.7);
  g_assert_cmpuint (count_runs (f), ==, NPH_EXPERIMENT_MAX_RUNS);
}

static void
test_search_under_way (Fixture *f, gconstpointer data)
{
  guint32 reached;

  start_endless_search (f, 100);
  type_setting (f, "threads", "1");
  g_assert_false (is_preparing (f));
  activate (f, "run");
  reached = get_snapshot (f)->n_generations;

  change_fill (f, 0.6, FALSE);
  wait_for_generation (f, 1);
  change_fill (f, 0.7, TRUE);
  wait_for_generation (f, 1);
  g_assert_cmpint (nph_document_get_state (f->document), ==, NPH_RUN_PAUSED);
  g_assert_cmpfloat (get_fill (get_snapshot (f)), ==, 0.7);
  g_assert_cmpuint (count_runs (f), ==, 1);
  g_assert_cmpuint (get_run (f, 0)->snapshot->n_generations, ==, reached);
}

static void
test_no_table (Fixture *f, gconstpointer data)
{
  GtkWidget *line = find_widget (f->window, "status_line");
  NphSnapshot *before;

  tune_briefly (f);
  before = get_snapshot (f);
  type_setting (f, "max-slots", "20");
  wait_for_result (f);
  g_assert_null (find_dialog ());
  g_assert_true (get_snapshot (f) == before);
  g_assert_true (shows_text (line, EARLIER));
  /* The first prime from 100 / 0.9 on. */
  g_assert_true (shows_text (line, "Set Slot budget to 113"));
  g_signal_emit_by_name (find_widget (line, "remedy_button"), "clicked");
  wait_for_result (f);
  g_assert_cmpuint (get_snapshot (f)->problem->n_slots, ==, 113);
  g_assert_false (gtk_widget_get_visible (find_widget (line, "fault")));
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  harness_add ("/changes/at-once", test_at_once);
  harness_add ("/changes/slow-drag", test_slow_drag);
  harness_add ("/changes/quick-steps", test_quick_steps);
  harness_add ("/changes/drag-takes-the-last-place", test_drag_takes_the_last_place);
  harness_add ("/changes/search-under-way", test_search_under_way);
  harness_add ("/changes/no-table", test_no_table);
  return harness_run ();
}
