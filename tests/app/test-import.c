/* The preview of key files and queries. */
#include "test-harness.h"

#include <glib/gstdio.h>

#define PARTS "Code,Name,Number\nA1,<b>bolt</b>,10\nB2,nut,0x20\nC3,washer,30\n"
#define LATIN "caf\xe9\nna\xefve\ntea\n"

static gpointer
wait_for_preview (const char *text)
{
  WAIT_UNTIL (find_dialog () != NULL && shows_text (find_dialog (), text));
  g_assert_cmpstr (G_OBJECT_TYPE_NAME (find_dialog ()), ==, "NphImportDialog");
  return find_dialog ();
}

static gpointer
find_control (const char *option, const char *part)
{
  return find_widget (find_widget (find_dialog (), option), part);
}

static void
choose (const char *option, const char *label)
{
  GtkDropDown *choices = find_control (option, "choices");
  GtkStringList *labels = GTK_STRING_LIST (gtk_drop_down_get_model (choices));
  guint position = 0;

  g_assert_true (gtk_widget_is_sensitive (GTK_WIDGET (choices)));
  while (g_strcmp0 (gtk_string_list_get_string (labels, position), label) != 0)
    g_assert_cmpuint (++position, <, g_list_model_get_n_items (G_LIST_MODEL (labels)));
  gtk_drop_down_set_selected (choices, position);
}

static const char *
get_choice (const char *option)
{
  return gtk_string_object_get_string (
      gtk_drop_down_get_selected_item (find_control (option, "choices")));
}

static void
type (const char *option, const char *text)
{
  g_assert_true (gtk_widget_is_visible (find_control (option, "entry")));
  gtk_editable_set_text (find_control (option, "entry"), text);
}

static void
tick (const char *option)
{
  gtk_check_button_set_active (find_widget (find_dialog (), option), TRUE);
}

static gboolean
can_use (const char *name)
{
  return gtk_widget_is_sensitive (find_widget (find_dialog (), name));
}

static void
click_open (void)
{
  g_assert_true (can_use ("open_button"));
  g_signal_emit_by_name (find_widget (find_open_dialog (), "open_button"), "clicked");
}

static void
accept (Fixture *f)
{
  click_open ();
  WAIT_UNTIL (find_dialog () == NULL);
  wait_for_result (f);
}

static void
open_text (Fixture *f, const char *name, const char *content)
{
  nph_document_set_full_speed (f->document, TRUE);
  open_path (f, write_file (f, name, content));
}

static void
paste (Fixture *f, const char *text)
{
  nph_document_set_full_speed (f->document, TRUE);
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (f->window)), text);
  activate (f, "paste");
}

/* @expected has a bar after each key. */
static void
assert_keys (const NphKeyFile *file, const char *expected)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint32 i = 0; i < nph_key_set_get_size (file->keys); i++)
    {
      nph_key_append (text, file->options.key_type, nph_key_set_get (file->keys, i));
      g_string_append_c (text, '|');
    }
  g_assert_cmpstr (text->str, ==, expected);
}

static void
test_plain_files_just_open (Fixture *f, gconstpointer data)
{
  static const char *const files[][2] = {
    { "list.json", "[\"a\", \"b\"]" },
    { "map.json", "{\"a\": 1, \"b\": 2}" },
    { "words.gperf", "%%\na\nb\n" },
    { "list.txt", "a\n\n b\n\na\n" },
  };
  NphSnapshot *before;

  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    {
      open_text (f, files[i][0], files[i][1]);
      wait_for_result (f);
      g_assert_null (find_dialog ());
      g_assert_cmpstr (nph_inputs_get_keys (f->inputs)->name, ==, files[i][0]);
      assert_keys (nph_inputs_get_keys (f->inputs), "a|b|");
    }
  g_assert_true (shows_text (f->window, "Skipped 2 blank lines"));
  g_assert_false (shows_text (f->window, "--raw"));

  before = get_snapshot (f);
  g_assert_true (gtk_widget_activate (find_widget (f->window, "key_options")));
  wait_for_preview ("Skipped 2 blank lines");
  wait_for_preview ("Dropped 1 repeated key");
  g_assert_true (can_use ("column"));
  accept (f);
  g_assert_true (get_snapshot (f) == before);
}

