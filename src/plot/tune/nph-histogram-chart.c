/* Hits and misses by their number of probes, against the untuned table and theory. */
#include "plot/tune/nph-tune-charts.h"

#include "core/table/nph-theory.h"
#include "formats/nph-csv-writer.h"
#include "plot/nph-axes.h"
#include "plot/nph-chart-private.h"
#include "plot/nph-legend.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The foot of the logarithmic axis: low enough that a single lookup is a clear bar. */
#define LOWEST_COUNT 0.4

/* The hits, or the misses. */
typedef struct
{
  gboolean hits;
  double lookups;
} Panel;

/* An item is panel * max_probes + probes - 1. */
typedef struct
{
  NphChart chart;
  NphTableStats *tuned;
  NphTableStats *untuned;
  guint32 max_probes;
  guint n_panels;
  Panel panels[2];
} HistogramChart;

/* The lookups of one panel that take @first to @last probes. */
typedef struct
{
  guint32 first, last;
  guint64 tuned, untuned;
} Bar;

typedef struct
{
  NphLegend legend;
  NphRect plots[2];
  NphScale x[2], y;
  NphTicks y_ticks;
  guint32 stride; /* numbers of probes to a bar */
} Layout;

static guint64
count (const NphTableStats *stats, gboolean hits, guint32 probes)
{
  if (stats == NULL || probes > stats->max_probes)
    return 0;
  return hits ? stats->hit_counts[probes] : stats->miss_counts[probes];
}

static double
worst_probes (const NphTableStats *stats, gboolean hits)
{
  return hits ? stats->score.hit_worst : stats->score.miss_worst;
}

static Bar
bar_at (const HistogramChart *self, const Panel *panel, guint32 probes, guint32 stride)
{
  Bar bar = { .first = (probes - 1) / stride * stride + 1 };

  bar.last = MIN (bar.first + stride - 1, self->max_probes);
  for (guint32 p = bar.first; p <= bar.last; p++)
    {
      bar.tuned += count (self->tuned, panel->hits, p);
      bar.untuned += count (self->untuned, panel->hits, p);
    }
  return bar;
}

/* Theory assumes that keys go in as they come, with no gene to steer them, and that a miss goes on
 * to an empty slot. */
static gboolean
has_theory (const HistogramChart *self)
{
  const NphTable *table = self->tuned->table;

  return table->problem->settings.placement == NPH_PLACEMENT_ORDER && !table->early_stop &&
         table->problem->settings.max_probes == 0 && table->genome.genes == NULL;
}

/* What uniform hashing predicts for @bar. */
static double
predict (const HistogramChart *self, const Panel *panel, const Bar *bar)
{
  double fill = nph_problem_get_fill (self->tuned->table->problem);
  double share = 0;

  for (guint32 p = bar->first; p <= bar->last; p++)
    {
      double part = panel->hits ? nph_theory_hit_share (fill, p) : nph_theory_miss_share (fill, p);

      share += part;
      if (part < 1e-18)
        break;
    }
  return share * panel->lookups;
}

static char *
summarise (const NphChart *chart)
{
  const HistogramChart *self = (const HistogramChart *) chart;
  double fill = nph_problem_get_fill (self->tuned->table->problem);
  GString *lines = g_string_new (NULL);

  for (guint i = 0; i < self->n_panels; i++)
    {
      gboolean hits = self->panels[i].hits;
      const NphScore *score = &self->tuned->score;

      nph_lines_add (lines,
                     hits ? _ ("Probes for a hit: %s on average, %s at worst.")
                          : _ ("Probes for a miss: %s on average, %s at worst."),
                     NPH_REAL_TEXT (hits ? score->hit_avg : score->miss_avg, 2),
                     NPH_REAL_TEXT (worst_probes (self->tuned, hits), 0));
      if (has_theory (self))
        {
          g_string_append_c (lines, ' ');
          g_string_append_printf (
              lines, _ ("Theory expects an average of %s."),
              NPH_REAL_TEXT (hits ? nph_theory_hit_average (fill) : nph_theory_miss_average (fill),
                             2));
        }
      if (self->untuned == NULL)
        continue;
      score = &self->untuned->score;
      nph_lines_add (lines, _ ("Same hash, untuned: %s on average, %s at worst."),
                     NPH_REAL_TEXT (hits ? score->hit_avg : score->miss_avg, 2),
                     NPH_REAL_TEXT (worst_probes (self->untuned, hits), 0));
    }
  return g_string_free (lines, FALSE);
}

