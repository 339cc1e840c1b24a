/* The series of the paper's figures: what each one measures, and the points that were published. */
#pragma once

#include <glib.h>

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
/* How many key sets a point of @figure is the mean of. */
guint nph_paper_count_runs (guint figure);
/* Point @index of a series, not yet measured. */
NphPaperPoint nph_paper_spec_get_point (const NphPaperSpec *spec, guint index);
/* The authors, title and year, for a credit line. */
const char *nph_paper_citation (void);
