/* Several searches, overlaid. */
#include "core/search/nph-verdict.h"
#include "plot/compare/nph-compare-charts.h"
#include "plot/xy/nph-xy-chart.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_POINTS 240
/* Runs that differ in cost, or in length, by more than these factors get a logarithmic axis. */
#define WIDE_COSTS 6
#define WIDE_LENGTHS 50

#define FIELD(member) G_STRUCT_OFFSET (NphGeneration, member)

static gboolean
has_genes (const NphSnapshot *run)
{
  return run->best->table->genome.genes != NULL;
}

/* Adds the points of one @field of the generations. */
static void
add_history (NphXy *xy, const NphSnapshot *run, glong field, NphXyText name, guint32 index)
{
  guint32 n = run->n_generations;
  NphXyPoint point = { 1, run->best->score.cost, name, .pick = NPH_PICK_RUN, .pick_index = index };
  /* The stretches grow, since a search gains most at its start. */
  double growth = n > MAX_POINTS ? pow (n, 1.0 / MAX_POINTS) : 1;

  if (n == 0)
    {
      nph_xy_add_point (xy, &point);
      nph_xy_add_note (xy, run->stopped == NPH_STOP_PERFECT
                               ? N_ ("Built directly, with no search")
                               : N_ ("Measured as given, with no search"));
    }
  for (guint32 from = 0, to; from < n; from = to)
    {
      NphGeneration row;

      to = MIN (MAX (from + 1, (guint32) (from * growth)), n);
      point.x = to;
      row = nph_history_summarise (run->history, from, to);
      point.y = G_STRUCT_MEMBER (double, &row, field);
      nph_xy_add_point (xy, &point);
      if (to > from + 1)
        nph_xy_add_note (xy, N_ ("The best of generations %s to %s"), NPH_COUNT_TEXT (from + 1),
                         NPH_COUNT_TEXT (to));
      else if (!isnan (point.y) && !has_genes (run))
        nph_xy_add_note (xy, "k = 0x%08x", nph_history_get (run->history, from)->k);
    }
}

/* In the run's colour, with the kind of line that the legend gives to that method. */
static void
add_rivals (NphXy *xy, const NphSnapshot *run, guint number, guint32 index)
{
  NphXyText climb = nph_xy_format (xy, N_ ("Hill climbing beside run %u"), number);
  NphXyText random = nph_xy_format (xy, N_ ("Random search beside run %u"), number);

  if (!isnan (run->climb.score.cost))
    {
      nph_xy_add_series (
          xy, &(NphXySeries){ climb, NPH_XY_DOTTED, (NphXyInk) index, .unlisted = TRUE });
      add_history (xy, run, FIELD (climb), climb, index);
    }
  if (!isnan (run->baseline.cost))
    {
      nph_xy_add_series (
          xy, &(NphXySeries){ random, NPH_XY_DASHED, (NphXyInk) index, .unlisted = TRUE });
      add_history (xy, run, FIELD (baseline), random, index);
    }
}

static NphXy *
begin (NphSnapshot *const *runs, guint n_runs)
{
  NphXyAxis x = { _ ("Generation"), "generation", .min_span = 4 };
  NphXyAxis y = { _ ("Best cost"), "best", 4 };
  double low = INFINITY, high = 0, shortest = INFINITY, longest = 0;

  for (guint i = 0; i < n_runs; i++)
    {
      low = fmin (low, runs[i]->best->score.cost);
      high = fmax (high, runs[i]->best->score.cost);
      shortest = fmin (shortest, MAX (runs[i]->n_generations, 10));
      longest = fmax (longest, runs[i]->n_generations);
    }
  x.logarithmic = longest > WIDE_LENGTHS * shortest;
  y.logarithmic = high > WIDE_COSTS * low;
  y.min_span = high * 0.02;
  return nph_xy_new (_ ("Runs"), &x, &y);
}

NphChart *
nph_runs_chart_new (NphSnapshot *const *runs, const guint *numbers, guint n_runs)
{
  g_return_val_if_fail (n_runs == 0 || (runs != NULL && numbers != NULL), NULL);

  NphXy *xy = begin (runs, n_runs);
  gboolean any_climb = FALSE, any_random = FALSE;

  if (n_runs == 0)
    nph_xy_add_summary (xy, "%s", _ ("No search has been run yet."));
  /* The latest first, to lie on top. Each keeps its colour until it is one of the earlier runs. */
  for (guint age = 0; age < n_runs; age++)
    {
      guint i = n_runs - 1 - age;
      NphXyText name = nph_xy_format (xy, N_ ("Run %u"), numbers[i]);
      g_autofree char *verdict = nph_verdict_describe_race (runs[i]);
      NphXySeries series = { name, NPH_XY_LINE, (NphXyInk) i, nph_shape_nth (i) };

      if (age >= NPH_SERIES_COLOURS)
        series = (NphXySeries){
          { N_ ("Earlier runs") }, NPH_XY_DOTTED, NPH_INK_GREY, .unlisted = age > NPH_SERIES_COLOURS
        };
      nph_xy_add_series (xy, &series);
      add_history (xy, runs[i], FIELD (best), name, i);
      /* Translators: the first %s names a run. */
      nph_xy_add_summary (xy, _ ("%s. Best cost: %s. Generations: %s."), name.translated,
                          NPH_REAL_TEXT (runs[i]->best->score.cost, 4),
                          NPH_COUNT_TEXT (runs[i]->n_generations));
      if (verdict == NULL || age >= NPH_SERIES_COLOURS)
        continue;
      nph_xy_add_summary (xy, "%s", verdict);
      add_rivals (xy, runs[i], numbers[i], i);
      any_climb |= !isnan (runs[i]->climb.score.cost);
      any_random |= !isnan (runs[i]->baseline.cost);
    }
  if (any_climb)
    nph_xy_add_series (xy, &(NphXySeries){ { N_ ("Hill climbing") }, NPH_XY_DOTTED, NPH_INK_TEXT });
  if (any_random)
    nph_xy_add_series (xy, &(NphXySeries){ { N_ ("Random search") }, NPH_XY_DASHED, NPH_INK_TEXT });
  return nph_xy_finish (xy);
}
