/* The searches that a document has made, oldest first. Each is kept without its tables, so memory
 * never forces one out: it stays until the user removes it. */
#pragma once

#include "formats/runs/nph-run.h"

#include <gio/gio.h>

typedef struct NphRuns NphRuns;

NphRuns *nph_runs_new (void);
void nph_runs_free (NphRuns *self);
/* Returns (transfer none) an item for each run. A run that gets further has a new item. */
GListModel *nph_runs_get_model (NphRuns *self);
/* A search that was made before stays one run, as far as it has ever got. Returns the number of
 * the run if it is new, or else 0. */
guint nph_runs_add (NphRuns *self, NphWorkload *workload, const NphSnapshot *snapshot);
/* Lists a summary of @run under its own number: one from a file, or one that was removed. */
void nph_runs_insert (NphRuns *self, const NphRun *run);
void nph_runs_remove (NphRuns *self, guint index);
/* Removes the newest run, if it has that @number, which the next run then gets. */
void nph_runs_take_back (NphRuns *self, guint number);
/* Removes all, and starts the numbers again. */
void nph_runs_clear (NphRuns *self);
guint nph_runs_get_size (NphRuns *self);
/* The size that adding @snapshot (nullable) would give. */
guint nph_runs_count_with (NphRuns *self, const NphWorkload *workload, const NphSnapshot *snapshot);
/* Returns (transfer none) a run that lasts until the list changes. */
NphRun *nph_runs_get (NphRuns *self, guint index);
/* The index of the run that has got exactly as far as @snapshot (nullable), or -1. */
int nph_runs_find (NphRuns *self, const NphWorkload *workload, const NphSnapshot *snapshot);
