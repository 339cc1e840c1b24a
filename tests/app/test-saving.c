#include "test-harness.h"
#include "test-notifications.h"

#include "app/model/nph-recent.h"
#include "app/window/nph-notification.h"
#include "app/window/nph-recovery-offer.h"

#include <glib/gstdio.h>
#include <utime.h>

/* AddressSanitizer is slow, and sees a leak in any one round. */
#ifdef __SANITIZE_ADDRESS__
#define N_WINDOWS 6
#else
#define N_WINDOWS 100
#endif

static const char *
get_title (Fixture *f)
{
  return gtk_window_get_title (GTK_WINDOW (f->window));
}

static guint
count_runs (Fixture *f)
{
  return nph_runs_get_size (nph_document_get_runs (f->document));
}

static void
save_to (Fixture *f, const char *path)
{
  nph_document_file_save (nph_window_get_file (f->window), path);
  WAIT_UNTIL (!nph_document_file_is_saving (nph_window_get_file (f->window)));
}

static void
open_experiment (Fixture *f, const char *path)
{
  open_path (f, path);
  WAIT_UNTIL (nph_inputs_get_reading (f->inputs) == NULL);
}

static void
run_with_seed (Fixture *f, const char *seed)
{
  type_setting (f, "seed", seed);
  activate (f, "restart");
  wait_for_result (f);
}

static void
tune_briefly (Fixture *f)
{
  type_setting (f, "generations", "4");
  tune_keys (f, 30);
}

/* Leaves the window with a file of one run, and a second run that is not in it. */
static const char *
save_and_go_on (Fixture *f)
{
  const char *path = path_for (f, "class.nphx");

  tune_briefly (f);
  save_to (f, path);
  run_with_seed (f, "2");
  return path;
}

static guint
count_saved_runs (const char *path)
{
  g_autoptr (NphExperimentFile) experiment = nph_experiment_file_read (path, NULL, NULL);

  return experiment->runs->len;
}

/* Leaves settings that have no run, as stopping a search before its first table does. */
static void
set_generations (Fixture *f, guint32 generations)
{
  NphSettings settings = *nph_document_get_settings (f->document);

  settings.generations = generations;
  nph_document_set_settings (f->document, &settings);
}

static void
test_save_and_open (Fixture *f, gconstpointer data)
{
  const char *path = path_for (f, "class.nphx");
  g_autoptr (GFile) recent = NULL;
  guint32 k;

  g_assert_false (g_action_group_get_action_enabled (G_ACTION_GROUP (f->window), "save"));
  tune_briefly (f);
  nph_inputs_open_queries (f->inputs, write_file (f, "log.txt", "key-1\nkey-1\nstranger\n"));
  wait_for_result (f);
  k = get_snapshot (f)->best->table->genome.k;
  set_generations (f, 9);
  g_assert_cmpstr (get_title (f), ==, "keys.txt – Near-Perfect");
  save_to (f, path);
  g_assert_cmpstr (get_title (f), ==, "class.nphx – Near-Perfect");
  recent = g_list_model_get_item (nph_recent_get_files (), 0);
  g_assert_cmpstr (g_file_peek_path (recent), ==, path);
  set_generations (f, 10);
  g_assert_cmpstr (get_title (f), ==, "• class.nphx – Near-Perfect");
  close_window (f);

  g_assert_no_errno (g_remove (path_for (f, "keys.txt")));
  g_assert_no_errno (g_remove (path_for (f, "log.txt")));
  open_window (f);
  open_experiment (f, path);
  g_assert_cmpstr (get_title (f), ==, "class.nphx – Near-Perfect");
  g_assert_cmpint (nph_document_get_state (f->document), ==, NPH_RUN_IDLE);
  g_assert_cmphex (get_snapshot (f)->best->table->genome.k, ==, k);
  g_assert_cmpuint (nph_document_get_settings (f->document)->generations, ==, 9);
  g_assert_cmpstr (nph_inputs_get_queries (f->inputs)->name, ==, "log.txt");
  g_assert_true (shows_text (f->window, "Finished at generation 4"));
  g_assert_cmpuint (count_runs (f), ==, 2);

  /* The keys and the queries can be read in another way, with their files gone. */
  nph_inputs_set_key_type (f->inputs, NPH_KEY_HEX);
  WAIT_UNTIL (find_dialog () != NULL);
  close_dialog ();
  activate (f, "restart");
  wait_for_result (f);
  g_assert_cmpuint (nph_runs_get (nph_document_get_runs (f->document), 2)->number, ==, 3);
  activate (f, "save");
  WAIT_UNTIL (!nph_document_file_is_modified (nph_window_get_file (f->window)));
  g_assert_cmpuint (count_saved_runs (path), ==, 3);

  nph_document_restore (f->document, nph_runs_get (nph_document_get_runs (f->document), 0));
  wait_for_result (f);
  g_assert_cmpstr (get_title (f), ==, "class.nphx – Near-Perfect");
}

