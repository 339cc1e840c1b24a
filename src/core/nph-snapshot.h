/* A search at one moment. Immutable; read the fields directly. */
#pragma once

#include "core/nph-history.h"
#include "core/nph-profile.h"

typedef enum
{
  NPH_STOP_NONE, /* still going */
  NPH_STOP_GENERATIONS,
  NPH_STOP_PATIENCE,
  NPH_STOP_TIME,
  NPH_STOP_CANCELLED,
} NphStop;

typedef struct
{
  NphRefs refs;
  NphProblem *problem;
  NphProfile *best; /* its k is best->table->k; the same object until a better k is found */

  /* With no generations, this is the measure of one given k, and the rest does not apply. */
  guint32 n_generations;
  NphHistory *history;
  guint32 best_generation; /* from 1 */
  NphScore untuned;        /* the mean of the first generation */
  NphProfile *median;      /* the first generation's median k; NULL without NPH_SEARCH_BASELINES */
  NphScore baseline;       /* random search's best; none without NPH_SEARCH_BASELINES */
  guint64 evaluations;     /* not counting the baseline's */
  double seconds;          /* spent searching, without pauses */
  NphStop stopped;
} NphSnapshot;

/* A snapshot of one table that no search found. */
NphSnapshot *nph_snapshot_new_for_profile (NphProfile *profile);
/* Returns (transfer full) a copy with the settings, each k, the scores and the curve, and with no
 * array that grows with the keys: those can be built again from k. */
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
