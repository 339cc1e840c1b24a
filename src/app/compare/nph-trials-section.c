#include "app/compare/nph-compare-page.h"
#include "plot/compare/nph-compare-charts.h"

struct _NphTrialsSection
{
  NphSection parent_instance;
  GtkLabel *verdict;
  NphChartCard *chart;
  NphChartCard *finishes;
  GtkLabel *notes;
};

G_DEFINE_FINAL_TYPE (NphTrialsSection, nph_trials_section, NPH_TYPE_SECTION)

static gpointer
measure (const NphSectionJob *job, NphCancel *cancel, const NphProgress *progress, GError **error)
{
  return nph_trials_run (job->workload->keys->keys, nph_workload_get_queries (job->workload),
                         &job->settings, cancel, progress, error);
}

static void
show_result (NphSection *section, gpointer result)
{
  NphTrialsSection *self = NPH_TRIALS_SECTION (section);
  const NphTrials *trials = result;
  g_autofree char *verdict = g_strjoin ("\n", trials->sentence, trials->direct, NULL);
  g_autofree char *notes = g_strjoin ("\n", trials->notes, trials->evidence, NULL);

  gtk_label_set_text (self->verdict, verdict);
  nph_section_show_chart (section, self->chart, nph_trials_chart_new (trials));
  nph_section_show_chart (section, self->finishes, nph_finishes_chart_new (trials));
  gtk_widget_set_visible (GTK_WIDGET (self->finishes), nph_trials_any_perfect (trials));
  nph_section_show_notes (section, self->notes, notes);
}

static void
nph_trials_section_class_init (NphTrialsSectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  NphSectionClass *section_class = NPH_SECTION_CLASS (klass);

  section_class->measure = measure;
  section_class->free_result = (GDestroyNotify) nph_trials_free;
  section_class->show_result = show_result;
  section_class->to_csv = (NphSectionDataFunc) nph_trials_to_csv;

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/compare/nph-trials-section.ui");
  gtk_widget_class_bind_template_child (widget_class, NphTrialsSection, verdict);
  gtk_widget_class_bind_template_child (widget_class, NphTrialsSection, chart);
  gtk_widget_class_bind_template_child (widget_class, NphTrialsSection, finishes);
  gtk_widget_class_bind_template_child (widget_class, NphTrialsSection, notes);
}

static void
nph_trials_section_init (NphTrialsSection *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
