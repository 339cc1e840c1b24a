#include "compare/nph-sweep.h"

#include "compare/nph-budget.h"
#include "compare/nph-progress-tracker.h"
#include "core/nph-english.h"
#include "core/table/nph-theory.h"
#include "formats/nph-csv-writer.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define N_POINTS 10
#define WORK_PER_POINT (1.5 * NPH_WORK_SECOND)

static const double fills[N_POINTS] = { 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95 };

static void
plan_points (NphSweep *self, const NphProblem *whole)
{
  guint32 n_keys = whole->hits.size;

  self->n_points = self->axis == NPH_SWEEP_FILL ? N_POINTS : MIN (N_POINTS, n_keys);
  self->points = g_new0 (NphSweepPoint, self->n_points);
  for (guint i = 0; i < self->n_points; i++)
    {
      NphSweepPoint *point = &self->points[i];

      point->n_keys = self->axis == NPH_SWEEP_FILL
                          ? n_keys
                          : (guint32) ((guint64) n_keys * (i + 1) / self->n_points);
      point->x = self->axis == NPH_SWEEP_FILL ? fills[i] : point->n_keys;
      point->tuned = point->untuned = point->fresh = nph_score_none ();
      point->fill = point->theory_hit = point->theory_miss = point->theory_mix = NAN;
    }
}

/* Returns (transfer full) the problem at @point, with a search that can be afforded. */
static NphProblem *
prepare_point (const NphSweep *self,
               NphSweepPoint *point,
               NphProblem *whole,
               const NphKeySet *queries,
               NphCancel *cancel,
               GError **error)
{
  g_autoptr (NphProblem) problem = NULL;
  NphSettings settings = self->settings;

  if (self->axis == NPH_SWEEP_FILL)
    {
      settings.fill = point->x;
      settings.max_slots = 0;
    }
  problem = nph_budget_take_part (whole, queries, point->n_keys, &settings, cancel, error);
  if (problem == NULL)
    return NULL;

  point->n_slots = problem->n_slots;
  point->fill = nph_problem_get_fill (problem);
  if (self->has_theory)
    {
      double share = (double) problem->hits.total_weight /
                     (problem->hits.total_weight + problem->misses.total_weight);

      point->theory_hit = nph_theory_hit_average (point->fill);
      point->theory_miss = nph_theory_miss_average (point->fill);
      point->theory_mix = share * point->theory_hit + (1 - share) * point->theory_miss;
    }

  settings = nph_budget_limit (&settings,
                               WORK_PER_POINT / nph_budget_work_per_evaluation (problem, cancel));
  if (settings.population == self->settings.population &&
      settings.generations == self->settings.generations)
    return g_steal_pointer (&problem);
  g_clear_pointer (&problem, nph_problem_unref);
  return nph_budget_take_part (whole, queries, point->n_keys, &settings, cancel, error);
}

static NphScore
score_random_genome (NphProblem *problem, guint32 k, NphCancel *cancel)
{
  NphRandom random = { problem->settings.seed };
  g_auto (NphGenome) genome = nph_genetic_draw (&problem->resolved, k, &random);
  g_autoptr (NphTableStats) stats = nph_table_stats_new (problem, genome, cancel, NULL);

  return stats != NULL ? stats->score : nph_score_none ();
}

static gboolean
measure_point (NphSweep *self,
               NphSweepPoint *point,
               NphProblem *problem,
               const NphProgressTracker *tracker,
               GError **error)
{
  g_autoptr (NphSnapshot) snapshot = nph_progress_tracker_search (tracker, problem, error);

  if (snapshot == NULL)
    return FALSE;
  point->k = snapshot->best->table->genome.k;
  point->n_genes = nph_genome_count_genes (snapshot->best->table->genome);
  point->evaluations = snapshot->evaluations;
  point->shortened = nph_budget_was_limited (snapshot, &self->settings);
  point->tuned = snapshot->best->score;
  point->fresh = snapshot->best->fresh;
  point->untuned = snapshot->n_generations > 0
                       ? snapshot->untuned
                       : score_random_genome (problem, point->k, tracker->cancel);
  self->shortened |= point->shortened;
  return TRUE;
}

static char *
write_notes (const NphSweep *self)
{
  guint64 fewest = G_MAXUINT64, most = 0;

  for (guint i = 0; i < self->n_points; i++)
    if (self->points[i].failure == NULL)
      {
        fewest = MIN (fewest, self->points[i].evaluations);
        most = MAX (most, self->points[i].evaluations);
      }
  if (fewest > most)
    return NULL;
  if (nph_settings_build_directly (&self->settings))
    return g_strdup (_ ("One perfect table a point, built directly. The untuned table beside it "
                        "has random genes."));
  return g_strdup_printf (self->shortened
                              ? _ ("One search a point, of %s to %s evaluations: cut short to save "
                                   "time, so a full search may do better.")
                              : _ ("One search a point, of %s to %s evaluations."),
                          NPH_COUNT_TEXT (fewest), NPH_COUNT_TEXT (most));
}

