#include "app/compare/nph-compare-page.h"
#include "app/widgets/nph-message.h"
#include "plot/compare/nph-compare-charts.h"

#include <glib/gi18n-lib.h>

struct _NphSweepSection
{
  NphSection parent_instance;
  NphChartCard *average;
  NphChartCard *worst;
  GtkLabel *faults;
  GtkLabel *notes;
};

G_DEFINE_FINAL_TYPE (NphSweepSection, nph_sweep_section, NPH_TYPE_SECTION)

static gpointer
measure (const NphSectionJob *job, NphCancel *cancel, const NphProgress *progress, GError **error)
{
  return nph_sweep_run (job->workload->keys->keys, nph_workload_get_queries (job->workload),
                        &job->settings, job->variant, cancel, progress, error);
}

static void
show_result (NphSection *section, gpointer result)
{
  NphSweepSection *self = NPH_SWEEP_SECTION (section);
  const NphSweep *sweep = result;

  nph_section_show_chart (section, self->average,
                          nph_sweep_chart_new (sweep, NPH_SWEEP_VIEW_AVERAGE));
  nph_section_show_chart (section, self->worst, nph_sweep_chart_new (sweep, NPH_SWEEP_VIEW_WORST));
  gtk_widget_set_visible (GTK_WIDGET (self->faults), FALSE);
  for (guint i = 0; i < sweep->n_points; i++)
    if (sweep->points[i].failure != NULL)
      {
        const NphSweepPoint *point = &sweep->points[i];
        g_autofree char *reason = nph_message_for_window (point->failure);
        g_autofree char *place =
            sweep->axis == NPH_SWEEP_FILL
                ? g_strdup_printf (_ ("Fill %s"), NPH_REAL_TEXT (point->x, 2))
                : g_strdup_printf (ngettext ("%s key", "%s keys", point->n_keys),
                                   NPH_COUNT_TEXT (point->n_keys));

        nph_section_add_fault (self->faults, place, reason);
      }
  nph_section_show_notes (section, self->notes, sweep->notes);
}

static void
nph_sweep_section_class_init (NphSweepSectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  NphSectionClass *section_class = NPH_SECTION_CLASS (klass);

  section_class->measure = measure;
  section_class->free_result = (GDestroyNotify) nph_sweep_free;
  section_class->show_result = show_result;
  section_class->to_csv = (NphSectionDataFunc) nph_sweep_to_csv;

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/compare/nph-sweep-section.ui");
  gtk_widget_class_bind_template_child (widget_class, NphSweepSection, average);
  gtk_widget_class_bind_template_child (widget_class, NphSweepSection, worst);
  gtk_widget_class_bind_template_child (widget_class, NphSweepSection, faults);
  gtk_widget_class_bind_template_child (widget_class, NphSweepSection, notes);
}

static void
nph_sweep_section_init (NphSweepSection *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
