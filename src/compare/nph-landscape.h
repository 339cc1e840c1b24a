/* How the cost varies with k, and whether a child takes after its parent. Immutable; read the
 * fields. Every cost here is finite: a k that cannot meet the bound on probes is only counted. */
#pragma once

#include "compare/nph-experiment.h"
#include "core/nph-genetic.h"

typedef struct
{
  guint32 k;
  double cost;
} NphIndividual;

typedef struct
{
  NphIndividual parent; /* the one that gave the child its high 16 bits */
  NphIndividual child;
} NphLineage;

typedef struct
{
  NphRefs refs;
  NphSettings settings;

  guint n_samples;        /* may be 0 under a bound on probes, and then the mean is NAN */
  NphIndividual *samples; /* random values of k, the lowest cost first */
  guint n_infeasible;     /* drawn too, but without a table */
  double mean;

  NphIndividual best; /* what the search found */
  guint n_as_good;    /* the samples that cost no more */

  guint n_pairs;
  NphLineage *pairs;
  guint n_infeasible_children;
  double correlation; /* Pearson's, of the pairs' costs; NAN if either side never varies */

  char *sentence; /* what the correlation says, translated */
  char *effort;   /* what was used, as a translated sentence */
} NphLandscape;

/* @best_k is the k to mark, from a search with these keys and settings; if it is NULL, a search is
 * run. @queries, @cancel and @progress are nullable too. */
NphLandscape *nph_landscape_run (NphKeySet *keys,
                                 const NphKeySet *queries,
                                 const NphSettings *settings,
                                 const guint32 *best_k,
                                 NphCancel *cancel,
                                 NphExperimentFunc progress,
                                 gpointer user_data,
                                 GError **error);
NphLandscape *nph_landscape_ref (NphLandscape *self);
void nph_landscape_unref (NphLandscape *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphLandscape, nph_landscape_unref)

/* Returns (transfer full) one row each for the best, the samples and the children. */
char *nph_landscape_to_csv (const NphLandscape *self);
