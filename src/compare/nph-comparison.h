/* Every structure, built on the same keys and measured on the same queries. Immutable; read the
 * fields directly. docs/compare.md says what counts as a comparison and as a byte. */
#pragma once

#include "compare/structures/nph-measure.h"
#include "core/table/nph-problem.h"

/* Near-perfect over the fill, from the lowest. A point's fill is its settings.fill. */
typedef struct
{
  const char *name; /* that of the row with the same placement */
  const char *label;
  NphMeasure *points;
  guint n_points;
} NphCurve;

#define NPH_N_CURVES 2 /* order, then optimal */

typedef struct
{
  NphProblem *problem;   /* with one k, as the paper has it */
  gboolean left_out_new; /* the settings that were given go beyond the paper's */
  NphMeasure rows[NPH_N_STRUCTURES];
  NphCurve curves[NPH_N_CURVES];
} NphComparison;

/* Returns (transfer full) the comparison, measured on the caller's thread. @queries, @cancel and
 * @progress are nullable. It fails only if it is cancelled or the settings make no problem. */
NphComparison *nph_comparison_run (NphKeySet *keys,
                                   const NphKeySet *queries,
                                   const NphSettings *settings,
                                   NphCancel *cancel,
                                   const NphProgress *progress,
                                   GError **error);
void nph_comparison_free (NphComparison *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphComparison, nph_comparison_free)

/* Returns (transfer none) the row of that name, or NULL. */
const NphMeasure *nph_comparison_find (const NphComparison *self, const char *name);
/* Returns (transfer full) translated sentences on what the figures rest on, to show with them. */
GStrv nph_comparison_get_notes (const NphComparison *self);
/* Each returns (transfer full). The CSV has a line for each row, then for each point of a curve. */
GBytes *nph_comparison_to_json (const NphComparison *self);
GBytes *nph_comparison_to_csv (const NphComparison *self);

/* Builds, checks and measures the one structure called @name. Being cancelled is a failure.
 * Near-perfect is tuned with @problem's settings as they are, so they must be its kind's. */
NphMeasure nph_structure_measure (const char *name, NphProblem *problem, NphCancel *cancel);
