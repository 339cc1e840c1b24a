#include "test-harness.h"

#include "app/compare/nph-compare-page.h"
#include "app/compare/nph-data-card.h"
#include "plot/compare/nph-compare-charts.h"

#include <math.h>

#define N_KEYS 60
#define AVERAGE_COLUMN 1

static const char *
get_page (Fixture *f)
{
  return adw_view_stack_get_visible_child_name (find_widget (f->window, "pages"));
}

static NphSection *
show_section (Fixture *f, const char *name)
{
  NphSectionStack *page = find_widget (f->window, "compare-page");

  nph_section_stack_show (page, name);
  activate (f, "page::compare");
  return nph_section_stack_get_visible (page);
}

static gpointer
wait_for_section (NphSection *section)
{
  WAIT_UNTIL (!nph_section_is_busy (section));
  g_assert_nonnull (nph_section_get_result (section));
  return nph_section_get_result (section);
}

static void
tune_briefly (Fixture *f)
{
  type_setting (f, "generations", "4");
  tune_keys (f, N_KEYS);
}

static NphChart *
get_chart (gpointer root, const char *topic)
{
  NphChart *chart = nph_chart_view_get_chart (nph_chart_card_get_view (find_widget (root, topic)));

  g_assert_nonnull (chart);
  return chart;
}

/* Returns (transfer full) what has been saved to @path. */
static char *
read_saved (Fixture *f, const char *path)
{
  WAIT_UNTIL (nph_saver_get_saving (nph_document_get_saver (f->document)) == NULL);
  return read_file (path);
}

static void
expect_saved (Fixture *f, NphSection *section, const char *name, const char *text)
{
  const char *path = path_for (f, name);
  g_autofree char *content = NULL;

  nph_section_save (section, path);
  content = read_saved (f, path);
  g_assert_nonnull (strstr (content, text));
}

static GListModel *
get_rows (NphSection *section)
{
  return G_LIST_MODEL (gtk_column_view_get_model (find_widget (section, "GtkColumnView")));
}

static NphTableRow *
get_row (NphSection *section, guint position)
{
  g_autoptr (NphTableRow) row = g_list_model_get_item (get_rows (section), position);

  return row;
}

static void
test_pages (Fixture *f, gconstpointer data)
{
  NphSection *section = show_section (f, "structures");
  GtkWidget *run_controls = find_widget (f->window, "run_controls");

  g_assert_true (shows_text (section, "No Keys Yet"));
  g_assert_false (nph_section_is_busy (section));
  tune_briefly (f);
  g_assert_cmpstr (get_page (f), ==, "compare");
  g_assert_false (gtk_widget_get_visible (run_controls));
  g_assert_false (g_action_group_get_action_enabled (G_ACTION_GROUP (f->window), "step"));
  wait_for_section (section);

  activate (f, "find-key");
  g_assert_cmpstr (get_page (f), ==, "tune");
  g_assert_true (gtk_widget_get_visible (run_controls));
  activate (f, "sidebar");
}

static void
test_structures (Fixture *f, gconstpointer data)
{
  NphSection *section;
  NphChart *by_comparisons;

  tune_briefly (f);
  section = show_section (f, "structures");
  g_assert_true (nph_section_is_busy (section));
  wait_for_section (section);
  g_assert_cmpuint (g_list_model_get_n_items (get_rows (section)), ==, NPH_N_STRUCTURES);
  /* A hit takes 30.5 comparisons on average and a miss 60. */
  g_assert_cmpstr (get_row (section, 0)->texts->pdata[AVERAGE_COLUMN], ==, "45.25");
  expect_saved (f, section, "all.json", "\"binary-search\"");
  expect_saved (f, section, "all.csv", "binary-search");
  expect_saved (f, section, "all.svg", "<svg");
  nph_section_save (section, path_for (f, "all.txt"));
  expect_error ("cannot be saved");

  by_comparisons = nph_chart_ref (get_chart (section, "trade-off"));
  gtk_drop_down_set_selected (find_widget (section, "trade"), NPH_TRADE_TIME);
  g_assert_true (get_chart (section, "trade-off") != by_comparisons);
  nph_chart_unref (by_comparisons);

  g_assert_false (shows_text (section, "earlier settings"));
  type_setting (f, "fill", "0.7");
  g_assert_true (shows_text (section, "earlier settings"));
  activate (f, "run");
  wait_for_section (section);
  g_assert_false (nph_section_is_stale (section));
}