static void
write_csv (const NphChart *chart, GString *csv)
{
  const HistogramChart *self = (const HistogramChart *) chart;

  g_string_append (csv, "search,probes,tuned,untuned,theory\n");
  for (guint i = 0; i < self->n_panels; i++)
    for (guint32 probes = 1; probes <= self->max_probes; probes++)
      {
        Bar bar = bar_at (self, &self->panels[i], probes, 1);

        nph_csv_add_text (csv, self->panels[i].hits ? "hit" : "miss");
        nph_csv_add_number (csv, probes);
        nph_csv_add_number (csv, (double) bar.tuned);
        nph_csv_add_number (csv, self->untuned != NULL ? (double) bar.untuned : NAN);
        nph_csv_add_number (csv, has_theory (self) ? predict (self, &self->panels[i], &bar) : NAN);
        nph_csv_end_row (csv);
      }
}

static NphColour
untuned_colour (const NphPalette *palette)
{
  return nph_colour_mix (palette->background, palette->baseline, 0.5);
}

static Layout
lay_out (const HistogramChart *self, NphCanvas *canvas)
{
  double gap = round (canvas->em * 0.8);
  double most = 1;
  Layout layout = { 0 };
  NphRect plot;

  nph_legend_add (&layout.legend, NPH_MARK_BOX, canvas->palette->primary,
                  self->untuned != NULL ? _ ("Best table") : _ ("This table"));
  if (self->untuned != NULL)
    nph_legend_add (&layout.legend, NPH_MARK_BOX, untuned_colour (canvas->palette),
                    _ ("Same hash, untuned"));
  if (has_theory (self))
    nph_legend_add (&layout.legend, NPH_MARK_DASHED_LINE, canvas->palette->text, _ ("By chance"));

  for (guint i = 0; i < self->n_panels; i++)
    most = fmax (most, self->panels[i].lookups);
  plot.y = nph_legend_height (&layout.legend, canvas) + round (canvas->em * 0.3) +
           nph_canvas_label_height (canvas);
  plot.height = fmax (floor (canvas->height - plot.y - nph_axis_x_height (canvas)), 1);
  layout.y = (NphScale){ LOWEST_COUNT, fmax (most * (most < 100 ? 2.2 : 1.2), 12),
                         plot.y + plot.height, plot.y, TRUE };
  layout.y_ticks = nph_axis_y_ticks (canvas, &layout.y, TRUE);
  plot.x = nph_axis_y_width (canvas, &layout.y_ticks);
  plot.width = fmax (floor ((canvas->width - plot.x + gap) / MAX (self->n_panels, 1) - gap), 1);
  layout.stride = (guint32) ceil (self->max_probes / fmax (plot.width / (canvas->em * 0.27), 1));

  for (guint i = 0; i < G_N_ELEMENTS (layout.plots); i++)
    {
      double end = ceil ((double) self->max_probes / layout.stride) * layout.stride;

      layout.plots[i] = plot;
      layout.x[i] = (NphScale){ 0.5, fmax (end, 4) + 0.5, plot.x, plot.x + plot.width };
      plot.x += plot.width + gap;
    }
  return layout;
}

/* The full-height column of @bar. */
static NphRect
column_rect (const Layout *layout, guint panel, const Bar *bar)
{
  NphRect rect = layout->plots[panel];

  rect.x = nph_scale_position (&layout->x[panel], bar->first - 0.5);
  rect.width = nph_scale_position (&layout->x[panel], bar->first + layout->stride - 0.5) - rect.x;
  return rect;
}

