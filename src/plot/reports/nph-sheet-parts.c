#include "plot/reports/nph-sheet-parts.h"

#include <math.h>

NphCanvas
nph_sheet_begin (cairo_t *cr, double height)
{
  const NphChartFrame frame = { nph_palette_get (FALSE, FALSE), NULL, NPH_SHEET_WIDTH, height };
  NphCanvas canvas = nph_canvas_begin (&frame, cr);

  if (cr != NULL)
    {
      nph_canvas_set_colour (&canvas, canvas.palette->background, 1);
      cairo_paint (cr);
    }
  return canvas;
}

void
nph_sheet_draw_title (NphCanvas *canvas, const char *title)
{
  NphTextStyle style = { canvas->palette->text, 2, TRUE,
                         .max_width = NPH_SHEET_WIDTH - 2 * NPH_SHEET_MARGIN };
  g_autofree char *valid = g_utf8_make_valid (title != NULL ? title : "", -1);

  nph_canvas_text (canvas, NPH_SHEET_MARGIN, NPH_SHEET_MARGIN - 10, &style,
                   g_strdelimit (valid, "\r\n", ' '));
}

NphRect
nph_sheet_draw_card (NphCanvas *canvas, NphRect card, const char *heading)
{
  NphRect inner = nph_rect_inset (card, NPH_SHEET_PADDING);
  NphTextStyle style = { canvas->palette->text, 1.05, TRUE, .max_width = inner.width };

  nph_canvas_box (canvas, card, 12);
  nph_canvas_stroke (canvas, canvas->palette->grid, 1.4, FALSE);
  if (heading == NULL)
    return inner;
  nph_canvas_text (canvas, inner.x, inner.y - 4, &style, heading);
  inner.y += NPH_SHEET_HEADING;
  inner.height -= NPH_SHEET_HEADING;
  return inner;
}

void
nph_sheet_draw_chart (NphCanvas *canvas, NphChart *chart, NphRect area)
{
  NphChartFrame frame = { canvas->palette, NULL, area.width, area.height };

  cairo_save (canvas->cr);
  cairo_translate (canvas->cr, area.x, area.y);
  nph_chart_draw (chart, &frame, canvas->cr);
  cairo_restore (canvas->cr);
  nph_chart_unref (chart);
}

double
nph_sheet_draw_note (NphCanvas *canvas, double x, double y, double width, const char *text)
{
  NphTextStyle style = { canvas->palette->dim_text, 0.9, .max_width = width, .max_lines = 8 };

  return ceil (
      (canvas->cr != NULL ? nph_canvas_text : nph_canvas_measure) (canvas, x, y, &style, text)
          .height);
}

void
nph_sheet_draw_row (NphCanvas *canvas,
                    NphRect area,
                    guint index,
                    NphRowKind kind,
                    double first_width,
                    const char *const *cells,
                    guint n_cells)
{
  double top = area.y + index * NPH_SHEET_ROW;
  double y = top + NPH_SHEET_ROW / 2.0;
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