/* The sum of the bytes cannot tell “key-12” from “key-21”, so FKS fails. */
static void
test_sorting (Fixture *f, gconstpointer data)
{
  NphSection *section;
  const NphComparison *comparison;

  tune_briefly (f);
  gtk_drop_down_set_selected (find_widget (f->window, "hash"), NPH_HASH_SUM);
  section = show_section (f, "structures");
  comparison = wait_for_section (section);
  g_assert_true (shows_text (section, nph_comparison_find (comparison, "fks")->failure));

  for (int sign = 1; sign >= -1; sign -= 2)
    {
      gtk_widget_activate_action (find_widget (section, "NphDataCard"), "table.sort", "i",
                                  AVERAGE_COLUMN);
      for (guint i = 1; i < NPH_N_STRUCTURES; i++)
        {
          double above = comparison->rows[get_row (section, i - 1)->index].score.avg;
          double below = comparison->rows[get_row (section, i)->index].score.avg;

          g_assert_true (isnan (below) || sign * above <= sign * below);
        }
      g_assert_cmpstr (get_row (section, NPH_N_STRUCTURES - 1)->mark, ==, "failed");
    }
  g_assert_cmpstr (comparison->rows[get_row (section, 0)->index].name, ==, "linear-search");
}

static void
test_point_to_tune (Fixture *f, gconstpointer data)
{
  NphChartFrame frame = { .width = 800, .height = 500 };
  const NphMeasure *point = NULL;
  const NphComparison *comparison;
  NphSection *section;
  NphChart *chart;
  NphPick pick;

  tune_briefly (f);
  section = show_section (f, "structures");
  comparison = wait_for_section (section);
  chart = get_chart (section, "trade-off");
  for (NphItem item = 0; point == NULL || point->settings.fill != 0.8; item++)
    {
      g_assert_cmpint (item, <, nph_chart_count_items (chart));
      pick = nph_chart_pick (chart, &frame, item);
      point = nph_tradeoff_chart_get_picked (comparison, &pick);
    }
  g_signal_emit_by_name (nph_chart_card_get_view (find_widget (section, "trade-off")), "picked",
                         &pick);
  g_assert_cmpstr (get_page (f), ==, "tune");
  wait_for_result (f);
  g_assert_cmpfloat (nph_document_get_settings (f->document)->fill, ==, 0.8);
  g_assert_cmphex (get_snapshot (f)->best->table->genome.k, ==, point->k);
}

static void
test_sweeps (Fixture *f, gconstpointer data)
{
  NphSection *section;
  const NphSweep *sweep;

  tune_briefly (f);
  section = show_section (f, "sweeps");
  sweep = wait_for_section (section);
  g_assert_cmpint (sweep->axis, ==, NPH_SWEEP_FILL);
  gtk_drop_down_set_selected (find_widget (section, "variant"), NPH_SWEEP_KEYS);
  sweep = wait_for_section (section);
  g_assert_cmpfloat (sweep->points[sweep->n_points - 1].x, ==, N_KEYS);
  g_assert_cmpint (nph_chart_count_items (get_chart (section, "sweep-average")), >=,
                   sweep->n_points);
  g_assert_cmpint (nph_chart_count_items (get_chart (section, "sweep-worst")), >=, sweep->n_points);
  expect_saved (f, section, "sweep.csv", "\n60,");

  open_path (f, write_keys (f, "other.txt", 20));
  WAIT_UNTIL (nph_inputs_get_reading (f->inputs) == NULL);
  g_assert_true (!nph_section_is_busy (section) || shows_text (section, "are for “keys.txt”"));
  sweep = wait_for_section (section);
  g_assert_cmpfloat (sweep->points[sweep->n_points - 1].x, ==, 20);
}

