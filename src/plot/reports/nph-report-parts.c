#include "plot/reports/nph-report-parts.h"

#include <math.h>

NphCanvas
nph_report_begin (cairo_t *cr, double height)
{
  const NphChartFrame frame = { nph_palette_get (FALSE, FALSE), NULL, NPH_REPORT_WIDTH, height };
  NphCanvas canvas = nph_canvas_begin (&frame, cr);

  if (cr != NULL)
    {
      nph_canvas_set_colour (&canvas, canvas.palette->background, 1);
      cairo_paint (cr);
    }
  return canvas;
}

void
nph_report_draw_title (NphCanvas *canvas, const char *title)
{
  NphTextStyle style = { canvas->palette->text, 2, TRUE, .max_width = NPH_REPORT_INNER_WIDTH };
  g_autofree char *valid = g_utf8_make_valid (title != NULL ? title : "", -1);

  nph_canvas_text (canvas, NPH_REPORT_MARGIN, NPH_REPORT_MARGIN - 10, &style,
                   g_strdelimit (valid, "\r\n", ' '));
}

NphRect
nph_report_draw_card (NphCanvas *canvas, NphRect card, const char *heading)
{
  NphRect inner = nph_rect_inset (card, NPH_REPORT_PADDING);
  NphTextStyle style = { canvas->palette->text, 1.05, TRUE, .max_width = inner.width };

  nph_canvas_box (canvas, card, 12);
  nph_canvas_stroke (canvas, canvas->palette->grid, 1.4, FALSE);
  if (heading == NULL)
    return inner;
  nph_canvas_text (canvas, inner.x, inner.y - 4, &style, heading);
  inner.y += NPH_REPORT_HEADING;
  inner.height -= NPH_REPORT_HEADING;
  return inner;
}

void
nph_report_draw_chart_card (NphCanvas *canvas, NphChart *chart, const char *heading, NphRect card)
{
  NphRect area =
      nph_report_draw_card (canvas, card, heading != NULL ? heading : nph_chart_get_title (chart));

  nph_chart_draw_within (chart, canvas, area);
  nph_chart_unref (chart);
}

double
nph_report_draw_note (NphCanvas *canvas, double x, double y, double width, const char *text)
{
  NphTextStyle style = { canvas->palette->dim_text, 0.9, .max_width = width, .max_lines = 8 };

  return ceil (
      (canvas->cr != NULL ? nph_canvas_text : nph_canvas_measure) (canvas, x, y, &style, text)
          .height);
}

void
nph_report_draw_row (NphCanvas *canvas,
                     NphRect area,
                     guint index,
                     NphRowKind kind,
                     double first_width,
                     const char *const *cells,
                     guint n_cells)
{
  double top = area.y + index * NPH_REPORT_ROW;
  double y = top + NPH_REPORT_ROW / 2.0;
  double column = (area.width - first_width) / (n_cells - 1);
  NphTextStyle style = { canvas->palette->text,    1,
                         kind == NPH_ROW_STRESSED, .y_align = 0.5,
                         .max_width = first_width, .min_size = 0.7 };

  if (kind == NPH_ROW_HEADINGS)
    {
      style.colour = canvas->palette->dim_text;
      style.size = 0.9;
    }
  else
    nph_canvas_rule (canvas, canvas->palette->grid, area.x, top, area.x + area.width, top);
  nph_canvas_text (canvas, area.x, y, &style, cells[0]);
  if (n_cells > 2 && cells[2] == NULL)
    {
      style = (NphTextStyle){ canvas->palette->dim_text, 0.9, .y_align = 0.5,
                              .max_width = area.width - first_width, .min_size = 0.7 };
      nph_canvas_text (canvas, area.x + first_width, y, &style, cells[1]);
      return;
    }
  style.x_align = 1;
  style.max_width = column - 6;
  for (guint i = 1; i < n_cells; i++)
    nph_canvas_text (canvas, area.x + first_width + i * column, y, &style, cells[i]);
}