static void
test_search_under_way (Fixture *f, gconstpointer data)
{
  const char *path = path_for (f, "class.nphx");
  guint32 generations;
  Fixture other;

  start_endless_search (f, 30);
  generations = get_snapshot (f)->n_generations;
  save_to (f, path);
  wait_for_generation (f, generations + 1);
  open_experiment (f, path);
  take_other_window (f, &other);
  g_assert_cmpuint (get_snapshot (&other)->n_generations, ==, generations);
  g_assert_cmpuint (count_runs (&other), ==, 1);
  g_assert_true (shows_text (other.window, "Stopped at generation"));
  g_assert_cmpint (nph_document_get_state (f->document), ==, NPH_RUN_RUNNING);
  close_window (&other);
}

static void
test_damaged_file (Fixture *f, gconstpointer data)
{
  NphSnapshot *before;

  save_and_go_on (f);
  before = get_snapshot (f);
  open_experiment (f, write_file (f, "cut.dat", "\x89NPHX\r\n\x1a\1"));
  expect_error ("cut.dat: the experiment is damaged: it is cut short");
  g_assert_true (get_snapshot (f) == before);
  g_assert_cmpuint (count_runs (f), ==, 2);
  g_assert_cmpstr (get_title (f), ==, "• class.nphx – Near-Perfect");
}

static void
test_closing_asks (Fixture *f, gconstpointer data)
{
  const char *path = save_and_go_on (f);

  gtk_window_close (GTK_WINDOW (f->window));
  answer ("cancel");
  g_action_group_activate_action (G_ACTION_GROUP (g_application_get_default ()), "quit", NULL);
  answer ("cancel");
  g_assert_cmpuint (count_runs (f), ==, 2);
  g_assert_cmpuint (count_saved_runs (path), ==, 1);

  gtk_window_close (GTK_WINDOW (g_steal_pointer (&f->window)));
  answer ("save");
  WAIT_UNTIL (f->document == NULL);
  g_assert_cmpuint (count_saved_runs (path), ==, 2);
}

static void
test_quitting_asks_each_window (Fixture *f, gconstpointer data)
{
  Fixture other = *f;

  tune_briefly (f);
  g_assert_false (nph_document_file_is_worth_saving (nph_window_get_file (f->window)));
  nph_runs_get (nph_document_get_runs (f->document), 0)->snapshot->seconds = NPH_REAL_TIME;
  run_with_seed (f, "3");
  g_assert_cmpuint (count_runs (f), ==, 2);
  g_assert_cmpstr (get_title (f), ==, "• keys.txt – Near-Perfect");
  other.document = NULL;
  open_window (&other);
  save_and_go_on (&other);

  g_action_group_activate_action (G_ACTION_GROUP (g_application_get_default ()), "quit", NULL);
  answer ("discard");
  answer ("discard");
  WAIT_UNTIL (f->document == NULL && other.document == NULL);
  f->window = NULL;
}

static void
test_failed_save_keeps_the_window (Fixture *f, gconstpointer data)
{
  const char *path = save_and_go_on (f);

  g_assert_no_errno (g_remove (path));
  g_assert_no_errno (g_mkdir (path, 0700));
  nph_document_file_save (nph_window_get_file (f->window), path);
  gtk_window_close (GTK_WINDOW (f->window));
  expect_error ("Choose another name or folder.");
  g_assert_cmpstr (get_title (f), ==, "• class.nphx – Near-Perfect");

  gtk_window_close (GTK_WINDOW (f->window));
  answer ("save");
  g_assert_true (shows_text (find_dialog (), "cannot write it"));
  g_assert_true (offers_answer ("save-as"));
  answer ("cancel");
  g_assert_cmpstr (get_title (f), ==, "• class.nphx – Near-Perfect");
}

static void
save_again (Fixture *f)
{
  activate (f, "save");
  WAIT_UNTIL (!nph_document_file_is_saving (nph_window_get_file (f->window)));
}