/* One table's half of a column, or all of it where there is only one table. */
static NphRect
bar_rect (
    const HistogramChart *self, const Layout *layout, guint panel, const Bar *bar, gboolean untuned)
{
  NphRect rect = column_rect (layout, panel, bar);
  double lookups = (double) (untuned ? bar->untuned : bar->tuned);
  double margin = rect.width >= 7 ? rect.width * 0.1 : 0;
  double width = (rect.width - 2 * margin) / (self->untuned != NULL ? 2 : 1);
  double left = rect.x + margin + (untuned ? width : 0);
  double top = round (nph_scale_position (&layout->y, fmax (lookups, LOWEST_COUNT)));

  return (NphRect){ round (left), top, fmax (round (left + width) - round (left), 1),
                    layout->y.start - top };
}

/* Points at a table's worst case, and returns where its label lies, which keeps clear of @avoid. */
static NphRect
draw_worst (const HistogramChart *self,
            NphCanvas *canvas,
            const Layout *layout,
            guint panel,
            gboolean untuned,
            NphRect avoid)
{
  const Panel *data = &self->panels[panel];
  guint32 probes = (guint32) worst_probes (untuned ? self->untuned : self->tuned, data->hits);
  Bar bar = bar_at (self, data, probes, layout->stride);
  NphRect rect = bar_rect (self, layout, panel, &bar, untuned);
  NphRect plot = layout->plots[panel];
  NphTextStyle style = { untuned ? canvas->palette->dim_text : canvas->palette->primary,
                         .bold = TRUE, .x_align = 0.5, .y_align = 1 };
  g_autofree char *text = g_strdup_printf (_ ("worst %s"), NPH_COUNT_TEXT (probes));
  double x = rect.x + rect.width / 2;
  double y = fmin (rect.y - canvas->em * 0.5, plot.y + plot.height * (untuned ? 0.48 : 0.26));
  NphRect label = nph_canvas_measure (canvas, x, y, &style, text);
  NphRect overlap;

  /* The bars fall away to the right, so that is where the room is. */
  label.x = fmax (fmin (x - canvas->em * 0.3, plot.x + plot.width - label.width), plot.x);
  label.y = fmax (label.y, plot.y);
  /* A bar that holds nearly every lookup leaves no room above it. */
  if (label.y + label.height > rect.y && self->tuned->table->genome.genes != NULL)
    {
      NphRect column = column_rect (layout, panel, &bar);

      label.x = fmin (column.x + column.width, plot.x + plot.width - label.width);
    }
  overlap = label;
  if (nph_rect_clip (&overlap, avoid))
    label.y = avoid.y - label.height >= plot.y ? avoid.y - label.height : avoid.y + avoid.height;
  if (label.y + label.height < rect.y - 2)
    nph_canvas_rule (canvas, style.colour, x, label.y + label.height, x, rect.y - 2);
  nph_canvas_fill_box (canvas, label, canvas->em * 0.2, canvas->palette->background, 0.75);
  nph_canvas_text (canvas, label.x + label.width / 2, label.y + label.height, &style, text);
  return label;
}

