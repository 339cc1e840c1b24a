/* The searches that a document has made, oldest first. Each is kept without its tables, so memory
 * never forces one out: it stays until the user removes it.
 *
 * It is a GListModel of NphRunItem. A run that gets further is replaced by a new item.
 *
 * Signals: "changed". */
#pragma once

#include "app/model/nph-inputs.h"
#include "core/search/nph-snapshot.h"

#include <gio/gio.h>

typedef struct
{
  guint number; /* from 1, and never used again */
  NphInputPair inputs;
  NphSnapshot *snapshot; /* a summary, once listed; its problem has the settings */
} NphRun;

NphRun *nph_run_copy (const NphRun *run);
void nph_run_free (gpointer run);

#define NPH_TYPE_RUN_ITEM (nph_run_item_get_type ())
G_DECLARE_FINAL_TYPE (NphRunItem, nph_run_item, NPH, RUN_ITEM, GObject)

/* Returns (transfer none). */
const NphRun *nph_run_item_get_run (NphRunItem *self);

#define NPH_TYPE_RUNS (nph_runs_get_type ())
G_DECLARE_FINAL_TYPE (NphRuns, nph_runs, NPH, RUNS, GObject)

NphRuns *nph_runs_new (void);
/* A search that was made before stays one run, as far as it has ever got. */
void nph_runs_add (NphRuns *self, const NphInputPair *inputs, const NphSnapshot *snapshot);
/* Lists a copy of @run under its own number: one from a file, or one that was removed. */
void nph_runs_insert (NphRuns *self, const NphRun *run);
void nph_runs_remove (NphRuns *self, guint index);
/* Removes all, and starts the numbers again. */
void nph_runs_clear (NphRuns *self);

guint nph_runs_get_size (NphRuns *self);
/* The size that adding @snapshot (nullable) would give. */
guint nph_runs_count_with (NphRuns *self, const NphInputPair *inputs, const NphSnapshot *snapshot);
/* Returns (transfer none) a run that lasts until the next "changed". */
const NphRun *nph_runs_get (NphRuns *self, guint index);
/* The index of the run that has got exactly as far as @snapshot (nullable), or -1. */
int nph_runs_find (NphRuns *self, const NphInputPair *inputs, const NphSnapshot *snapshot);