static void
test_two_windows_on_one_file (Fixture *f, gconstpointer data)
{
  const char *path = save_and_go_on (f);
  Fixture other = *f;

  other.document = NULL;
  open_window (&other);
  open_experiment (&other, path);
  save_again (f);
  g_assert_null (find_dialog ());

  save_again (&other);
  g_assert_true (shows_text (find_dialog (), "has changed “class.nphx”"));
  /* The question leaves the first window free. */
  g_assert_true (gtk_window_get_group (GTK_WINDOW (gtk_widget_get_root (find_dialog ()))) !=
                 gtk_window_get_group (GTK_WINDOW (f->window)));
  answer ("cancel");
  g_assert_cmpuint (count_saved_runs (path), ==, 2);

  save_again (&other);
  answer ("replace");
  WAIT_UNTIL (!nph_document_file_is_saving (nph_window_get_file (other.window)));
  g_assert_cmpuint (count_saved_runs (path), ==, 1);
  save_again (&other);
  g_assert_null (find_dialog ());
  close_window (&other);
}

static guint
count_copies (void)
{
  g_autofree char *path =
      g_build_filename (g_get_user_state_dir (), "nearperfect", "recovery-1", NULL);
  g_autoptr (GDir) folders = g_dir_open (path, 0, NULL);
  guint count = 0;

  for (const char *name; folders != NULL && (name = g_dir_read_name (folders)) != NULL;)
    {
      g_autofree char *work = g_build_filename (path, name, "work.nphx", NULL);

      count += g_file_test (work, G_FILE_TEST_EXISTS);
    }
  return count;
}

static void
test_recovery_copy (Fixture *f, gconstpointer data)
{
  tune_briefly (f);
  WAIT_UNTIL (count_copies () == 1);
  /* The work of a window that is open is no orphan. */
  nph_recovery_offer (f->window);
  g_assert_null (find_dialog ());
  save_to (f, path_for (f, "class.nphx"));
  WAIT_UNTIL (count_copies () == 0);
  run_with_seed (f, "2");
  WAIT_UNTIL (count_copies () == 1);
  close_window (f);
  WAIT_UNTIL (count_copies () == 0);
}

static void
leave_orphan (Fixture *f, const char *origin)
{
  g_autoptr (NphRecoveryFolder) folder = nph_recovery_folder_new ();
  g_autoptr (NphExperimentFile) experiment =
      nph_document_file_capture (nph_window_get_file (f->window));
  g_autoptr (GBytes) content = nph_experiment_file_to_bytes (experiment, NULL);

  g_assert_true (nph_recovery_folder_write (folder, content, "<b>class</b>", origin, NULL));
}

static void
test_recovery_offer (Fixture *f, gconstpointer data)
{
  const char *path = save_and_go_on (f);

  leave_orphan (f, path);
  close_window (f);
  open_window (f);
  nph_recovery_offer (f->window);
  g_assert_true (shows_text (find_dialog (), "“<b>class</b>”"));
  answer ("later");
  nph_recovery_offer (f->window);
  answer ("restore");
  wait_for_result (f);
  g_assert_cmpuint (count_runs (f), ==, 2);
  g_assert_cmpstr (get_title (f), ==, "• class.nphx – Near-Perfect");
  g_assert_cmpuint (count_copies (), ==, 1);

  leave_orphan (f, NULL);
  nph_recovery_offer (f->window);
  answer ("discard");
  g_assert_cmpuint (count_copies (), ==, 1);
  activate (f, "save");
  WAIT_UNTIL (count_copies () == 0);
  g_assert_cmpuint (count_saved_runs (path), ==, 2);
}

static void
test_recovery_spares_a_later_file (Fixture *f, gconstpointer data)
{
  const char *path = save_and_go_on (f);
  time_t later = time (NULL) + 60;

  leave_orphan (f, path);
  close_window (f);
  g_assert_no_errno (g_utime (path, &(struct utimbuf){ later, later }));
  open_window (f);
  nph_recovery_offer (f->window);
  answer ("restore");
  wait_for_result (f);
  save_again (f);
  g_assert_true (shows_text (find_dialog (), "has changed “class.nphx”"));
  answer ("cancel");
  g_assert_cmpuint (count_saved_runs (path), ==, 1);
}

static void
note_seconds (double *noted, double seconds)
{
  *noted = seconds;
}