static void
draw_panel (const HistogramChart *self, NphCanvas *canvas, const Layout *layout, guint panel)
{
  const Panel *data = &self->panels[panel];
  NphRect plot = layout->plots[panel];
  NphTextStyle style = { canvas->palette->text, .bold = TRUE, .x_align = 0.5, .y_align = 1,
                         .max_width = plot.width };
  NphTicks ticks = nph_axis_x_ticks (canvas, &layout->x[panel], TRUE);
  NphRect label;

  nph_canvas_text (canvas, plot.x + plot.width / 2, plot.y, &style,
                   data->hits ? _ ("Key found (hits)") : _ ("Key absent (misses)"));
  nph_axis_draw_grid (canvas, plot, &layout->y, &layout->y_ticks);
  nph_axis_draw_x (canvas, plot, &layout->x[panel], &ticks, _ ("Slots probed"));

  nph_canvas_push_clip (canvas, plot);
  for (guint32 probes = 1; probes <= self->max_probes; probes += layout->stride)
    {
      Bar bar = bar_at (self, data, probes, layout->stride);

      nph_canvas_fill_box (canvas, bar_rect (self, layout, panel, &bar, TRUE), 0,
                           untuned_colour (canvas->palette), 1);
      nph_canvas_fill_box (canvas, bar_rect (self, layout, panel, &bar, FALSE), 0,
                           canvas->palette->primary, 1);
    }
  for (guint32 probes = 1; has_theory (self) && probes < layout->x[panel].high;
       probes += layout->stride)
    {
      Bar bar = { probes, probes + layout->stride - 1 };
      NphRect column = column_rect (layout, panel, &bar);
      double lookups = predict (self, data, &bar);

      cairo_line_to (canvas->cr, column.x + column.width / 2,
                     nph_scale_position (&layout->y, fmax (lookups, 1e-6)));
      if (lookups < LOWEST_COUNT)
        break;
    }
  nph_mark_stroke (canvas, NPH_MARK_DASHED_LINE, canvas->palette->text);
  cairo_restore (canvas->cr);

  label = draw_worst (self, canvas, layout, panel, FALSE, (NphRect){ 0 });
  /* One label serves where the two tables have the same worst case. */
  if (self->untuned != NULL &&
      worst_probes (self->untuned, data->hits) != worst_probes (self->tuned, data->hits))
    draw_worst (self, canvas, layout, panel, TRUE, label);
}

static void
draw (const NphChart *chart, NphCanvas *canvas)
{
  const HistogramChart *self = (const HistogramChart *) chart;
  Layout layout = lay_out (self, canvas);

  nph_legend_draw (&layout.legend, canvas, 0);
  nph_axis_draw_y (canvas, layout.plots[0], &layout.y, &layout.y_ticks, _ ("Lookups (log scale)"));
  for (guint i = 0; i < self->n_panels; i++)
    draw_panel (self, canvas, &layout, i);
}

static NphItem
item_at (const NphChart *chart, NphCanvas *canvas, double x, double y)
{
  const HistogramChart *self = (const HistogramChart *) chart;
  Layout layout = lay_out (self, canvas);

  for (guint i = 0; i < self->n_panels; i++)
    if (nph_rect_contains (layout.plots[i], x, y))
      {
        NphItem first =
            (NphItem) (nph_scale_value (&layout.x[i], x) - 0.5) / layout.stride * layout.stride;

        return first < self->max_probes ? (NphItem) i * self->max_probes + first : NPH_NO_ITEM;
      }
  return NPH_NO_ITEM;
}

static guint
panel_of_item (const HistogramChart *self, NphItem item)
{
  return (guint) (item / self->max_probes);
}

static Bar
bar_of_item (const HistogramChart *self, const Layout *layout, NphItem item)
{
  return bar_at (self, &self->panels[panel_of_item (self, item)],
                 (guint32) (item % self->max_probes) + 1, layout->stride);
}

static NphRect
locate (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const HistogramChart *self = (const HistogramChart *) chart;
  Layout layout = lay_out (self, canvas);
  Bar bar = bar_of_item (self, &layout, item);

  return column_rect (&layout, panel_of_item (self, item), &bar);
}

