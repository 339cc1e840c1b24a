/* One k, Many genes and Perfect. */
#include "test-harness.h"
#include "test-notifications.h"

#include "core/search/nph-verdict.h"

static const NphSettings *
get_settings (Fixture *f)
{
  return nph_document_get_settings (f->document);
}

static NphGenome
get_genome (Fixture *f)
{
  return get_snapshot (f)->best->table->genome;
}

static void
choose (Fixture *f, const char *mode)
{
  g_signal_emit_by_name (find_widget (f->window, mode), "clicked");
}

static gboolean
is_chosen (Fixture *f, const char *mode)
{
  return gtk_toggle_button_get_active (find_widget (f->window, mode));
}

static gboolean
is_shown (Fixture *f, const char *name)
{
  return gtk_widget_is_visible (find_widget (f->window, name));
}

static gboolean
is_enabled (Fixture *f, const char *action)
{
  return g_action_group_get_action_enabled (G_ACTION_GROUP (f->window), action);
}

static const char *
get_field (Fixture *f, const char *name)
{
  return gtk_editable_get_text (find_widget (f->window, name));
}

static void
tune_in_mode (Fixture *f, const char *mode)
{
  choose (f, mode);
  tune_keys (f, 100);
}

static void
assert_perfect_on_show (Fixture *f)
{
  g_assert_true (is_chosen (f, "perfect"));
  g_assert_cmpuint (get_snapshot (f)->n_generations, ==, 0);
  g_assert_cmpfloat (get_snapshot (f)->best->score.worst, ==, 1);
  g_assert_false (nph_document_is_stale (f->document));
  g_assert_true (shows_text (f->window, "Perfect: every key"));
  g_assert_false (is_shown (f, "cost_card"));
  g_assert_false (shows_text (find_widget (f->window, "summary"), "Untuned"));
  g_assert_false (is_shown (f, "population"));
}

