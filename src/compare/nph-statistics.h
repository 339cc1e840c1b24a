/* The few statistics that the measurements rest on. */
#pragma once

#include <glib.h>

/* A result is called significant below this. */
#define NPH_SIGNIFICANCE 0.05
/* Costs that are this close differ by rounding alone. */
#define NPH_TIE 1e-9

/* Quartiles are interpolated between the sorted values. */
typedef struct
{
  double minimum;
  double lower_quartile;
  double median;
  double upper_quartile;
  double maximum;
  double mean;
} NphQuartiles;

typedef struct
{
  double positive_ranks;
  double negative_ranks;
  double p_value; /* two-sided */
} NphSignedRank;

/* @count is at least 1. */
NphQuartiles nph_quartiles (const double *values, guint count);
/* Wilcoxon's test that @differences, at most a few hundred, lie evenly about 0. Zeros are dropped,
 * equal sizes share their mean rank, and the p-value is exact even then. */
NphSignedRank nph_signed_rank_test (const double *differences, guint count);
/* Pearson's r; NAN if either side never varies. */
double nph_correlation (const double *x, const double *y, guint count);
