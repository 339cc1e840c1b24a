/* The searches that a document has made, oldest first. Each is kept without its tables, so memory
 * never forces one out: it stays until the user removes it.
 *
 * It is a GListModel of NphRunItem. A run that gets further is replaced by a new item. */
#pragma once

#include "formats/runs/nph-run.h"

#include <gio/gio.h>

#define NPH_TYPE_RUN_ITEM (nph_run_item_get_type ())
G_DECLARE_FINAL_TYPE (NphRunItem, nph_run_item, NPH, RUN_ITEM, GObject)

/* Returns (transfer none). */
NphRun *nph_run_item_get_run (NphRunItem *self);

#define NPH_TYPE_RUNS (nph_runs_get_type ())
G_DECLARE_FINAL_TYPE (NphRuns, nph_runs, NPH, RUNS, GObject)

NphRuns *nph_runs_new (void);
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
