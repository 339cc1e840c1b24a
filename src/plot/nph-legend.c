#include "plot/nph-legend.h"

#include <math.h>

void
nph_legend_add (NphLegend *self, NphMark mark, NphColour colour, const char *label)
{
  g_return_if_fail (self->count < NPH_MAX_LEGEND_ENTRIES);

  self->entries[self->count++] = (NphLegendEntry){ mark, colour, label };
}

double
nph_mark_weight (NphMark mark)
{
  return mark == NPH_MARK_LINE ? 2.6 : 1.4;
}

void
nph_mark_stroke (NphCanvas *canvas, NphMark mark, NphColour colour)
{
  const double dots[] = { 0, canvas->em * 0.28 };

  if (mark != NPH_MARK_DOTTED_LINE)
    {
      nph_canvas_stroke (canvas, colour, nph_mark_weight (mark), mark == NPH_MARK_DASHED_LINE);
      return;
    }
  cairo_save (canvas->cr);
  nph_canvas_set_colour (canvas, colour, 1);
  cairo_set_line_width (canvas->cr, nph_canvas_line_width (canvas, 1.8));
  cairo_set_line_cap (canvas->cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_dash (canvas->cr, dots, 2, 0);
  cairo_stroke (canvas->cr);
  cairo_restore (canvas->cr);
}

void
nph_mark_cross (NphCanvas *canvas, double x, double y, NphColour colour)
{
  double arm = canvas->em * 0.22;

  cairo_move_to (canvas->cr, x - arm, y - arm);
  cairo_line_to (canvas->cr, x + arm, y + arm);
  cairo_move_to (canvas->cr, x - arm, y + arm);
  cairo_line_to (canvas->cr, x + arm, y - arm);
  nph_mark_stroke (canvas, NPH_MARK_CROSS, colour);
}

static void
draw_mark (NphCanvas *canvas, const NphLegendEntry *entry, double x, double y, double width)
{
  if (entry->mark == NPH_MARK_CROSS)
    {
      nph_mark_cross (canvas, x + width / 2, y, entry->colour);
      return;
    }
  if (entry->mark == NPH_MARK_BOX)
    {
      nph_canvas_fill_box (canvas, (NphRect){ round (x), round (y - width / 2), width, width },
                           canvas->em * 0.14, entry->colour, 1);
      return;
    }
  if (entry->mark != NPH_MARK_NONE)
    {
      cairo_move_to (canvas->cr, x, y);
      cairo_line_to (canvas->cr, x + width, y);
      nph_mark_stroke (canvas, entry->mark, entry->colour);
    }
  nph_shape_draw (canvas, entry->shape, x + width / 2, y, canvas->em * 0.27, entry->colour,
                  entry->hollow);
}

/* In em. */
static double
mark_width (const NphLegendEntry *entry)
{
  if (entry->mark == NPH_MARK_BOX)
    return 0.75;
  return entry->mark != NPH_MARK_NONE && entry->shape != NPH_SHAPE_NONE ? 1.4 : 1.07;
}

static double
flow (const NphLegend *self, NphCanvas *canvas, double top, gboolean draw)
{
  gboolean mirrored = canvas->right_to_left;
  NphTextStyle style = { canvas->palette->dim_text, .x_align = mirrored ? 1 : 0, .y_align = 0.5 };
  double line = nph_canvas_label_height (canvas);
  double gap = canvas->em * (canvas->width > 30 * canvas->em ? 1.2 : 0.6);
  double x = 0;
  double y = top + line / 2;

  for (guint i = 0; i < self->count; i++)
    {
      const NphLegendEntry *entry = &self->entries[i];
      double mark = round (canvas->em * mark_width (entry));
      double indent = mark + canvas->em * 0.3;
      double width = indent + nph_canvas_label_width (canvas, entry->label);

      if (x > 0 && x + width > canvas->width)
        {
          x = 0;
          y += line;
        }
      if (draw)
        {
          style.max_width = width > canvas->width ? canvas->width - indent : 0;
          draw_mark (canvas, entry, mirrored ? canvas->width - x - mark : x, y, mark);
          nph_canvas_text (canvas, mirrored ? canvas->width - x - indent : x + indent, y, &style,
                           entry->label);
        }
      x += width + gap;
    }
  return y + line / 2 - top;
}

double
nph_legend_height (const NphLegend *self, NphCanvas *canvas)
{
  g_return_val_if_fail (self != NULL && canvas != NULL, 0);

  return flow (self, canvas, 0, FALSE);
}

void
nph_legend_draw (const NphLegend *self, NphCanvas *canvas, double y)
{
  g_return_if_fail (self != NULL && canvas != NULL);

  flow (self, canvas, y, TRUE);
}
