/* A document is one set of keys and its runs, and loses none of them unasked. */
#include "test-harness.h"

#include <glib/gstdio.h>

static NphRuns *
get_runs (Fixture *f)
{
  return nph_document_get_runs (f->document);
}

static void
add_runs (Fixture *f, guint count)
{
  for (guint i = 0; i < count; i++)
    {
      NphSettings settings = *nph_document_get_settings (f->document);

      settings.seed++;
      nph_document_set_settings (f->document, &settings);
      nph_document_restart (f->document);
      wait_for_result (f);
    }
}

static const char *
tune_briefly (Fixture *f)
{
  type_setting (f, "generations", "2");
  return tune_keys (f, 30);
}

static NphExperimentFile *
save_and_read (Fixture *f, const char *path)
{
  nph_document_file_save (nph_window_get_file (f->window), path);
  WAIT_UNTIL (!nph_document_file_is_saving (nph_window_get_file (f->window)));
  return nph_experiment_file_read (path, NULL, NULL);
}

static gboolean
file_has_text (const char *path, const char *text)
{
  g_autofree char *content = NULL;
  gsize size;

  g_assert_true (g_file_get_contents (path, &content, &size, NULL));
  return memmem (content, size, text, strlen (text)) != NULL;
}

static void
test_saved_runs_stay (Fixture *f, gconstpointer data)
{
  const char *path = path_for (f, "class.nphx");
  g_autoptr (NphExperimentFile) before = NULL, after = NULL;
  const NphSnapshot *first;

  tune_briefly (f);
  add_runs (f, 2);
  before = save_and_read (f, path);
  open_path (f, path);
  wait_for_result (f);
  add_runs (f, 21);
  after = save_and_read (f, path);
  g_assert_cmpuint (after->runs->len, ==, 24);
  for (guint i = 0; i < 3; i++)
    g_assert_cmphex (((NphRun *) after->runs->pdata[i])->snapshot->best->table->genome.k, ==,
                     ((NphRun *) before->runs->pdata[i])->snapshot->best->table->genome.k);

  /* A listed run keeps no table, and gets the same one back. */
  first = nph_runs_get (get_runs (f), 0)->snapshot;
  g_assert_null (first->best->table->slots);
  g_assert_null (first->problem->hits.h1);
  nph_document_restore (f->document, nph_runs_get (get_runs (f), 0));
  wait_for_result (f);
  g_assert_cmpint (nph_document_find_shown_run (f->document), ==, 0);
  g_assert_cmpfloat (get_snapshot (f)->best->score.cost, ==, first->best->score.cost);
  g_assert_nonnull (get_snapshot (f)->median->table->slots);
  g_assert_false (nph_document_file_is_modified (nph_window_get_file (f->window)));
}

static void
test_a_given_k_is_its_own_run (Fixture *f, gconstpointer data)
{
  g_autoptr (NphTableStats) stats = NULL;
  g_autoptr (NphSnapshot) given = NULL;

  tune_briefly (f);
  stats = nph_table_stats_new (get_snapshot (f)->problem, nph_genome_of_k (7), NULL, NULL);
  given = nph_snapshot_new_for_stats (stats);
  nph_document_show (f->document, nph_inputs_get_workload (f->inputs), given);
  activate (f, "restart");
  wait_for_result (f);
  g_assert_cmpuint (nph_runs_get_size (get_runs (f)), ==, 2);
  g_assert_cmphex (nph_runs_get (get_runs (f), 1)->snapshot->best->table->genome.k, ==, 7);
}

static void
test_full_list_asks (Fixture *f, gconstpointer data)
{
  g_autoptr (NphExperimentFile) saved = NULL;

  tune_briefly (f);
  for (guint32 k = 1; k < NPH_EXPERIMENT_MAX_RUNS; k++)
    {
      g_autoptr (NphTableStats) stats =
          nph_table_stats_new (get_snapshot (f)->problem, nph_genome_of_k (k), NULL, NULL);
      g_autoptr (NphSnapshot) given = nph_snapshot_new_for_stats (stats);

      nph_runs_add (get_runs (f), nph_inputs_get_workload (f->inputs), given);
    }
  type_setting (f, "seed", "2");
  g_assert_null (find_dialog ());
  g_assert_true (shows_text (find_widget (f->window, "status_line"), "at most 256 runs"));
  activate (f, "restart");
  answer ("cancel");
  saved = save_and_read (f, path_for (f, "full.nphx"));
  g_assert_cmpuint (saved->runs->len, ==, NPH_EXPERIMENT_MAX_RUNS);
  g_assert_cmpuint (nph_runs_get (get_runs (f), 0)->number, ==, 1);

  WAIT_UNTIL (find_dialog () == NULL);
  activate (f, "restart");
  answer ("remove");
  wait_for_result (f);
  g_assert_cmpuint (nph_runs_get_size (get_runs (f)), ==, NPH_EXPERIMENT_MAX_RUNS);
  g_assert_cmpuint (nph_runs_get (get_runs (f), 0)->number, ==, 2);
  g_assert_cmpuint (get_snapshot (f)->problem->settings.seed, ==, 2);
}

