/* Measuring every structure and near-perfect's curves, and marking the best trade-offs. */
#include "compare/nph-comparison.h"

#include "compare/nph-variants.h"
#include "compare/structures/nph-testbed.h"
#include "core/table/nph-size.h"

#include <glib/gi18n-lib.h>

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
  NphSettings paper = keep_to_paper (settings);
  guint n_curves = 0;
  Run run;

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
  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    if (g_strcmp0 (self->rows[i].name, name) == 0)
      return &self->rows[i];
  return NULL;
}
