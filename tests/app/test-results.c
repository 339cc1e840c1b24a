/* Exported results open again, and files are remembered. */
#include "app/window/nph-opener.h"
#include "test-harness.h"

#include "app/model/nph-recent.h"

#include <glib/gstdio.h>

static const char *
export_as (Fixture *f, const char *name)
{
  const char *path = path_for (f, name);
  NphSaver *saver = nph_document_get_saver (f->document);
  g_autoptr (NphRun) run = nph_document_dup_run (f->document);

  nph_saver_export (saver, path, NULL, nph_export_find (path, NULL), run, NULL);
  WAIT_UNTIL (nph_saver_get_saving (saver) == NULL);
  return path;
}

static void
start_afresh (Fixture *f)
{
  NphSettings settings = nph_settings_default ();

  nph_document_set_settings (f->document, &settings);
  close_window (f);
  open_window (f);
}

/* The window and nph name a file in different ways. */
static char *
read_without_names (const char *path)
{
  g_autoptr (GRegex) name = g_regex_new (" *\"(relative_)?file\": .*\n", 0, 0, NULL);
  g_autofree char *json = read_file (path);

  return g_regex_replace_literal (name, json, -1, 0, "", 0, NULL);
}

/* The JSON has every figure and the history. */
static void
assert_exports_the_same (Fixture *f, const char *path)
{
  g_autofree char *before = read_without_names (path);
  g_autofree char *after = read_without_names (export_as (f, "again.json"));

  g_assert_cmpstr (after, ==, before);
}

static const char *
export_a_search (Fixture *f)
{
  type_setting (f, "generations", "5");
  type_setting (f, "seed", "77");
  tune_keys (f, 40);
  return export_as (f, "result.json");
}

static void
choose (Fixture *f, const char *complaint, const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  GtkWidget *dialog;

  WAIT_UNTIL (find_dialog () != NULL);
  dialog = find_dialog ();
  g_assert_true (shows_text (dialog, complaint));
  g_assert_null (get_snapshot (f));
  /* Unheard, or the window would take it for Cancel. */
  g_signal_handlers_disconnect_by_data (dialog,
                                        g_object_get_data (G_OBJECT (f->window), "nph-opener"));
  close_dialog ();
  nph_opener_complete_result (f->window, file);
}

static void
test_same_run (Fixture *f, gconstpointer data)
{
  const char *path = export_a_search (f);
  g_autofree char *json = read_file (path);
  g_autofree char *header = read_file (export_as (f, "keys.h"));
  g_autofree char *file = g_strdup_printf ("\"file\": \"%s/keys.txt\"", f->folder);

  g_assert_nonnull (strstr (json, file));
  g_assert_nonnull (strstr (json, "\"relative_file\": \"keys.txt\""));
  g_assert_nonnull (strstr (header, "nph build keys.txt "));
  start_afresh (f);
  open_path (f, path);
  wait_for_result (f);
  assert_exports_the_same (f, path);
  g_assert_cmpuint (nph_document_get_settings (f->document)->seed, ==, 77);
  g_assert_cmpuint (nph_runs_get_size (nph_document_get_runs (f->document)), ==, 1);
}

static void
test_released_result (Fixture *f, gconstpointer data)
{
  open_path (f, g_test_get_filename (G_TEST_DIST, "fixtures", "result-v1.json", NULL));
  wait_for_result (f);
  g_assert_true (shows_text (f->window, "0xc2932755"));
  g_assert_true (shows_text (f->window, "Finished at generation 6"));
}

