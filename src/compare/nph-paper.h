/* The paper's experiments, run again from scratch. Immutable; read the fields.
 *
 *   Figure  x     y                Series; those in brackets have no published points
 *   1       fill  average probes   average, (theory: 1/(1-fill)), (theory-mix)
 *   2       keys  average probes   perfect, fill-0.3, -0.7, -0.8, -0.9, (binary-search)
 *   3       keys  worst probes     perfect, fill-0.1, -0.3, -0.5, -0.6, (binary-search)
 *   4       keys  slots            perfect, (near-perfect), (binary-search)
 */
#pragma once

#include "compare/nph-progress-tracker.h"

#define NPH_PAPER_N_FIGURES 4
#define NPH_PAPER_ALL 0
#define NPH_PAPER_MAX_POINTS 10

typedef struct
{
  double x;
  double paper; /* NAN where the paper draws a formula */
  double measured;
  double formula; /* the value of that formula; NAN where it has a point */
} NphPaperPoint;

typedef enum
{
  NPH_SUBJECT_NEAR_PERFECT,
  NPH_SUBJECT_FKS,
  NPH_SUBJECT_BINARY_SEARCH,
  NPH_SUBJECT_THEORY_MISS,
  NPH_SUBJECT_THEORY_MIX,
} NphPaperSubject;

/* A series of a figure: what it measures, and the points that were published. */
typedef struct
{
  guint figure;
  NphPaperSubject subject;
  const char *name;
  double fill;                  /* of near-perfect, except in figure 1, where x is the fill */
  double (*formula) (double x); /* where the paper has no points */
  double published[NPH_PAPER_MAX_POINTS];
} NphPaperSpec;

extern const NphPaperSpec nph_paper_specs[];
extern const guint nph_n_paper_specs;

guint nph_paper_count_points (guint figure);
/* Point @index of a series, not yet measured. */
NphPaperPoint nph_paper_spec_get_point (const NphPaperSpec *spec, guint index);
/* The authors, title and year, for a credit line. */
const char *nph_paper_citation (void);

typedef struct
{
  guint figure;       /* from 1 */
  const char *name;   /* as in JSON */
  char *label;        /* translated */
  gboolean is_theory; /* "measured" is computed too: draw a line with no marks */
  guint n_points;
  NphPaperPoint *points; /* by rising x */
  char *english_label;
} NphPaperSeries;

/* A row of Table I. A speedup is the share of @theory that is saved. */
typedef struct
{
  double fill;
  double theory; /* 1/(1-fill): the cost of a miss */
  double paper;
  double paper_speedup;
  double measured;
  double speedup;
  double theory_mix; /* half hits and half misses */
  double untuned;    /* the mean of the first generation */
  double fresh;      /* the tuned k, with misses that the search never saw */
} NphPaperRow;

typedef struct
{
  guint figure; /* the one that was run, or NPH_PAPER_ALL */
  guint32 seed;
  guint n_series;
  NphPaperSeries *series; /* by figure */
  guint n_rows;           /* 0 without figure 1 */
  NphPaperRow *rows;
} NphPaper;

/* Translated. */
typedef struct
{
  const char *title;
  const char *x_label;
  const char *y_label;
  const char *description; /* a sentence on how it was measured */
} NphPaperCaption;

/* @figure is from 1. The texts are static. */
NphPaperCaption nph_paper_caption (guint figure);

/* Returns (transfer full) the results. @figure is from 1, or NPH_PAPER_ALL; it does not change that
 * figure's points. @cancel and @progress are nullable. */
NphPaper *nph_paper_run (
    guint figure, guint32 seed, NphCancel *cancel, const NphProgress *progress, GError **error);
void nph_paper_free (NphPaper *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphPaper, nph_paper_free)

/* Measures @point, and fills @row (nullable) as in Table I. Each run is a part of @tracker, which
 * ends at @to. */
gboolean nph_paper_measure (const NphPaperSpec *spec,
                            guint32 seed,
                            NphProgressTracker *tracker,
                            double to,
                            NphPaperPoint *point,
                            NphPaperRow *row,
                            GError **error);

static inline gboolean
nph_paper_has_figure (const NphPaper *self, guint figure)
{
  return self->figure == NPH_PAPER_ALL || self->figure == figure;
}

/* Whether @point is further from the published one than chance and the paper's unstated settings
 * explain: 6% in figure 1, 10% in figure 2, 3 probes in figure 3 and 5% in figure 4. */
gboolean nph_paper_point_differs (guint figure, const NphPaperPoint *point);
/* Returns (transfer full) a translated sentence on how near @figure is to the published points. */
char *nph_paper_describe_agreement (const NphPaper *self, guint figure);

/* Each returns (transfer full): one row a point; Table I; and both. */
GBytes *nph_paper_to_csv (const NphPaper *self);
GBytes *nph_paper_table_to_csv (const NphPaper *self);
GBytes *nph_paper_to_json (const NphPaper *self);