static void
test_trials_and_landscape (Fixture *f, gconstpointer data)
{
  NphSection *section;
  const NphTrials *trials;
  const NphLandscape *landscape;

  tune_briefly (f);
  section = show_section (f, "trials");
  trials = wait_for_section (section);
  g_assert_true (shows_text (section, trials->sentence));
  g_assert_cmpint (nph_chart_count_items (get_chart (section, "seeds")), >, 0);

  section = show_section (f, "landscape");
  landscape = wait_for_section (section);
  g_assert_true (shows_text (section, landscape->sentence));
  g_assert_cmphex (landscape->best.k, ==, get_snapshot (f)->best->table->genome.k);
  g_assert_true (get_chart (section, "random-k") != get_chart (section, "lineage"));
  g_assert_cmpint (nph_chart_count_items (get_chart (section, "lineage-genes")), ==,
                   landscape->genes.n_pairs);
}

static void
test_perfect_row (Fixture *f, gconstpointer data)
{
  const char *path = path_for (f, "runs.csv");
  g_autofree char *csv = NULL;
  const NphComparison *comparison;
  const NphLandscape *landscape;
  const NphMeasure *row;
  NphSection *section;

  tune_briefly (f);
  section = show_section (f, "structures");
  comparison = wait_for_section (section);
  row = nph_comparison_find (comparison, "near-perfect-genes");
  g_signal_emit_by_name (find_widget (section, "NphDataCard"), "activated",
                         (guint) (row - comparison->rows));
  wait_for_result (f);
  g_assert_cmpint (get_snapshot (f)->stopped, ==, NPH_STOP_PERFECT);
  g_assert_cmphex (get_snapshot (f)->best->table->genome.k, ==, row->k);

  landscape = wait_for_section (show_section (f, "landscape"));
  g_assert_cmpfloat (landscape->best.cost, ==, 1);
  section = show_section (f, "trials");
  wait_for_section (section);
  g_assert_true (shows_text (section, "this race is of Many genes"));
  g_assert_cmpint (nph_chart_count_items (get_chart (section, "finishes")), >, 0);

  section = show_section (f, "runs");
  nph_data_card_save (find_widget (section, "NphDataCard"), path);
  csv = read_saved (f, path);
  g_assert_true (g_str_has_prefix (
      csv,
      "run,file,search,k,cost,avg,fresh_avg,worst,keys,slots,generations_run,fill,max-slots,hash,"
      "placement,max-probes,early-stop,lambda,misses,method,population,elite,generations,patience,"
      "mutation,selection,seed,time,threads,genes,"));
}

static void
test_paper_without_keys (Fixture *f, gconstpointer data)
{
  NphSection *section = show_section (f, "paper");
  const char *path = path_for (f, "figure.svg");
  g_autofree char *image = NULL;

  gtk_drop_down_set_selected (find_widget (section, "variant"), 4);
  g_assert_false (nph_section_is_busy (section));
  activate (f, "run");
  wait_for_section (section);
  g_assert_false (shows_text (section, "Table I: "));
  expect_saved (f, section, "paper.json", "\"perfect\"");
  nph_chart_card_save (find_widget (section, "figure-4"), path);
  image = read_saved (f, path);
  g_assert_nonnull (strstr (image, "<svg"));
  tune_briefly (f);
  g_assert_false (nph_section_is_stale (section));
}