static void
test_other_keys_leave_no_trace (Fixture *f, gconstpointer data)
{
  const char *first = path_for (f, "first.nphx"), *second = path_for (f, "second.nphx");
  g_autoptr (NphExperimentFile) old = NULL, new = NULL;

  tune_briefly (f);
  nph_inputs_open_queries (f->inputs, write_file (f, "log.txt", "key-1\nprivate\n"));
  wait_for_result (f);
  old = save_and_read (f, first);
  g_assert_cmpuint (old->runs->len, >, 0);
  g_assert_true (file_has_text (first, "key-29") && file_has_text (first, "private"));

  open_path (f, write_file (f, "fruit.txt", "apple\npear\n"));
  wait_for_result (f);
  g_assert_null (nph_document_file_get_path (nph_window_get_file (f->window)));
  new = save_and_read (f, second);
  g_assert_cmpuint (new->runs->len, ==, 1);
  g_assert_false (file_has_text (second, "key-29") || file_has_text (second, "private"));
}

static void
test_work_keeps_its_window (Fixture *f, gconstpointer data)
{
  Fixture other;

  tune_briefly (f);
  add_runs (f, 1);
  open_path (f, write_file (f, "fruit.txt", "apple\npear\n"));
  take_other_window (f, &other);
  wait_for_result (&other);
  g_assert_cmpstr (nph_inputs_get_keys (other.inputs)->name, ==, "fruit.txt");
  g_assert_cmpuint (get_snapshot (&other)->problem->settings.seed, ==, 2);
  g_assert_cmpuint (nph_runs_get_size (get_runs (&other)), ==, 1);
  g_assert_cmpstr (nph_inputs_get_keys (f->inputs)->name, ==, "keys.txt");
  g_assert_cmpuint (nph_runs_get_size (get_runs (f)), ==, 2);
  close_window (&other);
}

/* The released program put every set of keys that a window had seen into its file. */
static void
test_several_key_sets_open_whole (Fixture *f, gconstpointer data)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "fixtures", "lecture-v1.nphx", NULL);
  g_autoptr (NphExperimentFile) released = nph_experiment_file_read (path, NULL, NULL);
  g_autoptr (GHashTable) key_sets = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (NphExperimentFile) saved = NULL;

  open_path (f, path);
  wait_for_result (f);
  for (guint i = 0; i < nph_runs_get_size (get_runs (f)); i++)
    {
      const NphRun *run = released->runs->pdata[i];

      nph_document_restore (f->document, nph_runs_get (get_runs (f), i));
      wait_for_result (f);
      g_assert_cmpstr (nph_inputs_get_keys (f->inputs)->name, ==, run->workload->keys->name);
      g_assert_cmpfloat (get_snapshot (f)->best->score.cost, ==, run->snapshot->best->score.cost);
      g_hash_table_add (key_sets, run->workload->keys->name);
    }
  g_assert_cmpuint (g_hash_table_size (key_sets), >, 1);
  saved = save_and_read (f, path_for (f, "again.nphx"));
  g_assert_cmpuint (saved->runs->len, ==, released->runs->len);
}

static void
test_undo_removal (Fixture *f, gconstpointer data)
{
  tune_briefly (f);
  add_runs (f, 2);
  nph_document_remove_run (f->document, 1);
  WAIT_UNTIL (shows_text (f->window, "Removed run 2"));
  nph_document_remove_run (f->document, 0);
  WAIT_UNTIL (shows_text (f->window, "Removed 2 runs"));
  activate (f, "undo");
  for (guint i = 0; i < 3; i++)
    g_assert_cmpuint (nph_runs_get (get_runs (f), i)->snapshot->problem->settings.seed, ==, i + 1);
  g_assert_false (g_action_group_get_action_enabled (G_ACTION_GROUP (f->window), "undo"));
}

