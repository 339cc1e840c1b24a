/* Where the parts of an x-y chart lie. */
#include "plot/nph-axes.h"
#include "plot/xy/nph-xy-private.h"

#include <math.h>

#define MAX_ZOOM 64
/* Cairo's coordinates overflow beyond a few million. */
#define FAR_AWAY 1e5

NphColour
nph_xy_colour (const NphPalette *palette, NphXyInk ink)
{
  if (ink >= 0)
    return palette->series[ink % NPH_SERIES_COLOURS];
  return ink == NPH_INK_TEXT ? palette->text : palette->baseline;
}

NphMark
nph_xy_mark (NphXyKind kind)
{
  static const NphMark marks[] = {
    [NPH_XY_POINTS] = NPH_MARK_NONE,        [NPH_XY_CLOUD] = NPH_MARK_NONE,
    [NPH_XY_LINE] = NPH_MARK_LINE,          [NPH_XY_DASHED] = NPH_MARK_DASHED_LINE,
    [NPH_XY_DOTTED] = NPH_MARK_DOTTED_LINE, [NPH_XY_BARS] = NPH_MARK_BOX,
    [NPH_XY_BOX] = NPH_MARK_NONE,           [NPH_XY_RULE] = NPH_MARK_THIN_LINE,
  };

  return marks[kind];
}

static void
fill_legend (const NphXy *self, const NphPalette *palette, NphLegend *legend)
{
  legend->count = 0;
  for (guint i = 0; i < self->series->len && legend->count < NPH_MAX_LEGEND_ENTRIES; i++)
    {
      const NphXyRun *run = nph_xy_series (self, i);
      const NphXySeries *style = &run->style;

      if (!style->unlisted && style->kind != NPH_XY_BOX && (run->count == 0 || run->n_shown > 0))
        legend->entries[legend->count++] =
            (NphLegendEntry){ nph_xy_mark (style->kind), nph_xy_colour (palette, style->ink),
                              style->name.translated, style->shape, style->hollow };
    }
}

static void
include (NphScale *scale, double value)
{
  scale->low = fmin (scale->low, value);
  scale->high = fmax (scale->high, value);
}

/* Leaves @before and @after, in positions, free at the two ends. */
static void
pad (NphScale *scale, const NphXyAxis *axis, double before, double after)
{
  double length = fabs (scale->end - scale->start);
  gboolean positive = scale->low >= 0;
  double lack;
  NphScale inner;

  if (scale->low > scale->high)
    scale->low = scale->high = 1;
  if (axis->from_zero)
    include (scale, axis->logarithmic ? 1 : 0);
  lack = axis->min_span - (scale->high - scale->low);
  if (lack <= 0 && scale->high - scale->low <= fabs (scale->high) * 1e-9)
    lack = scale->high != 0 ? fabs (scale->high) / 5 : 1;
  if (lack > 0)
    {
      double down = positive ? fmin (lack / 2, scale->low / 2) : lack / 2;

      scale->low -= down;
      scale->high += lack - down;
    }
  inner = (NphScale){ scale->low, scale->high, fmin (before, length / 4),
                      length - fmin (after, length / 4), scale->logarithmic };
  scale->low = nph_scale_value (&inner, 0);
  scale->high = nph_scale_value (&inner, length);
  if (positive && (axis->from_zero || inner.low > 0))
    scale->low = fmax (scale->low, 0);
}

/* Narrows @scale to @span of itself, from @offset. */
static void
zoom (NphScale *scale, double offset, double span)
{
  NphScale unit = { scale->low, scale->high, 0, 1, scale->logarithmic };

  if (span >= 1)
    return;
  scale->low = nph_scale_value (&unit, offset);
  scale->high = nph_scale_value (&unit, offset + span);
}

/* Finds the range of the data, and returns whether any point is above the limit. */
static gboolean
find_ranges (const NphXy *self, NphXyLayout *layout)
{
  gboolean off_top = FALSE;

  layout->x = (NphScale){ INFINITY, -INFINITY, .logarithmic = self->x.logarithmic };
  layout->y = (NphScale){ INFINITY, -INFINITY, .logarithmic = self->y.logarithmic };
  for (NphItem i = 0; i < self->chart.n_items; i++)
    {
      const NphXyDot *dot = nph_xy_item (self, i);
      double half = nph_xy_series (self, dot->series)->style.bar_width / 2;

      include (&layout->x, dot->place - half);
      include (&layout->x, dot->place + half);
      if (nph_xy_is_off_top (self, dot))
        off_top = TRUE;
      else
        include (&layout->y, dot->data.y);
    }
  return off_top;
}

/* The ticks at @steps times each power of ten; none if two would be closer than @spacing. */
static NphTicks
ticks_within_decades (const NphScale *scale, double spacing, const double *steps)
{
  NphTicks ticks = { 0 };
  double previous = INFINITY;

  /* A tick in the margin below 1 is not worth a decimal on all the others. */
  for (int power = scale->low > 0.3 && scale->low < 1 && scale->high > 3
                       ? 0
                       : (int) floor (log10 (scale->low));
       power <= log10 (scale->high); power++)
    for (const double *step = steps; *step > 0; step++)
      {
        double value = *step * pow (10, power);
        double position = nph_scale_position (scale, value);

        if (value < scale->low || value > scale->high)
          continue;
        if (fabs (position - previous) < spacing || ticks.count == NPH_MAX_TICKS)
          return (NphTicks){ 0 };
        ticks.values[ticks.count++] = value;
        ticks.decimals = MAX (ticks.decimals, -power);
        previous = position;
      }
  return ticks;
}

