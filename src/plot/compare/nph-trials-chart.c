/* The race of the three methods, as box plots over the seeds. */
#include "plot/compare/nph-compare-charts.h"
#include "plot/xy/nph-xy-chart.h"

#include <glib/gi18n-lib.h>

static NphChart *
finish (NphXy *xy)
{
  nph_xy_add_series (
      xy, &(NphXySeries){ { N_ ("One seed") }, .ink = NPH_INK_GREY, .shape = NPH_SHAPE_CIRCLE });
  nph_xy_add_series (xy, &(NphXySeries){ { N_ ("Median") }, NPH_XY_LINE, NPH_INK_TEXT });
  nph_xy_add_series (xy, &(NphXySeries){ { N_ ("Middle half") }, NPH_XY_BARS, NPH_INK_GREY });
  return nph_xy_finish (xy);
}

NphChart *
nph_trials_chart_new (const NphTrials *trials)
{
  g_return_val_if_fail (trials != NULL, NULL);

  /* The untuned costs show how small, or how large, the gap between the searches is. */
  const struct
  {
    const char *name;
    NphXyInk ink;
    glong field;
    const NphQuartiles *spread;
  } boxes[] = {
    { N_ ("Genetic algorithm"), 0, G_STRUCT_OFFSET (NphTrial, genetic), &trials->genetic },
    { N_ ("Hill climbing"), 2, G_STRUCT_OFFSET (NphTrial, climb), &trials->climb },
    { N_ ("Random search"), 1, G_STRUCT_OFFSET (NphTrial, random), &trials->random },
    { N_ ("Untuned"), NPH_INK_GREY, G_STRUCT_OFFSET (NphTrial, untuned), &trials->untuned },
  };
  const NphXyAxis x = { _ ("Seed"), "seed" };
  const NphXyAxis y = { _ ("Cost (lower is better)"), "cost", 4,
                        .min_span = trials->genetic.median * 0.02 };
  NphXy *xy = nph_xy_new (_ ("Best Cost of Each Seed"), &x, &y);

  nph_xy_add_summary (xy, "%s", trials->sentence);
  for (guint i = 0; i < G_N_ELEMENTS (boxes); i++)
    {
      const NphQuartiles *spread = boxes[i].spread;

      nph_xy_add_series (
          xy, &(NphXySeries){ { boxes[i].name }, NPH_XY_BOX, boxes[i].ink, nph_shape_nth (i) });
      for (guint j = 0; j < trials->n_trials; j++)
        nph_xy_add_point (
            xy, &(NphXyPoint){ trials->trials[j].seed,
                               G_STRUCT_MEMBER (double, &trials->trials[j], boxes[i].field) });
      /* Translators: the first %s is a way to search; the others are costs. */
      nph_xy_add_summary (xy, _ ("%s: median %s, from %s to %s."), _ (boxes[i].name),
                          NPH_REAL_TEXT (spread->median, 4), NPH_REAL_TEXT (spread->minimum, 4),
                          NPH_REAL_TEXT (spread->maximum, 4));
    }
  return finish (xy);
}

NphChart *
nph_finishes_chart_new (const NphTrials *trials)
{
  const struct
  {
    const char *name;
    NphXyInk ink;
    NphMethod method;
  } boxes[] = {
    { N_ ("Genetic"), 0, NPH_METHOD_GENETIC },
    { N_ ("Hill climbing"), 2, NPH_METHOD_CLIMB },
    { N_ ("Random"), 1, NPH_METHOD_RANDOM },
  };
  const NphXyAxis x = { _ ("Seed"), "seed" };
  const NphXyAxis y = { _ ("Evaluations"), "evaluations", .from_zero = TRUE };
  NphXy *xy = nph_xy_new (_ ("Evaluations to a Perfect Table"), &x, &y);

  g_return_val_if_fail (trials != NULL, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (boxes); i++)
    {
      NphMethod method = boxes[i].method;
      /* Translators: a way to search, and two counts of seeds. */
      g_autofree char *name = g_strdup_printf (_ ("%s, %u of %u"), _ (boxes[i].name),
                                               trials->n_perfect[method], trials->n_trials);

      if (trials->n_perfect[method] == 0)
        continue;
      nph_xy_add_series (
          xy,
          &(NphXySeries){ { .translated = name }, NPH_XY_BOX, boxes[i].ink, nph_shape_nth (i) });
      for (const NphTrial *trial = trials->trials; trial < trials->trials + trials->n_trials;
           trial++)
        if (trial->perfect_after[method] > 0)
          nph_xy_add_point (xy, &(NphXyPoint){ trial->seed,
                                               (double) trial->perfect_after[method],
                                               { boxes[i].name } });
    }
  return finish (xy);
}
