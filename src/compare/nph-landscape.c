#include "compare/nph-landscape.h"

#include "compare/nph-effort.h"
#include "compare/nph-statistics.h"
#include "core/nph-scorer.h"
#include "formats/nph-csv-writer.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* For each of the search, the samples and the children. */
#define WORK_PER_PART (4 * NPH_WORK_SECOND)
#define MIN_SAMPLES 20
#define MAX_SAMPLES 5000
#define MAX_CHILDREN 2000
#define N_BATCHES 50
G_STATIC_ASSERT (MAX_SAMPLES <= G_MAXUINT16);

/* Keeps the samples apart from the search's own draws, which start from the bare seed. */
#define STREAM (G_GUINT64_CONSTANT (1) << 32)

/* Returns (transfer full) the score of each of @members. */
static NphScore *
score_all (NphScorer *scorer, const NphMember *members, guint count, const NphStage *stage)
{
  NphScore *scores = g_new0 (NphScore, count);
  g_autofree NphGenome *genomes = g_new (NphGenome, count);
  guint batch = MAX (count / N_BATCHES, 8);

  for (guint i = 0; i < count; i++)
    genomes[i] = members[i].genome;
  for (guint done = 0; done < count && !nph_cancel_is_requested (stage->cancel); done += batch)
    {
      nph_stage_report (stage, (double) done / count);
      nph_scorer_score (scorer, genomes + done, MIN (batch, count - done), G_MAXINT64,
                        scores + done, stage->cancel);
    }
  return scores;
}

static void
draw_samples (
    NphLandscape *self, NphScorer *scorer, guint count, NphRandom *random, const NphStage *stage)
{
  g_autofree NphMember *members = g_new0 (NphMember, count);
  g_autofree NphScore *scores = NULL;

  for (guint i = 0; i < count; i++)
    members[i].genome.k = nph_random_32 (random);
  scores = score_all (scorer, members, count, stage);
  for (guint i = 0; i < count; i++)
    members[i].cost = scores[i].cost;
  nph_genetic_rank (members, count);

  self->samples = g_new (NphIndividual, count);
  for (guint i = 0; i < count && isfinite (members[i].cost); i++)
    {
      self->samples[self->n_samples++] = (NphIndividual){ members[i].genome.k, members[i].cost };
      self->n_as_good += members[i].cost <= self->best.cost + NPH_TIE;
    }
  self->n_infeasible = count - self->n_samples;
  self->mean = nph_score_mean (scores, count).cost;
}

/* Breeds the samples as one generation. */
static void
breed (const NphLandscape *self, NphRandom *random, NphMember *children, guint count)
{
  g_autofree NphMember *parents = g_new0 (NphMember, self->n_samples);
  NphSettings settings = nph_settings_resolve (&self->settings, 0);

  for (guint i = 0; i < self->n_samples; i++)
    parents[i] = (NphMember){ nph_genome_of_k (self->samples[i].k), .cost = self->samples[i].cost };
  settings.population = self->n_samples;
  nph_genetic_breed (&settings, parents, NULL, random, children, count, NULL);
}

static void
draw_pairs (NphLandscape *self, NphScorer *scorer, NphRandom *random, const NphStage *stage)
{
  guint count = MIN (self->n_samples, MAX_CHILDREN);
  g_autofree NphMember *children = g_new0 (NphMember, count);
  g_autofree double *x = g_new (double, count);
  g_autofree double *y = g_new (double, count);
  g_autofree NphScore *scores = NULL;

  breed (self, random, children, count);
  scores = score_all (scorer, children, count, stage);

  self->pairs = g_new (NphLineage, count);
  for (guint i = 0; i < count; i++)
    if (isfinite (scores[i].cost))
      {
        x[self->n_pairs] = self->samples[children[i].birth.parents[0]].cost;
        y[self->n_pairs] = scores[i].cost;
        self->pairs[self->n_pairs++] = (NphLineage){ self->samples[children[i].birth.parents[0]],
                                                     { children[i].genome.k, scores[i].cost } };
      }
  self->n_infeasible_children = count - self->n_pairs;
  self->correlation = nph_correlation (x, y, self->n_pairs);
}

static char *
describe_correlation (const NphLandscape *self)
{
  double r = self->correlation;

  if (self->n_pairs < MIN_SAMPLES / 2)
    return g_strdup (
        _ ("Too few values of k meet the probe limit to compare parents with children."));
  if (isnan (r))
    return g_strdup (_ ("The cost did not vary, so there is nothing for a child to inherit."));
  if (nph_correlation_p_value (r, self->n_pairs) >= NPH_SIGNIFICANCE)
    return g_strdup_printf (_ ("No evidence that a child’s cost follows its parent’s (r = %s): "
                               "breeding looks like drawing k at random."),
                            NPH_REAL_TEXT (r, 3));
  return g_strdup_printf (
      _ ("A parent’s cost explains %s%% of the variation in its child’s (r = %s)."),
      NPH_REAL_TEXT (100 * r * r, 1), NPH_REAL_TEXT (r, 3));
}