static void
test_given_k_with_options (Fixture *f, gconstpointer data)
{
  const char *path = path_for (f, "scored.txt");
  g_autofree char *line = g_strdup_printf (
      "sh -c 'cd %s && \"$NPH\" score t.csv --column id --key-type integer --search q.txt "
      "--k 0xabc --placement optimal --json > scored.txt'",
      f->folder);
  int status;

  write_file (f, "t.csv", "name,id\nox,7\ncat,19\neel,400\n");
  write_file (f, "q.txt", "7\n7\n400\n5\n");
  g_assert_true (g_spawn_command_line_sync (line, NULL, NULL, &status, NULL));
  g_assert_cmpint (status, ==, 0);
  open_path (f, path);
  wait_for_result (f);
  g_assert_true (shows_text (f->window, "k of an opened result"));
  assert_exports_the_same (f, path);
}

static void
test_asks_for_keys (Fixture *f, gconstpointer data)
{
  const char *path = export_a_search (f);
  guint32 k = get_snapshot (f)->best->table->genome.k;

  start_afresh (f);
  g_assert_no_errno (g_rename (path_for (f, "keys.txt"), path_for (f, "renamed.txt")));
  open_path (f, path);
  choose (f, "/keys.txt”, which is not there", write_keys (f, "more.txt", 41));
  choose (f, "“more.txt” has 41 keys, but “result.json” was made from 40",
          path_for (f, "renamed.txt"));
  wait_for_result (f);
  g_assert_cmphex (get_snapshot (f)->best->table->genome.k, ==, k);
}

static void
test_sample (Fixture *f, gconstpointer data)
{
  const char *path;

  type_setting (f, "generations", "2");
  activate (f, "open-sample::elements");
  wait_for_result (f);
  path = export_as (f, "sample.json");
  start_afresh (f);
  open_path (f, path);
  wait_for_result (f);
  assert_exports_the_same (f, path);
}

static void
test_failures_keep_the_work (Fixture *f, gconstpointer data)
{
  const char *path = export_a_search (f);
  NphSnapshot *before = get_snapshot (f);

  open_path (f, write_file (f, "new.json", "{\"format\": \"nph-result\", \"version\": 9}"));
  expect_error ("newer Near-Perfect");
  write_keys (f, "keys.txt", 39);
  open_path (f, path);
  expect_error ("has 39 keys");
  g_assert_true (get_snapshot (f) == before);
}

static void
on_progress (NphTask *task, GParamSpec *pspec, Fixture *f)
{
  g_autofree char *message = NULL;

  g_object_get (task, "message", &message, NULL);
  if (message == NULL)
    return;
  g_assert_cmpuint (get_snapshot (f)->n_generations, ==, 0);
  type_setting (f, "seed", "5");
  activate (f, "restart");
}

static void
test_new_search_ends_repeating (Fixture *f, gconstpointer data)
{
  const char *path = export_a_search (f);

  start_afresh (f);
  g_signal_connect (nph_inputs_get_task (f->inputs), "notify::message", G_CALLBACK (on_progress),
                    f);
  open_path (f, path);
  wait_for_result (f);
  g_assert_cmpuint (get_snapshot (f)->problem->settings.seed, ==, 5);
}

static char *
list_recent (void)
{
  GListModel *files = nph_recent_get_files ();
  GString *names = g_string_new (NULL);

  for (guint i = 0; i < g_list_model_get_n_items (files); i++)
    {
      g_autoptr (GFile) file = g_list_model_get_item (files, i);
      g_autofree char *name = g_file_get_basename (file);

      g_string_append_printf (names, i > 0 ? " %s" : "%s", name);
    }
  return g_string_free (names, FALSE);
}

static void
assert_recent (const char *expected)
{
  g_autofree char *names = list_recent ();

  g_assert_cmpstr (names, ==, expected);
}

static void
open_recent (Fixture *f, const char *path)
{
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);

  g_action_group_activate_action (G_ACTION_GROUP (f->window), "open-recent",
                                  g_variant_new_string (uri));
}

