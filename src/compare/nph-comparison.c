#include "compare/nph-comparison.h"

#include "compare/nph-variants.h"
#include "compare/structures/nph-testbed.h"
#include "core/table/nph-size.h"
#include "formats/nph-csv-writer.h"
#include "formats/nph-json-writer.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define JSON_VERSION 1
#define N_FIGURES 17

static const double fills[] = { 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99 };

/* Shares of the progress, beside 1 for any other row or point. */
#define TUNED_ROW_SHARE 8
#define TOTAL_SHARE (NPH_N_STRUCTURES + NPH_N_CURVES * (TUNED_ROW_SHARE - 1 + G_N_ELEMENTS (fills)))

typedef struct
{
  const NphSettings *given;
  NphProblem *problem;
  const NphKeySet *queries;
  const NphTestbed *testbed;
  NphProgressTracker *tracker;
  guint done; /* in shares */
} Run;

/* The rows that have one k are the paper's tables, found in the paper's ways. */
static NphSettings
keep_to_paper (const NphSettings *given)
{
  NphSettings settings = nph_variant_one_k (given);

  if (settings.method == NPH_METHOD_CLIMB)
    settings.method = NPH_METHOD_GENETIC;
  settings.crossover = NPH_CROSSOVER_AUTO;
  return settings;
}

static gboolean
is_tuned (const NphStructureKind *kind)
{
  return kind->family == NPH_FAMILY_NEAR_PERFECT && !kind->has_genes;
}

static NphMeasure
measure_ours (Run *run, const NphStructureKind *kind, double fill)
{
  NphSettings settings =
      kind->has_genes ? nph_variant_perfect (run->given)
                      : nph_near_perfect_settings (&run->problem->settings, kind->placement, fill);
  g_autoptr (GError) error = NULL;
  g_autoptr (NphProblem) problem =
      nph_problem_new (run->problem->keys, run->queries, &settings, run->tracker->cancel, &error);

  if (problem == NULL)
    return nph_measure_failed (kind, &settings, error);
  if (is_tuned (kind))
    nph_near_perfect_limit_search (problem, fill > 0, run->tracker->cancel);
  return nph_testbed_measure (run->testbed, kind, problem, run->tracker);
}

/* A row, with a @fill of 0, or a point of a curve. */
static NphMeasure
measure (Run *run, const NphStructureKind *kind, double fill, const char *what)
{
  g_autoptr (GError) error = NULL;
  gsize total = TOTAL_SHARE;

  if (nph_cancel_set_error (run->tracker->cancel, &error))
    return nph_measure_failed (kind, &run->problem->settings, error);
  run->done += is_tuned (kind) && fill == 0 ? TUNED_ROW_SHARE : 1;
  nph_progress_tracker_begin (run->tracker, (double) run->done / total, "%s", what);
  if (kind->family == NPH_FAMILY_NEAR_PERFECT)
    return measure_ours (run, kind, fill);
  return nph_testbed_measure (run->testbed, kind, run->problem, run->tracker);
}

static NphCurve
measure_curve (Run *run, const NphStructureKind *kind)
{
  NphCurve curve = { kind->name, _ (kind->label), g_new0 (NphMeasure, G_N_ELEMENTS (fills)) };
  guint32 last_size = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (fills); i++)
    {
      guint32 size = nph_size_for_fill (run->problem->hits.size, fills[i]);
      /* Translators: a structure's name, and a fill. */
      g_autofree char *what =
          g_strdup_printf (_ ("%s at a fill of %s"), curve.label, NPH_REAL_TEXT (fills[i], 2));

      /* With few keys, several fills give one table. */
      if (size != last_size)
        curve.points[curve.n_points++] = measure (run, kind, fills[i], what);
      else
        run->done++;
      last_size = size;
    }
  return curve;
}

static gboolean
beats (const NphMeasure *a, const NphMeasure *b, NphTrade trade)
{
  double ours = nph_measure_get (a, trade), theirs = nph_measure_get (b, trade);

  return a->failure == NULL && a->bytes <= b->bytes && ours <= theirs &&
         (a->bytes < b->bytes || ours < theirs);
}