static void
test_values_reach_exports (Fixture *f, gconstpointer data)
{
  const char *path = path_for (f, "parts.h");
  g_autofree char *header = NULL;
  g_autoptr (NphRun) run = NULL;

  open_text (f, "parts.csv", PARTS);
  wait_for_preview ("B2");
  g_assert_null (nph_inputs_get_keys (f->inputs));
  choose ("column", "Number");
  choose ("key-type", "Integer");
  choose ("value-column", "Name");
  wait_for_preview ("<b>bolt</b>");
  g_assert_true (shows_text (find_widget (find_dialog (), "rows"), "32"));
  accept (f);
  assert_keys (nph_inputs_get_keys (f->inputs), "10|32|30|");

  run = nph_document_dup_run (f->document);
  nph_saver_export (nph_document_get_saver (f->document), path, NULL, nph_export_find (path, NULL),
                    run, NULL);
  WAIT_UNTIL (nph_saver_get_saving (nph_document_get_saver (f->document)) == NULL);
  header = read_file (path);
  g_assert_nonnull (strstr (header, "washer"));

  /* The next file inherits nothing. */
  open_text (f, "again.csv", PARTS);
  wait_for_preview ("B2");
  accept (f);
  assert_keys (nph_inputs_get_keys (f->inputs), "A1|B2|C3|");
  g_assert_null (nph_inputs_get_keys (f->inputs)->values);
}

static void
test_header_keeps_the_column (Fixture *f, gconstpointer data)
{
  open_text (f, "parts.csv", PARTS);
  wait_for_preview ("3 keys");
  choose ("column", "Name");
  choose ("header", "No");
  wait_for_preview ("4 keys");
  g_assert_cmpstr (get_choice ("column"), ==, "Column 2");
  choose ("header", "Yes");
  wait_for_preview ("3 keys");
  g_assert_cmpstr (get_choice ("column"), ==, "Name");
  accept (f);
  assert_keys (nph_inputs_get_keys (f->inputs), "<b>bolt</b>|nut|washer|");

  activate (f, "key-options");
  g_assert_cmpstr (get_choice ("column"), ==, "Name");
  choose ("format", "Lines");
  wait_for_preview ("B2,nut,0x20");
}

static void
test_json_list_by_name (Fixture *f, gconstpointer data)
{
  open_text (f, "lists.json", "{\"odd\": [\"one\"], \"even\": [\"two\", \"four\"]}");
  wait_for_result (f);
  activate (f, "key-options");
  choose ("column", "Other…");
  type ("column", "even");
  accept (f);
  assert_keys (nph_inputs_get_keys (f->inputs), "two|four|");
}

static void
test_encoding (Fixture *f, gconstpointer data)
{
  open_text (f, "latin.txt", LATIN);
  wait_for_preview ("café");
  wait_for_preview ("Guessed the encoding windows-1252");
  choose ("encoding", "Cyrillic (windows-1251)");
  wait_for_preview ("cafй");
  choose ("encoding", "Other…");
  type ("encoding", "no-such");
  wait_for_preview ("“no-such”");
  g_assert_false (can_use ("open_button"));
  type ("encoding", "ISO-8859-7");
  accept (f);
  assert_keys (nph_inputs_get_keys (f->inputs), "cafι|naοve|tea|");
}

static void
test_mend_a_failure (Fixture *f, gconstpointer data)
{
  open_text (f, "notes.csv", "Code,Name\nA1,bolt\n# a note\nB2,\"nut\n");
  wait_for_preview ("line 4");
  g_assert_true (shows_text (find_widget (find_dialog (), "rows"), "A1"));
  g_assert_false (can_use ("open_button"));
  choose ("format", "Lines");
  choose ("header", "Yes");
  type ("comment", "#");
  accept (f);
  assert_keys (nph_inputs_get_keys (f->inputs), "A1,bolt|B2,\"nut|");
}

static void
test_no_option_mends (Fixture *f, gconstpointer data)
{
  static const char *const files[][2] = { { "book.csv", "PK\3\4sheet" },
                                          { "blank.csv", "\xef\xbb\xbf\r\n" } };

  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    {
      open_text (f, files[i][0], files[i][1]);
      WAIT_UNTIL (find_dialog () != NULL);
      g_assert_cmpstr (G_OBJECT_TYPE_NAME (find_dialog ()), !=, "NphImportDialog");
      expect_error (files[i][0]);
    }
}

static const char *
write_long_table (Fixture *f)
{
  g_autoptr (GString) table = g_string_new ("Name,Number,Serial\n");

  for (guint i = 0; i < 60000; i++)
    g_string_append_printf (table, "part-%u,%u,%u\n", i, i, i % 7);
  g_string_append (table, "last,unknown,0\n");
  return write_file (f, "long.csv", table->str);
}

static void
test_late_fault_and_cancel (Fixture *f, gconstpointer data)
{
  start_endless_search (f, 50);
  open_path (f, write_long_table (f));
  wait_for_preview ("The first 100 of 60,001 keys");
  choose ("column", "Number");
  choose ("key-type", "Integer");
  click_open ();
  wait_for_preview ("line 60002");
  g_assert_false (can_use ("open_button"));

  /* Cancelled in the middle of a read. */
  choose ("key-type", "Text");
  click_open ();
  close_dialog ();
  g_assert_null (nph_inputs_get_reading (f->inputs));
  wait_for_generation (f, get_snapshot (f)->n_generations + 3);
  g_assert_cmpstr (nph_inputs_get_keys (f->inputs)->name, ==, "endless.txt");
  g_assert_cmpint (nph_document_get_state (f->document), ==, NPH_RUN_RUNNING);
}

