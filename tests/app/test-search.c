/* Running a search, and looking into it. */
#include "test-harness.h"

#include "app/model/nph-samples.h"
#include "app/widgets/nph-chart-card.h"
#include "core/search/nph-search.h"

static NphChart *
get_chart (Fixture *f, const char *card)
{
  return nph_chart_view_get_chart (nph_chart_card_get_view (find_widget (f->window, card)));
}

static void
pick (Fixture *f, const char *card, NphPick picked)
{
  WAIT_UNTIL (get_chart (f, card) != NULL);
  g_signal_emit_by_name (nph_chart_card_get_view (find_widget (f->window, card)), "picked",
                         &picked);
}

static gboolean
shows_k (Fixture *f, guint32 k)
{
  g_autofree char *text = g_strdup_printf ("0x%08x", k);

  return shows_text (find_widget (f->window, "summary"), text);
}

/* The best k of a search that no window, thread or pause has touched. */
static guint32
search_plainly (NphKeySet *keys, const NphSettings *settings)
{
  g_autoptr (NphProblem) problem = nph_problem_new (keys, NULL, settings, NULL, NULL);
  g_autoptr (NphSearch) search = nph_search_new (problem, NPH_SEARCH_PLAIN, NULL);

  while (nph_search_step (search))
    ;
  return nph_search_get_progress (search)->genome.k;
}

static void
test_samples (Fixture *f, gconstpointer data)
{
  g_assert_false (g_action_group_get_action_enabled (G_ACTION_GROUP (f->window), "run"));
  g_assert_false (g_action_group_get_action_enabled (G_ACTION_GROUP (f->window), "export"));
  g_assert_true (gtk_widget_activate (
      GTK_WIDGET (gtk_list_box_get_row_at_index (find_widget (f->window, "samples"), 0))));
  wait_for_generation (f, 1);
  g_assert_true (shows_text (find_widget (f->window, "sidebar"), "32 keys"));

  for (guint i = 0; i < nph_n_samples; i++)
    {
      g_autofree char *action = g_strconcat ("open-sample::", nph_samples[i].id, NULL);

      activate (f, action);
      wait_for_generation (f, 1);
      g_assert_true (g_str_has_prefix (nph_inputs_get_keys (f->inputs)->name, nph_samples[i].id));
    }
}

static void
test_stop_and_run_again (Fixture *f, gconstpointer data)
{
  NphSettings settings = nph_settings_default ();
  guint32 expected;

  start_endless_search (f, 300);
  activate (f, "stop");
  wait_for_result (f);
  g_assert_cmpint (get_snapshot (f)->stopped, ==, NPH_STOP_CANCELLED);
  g_assert_true (shows_k (f, get_snapshot (f)->best->table->genome.k));

  g_signal_emit_by_name (find_widget (f->window, "reset_button"), "clicked");
  gtk_drop_down_set_selected (find_widget (f->window, "pace"), 1);
  wait_for_result (f);
  expected = search_plainly (nph_inputs_get_keys (f->inputs)->keys, &settings);
  g_assert_true (shows_k (f, expected));
  g_assert_true (shows_text (f->window, "Finished"));
  g_assert_nonnull (get_chart (f, "cost_card"));
  g_assert_nonnull (get_chart (f, "histogram_card"));
  g_assert_nonnull (get_chart (f, "NphChainCard"));
  WAIT_UNTIL (get_chart (f, "NphTableCard") != NULL);
}

static void
test_step (Fixture *f, gconstpointer data)
{
  guint32 k;

  tune_keys (f, 100);
  k = get_snapshot (f)->best->table->genome.k;
  for (guint32 generation = 1; generation <= 3; generation++)
    {
      activate (f, "step");
      wait_for_generation (f, generation);
      g_assert_cmpuint (get_snapshot (f)->n_generations, ==, generation);
      g_assert_cmpint (nph_document_get_state (f->document), ==, NPH_RUN_PAUSED);
    }
  g_assert_true (shows_text (f->window, "Paused at generation 3"));
  activate (f, "run");
  wait_for_result (f);
  g_assert_cmphex (get_snapshot (f)->best->table->genome.k, ==, k);
}

