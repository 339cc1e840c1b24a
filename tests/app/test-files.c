/* Keys coming in, and results going out. */
#include "test-harness.h"

#include "app/widgets/nph-chart-card.h"

static void
wait_for_saves (Fixture *f)
{
  WAIT_UNTIL (nph_saver_get_saving (nph_document_get_saver (f->document)) == NULL);
}

static void
export_to (Fixture *f, const char *path)
{
  g_autoptr (NphRun) run = nph_document_dup_run (f->document);

  nph_saver_export (nph_document_get_saver (f->document), path, NULL, nph_export_find (path, NULL),
                    run, NULL);
}

static void
assert_starts_with (const char *path, const char *prefix)
{
  g_autofree char *content = read_file (path);

  g_assert_true (g_str_has_prefix (content, prefix));
}

static guint32
count_keys (Fixture *f)
{
  return nph_key_set_get_size (get_snapshot (f)->problem->keys);
}

static void
drop (Fixture *f, const GValue *value)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (GTK_WIDGET (f->window));
  gboolean accepted = FALSE;

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GObject) controller = g_list_model_get_item (controllers, i);

      if (GTK_IS_DROP_TARGET (controller))
        g_signal_emit_by_name (controller, "drop", value, 0.0, 0.0, &accepted);
    }
  g_assert_true (accepted);
}

static void
test_export (Fixture *f, gconstpointer data)
{
  const char *k_path = path_for (f, "k.txt");
  const char *sheet = path_for (f, "<sheet> & more.pdf");
  g_autofree char *k = NULL;

  tune_keys (f, 100);
  k = g_strdup_printf ("0x%08x\n", get_snapshot (f)->best->table->genome.k);
  export_to (f, k_path);
  export_to (f, sheet);
  wait_for_saves (f);
  assert_starts_with (k_path, k);
  assert_starts_with (sheet, "%PDF");
  g_assert_true (shows_text (f->window, "Saved “<sheet> & more.pdf”"));
}

static void
test_export_refused (Fixture *f, gconstpointer data)
{
  const char *keys = tune_keys (f, 10);

  export_to (f, keys);
  expect_error ("keys.txt");
  assert_starts_with (keys, "key-0\n");
  export_to (f, path_for (f, "no-folder/k.txt"));
  expect_error ("cannot write");
}

static void
test_save_charts (Fixture *f, gconstpointer data)
{
  static const struct
  {
    const char *card, *name, *start;
  } files[] = {
    { "cost_card", "cost.csv", "generation," },
    { "NphTableCard", "table.PNG", "\x89PNG" },
    { "NphChainCard", "chain.svg", "<?xml" },
    { "histogram_card", "probes.pdf", "%PDF" },
  };

  tune_keys (f, 30);
  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    {
      NphChartCard *card = find_widget (f->window, files[i].card);
      const char *path = path_for (f, files[i].name);

      WAIT_UNTIL (nph_chart_view_get_chart (nph_chart_card_get_view (card)) != NULL);
      nph_chart_card_save (card, path);
      wait_for_saves (f);
      assert_starts_with (path, files[i].start);
    }
  nph_chart_card_save (find_widget (f->window, "cost_card"), path_for (f, "cost.gif"));
  expect_error (".svg");
}

static void
test_copy_k (Fixture *f, gconstpointer data)
{
  GdkClipboard *clipboard = gtk_widget_get_clipboard (GTK_WIDGET (f->window));
  g_auto (GValue) copied = G_VALUE_INIT;
  g_autofree char *k = NULL;

  tune_keys (f, 30);
  k = g_strdup_printf ("0x%08x", get_snapshot (f)->best->table->genome.k);
  activate (f, "copy-k");
  g_value_init (&copied, G_TYPE_STRING);
  g_assert_true (
      gdk_content_provider_get_value (gdk_clipboard_get_content (clipboard), &copied, NULL));
  g_assert_cmpstr (g_value_get_string (&copied), ==, k);
}

static void
test_paste (Fixture *f, gconstpointer data)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (f->window)), "a\nb\nc\nb\n");
  activate (f, "paste");
  wait_for_generation (f, 1);
  g_assert_cmpuint (count_keys (f), ==, 3);
  /* The note on the repeated key. */
  g_assert_true (
      shows_text (find_widget (f->window, "sidebar"), nph_inputs_get_keys (f->inputs)->notes[0]));
}

static void
test_drop (Fixture *f, gconstpointer data)
{
  g_autoptr (GFile) file = g_file_new_for_path (write_keys (f, "dropped.txt", 7));
  g_auto (GValue) files = G_VALUE_INIT;
  g_auto (GValue) text = G_VALUE_INIT;

  g_value_take_boxed (g_value_init (&files, GDK_TYPE_FILE_LIST),
                      gdk_file_list_new_from_array (&file, 1));
  drop (f, &files);
  wait_for_generation (f, 1);
  g_assert_cmpuint (count_keys (f), ==, 7);

  g_value_set_string (g_value_init (&text, G_TYPE_STRING), "only");
  drop (f, &text);
  wait_for_generation (f, 1);
  g_assert_cmpuint (count_keys (f), ==, 1);
}

static void
test_bad_input (Fixture *f, gconstpointer data)
{
  GtkDropDown *key_type = find_widget (f->window, "key-type");

  start_endless_search (f, 50);
  open_path (f, path_for (f, "<missing>.txt"));
  expect_error ("<missing>.txt");
  open_path (f, write_file (f, "empty.txt", ""));
  expect_error ("empty.txt");
  gtk_drop_down_set_selected (key_type, NPH_KEY_INTEGER);
  expect_error ("key-0");

  g_assert_cmpuint (gtk_drop_down_get_selected (key_type), ==, NPH_KEY_TEXT);
  g_assert_cmpint (nph_document_get_state (f->document), ==, NPH_RUN_RUNNING);
  g_assert_cmpuint (count_keys (f), ==, 50);
}

