#include "plot/nph-axes.h"

#include <math.h>

/* In em. */
#define TICK_LENGTH 0.25
#define LABEL_GAP 0.4

NphTicks
nph_axis_x_ticks (NphCanvas *canvas, const NphScale *scale, gboolean whole)
{
  g_return_val_if_fail (canvas != NULL && scale != NULL, (NphTicks){ 0 });

  double widest = nph_canvas_label_width (canvas, NPH_REAL_TEXT (scale->high, whole ? 0 : 2));
  double room = fabs (scale->end - scale->start);

  return nph_scale_ticks (scale, fmax (widest * 1.3 + canvas->em * 0.5, room / 14), whole);
}

NphTicks
nph_axis_y_ticks (NphCanvas *canvas, const NphScale *scale, gboolean whole)
{
  g_return_val_if_fail (canvas != NULL && scale != NULL, (NphTicks){ 0 });

  double room = fabs (scale->end - scale->start);

  return nph_scale_ticks (scale, fmax (nph_canvas_label_height (canvas) * 1.05, room / 9), whole);
}

double
nph_axis_x_height (NphCanvas *canvas)
{
  g_return_val_if_fail (canvas != NULL, 0);

  return ceil (canvas->em * TICK_LENGTH) + 2 * nph_canvas_label_height (canvas);
}

double
nph_axis_y_width (NphCanvas *canvas, const NphTicks *ticks)
{
  g_return_val_if_fail (canvas != NULL && ticks != NULL, 0);

  double widest = canvas->em * 1.3;

  for (guint i = 0; i < ticks->count; i++)
    widest = fmax (widest, nph_canvas_label_width (canvas, NPH_TICK_TEXT (ticks, i)));
  /* In whole steps, so that the plot doesn't jitter as the labels change. */
  widest = ceil (widest / (canvas->em / 2)) * (canvas->em / 2);
  return ceil (widest + canvas->em * LABEL_GAP * 1.5 + nph_canvas_label_height (canvas));
}

void
nph_axis_draw_x (NphCanvas *canvas,
                 NphRect plot,
                 const NphScale *scale,
                 const NphTicks *ticks,
                 const char *title)
{
  g_return_if_fail (canvas != NULL && scale != NULL && ticks != NULL && title != NULL);

  NphTextStyle style = { .colour = canvas->palette->dim_text, .x_align = 0.5 };
  double bottom = plot.y + plot.height;
  double below = bottom + canvas->em * TICK_LENGTH;

  nph_canvas_rule (canvas, canvas->palette->axis, plot.x, bottom, plot.x + plot.width, bottom);
  for (guint i = 0; i < ticks->count; i++)
    {
      const char *label = NPH_TICK_TEXT (ticks, i);
      double x = nph_scale_position (scale, ticks->values[i]);
      double half = nph_canvas_label_width (canvas, label) / 2;

      nph_canvas_rule (canvas, canvas->palette->axis, x, bottom, x, below + 1);
      nph_canvas_text (canvas, fmin (x, canvas->width - half), below, &style, label);
    }
  style.max_width = plot.width;
  nph_canvas_text (canvas, plot.x + plot.width / 2, below + nph_canvas_label_height (canvas) - 1,
                   &style, title);
}

void
nph_axis_draw_y (NphCanvas *canvas,
                 NphRect plot,
                 const NphScale *scale,
                 const NphTicks *ticks,
                 const char *title)
{
  g_return_if_fail (canvas != NULL && scale != NULL && ticks != NULL && title != NULL);

  NphTextStyle style = { .colour = canvas->palette->dim_text, .x_align = 1, .y_align = 0.5 };
  double top = plot.y - canvas->em / 2;
  double length = fmin (nph_canvas_label_width (canvas, title), canvas->height - top);
  /* A title longer than the plot is tall runs down, clear of the legend. */
  double middle = round (fmax (plot.y + plot.height / 2, top + length / 2));

  for (guint i = 0; i < ticks->count; i++)
    nph_canvas_text (canvas, plot.x - canvas->em * LABEL_GAP,
                     nph_scale_position (scale, ticks->values[i]), &style,
                     NPH_TICK_TEXT (ticks, i));

  style = (NphTextStyle){
    .colour = style.colour, .x_align = 0.5, .max_width = canvas->height - top, .min_size = 0.68
  };
  cairo_save (canvas->cr);
  cairo_translate (canvas->cr, 0, middle);
  cairo_rotate (canvas->cr, -G_PI_2);
  nph_canvas_text (canvas, 0, 0, &style, title);
  cairo_restore (canvas->cr);
}

void
nph_axis_draw_grid (NphCanvas *canvas, NphRect plot, const NphScale *y_scale, const NphTicks *ticks)
{
  g_return_if_fail (canvas != NULL && y_scale != NULL && ticks != NULL);

  for (guint i = 0; i < ticks->count; i++)
    {
      double y = nph_scale_position (y_scale, ticks->values[i]);

      nph_canvas_rule (canvas, canvas->palette->grid, plot.x, y, plot.x + plot.width, y);
    }
}
