#include "plot/xy/nph-xy-chart.h"

#include "compare/nph-statistics.h"
#include "core/nph-numbers.h"
#include "formats/nph-csv-writer.h"
#include "plot/nph-axes.h"
#include "plot/nph-chart-private.h"
#include "plot/nph-legend.h"
#include "plot/xy/nph-labels.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_ZOOM 64
#define ZOOM_SPACE(plot) ((NphZoomSpace){ (plot), 1, 1.0 / MAX_ZOOM, TRUE })
/* Cairo's coordinates overflow beyond a few million. */
#define FAR_AWAY 1e5
/* A line of more points than this shows its shape on only a few of them. */
#define MAX_MARKERS 24
#define FEW_MARKERS 6
/* How near the pointer must come to a point, in em. */
#define REACH 1.6
/* The width of a box, where the boxes are 1 apart. */
#define BOX_WIDTH 0.5

typedef struct
{
  NphXySeries style;
  guint first, count; /* of its points */
  guint n_shown;
  NphQuartiles spread; /* of y; its minimum is NAN if no point shows */
  double place;        /* of a box, along x */
} Series;

typedef struct
{
  NphXyPoint data;
  guint series;
  gboolean shown;
  double place; /* along x; it differs from the data's only in a box plot */
} Dot;

struct _NphXy
{
  NphChart chart;
  GStringChunk *strings;
  NphXyAxis x, y;
  GArray *series; /* Series */
  GArray *points; /* Dot */
  GArray *items;  /* guint, into @points */
  GString *summary;
  guint n_boxes;
  guint n_labels;
  gboolean local; /* whether its texts have the locale's numbers */
};

typedef struct
{
  NphLegend legend;
  NphRect plot;
  NphScale x, y;
  NphTicks x_ticks, y_ticks;
  double radius; /* of a marker */
} Layout;

/* One of the chart's texts, for the window or for a file. */
static const char *
shown (const NphXy *self, const char *text)
{
  g_autofree char *plain = NULL;

  if (!self->local || nph_numbers_are_local ())
    return text;
  plain = nph_numbers_to_plain (text);
  return g_intern_string (plain);
}

static Series *
get_series (const NphXy *self, guint index)
{
  return &g_array_index (self->series, Series, index);
}

static Dot *
get_dot (const NphXy *self, guint index)
{
  return &g_array_index (self->points, Dot, index);
}

static Dot *
get_item (const NphXy *self, NphItem item)
{
  return get_dot (self, g_array_index (self->items, guint, item));
}

static gboolean
is_line (NphXyKind kind)
{
  return kind == NPH_XY_LINE || kind == NPH_XY_DASHED || kind == NPH_XY_DOTTED;
}

static gboolean
is_off_top (const NphXy *self, const Dot *dot)
{
  return self->y.limit > 0 && dot->data.y > self->y.limit;
}

#define VALUE_TEXT(axis, value) NPH_AXIS_TEXT ((value), (axis)->decimals)

static void
add_box_lines (const NphXy *self, const Series *series, GString *lines)
{
  nph_lines_add (lines, _ ("Median: %s"), VALUE_TEXT (&self->y, series->spread.median));
  nph_lines_add (lines, _ ("Middle half: %s to %s"),
                 VALUE_TEXT (&self->y, series->spread.lower_quartile),
                 VALUE_TEXT (&self->y, series->spread.upper_quartile));
}

static char *
summarise (const NphChart *chart)
{
  const NphXy *self = (const NphXy *) chart;
  GString *lines = g_string_new (shown (self, self->summary->str));

  for (guint i = 0; self->summary->len == 0 && i < self->series->len; i++)
    {
      const Series *series = get_series (self, i);

      if (series->style.guide || isnan (series->spread.minimum))
        continue;
      /* Translators: a series of a chart, and its least and greatest values. */
      nph_lines_add (lines, _ ("%s: from %s to %s"), series->style.name.translated,
                     VALUE_TEXT (&self->y, series->spread.minimum),
                     VALUE_TEXT (&self->y, series->spread.maximum));
      if (series->style.kind == NPH_XY_BOX)
        add_box_lines (self, series, lines);
    }
  if (lines->len == 0)
    g_string_append (lines, _ ("There is nothing to show."));
  return g_string_free (lines, FALSE);
}

