/* Drawing an x-y chart. */
#include "plot/nph-axes.h"
#include "plot/xy/nph-xy-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A line of more points than this shows its shape on only a few of them. */
#define MAX_MARKERS 24
#define FEW_MARKERS 6

static void
draw_line (const NphXy *self,
           NphCanvas *canvas,
           const NphXyLayout *layout,
           const NphXyRun *run,
           NphColour colour)
{
  for (guint i = run->first; i < run->first + run->count; i++)
    {
      const NphXyDot *dot = nph_xy_dot (self, i);
      NphXySpot spot;

      if (!dot->shown)
        {
          cairo_new_sub_path (canvas->cr);
          continue;
        }
      spot = nph_xy_spot (self, layout, dot);
      cairo_line_to (canvas->cr, spot.x, spot.y);
    }
  if (run->style.kind == NPH_XY_LINE)
    nph_canvas_stroke (canvas, colour, 2.1, FALSE);
  else
    nph_mark_stroke (canvas, nph_xy_mark (run->style.kind), colour);
}

/* The whiskers reach the least value and the greatest. */
static void
draw_box (NphCanvas *canvas, const NphXyLayout *layout, const NphXyRun *run, NphColour colour)
{
  double left = nph_scale_position (&layout->x, run->place - NPH_XY_BOX_WIDTH / 2);
  double width = nph_scale_position (&layout->x, run->place + NPH_XY_BOX_WIDTH / 2) - left;
  double y[G_N_ELEMENTS (run->quartiles)];
  NphRect box;

  for (guint i = 0; i < G_N_ELEMENTS (y); i++)
    y[i] = nph_scale_position (&layout->y, run->quartiles[i]);
  box = (NphRect){ left, y[3], width, y[1] - y[3] };
  nph_canvas_box (canvas, box, 2);
  nph_canvas_fill (canvas, colour, 0.14);
  nph_canvas_box (canvas, box, 2);
  for (guint end = 0; end <= 4; end += 4)
    {
      cairo_move_to (canvas->cr, left + width / 2, y[end == 0 ? 1 : 3]);
      cairo_line_to (canvas->cr, left + width / 2, y[end]);
      cairo_move_to (canvas->cr, left + width / 4, y[end]);
      cairo_rel_line_to (canvas->cr, width / 2, 0);
    }
  nph_canvas_stroke (canvas, colour, 1.3, FALSE);
  cairo_move_to (canvas->cr, left - canvas->em * 0.4, y[2]);
  cairo_rel_line_to (canvas->cr, width + canvas->em * 0.8, 0);
  nph_canvas_stroke (canvas, canvas->palette->text, 2.2, FALSE);
}

static void
draw_bar (NphCanvas *canvas, NphRect bar, NphColour colour)
{
  double gap = bar.width > 4 ? 1 : 0;

  nph_canvas_box (canvas,
                  (NphRect){ round (bar.x), bar.y,
                             fmax (round (bar.x + bar.width) - round (bar.x) - gap, 1),
                             bar.height },
                  0);
  nph_canvas_fill (canvas, colour, 0.85);
}

/* Whether point @index of a long line gets the shape. Each series has them in other places. */
static gboolean
takes_marker (const NphXyRun *run, guint series, guint index)
{
  guint stride = run->count / FEW_MARKERS;

  if (!nph_xy_is_line (run->style.kind) || run->count <= MAX_MARKERS)
    return TRUE;
  return index == run->count - 1 || (index + series * stride * 2 / 7) % stride == 0;
}

static void
draw_point (
    const NphXy *self, NphCanvas *canvas, const NphXyLayout *layout, guint index, NphColour colour)
{
  const NphXyDot *dot = nph_xy_dot (self, index);
  const NphXyRun *run = nph_xy_series (self, dot->series);
  NphXySpot spot = nph_xy_spot (self, layout, dot);
  gboolean has_shape = run->style.kind == NPH_XY_POINTS || nph_xy_is_line (run->style.kind);
  /* Without colour, only the shape tells one line from another. */
  double radius = layout->radius * (has_shape ? 1 : 0.85);

  if (run->style.kind == NPH_XY_BARS)
    {
      if (dot->data.y > 0)
        draw_bar (canvas, nph_xy_bounds (self, layout, dot), colour);
      return;
    }
  if (run->style.kind == NPH_XY_CLOUD)
    {
      nph_canvas_circle (canvas, spot.x, spot.y, radius * 0.65);
      nph_canvas_fill (canvas, colour, 0.25);
      return;
    }
  if (run->style.kind == NPH_XY_RULE)
    {
      cairo_move_to (canvas->cr, spot.x, spot.y);
      cairo_line_to (canvas->cr, spot.x, layout->y.start);
      nph_mark_stroke (canvas, NPH_MARK_THIN_LINE, colour);
      radius = layout->radius * 1.1;
    }
  if (nph_xy_is_off_top (self, dot))
    {
      nph_canvas_arrow_head (canvas, spot.x, layout->plot.y, -G_PI_2, layout->radius * 1.9);
      nph_canvas_fill (canvas, colour, 1);
    }
  if (dot->data.marked)
    nph_shape_draw (canvas, NPH_SHAPE_HALO, spot.x, spot.y, layout->radius,
                    canvas->palette->baseline, FALSE);
  if (dot->data.marked || dot->data.label != NULL ||
      takes_marker (run, dot->series, index - run->first))
    nph_shape_draw (canvas, run->style.shape, spot.x, spot.y, radius, colour,
                    run->style.hollow || dot->data.hollow);
}

