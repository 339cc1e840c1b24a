#include "plot/tune/nph-tune-charts.h"

#include "core/search/nph-verdict.h"
#include "formats/nph-csv-writer.h"
#include "plot/nph-axes.h"
#include "plot/nph-chart-private.h"
#include "plot/nph-legend.h"
#include "plot/tune/nph-curve.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <stdlib.h>

#define MAX_POINTS (NPH_MAX_CURVE_POINTS - 4)
#define MIN_GENERATIONS 10
/* The least height of the axis, as a share of the cost. */
#define MIN_COST_SPAN 0.02
/* In em. Marks that are closer than this overlap, and one stands for both. */
#define MARK_SPACING 0.25
/* In em, between columns of members. */
#define COLUMN_SPACING 0.3
/* Round dots take Cairo far longer than square ones. */
#define MAX_ROUND_COLUMNS 24

typedef struct
{
  NphChart chart;
  NphSnapshot *snapshot;
  guint32 chosen;
  NphSnapshot *ghost; /* nullable */
  char *ghost_label;  /* nullable; without a ghost, it says why there is none */
} CostChart;

/* One generation, or several as one. */
typedef struct
{
  double generation;
  NphGeneration row;
  guint32 first;               /* the first of its rows */
  const NphCostSample *sample; /* nullable; of that row */
  double ghost;                /* the last run's best, or NAN */
} Point;

typedef struct
{
  NphLegend legend;
  NphZoomSpace space;
  NphScale x, y;
  NphTicks y_ticks;
  guint32 stride;
  gboolean dotted;  /* whether members show, or else the band of their middle half */
  gboolean sampled; /* whether a column of dots leaves members out */
  guint n_points;
  Point points[NPH_MAX_CURVE_POINTS];
} Layout;

static gboolean
has_genes (const NphSnapshot *snapshot)
{
  return snapshot->best->table->genome.genes != NULL;
}

static NphColour
spread_colour (const NphPalette *palette)
{
  return nph_colour_mix (palette->background, palette->secondary, 0.3);
}

static NphColour
ghost_colour (const NphPalette *palette)
{
  return nph_colour_mix (palette->background, palette->baseline,
                         palette->line_weight > 1 ? 0.8 : 0.5);
}

/* A table that no search found has one cost throughout. */
static double
ghost_cost (const NphSnapshot *ghost, guint32 from, guint32 to)
{
  if (ghost != NULL && ghost->n_generations == 0)
    return ghost->best->score.cost;
  if (ghost == NULL || from >= ghost->n_generations)
    return NAN;
  return nph_history_summarise (ghost->history, from, MIN (to, ghost->n_generations)).best;
}

/* The generations in a point. A power of two, which the history sums up quickly. */
static guint32
choose_stride (double span, double width)
{
  double most_points = fmin (fmax (width / 2, 1), MAX_POINTS);
  guint32 stride = 1;

  while (stride * most_points < span)
    stride *= 2;
  return stride;
}

/* Takes a point beyond each end of the view too, so that lines run off its edges. */
static void
gather_points (const CostChart *self, NphViewport view, double width, Layout *layout)
{
  const NphSnapshot *snapshot = self->snapshot;
  guint n_samples = 0;
  guint32 stride = choose_stride (view.span, width);
  guint32 first = (guint32) fmax (floor (view.x / stride) - 1, 0) * stride;

  layout->stride = stride;
  for (guint32 from = first; from < snapshot->n_generations && from < view.x + view.span + stride &&
                             layout->n_points < G_N_ELEMENTS (layout->points);
       from += stride)
    {
      guint32 to = MIN (from + stride, snapshot->n_generations);
      const NphCostSample *sample = nph_history_get_sample (snapshot->history, from);

      layout->points[layout->n_points++] =
          (Point){ (from + 1.0 + to) / 2, nph_history_summarise (snapshot->history, from, to), from,
                   sample, ghost_cost (self->ghost, from, to) };
      n_samples += sample != NULL;
      layout->sampled |= sample != NULL && sample->n_costs < sample->n_members;
    }
  layout->dotted = n_samples > 0 && n_samples >= layout->n_points / 8;
}

