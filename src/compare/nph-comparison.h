/* Every structure, built on the same keys and measured on the same search set. Immutable; read the
 * fields directly. docs/compare.md says what counts as a comparison and as a byte. */
#pragma once

#include "core/cost/nph-score.h"
#include "core/table/nph-problem.h"

typedef enum
{
  NPH_FAMILY_SEARCH,       /* linear and binary search */
  NPH_FAMILY_HASHING,      /* chaining and open addressing */
  NPH_FAMILY_NEAR_PERFECT, /* ours */
  NPH_FAMILY_PERFECT,      /* FKS and the minimal perfect hashes */
} NphFamily;

/* What memory is traded against. */
typedef enum
{
  NPH_TRADE_COMPARISONS, /* score.avg */
  NPH_TRADE_WORST,       /* score.worst */
  NPH_TRADE_TIME,        /* lookup_ns */
  NPH_N_TRADES
} NphTrade;

/* One structure, or one point of a curve. With a @failure, its reals are NAN and its sizes 0. */
typedef struct
{
  const char *name;  /* in JSON: "binary-search" */
  const char *label; /* translated */
  const char *english_label;
  const char *help; /* translated: how it works, in a sentence */
  NphFamily family;
  char *failure;         /* why it has no figures, as a translated sentence; or NULL */
  char *english_failure; /* the same, for files */

  NphScore score; /* in comparisons: avg, worst, hit_avg, miss_avg and so on */
  NphScore fresh; /* the same, with absent keys that no tuning saw; near-perfect's only */
  guint64 slots;
  guint64 bytes;       /* all that a lookup needs, with the keys */
  guint64 index_bytes; /* without the keys */
  double build_seconds;
  double lookup_ns;
  gboolean sampled; /* too slow for the whole search set, so measured on a part of it */

  /* No other row or point is as good in both @bytes and that figure, and better in one. */
  gboolean best[NPH_N_TRADES];

  /* For NPH_FAMILY_NEAR_PERFECT only. Tuning with @settings finds @k again. */
  NphSettings settings;
  guint32 k;
  guint32 n_genes;
  guint64 evaluations;
} NphMeasure;

/* Near-perfect over the fill, from the lowest. A point's fill is its settings.fill. */
typedef struct
{
  const char *name; /* that of the row with the same placement */
  const char *label;
  NphMeasure *points;
  guint n_points;
} NphCurve;

#define NPH_N_STRUCTURES 14
#define NPH_N_CURVES 2 /* order, then optimal */

typedef struct
{
  NphRefs refs;
  NphProblem *problem;   /* with one k, as the paper has it */
  gboolean left_out_new; /* the settings that were given go beyond the paper's */
  NphMeasure rows[NPH_N_STRUCTURES];
  NphCurve curves[NPH_N_CURVES];
} NphComparison;

/* Called on the working thread. @what is translated, and valid only during the call. */
typedef void (*NphProgressFunc) (double fraction, const char *what, gpointer user_data);

/* Builds and measures everything, on the caller's thread. @queries, @cancel and @progress are
 * nullable. It fails only if it is cancelled or the settings make no problem. */
NphComparison *nph_comparison_run (NphKeySet *keys,
                                   const NphKeySet *queries,
                                   const NphSettings *settings,
                                   NphCancel *cancel,
                                   NphProgressFunc progress,
                                   gpointer user_data,
                                   GError **error);
NphComparison *nph_comparison_ref (NphComparison *self);
void nph_comparison_unref (NphComparison *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphComparison, nph_comparison_unref)

/* The row of that name, or NULL. */
const NphMeasure *nph_comparison_find (const NphComparison *self, const char *name);
/* Returns (transfer full) translated sentences on what the figures rest on, to show with them. */
GStrv nph_comparison_get_notes (const NphComparison *self);
GBytes *nph_comparison_to_json (const NphComparison *self);
/* A line for each row, then one for each point of the curves. */
GBytes *nph_comparison_to_csv (const NphComparison *self);

/* Builds, checks and measures the one structure called @name. Being cancelled is a failure.
 * Near-perfect is tuned with @problem's settings as they are, so they must be its kind's. */
NphMeasure nph_structure_measure (const char *name, NphProblem *problem, NphCancel *cancel);
void nph_measure_clear (NphMeasure *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (NphMeasure, nph_measure_clear)

double nph_measure_get (const NphMeasure *self, NphTrade trade);