static NphXyText
name_of (const NphXy *self, const Dot *dot)
{
  return dot->data.name.english != NULL ? dot->data.name
                                        : get_series (self, dot->series)->style.name;
}

static void
write_csv (const NphChart *chart, GString *csv)
{
  const NphXy *self = (const NphXy *) chart;

  g_string_append_printf (csv, "series,%s,%s,note\n", self->x.column, self->y.column);
  for (guint i = 0; i < self->points->len; i++)
    {
      const Dot *dot = get_dot (self, i);
      g_autoptr (GString) note = g_string_new (dot->data.note.english);

      if (get_series (self, dot->series)->style.guide)
        continue;
      g_string_replace (note, "\n", " | ", 0);
      nph_csv_add_text (csv, name_of (self, dot).english);
      nph_csv_add_number (csv, dot->data.x);
      nph_csv_add_number (csv, dot->data.y);
      nph_csv_add_text (csv, note->str);
      nph_csv_end_row (csv);
    }
}

static void
add_value_line (GString *lines, const NphXyAxis *axis, double value)
{
  /* Translators: the title of an axis, and a value on it. */
  nph_lines_add (lines, C_ ("axis value", "%s: %s"), axis->title, VALUE_TEXT (axis, value));
}

static char *
describe (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const NphXy *self = (const NphXy *) chart;
  const Dot *dot = get_item (self, item);
  const Series *series = get_series (self, dot->series);
  GString *lines = g_string_new (name_of (self, dot).translated);

  add_value_line (lines, &self->x, dot->data.x);
  if (series->style.kind != NPH_XY_RULE)
    add_value_line (lines, &self->y, dot->data.y);
  if (dot->data.note.translated != NULL)
    nph_lines_add (lines, "%s", dot->data.note.translated);
  if (series->style.kind == NPH_XY_BOX)
    add_box_lines (self, series, lines);
  return g_string_free (lines, FALSE);
}

static NphColour
colour_of (const NphPalette *palette, NphXyInk ink)
{
  if (ink >= 0)
    return palette->series[ink % NPH_SERIES_COLOURS];
  return ink == NPH_INK_TEXT ? palette->text : palette->baseline;
}

