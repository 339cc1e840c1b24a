#include "app/compare/nph-data-card.h"
#include "app/compare/nph-parts.h"
#include "app/compare/nph-sections.h"
#include "app/model/nph-signal.h"
#include "plot/compare/nph-compare-charts.h"
#include "plot/reports/nph-reports.h"

#include <glib/gi18n-lib.h>
#include <math.h>

G_DECLARE_FINAL_TYPE (
    NphStructuresSection, nph_structures_section, NPH, STRUCTURES_SECTION, NphSection)

struct _NphStructuresSection
{
  NphSection parent_instance;
  NphChartCard *chart;
  GtkDropDown *trade;
  NphDataCard *table;
  GtkLabel *faults;
  GtkLabel *notes;
};

G_DEFINE_FINAL_TYPE (NphStructuresSection, nph_structures_section, NPH_TYPE_SECTION)

static gpointer
compute (const NphWorkInput *input, NphCancel *cancel, const NphProgress *progress, GError **error)
{
  return nph_comparison_run (input->workload->keys->keys,
                             nph_workload_get_queries (input->workload), &input->settings, cancel,
                             progress, error);
}

static GBytes *
to_image (gpointer result, const char *title, NphImageFormat format, GError **error)
{
  return nph_comparison_report_render (result, title, format, error);
}

static GBytes *
to_csv (gpointer result)
{
  return nph_comparison_to_csv (result);
}

static GBytes *
to_json (gpointer result)
{
  return nph_comparison_to_json (result);
}

static void
show_chart (NphSection *section)
{
  NphStructuresSection *self = NPH_STRUCTURES_SECTION (section);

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
show (NphSection *section, gpointer result)
{
  NphStructuresSection *self = NPH_STRUCTURES_SECTION (section);
  const NphComparison *comparison = result;
  g_autoptr (GString) faults = g_string_new (NULL);
  g_auto (GStrv) notes = nph_comparison_get_notes (comparison);
  g_autofree char *lines = g_strjoinv ("\n", notes);

  show_chart (section);
  nph_data_card_reset (self->table, to_csv (result),
                       nph_section_get_input (section)->workload->keys);
  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    {
      const NphMeasure *measure = &comparison->rows[i];

      nph_data_card_add_row (self->table, new_row (measure));
      if (measure->failure != NULL)
        nph_add_fault (faults, measure->label, measure->failure);
    }
  nph_label_show (self->faults, faults->str);
  nph_section_show_notes (section, self->notes, lines);
}

static void
take_to_tune (NphSection *section, const NphMeasure *measure)
{
  NphDocument *document = nph_section_get_document (section);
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
  nph_section_go_to_tune (section, notice);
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
build (NphSection *section)
{
  NphStructuresSection *self = NPH_STRUCTURES_SECTION (section);
  const char *const trades[NPH_N_TRADES + 1] = { [NPH_TRADE_COMPARISONS] =
                                                     _ ("Average Comparisons"),
                                                 [NPH_TRADE_WORST] = _ ("Worst Comparisons"),
                                                 [NPH_TRADE_TIME] = _ ("Lookup Time") };
  const char *const columns[] = {
    _ ("Structure"), _ ("Average"),      _ ("Fresh"),      _ ("Worst"),       _ ("Slots"),
    _ ("Bytes"),     _ ("Without Keys"), _ ("Build (ms)"), _ ("Lookup (ns)"), NULL
  };

  self->trade = GTK_DROP_DOWN (nph_choice_new ("trade", _ ("What Memory Is Set Against"), trades));
  self->chart = nph_section_new_card (section, _ ("The Trade-off"), "trade-off");
  nph_card_set_zoom_tools (self->chart, GTK_WIDGET (self->trade));
  gtk_widget_add_css_class (GTK_WIDGET (self->chart), "tall");
  self->table = nph_data_card_new (nph_section_get_document (section),
                                   _ ("Comparisons, Memory and Time"), "structures", columns);
  nph_section_append (section, self->chart);
  nph_section_append (section, self->table);
  self->faults = nph_section_append_text (section, "faults");
  gtk_label_set_text (nph_section_append_text (section, "notes"),
                      _ ("Average and Worst count the comparisons of one search. Fresh is the "
                         "average with absent keys that no tuning saw."));
  self->notes = nph_section_append_text (section, "notes");

  nph_listen (self->trade, "notify::selected", show_chart, self);
  nph_listen (nph_chart_card_get_view (self->chart), "picked", on_picked, self);
  nph_listen (self->table, "activated", on_row_activated, self);
}

static void
nph_structures_section_class_init (NphStructuresSectionClass *klass)
{
  static const NphWorkKind work = { compute, (GBoxedCopyFunc) nph_comparison_ref,
                                    (GBoxedFreeFunc) nph_comparison_unref };
  NphSectionClass *section_class = NPH_SECTION_CLASS (klass);

  section_class->build = build;
  section_class->work = &work;
  section_class->show = show;
  section_class->formats = (NphSectionFormats){ to_image, to_csv, to_json };
  section_class->takes_times = TRUE;
}

static void
nph_structures_section_init (NphStructuresSection *self)
{
}

NphSection *
nph_structures_section_new (void)
{
  return g_object_new (nph_structures_section_get_type (), "topic", "structures", "title",
                       _ ("Where Does Near-Perfect Stand?"), "blurb",
                       _ ("Each structure is built on your keys and given the same searches. "
                          "Choose a near-perfect point or row to take its settings to Tune."),
                       NULL);
}
