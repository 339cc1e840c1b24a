#include "app/compare/nph-data-card.h"
#include "app/compare/nph-runs-table.h"
#include "app/compare/nph-sections.h"
#include "plot/compare/nph-compare-charts.h"

#include <glib/gi18n-lib.h>

struct _NphRunsSection
{
  NphSection parent_instance;
  NphChartCard *chart;
  NphDataCard *table;
  GtkWidget *grid;
  gboolean outdated;
  int marked; /* the index of the run that the table marks as shown in Tune */
};

G_DEFINE_FINAL_TYPE (NphRunsSection, nph_runs_section, NPH_TYPE_SECTION)

static NphRuns *
get_runs (NphSection *section)
{
  return nph_document_get_runs (nph_document_bin_get_document (section));
}

static NphChart *
new_chart (NphRuns *runs)
{
  g_autofree NphSnapshot **snapshots = g_new (NphSnapshot *, nph_runs_get_size (runs));
  g_autofree guint *numbers = g_new (guint, nph_runs_get_size (runs));

  for (guint i = 0; i < nph_runs_get_size (runs); i++)
    {
      snapshots[i] = nph_runs_get (runs, i)->snapshot;
      numbers[i] = nph_runs_get (runs, i)->number;
    }
  return nph_runs_chart_new (snapshots, numbers, nph_runs_get_size (runs));
}

static void
refresh (NphSection *section)
{
  NphRunsSection *self = NPH_RUNS_SECTION (section);
  NphRuns *runs = get_runs (section);
  int shown = nph_document_find_shown_run (nph_document_bin_get_document (section));

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)) || (!self->outdated && self->marked == shown))
    return;
  self->outdated = FALSE;
  self->marked = shown;
  if (nph_runs_get_size (runs) == 0)
    {
      nph_chart_card_take_chart (self->chart, NULL);
      nph_section_set_empty (section, _ ("No Runs Yet"),
                             _ ("Each search on the Tune page is kept here when it ends"));
      return;
    }
  nph_section_set_empty (section, NULL, NULL);
  nph_section_show_chart (section, self->chart, new_chart (runs));
  self->grid = nph_runs_table_new (runs, self->marked);
  nph_data_card_set_content (self->table, self->grid);
  nph_data_card_reset (self->table, nph_runs_table_to_csv (runs), NULL);
}

static void
on_runs_changed (NphSection *section)
{
  NPH_RUNS_SECTION (section)->outdated = TRUE;
  refresh (section);
}

static void
on_document_set (NphSection *section)
{
  g_signal_connect_object (get_runs (section), "changed", G_CALLBACK (on_runs_changed), section,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (nph_document_bin_get_document (section), "notify::snapshot",
                           G_CALLBACK (refresh), section, G_CONNECT_SWAPPED);
}

static void
restore (NphSection *section, guint index)
{
  nph_document_restore (nph_document_bin_get_document (section),
                        nph_runs_get (get_runs (section), index));
  gtk_widget_activate_action (GTK_WIDGET (section), "win.page", "s", "tune");
}

static void
on_picked (NphSection *section, const NphPick *pick)
{
  if (pick->kind == NPH_PICK_RUN)
    restore (section, pick->index);
}

static void
on_restore (GtkWidget *widget, const char *action, GVariant *index)
{
  restore (NPH_SECTION (widget), g_variant_get_uint32 (index));
}

static void
on_remove (GtkWidget *widget, const char *action, GVariant *index)
{
  NphRuns *runs = get_runs (NPH_SECTION (widget));

  nph_document_remove_run (nph_document_bin_get_document (NPH_SECTION (widget)),
                           g_variant_get_uint32 (index));
  /* The button that had the focus is gone. */
  if (nph_runs_get_size (runs) > 0)
    gtk_widget_child_focus (NPH_RUNS_SECTION (widget)->grid, GTK_DIR_TAB_FORWARD);
}

static void
nph_runs_section_dispose (GObject *object)
{
  gtk_widget_dispose_template (GTK_WIDGET (object), NPH_TYPE_RUNS_SECTION);
  G_OBJECT_CLASS (nph_runs_section_parent_class)->dispose (object);
}

static void
nph_runs_section_class_init (NphRunsSectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_runs_section_dispose;
  gtk_widget_class_install_action (widget_class, "runs.restore", "u", on_restore);
  gtk_widget_class_install_action (widget_class, "runs.remove", "u", on_remove);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/compare/nph-runs-section.ui");
  gtk_widget_class_bind_template_child (widget_class, NphRunsSection, chart);
  gtk_widget_class_bind_template_child (widget_class, NphRunsSection, table);
  gtk_widget_class_bind_template_callback (widget_class, on_document_set);
  gtk_widget_class_bind_template_callback (widget_class, refresh);
  gtk_widget_class_bind_template_callback (widget_class, on_picked);
}

static void
nph_runs_section_init (NphRunsSection *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->outdated = TRUE;
}
