#include "app/window/nph-export-dialog.h"
#include "codegen/nph-header.h"
#include "test-harness.h"

#include <glib/gstdio.h>

static gboolean
shows_page (const char *name)
{
  return g_str_equal (gtk_stack_get_visible_child_name (find_widget (find_dialog (), "preview")),
                      name);
}

static gpointer
open_dialog (Fixture *f, const char *extension, const char *page)
{
  g_action_group_activate_action (G_ACTION_GROUP (f->window), "export",
                                  g_variant_new_string (extension));
  WAIT_UNTIL (shows_page (page));
  return find_dialog ();
}

static char *
previewed (gpointer dialog)
{
  char *text;

  g_object_get (gtk_text_view_get_buffer (find_widget (dialog, "text")), "text", &text, NULL);
  return text;
}

static void
click (gpointer dialog, const char *name)
{
  g_assert_true (gtk_widget_is_visible (find_widget (dialog, name)));
  g_signal_emit_by_name (find_widget (dialog, name), "clicked");
}

static char *
save (Fixture *f, gpointer dialog, const char *name)
{
  g_autoptr (GFile) file = g_file_new_for_path (path_for (f, name));

  g_assert_true (find_open_dialog () == dialog);
  nph_export_dialog_save_to (dialog, file);
  g_assert_null (find_dialog ());
  WAIT_UNTIL (nph_saver_get_saving (nph_document_get_saver (f->document)) == NULL);
  return read_file (g_file_peek_path (file));
}

static void
test_header (Fixture *f, gconstpointer data)
{
  g_autofree char *text = NULL, *header = NULL, *size = NULL, *shown_size = NULL;
  g_auto (GValue) value = G_VALUE_INIT;
  gpointer dialog;

  tune_keys (f, 2000);
  dialog = open_dialog (f, "any", "text");
  g_assert_true (shows_text (dialog, "keys_lookup"));
  g_assert_true (shows_text (dialog, "an absent one may take more"));
  gtk_editable_set_text (find_widget (dialog, "name"), "my words");
  WAIT_UNTIL (shows_text (dialog, "my_words_lookup"));
  click (dialog, "copy_button");
  g_value_init (&value, G_TYPE_STRING);
  g_assert_true (gdk_content_provider_get_value (
      gdk_clipboard_get_content (gtk_widget_get_clipboard (dialog)), &value, NULL));
  g_assert_nonnull (strstr (g_value_get_string (&value), "my_words_lookup"));

  text = previewed (dialog);
  shown_size = g_strdup (gtk_label_get_text (find_widget (dialog, "size")));
  header = save (f, dialog, "other.h");
  size = g_format_size (strlen (header));
  g_assert_cmpstr (shown_size, ==, size);
  g_assert_nonnull (strstr (header, "my_words_lookup"));
  g_assert_cmpmem (header, 200, text, 200);
  g_assert_true (g_str_has_suffix (text, "(the file goes on)"));
}

static void
test_other_formats (Fixture *f, gconstpointer data)
{
  g_autofree char *text = NULL;
  gpointer dialog;

  tune_keys (f, 30);
  dialog = open_dialog (f, ".nph", "text");
  text = previewed (dialog);
  g_assert_nonnull (strstr (text, "Keys: 30\n"));
  g_assert_false (gtk_widget_is_visible (find_widget (dialog, "usage_box")));
  close_dialog ();

  dialog = open_dialog (f, ".pdf", "picture");
  g_assert_nonnull (gtk_picture_get_paintable (find_widget (dialog, "picture")));
  /* Closed with a preview under way. */
  gtk_drop_down_set_selected (find_widget (dialog, "format"), 1);
  close_dialog ();
  g_assert_null (find_dialog ());
}

static void
test_genes (Fixture *f, gconstpointer data)
{
  NphSettings settings = nph_settings_default ();
  g_autofree char *text = NULL;
  gpointer dialog;

  settings.genes = 12;
  settings.generations = 2;
  nph_document_set_settings (f->document, &settings);
  tune_keys (f, 30);
  dialog = open_dialog (f, ".nph", "text");
  text = previewed (dialog);
  g_assert_nonnull (strstr (text, "\nGenes: 12, which add 3.20 bits a key\nProbes"));
  close_dialog ();
}

