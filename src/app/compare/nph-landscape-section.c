#include "app/compare/nph-compare-page.h"
#include "plot/compare/nph-compare-charts.h"

struct _NphLandscapeSection
{
  NphSection parent_instance;
  GtkLabel *verdict;
  NphChartCard *histogram;
  NphChartCard *one_k;
  NphChartCard *genes;
  GtkLabel *notes;
};

G_DEFINE_FINAL_TYPE (NphLandscapeSection, nph_landscape_section, NPH_TYPE_SECTION)

static gpointer
measure (const NphSectionJob *job, NphCancel *cancel, const NphProgress *progress, GError **error)
{
  return nph_landscape_run (job->workload->keys->keys, nph_workload_get_queries (job->workload),
                            &job->settings, job->has_best ? &job->best : NULL, cancel, progress,
                            error);
}

static void
show_result (NphSection *section, gpointer result)
{
  NphLandscapeSection *self = NPH_LANDSCAPE_SECTION (section);
  const NphLandscape *landscape = result;

  gtk_label_set_text (self->verdict, landscape->sentence);
  nph_section_show_chart (section, self->histogram, nph_landscape_chart_new (landscape));
  nph_section_show_chart (section, self->one_k, nph_lineage_chart_new (&landscape->one_k));
  nph_section_show_chart (section, self->genes, nph_lineage_chart_new (&landscape->genes));
  nph_section_show_notes (section, self->notes, landscape->notes);
}

static void
nph_landscape_section_class_init (NphLandscapeSectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  NphSectionClass *section_class = NPH_SECTION_CLASS (klass);

  section_class->measure = measure;
  section_class->free_result = (GDestroyNotify) nph_landscape_free;
  section_class->show_result = show_result;
  section_class->to_csv = (NphSectionDataFunc) nph_landscape_to_csv;

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/compare/nph-landscape-section.ui");
  gtk_widget_class_bind_template_child (widget_class, NphLandscapeSection, verdict);
  gtk_widget_class_bind_template_child (widget_class, NphLandscapeSection, histogram);
  gtk_widget_class_bind_template_child (widget_class, NphLandscapeSection, one_k);
  gtk_widget_class_bind_template_child (widget_class, NphLandscapeSection, genes);
  gtk_widget_class_bind_template_child (widget_class, NphLandscapeSection, notes);
}

static void
nph_landscape_section_init (NphLandscapeSection *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