static char *
describe (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const HistogramChart *self = (const HistogramChart *) chart;
  const Panel *panel = &self->panels[panel_of_item (self, item)];
  Layout layout = lay_out (self, canvas);
  Bar bar = bar_of_item (self, &layout, item);
  const char *first = NPH_COUNT_TEXT (bar.first);
  GString *lines = g_string_new (NULL);

  if (bar.last > bar.first)
    nph_lines_add (lines,
                   panel->hits ? _ ("Hits of %s to %s probes") : _ ("Misses of %s to %s probes"),
                   first, NPH_COUNT_TEXT (bar.last));
  else if (panel->hits)
    nph_lines_add (
        lines, g_dngettext (GETTEXT_PACKAGE, "Hits of %s probe", "Hits of %s probes", bar.first),
        first);
  else
    nph_lines_add (
        lines,
        g_dngettext (GETTEXT_PACKAGE, "Misses of %s probe", "Misses of %s probes", bar.first),
        first);
  nph_lines_add (
      lines, self->untuned != NULL ? _ ("Best table: %s (%s%%)") : _ ("This table: %s (%s%%)"),
      NPH_COUNT_TEXT (bar.tuned), NPH_REAL_TEXT (100 * (double) bar.tuned / panel->lookups, 2));
  if (self->untuned != NULL)
    nph_lines_add (lines, _ ("Same hash, untuned: %s (%s%%)"), NPH_COUNT_TEXT (bar.untuned),
                   NPH_REAL_TEXT (100 * (double) bar.untuned / panel->lookups, 2));
  if (has_theory (self))
    nph_lines_add (lines, _ ("By chance: %s"), NPH_REAL_TEXT (predict (self, panel, &bar), 2));
  return g_string_free (lines, FALSE);
}

static NphPick
pick (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const HistogramChart *self = (const HistogramChart *) chart;

  return (NphPick){ NPH_PICK_PROBES, (guint32) (item % self->max_probes) + 1, NPH_NO_KEY };
}

/* Up and down go between the hits and the misses. */
static NphItem
move (const NphChart *chart, NphCanvas *canvas, NphItem item, int dx, int dy)
{
  const HistogramChart *self = (const HistogramChart *) chart;
  NphItem stride = lay_out (self, canvas).stride;
  NphItem n_bars = (self->max_probes + stride - 1) / stride;
  NphItem panel, bar;

  if (item == NPH_NO_ITEM)
    return 0;
  panel = CLAMP (item / self->max_probes + dy, 0, (NphItem) self->n_panels - 1);
  bar = CLAMP (panel * n_bars + item % self->max_probes / stride + dx, 0,
               self->n_panels * n_bars - 1);
  return bar / n_bars * self->max_probes + bar % n_bars * stride;
}

static void
clear (NphChart *chart)
{
  HistogramChart *self = (HistogramChart *) chart;

  nph_table_stats_unref (self->tuned);
  g_clear_pointer (&self->untuned, nph_table_stats_unref);
}

static const NphChartClass histogram_class = {
  .title = N_ ("Probes of the Queries Tuned For"),
  .clear = clear,
  .draw = draw,
  .summarise = summarise,
  .write_csv = write_csv,
  .item_at = item_at,
  .locate = locate,
  .describe = describe,
  .pick = pick,
  .move = move,
};

NphChart *
nph_histogram_chart_new (NphTableStats *tuned, NphTableStats *untuned)
{
  const NphProblem *problem;
  HistogramChart *self;

  g_return_val_if_fail (tuned != NULL, NULL);

  problem = tuned->table->problem;
  self = nph_chart_alloc (&histogram_class, sizeof *self, 0);
  self->tuned = nph_table_stats_ref (tuned);
  self->untuned = untuned != NULL ? nph_table_stats_ref (untuned) : NULL;
  self->max_probes = MAX (MAX (tuned->max_probes, 1), untuned != NULL ? untuned->max_probes : 0);
  if (problem->hits.total_weight > 0)
    self->panels[self->n_panels++] = (Panel){ TRUE, (double) problem->hits.total_weight };
  if (problem->misses.total_weight > 0)
    self->panels[self->n_panels++] = (Panel){ FALSE, (double) problem->misses.total_weight };
  self->chart.n_items = (NphItem) self->n_panels * self->max_probes;
  return &self->chart;
}