static void
draw_series (const NphXy *self, NphCanvas *canvas, const NphXyLayout *layout, const NphXyRun *run)
{
  NphColour colour = nph_xy_colour (canvas->palette, run->style.ink);

  if (run->n_shown == 0)
    return;
  if (nph_xy_is_line (run->style.kind))
    draw_line (self, canvas, layout, run, colour);
  if (run->style.kind == NPH_XY_BOX)
    draw_box (canvas, layout, run, colour);
  for (guint i = run->first; i < run->first + run->count; i++)
    if (nph_xy_dot (self, i)->shown)
      draw_point (self, canvas, layout, i, colour);
}

static void
draw_labels (const NphXy *self, NphCanvas *canvas, const NphXyLayout *layout)
{
  g_autoptr (GArray) labels = nph_xy_place_labels (self, canvas, layout);

  for (guint i = 0; i < labels->len; i++)
    {
      const NphXyLabel *label = &g_array_index (labels, NphXyLabel, i);
      NphTextStyle style = nph_xy_label_style (self, canvas, label->dot);
      NphRect rect = label->rect;

      if (label->far)
        {
          NphXySpot spot = nph_xy_spot (self, layout, label->dot);
          double x = CLAMP (spot.x, rect.x - 2, rect.x + rect.width + 2);
          double y = CLAMP (spot.y, rect.y, rect.y + rect.height);
          double clear = layout->radius * 1.2 / hypot (x - spot.x, y - spot.y);

          cairo_move_to (canvas->cr, spot.x + (x - spot.x) * clear, spot.y + (y - spot.y) * clear);
          cairo_line_to (canvas->cr, x, y);
          nph_canvas_stroke (canvas, canvas->palette->dim_text, 0.7, FALSE);
        }
      nph_canvas_text (canvas, rect.x, rect.y, &style, label->dot->data.label);
    }
}

static void
draw_box_names (const NphXy *self, NphCanvas *canvas, const NphXyLayout *layout)
{
  NphTextStyle style = { canvas->palette->text, .x_align = 0.5,
                         .max_width = layout->plot.width / self->n_boxes };

  nph_canvas_rule (canvas, canvas->palette->axis, layout->x.start, layout->y.start, layout->x.end,
                   layout->y.start);
  for (guint i = 0; i < self->series->len; i++)
    {
      const NphXyRun *run = nph_xy_series (self, i);

      if (run->style.kind == NPH_XY_BOX)
        nph_canvas_text (canvas, nph_scale_position (&layout->x, run->place),
                         layout->y.start + canvas->em * 0.25, &style, run->style.name.translated);
    }
}

static char *
axis_title (const NphXyAxis *axis)
{
  /* Translators: %s is the title of an axis. */
  return axis->logarithmic ? g_strdup_printf (_ ("%s (log scale)"), axis->title)
                           : g_strdup (axis->title);
}

void
nph_xy_draw (const NphChart *chart, NphCanvas *canvas)
{
  const NphXy *self = (const NphXy *) chart;
  g_autofree char *x_title = axis_title (&self->x);
  g_autofree char *y_title = axis_title (&self->y);
  NphXyLayout layout;

  if (chart->n_items == 0)
    {
      NphTextStyle style = { canvas->palette->dim_text, .x_align = 0.5, .y_align = 0.5,
                             .max_width = canvas->width, .max_lines = 3 };
      g_autofree char *text = nph_xy_summarise (chart);

      nph_canvas_text (canvas, canvas->width / 2, canvas->height / 2, &style, text);
      return;
    }

  nph_xy_lay_out (self, canvas, &layout);
  nph_legend_draw (&layout.legend, canvas, 0);
  nph_axis_draw_grid (canvas, layout.plot, &layout.y, &layout.y_ticks);
  nph_axis_draw_y (canvas, layout.plot, &layout.y, &layout.y_ticks, y_title);
  if (self->n_boxes > 0)
    draw_box_names (self, canvas, &layout);
  else
    nph_axis_draw_x (canvas, layout.plot, &layout.x, &layout.x_ticks, x_title);
  /* A point may lie on the axis. */
  nph_canvas_push_clip (canvas,
                        (NphRect){ layout.plot.x - 1.5 * layout.radius, layout.plot.y,
                                   layout.plot.width + 1.5 * layout.radius, layout.plot.height });
  for (guint i = self->series->len; i > 0; i--)
    draw_series (self, canvas, &layout, nph_xy_series (self, i - 1));
  cairo_restore (canvas->cr);
  draw_labels (self, canvas, &layout);
}
