/* The paper's figures and Table I, run again. */
#include "plot/compare/nph-compare-charts.h"
#include "plot/reports/nph-report-parts.h"
#include "plot/reports/nph-reports.h"

#include <glib/gi18n-lib.h>

#define TOP 120
#define FILL_WIDTH 40
#define N_COLUMNS 9

static double
figure_height (const NphPaper *paper)
{
  return paper->figure == NPH_PAPER_ALL ? 520 : 640;
}

static double
table_top (const NphPaper *paper)
{
  return TOP + (paper->figure == NPH_PAPER_ALL ? 2 : 1) * (figure_height (paper) + NPH_REPORT_GAP);
}

static double
table_height (const NphPaper *paper)
{
  return NPH_REPORT_HEADING + (paper->n_rows + 2) * NPH_REPORT_ROW + 2 * NPH_REPORT_PADDING;
}

static double
report_height (const NphPaper *paper)
{
  return table_top (paper) + (paper->n_rows > 0 ? table_height (paper) : -NPH_REPORT_GAP) +
         NPH_REPORT_MARGIN;
}

static void
draw_figure (NphCanvas *canvas, const NphPaper *paper, guint figure, NphRect card)
{
  g_autoptr (NphChart) chart = nph_paper_chart_new (paper, figure);
  g_autofree char *caption = nph_chart_summarise (chart);
  NphRect area = nph_report_draw_card (canvas, card, nph_chart_get_title (chart));
  g_auto (NphCanvas) ruler = nph_report_begin (NULL, 0);
  double below = nph_report_draw_note (&ruler, 0, 0, area.width, caption);

  nph_report_draw_note (canvas, area.x, area.y + area.height - below, area.width, caption);
  area.height -= below + 10;
  nph_chart_draw_within (chart, canvas, area);
}

static void
draw_table (NphCanvas *canvas, const NphPaper *paper)
{
  const char *headings[N_COLUMNS] = { _ ("Fill"),
                                      _ ("Theory: a miss"),
                                      _ ("Published"),
                                      _ ("Published speedup (%)"),
                                      _ ("Measured"),
                                      _ ("Measured speedup (%)"),
                                      _ ("Theory: half hits"),
                                      _ ("Untuned"),
                                      _ ("On fresh misses") };
  NphRect area = nph_report_draw_card (canvas,
                                       (NphRect){ NPH_REPORT_MARGIN, table_top (paper),
                                                  NPH_REPORT_INNER_WIDTH, table_height (paper) },
                                       _ ("Table I: Average Comparisons, in Theory and Measured"));

  nph_report_draw_row (canvas, area, 0, NPH_ROW_HEADINGS, FILL_WIDTH, headings, N_COLUMNS);
  for (guint i = 0; i < paper->n_rows; i++)
    {
      const NphPaperRow *row = &paper->rows[i];
      const char *cells[N_COLUMNS] = {
        NPH_REAL_TEXT (row->fill, 1),       NPH_REAL_TEXT (row->theory, 2),
        NPH_REAL_TEXT (row->paper, 2),      NPH_REAL_TEXT (100 * row->paper_speedup, 1),
        NPH_REAL_TEXT (row->measured, 2),   NPH_REAL_TEXT (100 * row->speedup, 1),
        NPH_REAL_TEXT (row->theory_mix, 2), NPH_REAL_TEXT (row->untuned, 2),
        NPH_REAL_TEXT (row->fresh, 2),
      };

      nph_report_draw_row (canvas, area, i + 1, NPH_ROW_PLAIN, FILL_WIDTH, cells, N_COLUMNS);
    }
  nph_report_draw_note (
      canvas, area.x, area.y + (paper->n_rows + 1) * NPH_REPORT_ROW + 8, area.width,
      _ ("A speedup is against the theory for a miss, as in the paper. Half of the searches are "
         "hits, which cost less; the untuned column shows what is left for tuning."));
}

static void
draw_report (cairo_t *cr, gpointer user_data)
{
  const NphPaper *paper = user_data;
  const double width = (NPH_REPORT_INNER_WIDTH - NPH_REPORT_GAP) / 2.0;
  const double height = figure_height (paper);
  g_auto (NphCanvas) canvas = nph_report_begin (cr, report_height (paper));
  /* Translators: %s gives the paper's authors, title and year. */
  g_autofree char *credit =
      g_strdup_printf (_ ("Seed %u. Published points: %s"), paper->seed, nph_paper_citation ());

  nph_report_draw_title (&canvas, _ ("The Paper’s Experiments, Run Again"));
  nph_report_draw_note (&canvas, NPH_REPORT_MARGIN, NPH_REPORT_MARGIN + 38, NPH_REPORT_INNER_WIDTH,
                        credit);
  if (paper->figure != NPH_PAPER_ALL)
    draw_figure (&canvas, paper, paper->figure,
                 (NphRect){ NPH_REPORT_MARGIN, TOP, NPH_REPORT_INNER_WIDTH, height });
  for (guint i = 0; paper->figure == NPH_PAPER_ALL && i < NPH_PAPER_N_FIGURES; i++)
    draw_figure (&canvas, paper, i + 1,
                 (NphRect){ NPH_REPORT_MARGIN + (i % 2) * (width + NPH_REPORT_GAP),
                            TOP + (i >= 2 ? height + NPH_REPORT_GAP : 0), width, height });
  if (paper->n_rows > 0)
    draw_table (&canvas, paper);
}

GBytes *
nph_paper_report_render (const NphPaper *paper, NphImageFormat format, GError **error)
{
  g_return_val_if_fail (paper != NULL, NULL);

  return nph_image_render (format, NPH_REPORT_WIDTH, report_height (paper), draw_report,
                           (gpointer) paper, error);
}