static void
test_advice (Fixture *f, gconstpointer data)
{
  GtkWidget *summary = find_widget (f->window, "summary");
  GtkWidget *banner = find_widget (summary, "banner");
  GtkWidget *button = find_widget (summary, "advice_button");
  NphSettings settings = *nph_document_get_settings (f->document);
  int width;

  settings.hash = NPH_HASH_SUM;
  settings.generations = 2;
  nph_document_set_settings (f->document, &settings);
  tune_keys (f, 300);
  WAIT_UNTIL (shows_text (summary, "Worse than plain hashing"));
  g_assert_true (gtk_widget_has_css_class (banner, "poor"));

  g_signal_emit_by_name (button, "clicked");
  WAIT_UNTIL (shows_text (summary, "About the same as plain hashing"));
  g_assert_false (gtk_widget_has_css_class (banner, "poor"));
  g_assert_false (gtk_widget_has_css_class (banner, "good"));
  g_assert_true (shows_text (summary, "not promised"));
  gtk_expander_set_expanded (find_widget (summary, "details"), TRUE);
  gtk_widget_measure (summary, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
  g_assert_cmpint (width, <=, 340);

  g_signal_emit_by_name (button, "clicked");
  WAIT_UNTIL (shows_text (summary, "Perfect: every lookup takes 1 probe"));
  g_assert_true (gtk_widget_has_css_class (banner, "good"));
  g_assert_true (shows_text (summary, "Guaranteed"));
  g_assert_false (gtk_widget_get_visible (button));
}

static void
test_many_genes (Fixture *f, gconstpointer data)
{
  g_autofree char *verdict = NULL, *genome = NULL;
  g_auto (GValue) copied = G_VALUE_INIT;
  GtkWidget *summary = find_widget (f->window, "summary");

  type_setting (f, "generations", "2");
  tune_keys (f, 100);
  g_assert_true (is_chosen (f, "one-k"));
  g_assert_false (is_shown (f, "repair"));
  g_assert_false (shows_text (summary, "Hill climbing"));

  type_setting (f, "generations", "200");
  type_setting (f, "mutation", "0");
  choose (f, "many-genes");
  wait_for_result (f);
  g_assert_cmpint (get_snapshot (f)->stopped, ==, NPH_STOP_PERFECT);
  g_assert_true (is_shown (f, "repair"));
  g_assert_true (shows_text (f->window, "Perfect at generation"));
  g_assert_true (shows_text (summary, "34 genes"));
  g_assert_false (shows_text (summary, "2.72"));
  gtk_expander_set_expanded (find_widget (summary, "details"), TRUE);
  g_assert_true (shows_text (summary, "2.72"));
  g_assert_false (shows_text (summary, "Best k"));
  verdict = nph_verdict_describe_race (get_snapshot (f));
  WAIT_UNTIL (shows_text (summary, verdict));

  activate (f, "copy-k");
  genome = nph_genome_to_text (get_genome (f));
  g_value_init (&copied, G_TYPE_STRING);
  g_assert_true (gdk_content_provider_get_value (
      gdk_clipboard_get_content (gtk_widget_get_clipboard (summary)), &copied, NULL));
  g_assert_cmpstr (g_value_get_string (&copied), ==, genome);
}

static void
test_auto (Fixture *f, gconstpointer data)
{
  GtkCheckButton *automatic = find_widget (f->window, "genes-auto");

  tune_in_mode (f, "many-genes");
  g_assert_cmpstr (get_field (f, "genes"), ==, "34");
  g_assert_true (shows_text (find_widget (f->window, "sidebar"), "2.72 bits a key"));
  g_assert_cmpstr (get_field (f, "mutation"), ==, "0.07");
  gtk_drop_down_set_selected (find_widget (f->window, "repair"), NPH_SWITCH_OFF);
  g_assert_cmpstr (get_field (f, "mutation"), ==, "0.029");

  /* As when the focus leaves the fields. */
  gtk_spin_button_update (find_widget (f->window, "genes"));
  gtk_spin_button_update (find_widget (f->window, "mutation"));
  g_assert_cmpuint (get_settings (f)->genes, ==, NPH_AUTO_WHOLE);
  g_assert_cmpfloat (get_settings (f)->mutation, ==, NPH_AUTO);

  gtk_spin_button_spin (find_widget (f->window, "genes"), GTK_SPIN_STEP_FORWARD, 1);
  g_assert_cmpuint (get_settings (f)->genes, ==, 35);
  g_assert_false (gtk_check_button_get_active (automatic));
  gtk_check_button_set_active (automatic, TRUE);
  g_assert_cmpstr (get_field (f, "genes"), ==, "34");
  type_setting (f, "genes", "1000");
  g_assert_cmpuint (get_settings (f)->genes, ==, 1000);
  g_assert_cmpstr (get_field (f, "mutation"), ==, "0.001");
  type_setting (f, "genes", "auto");
  g_assert_cmpuint (get_settings (f)->genes, ==, NPH_AUTO_WHOLE);
  type_setting (f, "genes", "0");
  g_assert_true (is_chosen (f, "one-k"));
}

static void
test_perfect (Fixture *f, gconstpointer data)
{
  tune_in_mode (f, "many-genes");
  choose (f, "perfect");
  g_assert_true (shows_text (f->window, "Building a perfect table"));
  g_assert_false (is_enabled (f, "run"));
  g_assert_true (is_enabled (f, "stop"));
  wait_for_result (f);
  assert_perfect_on_show (f);
  g_assert_true (is_enabled (f, "run"));
  g_assert_false (is_enabled (f, "step"));
  /* The first prime from 100 / 0.97 on. */
  g_assert_cmpuint (get_snapshot (f)->problem->n_slots, ==, 107);

  activate (f, "export::.h");
  g_assert_false (gtk_widget_get_visible (find_widget (find_dialog (), "production_note")));
  close_dialog ();

  choose (f, "one-k");
  wait_for_generation (f, 1);
  g_assert_null (get_genome (f).genes);
  g_assert_cmpfloat (get_settings (f)->fill, ==, 0.5);
  g_assert_true (is_shown (f, "cost_card"));
}

static void
note_progress (gboolean *reported, GParamSpec *pspec, NphTask *progress)
{
  double fraction;

  g_object_get (progress, "fraction", &fraction, NULL);
  *reported = fraction >= 0 && fraction <= 1;
}

static void
test_progress (Fixture *f, gconstpointer data)
{
  g_autoptr (NphTask) progress = NULL;
  gboolean reported = FALSE;

  g_object_get (f->document, "progress", &progress, NULL);
  choose (f, "perfect");
  tune_keys (f, 20000);

  activate (f, "run");
  nph_task_set_progress (progress, 0.25, NULL);
  g_assert_true (shows_text (f->window, "Building a perfect table: 25%"));
  /* The build's own reports replace that fraction. */
  g_signal_connect_swapped (progress, "notify::fraction", G_CALLBACK (note_progress), &reported);
  wait_for_result (f);
  g_assert_true (reported);
  g_assert_false (
      gtk_widget_get_visible (find_widget (find_widget (f->window, "status_line"), "progress")));
}

static void
test_notification (Fixture *f, gconstpointer data)
{
  GtkWindow *elsewhere = GTK_WINDOW (gtk_window_new ());
  g_autofree char *verdict = NULL;
  const char *body;

  tune_in_mode (f, "many-genes");
  gtk_window_present (elsewhere);
  WAIT_UNTIL (gtk_window_is_active (elsewhere) && !gtk_window_is_active (GTK_WINDOW (f->window)));
  g_signal_emit_by_name (f->document, "search-ended", 60.0, TRUE);
  WAIT_UNTIL (notifications_get_showing () != NULL);
  verdict = nph_verdict_describe_race (get_snapshot (f));
  g_assert_true (g_variant_lookup (notifications_get_showing (), "body", "&s", &body));
  g_assert_true (g_str_has_prefix (body, "“keys.txt”: 34 genes."));
  g_assert_true (g_str_has_suffix (body, verdict));
  gtk_window_destroy (elsewhere);
}

static void
test_limits_stay (Fixture *f, gconstpointer data)
{
  tune_in_mode (f, "many-genes");
  type_setting (f, "max-slots", "151");
  type_setting (f, "max-probes", "9");
  choose (f, "perfect");
  g_assert_true (shows_text (f->window, "The slot budget of 151 still"));
  wait_for_result (f);
  g_assert_cmpuint (get_snapshot (f)->problem->n_slots, ==, 151);
  g_assert_cmpuint (get_settings (f)->max_probes, ==, 9);
}

static void
test_stop_and_remedy (Fixture *f, gconstpointer data)
{
  NphSnapshot *before;

  tune_in_mode (f, "perfect");
  before = get_snapshot (f);
  /* With so few genes it never succeeds, and is slow to give up. */
  type_setting (f, "genes", "5");
  activate (f, "stop");
  wait_for_result (f);
  g_assert_true (get_snapshot (f) == before);
  g_assert_null (find_dialog ());

  type_setting (f, "genes", "auto");
  gtk_drop_down_set_selected (find_widget (f->window, "hash"), NPH_HASH_SUM);
  activate (f, "restart");
  answer ("remedy");
  WAIT_UNTIL (get_snapshot (f) != before);
  assert_perfect_on_show (f);
}

static void
test_comes_back (Fixture *f, gconstpointer data)
{
  const char *experiment = path_for (f, "both.nphx"), *json = path_for (f, "perfect.json");
  NphRuns *runs = nph_document_get_runs (f->document);
  g_auto (NphGenome) genome = { 0 };
  g_autoptr (NphRun) run = NULL;

  tune_in_mode (f, "perfect");
  genome = nph_genome_copy (get_genome (f));
  run = nph_document_dup_run (f->document);
  nph_saver_export (nph_document_get_saver (f->document), json, NULL, nph_export_find (json, NULL),
                    run, NULL);
  choose (f, "many-genes");
  wait_for_result (f);
  g_assert_cmpuint (nph_runs_get_size (runs), ==, 2);
  nph_document_restore (f->document, nph_runs_get (runs, 0));
  wait_for_result (f);
  assert_perfect_on_show (f);
  g_assert_cmpuint (nph_runs_get_size (runs), ==, 2);
  nph_document_file_save (nph_window_get_file (f->window), experiment);
  WAIT_UNTIL (!nph_document_file_is_saving (nph_window_get_file (f->window)));

  for (int i = 0; i < 2; i++)
    {
      close_window (f);
      open_window (f);
      g_assert_true (is_chosen (f, "perfect"));
      choose (f, "one-k");
      open_path (f, i == 0 ? experiment : json);
      wait_for_result (f);
      assert_perfect_on_show (f);
      g_assert_true (nph_genome_equal (get_genome (f), genome));
    }
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  harness_add ("/modes/advice", test_advice);
  harness_add ("/modes/many-genes", test_many_genes);
  harness_add ("/modes/auto", test_auto);
  harness_add ("/modes/perfect", test_perfect);
  harness_add ("/modes/progress", test_progress);
  harness_add ("/modes/notification", test_notification);
  harness_add ("/modes/limits-stay", test_limits_stay);
  harness_add ("/modes/stop-and-remedy", test_stop_and_remedy);
  harness_add ("/modes/comes-back", test_comes_back);
  return harness_run ();
}