NphSweep *
nph_sweep_run (NphKeySet *keys,
               const NphKeySet *queries,
               const NphSettings *settings,
               NphSweepAxis axis,
               NphCancel *cancel,
               const NphProgress *progress,
               GError **error)
{
  g_auto (NphProgressTracker) tracker = { cancel, progress };
  g_autoptr (NphSweep) self = g_new0 (NphSweep, 1);
  g_autoptr (NphProblem) whole = NULL;
  gboolean past_bound = FALSE;

  g_return_val_if_fail (keys != NULL, NULL);
  g_return_val_if_fail (settings != NULL, NULL);

  self->axis = axis;
  self->settings = *settings;
  self->settings.time = 0;
  if (axis == NPH_SWEEP_FILL)
    self->settings.max_slots = 0;
  nph_progress_tracker_begin (&tracker, 0, "%s", _ ("Hashing the keys"));
  whole = nph_problem_new (keys, queries, &self->settings, cancel, error);
  if (whole == NULL)
    return NULL;
  self->has_theory =
      whole->resolved.placement == NPH_PLACEMENT_ORDER && !nph_settings_stops_early (settings);
  plan_points (self, whole);

  for (guint i = 0; i < self->n_points; i++)
    {
      NphSweepPoint *point = &self->points[i];
      g_autoptr (NphProblem) problem = NULL;
      g_autoptr (GError) failure = NULL;

      nph_progress_tracker_begin (&tracker, (i + 1.0) / self->n_points,
                                  _ ("Measuring point %u of %u"), i + 1, self->n_points);
      /* Each refusal takes seconds, and the bound only gets harder to meet. */
      if (past_bound)
        NPH_FAIL (&failure, "%s",
                  _ ("Not tried, since an easier point did not meet the probe limit"));
      else
        problem = prepare_point (self, point, whole, queries, cancel, &failure);
      if (problem != NULL)
        past_bound = !measure_point (self, point, problem, &tracker, &failure) &&
                     !nph_settings_build_directly (settings);
      if (nph_cancel_set_error (cancel, error))
        return NULL;
      if (failure == NULL)
        continue;
      point->failure = g_strdup (failure->message);
      point->english_failure = nph_english_dup_reason (failure);
    }

  self->notes = write_notes (self);
  if (self->notes == NULL)
    {
      g_set_error_literal (error, NPH_ERROR, NPH_ERROR_IMPOSSIBLE, self->points[0].failure);
      return NULL;
    }
  nph_progress_tracker_report (&tracker, 1);
  return g_steal_pointer (&self);
}

void
nph_sweep_free (NphSweep *self)
{
  for (guint i = 0; i < self->n_points; i++)
    {
      g_free (self->points[i].failure);
      g_free (self->points[i].english_failure);
    }
  g_free (self->points);
  g_free (self->notes);
  g_free (self);
}

static void
add_score (GString *csv, const NphScore *score)
{
  nph_csv_add_number (csv, score->hit_avg);
  nph_csv_add_number (csv, score->miss_avg);
  nph_csv_add_number (csv, score->avg);
  nph_csv_add_number (csv, score->worst);
}

GBytes *
nph_sweep_to_csv (const NphSweep *self)
{
  GString *csv = g_string_new ("x,keys,slots,fill,k,evaluations,hit_avg,miss_avg,avg,worst,"
                               "untuned_hit_avg,untuned_miss_avg,untuned_avg,untuned_worst,"
                               "fresh_hit_avg,fresh_miss_avg,fresh_avg,fresh_worst,"
                               "theory_hit_avg,theory_miss_avg,theory_avg,failure,gene_count\n");

  g_return_val_if_fail (self != NULL, NULL);

  for (guint i = 0; i < self->n_points; i++)
    {
      const NphSweepPoint *point = &self->points[i];

      nph_csv_add_number (csv, point->x);
      nph_csv_add_number (csv, point->n_keys);
      nph_csv_add_number (csv, point->n_slots > 0 ? (double) point->n_slots : NAN);
      nph_csv_add_number (csv, point->fill);
      if (point->failure == NULL)
        g_string_append_printf (csv, "0x%08x", point->k);
      g_string_append_c (csv, ',');
      nph_csv_add_number (csv, point->evaluations);
      add_score (csv, &point->tuned);
      add_score (csv, &point->untuned);
      add_score (csv, &point->fresh);
      nph_csv_add_number (csv, point->theory_hit);
      nph_csv_add_number (csv, point->theory_miss);
      nph_csv_add_number (csv, point->theory_mix);
      nph_csv_add_text (csv, point->english_failure != NULL ? point->english_failure : "");
      nph_csv_add_number (csv, point->n_genes > 0 ? (double) point->n_genes : NAN);
      nph_csv_end_row (csv);
    }
  return g_string_free_to_bytes (csv);
}
