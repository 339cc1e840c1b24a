/* What the reports are made of: cards that hold a chart or a table. Sizes are in a report's units.
 */
#pragma once

#include "plot/nph-chart-private.h"

#define NPH_REPORT_WIDTH 1400
#define NPH_REPORT_MARGIN 44
#define NPH_REPORT_INNER_WIDTH (NPH_REPORT_WIDTH - 2 * NPH_REPORT_MARGIN)
#define NPH_REPORT_GAP 24
#define NPH_REPORT_PADDING 18
#define NPH_REPORT_HEADING 32
#define NPH_REPORT_ROW 27

/* A light canvas, with its background painted unless @cr is NULL. */
NphCanvas nph_report_begin (cairo_t *cr, double height);
/* Draws the user's @title (nullable) on one line at the top. */
void nph_report_draw_title (NphCanvas *canvas, const char *title);
/* Returns the room that is left inside, below @heading (nullable). */
NphRect nph_report_draw_card (NphCanvas *canvas, NphRect card, const char *heading);
/* Takes @chart. With a NULL @heading, the card has the chart's title. */
void
nph_report_draw_chart_card (NphCanvas *canvas, NphChart *chart, const char *heading, NphRect card);
/* Wraps small text, and returns its height. A canvas with no context only measures. */
double nph_report_draw_note (NphCanvas *canvas, double x, double y, double width, const char *text);

typedef enum
{
  NPH_ROW_PLAIN,
  NPH_ROW_HEADINGS,
  NPH_ROW_STRESSED,
} NphRowKind;

/* Draws row @index of a table that fills the width of @area. The first cell is @first_width wide,
 * and the others share the rest; with NULL as the third, the second runs across it. */
void nph_report_draw_row (NphCanvas *canvas,
                          NphRect area,
                          guint index,
                          NphRowKind kind,
                          double first_width,
                          const char *const *cells,
                          guint n_cells);