/* Powers of ten alone would leave a short logarithmic axis with one tick, or none. */
static NphTicks
logarithmic_ticks (const NphScale *scale, double spacing)
{
  static const double steps[][7] = { { 1, 2, 3, 4, 5, 7 }, { 1, 2, 3, 5 }, { 1, 2, 5 }, { 1, 3 } };
  NphScale linear = *scale;

  linear.logarithmic = FALSE;
  if (scale->high < 3.5 * scale->low)
    return nph_scale_ticks (&linear, spacing * 2, FALSE);
  for (guint i = 0; i < G_N_ELEMENTS (steps); i++)
    {
      NphTicks ticks = ticks_within_decades (scale, spacing, steps[i]);

      if (ticks.count > 0)
        return ticks;
    }
  return nph_scale_ticks (scale, spacing, FALSE);
}

NphZoomSpace
nph_xy_zoom_space (const NphXyLayout *layout)
{
  return (NphZoomSpace){ layout->plot, 1, 1.0 / MAX_ZOOM, TRUE };
}

void
nph_xy_lay_out (const NphXy *self, NphCanvas *canvas, NphXyLayout *layout)
{
  NphRect *plot = &layout->plot;
  NphViewport view = { .span = 1 };
  gboolean off_top = find_ranges (self, layout);
  gboolean labelled = self->n_labels > 0;
  double em = canvas->em;
  double below =
      nph_axis_x_height (canvas) - (self->n_boxes > 0 ? nph_canvas_label_height (canvas) : 0);

  fill_legend (self, canvas->palette, &layout->legend);
  layout->radius = em * (canvas->width > 44 * em ? 0.32 : 0.26);
  *plot = (NphRect){ .y = round (em * 0.6) };
  if (layout->legend.count > 0)
    plot->y += nph_legend_height (&layout->legend, canvas);
  plot->height = fmax (floor (canvas->height - plot->y - below), 1);
  if (self->chart.klass->zoom_space != NULL)
    {
      NphZoomSpace space = nph_xy_zoom_space (layout);

      view = nph_viewport_resolve (canvas->viewport, &space);
    }

  layout->y.start = plot->y + plot->height;
  layout->y.end = plot->y;
  pad (&layout->y, &self->y, em * (labelled ? 1.7 : 1.2), em * (off_top ? 2.6 : 1.2));
  zoom (&layout->y, 1 - view.y - view.span, view.span);
  layout->y_ticks = self->y.logarithmic
                        ? logarithmic_ticks (&layout->y, nph_canvas_label_height (canvas) * 1.2)
                        : nph_axis_y_ticks (canvas, &layout->y, self->y.decimals == 0);

  /* No tick stands beside the points that are off the scale. */
  while (off_top && layout->y_ticks.count > 0 &&
         nph_scale_position (&layout->y, layout->y_ticks.values[layout->y_ticks.count - 1]) <
             plot->y + em * 2)
    layout->y_ticks.count--;

  plot->x = nph_axis_y_width (canvas, &layout->y_ticks);
  plot->width = fmax (floor (canvas->width - plot->x - em * 0.4), 1);
  layout->x.start = plot->x;
  layout->x.end = plot->x + plot->width;
  pad (&layout->x, &self->x, em * (labelled ? 3 : 1.2), em * 1.2);
  if (self->n_boxes > 0)
    layout->x = (NphScale){ -0.5, self->n_boxes - 0.5, layout->x.start, layout->x.end };
  zoom (&layout->x, view.x, view.span);
  layout->x_ticks =
      layout->x.logarithmic
          ? logarithmic_ticks (
                &layout->x,
                em + nph_canvas_label_width (canvas, NPH_COUNT_TEXT ((guint64) layout->x.high)))
          : nph_axis_x_ticks (canvas, &layout->x, self->x.decimals == 0);
}

static double
position (const NphScale *scale, double value)
{
  return fmin (fmax (nph_scale_position (scale, value), -FAR_AWAY), FAR_AWAY);
}

NphXySpot
nph_xy_spot (const NphXy *self, const NphXyLayout *layout, const NphXyDot *dot)
{
  NphXySpot spot = { position (&layout->x, dot->place), layout->plot.y + layout->radius * 3.6 };

  if (!isnan (dot->data.y) && !nph_xy_is_off_top (self, dot))
    spot.y = position (&layout->y, dot->data.y);
  return spot;
}

NphRect
nph_xy_bounds (const NphXy *self, const NphXyLayout *layout, const NphXyDot *dot)
{
  const NphXySeries *style = &nph_xy_series (self, dot->series)->style;
  NphXySpot spot = nph_xy_spot (self, layout, dot);
  double reach = layout->radius * (dot->data.marked ? 2 : 1.5);

  if (style->kind == NPH_XY_BARS)
    {
      double left = position (&layout->x, dot->place - style->bar_width / 2);
      double right = position (&layout->x, dot->place + style->bar_width / 2);
      /* A bar of one among thousands must still show. */
      double height = fmax (layout->y.start - spot.y, dot->data.y > 0 ? 2 : 0.5);

      return (NphRect){ left, layout->y.start - height, fmax (right - left, 1), height };
    }
  if (style->kind == NPH_XY_RULE)
    return (NphRect){ spot.x - layout->radius / 2, layout->plot.y, layout->radius,
                      layout->plot.height };
  return (NphRect){ spot.x - reach, spot.y - reach, 2 * reach, 2 * reach };
}
