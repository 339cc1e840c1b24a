#include "app/widgets/nph-message.h"
#include "core/nph-english.h"
#include "core/nph-option-name.h"
#include "test-harness.h"

#include <math.h>

static void
test_charts_follow (Fixture *f, gconstpointer data)
{
  g_autofree char *limit = NULL;

  tune_keys (f, 100);
  g_assert_false (shows_text (f->window, "Guaranteed for any query"));
  gtk_drop_down_set_selected (find_widget (f->window, "placement"), NPH_PLACEMENT_OPTIMAL);
  WAIT_UNTIL (!nph_document_is_stale (f->document));
  limit = g_strdup_printf ("more than %u probes", get_snapshot (f)->best->table->deepest);
  WAIT_UNTIL (shows_text (f->window, "Guaranteed for any query"));
  g_assert_true (shows_text (f->window, limit));
}

static void
test_refusal_keeps_result (Fixture *f, gconstpointer data)
{
  NphSnapshot *before;

  tune_keys (f, 300);
  before = get_snapshot (f);
  type_setting (f, "max-probes", "1");
  activate (f, "restart");
  WAIT_UNTIL (find_dialog () != NULL);
  g_assert_false (shows_text (find_dialog (), "--"));
  expect_error ("works");

  g_assert_true (gtk_widget_is_sensitive (find_widget (f->window, "fill")));
  type_setting (f, "max-slots", "200");
  g_assert_false (gtk_widget_is_sensitive (find_widget (f->window, "fill")));
  activate (f, "restart");
  expect_error ("at least 307 slots");
  g_assert_true (get_snapshot (f) == before);
}

static void
test_generation_without_table (Fixture *f, gconstpointer data)
{
  g_autoptr (NphSnapshot) snapshot = NULL;

  tune_keys (f, 30);
  snapshot = nph_snapshot_new_for_stats (get_snapshot (f)->best);
  g_clear_pointer (&snapshot->history, nph_history_unref);
  snapshot->history = nph_history_new ();
  nph_history_append (snapshot->history, &(NphGeneration){ 1, 1, NAN, NAN, NAN, NAN, NAN, NAN });
  snapshot->n_generations = 1;
  nph_inspector_set_snapshot (f->inspector, snapshot);
  nph_inspector_choose_generation (f->inspector, 1);
  g_assert_cmpuint (nph_inspector_get_chosen_generation (f->inspector), ==, 0);
  g_assert_true (shows_text (f->window, "No k of that generation"));
}

static void
test_message (void)
{
  g_autofree char *text = nph_message_for_window ("für “a --raw” gehalten");
  g_autofree char *note = nph_message_for_window ("my keys.csv: took line 1 for a header");
  locale_t own;

  g_assert_cmpstr (text, ==, "Für “a --raw” gehalten.");
  g_assert_cmpstr (note, ==, "my keys.csv: took line 1 for a header.");
  g_assert_cmpstr (nph_option_name ("raw"), ==, "“Raw”");
  g_assert_cmpstr (nph_option_name ("fill"), ==, "“Fill”");
  g_assert_cmpstr (nph_option_name ("no-header"), ==, "“Header: No”");
  g_assert_cmpstr (nph_option_hint ("max-probes", 4), ==, "");

  own = nph_english_begin ();
  g_assert_cmpstr (nph_option_name ("raw"), ==, "--raw");
  g_assert_cmpstr (nph_option_hint ("max-probes", 4), ==, " (--max-probes 4)");
  nph_english_end (own);
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  harness_add ("/placement/charts-follow", test_charts_follow);
  harness_add ("/placement/refusal-keeps-result", test_refusal_keeps_result);
  harness_add ("/placement/generation-without-table", test_generation_without_table);
  g_test_add_func ("/placement/message", test_message);
  return harness_run ();
}