static void
test_undo_paste (Fixture *f, gconstpointer data)
{
  const char *path = path_for (f, "class.nphx");
  g_autoptr (NphExperimentFile) saved = NULL;
  guint32 k;

  tune_briefly (f);
  add_runs (f, 1);
  k = get_snapshot (f)->best->table->genome.k;
  saved = save_and_read (f, path);
  g_assert_cmpuint (saved->runs->len, ==, 2);
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (f->window)), "one\ntwo\n");
  activate (f, "paste");
  WAIT_UNTIL (shows_text (f->window, "Closed “class.nphx”"));
  wait_for_result (f);
  g_assert_cmpuint (get_snapshot (f)->problem->hits.size, ==, 2);

  activate (f, "undo");
  g_assert_cmphex (get_snapshot (f)->best->table->genome.k, ==, k);
  g_assert_cmpuint (nph_runs_get_size (get_runs (f)), ==, 2);
  g_assert_cmpstr (nph_document_file_get_path (nph_window_get_file (f->window)), ==, path);
  g_assert_false (nph_document_file_is_modified (nph_window_get_file (f->window)));
}

static gboolean
offers_reload (Fixture *f)
{
  return gtk_revealer_get_reveal_child (
      find_widget (find_widget (f->window, "NphReloadBanner"), "GtkRevealer"));
}

static void
reload (Fixture *f)
{
  WAIT_UNTIL (offers_reload (f));
  g_signal_emit_by_name (find_widget (find_widget (f->window, "NphReloadBanner"), "GtkButton"),
                         "clicked");
  wait_for_result (f);
  g_assert_false (offers_reload (f));
}

static void
test_reload (Fixture *f, gconstpointer data)
{
  type_setting (f, "generations", "2");
  open_path (f, write_file (f, "<b>.txt", "1\n2\n3\n"));
  wait_for_result (f);
  nph_inputs_set_key_type (f->inputs, NPH_KEY_INTEGER);
  wait_for_result (f);
  nph_inputs_open_queries (f->inputs, write_file (f, "log.txt", "1\n9\n"));
  wait_for_result (f);
  while (nph_runs_get_size (get_runs (f)) > 1)
    nph_runs_remove (get_runs (f), 0);

  write_file (f, "<b>.txt", "1\n2\n3\n4\n");
  WAIT_UNTIL (offers_reload (f));
  g_assert_true (shows_text (f->window, "“<b>.txt” has changed on disk"));
  write_file (f, "<b>.txt", "1\n2\n3\n");
  WAIT_UNTIL (!offers_reload (f));

  write_file (f, "<b>.txt", "1\n2\n3\n4\n5\n");
  reload (f);
  g_assert_cmpuint (get_snapshot (f)->problem->hits.size, ==, 5);
  g_assert_cmpint (nph_inputs_get_key_type (f->inputs), ==, NPH_KEY_INTEGER);
  g_assert_cmpuint (get_snapshot (f)->problem->misses.size, ==, 1);
  g_assert_cmpuint (nph_runs_get_size (get_runs (f)), ==, 1);

  write_file (f, "log.txt", "1\n8\n9\n");
  reload (f);
  g_assert_cmpuint (get_snapshot (f)->problem->misses.size, ==, 2);
}

static void
test_remedies (Fixture *f, gconstpointer data)
{
  GtkWidget *button = find_widget (find_widget (f->window, "NphStatusLine"), "remedy_button");

  tune_briefly (f);
  type_setting (f, "max-slots", "20");
  activate (f, "restart");
  WAIT_UNTIL (offers_answer ("remedy"));
  g_assert_true (shows_text (find_dialog (), "Set Slot budget to 37"));
  answer ("remedy");
  wait_for_result (f);
  g_assert_cmpuint (get_snapshot (f)->problem->n_slots, ==, 37);

  WAIT_UNTIL (find_dialog () == NULL);
  type_setting (f, "max-probes", "1");
  activate (f, "restart");
  answer ("remedy");
  wait_for_result (f);
  g_assert_cmpuint (get_snapshot (f)->problem->settings.max_probes, >, 1);
  g_assert_false (nph_document_is_stale (f->document));

  type_setting (f, "population", "3");
  g_assert_true (gtk_widget_get_visible (button));
  g_signal_emit_by_name (button, "clicked");
  wait_for_result (f);
  g_assert_cmpuint (get_snapshot (f)->problem->settings.population, ==, 3);
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  harness_add ("/document/saved-runs-stay", test_saved_runs_stay);
  harness_add ("/document/a-given-k-is-its-own-run", test_a_given_k_is_its_own_run);
  harness_add ("/document/full-list-asks", test_full_list_asks);
  harness_add ("/document/other-keys-leave-no-trace", test_other_keys_leave_no_trace);
  harness_add ("/document/work-keeps-its-window", test_work_keeps_its_window);
  harness_add ("/document/several-key-sets-open-whole", test_several_key_sets_open_whole);
  harness_add ("/document/undo-removal", test_undo_removal);
  harness_add ("/document/undo-paste", test_undo_paste);
  harness_add ("/document/reload", test_reload);
  harness_add ("/document/remedies", test_remedies);
  return harness_run ();
}