static void
test_so_far (Fixture *f, gconstpointer data)
{
  g_autofree char *header = NULL, *k = NULL;
  gpointer dialog;

  start_endless_search (f, 500);
  dialog = open_dialog (f, ".h", "text");
  click (dialog, "stop_button");
  WAIT_UNTIL (!gtk_widget_is_visible (find_widget (dialog, "stop_button")));
  k = g_strdup_printf ("0x%08x", get_snapshot (f)->best->table->genome.k);
  header = save (f, dialog, "table.h");
  g_assert_nonnull (strstr (header, k));
  g_assert_nonnull (strstr (header, "table_lookup"));
}

/* Runs @command in the test's folder, and checks that the file @name has the same bytes after. */
static void
assert_makes_again (Fixture *f, const char *command, const char *name)
{
  g_autofree char *ours = NULL, *theirs = NULL;
  g_autofree char *nph = g_canonicalize_filename (g_getenv ("NPH"), NULL);
  g_auto (GStrv) words = NULL;
  gsize our_size, their_size;
  int status;

  g_assert_true (g_file_get_contents (path_for (f, name), &ours, &our_size, NULL));
  g_assert_cmpint (g_remove (path_for (f, name)), ==, 0);
  g_assert_true (g_shell_parse_argv (command, NULL, &words, NULL));
  g_assert_cmpstr (words[0], ==, "nph");
  g_free (words[0]);
  words[0] = g_steal_pointer (&nph);
  g_assert_true (g_spawn_sync (f->folder, words, NULL, 0, NULL, NULL, NULL, NULL, &status, NULL));
  g_assert_cmpint (status, ==, 0);
  g_assert_true (g_file_get_contents (path_for (f, name), &theirs, &their_size, NULL));
  g_assert_cmpmem (ours, our_size, theirs, their_size);
}

static void
test_build (Fixture *f, gconstpointer data)
{
  NphSettings settings = nph_settings_default ();
  g_autofree char *command = NULL;
  g_auto (GValue) value = G_VALUE_INIT;
  NphSnapshot *shown;
  gpointer dialog;

  settings.seed = 77;
  settings.fill = 0.3;
  settings.generations = 2;
  nph_document_set_settings (f->document, &settings);
  tune_keys (f, 2000);
  nph_inputs_open_queries (f->inputs, write_keys (f, "queries.txt", 50));
  WAIT_UNTIL (nph_inputs_get_queries (f->inputs) != NULL);
  wait_for_result (f);
  shown = get_snapshot (f);

  activate (f, "build");
  dialog = find_dialog ();
  g_assert_true (shows_page ("building"));
  g_assert_false (gtk_widget_get_sensitive (find_widget (dialog, "save_button")));
  WAIT_UNTIL (shows_page ("text"));
  g_assert_true (shows_text (dialog, "1 probe, for any query"));
  g_assert_true (shows_text (dialog, "about another table"));
  g_assert_true (shows_text (dialog, "keys_lookup"));
  click (dialog, "copy_command_button");
  g_value_init (&value, G_TYPE_STRING);
  g_assert_true (gdk_content_provider_get_value (
      gdk_clipboard_get_content (gtk_widget_get_clipboard (dialog)), &value, NULL));
  g_free (save (f, dialog, "keys.h"));
  assert_makes_again (f, "nph build keys.txt --perfect -o keys.h", "keys.h");
  assert_makes_again (f, g_value_get_string (&value), "keys.h");

  /* The way from Export, and the other format. */
  click (open_dialog (f, ".h", "text"), "production_button");
  dialog = find_dialog ();
  gtk_drop_down_set_selected (find_widget (dialog, "format"), 2);
  WAIT_UNTIL (shows_page ("text"));
  command = g_strdup (gtk_label_get_text (find_widget (dialog, "command")));
  g_free (save (f, dialog, "keys.nph"));
  assert_makes_again (f, "nph build keys.txt --perfect -o keys.nph", "keys.nph");
  assert_makes_again (f, command, "keys.nph");

  g_assert_true (get_snapshot (f) == shown);
  g_assert_false (nph_document_is_stale (f->document));
}

static void
test_build_from_start (Fixture *f, gconstpointer data)
{
  g_autoptr (GFile) file = g_file_new_for_path (write_keys (f, "my words.txt", 30));

  nph_window_build_from (f->window, file);
  WAIT_UNTIL (find_dialog () != NULL && shows_page ("text"));
  g_free (save (f, find_dialog (), "words.h"));
  assert_makes_again (f, "nph build 'my words.txt' --perfect -o words.h", "words.h");
}

static void
test_build_cancelled (Fixture *f, gconstpointer data)
{
  start_endless_search (f, 500);
  activate (f, "build");
  g_assert_false (gtk_widget_is_visible (find_widget (find_dialog (), "stop_button")));
  close_dialog ();
  wait_for_generation (f, get_snapshot (f)->n_generations + 1);
  g_assert_null (find_dialog ());
}