static void
mark_best (NphComparison *self)
{
  NphMeasure *all[NPH_N_STRUCTURES + NPH_N_CURVES * G_N_ELEMENTS (fills)];
  guint count = 0;

  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    all[count++] = &self->rows[i];
  for (guint i = 0; i < NPH_N_CURVES; i++)
    for (guint j = 0; j < self->curves[i].n_points; j++)
      all[count++] = &self->curves[i].points[j];

  for (guint i = 0; i < count; i++)
    for (NphTrade trade = 0; trade < NPH_N_TRADES; trade++)
      {
        all[i]->best[trade] = all[i]->failure == NULL;
        for (guint j = 0; j < count; j++)
          all[i]->best[trade] &= !beats (all[j], all[i], trade);
      }
}

NphComparison *
nph_comparison_run (NphKeySet *keys,
                    const NphKeySet *queries,
                    const NphSettings *settings,
                    NphCancel *cancel,
                    const NphProgress *progress,
                    GError **error)
{
  g_auto (NphProgressTracker) tracker = { cancel, progress };
  g_autoptr (NphComparison) self = g_new0 (NphComparison, 1);
  g_autoptr (NphTestbed) testbed = NULL;
  NphSettings paper;
  guint n_curves = 0;
  Run run;

  g_return_val_if_fail (keys != NULL, NULL);
  g_return_val_if_fail (settings != NULL, NULL);

  paper = keep_to_paper (settings);
  self->left_out_new = nph_settings_are_new (settings);
  self->problem = nph_problem_new (keys, queries, &paper, cancel, error);
  if (self->problem == NULL)
    return NULL;
  testbed = nph_testbed_new (self->problem);
  run = (Run){ settings, self->problem, queries, testbed, &tracker };

  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    self->rows[i] = measure (&run, &nph_structure_kinds[i], 0, _ (nph_structure_kinds[i].label));
  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    if (is_tuned (&nph_structure_kinds[i]))
      self->curves[n_curves++] = measure_curve (&run, &nph_structure_kinds[i]);
  if (nph_cancel_set_error (cancel, error))
    return NULL;

  mark_best (self);
  nph_progress_report (progress, 1, _ ("Done"));
  return g_steal_pointer (&self);
}

NphMeasure
nph_structure_measure (const char *name, NphProblem *problem, NphCancel *cancel)
{
  const NphStructureKind *kind = NULL;
  g_autoptr (NphTestbed) testbed = NULL;

  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    if (g_str_equal (nph_structure_kinds[i].name, name))
      kind = &nph_structure_kinds[i];
  g_assert (kind != NULL);
  g_assert (kind->family != NPH_FAMILY_NEAR_PERFECT ||
            (kind->placement == problem->resolved.placement &&
             kind->has_genes == nph_settings_build_directly (&problem->settings)));

  testbed = nph_testbed_new (problem);
  return nph_testbed_measure (testbed, kind, problem, &(NphProgressTracker){ cancel });
}

void
nph_comparison_free (NphComparison *self)
{
  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    nph_measure_clear (&self->rows[i]);
  for (guint i = 0; i < NPH_N_CURVES; i++)
    {
      for (guint j = 0; j < self->curves[i].n_points; j++)
        nph_measure_clear (&self->curves[i].points[j]);
      g_free (self->curves[i].points);
    }
  g_clear_pointer (&self->problem, nph_problem_unref);
  g_free (self);
}

const NphMeasure *
nph_comparison_find (const NphComparison *self, const char *name)
{
  g_return_val_if_fail (self != NULL && name != NULL, NULL);

  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    if (g_strcmp0 (self->rows[i].name, name) == 0)
      return &self->rows[i];
  return NULL;
}

static const char *const trade_names[NPH_N_TRADES] = { "best_avg", "best_worst", "best_time" };

typedef struct
{
  struct
  {
    const char *name;
    double value;
  } at[N_FIGURES];
} Figures;