static char *
describe_effort (const NphLandscape *self, guint64 n_evaluations)
{
  const char *drawn = NPH_COUNT_TEXT (self->n_samples + self->n_infeasible);
  const char *bred = NPH_COUNT_TEXT (self->n_pairs + self->n_infeasible_children);
  guint n_left_out = self->n_infeasible + self->n_infeasible_children;
  GString *text = g_string_new (NULL);

  g_string_printf (text, _ ("Random values of k: %s. Children: %s."), drawn, bred);
  if (n_left_out > 0)
    g_string_append_printf (g_string_append_c (text, ' '),
                            _ ("Left out for breaking the probe limit: %s."),
                            NPH_COUNT_TEXT (n_left_out));
  if (n_evaluations > 0)
    g_string_append_printf (g_string_append_c (text, ' '),
                            _ ("Evaluations in the search for the best: %s."),
                            NPH_COUNT_TEXT (n_evaluations));
  return g_string_free (text, FALSE);
}

static NphSnapshot *
find_best (NphProblem *problem,
           const NphKeySet *queries,
           const guint32 *best_k,
           double evaluations,
           const NphStage *stage,
           GError **error)
{
  NphSettings settings = nph_effort_limit (&problem->settings, evaluations);
  g_autoptr (NphProblem) limited = NULL;

  if (best_k != NULL)
    {
      g_autoptr (NphProfile) profile =
          nph_profile_new (problem, nph_genome_of_k (*best_k), stage->cancel, error);

      return profile != NULL ? nph_snapshot_new_for_profile (profile) : NULL;
    }
  limited = nph_problem_new (problem->keys, queries, &settings, stage->cancel, error);
  return limited != NULL ? nph_stage_search (stage, limited, NPH_SEARCH_PLAIN, error) : NULL;
}

NphLandscape *
nph_landscape_run (NphKeySet *keys,
                   const NphKeySet *queries,
                   const NphSettings *settings,
                   const guint32 *best_k,
                   NphCancel *cancel,
                   NphExperimentFunc progress,
                   gpointer user_data,
                   GError **error)
{
  g_auto (NphStage) stage = { cancel, progress, user_data };
  g_autoptr (NphLandscape) self = g_new0 (NphLandscape, 1);
  g_autoptr (NphProblem) problem = NULL;
  g_autoptr (NphSnapshot) best = NULL;
  g_autoptr (NphScorer) scorer = NULL;
  NphRandom random = { STREAM + settings->seed };
  double evaluations;

  nph_stage_begin (&stage, 0, "%s", _ ("Hashing the keys"));
  problem = nph_problem_new (keys, queries, settings, cancel, error);
  if (problem == NULL)
    return NULL;
  evaluations = WORK_PER_PART / nph_effort_of_evaluation (problem, cancel);

  if (best_k == NULL)
    nph_stage_begin (&stage, 0.4, "%s", _ ("Searching for the best k"));
  best = find_best (problem, queries, best_k, evaluations, &stage, error);
  if (best == NULL)
    return NULL;
  self->settings = *settings;
  self->best = (NphIndividual){ best->best->table->genome.k, best->best->score.cost };
  self->correlation = NAN;

  scorer = nph_scorer_new (problem);
  nph_stage_begin (&stage, 0.8, "%s", _ ("Scoring random values of k"));
  draw_samples (self, scorer, (guint) CLAMP (evaluations, MIN_SAMPLES, MAX_SAMPLES), &random,
                &stage);
  if (nph_cancel_set_error (cancel, error))
    return NULL;
  nph_stage_begin (&stage, 1, "%s", _ ("Scoring their children"));
  if (self->n_samples >= 2)
    draw_pairs (self, scorer, &random, &stage);
  if (nph_cancel_set_error (cancel, error))
    return NULL;

  self->sentence = describe_correlation (self);
  self->effort = describe_effort (self, best_k == NULL ? best->evaluations : 0);
  nph_stage_report (&stage, 1);
  return g_steal_pointer (&self);
}

NphLandscape *
nph_landscape_ref (NphLandscape *self)
{
  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_landscape_unref (NphLandscape *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  g_free (self->samples);
  g_free (self->pairs);
  g_free (self->sentence);
  g_free (self->effort);
  g_free (self);
}

static void
add_row (GString *csv, const char *kind, const NphIndividual *one, const NphIndividual *parent)
{
  g_string_append_printf (csv, "%s,0x%08x,", kind, one->k);
  nph_csv_add_number (csv, one->cost);
  if (parent != NULL)
    g_string_append_printf (csv, "0x%08x", parent->k);
  g_string_append_c (csv, ',');
  nph_csv_add_number (csv, parent != NULL ? parent->cost : NAN);
  nph_csv_end_row (csv);
}

char *
nph_landscape_to_csv (const NphLandscape *self)
{
  GString *csv = g_string_new ("kind,k,cost,parent_k,parent_cost\n");

  add_row (csv, "best", &self->best, NULL);
  for (guint i = 0; i < self->n_samples; i++)
    add_row (csv, "random", &self->samples[i], NULL);
  for (guint i = 0; i < self->n_pairs; i++)
    add_row (csv, "child", &self->pairs[i].child, &self->pairs[i].parent);
  return g_string_free (csv, FALSE);
}
