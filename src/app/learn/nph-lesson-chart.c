#include "app/learn/nph-lesson-chart.h"

#include "core/nph-numbers.h"
#include "plot/compare/nph-compare-charts.h"
#include "plot/heatmap/nph-heatmap-chart.h"
#include "plot/tune/nph-tune-charts.h"
#include "plot/xy/nph-xy-chart.h"

#include <glib/gi18n-lib.h>

static NphChart *
chart_structures (const NphLessonRun *run)
{
  gboolean memory = run->page->view == NPH_LESSON_VIEW_MEMORY;
  NphXyAxis x = { memory ? _ ("Bytes a key, without the key") : _ ("Fill"),
                  memory ? "bytes" : "fill", 2, .from_zero = TRUE };
  NphXyAxis y = { memory ? _ ("Probes in the worst lookup") : _ ("Probes in the average miss"),
                  memory ? "worst" : "miss_avg", memory ? 0 : 2, .from_zero = TRUE };
  NphXy *xy =
      nph_xy_new (memory ? _ ("Memory against the worst lookup") : _ ("Misses by fill"), &x, &y);
  guint n_series = 0;

  for (guint i = 0; i < run->points->len; i++)
    {
      const NphLessonPoint *point = &g_array_index (run->points, NphLessonPoint, i);

      if (point->structure == n_series)
        {
          nph_xy_add_series (xy, &(NphXySeries){ { .translated = point->label },
                                                 memory ? NPH_XY_POINTS : NPH_XY_LINE,
                                                 (int) n_series,
                                                 nph_shape_nth (n_series),
                                                 .unlisted = memory });
          n_series++;
        }
      if (memory)
        nph_xy_add_point (
            xy, &(NphXyPoint){ point->bytes_per_key, point->score.worst, .label = point->label });
      else
        nph_xy_add_point (xy, &(NphXyPoint){ point->fill, point->score.miss_avg });
    }
  return nph_xy_finish (xy);
}

static char *
name_entrant (const NphLessonEntrant *entrant, const NphSettings *page_settings)
{
  const NphSettingSpec *spec = entrant->spec;
  NphSettings settings = *page_settings;
  g_autofree char *value = NULL;

  nph_settings_set (&settings, spec, entrant->value);
  if (nph_settings_build_directly (&settings) && g_str_equal (spec->name, "perfect"))
    return g_strdup (_ ("Built directly"));
  value = spec->choices != NULL ? g_strdup (_ (spec->choices[(guint) entrant->value].label))
                                : nph_settings_format (&settings, spec);
  if (g_str_equal (spec->name, "method"))
    return g_steal_pointer (&value);
  /* Translators: a setting, and its value. */
  return g_strdup_printf (C_ ("setting", "%s: %s"), _ (spec->label),
                          spec->choices != NULL ? value : NPH_LOCAL_TEXT (value));
}

static NphChart *
chart_race (const NphLessonRun *run)
{
  g_autofree char *title = g_strdup_printf (_ ("Best cost, mean of %d seeds"), NPH_RACE_SEEDS);
  NphXy *xy = nph_xy_new (_ ("Race"),
                          &(NphXyAxis){ _ ("Evaluations"), "evaluations", 0, .from_zero = TRUE },
                          &(NphXyAxis){ title, "cost", 2, .min_span = 0.2 });
  double longest = 1;

  for (const NphRacer *racer = run->racers; racer < run->racers + run->page->n_entrants; racer++)
    if (racer->curve->len > 0)
      longest = MAX (longest,
                     g_array_index (racer->curve, NphRacePoint, racer->curve->len - 1).evaluations);
  for (guint i = 0; i < run->page->n_entrants; i++)
    {
      const NphRacer *racer = &run->racers[i];
      g_autofree char *name = name_entrant (&run->page->entrants[i], &run->setup.settings);
      gboolean direct = racer->curve->len == 0;

      nph_xy_add_series (xy, &(NphXySeries){ { .translated = name },
                                             direct ? NPH_XY_DASHED : NPH_XY_LINE,
                                             (int) i,
                                             direct ? NPH_SHAPE_NONE : nph_shape_nth (i) });
      for (guint j = 0; j < racer->curve->len; j++)
        {
          const NphRacePoint *point = &g_array_index (racer->curve, NphRacePoint, j);

          nph_xy_add_point (xy, &(NphXyPoint){ point->evaluations, point->cost });
        }
      /* A table built directly has no curve, so its cost is drawn as a level line. */
      for (guint end = 0; end < 2 && direct; end++)
        nph_xy_add_point (xy, &(NphXyPoint){ end * longest, racer->score.cost });
    }
  return nph_xy_finish (xy);
}

static NphChart *
chart_table (NphTableStats *stats)
{
  g_autoptr (NphHeatmapData) data = nph_heatmap_data_new (stats);

  return nph_heatmap_chart_new (data, NULL, NPH_COLOURING_PROBES, NULL);
}

NphChart *
nph_lesson_chart_new (const NphLessonRun *run)
{
  switch (run->page->view)
    {
    case NPH_LESSON_VIEW_TABLE:
      return chart_table (run->snapshot->best);
    case NPH_LESSON_VIEW_HISTOGRAM:
      if (run->snapshot->n_generations == 1)
        return nph_histogram_chart_new (run->snapshot->median, NULL);
      return nph_histogram_chart_new (run->snapshot->best, run->snapshot->median);
    case NPH_LESSON_VIEW_COST:
      return nph_cost_chart_new (run->snapshot, 0, NULL);
    case NPH_LESSON_VIEW_AVERAGE_BY_FILL:
      return nph_sweep_chart_new (run->sweep, NPH_SWEEP_VIEW_AVERAGE);
    case NPH_LESSON_VIEW_WORST_BY_FILL:
      return nph_sweep_chart_new (run->sweep, NPH_SWEEP_VIEW_WORST);
    case NPH_LESSON_VIEW_TRIALS:
      return nph_trials_chart_new (run->trials);
    case NPH_LESSON_VIEW_PARENTS:
      return nph_lineage_chart_new (&run->lineage);
    case NPH_LESSON_VIEW_RACE:
      return chart_race (run);
    case NPH_LESSON_VIEW_MISSES_BY_FILL:
    case NPH_LESSON_VIEW_MEMORY:
      return chart_structures (run);
    default:
      return NULL;
    }
}
