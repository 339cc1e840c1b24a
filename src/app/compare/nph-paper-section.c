#include "app/compare/nph-data-card.h"
#include "app/compare/nph-parts.h"
#include "app/compare/nph-sections.h"
#include "plot/compare/nph-compare-charts.h"
#include "plot/reports/nph-reports.h"

#include <glib/gi18n-lib.h>

G_DECLARE_FINAL_TYPE (NphPaperSection, nph_paper_section, NPH, PAPER_SECTION, NphSection)

struct _NphPaperSection
{
  NphSection parent_instance;
  GtkWidget *figures;
  NphDataCard *table;
  GtkLabel *table_notes;
};

G_DEFINE_FINAL_TYPE (NphPaperSection, nph_paper_section, NPH_TYPE_SECTION)

static gpointer
compute (const NphWorkInput *input, NphCancel *cancel, const NphProgress *progress, GError **error)
{
  return nph_paper_run (input->variant, nph_settings_default ().seed, cancel, progress, error);
}

static GBytes *
to_image (gpointer result, const char *title, NphImageFormat format, GError **error)
{
  return nph_paper_report_render (result, format, error);
}

static GBytes *
to_csv (gpointer result)
{
  return nph_bytes_take_text (nph_paper_to_csv (result));
}

static GBytes *
to_json (gpointer result)
{
  return nph_paper_to_json (result);
}

static GtkWidget *
new_figure (NphSection *section, const NphPaper *paper, guint figure)
{
  NphPaperCaption caption = nph_paper_caption (figure);
  g_autofree char *topic = g_strdup_printf ("figure-%u", figure);
  g_autofree char *agreement = nph_paper_describe_agreement (paper, figure);
  g_autofree char *lines = g_strjoin ("\n", agreement, caption.description, NULL);
  NphChartCard *card = nph_section_new_card (section, caption.title, topic);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  GtkLabel *notes = nph_text_new ("notes");

  nph_section_show_chart (section, card, nph_paper_chart_new (paper, figure));
  gtk_widget_add_css_class (GTK_WIDGET (card), "tall");
  gtk_widget_set_vexpand (GTK_WIDGET (card), FALSE);
  gtk_label_set_text (notes, lines);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (card));
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (notes));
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
show (NphSection *section, gpointer result)
{
  NphPaperSection *self = NPH_PAPER_SECTION (section);
  const NphPaper *paper = result;
  GtkWidget *grid = nph_card_pair_new (NULL, NULL);

  for (guint figure = 1; figure <= NPH_PAPER_N_FIGURES; figure++)
    if (nph_paper_has_figure (paper, figure))
      gtk_widget_set_parent (new_figure (section, paper, figure), grid);
  gtk_widget_set_vexpand (grid, FALSE);
  adw_bin_set_child (ADW_BIN (self->figures), grid);

  nph_data_card_reset (self->table, nph_bytes_take_text (nph_paper_table_to_csv (paper)), NULL);
  for (guint i = 0; i < paper->n_rows; i++)
    nph_data_card_add_row (self->table, new_row (&paper->rows[i]));
  gtk_widget_set_visible (GTK_WIDGET (self->table), paper->n_rows > 0);
  gtk_widget_set_visible (GTK_WIDGET (self->table_notes), paper->n_rows > 0);
}

static void
build (NphSection *section)
{
  NphPaperSection *self = NPH_PAPER_SECTION (section);
  const char *const figures[] = { [NPH_PAPER_ALL] = _ ("All Figures"),
                                  _ ("Figure 1"),
                                  _ ("Figure 2"),
                                  _ ("Figure 3"),
                                  _ ("Figure 4"),
                                  NULL };
  const char *const columns[] = { _ ("Fill"),           _ ("Miss Theory"),
                                  _ ("Paper"),          _ ("Measured"),
                                  _ ("Paper’s Saving"), _ ("Measured Saving"),
                                  _ ("Mix Theory"),     _ ("Untuned"),
                                  _ ("Fresh"),          NULL };

  nph_section_add_variants (section, _ ("What to Run"), figures);
  self->figures = adw_bin_new ();
  nph_section_append (section, self->figures);
  self->table = nph_data_card_new (nph_section_get_document (section),
                                   _ ("Table I: Average Probes"), "table-1", columns);
  nph_section_append (section, self->table);
  self->table_notes = nph_section_append_text (section, "notes");
  gtk_label_set_text (self->table_notes,
                      _ ("The savings are against the theory for misses alone, as in the paper. "
                         "Half of these searches are hits, which cost less: Mix Theory and Untuned "
                         "are what a table costs with no tuning at all."));
  gtk_label_set_text (nph_section_append_text (section, "notes"), nph_paper_citation ());
}

static void
nph_paper_section_class_init (NphPaperSectionClass *klass)
{
  static const NphWorkKind work = { compute, (GBoxedCopyFunc) nph_paper_ref,
                                    (GBoxedFreeFunc) nph_paper_unref };
  NphSectionClass *section_class = NPH_SECTION_CLASS (klass);

  section_class->build = build;
  section_class->work = &work;
  section_class->show = show;
  section_class->formats = (NphSectionFormats){ to_image, to_csv, to_json };
  section_class->ignores_keys = TRUE;
}

static void
nph_paper_section_init (NphPaperSection *self)
{
}

NphSection *
nph_paper_section_new (void)
{
  return g_object_new (nph_paper_section_get_type (), "topic", "paper", "title",
                       _ ("The Paper, Run Again"), "blurb",
                       _ ("Its four figures and Table I, measured from scratch on random keys, "
                          "beside its published points. Your keys and settings play no part."),
                       NULL);
}
