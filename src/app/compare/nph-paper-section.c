#include "app/compare/nph-compare-page.h"
#include "app/compare/nph-data-card.h"
#include "plot/compare/nph-compare-charts.h"
#include "plot/reports/nph-reports.h"

#include "app/widgets/nph-text.h"

#include <glib/gi18n-lib.h>

struct _NphPaperSection
{
  NphSection parent_instance;
  GtkWidget *figures;
  NphDataCard *table;
  GtkLabel *citation;
};

G_DEFINE_FINAL_TYPE (NphPaperSection, nph_paper_section, NPH_TYPE_SECTION)

static gpointer
measure (const NphSectionJob *job, NphCancel *cancel, const NphProgress *progress, GError **error)
{
  return nph_paper_run (job->variant, nph_settings_default ().seed, cancel, progress, error);
}

static GBytes *
to_image (gpointer result, const char *title, NphImageFormat format, GError **error)
{
  return nph_paper_report_render (result, format, error);
}

static GtkWidget *
new_figure (NphSection *section, const NphPaper *paper, guint figure)
{
  NphPaperCaption caption = nph_paper_caption (figure);
  g_autofree char *topic = g_strdup_printf ("figure-%u", figure);
  g_autofree char *agreement = nph_paper_describe_agreement (paper, figure);
  g_autofree char *lines = g_strjoin ("\n", agreement, caption.description, NULL);
  NphChartCard *card =
      g_object_new (NPH_TYPE_CHART_CARD, "document", nph_document_bin_get_document (section),
                    "title", caption.title, "topic", topic, "name", topic, "vexpand", FALSE, NULL);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  GtkWidget *notes = nph_paragraph_new (lines);

  nph_section_show_chart (section, card, nph_paper_chart_new (paper, figure));
  gtk_widget_add_css_class (GTK_WIDGET (card), "tall");
  gtk_widget_add_css_class (notes, "notes");
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (card));
  gtk_box_append (GTK_BOX (box), notes);
  return box;
}

static void
add_percentage (NphTableRow *row, double share)
{
  /* Translators: a percentage. */
  g_autofree char *text = g_strdup_printf (_ ("%s%%"), NPH_REAL_TEXT (100 * share, 1));

  nph_table_row_add (row, share, text);
}

static NphTableRow *
new_row (const NphPaperRow *figures)
{
  NphTableRow *row = nph_table_row_new ();

  nph_table_row_add_real (row, figures->fill, 1);
  nph_table_row_add_real (row, figures->theory, 2);
  nph_table_row_add_real (row, figures->paper, 2);
  nph_table_row_add_real (row, figures->measured, 2);
  add_percentage (row, figures->paper_speedup);
  add_percentage (row, figures->speedup);
  nph_table_row_add_real (row, figures->theory_mix, 2);
  nph_table_row_add_real (row, figures->untuned, 2);
  nph_table_row_add_real (row, figures->fresh, 2);
  return row;
}

static void
show_result (NphSection *section, gpointer result)
{
  NphPaperSection *self = NPH_PAPER_SECTION (section);
  const NphPaper *paper = result;

  nph_remove_children (self->figures);
  for (guint figure = 1; figure <= NPH_PAPER_N_FIGURES; figure++)
    if (nph_paper_has_figure (paper, figure))
      gtk_widget_set_parent (new_figure (section, paper, figure), self->figures);

  nph_data_card_reset (self->table, nph_paper_table_to_csv (paper), NULL);
  for (guint i = 0; i < paper->n_rows; i++)
    nph_data_card_add_row (self->table, new_row (&paper->rows[i]));
  gtk_widget_set_visible (GTK_WIDGET (self->table), paper->n_rows > 0);
}

static void
nph_paper_section_class_init (NphPaperSectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  NphSectionClass *section_class = NPH_SECTION_CLASS (klass);

  section_class->measure = measure;
  section_class->free_result = (GDestroyNotify) nph_paper_free;
  section_class->show_result = show_result;
  section_class->to_image = to_image;
  section_class->to_csv = (NphSectionDataFunc) nph_paper_to_csv;
  section_class->to_json = (NphSectionDataFunc) nph_paper_to_json;
  section_class->ignores_keys = TRUE;

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/compare/nph-paper-section.ui");
  gtk_widget_class_bind_template_child (widget_class, NphPaperSection, figures);
  gtk_widget_class_bind_template_child (widget_class, NphPaperSection, table);
  gtk_widget_class_bind_template_child (widget_class, NphPaperSection, citation);
}

static void
nph_paper_section_init (NphPaperSection *self)
{
  const char *const columns[] = { _ ("Fill"),           _ ("Miss Theory"),
                                  _ ("Paper"),          _ ("Measured"),
                                  _ ("Paper’s Saving"), _ ("Measured Saving"),
                                  _ ("Mix Theory"),     _ ("Untuned"),
                                  _ ("Fresh"),          NULL };

  gtk_widget_init_template (GTK_WIDGET (self));
  nph_data_card_set_columns (self->table, columns);
  gtk_label_set_text (self->citation, nph_paper_citation ());
}
