/* Whether a child takes after its parent. The parents are the members of one genetic search, from
 * its first generation to its last, and each has one child by mutation. Read the fields.
 */
#pragma once

#include "compare/nph-progress-tracker.h"

typedef struct
{
  guint32 k;
  double cost;
} NphIndividual;

typedef struct
{
  NphIndividual parent;
  NphIndividual child;
  guint32 generation; /* the parent's */
} NphDescent;

typedef struct
{
  guint32 n_keys;
  guint32 n_genes;
  guint32 n_generations;
  guint n_pairs;
  NphDescent *pairs; /* by generation */

  /* Pearson's r of parent and child; NAN if either side never varies. */
  double correlation;      /* of the pairs' costs */
  double within;           /* the same, less the means of their generation */
  double crossed;          /* of the costs of the search's own children, which had crossover too */
  double crossed_averages; /* of their average probes, which leaves out the worst case */
  char *sentence;          /* what the first says, translated */
} NphLineage;

/* Fills the zeroed @self from a search with @settings' table, cost and ways of breeding. @whole has
 * the keys, and was made with @queries (nullable). */
gboolean nph_lineage_measure (NphLineage *self,
                              NphProblem *whole,
                              const NphKeySet *queries,
                              const NphSettings *settings,
                              const NphProgressTracker *tracker,
                              GError **error);
void nph_lineage_clear (NphLineage *self);
