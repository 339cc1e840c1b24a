#include "app/compare/nph-compare-page.h"
#include "app/compare/nph-data-card.h"
#include "plot/compare/nph-compare-charts.h"
#include "plot/reports/nph-reports.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct _NphStructuresSection
{
  NphSection parent_instance;
  NphChartCard *chart;
  GtkDropDown *trade; /* its items are in the order of NphTrade */
  NphDataCard *table;
  GtkLabel *faults;
  GtkLabel *notes;
};

G_DEFINE_FINAL_TYPE (NphStructuresSection, nph_structures_section, NPH_TYPE_SECTION)

static gpointer
measure (const NphSectionJob *job, NphCancel *cancel, const NphProgress *progress, GError **error)
{
  return nph_comparison_run (job->workload->keys->keys, nph_workload_get_queries (job->workload),
                             &job->settings, cancel, progress, error);
}

static GBytes *
to_image (gpointer result, const char *title, NphImageFormat format, GError **error)
{
  return nph_comparison_report_render (result, title, format, error);
}

static void
show_chart (NphSection *section)
{
  NphStructuresSection *self = NPH_STRUCTURES_SECTION (section);

  if (nph_section_get_result (section) != NULL)
    nph_section_show_chart (section, self->chart,
                            nph_tradeoff_chart_new (nph_section_get_result (section),
                                                    gtk_drop_down_get_selected (self->trade)));
}

static NphTableRow *
new_row (const NphMeasure *measure)
{
  NphTableRow *row = nph_table_row_new ();
  gboolean failed = measure->failure != NULL;

  row->help = g_strdup (failed ? measure->failure : measure->help);
  row->failed = failed;
  row->ours = measure->family == NPH_FAMILY_NEAR_PERFECT;
  if (failed || measure->sampled)
    {
      row->mark = failed ? _ ("failed") : _ ("sampled");
      row->mark_style = failed ? "error" : "warning";
    }
  nph_table_row_add (row, NAN, measure->label);
  nph_table_row_add_real (row, measure->score.avg, 2);
  nph_table_row_add_real (row, measure->fresh.avg, 2);
  nph_table_row_add_count (row, measure->score.worst);
  nph_table_row_add_count (row, failed ? NAN : (double) measure->slots);
  nph_table_row_add_count (row, failed ? NAN : (double) measure->bytes);
  nph_table_row_add_count (row, failed ? NAN : (double) measure->index_bytes);
  nph_table_row_add_real (row, measure->build_seconds * 1000, 3);
  nph_table_row_add_real (row, measure->lookup_ns, 1);
  return row;
}

static void
show_result (NphSection *section, gpointer result)
{
  NphStructuresSection *self = NPH_STRUCTURES_SECTION (section);
  const NphComparison *comparison = result;
  g_auto (GStrv) notes = nph_comparison_get_notes (comparison);
  g_autofree char *lines = g_strjoinv ("\n", notes);

  show_chart (section);
  nph_data_card_reset (self->table, nph_comparison_to_csv (comparison),
                       nph_section_get_keys (section));
  gtk_widget_set_visible (GTK_WIDGET (self->faults), FALSE);
  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    {
      const NphMeasure *measure = &comparison->rows[i];

      nph_data_card_add_row (self->table, new_row (measure));
      if (measure->failure != NULL)
        nph_section_add_fault (self->faults, measure->label, measure->failure);
    }
  nph_section_show_notes (section, self->notes, lines);
}

static void
take_to_tune (NphSection *section, const NphMeasure *measure)
{
  NphDocument *document = nph_document_bin_get_document (section);
  const NphSettings *current = nph_document_get_settings (document);
  g_autofree char *notice = NULL;
  NphSettings settings;

  if (measure == NULL || measure->family != NPH_FAMILY_NEAR_PERFECT || measure->failure != NULL)
    return;
  notice = g_strdup_printf (measure->n_genes > 0
                                ? _ ("Building a perfect table, at a fill of %s")
                                : _ ("Tuning with the settings of that point, at a fill of %s"),
                            NPH_REAL_TEXT (measure->settings.fill, 2));
  /* A point's search may have been cut short to save time, and the user's should not be. */
  settings = measure->settings;
  settings.population = current->population;
  settings.elite = current->elite;
  settings.generations = current->generations;
  nph_document_set_settings (document, &settings);
  nph_document_restart (document);
  gtk_widget_activate_action (GTK_WIDGET (section), "win.page", "s", "tune");
  nph_document_notify (document, notice);
}

static void
on_picked (NphSection *section, const NphPick *pick)
{
  take_to_tune (section, nph_tradeoff_chart_get_picked (nph_section_get_result (section), pick));
}

static void
on_row_activated (NphSection *section, guint index)
{
  const NphComparison *comparison = nph_section_get_result (section);

  take_to_tune (section, &comparison->rows[index]);
}

static void
nph_structures_section_class_init (NphStructuresSectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  NphSectionClass *section_class = NPH_SECTION_CLASS (klass);

  section_class->measure = measure;
  section_class->free_result = (GDestroyNotify) nph_comparison_free;
  section_class->show_result = show_result;
  section_class->to_image = to_image;
  section_class->to_csv = (NphSectionDataFunc) nph_comparison_to_csv;
  section_class->to_json = (NphSectionDataFunc) nph_comparison_to_json;
  section_class->takes_times = TRUE;

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/compare/nph-structures-section.ui");
  gtk_widget_class_bind_template_child (widget_class, NphStructuresSection, chart);
  gtk_widget_class_bind_template_child (widget_class, NphStructuresSection, trade);
  gtk_widget_class_bind_template_child (widget_class, NphStructuresSection, table);
  gtk_widget_class_bind_template_child (widget_class, NphStructuresSection, faults);
  gtk_widget_class_bind_template_child (widget_class, NphStructuresSection, notes);
  gtk_widget_class_bind_template_callback (widget_class, show_chart);
  gtk_widget_class_bind_template_callback (widget_class, on_picked);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
}

static void
nph_structures_section_init (NphStructuresSection *self)
{
  const char *const columns[] = {
    _ ("Structure"), _ ("Average"),      _ ("Fresh"),      _ ("Worst"),       _ ("Slots"),
    _ ("Bytes"),     _ ("Without Keys"), _ ("Build (ms)"), _ ("Lookup (ns)"), NULL
  };

  gtk_widget_init_template (GTK_WIDGET (self));
  nph_data_card_set_columns (self->table, columns);
}