static void
test_stop_while_paused (Fixture *f, gconstpointer data)
{
  start_endless_search (f, 100);
  activate (f, "run");
  g_assert_cmpstr (gtk_widget_get_tooltip_text (find_widget (f->window, "run_button")), ==,
                   "Resume");
  activate (f, "stop");
  wait_for_result (f);
  g_assert_true (shows_text (f->window, "Stopped"));
}

static void
test_follow_key (Fixture *f, gconstpointer data)
{
  GtkEditable *entry = find_widget (f->window, "entry");
  GtkListBox *longest = find_widget (f->window, "longest");

  tune_keys (f, 200);
  g_assert_cmpfloat (nph_inspector_get_chain (f->inspector)->n_links, ==,
                     get_snapshot (f)->best->score.worst);

  gtk_editable_set_text (entry, "key-17");
  g_assert_cmpuint (nph_inspector_get_chain (f->inspector)->index, ==, 17);
  gtk_editable_set_text (entry, "<b>absent & odd");
  g_assert_cmpint (nph_inspector_get_chain (f->inspector)->end, ==, NPH_CHAIN_EMPTY);

  pick (f, "NphTableCard", (NphPick){ .kind = NPH_PICK_SLOT, .key = 42 });
  g_assert_cmpstr (gtk_editable_get_text (entry), ==, "key-42");
  activate (f, "run");
  wait_for_result (f);
  g_assert_cmpuint (nph_inspector_get_chain (f->inspector)->index, ==, 42);

  gtk_menu_button_popup (find_widget (f->window, "longest_button"));
  g_signal_emit_by_name (longest, "row-activated", gtk_list_box_get_row_at_index (longest, 19));
  g_assert_cmpuint (nph_inspector_get_chain (f->inspector)->n_links, ==,
                    get_snapshot (f)->best->longest[19].probes);
  g_assert_true (nph_inspector_is_following (f->inspector));
  gtk_editable_set_text (entry, "");
  g_assert_false (nph_inspector_is_following (f->inspector));
}

static void
test_misspelt_key (Fixture *f, gconstpointer data)
{
  GtkWidget *entry = find_widget (f->window, "entry");

  open_path (f, write_file (f, "numbers.txt", "10\n20\n30\n"));
  wait_for_generation (f, 1);
  gtk_drop_down_set_selected (find_widget (f->window, "key-type"), NPH_KEY_INTEGER);
  wait_for_generation (f, 1);
  gtk_editable_set_text (GTK_EDITABLE (entry), "twenty");
  g_assert_true (gtk_widget_has_css_class (entry, "error"));
  g_assert_null (get_chart (f, "NphChainCard"));
  gtk_editable_set_text (GTK_EDITABLE (entry), "0x14");
  g_assert_false (gtk_widget_has_css_class (entry, "error"));
  g_assert_cmpuint (nph_inspector_get_chain (f->inspector)->index, ==, 1);
}

static void
test_choose_generation (Fixture *f, gconstpointer data)
{
  const NphGeneration *first;

  tune_keys (f, 200);
  first = nph_history_get (get_snapshot (f)->history, 0);
  g_assert_cmphex (first->k, !=, get_snapshot (f)->best->table->genome.k);

  pick (f, "cost_card", (NphPick){ .kind = NPH_PICK_GENERATION, .index = 1 });
  WAIT_UNTIL (shows_k (f, first->k));
  g_assert_cmpfloat (nph_inspector_get_stats (f->inspector)->score.cost, ==, first->best);

  g_signal_emit_by_name (find_widget (f->window, "back_button"), "clicked");
  g_assert_true (shows_k (f, get_snapshot (f)->best->table->genome.k));
}

static void
test_other_file_mid_run (Fixture *f, gconstpointer data)
{
  start_endless_search (f, 5000);
  nph_inspector_choose_generation (f->inspector, 1);
  gtk_editable_set_text (find_widget (f->window, "entry"), "key-4000");
  open_path (f, write_keys (f, "superseded.txt", 20000));
  open_path (f, write_keys (f, "small.txt", 10));
  wait_for_generation (f, 3);
  g_assert_cmpuint (nph_key_set_get_size (get_snapshot (f)->problem->keys), ==, 10);
  g_assert_cmpuint (nph_inspector_get_chosen_generation (f->inspector), ==, 0);
  g_assert_cmpstr (gtk_editable_get_text (find_widget (f->window, "entry")), ==, "");
}