/* The highest cost that a point would draw. */
static double
top_cost (const Layout *layout, const Point *point)
{
  if (layout->dotted && point->sample != NULL)
    return fmax (point->row.mean, point->sample->costs[point->sample->n_costs - 1]);
  return point->row.mean;
}

static int
compare_doubles (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

/* Every best is in range. A mean or a spread far above the usual is left off the top. */
static void
fit_costs (Layout *layout)
{
  double quartiles[G_N_ELEMENTS (layout->points)];
  double low = INFINITY, high = -INFINITY;
  double fence, pad, top_dot = 0;
  guint n = 0;

  for (guint i = 0; i < layout->n_points; i++)
    {
      const NphGeneration *row = &layout->points[i].row;

      if (!isfinite (row->best))
        continue;
      low = fmin (low, fmin (row->best, row->baseline));
      high = fmax (high, fmax (row->best, isfinite (row->baseline) ? row->baseline : row->best));
      /* These pass over the NAN of a search without genes. */
      low = fmin (low, row->climb);
      high = fmax (high, row->climb);
      if (isfinite (row->upper_quartile))
        quartiles[n++] = row->upper_quartile;
    }
  if (low > high)
    low = high = 1;
  qsort (quartiles, n, sizeof *quartiles, compare_doubles);
  if (n > 0)
    high = fmax (high, quartiles[(n - 1) / 2]);

  fence = low + fmax (3 * (high - low), low / 2);
  for (guint i = 0; i < layout->n_points; i++)
    {
      const NphGeneration *row = &layout->points[i].row;

      if (row->mean <= fence)
        high = fmax (high, row->mean);
      if (row->upper_quartile <= fence)
        high = fmax (high, row->upper_quartile);
      if (layout->dotted && layout->points[i].sample != NULL)
        top_dot = fmax (top_dot, top_cost (layout, &layout->points[i]));
      low = fmin (low, layout->points[i].ghost);
      high = fmax (high, layout->points[i].ghost);
    }
  /* A few bad members must not flatten the lines. */
  high = fmax (high, fmin (top_dot, high + (high - low) / 2));
  /* A difference in the fourth digit must not fill the chart as if it were a great gain. */
  pad = fmax ((high - low) * 0.08, (low * MIN_COST_SPAN - (high - low)) / 2);
  layout->y.low = fmax (low - pad, 0);
  layout->y.high = high + pad;
}

static void
fill_legend (const CostChart *self, const NphPalette *palette, Layout *layout)
{
  NphLegend *legend = &layout->legend;
  gboolean any_failed = FALSE, any_above = FALSE;

  for (guint i = 0; i < layout->n_points; i++)
    {
      any_failed |= isnan (layout->points[i].row.best) != 0;
      any_above |= top_cost (layout, &layout->points[i]) > layout->y.high;
    }
  nph_legend_add (legend, NPH_MARK_LINE, palette->primary, _ ("Best table"));
  if (layout->dotted)
    legend->entries[legend->count++] =
        (NphLegendEntry){ NPH_MARK_NONE, palette->secondary,
                          layout->sampled || layout->stride > 1 ? _ ("Some tables tried")
                                                                : _ ("Tables tried"),
                          NPH_SHAPE_CIRCLE };
  else
    /* Translators: the band from the lower quartile of the costs to the upper. */
    nph_legend_add (legend, NPH_MARK_BOX, spread_colour (palette), _ ("Typical tables tried"));
  nph_legend_add (legend, NPH_MARK_THIN_LINE, palette->secondary, _ ("Average of all"));
  if (!isnan (self->snapshot->baseline.cost))
    nph_legend_add (legend, NPH_MARK_DASHED_LINE, palette->text, _ ("Random search"));
  if (!isnan (self->snapshot->climb.score.cost))
    nph_legend_add (legend, NPH_MARK_DOTTED_LINE, palette->success, _ ("Hill climbing"));
  if (any_above)
    legend->entries[legend->count++] = (NphLegendEntry){ NPH_MARK_NONE, palette->secondary,
                                                         _ ("Off the top"), NPH_SHAPE_TRIANGLE };
  if (any_failed)
    nph_legend_add (legend, NPH_MARK_CROSS, palette->highlight, _ ("No table met the probe limit"));
  if (self->ghost_label != NULL)
    nph_legend_add (legend, self->ghost != NULL ? NPH_MARK_LINE : NPH_MARK_NONE,
                    ghost_colour (palette), self->ghost_label);
}

static Layout
lay_out (const CostChart *self, NphCanvas *canvas)
{
  Layout layout = { .space.extent = MAX (self->snapshot->n_generations, MIN_GENERATIONS),
                    .space.min_span = MIN_GENERATIONS };
  NphRect *plot = &layout.space.area;
  NphViewport view = nph_viewport_resolve (canvas->viewport, &layout.space);

  gather_points (self, view, canvas->width, &layout);
  fit_costs (&layout);
  fill_legend (self, canvas->palette, &layout);

  /* The line above the legend says what a cost is. */
  plot->y = nph_canvas_label_height (canvas) + nph_legend_height (&layout.legend, canvas) +
            round (canvas->em * 0.5);
  plot->height = fmax (floor (canvas->height - plot->y - nph_axis_x_height (canvas)), 1);
  layout.y.start = plot->y + plot->height;
  layout.y.end = plot->y;
  layout.y_ticks = nph_axis_y_ticks (canvas, &layout.y, FALSE);
  plot->x = nph_axis_y_width (canvas, &layout.y_ticks);
  plot->width = fmax (floor (canvas->width - plot->x - canvas->em * 0.4), 1);
  layout.x = (NphScale){ view.x + 0.5, view.x + view.span + 0.5, plot->x, plot->x + plot->width };
  return layout;
}

/* One field of each point, kept within what Cairo can represent. A lone point is a short dash. */
static const NphCurve *
trace (const NphCanvas *canvas, const Layout *layout, glong field, NphCurve *curve)
{
  double ceiling = layout->y.high + 20 * (layout->y.high - layout->y.low);
  double half = layout->n_points == 1 ? canvas->em / 2 : 0;

  curve->n_points = 0;
  for (guint i = 0; i < layout->n_points; i++)
    {
      double cost = G_STRUCT_MEMBER (double, &layout->points[i], field);
      double x = nph_scale_position (&layout->x, layout->points[i].generation);
      double y = nph_scale_position (&layout->y, fmin (cost, ceiling));

      if (isnan (cost))
        continue;
      nph_curve_add (curve, x - half, y);
      if (half != 0)
        nph_curve_add (curve, x + half, y);
    }
  return curve;
}

/* A column of dots for each generation that there is room for. */
static void
draw_members (NphCanvas *canvas, const Layout *layout)
{
  double pitch = (layout->x.end - layout->x.start) / (layout->x.high - layout->x.low);
  double spread = fmin (pitch * 0.6, canvas->em * 1.5);
  gboolean round_dots = layout->n_points <= MAX_ROUND_COLUMNS;
  double side = round (canvas->em * 0.14);
  guint32 every = layout->stride;

  while (every * pitch < canvas->em * COLUMN_SPACING && every < NPH_MAX_GENERATIONS)
    every *= 2;
  for (guint i = 0; i < layout->n_points; i++)
    {
      const Point *point = &layout->points[i];
      double middle = nph_scale_position (&layout->x, point->first + 1);

      if (point->sample == NULL || point->first % every != 0)
        continue;
      for (guint j = 0; j < point->sample->n_costs && point->sample->costs[j] <= layout->y.high;
           j++)
        {
          /* Steps of the golden ratio keep equal costs apart. */
          double x = middle + (fmod (0.5 + j * 0.618, 1) - 0.5) * spread;
          double y = nph_scale_position (&layout->y, point->sample->costs[j]);

          if (round_dots)
            nph_canvas_circle (canvas, x, y, canvas->em * 0.13);
          else
            cairo_rectangle (canvas->cr, round (x - side / 2), round (y - side / 2), side, side);
        }
      nph_canvas_fill (canvas, canvas->palette->secondary, 0.6);
    }
}

static void
draw_series (NphCanvas *canvas, const Layout *layout)
{
  const NphPalette *palette = canvas->palette;
  NphCurve curve, lower;

  /* Wider than the best, so that it shows where the two agree. */
  if (trace (canvas, layout, G_STRUCT_OFFSET (Point, ghost), &curve)->n_points > 0)
    nph_curve_stroke (&curve, canvas, ghost_colour (palette),
                      1.7 * nph_mark_weight (NPH_MARK_LINE));
  if (layout->dotted)
    draw_members (canvas, layout);
  else
    nph_curve_fill_between (
        trace (canvas, layout, G_STRUCT_OFFSET (Point, row.upper_quartile), &curve),
        trace (canvas, layout, G_STRUCT_OFFSET (Point, row.lower_quartile), &lower), canvas,
        palette->secondary, 0.22);
  nph_curve_stroke (trace (canvas, layout, G_STRUCT_OFFSET (Point, row.mean), &curve), canvas,
                    palette->secondary, nph_mark_weight (NPH_MARK_THIN_LINE));
  nph_curve_stroke (trace (canvas, layout, G_STRUCT_OFFSET (Point, row.best), &curve), canvas,
                    palette->primary, nph_mark_weight (NPH_MARK_LINE));
  /* On top, since it often ties with the best. */
  nph_curve_trace (trace (canvas, layout, G_STRUCT_OFFSET (Point, row.baseline), &curve), canvas);
  nph_mark_stroke (canvas, NPH_MARK_DASHED_LINE, palette->text);
  nph_curve_trace (trace (canvas, layout, G_STRUCT_OFFSET (Point, row.climb), &curve), canvas);
  nph_mark_stroke (canvas, NPH_MARK_DOTTED_LINE, palette->success);
}

/* A cross marks a generation with no cost, which the lines pass over, and an arrow what is
 * off the top. */
static void
draw_marks (NphCanvas *canvas, const Layout *layout)
{
  double next_cross = -INFINITY, next_arrow = -INFINITY;

  for (guint i = 0; i < layout->n_points; i++)
    {
      const NphGeneration *row = &layout->points[i].row;
      double x = nph_scale_position (&layout->x, layout->points[i].generation);

      if (isnan (row->best) && x >= next_cross)
        {
          nph_mark_cross (canvas, x, layout->y.start - canvas->em * 0.5,
                          canvas->palette->highlight);
          next_cross = x + canvas->em * MARK_SPACING;
        }
      if (top_cost (layout, &layout->points[i]) > layout->y.high && x >= next_arrow)
        {
          nph_canvas_arrow_head (canvas, x, layout->y.end, -G_PI_2, canvas->em * 0.45,
                                 canvas->palette->secondary);
          next_arrow = x + canvas->em * 2 * MARK_SPACING;
        }
    }
}

static void
draw_dot (const CostChart *self,
          NphCanvas *canvas,
          const Layout *layout,
          guint32 generation,
          NphColour colour)
{
  double best = nph_history_get (self->snapshot->history, generation - 1)->best;
  double x = nph_scale_position (&layout->x, generation);
  double y = nph_scale_position (&layout->y, best);

  if (!nph_rect_contains (layout->space.area, x, y))
    return;
  nph_canvas_circle (canvas, x, y, canvas->em * 0.4);
  nph_canvas_fill (canvas, canvas->palette->background, 1);
  nph_canvas_circle (canvas, x, y, canvas->em * 0.3);
  nph_canvas_fill (canvas, colour, 1);
}

/* Draws @label on a flag at the top of @plot, with a pole at @x that reaches down to @foot. */
static void
draw_flag (
    NphCanvas *canvas, NphRect plot, double x, double foot, NphColour colour, const char *label)
{
  NphTextStyle style = { .colour = nph_colour_ink (colour), .bold = TRUE, .x_align = 0.5 };
  NphRect flag = nph_canvas_measure (canvas, x, plot.y, &style, label);

  flag.width += canvas->em * 0.8;
  flag.x = fmax (fmin (x - flag.width / 2, canvas->width - flag.width), plot.x);
  nph_canvas_rule (canvas, colour, x, flag.y + flag.height, x, foot);
  nph_canvas_fill_box (canvas, flag, canvas->em * 0.3, colour, 1);
  nph_canvas_text (canvas, flag.x + flag.width / 2, flag.y, &style, label);
}

static void
draw_perfect (const CostChart *self, NphCanvas *canvas, const Layout *layout)
{
  double x = nph_scale_position (&layout->x, self->snapshot->n_generations);
  double y = nph_scale_position (&layout->y, self->snapshot->best->score.cost);

  if (nph_rect_contains (layout->space.area, x, y))
    draw_flag (canvas, layout->space.area, x, y, canvas->palette->primary, _ ("Perfect"));
}

static void
draw_chosen (const CostChart *self, NphCanvas *canvas, const Layout *layout)
{
  NphRect plot = layout->space.area;
  double x = nph_scale_position (&layout->x, self->chosen);

  if (!nph_rect_contains (plot, x, plot.y))
    return;
  draw_flag (canvas, plot, x, plot.y + plot.height, canvas->palette->text,
             NPH_COUNT_TEXT (self->chosen));
  draw_dot (self, canvas, layout, self->chosen, canvas->palette->text);
}

static void
draw_caption (const CostChart *self, NphCanvas *canvas)
{
  double lambda = self->snapshot->problem->settings.lambda;
  int decimals = fabs (100 * lambda - round (100 * lambda)) > 0.01;
  NphTextStyle style = { canvas->palette->dim_text, .x_align = canvas->right_to_left,
                         .max_width = canvas->width, .min_size = 0.65 };
  g_autofree char *text = g_strdup_printf (
      _ ("Cost is probes per lookup: %s%% average + %s%% worst"),
      NPH_REAL_TEXT (100 * lambda, decimals), NPH_REAL_TEXT (100 * (1 - lambda), decimals));

  nph_canvas_text (canvas, canvas->right_to_left ? canvas->width : 0, 0, &style, text);
}

static void
draw (const NphChart *chart, NphCanvas *canvas)
{
  const CostChart *self = (const CostChart *) chart;
  guint32 best_generation = self->snapshot->best_generation;
  Layout layout;
  NphTicks x_ticks;

  if (chart->n_items == 0)
    {
      nph_chart_draw_summary (chart, canvas);
      return;
    }

  layout = lay_out (self, canvas);
  x_ticks = nph_axis_x_ticks (canvas, &layout.x, TRUE);
  draw_caption (self, canvas);
  nph_legend_draw (&layout.legend, canvas, nph_canvas_label_height (canvas));
  nph_axis_draw_grid (canvas, layout.space.area, &layout.y, &layout.y_ticks);
  nph_axis_draw_y (canvas, layout.space.area, &layout.y, &layout.y_ticks,
                   _ ("Cost (lower is better)"));
  nph_axis_draw_x (canvas, layout.space.area, &layout.x, &x_ticks,
                   _ ("Generation (round of the search)"));
  nph_canvas_push_clip (canvas, layout.space.area);
  draw_series (canvas, &layout);
  draw_marks (canvas, &layout);
  cairo_restore (canvas->cr);
  if (self->snapshot->stopped == NPH_STOP_PERFECT)
    draw_perfect (self, canvas, &layout);
  if (best_generation >= 1 && best_generation <= chart->n_items)
    draw_dot (self, canvas, &layout, best_generation, canvas->palette->primary);
  if (self->chosen > 0)
    draw_chosen (self, canvas, &layout);
}

static char *
summarise (const NphChart *chart)
{
  const CostChart *self = (const CostChart *) chart;
  const NphSnapshot *snapshot = self->snapshot;
  g_autofree char *verdict = nph_verdict_describe_race (snapshot);
  GString *lines;

  if (snapshot->n_generations == 0)
    return g_strdup (has_genes (snapshot)
                         ? _ ("No search found these genes, so there are no generations to show.")
                         : _ ("This k was given, so there are no generations to show."));

  lines = g_string_new (NULL);
  nph_lines_add (
      lines,
      g_dngettext (GETTEXT_PACKAGE,
                   "After %s generation the best cost is %s, first reached in generation %s.",
                   "After %s generations the best cost is %s, first reached in generation %s.",
                   snapshot->n_generations),
      NPH_COUNT_TEXT (snapshot->n_generations), NPH_REAL_TEXT (snapshot->best->score.cost, 4),
      NPH_COUNT_TEXT (snapshot->best_generation));
  if (snapshot->stopped == NPH_STOP_PERFECT)
    nph_lines_add (lines, "%s", _ ("The table is perfect: every key lies in its first slot."));
  if (!isnan (snapshot->untuned.cost))
    nph_lines_add (lines, _ ("An untuned table with the same placement costs %s."),
                   NPH_REAL_TEXT (snapshot->untuned.cost, 4));
  if (!isnan (snapshot->baseline.cost))
    nph_lines_add (lines, _ ("A random search of as many evaluations reaches %s."),
                   NPH_REAL_TEXT (snapshot->baseline.cost, 4));
  if (!isnan (snapshot->climb.score.cost))
    nph_lines_add (lines, _ ("Hill climbing reaches %s."),
                   NPH_REAL_TEXT (snapshot->climb.score.cost, 4));
  if (verdict != NULL)
    nph_lines_add (lines, "%s", verdict);
  if (self->ghost_label != NULL)
    nph_lines_add (lines, "%s", self->ghost_label);
  return g_string_free (lines, FALSE);
}

static void
write_csv (const NphChart *chart, GString *csv)
{
  const NphSnapshot *snapshot = ((const CostChart *) chart)->snapshot;

  g_string_append (csv, "generation,k,evaluations,best,mean,lower_quartile,upper_quartile,worst,");
  g_string_append (csv, has_genes (snapshot) ? "random_search,hill_climbing\n" : "random_search\n");
  for (guint32 i = 0; i < snapshot->n_generations; i++)
    {
      const NphGeneration *row = nph_history_get (snapshot->history, i);
      const double numbers[] = { row->evaluations,    row->best,  row->mean,    row->lower_quartile,
                                 row->upper_quartile, row->worst, row->baseline };
      g_autofree char *k = g_strdup_printf ("0x%08x", row->k);

      nph_csv_add_number (csv, i + 1);
      nph_csv_add_text (csv, isnan (row->best) ? "" : k);
      for (guint j = 0; j < G_N_ELEMENTS (numbers); j++)
        nph_csv_add_number (csv, numbers[j]);
      if (has_genes (snapshot))
        nph_csv_add_number (csv, row->climb);
      nph_csv_end_row (csv);
    }
}

static char *
describe (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const NphSnapshot *snapshot = ((const CostChart *) chart)->snapshot;
  const NphGeneration *row = nph_history_get (snapshot->history, (guint32) item);
  const NphCostSample *sample = nph_history_get_sample (snapshot->history, (guint32) item);
  double ghost =
      ghost_cost (((const CostChart *) chart)->ghost, (guint32) item, (guint32) item + 1);
  GString *lines = g_string_new (NULL);

  nph_lines_add (lines, _ ("Generation %s"), NPH_COUNT_TEXT (item + 1));
  if (isnan (row->best))
    {
      nph_lines_add (lines, "%s",
                     has_genes (snapshot)
                         ? _ ("No genome of this generation met the limit on probes.")
                         : _ ("No k of this generation met the limit on probes."));
      return g_string_free (lines, FALSE);
    }
  if (has_genes (snapshot))
    nph_lines_add (lines, _ ("Best: %s"), NPH_REAL_TEXT (row->best, 4));
  else
    nph_lines_add (lines, _ ("Best: %s, with k = 0x%08x"), NPH_REAL_TEXT (row->best, 4), row->k);
  nph_lines_add (lines, _ ("Mean: %s"), NPH_REAL_TEXT (row->mean, 4));
  nph_lines_add (lines, _ ("Half of the tables: %s to %s"), NPH_REAL_TEXT (row->lower_quartile, 4),
                 NPH_REAL_TEXT (row->upper_quartile, 4));
  nph_lines_add (lines, _ ("Worst: %s"), NPH_REAL_TEXT (row->worst, 4));
  if (!isnan (row->baseline))
    nph_lines_add (lines, _ ("Random search: %s"), NPH_REAL_TEXT (row->baseline, 4));
  if (!isnan (row->climb))
    nph_lines_add (lines, _ ("Hill climbing: %s"), NPH_REAL_TEXT (row->climb, 4));
  if (!isnan (ghost))
    nph_lines_add (lines, _ ("Last run: %s"), NPH_REAL_TEXT (ghost, 4));
  if (sample != NULL && sample->n_costs < sample->n_members)
    nph_lines_add (lines, _ ("Dots: %s of %s tables, evenly from best to worst"),
                   NPH_COUNT_TEXT (sample->n_costs), NPH_COUNT_TEXT (sample->n_members));
  nph_lines_add (lines, _ ("Evaluations so far: %s"), NPH_COUNT_TEXT (row->evaluations));
  return g_string_free (lines, FALSE);
}

static NphItem
item_at (const NphChart *chart, NphCanvas *canvas, double x, double y)
{
  Layout layout = lay_out ((const CostChart *) chart, canvas);

  if (!nph_rect_contains (layout.space.area, x, y))
    return NPH_NO_ITEM;
  return (NphItem) floor (nph_scale_value (&layout.x, x) - 0.5);
}

static NphRect
locate (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  Layout layout = lay_out ((const CostChart *) chart, canvas);
  NphRect rect = layout.space.area;

  rect.x = nph_scale_position (&layout.x, (double) item + 0.5);
  rect.width = nph_scale_position (&layout.x, (double) item + 1.5) - rect.x;
  return rect;
}

static NphPick
pick (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  return (NphPick){ NPH_PICK_GENERATION, (guint32) item + 1, NPH_NO_KEY };
}

/* Up and down take strides of a tenth of the view. */
static NphItem
move (const NphChart *chart, NphCanvas *canvas, NphItem item, int dx, int dy)
{
  const CostChart *self = (const CostChart *) chart;
  Layout layout = lay_out (self, canvas);

  if (item == NPH_NO_ITEM)
    return self->chosen > 0 ? self->chosen - 1 : (NphItem) layout.x.low;
  return item + dx - dy * (NphItem) ceil ((layout.x.high - layout.x.low) / 10);
}

static NphZoomSpace
zoom_space (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  return lay_out ((const CostChart *) chart, canvas).space;
}

static void
clear (NphChart *chart)
{
  CostChart *self = (CostChart *) chart;

  nph_snapshot_unref (self->snapshot);
  g_clear_pointer (&self->ghost, nph_snapshot_unref);
  g_free (self->ghost_label);
}

static const NphChartClass cost_class = {
  .title = N_ ("Progress of the Search"),
  .clear = clear,
  .draw = draw,
  .summarise = summarise,
  .write_csv = write_csv,
  .item_at = item_at,
  .locate = locate,
  .describe = describe,
  .pick = pick,
  .move = move,
  .zoom_space = zoom_space,
};

NphChart *
nph_cost_chart_new (NphSnapshot *snapshot, guint32 chosen, NphSnapshot *previous)
{
  CostChart *self;

  g_return_val_if_fail (snapshot != NULL, NULL);

  self = nph_chart_alloc (&cost_class, sizeof *self, snapshot->n_generations);
  self->snapshot = nph_snapshot_ref (snapshot);
  self->chosen = chosen <= snapshot->n_generations ? chosen : 0;
  if (previous != NULL && nph_problem_same_measure (snapshot->problem, previous->problem))
    {
      self->ghost = nph_snapshot_ref (previous);
      /* Its end may lie beyond this run's. */
      self->ghost_label = g_strdup_printf (_ ("Last run, which reached %s"),
                                           NPH_REAL_TEXT (previous->best->score.cost, 3));
    }
  else if (previous != NULL)
    self->ghost_label = g_strdup (_ ("Last run not shown: scored differently"));
  return &self->chart;
}