static void
test_stop_and_close (Fixture *f, gconstpointer data)
{
  static const char *const names[] = { "structures", "sweeps", "trials", "landscape", "paper" };

  start_endless_search (f, 2000);
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      NphSection *section = show_section (f, names[i]);

      activate (f, "run");
      g_assert_true (nph_section_is_busy (section));
      activate (f, "stop");
      g_assert_false (nph_section_is_busy (section));
      g_assert_true (shows_text (section, "did not finish"));
      activate (f, "run");
    }
  g_assert_cmpint (nph_document_get_state (f->document), ==, NPH_RUN_RUNNING);
  g_assert_cmpuint (nph_section_count_busy (), ==, G_N_ELEMENTS (names));
  close_window (f);
  g_assert_cmpuint (nph_section_count_busy (), ==, 0);
}

static void
test_other_keys_mid_run (Fixture *f, gconstpointer data)
{
  NphSection *section;
  const NphTrials *trials;

  start_endless_search (f, 2000);
  section = show_section (f, "trials");
  tune_briefly (f);
  trials = wait_for_section (section);
  g_assert_cmpuint (trials->n_keys, ==, N_KEYS);
  /* The run on the other keys went with them. */
  g_assert_cmpuint (nph_runs_get_size (nph_document_get_runs (f->document)), ==, 1);
}

static void
test_restore (Fixture *f, gconstpointer data)
{
  NphRuns *runs = nph_document_get_runs (f->document);
  const char *path = path_for (f, "runs.csv");
  g_autofree char *csv = NULL;
  NphSection *section;
  NphHistory *first;

  tune_briefly (f);
  nph_inputs_open_queries (f->inputs, write_file (f, "log.txt", "key-1\nkey-1\nabsent\n"));
  wait_for_result (f);
  activate (f, "restart");
  wait_for_result (f);
  g_assert_cmpuint (nph_runs_get_size (runs), ==, 2);
  first = get_snapshot (f)->history;
  type_setting (f, "fill", "0.8");
  nph_inputs_open_queries (f->inputs, NULL);
  wait_for_result (f);

  section = show_section (f, "runs");
  g_assert_true (shows_text (section, "What Differs"));
  g_assert_true (shows_text (section, "log.txt"));
  nph_data_card_save (find_widget (section, "NphDataCard"), path);
  csv = read_saved (f, path);
  g_assert_nonnull (strstr (csv, "\n2,keys.txt,log.txt,0x"));

  gtk_widget_activate_action (GTK_WIDGET (section), "runs.restore", "u", 1);
  g_assert_cmpstr (get_page (f), ==, "tune");
  wait_for_result (f);
  g_assert_true (get_snapshot (f)->history == first);
  g_assert_cmpint (nph_document_get_state (f->document), ==, NPH_RUN_IDLE);
  g_assert_cmpstr (nph_inputs_get_queries (f->inputs)->name, ==, "log.txt");
  g_assert_cmpfloat (nph_document_get_settings (f->document)->fill, ==, 0.5);
  g_assert_false (nph_document_is_stale (f->document));
  g_assert_true (shows_text (find_widget (f->window, "NphSidebar"), "60 keys"));

  show_section (f, "runs");
  for (guint left = 3; left > 0; left--)
    {
      g_assert_cmpuint (nph_runs_get_size (runs), ==, left);
      gtk_widget_activate_action (GTK_WIDGET (section), "runs.remove", "u", 0);
    }
  g_assert_true (shows_text (section, "No Runs Yet"));
  g_assert_cmpuint (get_snapshot (f)->problem->hits.size, ==, N_KEYS);
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  harness_add ("/compare/pages", test_pages);
  harness_add ("/compare/structures", test_structures);
  harness_add ("/compare/sorting", test_sorting);
  harness_add ("/compare/point-to-tune", test_point_to_tune);
  harness_add ("/compare/sweeps", test_sweeps);
  harness_add ("/compare/trials-and-landscape", test_trials_and_landscape);
  harness_add ("/compare/perfect-row", test_perfect_row);
  harness_add ("/compare/paper-without-keys", test_paper_without_keys);
  harness_add ("/compare/stop-and-close", test_stop_and_close);
  harness_add ("/compare/other-keys-mid-run", test_other_keys_mid_run);
  harness_add ("/compare/runs/restore", test_restore);
  return harness_run ();
}