/* One list for both formats. What doesn't apply is NAN. */
static Figures
list_figures (const NphMeasure *measure)
{
  gboolean built = measure->failure == NULL;
  gboolean ours = measure->family == NPH_FAMILY_NEAR_PERFECT;

  return (Figures){ {
      { "avg", measure->score.avg },
      { "worst", measure->score.worst },
      { "slots", built ? (double) measure->slots : NAN },
      { "bytes", built ? (double) measure->bytes : NAN },
      { "build_seconds", measure->build_seconds },
      { "lookup_ns", measure->lookup_ns },
      { "bytes_without_keys", built ? (double) measure->index_bytes : NAN },
      { "hit_avg", measure->score.hit_avg },
      { "hit_worst", measure->score.hit_worst },
      { "miss_avg", measure->score.miss_avg },
      { "miss_worst", measure->score.miss_worst },
      { "fresh_avg", measure->fresh.avg },
      { "fresh_worst", measure->fresh.worst },
      { "fresh_miss_avg", measure->fresh.miss_avg },
      { "fill", ours && measure->settings.max_slots == 0 ? measure->settings.fill : NAN },
      { "k", ours && built ? (double) measure->k : NAN },
      { "evaluations", ours && built ? (double) measure->evaluations : NAN },
  } };
}

static double
count_genes (const NphMeasure *measure)
{
  return measure->n_genes > 0 ? (double) measure->n_genes : NAN;
}

static void
add_measures (NphJson *json, const char *name, const NphMeasure *measures, guint count)
{
  nph_json_begin_array (json, name);
  for (const NphMeasure *measure = measures; measure < measures + count; measure++)
    {
      Figures figures = list_figures (measure);

      nph_json_begin_object (json, NULL);
      nph_json_add_text (json, "name", measure->name);
      for (guint i = 0; i < N_FIGURES; i++)
        nph_json_add_number (json, figures.at[i].name, figures.at[i].value);
      nph_json_add_boolean (json, "sampled", measure->sampled);
      for (guint i = 0; i < NPH_N_TRADES; i++)
        nph_json_add_boolean (json, trade_names[i], measure->best[i]);
      nph_json_add_text (json, "failure", measure->english_failure);
      nph_json_add_number (json, "gene_count", count_genes (measure));
      if (measure->family == NPH_FAMILY_NEAR_PERFECT)
        nph_json_add_settings (json, &measure->settings);
      nph_json_end_object (json);
    }
  nph_json_end_array (json);
}

GBytes *
nph_comparison_to_json (const NphComparison *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  NphJson *json = nph_json_new ();
  g_autofree char *digest = nph_key_set_digest (self->problem->keys);

  nph_json_add_text (json, "format", "nph-comparison");
  nph_json_add_number (json, "version", JSON_VERSION);
  nph_json_add_number (json, "keys", self->problem->hits.size);
  nph_json_add_text (json, "digest", digest);
  nph_json_add_number (json, "hits", (double) self->problem->hits.total_weight);
  nph_json_add_number (json, "misses", (double) self->problem->misses.total_weight);
  nph_json_add_settings (json, &self->problem->settings);
  add_measures (json, "structures", self->rows, NPH_N_STRUCTURES);
  nph_json_begin_array (json, "curves");
  for (guint i = 0; i < NPH_N_CURVES; i++)
    {
      nph_json_begin_object (json, NULL);
      nph_json_add_text (json, "name", self->curves[i].name);
      add_measures (json, "points", self->curves[i].points, self->curves[i].n_points);
      nph_json_end_object (json);
    }
  nph_json_end_array (json);
  return nph_json_finish (json);
}

static void
add_lines (GString *csv, const char *kind, const NphMeasure *measures, guint count)
{
  for (const NphMeasure *measure = measures; measure < measures + count; measure++)
    {
      Figures figures = list_figures (measure);

      nph_csv_add_text (csv, measure->name);
      nph_csv_add_text (csv, kind);
      for (guint i = 0; i < N_FIGURES; i++)
        nph_csv_add_number (csv, figures.at[i].value);
      nph_csv_add_number (csv, measure->sampled);
      for (guint i = 0; i < NPH_N_TRADES; i++)
        nph_csv_add_number (csv, measure->best[i]);
      nph_csv_add_text (csv, measure->english_failure != NULL ? measure->english_failure : "");
      nph_csv_add_number (csv, count_genes (measure));
      nph_csv_end_row (csv);
    }
}

