/* Every structure in a table, and the trade-offs below it. */
#include "plot/compare/nph-compare-charts.h"
#include "plot/reports/nph-report-parts.h"
#include "plot/reports/nph-reports.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define TABLE_TOP 120
#define TABLE_HEIGHT ((NPH_N_STRUCTURES + 1) * NPH_REPORT_ROW + NPH_REPORT_PADDING)
#define CHARTS_TOP (TABLE_TOP + TABLE_HEIGHT + NPH_REPORT_GAP)
#define CHART_HEIGHT 520
#define NOTES_TOP (CHARTS_TOP + 2 * (CHART_HEIGHT + NPH_REPORT_GAP))
#define NAME_WIDTH 250
#define N_COLUMNS 10

typedef struct
{
  const NphComparison *comparison;
  const char *title;
  char *notes;
  double height;
} Report;

/* A figure of 1,000 or more has no decimals. */
#define FIGURE_TEXT(figure, decimals)                                                              \
  ((figure) >= 1000 ? NPH_COUNT_TEXT (llround (figure)) : NPH_REAL_TEXT ((figure), (decimals)))

static void
draw_measure (NphCanvas *canvas, NphRect area, guint index, const NphMeasure *row)
{
  /* Translators: a structure that was measured on a sample of the queries. */
  g_autofree char *name =
      row->sampled ? g_strdup_printf (_ ("%s (sampled)"), row->label) : g_strdup (row->label);
  const char *figures[N_COLUMNS] = {
    name,
    FIGURE_TEXT (row->score.avg, 3),
    FIGURE_TEXT (row->score.worst, 0),
    FIGURE_TEXT (row->fresh.avg, 3),
    FIGURE_TEXT (row->fresh.worst, 0),
    NPH_COUNT_TEXT (row->slots),
    NPH_COUNT_TEXT (row->bytes),
    NPH_COUNT_TEXT (row->index_bytes),
    FIGURE_TEXT (row->build_seconds * 1000, 2),
    FIGURE_TEXT (row->lookup_ns, 1),
  };
  const char *failure[N_COLUMNS] = { name, row->failure };

  nph_report_draw_row (canvas, area, index,
                       row->family == NPH_FAMILY_NEAR_PERFECT ? NPH_ROW_STRESSED : NPH_ROW_PLAIN,
                       NAME_WIDTH, row->failure != NULL ? failure : figures, N_COLUMNS);
}

static void
draw_table (NphCanvas *canvas, const NphComparison *comparison)
{
  const char *headings[N_COLUMNS] = { _ ("Structure"),     _ ("Average"),      _ ("Worst"),
                                      _ ("Fresh average"), _ ("Fresh worst"),  _ ("Slots"),
                                      _ ("Bytes"),         _ ("Without keys"), _ ("Build (ms)"),
                                      _ ("Lookup (ns)") };
  NphRect area = nph_report_draw_card (
      canvas, (NphRect){ NPH_REPORT_MARGIN, TABLE_TOP, NPH_REPORT_INNER_WIDTH, TABLE_HEIGHT },
      NULL);

  area.y -= NPH_REPORT_PADDING / 2.0;
  nph_report_draw_row (canvas, area, 0, NPH_ROW_HEADINGS, NAME_WIDTH, headings, N_COLUMNS);
  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    draw_measure (canvas, area, i + 1, &comparison->rows[i]);
}

static void
draw_report (cairo_t *cr, gpointer user_data)
{
  const Report *report = user_data;
  const NphProblem *problem = report->comparison->problem;
  const double half = (NPH_REPORT_INNER_WIDTH - NPH_REPORT_GAP) / 2.0;
  const double lower = CHARTS_TOP + CHART_HEIGHT + NPH_REPORT_GAP;
  guint32 n_keys = nph_key_set_get_size (problem->keys);
  g_auto (NphCanvas) canvas = nph_report_begin (cr, report->height);
  g_autofree char *size = g_strdup_printf (
      g_dngettext (
          GETTEXT_PACKAGE,
          "%s key. Average and worst are in comparisons per lookup; lower is better throughout.",
          "%s keys. Average and worst are in comparisons per lookup; lower is better throughout.",
          n_keys),
      NPH_COUNT_TEXT (n_keys));

  nph_report_draw_title (&canvas, report->title);
  nph_canvas_text (
      &canvas, NPH_REPORT_MARGIN, NPH_REPORT_MARGIN + 36,
      &(NphTextStyle){ canvas.palette->text, 1.15, .max_width = NPH_REPORT_INNER_WIDTH }, size);
  draw_table (&canvas, report->comparison);
  nph_report_draw_chart_card (
      &canvas, nph_tradeoff_chart_new (report->comparison, NPH_TRADE_COMPARISONS), NULL,
      (NphRect){ NPH_REPORT_MARGIN, CHARTS_TOP, NPH_REPORT_INNER_WIDTH, CHART_HEIGHT });
  nph_report_draw_chart_card (&canvas, nph_tradeoff_chart_new (report->comparison, NPH_TRADE_WORST),
                              NULL, (NphRect){ NPH_REPORT_MARGIN, lower, half, CHART_HEIGHT });
  nph_report_draw_chart_card (
      &canvas, nph_tradeoff_chart_new (report->comparison, NPH_TRADE_TIME), NULL,
      (NphRect){ NPH_REPORT_MARGIN + half + NPH_REPORT_GAP, lower, half, CHART_HEIGHT });
  nph_report_draw_note (&canvas, NPH_REPORT_MARGIN, NOTES_TOP, NPH_REPORT_INNER_WIDTH,
                        report->notes);
}

GBytes *
nph_comparison_report_render (const NphComparison *comparison,
                              const char *title,
                              NphImageFormat format,
                              GError **error)
{
  g_return_val_if_fail (comparison != NULL, NULL);

  g_auto (GStrv) sentences = nph_comparison_get_notes (comparison);
  g_autofree char *notes = g_strjoinv ("\n", sentences);
  g_auto (NphCanvas) ruler = nph_report_begin (NULL, 0);
  Report report = { comparison, title, notes,
                    NOTES_TOP + nph_report_draw_note (&ruler, 0, 0, NPH_REPORT_INNER_WIDTH, notes) +
                        NPH_REPORT_MARGIN };

  return nph_image_render (format, NPH_REPORT_WIDTH, report.height, draw_report, &report, error);
}