static void
test_build_refusals (Fixture *f, gconstpointer data)
{
  g_autoptr (GBytes) pairs = g_bytes_new_static ("1 2\n3 4\n", 8);
  g_autofree char *padding = g_strnfill (4000, 'x');
  g_autoptr (GString) text = g_string_new (NULL);
  NphSettings settings = nph_settings_default ();

  settings.misses = 0;
  settings.generations = 1;
  nph_document_set_settings (f->document, &settings);
  nph_inputs_open_bytes (f->inputs, "pairs", pairs, NPH_KEY_PAIRS);
  WAIT_UNTIL (get_snapshot (f) != NULL);
  activate (f, "build");
  g_assert_true (shows_text (find_dialog (), "pairs of hashes"));
  g_assert_false (gtk_widget_get_sensitive (find_widget (find_dialog (), "save_button")));
  close_dialog ();

  for (guint i = 0; i <= NPH_HEADER_MAX_BYTES / 4000; i++)
    g_string_append_printf (text, "%u%s\n", i, padding);
  nph_inputs_open_text (f->inputs, "long", text->str);
  WAIT_UNTIL (nph_key_set_get_size (nph_document_get_keys (f->document)->keys) > 2);
  activate (f, "build");
  WAIT_UNTIL (shows_page ("fault"));
  click (find_dialog (), "other_format_button");
  WAIT_UNTIL (shows_page ("text"));
  g_assert_true (shows_text (find_dialog (), "-o long.nph"));
  g_assert_true (shows_text (find_dialog (), "standard input"));
  close_dialog ();
}

static void
test_earlier_result (Fixture *f, gconstpointer data)
{
  g_autofree char *k = NULL, *json = NULL;

  tune_keys (f, 100);
  k = g_strdup_printf ("0x%08x", get_snapshot (f)->best->table->genome.k);
  type_setting (f, "fill", "0.75");
  activate (f, "export::.json");
  g_assert_true (is_preparing (f));
  g_assert_true (gtk_widget_get_sensitive (find_widget (find_dialog (), "save_button")));
  json = save (f, find_dialog (), "earlier.json");
  g_assert_nonnull (strstr (json, k));
  g_assert_nonnull (strstr (json, "\"fill\": 0.5"));
}

static void
test_chosen_generation (Fixture *f, gconstpointer data)
{
  g_autofree char *k = NULL, *header = NULL, *csv = NULL, *best = NULL;
  g_auto (GValue) value = G_VALUE_INIT;
  gpointer dialog;

  tune_keys (f, 300);
  g_assert_cmpuint (get_snapshot (f)->best_generation, >, 1);
  k = g_strdup_printf ("0x%08x", nph_history_get (get_snapshot (f)->history, 0)->k);
  nph_inspector_choose_generation (f->inspector, 1);
  WAIT_UNTIL (nph_inspector_get_shown_generation (f->inspector) == 1);
  activate (f, "copy-k");
  g_value_init (&value, G_TYPE_STRING);
  g_assert_true (gdk_content_provider_get_value (
      gdk_clipboard_get_content (gtk_widget_get_clipboard (GTK_WIDGET (f->window))), &value, NULL));
  g_assert_cmpstr (g_value_get_string (&value), ==, k);

  dialog = open_dialog (f, ".h", "text");
  g_assert_true (shows_text (dialog, "that of generation 1."));
  header = save (f, dialog, "first.h");
  g_assert_nonnull (strstr (header, k));
  csv = save (f, open_dialog (f, ".csv", "text"), "all.csv");
  g_assert_nonnull (strstr (csv, "\n2,"));

  dialog = open_dialog (f, ".txt", "text");
  click (dialog, "best_button");
  g_assert_false (shows_text (dialog, "that of generation"));
  best = save (f, dialog, "best.txt");
  g_assert_cmphex (g_ascii_strtoull (best, NULL, 16), ==, get_snapshot (f)->best->table->genome.k);
}