GBytes *
nph_comparison_to_csv (const NphComparison *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  GString *csv = g_string_new (NULL);
  Figures figures = list_figures (&self->rows[0]);

  nph_csv_add_text (csv, "name");
  nph_csv_add_text (csv, "kind");
  for (guint i = 0; i < N_FIGURES; i++)
    nph_csv_add_text (csv, figures.at[i].name);
  nph_csv_add_text (csv, "sampled");
  for (guint i = 0; i < NPH_N_TRADES; i++)
    nph_csv_add_text (csv, trade_names[i]);
  nph_csv_add_text (csv, "failure");
  nph_csv_add_text (csv, "gene_count");
  nph_csv_end_row (csv);

  add_lines (csv, "structure", self->rows, NPH_N_STRUCTURES);
  for (guint i = 0; i < NPH_N_CURVES; i++)
    add_lines (csv, "curve", self->curves[i].points, self->curves[i].n_points);
  return g_string_free_to_bytes (csv);
}

static void
note_tuning (GPtrArray *notes, const NphMeasure *row, guint32 n_keys)
{
  if (row->family != NPH_FAMILY_NEAR_PERFECT || row->failure != NULL)
    return;
  if (row->n_genes > 0)
    /* Translators: a structure's name, a count, and the share of slots that hold a key. */
    g_ptr_array_add (notes,
                     g_strdup_printf (_ ("%s is a perfect table, built directly (genes: %s, fill: "
                                         "%s). Its bytes count the genes and the slots."),
                                      row->label, NPH_COUNT_TEXT (row->n_genes),
                                      NPH_REAL_TEXT ((double) n_keys / row->slots, 2)));
  else if (isnan (row->fresh.avg))
    /* Translators: a structure's name, and a count. */
    g_ptr_array_add (
        notes, g_strdup_printf (_ ("%s was tuned on these very queries (values of k tried: %s)."),
                                row->label, NPH_COUNT_TEXT (row->evaluations)));
  else
    /* Translators: a structure's name, a count, and two numbers of comparisons. */
    g_ptr_array_add (
        notes,
        g_strdup_printf (_ ("%s was tuned on these very queries (values of k tried: %s). With "
                            "fresh misses its average is %s and its worst %s."),
                         row->label, NPH_COUNT_TEXT (row->evaluations),
                         NPH_REAL_TEXT (row->fresh.avg, 2), NPH_REAL_TEXT (row->fresh.worst, 0)));
}

GStrv
nph_comparison_get_notes (const NphComparison *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  GPtrArray *notes = g_ptr_array_new ();
  NphPlacement placement = self->problem->settings.placement;

  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    note_tuning (notes, &self->rows[i], self->problem->hits.size);
  if (self->left_out_new)
    /* Translators: the share of slots that hold a key. */
    g_ptr_array_add (
        notes,
        g_strdup_printf (_ ("The other near-perfect tables are the paper’s, at a fill of %s: one "
                            "k, with no hill climbing and no crossover but of halves."),
                         NPH_REAL_TEXT (nph_problem_get_fill (self->problem), 2)));
  g_ptr_array_add (notes, g_strdup (_ ("To save time, optimal placement and the curves over the "
                                       "fill try fewer values of k as the keys grow in number.")));
  if (placement != NPH_PLACEMENT_ORDER && placement != NPH_PLACEMENT_OPTIMAL)
    g_ptr_array_add (notes, g_strdup (_ ("The placement that you chose is not compared: only file "
                                         "order and optimal placement are.")));
  g_ptr_array_add (notes, g_strdup (_ ("A minimal perfect hash counts as one comparison; the work "
                                       "of its function shows only in its time.")));
  g_ptr_array_add (notes, NULL);
  return (GStrv) g_ptr_array_free (notes, FALSE);
}