static void
test_recent (Fixture *f, gconstpointer data)
{
  const char *odd = write_keys (f, "<b>&_.txt", 3);
  const char *result;

  activate (f, "clear-recent");
  result = export_a_search (f);
  open_path (f, odd);
  wait_for_result (f);
  open_path (f, write_file (f, "empty.txt", ""));
  expect_error ("no keys");
  assert_recent ("<b>&_.txt result.json keys.txt");

  start_afresh (f);
  g_assert_true (shows_text (find_widget (f->window, "recent"), "<b>&_.txt"));
  open_recent (f, result);
  wait_for_result (f);
  assert_recent ("result.json <b>&_.txt keys.txt");

  g_assert_no_errno (g_remove (odd));
  open_recent (f, odd);
  expect_error ("moved or deleted");
  assert_recent ("result.json keys.txt");
  activate (f, "clear-recent");
  assert_recent ("");
}

static void
test_history_off (Fixture *f, gconstpointer data)
{
  g_autofree char *path =
      g_build_filename (g_get_user_data_dir (), "nearperfect", "recent.xbel", NULL);
  g_autofree char *stored = NULL;

  nph_recent_add (path_for (f, "private-1.txt"));
  g_object_set (gtk_settings_get_default (), "gtk-recent-files-enabled", FALSE, NULL);
  nph_recent_add (path_for (f, "private-2.txt"));
  assert_recent ("");
  stored = read_file (path);
  g_assert_null (strstr (stored, "private"));
  gtk_settings_reset_property (gtk_settings_get_default (), "gtk-recent-files-enabled");
}

static void
test_limit (Fixture *f, gconstpointer data)
{
  for (char name[] = "a"; name[0] <= 'j'; name[0]++)
    nph_recent_add (path_for (f, name));
  assert_recent ("j i h g f e d c");
}

/* This one comes first: the list is loaded once. */
static void
test_stored (Fixture *f, gconstpointer data)
{
  g_object_set (gtk_settings_get_default (), "gtk-recent-files-max-age", 30, NULL);
  assert_recent ("newer.txt older.txt");
  g_object_set (gtk_settings_get_default (), "gtk-recent-files-max-age", 2, NULL);
  assert_recent ("newer.txt");
  gtk_settings_reset_property (gtk_settings_get_default (), "gtk-recent-files-max-age");
}

static void
store_history (void)
{
  static const struct
  {
    const char *uri;
    int days;
  } entries[] = { { "file:///older.txt", 3 },
                  { "file:///too-old.txt", 400 },
                  { "file:///newer.txt", 1 } };
  g_autofree char *folder = g_build_filename (g_get_user_data_dir (), "nearperfect", NULL);
  g_autofree char *path = g_build_filename (folder, "recent.xbel", NULL);
  g_autoptr (GBookmarkFile) history = g_bookmark_file_new ();
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();

  for (gsize i = 0; i < G_N_ELEMENTS (entries); i++)
    {
      g_autoptr (GDateTime) then = g_date_time_add_days (now, -entries[i].days);

      g_bookmark_file_add_application (history, entries[i].uri, "org.nearperfect.NearPerfect", "x");
      g_bookmark_file_set_modified_date_time (history, entries[i].uri, then);
    }
  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  g_assert_true (g_bookmark_file_to_file (history, path, NULL));
}

int
main (int argc, char **argv)
{
  store_history ();
  harness_init (&argc, &argv);
  harness_add ("/recent/stored", test_stored);
  harness_add ("/recent/limit", test_limit);
  harness_add ("/results/same-run", test_same_run);
  harness_add ("/results/released", test_released_result);
  harness_add ("/results/given-k-with-options", test_given_k_with_options);
  harness_add ("/results/asks-for-keys", test_asks_for_keys);
  harness_add ("/results/sample", test_sample);
  harness_add ("/results/failures-keep-the-work", test_failures_keep_the_work);
  harness_add ("/results/new-search-ends-repeating", test_new_search_ends_repeating);
  harness_add ("/recent/list", test_recent);
  harness_add ("/recent/history-off", test_history_off);
  return harness_run ();
}
