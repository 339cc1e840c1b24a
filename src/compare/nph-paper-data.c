#include "compare/nph-paper-data.h"

#include "core/table/nph-theory.h"

#include <math.h>

static double
half_and_half (double fill)
{
  return (nph_theory_hit_average (fill) + nph_theory_miss_average (fill)) / 2;
}

static double
log2_less_one (double n_keys)
{
  return log2 (n_keys) - 1;
}

static double
once (double n_keys)
{
  return n_keys;
}

static double
twice (double n_keys)
{
  return 2 * n_keys;
}

/* The points are those of figures 1 to 4 of D. Domniţa and C. Oprişa, "A Genetic Algorithm for
 * Obtaining Memory Constrained Near-Perfect Hashing", IEEE, 2018. No measurement reads them. */
const NphPaperSpec nph_paper_specs[] = {
  { 1,
    NPH_SUBJECT_NEAR_PERFECT,
    "average",
    0,
    NULL,
    { 1.08, 1.19, 1.32, 1.5, 1.73, 2.07, 2.6, 3.6, 6.27 } },
  { 1, NPH_SUBJECT_THEORY_MISS, "theory", 0, nph_theory_miss_average },
  { 1, NPH_SUBJECT_THEORY_MIX, "theory-mix", 0, half_and_half },
  { 2,
    NPH_SUBJECT_FKS,
    "perfect",
    0,
    NULL,
    { 2.00, 2.00, 2.00, 2.00, 2.00, 2.00, 2.00, 2.00, 2.00, 2.00 } },
  { 2,
    NPH_SUBJECT_NEAR_PERFECT,
    "fill-0.3",
    0.3,
    NULL,
    { 1.32, 1.34, 1.33, 1.33, 1.31, 1.33, 1.33, 1.34, 1.34, 1.32 } },
  { 2,
    NPH_SUBJECT_NEAR_PERFECT,
    "fill-0.7",
    0.7,
    NULL,
    { 2.60, 2.59, 2.56, 2.59, 2.62, 2.59, 2.62, 2.62, 2.60, 2.56 } },
  { 2,
    NPH_SUBJECT_NEAR_PERFECT,
    "fill-0.8",
    0.8,
    NULL,
    { 3.53, 3.61, 3.54, 3.65, 3.56, 3.65, 3.54, 3.64, 3.66, 3.59 } },
  { 2,
    NPH_SUBJECT_NEAR_PERFECT,
    "fill-0.9",
    0.9,
    NULL,
    { 6.09, 6.06, 6.19, 6.30, 6.38, 6.34, 6.25, 6.31, 6.38, 6.44 } },
  { 2, NPH_SUBJECT_BINARY_SEARCH, "binary-search", 0, log2_less_one },
  { 3,
    NPH_SUBJECT_FKS,
    "perfect",
    0,
    NULL,
    { 2.00, 2.00, 2.00, 2.00, 2.00, 2.00, 2.00, 2.00, 2.00, 2.00 } },
  { 3,
    NPH_SUBJECT_NEAR_PERFECT,
    "fill-0.1",
    0.1,
    NULL,
    { 3.00, 3.22, 3.56, 4.00, 4.00, 4.00, 4.00, 4.00, 4.00, 4.00 } },
  { 3,
    NPH_SUBJECT_NEAR_PERFECT,
    "fill-0.3",
    0.3,
    NULL,
    { 5.33, 6.00, 6.33, 6.89, 6.67, 6.89, 7.00, 7.00, 7.00, 7.22 } },
  { 3,
    NPH_SUBJECT_NEAR_PERFECT,
    "fill-0.5",
    0.5,
    NULL,
    { 8.44, 9.89, 10.33, 10.89, 11.56, 11.33, 11.78, 11.56, 12.00, 12.22 } },
  { 3,
    NPH_SUBJECT_NEAR_PERFECT,
    "fill-0.6",
    0.6,
    NULL,
    { 11.56, 12.67, 14.11, 14.33, 14.56, 15.22, 15.89, 16.33, 16.00, 16.22 } },
  { 3, NPH_SUBJECT_BINARY_SEARCH, "binary-search", 0, log2 },
  { 4,
    NPH_SUBJECT_FKS,
    "perfect",
    0,
    NULL,
    { 2974, 6036, 9036, 12060, 15114, 17872, 20956, 23694, 26956, 29968 } },
  { 4, NPH_SUBJECT_NEAR_PERFECT, "near-perfect", 0.5, twice },
  { 4, NPH_SUBJECT_BINARY_SEARCH, "binary-search", 0, once },
};

const guint nph_n_paper_specs = G_N_ELEMENTS (nph_paper_specs);

const char *
nph_paper_citation (void)
{
  return "D. Domniţa and C. Oprişa, “A Genetic Algorithm for Obtaining Memory Constrained "
         "Near-Perfect Hashing”, IEEE, 2018";
}

guint
nph_paper_count_points (guint figure)
{
  return figure == 1 ? 9 : NPH_PAPER_MAX_POINTS;
}

/* A worst case is a whole number that chance moves by a probe or two, so it needs more. */
guint
nph_paper_count_runs (guint figure)
{
  return figure == 3 ? 5 : 3;
}

NphPaperPoint
nph_paper_spec_get_point (const NphPaperSpec *spec, guint index)
{
  double x = spec->figure == 1 ? (index + 1) / 10.0 : (index + 1) * 1000.0;

  if (spec->formula != NULL)
    return (NphPaperPoint){ x, NAN, NAN, spec->formula (x) };
  return (NphPaperPoint){ x, spec->published[index], NAN, NAN };
}