static void
test_cancel_reading (Fixture *f, gconstpointer data)
{
  tune_keys (f, 10);
  open_path (f, write_keys (f, "unwanted.txt", 1000));
  activate (f, "stop");
  g_assert_null (nph_inputs_get_reading (f->inputs));
  activate (f, "run");
  wait_for_result (f);
  g_assert_cmpuint (count_keys (f), ==, 10);
}

/* Stands for a slow render: it ends when the test sends it something. */
static GBytes *
render_when_told (gpointer queue, const char *name, GError **error)
{
  g_async_queue_pop (queue);
  return g_bytes_new_static ("new", 3);
}

static void
test_cancel_saving (Fixture *f, gconstpointer data)
{
  NphSaver *saver = nph_document_get_saver (f->document);
  const char *path = write_file (f, "kept.txt", "old");
  GtkWidget *bar = find_widget (f->window, "activity_bar");
  g_autoptr (GAsyncQueue) queue = g_async_queue_new ();
  g_autoptr (NphRun) run = NULL;

  tune_keys (f, 10);
  run = nph_document_dup_run (f->document);
  nph_saver_save_async (
      saver, &(NphSaveRequest){ { path }, { NULL }, run->workload, render_when_told, queue }, NULL,
      NULL);
  WAIT_UNTIL (shows_text (bar, "kept.txt"));
  g_signal_emit_by_name (find_widget (bar, "GtkButton"), "clicked");
  g_assert_false (gtk_widget_get_visible (bar));

  /* The saver lasts as long as the render. */
  g_async_queue_push (queue, queue);
  g_object_add_weak_pointer (G_OBJECT (saver), (gpointer *) &saver);
  close_window (f);
  WAIT_UNTIL (saver == NULL);
  assert_starts_with (path, "old");
}

static void
note_end (GObject *saver, GAsyncResult *result, gpointer ended)
{
  *(gboolean *) ended = TRUE;
}

static void
test_later_save_wins (Fixture *f, gconstpointer data)
{
  NphSaver *saver = nph_document_get_saver (f->document);
  const char *path = path_for (f, "k.txt"), *other = path_for (f, "other.txt");
  g_autoptr (GAsyncQueue) queue = g_async_queue_new ();
  gboolean ended = FALSE;

  tune_keys (f, 10);
  nph_saver_save_async (saver,
                        &(NphSaveRequest){ { path }, { NULL }, NULL, render_when_told, queue },
                        note_end, &ended);
  /* A slow file holds up no other. */
  export_to (f, other);
  WAIT_UNTIL (g_file_test (other, G_FILE_TEST_EXISTS));
  g_assert_cmpstr (nph_saver_get_saving (saver), ==, "k.txt");

  export_to (f, path);
  wait_for_saves (f);
  g_async_queue_push (queue, queue);
  WAIT_UNTIL (ended);
  assert_starts_with (path, "0x");
}

static void
test_search_set (Fixture *f, gconstpointer data)
{
  tune_keys (f, 50);
  nph_inputs_open_queries (f->inputs, write_file (f, "log.txt", "key-1\nkey-1\nother\n"));
  wait_for_result (f);
  g_assert_cmpuint (get_snapshot (f)->problem->misses.size, ==, 1);
  g_assert_true (shows_text (f->window, "log.txt: 2 distinct queries"));

  g_signal_emit_by_name (find_widget (f->window, "clear_queries"), "clicked");
  wait_for_result (f);
  g_assert_cmpuint (get_snapshot (f)->problem->misses.size, ==, 50);
}

static void
test_values_counted (Fixture *f, gconstpointer data)
{
  open_path (f, write_file (f, "map.json", "{\"red\": \"1\", \"green\": \"2\", \"blue\": \"3\"}"));
  wait_for_result (f);
  g_assert_true (shows_text (f->window, "Keys with values"));
  open_path (f, write_file (f, "list.txt", "red\ngreen\n"));
  wait_for_result (f);
  g_assert_false (shows_text (f->window, "with values"));
}

static void
test_search_set_follows_case (Fixture *f, gconstpointer data)
{
  open_path (f, write_file (f, "words.gperf", "%ignore-case\n%%\nselect\nfrom\nwhere\n"));
  wait_for_result (f);
  nph_inputs_open_queries (f->inputs, write_file (f, "log.txt", "SELECT\nFrom\nother\nOTHER\n"));
  wait_for_result (f);
  g_assert_true (shows_text (f->window, "log.txt: 3 distinct queries"));
  g_assert_cmpuint (get_snapshot (f)->problem->misses.size, ==, 1);
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  harness_add ("/files/export", test_export);
  harness_add ("/files/export-refused", test_export_refused);
  harness_add ("/files/save-charts", test_save_charts);
  harness_add ("/files/copy-k", test_copy_k);
  harness_add ("/files/paste", test_paste);
  harness_add ("/files/drop", test_drop);
  harness_add ("/files/bad-input", test_bad_input);
  harness_add ("/files/cancel-reading", test_cancel_reading);
  harness_add ("/files/cancel-saving", test_cancel_saving);
  harness_add ("/files/later-save-wins", test_later_save_wins);
  harness_add ("/files/search-set", test_search_set);
  harness_add ("/files/search-set-follows-case", test_search_set_follows_case);
  harness_add ("/files/values-counted", test_values_counted);
  return harness_run ();
}
