/* How the cost varies with the genome, and whether a child takes after its parent. Immutable; read
 * the fields. Every cost here is finite: a genome that cannot meet the bound on probes is only
 * counted. */
#pragma once

#include "compare/nph-lineage.h"

typedef struct
{
  NphSettings settings;
  guint32 n_genes; /* of the samples */

  guint n_samples;        /* may be 0 under a bound on probes, and then the mean is NAN */
  NphIndividual *samples; /* random genomes, the lowest cost first */
  guint n_infeasible;     /* drawn too, but without a table */
  double mean;

  NphIndividual best;   /* what the search found */
  guint32 n_best_genes; /* a perfect table may take a few more than the samples have */
  guint n_as_good;      /* the samples that cost no more */

  /* Both, whichever the settings have. */
  NphLineage one_k;
  NphLineage genes;

  char *sentence; /* what the two correlations say, translated */
  char *notes;    /* what was used, as translated lines */
} NphLandscape;

/* Returns (transfer full) the landscape. @best is the genome to mark, from a search with these keys
 * and settings; if it is NULL, a search is run. @queries, @cancel and @progress are nullable too.
 */
NphLandscape *nph_landscape_run (NphKeySet *keys,
                                 const NphKeySet *queries,
                                 const NphSettings *settings,
                                 const NphGenome *best,
                                 NphCancel *cancel,
                                 const NphProgress *progress,
                                 GError **error);
void nph_landscape_free (NphLandscape *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphLandscape, nph_landscape_free)

/* Returns (transfer full) one row each for the best, the samples and the children. */
GBytes *nph_landscape_to_csv (const NphLandscape *self);
