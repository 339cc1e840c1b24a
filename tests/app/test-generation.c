#include "test-harness.h"

#include "app/learn/nph-generation-section.h"
#include "app/learn/nph-learn-page.h"
#include "app/widgets/nph-chart-card.h"

static NphGenerationSection *
show_section (Fixture *f)
{
  GtkWidget *section = nph_section_stack_show (find_widget (f->window, "learn-page"), "generation");

  activate (f, "page::learn");
  WAIT_UNTIL (gtk_widget_get_mapped (section));
  return NPH_GENERATION_SECTION (section);
}

static NphChartView *
get_view (NphGenerationSection *section, const char *card)
{
  WAIT_UNTIL (!nph_generation_section_is_busy (section));
  return nph_chart_card_get_view (find_widget (section, card));
}

static void
expect_summary (NphGenerationSection *section, const char *card, const char *text)
{
  g_autofree char *summary =
      nph_chart_summarise (nph_chart_view_get_chart (get_view (section, card)));

  if (strstr (summary, text) == NULL)
    g_assert_cmpstr (summary, ==, text);
}

static NphItem
count_generations (NphGenerationSection *section)
{
  return nph_chart_count_items (nph_chart_view_get_chart (get_view (section, "diversity")));
}

static void
test_sample (Fixture *f, gconstpointer data)
{
  NphGenerationSection *section = show_section (f);

  g_assert_true (gtk_widget_get_mapped (find_widget (section, "sample_button")));
  g_signal_emit_by_name (find_widget (section, "sample_button"), "clicked");
  wait_for_result (f);
  g_assert_true (gtk_widget_get_mapped (find_widget (section, "population")));
  expect_summary (section, "population", "Generation 2.");
  expect_summary (section, "birth", "High half from rank");
  g_assert_cmpint (count_generations (section), ==, get_snapshot (f)->n_generations);
}

static void
test_choose (Fixture *f, gconstpointer data)
{
  NphGenerationSection *section;
  const char *path = path_for (f, "population.csv");
  g_autofree char *csv = NULL;
  g_autofree char *best = NULL;

  type_setting (f, "generations", "9");
  tune_keys (f, 60);
  nph_inspector_choose_generation (f->inspector, 7);
  section = show_section (f);
  expect_summary (section, "population", "Generation 7.");

  nph_chart_card_save (find_widget (section, "population"), path);
  WAIT_UNTIL (nph_saver_get_saving (nph_document_get_saver (f->document)) == NULL);
  csv = read_file (path);
  best = g_strdup_printf ("\n7,1,%u,", nph_history_get (get_snapshot (f)->history, 6)->k);
  g_assert_nonnull (strstr (csv, best));

  gtk_spin_button_set_value (find_widget (section, "generation_field"), 1);
  expect_summary (section, "birth", "The first generation has no parents");
  g_signal_emit_by_name (get_view (section, "diversity"), "picked",
                         &(NphPick){ .kind = NPH_PICK_GENERATION, .index = 4 });
  expect_summary (section, "wheel", "generation 3");
  g_signal_emit_by_name (get_view (section, "population"), "picked",
                         &(NphPick){ .kind = NPH_PICK_SLOT, .index = 63 });
  g_assert_cmpint (gtk_spin_button_get_value_as_int (find_widget (section, "rank_field")), ==, 64);

  type_setting (f, "population", "7");
  nph_document_restart (f->document);
  WAIT_UNTIL (get_snapshot (f)->problem->settings.population == 7);
  wait_for_result (f);
  expect_summary (section, "population", "Members: 7.");
}

static void
test_stop (Fixture *f, gconstpointer data)
{
  NphGenerationSection *section;

  type_setting (f, "generations", "9");
  tune_keys (f, 60);
  section = show_section (f);
  get_view (section, "population");
  gtk_spin_button_set_value (find_widget (section, "generation_field"), 8);
  g_assert_true (nph_generation_section_is_busy (section));
  g_assert_cmpstr (gtk_progress_bar_get_text (find_widget (section, "progress")), ==,
                   "Replayed 8 of 8");
  gtk_widget_activate_action (GTK_WIDGET (section), "replay.stop", NULL);
  g_assert_false (nph_generation_section_is_busy (section));
  expect_summary (section, "population", "Generation 2.");
  g_assert_cmpint (gtk_spin_button_get_value_as_int (find_widget (section, "generation_field")), ==,
                   2);
  g_assert_true (gtk_widget_get_visible (find_widget (section, "resume_button")));
  gtk_widget_activate_action (GTK_WIDGET (section), "replay.resume", NULL);
  g_assert_false (gtk_widget_get_visible (find_widget (section, "resume_button")));

  /* The window closes with a replay under way. */
  gtk_spin_button_set_value (find_widget (section, "generation_field"), 8);
}

static void
test_built_directly (Fixture *f, gconstpointer data)
{
  NphGenerationSection *section;

  tune_keys (f, 60);
  nph_document_choose_mode (f->document, NPH_MODE_PERFECT);
  WAIT_UNTIL (get_snapshot (f)->n_generations == 0);
  section = show_section (f);
  WAIT_UNTIL (gtk_widget_get_mapped (find_widget (section, "evolve_button")));
  g_assert_false (gtk_widget_get_mapped (find_widget (section, "population")));

  g_signal_emit_by_name (find_widget (section, "evolve_button"), "clicked");
  WAIT_UNTIL (get_snapshot (f)->n_generations > 0);
  wait_for_result (f);
  g_assert_true (gtk_widget_get_mapped (find_widget (section, "population")));
  expect_summary (section, "population", "of 20.");
  expect_summary (section, "birth", "Genes refitted");
  expect_summary (section, "bits", "commonest value");
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  harness_add ("/generation/sample", test_sample);
  harness_add ("/generation/choose", test_choose);
  harness_add ("/generation/stop", test_stop);
  harness_add ("/generation/built-directly", test_built_directly);
  return harness_run ();
}
