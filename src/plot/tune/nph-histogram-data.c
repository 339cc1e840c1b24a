#include "plot/tune/nph-histogram-data.h"

#include "core/table/nph-theory.h"
#include "formats/nph-csv-writer.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static guint64
count (const NphTableStats *stats, gboolean hits, guint32 probes)
{
  if (stats == NULL || probes > stats->max_probes)
    return 0;
  return hits ? stats->hit_counts[probes] : stats->miss_counts[probes];
}

double
nph_histogram_worst (const NphTableStats *stats, gboolean hits)
{
  return hits ? stats->score.hit_worst : stats->score.miss_worst;
}

Bar
nph_histogram_bar_at (const HistogramChart *self,
                      const Panel *panel,
                      guint32 probes,
                      guint32 stride)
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

gboolean
nph_histogram_has_theory (const HistogramChart *self)
{
  const NphTable *table = self->tuned->table;

  return table->problem->settings.placement == NPH_PLACEMENT_ORDER && !table->early_stop &&
         table->problem->settings.max_probes == 0 && table->genome.genes == NULL;
}

double
nph_histogram_expected (const HistogramChart *self, const Panel *panel, const Bar *bar)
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
  return share * panel->searches;
}

char *
nph_histogram_summarise (const NphChart *chart)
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
                     NPH_REAL_TEXT (nph_histogram_worst (self->tuned, hits), 0));
      if (nph_histogram_has_theory (self))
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
      nph_lines_add (lines, _ ("Untuned: %s on average, %s at worst."),
                     NPH_REAL_TEXT (hits ? score->hit_avg : score->miss_avg, 2),
                     NPH_REAL_TEXT (nph_histogram_worst (self->untuned, hits), 0));
    }
  return g_string_free (lines, FALSE);
}

void
nph_histogram_write_csv (const NphChart *chart, GString *csv)
{
  static const char *const columns[] = { "search", "probes", "tuned", "untuned", "theory", NULL };
  const HistogramChart *self = (const HistogramChart *) chart;

  nph_chart_csv_header (csv, columns);
  for (guint i = 0; i < self->n_panels; i++)
    for (guint32 probes = 1; probes <= self->max_probes; probes++)
      {
        Bar bar = nph_histogram_bar_at (self, &self->panels[i], probes, 1);

        nph_csv_add_text (csv, self->panels[i].hits ? "hit" : "miss");
        nph_csv_add_number (csv, probes);
        nph_csv_add_number (csv, (double) bar.tuned);
        nph_csv_add_number (csv, self->untuned != NULL ? (double) bar.untuned : NAN);
        nph_csv_add_number (csv, nph_histogram_has_theory (self)
                                     ? nph_histogram_expected (self, &self->panels[i], &bar)
                                     : NAN);
        nph_csv_end_row (csv);
      }
}