static void
test_superseded (Fixture *f, gconstpointer data)
{
  const char *path = write_long_table (f);

  nph_document_set_full_speed (f->document, TRUE);
  open_path (f, path);
  wait_for_preview ("part-0");
  /* The content is loaded once. */
  g_assert_no_errno (g_remove (path));
  choose ("column", "Number");
  choose ("key-type", "Integer");
  choose ("column", "Serial");
  accept (f);
  assert_keys (nph_inputs_get_keys (f->inputs), "0|1|2|3|4|5|6|");

  activate (f, "key-options");
  open_text (f, "other.txt", "a\nb\n");
  g_assert_null (find_dialog ());
  wait_for_result (f);
  assert_keys (nph_inputs_get_keys (f->inputs), "a|b|");
}

static void
test_paste (Fixture *f, gconstpointer data)
{
  paste (f, "City\tPeople\nParis, France\t2,100\nRome, Italy\t2,700\n");
  wait_for_preview ("Rome");
  choose ("header", "Yes");
  accept (f);
  assert_keys (nph_inputs_get_keys (f->inputs), "Paris, France|Rome, Italy|");

  paste (f, "\tone\n\ttwo\n");
  WAIT_UNTIL (nph_inputs_get_keys (f->inputs)->detected.columns == NULL);
  assert_keys (nph_inputs_get_keys (f->inputs), "one|two|");
  activate (f, "key-options");
  tick ("raw");
  accept (f);
  assert_keys (nph_inputs_get_keys (f->inputs), "\tone|\ttwo|");
}

static gboolean
finds (Fixture *f, const char *key)
{
  gtk_editable_set_text (find_widget (find_widget (f->window, "NphChainCard"), "entry"), key);
  return nph_inspector_get_chain (f->inspector)->end == NPH_CHAIN_FOUND;
}

static void
test_ignore_case_in_find (Fixture *f, gconstpointer data)
{
  nph_document_set_full_speed (f->document, TRUE);
  activate (f, "open-sample::c-keywords");
  wait_for_result (f);
  g_assert_false (finds (f, "WHILE"));
  activate (f, "key-options");
  tick ("ignore-case");
  accept (f);
  g_assert_true (finds (f, "While"));
  g_assert_false (finds (f, "Until"));
}

static void
test_search_set_preview (Fixture *f, gconstpointer data)
{
  open_text (f, "keys.txt", "café\ntea\n");
  wait_for_result (f);
  nph_inputs_open_queries (f->inputs, write_file (f, "latin.log", LATIN));
  wait_for_preview ("naïve");
  g_assert_false (can_use ("key-type") || can_use ("ignore-case"));
  close_dialog ();
  g_assert_null (nph_inputs_get_queries (f->inputs));

  nph_inputs_open_queries (f->inputs,
                           write_file (f, "log.csv", "Time,Query\n1,tea\n2,TEA\n3,milk\n"));
  wait_for_preview ("3 distinct queries");
  g_assert_false (can_use ("value-column"));
  choose ("column", "Query");
  accept (f);
  g_assert_cmpuint (get_snapshot (f)->problem->misses.size, ==, 2);

  /* It takes the keys' case, and keeps its own column. */
  activate (f, "key-options");
  tick ("ignore-case");
  accept (f);
  assert_keys (nph_inputs_get_queries (f->inputs), "tea|milk|");
  g_assert_cmpuint (get_snapshot (f)->problem->misses.size, ==, 1);

  activate (f, "query-options");
  g_assert_cmpstr (get_choice ("column"), ==, "Query");
  choose ("column", "Time");
  accept (f);
  assert_keys (nph_inputs_get_queries (f->inputs), "1|2|3|");
}

static void
test_search_set_follows (Fixture *f, gconstpointer data)
{
  open_text (f, "parts.csv", PARTS);
  wait_for_preview ("B2");
  accept (f);
  nph_inputs_open_queries (f->inputs,
                           write_file (f, "log.csv", "Code,Number,Name\nA1,10,nut\nZ9,n/a,pin\n"));
  wait_for_preview ("Z9");
  accept (f);
  activate (f, "key-options");
  choose ("column", "Name");
  accept (f);
  assert_keys (nph_inputs_get_queries (f->inputs), "nut|pin|");

  activate (f, "key-options");
  choose ("column", "Number");
  choose ("key-type", "Integer");
  click_open ();
  WAIT_UNTIL (find_dialog () != NULL && shows_text (find_dialog (), "Do Not Fit"));
  expect_error ("log.csv: line 3");
  assert_keys (nph_inputs_get_keys (f->inputs), "<b>bolt</b>|nut|washer|");
  assert_keys (nph_inputs_get_queries (f->inputs), "nut|pin|");
}

