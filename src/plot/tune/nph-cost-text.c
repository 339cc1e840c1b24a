#include "plot/tune/nph-cost-text.h"

#include "core/search/nph-verdict.h"
#include "formats/nph-csv-writer.h"
#include "plot/nph-chart-class.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static gboolean
has_genes (const NphSnapshot *snapshot)
{
  return snapshot->best->table->genome.genes != NULL;
}

char *
nph_cost_text_summarise (const NphSnapshot *snapshot)
{
  g_autofree char *verdict = nph_verdict_describe (snapshot);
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
  return g_string_free (lines, FALSE);
}

void
nph_cost_text_write_csv (const NphSnapshot *snapshot, GString *csv)
{
  const char *const columns[] = { "generation",
                                  "k",
                                  "evaluations",
                                  "best",
                                  "mean",
                                  "lower_quartile",
                                  "upper_quartile",
                                  "worst",
                                  "random_search",
                                  has_genes (snapshot) ? "hill_climbing" : NULL,
                                  NULL };

  nph_chart_csv_header (csv, columns);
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

char *
nph_cost_text_describe (const NphSnapshot *snapshot, NphItem item)
{
  const NphGeneration *row = nph_history_get (snapshot->history, (guint32) item);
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
  nph_lines_add (lines, _ ("Middle half: %s to %s"), NPH_REAL_TEXT (row->lower_quartile, 4),
                 NPH_REAL_TEXT (row->upper_quartile, 4));
  nph_lines_add (lines, _ ("Worst: %s"), NPH_REAL_TEXT (row->worst, 4));
  if (!isnan (row->baseline))
    nph_lines_add (lines, _ ("Random search: %s"), NPH_REAL_TEXT (row->baseline, 4));
  if (!isnan (row->climb))
    nph_lines_add (lines, _ ("Hill climbing: %s"), NPH_REAL_TEXT (row->climb, 4));
  nph_lines_add (lines, _ ("Evaluations so far: %s"), NPH_COUNT_TEXT (row->evaluations));
  return g_string_free (lines, FALSE);
}