static void
test_refusals (Fixture *f, gconstpointer data)
{
  g_autoptr (GBytes) pairs = g_bytes_new_static ("1 2\n3 4\n", 8);
  NphSettings settings = nph_settings_default ();
  gpointer dialog;

  nph_inputs_open_bytes (f->inputs, "pairs", pairs, NPH_KEY_PAIRS);
  WAIT_UNTIL (get_snapshot (f) != NULL);
  dialog = open_dialog (f, ".h", "fault");
  g_assert_true (shows_text (dialog, "as JSON"));
  g_assert_false (gtk_widget_get_sensitive (find_widget (dialog, "save_button")));
  close_dialog ();
  open_dialog (f, "any", "text");
  close_dialog ();

  settings.max_slots = NPH_HEADER_MAX_SLOTS + 1000;
  settings.generations = 1;
  settings.population = 4;
  settings.elite = 0;
  nph_document_set_settings (f->document, &settings);
  nph_inputs_open_bytes (f->inputs, "words", pairs, NPH_KEY_TEXT);
  WAIT_UNTIL (get_snapshot (f) != NULL &&
              get_snapshot (f)->problem->n_slots > NPH_HEADER_MAX_SLOTS);
  dialog = open_dialog (f, ".h", "fault");
  g_assert_true (shows_text (dialog, ".nph file"));
  click (dialog, "other_format_button");
  WAIT_UNTIL (shows_page ("text"));
  g_assert_true (shows_text (dialog, "Table as a binary file"));
  close_dialog ();
}

static gpointer
find_file_chooser (void)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *link = windows; link != NULL; link = link->next)
    if (g_str_equal (G_OBJECT_TYPE_NAME (link->data), "GtkFileChooserDialog"))
      return link->data;
  return NULL;
}

G_GNUC_UNUSED static void
dismiss_file_chooser (void)
{
  WAIT_UNTIL (find_file_chooser () != NULL);
  gtk_window_close (find_file_chooser ());
  WAIT_UNTIL (find_file_chooser () == NULL);
}

static void
test_c_options (Fixture *f, gconstpointer data)
{
  g_autoptr (GFile) file = g_file_new_for_path (path_for (f, "table.c"));
  g_autofree char *text = NULL, *header = NULL, *source = NULL;
  gpointer dialog;
  int width, height;

  tune_keys (f, 30);
  dialog = open_dialog (f, ".c", "text");
  /* It fits in the smallest window. */
  gtk_widget_measure (find_widget (dialog, "content"), GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL,
                      NULL, NULL);
  gtk_widget_measure (find_widget (dialog, "content"), GTK_ORIENTATION_VERTICAL, 360, &height, NULL,
                      NULL, NULL);
  g_assert_cmpint (width, <=, 360);
  g_assert_cmpint (height, <=, 360);
  gtk_editable_set_text (find_widget (dialog, "value_type"), "int");
  WAIT_UNTIL (shows_page ("fault"));
  g_assert_true (shows_text (dialog, "no values"));
  gtk_editable_set_text (find_widget (dialog, "value_type"), " ");
  gtk_editable_set_text (find_widget (dialog, "includes"), "a b.h, <math.h>,");
  gtk_check_button_set_active (find_widget (dialog, "with_enum"), TRUE);
  gtk_check_button_set_active (find_widget (dialog, "allow_empty"), TRUE);
  WAIT_UNTIL (shows_page ("text"));
  text = previewed (dialog);
  g_assert_nonnull (strstr (text, "#include \"a b.h\"\n#include <math.h>\n"));
  g_assert_nonnull (strstr (text, " = 29,\n};"));

#ifdef __SANITIZE_ADDRESS__
  g_test_skip ("The rest opens GTK's file chooser, which leaks");
  close_dialog ();
  return;
#endif
  nph_export_dialog_save_to (dialog, file);
  g_assert_false (g_file_query_exists (file, NULL));
  dismiss_file_chooser ();
  header = save (f, dialog, "api.h");
  source = read_file (g_file_peek_path (file));
  g_assert_nonnull (strstr (header, "--allow-empty -o api.c -o api.h\n"));
  g_assert_null (strstr (header, "static"));
  g_assert_nonnull (strstr (source, "extern long\napi_lookup"));
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  harness_add ("/export/header", test_header);
  harness_add ("/export/other-formats", test_other_formats);
  harness_add ("/export/c-options", test_c_options);
  harness_add ("/export/genes", test_genes);
  harness_add ("/export/so-far", test_so_far);
  harness_add ("/export/build", test_build);
  harness_add ("/export/build-from-start", test_build_from_start);
  harness_add ("/export/build-cancelled", test_build_cancelled);
  harness_add ("/export/build-refusals", test_build_refusals);
  harness_add ("/export/earlier-result", test_earlier_result);
  harness_add ("/export/chosen-generation", test_chosen_generation);
  harness_add ("/export/refusals", test_refusals);
  return harness_run ();
}
