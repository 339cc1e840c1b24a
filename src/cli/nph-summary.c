#include "cli/nph-summary.h"

#include "cli/nph-terminal.h"
#include "core/search/nph-verdict.h"
#include "formats/table-file/nph-table-writer.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdio.h>

#define LABEL_WIDTH 24
#define FIGURE_WIDTH 11

static void
print_row (const char *label, const char *const *figures)
{
  nph_terminal_print_padded (label, -LABEL_WIDTH);
  for (; *figures != NULL; figures++)
    nph_terminal_print_padded (*figures, FIGURE_WIDTH);
  putchar ('\n');
}

static void
print_score (const char *label, const NphScore *score, int worst_decimals)
{
  if (isnan (score->cost))
    return;
  print_row (label, (const char *[]){ NPH_REAL_TEXT (score->cost, 3), NPH_REAL_TEXT (score->avg, 3),
                                      NPH_REAL_TEXT (score->worst, worst_decimals),
                                      NPH_REAL_TEXT (score->hit_avg, 3),
                                      NPH_REAL_TEXT (score->miss_avg, 3), NULL });
}

static void
print_table (const NphRun *run)
{
  const NphProblem *problem = run->snapshot->problem;
  guint32 n_keys = problem->hits.size;
  g_autofree char *hash = nph_settings_format (&problem->settings, nph_setting_find ("hash"));
  g_autofree char *placement =
      nph_settings_format (&problem->resolved, nph_setting_find ("placement"));

  printf (ngettext ("%s: %s key in %s slots (%s%% full), hash %s, placement %s\n",
                    "%s: %s keys in %s slots (%s%% full), hash %s, placement %s\n", n_keys),
          run->workload->keys->name, NPH_COUNT_TEXT (n_keys), NPH_COUNT_TEXT (problem->n_slots),
          NPH_REAL_TEXT (100 * nph_problem_get_fill (problem), 0),
          nph_key_set_get_key_type (problem->keys) == NPH_KEY_PAIRS ? _ ("your own") : hash,
          placement);
}

static void
print_genes (const NphTable *table)
{
  guint32 count = nph_genome_count_genes (table->genome);

  if (count > 0)
    printf (_ ("Genes: %1$s, or %2$s bits a key; -o FILE.txt saves them with k\n"),
            NPH_COUNT_TEXT (count), NPH_REAL_TEXT (8.0 * count / table->problem->hits.size, 2));
}

static void
print_figure (const char *label, const char *figure, const char *note)
{
  nph_terminal_print_padded (label, -LABEL_WIDTH);
  nph_terminal_print_padded (figure, FIGURE_WIDTH);
  printf ("  %s\n", note);
}

static void
print_verdict (const NphRun *run)
{
  const GPtrArray *values = run->workload->keys->values;
  g_autofree char *verdict = NULL, *rest = NULL, *worst = NULL, *average = NULL;
  NphOutlook outlook;

  if (!nph_outlook_measure (&outlook, run->snapshot->best, NULL, NULL))
    return;
  verdict = nph_verdict_describe (run->snapshot, &outlook);
  rest = nph_verdict_describe_rest (run->snapshot, &outlook);
  worst = nph_verdict_explain_worst (&outlook);
  average = nph_verdict_explain_average (&outlook);
  printf ("%s\n%s%s\n", verdict, rest, *rest != '\0' ? "\n" : "");
  print_figure (_ ("Worst case, in probes"), NPH_COUNT_TEXT (outlook.headline.worst), worst);
  print_figure (_ ("Average, in probes"), NPH_REAL_TEXT (outlook.headline.average, 2), average);
  print_figure (_ ("Memory, in bytes"),
                NPH_COUNT_TEXT (nph_table_count_file_bytes (run->snapshot->best->table, values)),
                values != NULL ? _ ("As a table file, keys and values included")
                               : _ ("As a table file, keys included"));
  putchar ('\n');
}

void
nph_summary_print (const NphRun *run)
{
  const NphSnapshot *snapshot = run->snapshot;
  gboolean searched = snapshot->n_generations > 0;

  print_verdict (run);
  print_table (run);
  if (searched)
    {
      printf (_ ("Best k: 0x%08x\n"), snapshot->best->table->genome.k);
      printf (ngettext ("Found in generation %s of %s (%s evaluation; %s)\n",
                        "Found in generation %s of %s (%s evaluations; %s)\n",
                        snapshot->evaluations),
              NPH_COUNT_TEXT (snapshot->best_generation), NPH_COUNT_TEXT (snapshot->n_generations),
              NPH_COUNT_TEXT (snapshot->evaluations), nph_stop_describe (snapshot->stopped));
    }
  else
    printf ("k: 0x%08x\n", snapshot->best->table->genome.k);
  print_genes (snapshot->best->table);

  putchar ('\n');
  print_row (_ ("Probes per lookup"), (const char *[]){ _ ("Cost"), _ ("Average"), _ ("Worst"),
                                                        _ ("Hit"), _ ("Miss"), NULL });
  print_score (searched ? _ ("Tuned") : _ ("Queries"), &snapshot->best->score, 0);
  print_score (_ ("Untuned (mean)"), &snapshot->untuned, 1);
  print_score (_ ("Random search"), &snapshot->baseline, 0);
  print_score (_ ("Hill climbing"), &snapshot->climb.score, 0);
  print_score (_ ("With fresh misses"), &snapshot->best->fresh, 0);
}