static NphMark
mark_of (NphXyKind kind)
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
  for (guint i = 0; i < self->series->len && legend->count < NPH_MAX_LEGEND_ENTRIES; i++)
    {
      const Series *series = get_series (self, i);
      const NphXySeries *style = &series->style;

      if (!style->unlisted && style->kind != NPH_XY_BOX &&
          (series->count == 0 || series->n_shown > 0))
        legend->entries[legend->count++] =
            (NphLegendEntry){ mark_of (style->kind), colour_of (palette, style->ink),
                              shown (self, style->name.translated), style->shape, style->hollow };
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
find_ranges (const NphXy *self, Layout *layout)
{
  gboolean off_top = FALSE;

  layout->x = (NphScale){ INFINITY, -INFINITY, .logarithmic = self->x.logarithmic };
  layout->y = (NphScale){ INFINITY, -INFINITY, .logarithmic = self->y.logarithmic };
  for (NphItem i = 0; i < self->chart.n_items; i++)
    {
      const Dot *dot = get_item (self, i);
      double half = get_series (self, dot->series)->style.bar_width / 2;

      include (&layout->x, dot->place - half);
      include (&layout->x, dot->place + half);
      if (is_off_top (self, dot))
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

static Layout
lay_out (const NphXy *self, NphCanvas *canvas)
{
  Layout layout = { 0 };
  NphRect *plot = &layout.plot;
  NphViewport view = { .span = 1 };
  gboolean off_top = find_ranges (self, &layout);
  gboolean labelled = self->n_labels > 0;
  double em = canvas->em;
  double below =
      nph_axis_x_height (canvas) - (self->n_boxes > 0 ? nph_canvas_label_height (canvas) : 0);

  fill_legend (self, canvas->palette, &layout.legend);
  layout.radius = em * (canvas->width > 44 * em ? 0.32 : 0.26);
  plot->y = round (em * 0.6);
  if (layout.legend.count > 0)
    plot->y += nph_legend_height (&layout.legend, canvas);
  plot->height = fmax (floor (canvas->height - plot->y - below), 1);
  if (self->chart.klass->zoom_space != NULL)
    view = nph_viewport_resolve (canvas->viewport, &ZOOM_SPACE (*plot));

  layout.y.start = plot->y + plot->height;
  layout.y.end = plot->y;
  pad (&layout.y, &self->y, em * (labelled ? 1.7 : 1.2), em * (off_top ? 2.6 : 1.2));
  zoom (&layout.y, 1 - view.y - view.span, view.span);
  layout.y_ticks = self->y.logarithmic
                       ? logarithmic_ticks (&layout.y, nph_canvas_label_height (canvas) * 1.2)
                       : nph_axis_y_ticks (canvas, &layout.y, self->y.decimals == 0);

  /* No tick stands beside the points that are off the scale. */
  while (off_top && layout.y_ticks.count > 0 &&
         nph_scale_position (&layout.y, layout.y_ticks.values[layout.y_ticks.count - 1]) <
             plot->y + em * 2)
    layout.y_ticks.count--;

  plot->x = nph_axis_y_width (canvas, &layout.y_ticks);
  plot->width = fmax (floor (canvas->width - plot->x - em * 0.4), 1);
  layout.x.start = plot->x;
  layout.x.end = plot->x + plot->width;
  pad (&layout.x, &self->x, em * (labelled ? 3 : 1.2), em * 1.2);
  if (self->n_boxes > 0)
    layout.x = (NphScale){ -0.5, self->n_boxes - 0.5, layout.x.start, layout.x.end };
  zoom (&layout.x, view.x, view.span);
  layout.x_ticks =
      layout.x.logarithmic
          ? logarithmic_ticks (
                &layout.x,
                em + nph_canvas_label_width (canvas, NPH_COUNT_TEXT ((guint64) layout.x.high)))
          : nph_axis_x_ticks (canvas, &layout.x, self->x.decimals == 0);
  return layout;
}

static double
position (const NphScale *scale, double value)
{
  return fmin (fmax (nph_scale_position (scale, value), -FAR_AWAY), FAR_AWAY);
}

static NphPoint
spot_of (const NphXy *self, const Layout *layout, const Dot *dot)
{
  NphPoint spot = { position (&layout->x, dot->place), layout->plot.y + layout->radius * 3.6 };

  if (!isnan (dot->data.y) && !is_off_top (self, dot))
    spot.y = position (&layout->y, dot->data.y);
  return spot;
}

static NphRect
bounds_of (const NphXy *self, const Layout *layout, const Dot *dot)
{
  const NphXySeries *style = &get_series (self, dot->series)->style;
  NphPoint spot = spot_of (self, layout, dot);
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

static void
draw_line (const NphXy *self,
           NphCanvas *canvas,
           const Layout *layout,
           const Series *series,
           NphColour colour)
{
  for (guint i = series->first; i < series->first + series->count; i++)
    {
      const Dot *dot = get_dot (self, i);
      NphPoint spot;

      if (!dot->shown)
        {
          cairo_new_sub_path (canvas->cr);
          continue;
        }
      spot = spot_of (self, layout, dot);
      cairo_line_to (canvas->cr, spot.x, spot.y);
    }
  if (series->style.kind == NPH_XY_LINE)
    nph_canvas_stroke (canvas, colour, 2.1, FALSE);
  else
    nph_mark_stroke (canvas, mark_of (series->style.kind), colour);
}

/* The whiskers reach the least value and the greatest. */
static void
draw_box (NphCanvas *canvas, const Layout *layout, const Series *series, NphColour colour)
{
  double left = nph_scale_position (&layout->x, series->place - BOX_WIDTH / 2);
  double width = nph_scale_position (&layout->x, series->place + BOX_WIDTH / 2) - left;
  const NphQuartiles *spread = &series->spread;
  double y[] = { spread->minimum, spread->lower_quartile, spread->median, spread->upper_quartile,
                 spread->maximum };
  NphRect box;

  for (guint i = 0; i < G_N_ELEMENTS (y); i++)
    y[i] = nph_scale_position (&layout->y, y[i]);
  box = (NphRect){ left, y[3], width, y[1] - y[3] };
  nph_canvas_fill_box (canvas, box, 2, colour, 0.14);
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

  nph_canvas_fill_box (canvas,
                       (NphRect){ round (bar.x), bar.y,
                                  fmax (round (bar.x + bar.width) - round (bar.x) - gap, 1),
                                  bar.height },
                       0, colour, 0.85);
}

/* Whether point @index of a long line gets the shape. The places differ between series. */
static gboolean
takes_marker (const Series *series, guint nth, guint index)
{
  guint stride = series->count / FEW_MARKERS;

  if (!is_line (series->style.kind) || series->count <= MAX_MARKERS)
    return TRUE;
  return index == series->count - 1 || (index + nth * stride * 2 / 7) % stride == 0;
}

static void
draw_point (
    const NphXy *self, NphCanvas *canvas, const Layout *layout, guint index, NphColour colour)
{
  const Dot *dot = get_dot (self, index);
  const Series *series = get_series (self, dot->series);
  NphPoint spot = spot_of (self, layout, dot);
  gboolean has_shape = series->style.kind == NPH_XY_POINTS || is_line (series->style.kind);
  /* Without colour, only the shape tells one line from another. */
  double radius = layout->radius * (has_shape ? 1 : 0.85);

  if (series->style.kind == NPH_XY_BARS)
    {
      if (dot->data.y > 0)
        draw_bar (canvas, bounds_of (self, layout, dot), colour);
      return;
    }
  if (series->style.kind == NPH_XY_CLOUD)
    {
      nph_canvas_circle (canvas, spot.x, spot.y, radius * 0.65);
      nph_canvas_fill (canvas, colour, 0.25);
      return;
    }
  if (series->style.kind == NPH_XY_RULE)
    {
      cairo_move_to (canvas->cr, spot.x, spot.y);
      cairo_line_to (canvas->cr, spot.x, layout->y.start);
      nph_mark_stroke (canvas, NPH_MARK_THIN_LINE, colour);
      radius = layout->radius * 1.1;
    }
  if (is_off_top (self, dot))
    {
      nph_canvas_arrow_head (canvas, spot.x, layout->plot.y, -G_PI_2, layout->radius * 1.9, colour);
    }
  if (dot->data.marked)
    nph_shape_draw (canvas, NPH_SHAPE_HALO, spot.x, spot.y, layout->radius,
                    canvas->palette->baseline, FALSE);
  if (dot->data.marked || dot->data.label != NULL ||
      takes_marker (series, dot->series, index - series->first))
    nph_shape_draw (canvas, series->style.shape, spot.x, spot.y, radius, colour,
                    series->style.hollow || dot->data.hollow);
}

static void
draw_series (const NphXy *self, NphCanvas *canvas, const Layout *layout, const Series *series)
{
  NphColour colour = colour_of (canvas->palette, series->style.ink);

  if (series->n_shown == 0)
    return;
  if (is_line (series->style.kind))
    draw_line (self, canvas, layout, series, colour);
  if (series->style.kind == NPH_XY_BOX)
    draw_box (canvas, layout, series, colour);
  for (guint i = series->first; i < series->first + series->count; i++)
    if (get_dot (self, i)->shown)
      draw_point (self, canvas, layout, i, colour);
}

static NphTextStyle
label_style (const NphXy *self, NphCanvas *canvas, const Dot *dot)
{
  NphXyInk ink = get_series (self, dot->series)->style.ink;
  NphColour tinted = nph_colour_mix (colour_of (canvas->palette, ink), canvas->palette->text, 0.3);

  return (NphTextStyle){ .colour = dot->data.minor ? tinted : canvas->palette->text,
                         .size = dot->data.minor || canvas->width < 36 * canvas->em ? 0.72 : 0,
                         .max_width = canvas->width / 2 };
}

static void
gather_obstacles (const NphXy *self, const Layout *layout, NphLabelScene *scene)
{
  for (guint i = 0; i < self->points->len; i++)
    {
      const Dot *dot = get_dot (self, i);
      const Series *series = get_series (self, dot->series);
      NphRect rect;

      if (!dot->shown || series->style.kind == NPH_XY_CLOUD)
        continue;
      rect = bounds_of (self, layout, dot);
      if (series->style.shape != NPH_SHAPE_NONE || !is_line (series->style.kind))
        g_array_append_val (scene->markers, rect);
      if (is_line (series->style.kind) && i > series->first && dot[-1].shown)
        {
          NphSegment line = { spot_of (self, layout, dot - 1), spot_of (self, layout, dot) };

          g_array_append_val (scene->lines, line);
        }
    }
}

/* Returns (transfer full) an NphLabel, with its dot as its data, for each label that has room. */
static GArray *
place_labels (const NphXy *self, NphCanvas *canvas, const Layout *layout)
{
  g_autoptr (GArray) markers = g_array_new (FALSE, FALSE, sizeof (NphRect));
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (NphSegment));
  g_autoptr (GArray) wanted = g_array_new (FALSE, FALSE, sizeof (NphLabel));
  NphRect plot = layout->plot;
  NphRect bounds = { plot.x + 2, plot.y - canvas->em / 2, plot.width,
                     plot.height + canvas->em / 2 };
  NphLabelScene scene = { bounds, canvas->em, markers, lines };

  gather_obstacles (self, layout, &scene);
  for (guint i = 0; i < self->points->len; i++)
    {
      const Dot *dot = get_dot (self, i);
      NphTextStyle style;
      NphLabel label;

      if (!dot->shown || dot->data.label == NULL)
        continue;
      style = label_style (self, canvas, dot);
      label = (NphLabel){ spot_of (self, layout, dot),
                          nph_canvas_measure (canvas, 0, 0, &style, shown (self, dot->data.label)),
                          layout->radius * (dot->data.marked || dot->data.hollow ? 2.6 : 2),
                          dot->data.minor, dot };
      if (nph_rect_contains (plot, label.point.x, label.point.y))
        g_array_append_val (wanted, label);
    }
  return nph_labels_place (wanted, &scene);
}

static void
draw_labels (const NphXy *self, NphCanvas *canvas, const Layout *layout)
{
  g_autoptr (GArray) labels = place_labels (self, canvas, layout);

  for (guint i = 0; i < labels->len; i++)
    {
      const NphLabel *label = &g_array_index (labels, NphLabel, i);
      const Dot *dot = label->user_data;
      NphTextStyle style = label_style (self, canvas, dot);
      NphRect rect = label->rect;

      if (label->far)
        {
          NphPoint spot = label->point;
          double x = CLAMP (spot.x, rect.x - 2, rect.x + rect.width + 2);
          double y = CLAMP (spot.y, rect.y, rect.y + rect.height);
          double clear = layout->radius * 1.2 / hypot (x - spot.x, y - spot.y);

          cairo_move_to (canvas->cr, spot.x + (x - spot.x) * clear, spot.y + (y - spot.y) * clear);
          cairo_line_to (canvas->cr, x, y);
          nph_canvas_stroke (canvas, canvas->palette->dim_text, 0.7, FALSE);
        }
      nph_canvas_text (canvas, rect.x, rect.y, &style, shown (self, dot->data.label));
    }
}

static void
draw_box_names (const NphXy *self, NphCanvas *canvas, const Layout *layout)
{
  NphTextStyle style = { canvas->palette->text, .x_align = 0.5,
                         .max_width = layout->plot.width / self->n_boxes };

  nph_canvas_rule (canvas, canvas->palette->axis, layout->x.start, layout->y.start, layout->x.end,
                   layout->y.start);
  for (guint i = 0; i < self->series->len; i++)
    {
      const Series *series = get_series (self, i);

      if (series->style.kind == NPH_XY_BOX)
        nph_canvas_text (canvas, nph_scale_position (&layout->x, series->place),
                         layout->y.start + canvas->em * 0.25, &style,
                         series->style.name.translated);
    }
}

static char *
axis_title (const NphXyAxis *axis)
{
  /* Translators: %s is the title of an axis. */
  return axis->logarithmic ? g_strdup_printf (_ ("%s (log scale)"), axis->title)
                           : g_strdup (axis->title);
}

static void
draw (const NphChart *chart, NphCanvas *canvas)
{
  const NphXy *self = (const NphXy *) chart;
  g_autofree char *x_title = axis_title (&self->x);
  g_autofree char *y_title = axis_title (&self->y);
  Layout layout;

  if (chart->n_items == 0)
    {
      nph_chart_draw_summary (chart, canvas);
      return;
    }

  layout = lay_out (self, canvas);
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
    draw_series (self, canvas, &layout, get_series (self, i - 1));
  cairo_restore (canvas->cr);
  draw_labels (self, canvas, &layout);
}

static double
distance_to (const NphXy *self, const Layout *layout, const Dot *dot, double x, double y)
{
  NphXyKind kind = get_series (self, dot->series)->style.kind;
  NphRect rect = bounds_of (self, layout, dot);

  if (kind == NPH_XY_RULE)
    return 2 * fabs (x - rect.x - rect.width / 2);
  /* Anywhere in its column hits a bar, unless a point is close by. */
  if (kind == NPH_XY_BARS)
    return x >= rect.x && x < rect.x + rect.width ? 2 * layout->radius : INFINITY;
  return hypot (x - rect.x - rect.width / 2, y - rect.y - rect.height / 2);
}

static NphItem
item_at (const NphChart *chart, NphCanvas *canvas, double x, double y)
{
  const NphXy *self = (const NphXy *) chart;
  double least = canvas->em * REACH;
  NphItem nearest = NPH_NO_ITEM;
  Layout layout = lay_out (self, canvas);

  if (!nph_rect_contains (nph_rect_inset (layout.plot, -layout.radius), x, y))
    return NPH_NO_ITEM;
  for (NphItem item = 0; item < chart->n_items; item++)
    {
      double distance = distance_to (self, &layout, get_item (self, item), x, y);

      /* Of points in one place, the first is on top. */
      if (distance < least - 1e-6)
        {
          least = distance;
          nearest = item;
        }
    }
  return nearest;
}

static NphRect
locate (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const NphXy *self = (const NphXy *) chart;
  Layout layout = lay_out (self, canvas);

  return bounds_of (self, &layout, get_item (self, item));
}

static NphPick
pick (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const NphXyPoint *point = &get_item ((const NphXy *) chart, item)->data;

  return (NphPick){ point->pick, point->pick_index, NPH_NO_KEY };
}

/* The item of the next series in @direction whose x is nearest; @item if there is none. */
static NphItem
cross_series (const NphXy *self, NphItem item, int direction)
{
  const Dot *from = get_item (self, item);
  NphItem nearest = item;

  for (NphItem i = item; i >= 0 && i < self->chart.n_items; i += direction)
    {
      const Dot *dot = get_item (self, i);
      const Dot *best = get_item (self, nearest);

      if (dot->series == from->series)
        continue;
      if (nearest != item && dot->series != best->series)
        break;
      if (nearest == item || fabs (dot->data.x - from->data.x) < fabs (best->data.x - from->data.x))
        nearest = i;
    }
  return nearest;
}

/* Left and right go through every point in turn; up and down go from series to series. */
static NphItem
move (const NphChart *chart, NphCanvas *canvas, NphItem item, int dx, int dy)
{
  const NphXy *self = (const NphXy *) chart;

  if (item == NPH_NO_ITEM)
    return 0;
  for (guint i = 0; i < MIN ((guint) ABS (dy), self->series->len); i++)
    item = cross_series (self, item, dy > 0 ? 1 : -1);
  return item + dx;
}

static NphZoomSpace
zoom_space (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  return ZOOM_SPACE (lay_out ((const NphXy *) chart, canvas).plot);
}

static void
clear (NphChart *chart)
{
  NphXy *self = (NphXy *) chart;

  g_string_chunk_free (self->strings);
  g_array_unref (self->series);
  g_array_unref (self->points);
  g_array_unref (self->items);
  g_string_free (self->summary, TRUE);
}

#define XY_FUNCTIONS                                                                               \
  .clear = clear, .draw = draw, .summarise = summarise, .write_csv = write_csv,                    \
  .item_at = item_at, .locate = locate, .describe = describe, .pick = pick, .move = move

static const NphChartClass xy_class = { XY_FUNCTIONS };
static const NphChartClass zooming_class = { XY_FUNCTIONS, .zoom_space = zoom_space };

void
nph_xy_allow_zoom (NphXy *self)
{
  g_return_if_fail (self != NULL);

  self->chart.klass = &zooming_class;
}

static const char *
keep (NphXy *self, const char *text)
{
  g_autofree char *valid = text != NULL ? g_utf8_make_valid (text, -1) : NULL;

  return valid != NULL ? g_string_chunk_insert_const (self->strings, valid) : NULL;
}

/* Copies @text, with both languages filled in if it has either. */
static NphXyText
keep_text (NphXy *self, NphXyText text)
{
  if (text.english == NULL)
    text.english = text.translated;
  else if (text.translated == NULL)
    text.translated = _ (text.english);
  return (NphXyText){ keep (self, text.english), keep (self, text.translated) };
}

NphXy *
nph_xy_new (const char *title, const NphXyAxis *x, const NphXyAxis *y)
{
  NphXy *self;

  g_return_val_if_fail (x != NULL && y != NULL, NULL);

  self = nph_chart_alloc (&xy_class, sizeof *self, 0);
  self->strings = g_string_chunk_new (1024);
  self->chart.title = keep (self, title);
  self->x = *x;
  self->y = *y;
  self->x.title = keep (self, x->title);
  self->y.title = keep (self, y->title);
  self->x.column = keep (self, x->column);
  self->y.column = keep (self, y->column);
  self->series = g_array_new (FALSE, FALSE, sizeof (Series));
  self->points = g_array_new (FALSE, FALSE, sizeof (Dot));
  self->items = g_array_new (FALSE, FALSE, sizeof (guint));
  self->summary = g_string_new (NULL);
  self->local = nph_numbers_are_local ();
  return self;
}

void
nph_xy_add_series (NphXy *self, const NphXySeries *style)
{
  Series series = { .style = *style, .first = self->points->len };

  g_return_if_fail (style->name.english != NULL || style->name.translated != NULL);

  series.style.name = keep_text (self, style->name);
  if (style->kind == NPH_XY_BOX)
    series.place = self->n_boxes++;
  g_array_append_val (self->series, series);
}

static gboolean
fits (const NphXyAxis *axis, double value)
{
  return isfinite (value) && (!axis->logarithmic || value > 0);
}

void
nph_xy_add_point (NphXy *self, const NphXyPoint *point)
{
  Dot dot = { .data = *point, .series = self->series->len - 1, .place = point->x };
  Series *series;

  g_return_if_fail (self->series->len > 0);

  series = get_series (self, dot.series);
  if (series->style.kind == NPH_XY_RULE)
    dot.data.y = NAN;
  dot.data.name = keep_text (self, point->name);
  dot.data.label = keep (self, point->label);
  dot.data.note = keep_text (self, point->note);
  dot.shown =
      fits (&self->x, point->x) && (series->style.kind == NPH_XY_RULE || fits (&self->y, point->y));
  if (dot.shown && !series->style.guide)
    g_array_append_val (self->items, self->points->len);
  series->n_shown += dot.shown;
  series->count++;
  self->n_labels += dot.shown && point->label != NULL;
  g_array_append_val (self->points, dot);
}

G_GNUC_PRINTF (2, 0)
static NphXyText
format_text (NphXy *self, const char *format, va_list arguments)
{
  g_autoptr (GString) english = NULL;
  g_autofree char *filled = NULL;
  g_autofree char *plain = NULL;
  g_autofree char *translated = NULL;
  va_list copy;

  va_copy (copy, arguments);
  translated = g_strdup_vprintf (_ (format), copy);
  va_end (copy);
  filled = g_strdup_vprintf (format, arguments);
  plain = self->local ? nph_numbers_to_plain (filled) : NULL;
  english = g_string_new (plain != NULL ? plain : filled);
  /* In some locales NPH_COUNT_TEXT groups digits with a narrow space. */
  g_string_replace (english, "\u202f", ",", 0);
  return keep_text (self, (NphXyText){ english->str, translated });
}

NphXyText
nph_xy_format (NphXy *self, const char *format, ...)
{
  va_list arguments;
  NphXyText text;

  g_return_val_if_fail (self != NULL, (NphXyText){ 0 });

  va_start (arguments, format);
  text = format_text (self, format, arguments);
  va_end (arguments);
  return text;
}

static const char *
join_lines (NphXy *self, const char *lines, const char *line)
{
  g_autofree char *joined = lines != NULL ? g_strconcat (lines, "\n", line, NULL) : NULL;

  return joined != NULL ? keep (self, joined) : line;
}

void
nph_xy_add_note (NphXy *self, const char *format, ...)
{
  va_list arguments;
  NphXyText *note, line;

  g_return_if_fail (self->points->len > 0);

  va_start (arguments, format);
  line = format_text (self, format, arguments);
  va_end (arguments);
  note = &get_dot (self, self->points->len - 1)->data.note;
  note->english = join_lines (self, note->english, line.english);
  note->translated = join_lines (self, note->translated, line.translated);
}

void
nph_xy_add_summary (NphXy *self, const char *format, ...)
{
  g_autofree char *line = NULL;
  va_list arguments;

  g_return_if_fail (self != NULL);

  va_start (arguments, format);
  line = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  nph_lines_add (self->summary, "%s", keep (self, line));
}

static NphQuartiles
find_quartiles (const NphXy *self, const Series *series)
{
  g_autofree double *values = g_new (double, series->count);
  guint count = 0;

  for (guint i = series->first; i < series->first + series->count; i++)
    if (get_dot (self, i)->shown && series->style.kind != NPH_XY_RULE)
      values[count++] = get_dot (self, i)->data.y;
  return count > 0 ? nph_quartiles (values, count) : (NphQuartiles){ .minimum = NAN };
}

NphChart *
nph_xy_finish (NphXy *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  for (guint i = 0; i < self->series->len; i++)
    {
      Series *series = get_series (self, i);

      series->spread = find_quartiles (self, series);
      /* Side by side, so that equal values don't hide each other. */
      for (guint j = 0; series->style.kind == NPH_XY_BOX && j < series->count; j++)
        get_dot (self, series->first + j)->place =
            series->place + BOX_WIDTH * 0.9 * ((j + 0.5) / series->count - 0.5);
    }
  self->chart.n_items = self->items->len;
  return &self->chart;
}
