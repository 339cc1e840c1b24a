/* The searches that a document has made, oldest first. The oldest go when there are too many, or
 * when they take too much memory; the newest always stays.
 *
 * Signals: "changed". */
#pragma once

#include "app/model/nph-inputs.h"
#include "core/nph-snapshot.h"

#define NPH_MAX_RUNS 20
#define NPH_MAX_RUN_BYTES ((guint64) 512 << 20)

typedef struct
{
  guint number; /* from 1, and never used again */
  NphInputPair inputs;
  NphSnapshot *snapshot; /* its problem has the settings */
} NphRun;

#define NPH_TYPE_RUNS (nph_runs_get_type ())
G_DECLARE_FINAL_TYPE (NphRuns, nph_runs, NPH, RUNS, GObject)

NphRuns *nph_runs_new (guint64 max_bytes);
/* A search that was made before stays one run, as far as it has ever got. */
void nph_runs_add (NphRuns *self, const NphInputPair *inputs, NphSnapshot *snapshot);
/* Puts copies of @runs, an array of NphRun with rising numbers, in place of all. Of too many, the
 * oldest are dropped. */
void nph_runs_replace (NphRuns *self, const GArray *runs);
void nph_runs_remove (NphRuns *self, guint index);

guint nph_runs_get_size (NphRuns *self);
/* Returns (transfer none) a run that lasts until the next "changed". */
const NphRun *nph_runs_get (NphRuns *self, guint index);
/* How many have gone to make room. */
guint nph_runs_count_dropped (NphRuns *self);
/* An estimate of the memory that the runs keep, with shared keys counted once. */
guint64 nph_runs_count_bytes (NphRuns *self);