static void
test_advice (Fixture *f, gconstpointer data)
{
  open_text (f, "spelling.dic", "3\n\ta comment\napple/SM\npear/S\nplum\n");
  wait_for_preview ("Hunspell");
  g_assert_false (shows_text (find_dialog (), "--match"));
  g_signal_emit_by_name (find_widget (find_dialog (), "advice"), "clicked");
  wait_for_preview ("3 keys");
  g_assert_false (shows_text (find_dialog (), "Hunspell"));
  accept (f);
  assert_keys (nph_inputs_get_keys (f->inputs), "apple|pear|plum|");

  /* The same where the plain reading fails. */
  open_text (f, "map.json", "fig: 1\nlime: 2\n");
  wait_for_preview ("YAML");
  g_assert_false (can_use ("open_button"));
  g_signal_emit_by_name (find_widget (find_dialog (), "advice"), "clicked");
  wait_for_preview ("2 keys");
  accept (f);
  assert_keys (nph_inputs_get_keys (f->inputs), "fig|lime|");

  /* These may be phrases, so they just open; but the option that their note names is at hand. */
  open_text (f, "counts.txt", "oak 12\nash 7\n");
  WAIT_UNTIL (shows_text (f->window, "look like columns"));
  wait_for_result (f);
  activate (f, "key-options");
  wait_for_preview ("look like columns");
  choose ("column", "Other…");
  type ("column", "2");
  accept (f);
  assert_keys (nph_inputs_get_keys (f->inputs), "12|7|");
}

static void
test_pattern (Fixture *f, gconstpointer data)
{
  open_text (f, "parts.csv", PARTS "A1,screw,40\n");
  wait_for_preview ("B2");
  choose ("column", "Name");
  choose ("separator", "Comma");
  type ("match", "^(\\w\\d");
  wait_for_preview ("valid pattern");
  g_assert_false (can_use ("open_button"));
  type ("match", "^(\\w\\d),([^,]*)");
  wait_for_preview ("has two values");
  g_assert_false (can_use ("format") || can_use ("separator") || can_use ("column"));
  choose ("repeats", "Keep the last");
  wait_for_preview ("Replaced 1 earlier value");
  accept (f);
  assert_keys (nph_inputs_get_keys (f->inputs), "A1|B2|C3|");
  g_assert_cmpstr (nph_inputs_get_keys (f->inputs)->values->pdata[0], ==, "screw");
}

static void
test_queries_keep_their_pattern (Fixture *f, gconstpointer data)
{
  open_text (f, "keys.txt", "<a>\n<b>\n");
  wait_for_result (f);
  nph_inputs_open_queries (f->inputs, write_file (f, "log.txt", "<a>[x]\n<c>[y]\n"));
  WAIT_UNTIL (nph_inputs_get_queries (f->inputs) != NULL);
  wait_for_result (f);

  activate (f, "key-options");
  type ("match", "<(.)>");
  accept (f);
  assert_keys (nph_inputs_get_queries (f->inputs), "a|c|");

  activate (f, "query-options");
  type ("match", "\\[(.)");
  accept (f);
  activate (f, "key-options");
  type ("match", "(.>)");
  accept (f);
  assert_keys (nph_inputs_get_keys (f->inputs), "a>|b>|");
  assert_keys (nph_inputs_get_queries (f->inputs), "x|y|");
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  harness_add ("/import/plain-files-just-open", test_plain_files_just_open);
  harness_add ("/import/values-reach-exports", test_values_reach_exports);
  harness_add ("/import/header-keeps-the-column", test_header_keeps_the_column);
  harness_add ("/import/json-list-by-name", test_json_list_by_name);
  harness_add ("/import/advice", test_advice);
  harness_add ("/import/encoding", test_encoding);
  harness_add ("/import/mend-a-failure", test_mend_a_failure);
  harness_add ("/import/no-option-mends", test_no_option_mends);
  harness_add ("/import/late-fault-and-cancel", test_late_fault_and_cancel);
  harness_add ("/import/superseded", test_superseded);
  harness_add ("/import/paste", test_paste);
  harness_add ("/import/ignore-case-in-find", test_ignore_case_in_find);
  harness_add ("/import/search-set-preview", test_search_set_preview);
  harness_add ("/import/search-set-follows", test_search_set_follows);
  harness_add ("/import/pattern", test_pattern);
  harness_add ("/import/queries-keep-their-pattern", test_queries_keep_their_pattern);
  return harness_run ();
}
