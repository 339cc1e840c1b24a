#include "compare/nph-landscape.h"

#include "compare/nph-budget.h"
#include "compare/nph-statistics.h"
#include "compare/nph-variants.h"
#include "core/cost/nph-scorer.h"
#include "core/search/nph-genetic.h"
#include "formats/nph-csv-writer.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* For each of the search and the samples. */
#define WORK_PER_PART (4 * NPH_WORK_SECOND)
#define MIN_SAMPLES 20
#define MAX_SAMPLES 5000
#define BATCH_SIZE 32

/* Keeps the samples apart from the search's own draws, which start from the bare seed. */
#define STREAM (G_GUINT64_CONSTANT (1) << 32)

static int
compare_costs (gconstpointer a, gconstpointer b, gpointer unused)
{
  double first = ((const NphIndividual *) a)->cost, second = ((const NphIndividual *) b)->cost;

  return (first > second) - (first < second);
}

static void
draw_samples (NphLandscape *self,
              NphProblem *problem,
              guint count,
              const NphProgressTracker *tracker)
{
  g_autoptr (NphScorer) scorer = nph_scorer_new (problem);
  g_autofree NphScore *scores = g_new0 (NphScore, count);
  NphRandom random = { STREAM + problem->settings.seed };

  self->samples = g_new (NphIndividual, count);
  for (guint done = 0; done < count && !nph_cancel_is_requested (tracker->cancel);
       done += BATCH_SIZE)
    {
      guint size = MIN (BATCH_SIZE, count - done);
      NphGenome batch[BATCH_SIZE];

      nph_progress_tracker_report (tracker, (double) done / count);
      for (guint i = 0; i < size; i++)
        batch[i] = nph_genetic_draw (&problem->resolved, self->best.k, &random);
      nph_scorer_score (scorer, batch, size, G_MAXINT64, scores + done, tracker->cancel);
      for (guint i = 0; i < size; i++)
        {
          double cost = scores[done + i].cost;

          if (isfinite (cost))
            self->samples[self->n_samples++] = (NphIndividual){ batch[i].k, cost };
          self->n_as_good += cost <= self->best.cost + NPH_TIE;
          nph_genome_clear (&batch[i]);
        }
    }
  g_qsort_with_data (self->samples, (int) self->n_samples, sizeof *self->samples, compare_costs,
                     NULL);
  self->n_infeasible = count - self->n_samples;
  self->mean = nph_score_mean (scores, count).cost;
}

static void
describe_lineages (GString *text, const NphLandscape *self, guint32 n_all_keys)
{
  const NphLineage *one = &self->one_k, *many = &self->genes;

  g_string_append_printf (text,
                          _ ("The parents are the members of a genetic search, from its first "
                             "generation to its last. Each has one child, by "
                             "mutation alone; children that did not change are left out. Pairs: %s "
                             "with one k, and %s with genes (G = %s)."),
                          NPH_COUNT_TEXT (one->n_pairs), NPH_COUNT_TEXT (many->n_pairs),
                          NPH_COUNT_TEXT (many->n_genes));
  if (many->n_keys < n_all_keys)
    g_string_append_printf (g_string_append_c (text, ' '),
                            _ ("To save time, they are on the first %s of the %s keys."),
                            NPH_COUNT_TEXT (many->n_keys), NPH_COUNT_TEXT (n_all_keys));
  g_string_append_printf (g_string_append_c (text, '\n'),
                          _ ("The spread of parents matters, since the worst case is one key’s "
                             "luck: within a generation, r is %s with one k "
                             "and %s with genes. Crossover stirs that luck: for the search’s own "
                             "children, r is %s and %s, or %s and %s by "
                             "the average probes alone."),
                          NPH_REAL_TEXT (one->within, 2), NPH_REAL_TEXT (many->within, 2),
                          NPH_REAL_TEXT (one->crossed, 2), NPH_REAL_TEXT (many->crossed, 2),
                          NPH_REAL_TEXT (one->crossed_averages, 2),
                          NPH_REAL_TEXT (many->crossed_averages, 2));
}

static char *
write_notes (const NphLandscape *self, guint32 n_all_keys, guint64 n_evaluations)
{
  GString *text = g_string_new (NULL);

  describe_lineages (text, self, n_all_keys);
  g_string_append_printf (g_string_append_c (text, '\n'),
                          self->n_genes > 0 ? _ ("Random genomes: %s.")
                                            : _ ("Random values of k: %s."),
                          NPH_COUNT_TEXT (self->n_samples + self->n_infeasible));
  if (self->n_infeasible > 0)
    g_string_append_printf (g_string_append_c (text, ' '),
                            _ ("Left out for breaking the probe limit: %s."),
                            NPH_COUNT_TEXT (self->n_infeasible));
  if (n_evaluations > 0)
    g_string_append_printf (g_string_append_c (text, ' '),
                            _ ("Evaluations in the search for the best: %s."),
                            NPH_COUNT_TEXT (n_evaluations));
  return g_string_free (text, FALSE);
}