static void
test_close_mid_run (Fixture *f, gconstpointer data)
{
  const char *path = path_for (f, "charts.pdf");
  g_autoptr (NphSaver) saver = g_object_ref (nph_document_get_saver (f->document));
  g_autoptr (NphRun) run = NULL;

  start_endless_search (f, 5000);
  run = nph_document_dup_run (f->document);
  nph_saver_export (saver, path, NULL, nph_export_find (path, NULL), run, NULL);
  nph_inspector_choose_generation (f->inspector, 1);
  open_path (f, write_keys (f, "next.txt", 20000));
  close_window (f);
  WAIT_UNTIL (nph_saver_get_saving (saver) == NULL);
  g_assert_true (g_file_test (path, G_FILE_TEST_IS_REGULAR));
}

/* Whether anything is drawn over the chart's picture. */
static gboolean
is_moving (NphChartView *view)
{
  GtkSnapshot *snapshot = gtk_snapshot_new ();
  g_autoptr (GskRenderNode) node = NULL;

  GTK_WIDGET_GET_CLASS (view)->snapshot (GTK_WIDGET (view), snapshot);
  node = gtk_snapshot_free_to_node (snapshot);
  return node != NULL && gsk_render_node_get_node_type (node) == GSK_CONTAINER_NODE;
}

static void
test_keys_move (Fixture *f, gconstpointer data)
{
  NphChartView *view = nph_chart_card_get_view (find_widget (f->window, "table_card"));
  g_autoptr (NphChart) moved = NULL;
  NphSettings settings;

  start_endless_search (f, 200);
  WAIT_UNTIL (gtk_widget_get_width (GTK_WIDGET (view)) > 0 &&
              nph_chart_view_get_chart (view) != NULL);
  settings = *nph_document_get_settings (f->document);
  settings.seed++;
  nph_document_set_settings (f->document, &settings);
  nph_document_restart (f->document);
  WAIT_UNTIL (nph_chart_view_get_chart (view) != NULL &&
              nph_chart_has_motion (nph_chart_view_get_chart (view)));
  moved = nph_chart_ref (nph_chart_view_get_chart (view));
  g_assert_false (is_moving (view));

  nph_document_stop (f->document);
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", TRUE, NULL);
  nph_chart_view_set_chart (view, NULL);
  nph_chart_view_set_chart (view, moved);
  g_assert_true (is_moving (view));
  WAIT_UNTIL (!is_moving (view));
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, NULL);
}

static void
test_close_under_pointer (Fixture *f, gconstpointer data)
{
#ifdef __SANITIZE_ADDRESS__
  g_test_skip ("GTK 4.8 leaks the window's actions here");
#else
  GtkWidget *card = find_widget (f->window, "cost_card");
  g_autofree char *move = NULL;
  graphene_rect_t bounds;

  tune_keys (f, 10);
  WAIT_UNTIL (gtk_widget_get_width (card) > 0);
  g_assert_true (gtk_widget_compute_bounds (card, GTK_WIDGET (f->window), &bounds));
  move =
      g_strdup_printf ("xdotool mousemove %d %d", (int) (bounds.origin.x + bounds.size.width / 2),
                       (int) (bounds.origin.y + 90));
  g_assert_true (g_spawn_command_line_sync (move, NULL, NULL, NULL, NULL));
  WAIT_UNTIL (gtk_widget_get_state_flags (card) & GTK_STATE_FLAG_PRELIGHT);
  close_window (f);
  g_assert_null (f->document);
  g_assert_true (g_spawn_command_line_sync ("xdotool mousemove 1919 1079", NULL, NULL, NULL, NULL));
#endif
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  harness_add ("/search/samples", test_samples);
  harness_add ("/search/stop-and-run-again", test_stop_and_run_again);
  harness_add ("/search/step", test_step);
  harness_add ("/search/stop-while-paused", test_stop_while_paused);
  harness_add ("/search/follow-key", test_follow_key);
  harness_add ("/search/misspelt-key", test_misspelt_key);
  harness_add ("/search/choose-generation", test_choose_generation);
  harness_add ("/search/keys-move", test_keys_move);
  harness_add ("/search/other-file-mid-run", test_other_file_mid_run);
  harness_add ("/search/close-mid-run", test_close_mid_run);
  harness_add ("/search/close-under-pointer", test_close_under_pointer);
  return harness_run ();
}