static void
test_notification (Fixture *f, gconstpointer data)
{
  GtkWindow *elsewhere = GTK_WINDOW (gtk_window_new ());
  g_autofree char *k = NULL;
  g_autoptr (GVariant) target = NULL;
  const char *body;
  double seconds = 0;

  g_signal_connect_swapped (f->document, "search-ended", G_CALLBACK (note_seconds), &seconds);
  tune_briefly (f);
  g_assert_cmpfloat (seconds, >, 0);
  WAIT_UNTIL (gtk_window_is_active (GTK_WINDOW (f->window)));
  g_signal_emit_by_name (f->document, "search-ended", 60.0, TRUE);
  g_assert_null (g_object_get_data (G_OBJECT (f->window), NPH_NOTIFICATION_DATA));

  gtk_window_present (elsewhere);
  WAIT_UNTIL (!gtk_window_is_active (GTK_WINDOW (f->window)));
  g_signal_emit_by_name (f->document, "search-ended", 1.0, TRUE);
  g_assert_null (g_object_get_data (G_OBJECT (f->window), NPH_NOTIFICATION_DATA));
  g_signal_emit_by_name (f->document, "search-ended", 60.0, TRUE);
  WAIT_UNTIL (notifications_get_showing () != NULL);
  k = g_strdup_printf ("“keys.txt”: k = 0x%08x", get_snapshot (f)->best->table->genome.k);
  g_assert_true (g_variant_lookup (notifications_get_showing (), "body", "&s", &body));
  g_assert_true (g_str_has_prefix (body, k));

  target = g_variant_lookup_value (notifications_get_showing (), "default-action-target", NULL);
  g_action_group_activate_action (G_ACTION_GROUP (g_application_get_default ()), "show-window",
                                  target);
  WAIT_UNTIL (notifications_get_showing () == NULL);
  gtk_window_destroy (elsewhere);
}

static gboolean
shows_sidebar (Fixture *f)
{
  g_autoptr (GVariant) state =
      g_action_group_get_action_state (G_ACTION_GROUP (f->window), "sidebar");

  return g_variant_get_boolean (state);
}

static void
test_sidebar_is_remembered (Fixture *f, gconstpointer data)
{
  close_window (f);
  g_settings_set_int (nph_preferences_get (), "window-width", 600);
  open_window (f);
  tune_briefly (f);
  WAIT_UNTIL (!shows_sidebar (f));
  close_window (f);

  g_settings_reset (nph_preferences_get (), "window-width");
  open_window (f);
  tune_briefly (f);
  g_assert_true (shows_sidebar (f));
  activate (f, "sidebar");
  close_window (f);
  open_window (f);
  tune_briefly (f);
  g_assert_false (shows_sidebar (f));
}

/* Warnings are fatal, and close_window() waits for the document to be finalized. */
static void
test_many_windows (Fixture *f, gconstpointer data)
{
  const char *keys = write_keys (f, "keys.txt", 8);
  const char *path = path_for (f, "class.nphx");

  type_setting (f, "generations", "2");
  nph_document_set_full_speed (f->document, TRUE);
  close_window (f);
  g_settings_set_int (nph_preferences_get (), "window-width", 600);
  g_settings_set_int (nph_preferences_get (), "window-height", 400);
  for (guint i = 0; i < N_WINDOWS; i++)
    {
      NphWindow *window = NULL;

      /* Painting takes most of the time, so only some are shown. */
      if (i % 25 == 0)
        open_window (f);
      else
        open_unseen_window (f);
      g_set_weak_pointer (&window, f->window);
      open_path (f, i % 2 == 0 ? keys : path);
      wait_for_result (f);
      save_to (f, path);
      g_assert_true (nph_document_file_has_written (nph_window_get_file (f->window)));
      close_window (f);
      WAIT_UNTIL (window == NULL);
    }
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  harness_add ("/saving/save-and-open", test_save_and_open);
  harness_add ("/saving/search-under-way", test_search_under_way);
  harness_add ("/saving/damaged-file", test_damaged_file);
  harness_add ("/saving/closing-asks", test_closing_asks);
  harness_add ("/saving/quitting-asks-each-window", test_quitting_asks_each_window);
  harness_add ("/saving/failed-save-keeps-the-window", test_failed_save_keeps_the_window);
  harness_add ("/saving/two-windows-on-one-file", test_two_windows_on_one_file);
  harness_add ("/saving/recovery-copy", test_recovery_copy);
  harness_add ("/saving/recovery-offer", test_recovery_offer);
  harness_add ("/saving/recovery-spares-a-later-file", test_recovery_spares_a_later_file);
  harness_add ("/saving/notification", test_notification);
  harness_add ("/saving/sidebar-is-remembered", test_sidebar_is_remembered);
  harness_add ("/saving/many-windows", test_many_windows);
  return harness_run ();
}