static NphSnapshot *
find_best (NphProblem *problem,
           const NphKeySet *queries,
           const NphGenome *given,
           double evaluations,
           const NphProgressTracker *tracker,
           GError **error)
{
  NphSettings settings = nph_budget_limit (&problem->settings, evaluations);
  g_autoptr (NphProblem) limited = NULL;

  if (given != NULL)
    {
      g_autoptr (NphTableStats) stats =
          nph_table_stats_new (problem, *given, tracker->cancel, error);

      return stats != NULL ? nph_snapshot_new_for_stats (stats) : NULL;
    }
  limited = nph_problem_new (problem->keys, queries, &settings, tracker->cancel, error);
  return limited != NULL ? nph_progress_tracker_search (tracker, limited, error) : NULL;
}

static gboolean
trace_lineages (NphLandscape *self,
                NphProblem *problem,
                const NphKeySet *queries,
                NphProgressTracker *tracker,
                GError **error)
{
  NphSettings one_k = nph_variant_one_k (&problem->settings);
  NphSettings genes = nph_variant_many_genes (&problem->settings);

  nph_progress_tracker_begin (tracker, 0.8, "%s", _ ("Breeding with one k"));
  if (!nph_lineage_measure (&self->one_k, problem, queries, &one_k, tracker, error))
    return FALSE;
  nph_progress_tracker_begin (tracker, 1, "%s", _ ("Breeding with genes"));
  return nph_lineage_measure (&self->genes, problem, queries, &genes, tracker, error);
}

NphLandscape *
nph_landscape_run (NphKeySet *keys,
                   const NphKeySet *queries,
                   const NphSettings *settings,
                   const NphGenome *best,
                   NphCancel *cancel,
                   const NphProgress *progress,
                   GError **error)
{
  g_auto (NphProgressTracker) tracker = { cancel, progress };
  g_autoptr (NphLandscape) self = g_new0 (NphLandscape, 1);
  g_autoptr (NphProblem) problem = NULL;
  g_autoptr (NphSnapshot) found = NULL;
  double evaluations;

  g_return_val_if_fail (keys != NULL, NULL);
  g_return_val_if_fail (settings != NULL, NULL);

  nph_progress_tracker_begin (&tracker, 0, "%s", _ ("Hashing the keys"));
  problem = nph_problem_new (keys, queries, settings, cancel, error);
  if (problem == NULL)
    return NULL;
  evaluations = WORK_PER_PART / nph_budget_work_per_evaluation (problem, cancel);

  if (best == NULL)
    nph_progress_tracker_begin (&tracker, 0.35, "%s", _ ("Searching for the best table"));
  found = find_best (problem, queries, best, evaluations, &tracker, error);
  if (found == NULL)
    return NULL;
  self->settings = *settings;
  self->n_genes = problem->resolved.genes;
  self->best = (NphIndividual){ found->best->table->genome.k, found->best->score.cost };
  self->n_best_genes = nph_genome_count_genes (found->best->table->genome);

  nph_progress_tracker_begin (&tracker, 0.7, "%s", _ ("Scoring random tables"));
  draw_samples (self, problem, (guint) CLAMP (evaluations, MIN_SAMPLES, MAX_SAMPLES), &tracker);
  if (nph_cancel_set_error (cancel, error) ||
      !trace_lineages (self, problem, queries, &tracker, error))
    return NULL;

  self->sentence = g_strjoin ("\n", self->one_k.sentence, self->genes.sentence, NULL);
  self->notes = write_notes (self, problem->hits.size, found->evaluations);
  nph_progress_tracker_report (&tracker, 1);
  return g_steal_pointer (&self);
}

void
nph_landscape_free (NphLandscape *self)
{
  g_free (self->samples);
  nph_lineage_clear (&self->one_k);
  nph_lineage_clear (&self->genes);
  g_free (self->sentence);
  g_free (self->notes);
  g_free (self);
}

/* @birth is nullable. */
static void
add_row (GString *csv,
         const char *kind,
         const NphIndividual *one,
         const NphDescent *birth,
         guint32 n_genes)
{
  g_string_append_printf (csv, "%s,0x%08x,", kind, one->k);
  nph_csv_add_number (csv, one->cost);
  if (birth != NULL)
    g_string_append_printf (csv, "0x%08x", birth->parent.k);
  g_string_append_c (csv, ',');
  nph_csv_add_number (csv, birth != NULL ? birth->parent.cost : NAN);
  nph_csv_add_number (csv, birth != NULL ? (double) birth->generation : NAN);
  nph_csv_add_number (csv, n_genes > 0 ? (double) n_genes : NAN);
  nph_csv_end_row (csv);
}

static void
add_children (GString *csv, const char *kind, const NphLineage *lineage)
{
  for (guint i = 0; i < lineage->n_pairs; i++)
    add_row (csv, kind, &lineage->pairs[i].child, &lineage->pairs[i], lineage->n_genes);
}

GBytes *
nph_landscape_to_csv (const NphLandscape *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  GString *csv = g_string_new ("kind,k,cost,parent_k,parent_cost,generation,gene_count\n");

  add_row (csv, "best", &self->best, NULL, self->n_best_genes);
  for (guint i = 0; i < self->n_samples; i++)
    add_row (csv, "random", &self->samples[i], NULL, self->n_genes);
  add_children (csv, "child", &self->one_k);
  add_children (csv, "child-with-genes", &self->genes);
  return g_string_free_to_bytes (csv);
}
