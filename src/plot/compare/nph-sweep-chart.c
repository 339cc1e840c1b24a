/* Probes over the fill or the number of keys, beside theory. */
#include "plot/compare/nph-compare-charts.h"
#include "plot/xy/nph-xy-chart.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* An axis whose values spread by more than this factor is logarithmic. */
#define WIDE_RANGE 12

#define FIELD(member) G_STRUCT_OFFSET (NphSweepPoint, member)

static void
add_notes (NphXy *xy, const NphSweepPoint *point, gboolean tuned)
{
  nph_xy_add_note (xy, N_ ("Keys: %s, slots: %s"), NPH_COUNT_TEXT (point->n_keys),
                   NPH_COUNT_TEXT (point->n_slots));
  if (point->n_genes > 0)
    nph_xy_add_note (xy, N_ ("Genes: %s"), NPH_COUNT_TEXT (point->n_genes));
  if (tuned && point->evaluations == 0 && point->n_genes > 0)
    nph_xy_add_note (xy, N_ ("Built directly, with no search"));
  else if (tuned && point->n_genes > 0)
    nph_xy_add_note (xy, N_ ("Evaluations: %s"), NPH_COUNT_TEXT (point->evaluations));
  else if (tuned)
    nph_xy_add_note (xy, N_ ("k = 0x%08x, evaluations: %s"), point->k,
                     NPH_COUNT_TEXT (point->evaluations));
}

/* A series that the legend leaves out is named beside one of its points. */
static void
add_field (NphXy *xy, const NphSweep *sweep, NphXySeries series, glong field, gboolean tuned)
{
  nph_xy_add_series (xy, &series);
  for (guint i = 0; i < sweep->n_points; i++)
    {
      const NphSweepPoint *point = &sweep->points[i];
      gboolean named = series.unlisted && i == sweep->n_points * 3 / 4;

      nph_xy_add_point (xy, &(NphXyPoint){ point->x, G_STRUCT_MEMBER (double, point, field),
                                           .label = named ? _ (series.name.english) : NULL,
                                           .note = { point->english_failure, point->failure } });
      if (point->failure == NULL)
        add_notes (xy, point, tuned);
    }
}

static void
add_averages (NphXy *xy, const NphSweep *sweep)
{
  const struct
  {
    const char *name, *theory_name;
    glong field, theory;
  } kinds[] = {
    { N_ ("Hits"), N_ ("Hits in theory"), FIELD (tuned.hit_avg), FIELD (theory_hit) },
    { N_ ("Misses"), N_ ("Misses in theory"), FIELD (tuned.miss_avg), FIELD (theory_miss) },
    { N_ ("All searches"), N_ ("All searches in theory"), FIELD (tuned.avg), FIELD (theory_mix) },
  };

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    add_field (xy, sweep,
               (NphXySeries){ { kinds[i].name },
                              sweep->has_theory ? NPH_XY_POINTS : NPH_XY_LINE,
                              (NphXyInk) i,
                              nph_shape_nth (i) },
               kinds[i].field, TRUE);
  add_field (
      xy, sweep,
      (NphXySeries){ { N_ ("Fresh misses") }, NPH_XY_POINTS, 1, nph_shape_nth (1), .hollow = TRUE },
      FIELD (fresh.miss_avg), TRUE);
  /* With genes the tuned lines often lie flat at 1, which alone would show nothing. */
  if (nph_settings_have_genes (&sweep->settings))
    add_field (xy, sweep,
               (NphXySeries){ { N_ ("All searches, untuned") }, NPH_XY_DOTTED, NPH_INK_GREY },
               FIELD (untuned.avg), FALSE);
  if (!sweep->has_theory)
    return;
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    add_field (
        xy, sweep,
        (NphXySeries){ { kinds[i].theory_name }, NPH_XY_DASHED, (NphXyInk) i, .unlisted = TRUE },
        kinds[i].theory, FALSE);
  nph_xy_add_series (xy, &(NphXySeries){ { N_ ("Theory") }, NPH_XY_DASHED, NPH_INK_GREY });
}

static void
add_worst_cases (NphXy *xy, const NphSweep *sweep)
{
  add_field (xy, sweep, (NphXySeries){ { N_ ("Tuned") }, NPH_XY_LINE, 0, NPH_SHAPE_CIRCLE },
             FIELD (tuned.worst), TRUE);
  add_field (
      xy, sweep,
      (NphXySeries){
          { N_ ("Tuned, on fresh misses") }, NPH_XY_DOTTED, 1, NPH_SHAPE_SQUARE, .hollow = TRUE },
      FIELD (fresh.worst), TRUE);
  add_field (xy, sweep,
             (NphXySeries){ { N_ ("Untuned") }, NPH_XY_DASHED, NPH_INK_GREY, NPH_SHAPE_TRIANGLE },
             FIELD (untuned.worst), FALSE);
}

NphChart *
nph_sweep_chart_new (const NphSweep *sweep, NphSweepView view)
{
  g_return_val_if_fail (sweep != NULL && view <= NPH_SWEEP_VIEW_WORST, NULL);

  const char *const titles[2][2] = {
    { _ ("Average Probes by Fill"), _ ("Average Probes by Number of Keys") },
    { _ ("Worst Probes by Fill"), _ ("Worst Probes by Number of Keys") },
  };
  gboolean worst = view == NPH_SWEEP_VIEW_WORST;
  gboolean by_keys = sweep->axis == NPH_SWEEP_KEYS;
  NphXyAxis x = by_keys ? (NphXyAxis){ _ ("Keys"), "keys" } : (NphXyAxis){ _ ("Fill"), "fill", 2 };
  NphXyAxis y = worst ? (NphXyAxis){ _ ("Worst probes"), "worst", 1 }
                      : (NphXyAxis){ _ ("Average probes"), "avg", 3 };
  double highest = 0;
  NphXy *xy;

  for (guint i = 0; i < sweep->n_points; i++)
    highest =
        fmax (highest, worst ? sweep->points[i].untuned.worst
                             : fmax (sweep->points[i].theory_miss, sweep->points[i].tuned.avg));
  x.logarithmic = by_keys && sweep->points[sweep->n_points - 1].x > WIDE_RANGE * sweep->points[0].x;
  y.logarithmic = !by_keys && highest > WIDE_RANGE;
  y.from_zero = worst;
  y.min_span = 0.5;
  xy = nph_xy_new (titles[worst][by_keys], &x, &y);
  if (worst)
    add_worst_cases (xy, sweep);
  else
    add_averages (xy, sweep);
  return nph_xy_finish (xy);
}
