/* A search at one moment. Immutable; read the fields directly. */
#pragma once

#include "core/search/nph-history.h"
#include "core/table/nph-table-stats.h"

typedef enum
{
  NPH_STOP_NONE, /* still going */
  NPH_STOP_GENERATIONS,
  NPH_STOP_PATIENCE,
  NPH_STOP_TIME,
  NPH_STOP_CANCELLED,
  NPH_STOP_PERFECT, /* every key lies in its first slot */
} NphStop;

/* The best that hill climbing found, with as many evaluations as the search or fewer. */
typedef struct
{
  NphScore score;
  guint64 evaluations; /* up to that best */
  gboolean perfect;
} NphClimb;

typedef struct
{
  NphRefs refs;
  NphProblem *problem;
  NphTableStats *best; /* the same object until a better genome is found */

  /* With no generations, this is the measure of one genome that was given or built directly, and
   * the rest does not apply. */
  guint32 n_generations;
  NphHistory *history;
  guint32 best_generation; /* from 1 */
  NphScore untuned;        /* the mean of the first generation */
  NphTableStats *median;   /* the first generation's median; NULL without NPH_SEARCH_BASELINES */
  NphScore baseline;       /* random search's best; none without NPH_SEARCH_BASELINES */
  NphClimb climb;          /* its score is none without genes, or without that flag */
  guint64 evaluations;     /* not counting the rivals' */
  double seconds;          /* spent searching, without pauses */
  NphStop stopped;
} NphSnapshot;

/* Returns (transfer full) a snapshot of one table that no search found. */
NphSnapshot *nph_snapshot_new_for_stats (NphTableStats *stats);
/* The same, from the inputs: hashes the keys, then builds and measures the table of @genome.
 * @queries is nullable. */
NphSnapshot *nph_snapshot_build (NphKeySet *keys,
                                 const NphKeySet *queries,
                                 const NphSettings *settings,
                                 NphGenome genome,
                                 NphCancel *cancel,
                                 GError **error);
/* Gives a new snapshot, which must not be shared yet, the table of @genome as its median. */
gboolean
nph_snapshot_build_median (NphSnapshot *self, NphGenome genome, NphCancel *cancel, GError **error);
/* Returns (transfer full) a copy with the settings, each genome, the scores and the curve, and with
 * no tables or hashed keys: those can be built again from a genome. */
NphSnapshot *nph_snapshot_summarise (const NphSnapshot *self);
/* Returns (transfer full) the whole snapshot that @summary was made from. @queries is nullable. */
NphSnapshot *nph_snapshot_rebuild (const NphSnapshot *summary,
                                   const NphKeySet *queries,
                                   NphCancel *cancel,
                                   GError **error);
NphSnapshot *nph_snapshot_ref (NphSnapshot *self);
void nph_snapshot_unref (NphSnapshot *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphSnapshot, nph_snapshot_unref)

/* The name in JSON, or NULL for NPH_STOP_NONE. */
const char *nph_stop_name (NphStop stop);
/* NPH_STOP_NONE if none has that name. */
NphStop nph_stop_find (const char *name);
/* Why the search ended, as a translated phrase in lower case. */
const char *nph_stop_describe (NphStop stop);
