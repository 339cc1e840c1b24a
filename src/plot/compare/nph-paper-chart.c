/* A figure of the paper: our measurements as lines, and its points as hollow marks. */
#include "core/nph-numbers.h"
#include "plot/compare/nph-compare-charts.h"
#include "plot/xy/nph-xy-chart.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static gboolean
is_published (const NphPaperSeries *series)
{
  return series->n_points > 0 && !isnan (series->points[0].paper);
}

static void
add_notes (NphXy *xy, const NphPaperSeries *series, const NphPaperPoint *point, int decimals)
{
  if (!isnan (point->paper))
    nph_xy_add_note (xy, N_ ("In the paper: %s"), NPH_REAL_TEXT (point->paper, MIN (decimals, 2)));
  else if (!series->is_theory && !isnan (point->formula))
    nph_xy_add_note (xy, N_ ("By the paper’s formula: %s"),
                     NPH_REAL_TEXT (point->formula, MIN (decimals, 2)));
  if (nph_paper_point_differs (series->figure, point))
    nph_xy_add_note (xy, N_ ("Outside the tolerance for this figure"));
}

/* Returns whether any point differs from the paper's. */
static gboolean
add_measured (NphXy *xy, const NphPaperSeries *series, const NphXySeries *style, int decimals)
{
  gboolean differs = FALSE;

  nph_xy_add_series (xy, style);
  for (guint i = 0; i < series->n_points; i++)
    {
      const NphPaperPoint *point = &series->points[i];
      gboolean marked = nph_paper_point_differs (series->figure, point);

      nph_xy_add_point (xy, &(NphXyPoint){ point->x, point->measured, .marked = marked });
      add_notes (xy, series, point, decimals);
      differs |= marked;
    }
  return differs;
}

/* Returns (transfer full) the label, which was made for the window, but may go into a report. */
static char *
dup_label (const NphPaperSeries *series)
{
  return nph_numbers_are_local () ? g_strdup (series->label) : nph_numbers_to_plain (series->label);
}

static void
add_published (NphXy *xy, const NphPaperSeries *series, const NphXySeries *style)
{
  g_autofree char *label = dup_label (series);
  /* Translators: %s is a series of a chart. */
  g_autofree char *name = g_strdup_printf (_ ("%s, as published"), label);
  g_autofree char *english = g_strdup_printf ("%s, as published", series->english_label);

  nph_xy_add_series (xy, &(NphXySeries){ { english, name },
                                         NPH_XY_POINTS,
                                         style->ink,
                                         style->shape,
                                         .hollow = TRUE,
                                         .unlisted = TRUE });
  for (guint i = 0; i < series->n_points; i++)
    nph_xy_add_point (xy, &(NphXyPoint){ series->points[i].x, series->points[i].paper });
}

NphChart *
nph_paper_chart_new (const NphPaper *paper, guint figure)
{
  static const struct
  {
    const char *x, *y;
    int x_decimals, y_decimals;
  } columns[NPH_PAPER_N_FIGURES] = {
    { "fill", "avg", 1, 3 },
    { "keys", "avg", 0, 3 },
    { "keys", "worst", 0, 2 },
    { "keys", "slots", 0, 0 },
  };
  g_autofree char *agreement = NULL;
  NphPaperCaption caption;
  guint n_measured = 0, n_theories = 0;
  gboolean differs = FALSE;
  NphXyAxis x, y;
  NphXy *xy;

  g_return_val_if_fail (figure >= 1 && figure <= NPH_PAPER_N_FIGURES, NULL);
  g_return_val_if_fail (nph_paper_has_figure (paper, figure), NULL);

  caption = nph_paper_caption (figure);
  x = (NphXyAxis){ caption.x_label, columns[figure - 1].x, columns[figure - 1].x_decimals };
  y = (NphXyAxis){ caption.y_label, columns[figure - 1].y, columns[figure - 1].y_decimals,
                   .logarithmic = figure == 2, .from_zero = TRUE };
  xy = nph_xy_new (caption.title, &x, &y);
  for (guint i = 0; i < paper->n_series; i++)
    {
      const NphPaperSeries *series = &paper->series[i];
      g_autofree char *label = dup_label (series);
      NphXyText name = { series->english_label, label };
      NphXySeries style = { name, NPH_XY_LINE, (NphXyInk) n_measured, nph_shape_nth (n_measured) };

      if (series->figure != figure)
        continue;
      if (series->is_theory)
        style =
            (NphXySeries){ name, n_theories++ == 0 ? NPH_XY_DASHED : NPH_XY_DOTTED, NPH_INK_TEXT };
      else if (g_str_equal (series->name, "binary-search"))
        style = (NphXySeries){ name, NPH_XY_LINE, NPH_INK_GREY, NPH_SHAPE_STAR };
      else
        n_measured++;
      /* A line through our points would hide the theory that they lie on. */
      if (figure == 1 && !series->is_theory)
        style.kind = NPH_XY_POINTS;
      differs |= add_measured (xy, series, &style, y.decimals);
      if (is_published (series))
        add_published (xy, series, &style);
    }
  nph_xy_add_series (xy, &(NphXySeries){ { N_ ("Hollow: published") },
                                         .ink = NPH_INK_GREY,
                                         .shape = NPH_SHAPE_CIRCLE,
                                         .hollow = TRUE });
  if (differs)
    nph_xy_add_series (xy, &(NphXySeries){ { N_ ("Differs from the paper") },
                                           .ink = NPH_INK_GREY,
                                           .shape = NPH_SHAPE_HALO });
  agreement = nph_paper_describe_agreement (paper, figure);
  nph_xy_add_summary (xy, "%s", caption.description);
  nph_xy_add_summary (xy, "%s", agreement);
  return nph_xy_finish (xy);
}
