/* The search for a genome, one generation a call, on the caller's thread. */
#pragma once

#include "core/search/nph-population.h"
#include "core/search/nph-snapshot.h"

typedef enum
{
  NPH_SEARCH_PLAIN = 0,
  /* Also give as many evaluations to random search, and with genes to hill climbing, and keep the
   * untuned table: what the charts compare with. It never changes the result. */
  NPH_SEARCH_BASELINES = 1 << 0,
} NphSearchFlags;

typedef struct
{
  guint32 generations;
  guint64 evaluations;
  NphGenome genome;
  NphScore score;
  NphStop stopped;
} NphSearchProgress;

typedef struct
{
  guint32 generations;
  guint64 evaluations;
  NphStop stopped;
} NphSearchEnd;

typedef struct _NphSearch NphSearch;

/* @cancel (nullable) must outlive the search. */
NphSearch *nph_search_new (NphProblem *problem, NphSearchFlags flags, NphCancel *cancel);
void nph_search_free (NphSearch *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphSearch, nph_search_free)

/* Makes a new search end where an earlier one did, in place of its time limit: within the last
 * generation, if that was cut short. */
void nph_search_set_end (NphSearch *self, const NphSearchEnd *end);

/* Scores the next generation, and returns whether another follows. */
gboolean nph_search_step (NphSearch *self);
const NphSearchProgress *nph_search_get_progress (const NphSearch *self);
/* Returns (transfer none) (nullable) the latest generation, with how each member came about. */
NphPopulation *nph_search_get_population (const NphSearch *self);
/* Returns (transfer full) the best so far, even once the search is cancelled; an error if no k has
 * a table. Only @cancel (nullable) stops the measuring of a new best. */
NphSnapshot *nph_search_snapshot (NphSearch *self, NphCancel *cancel, GError **error);

/* Returns (transfer full) the end of a whole search; or, if the settings ask for it, a perfect
 * table with no search. */
NphSnapshot *
nph_search_run (NphProblem *problem, NphSearchFlags flags, NphCancel *cancel, GError **error);
