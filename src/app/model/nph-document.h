/* One set of keys and the work on it, which a window's pages share: the inputs, the settings, the
 * search, its result and the runs before it. New inputs start a search at once.
 *
 * Properties: "settings" and "full-speed", which can be set; "keys", "queries", "snapshot",
 * "state", "building", "stale", "inputs", "inspector", "saver"; and "previous": a summary of the
 * last finished run, on the same inputs, before the one on show. "preparing": whether a search has
 * begun and has not reported yet. "fault": a GError that says why the settings give no table.
 *   "progress": an NphTask whose fraction is that of the perfect table that is being built.
 *
 * Signals: "notice" (message), "failed" (a const GError *), "repeat-failed" (message), "full" (a
 * search did not start, because there is no room for another run), "run-removed" (an NphRun *), and
 * "search-ended" (without being stopped: the seconds it took, and whether it found a table). */
#pragma once

#include "app/model/nph-inputs.h"
#include "app/model/nph-inspector.h"
#include "app/model/nph-mode.h"
#include "app/model/nph-runs.h"
#include "app/model/nph-saver.h"
#include "app/model/nph-task.h"
#include "formats/runs/nph-result-record.h"
#include "formats/runs/nph-result.h"

typedef enum
{
  NPH_RUN_IDLE,
  NPH_RUN_RUNNING,
  NPH_RUN_PAUSED,
  NPH_RUN_STOPPING,
  NPH_RUN_HALTED, /* the search has stopped, and its best table is still being built */
} NphRunState;

#define NPH_TYPE_RUN_STATE (nph_run_state_get_type ())
GType nph_run_state_get_type (void);

#define NPH_TYPE_DOCUMENT (nph_document_get_type ())
G_DECLARE_FINAL_TYPE (NphDocument, nph_document, NPH, DOCUMENT, GObject)

/* Returns (transfer full) a document with no keys. */
NphDocument *nph_document_new (void);
/* Ends the search and all reading, with no more signals about them. */
void nph_document_close (NphDocument *self);

/* Tells the user, in passing, something about the document. */
void nph_document_notify (NphDocument *self, const char *message);

/* Each returns (transfer none). */
NphInputs *nph_document_get_inputs (NphDocument *self);
NphInspector *nph_document_get_inspector (NphDocument *self);
NphRuns *nph_document_get_runs (NphDocument *self);
NphSaver *nph_document_get_saver (NphDocument *self);

/* Returns (transfer none) what changes with "settings". */
const NphSettings *nph_document_get_settings (NphDocument *self);
/* They apply to the next search. */
void nph_document_set_settings (NphDocument *self, const NphSettings *settings);
/* Sets them and searches, unless they conflict or give the search that there is. A paused search
 * gives way to a paused one. A change that @continues the last, as each step of a drag does, leaves
 * its run in place of that one's. Emits neither "failed" nor "full". */
void
nph_document_change_settings (NphDocument *self, const NphSettings *settings, gboolean continues);
/* Whether the settings suit each other and the keys. */
gboolean nph_document_check_settings (NphDocument *self, GError **error);
gboolean nph_document_get_full_speed (NphDocument *self);
void nph_document_set_full_speed (NphDocument *self, gboolean full_speed);

/* Starts a search in place of any other. The last result stays until there is a new one. */
void nph_document_restart (NphDocument *self);
/* Changes the settings to suit @mode. */
void nph_document_choose_mode (NphDocument *self, NphMode mode);
/* Pauses, resumes or starts. */
void nph_document_toggle_run (NphDocument *self);
/* Scores one generation, of a new search if there is none, and pauses. */
void nph_document_step (NphDocument *self);
void nph_document_stop (NphDocument *self);
/* Ends any search, and shows and lists @snapshot, with its @workload and its settings. */
void nph_document_show (NphDocument *self, NphWorkload *workload, NphSnapshot *snapshot);
/* Shows the @table of an exported result, and then its search, once that has been run again. Takes
 * @record. */
void nph_document_show_result (NphDocument *self, NphRun *table, NphResultRecord *record);
/* Goes back to a listed @run, once its tables are built again. */
void nph_document_restore (NphDocument *self, NphRun *run);
void nph_document_remove_run (NphDocument *self, guint index);
/* Whether an experiment could hold one more run than this document has. */
gboolean nph_document_has_room (NphDocument *self);
/* The index of the listed run that is in view, or -1. */
int nph_document_find_shown_run (NphDocument *self);
/* Forgets all runs, and turns to another @workload and @settings. Shows @snapshot (nullable), which
 * is not listed, and starts no search. */
void nph_document_reset (NphDocument *self,
                         NphWorkload *workload,
                         const NphSettings *settings,
                         NphSnapshot *snapshot);
/* Searches, with the default hash if the chosen one cannot take these keys. */
void nph_document_begin (NphDocument *self);
NphRunState nph_document_get_state (NphDocument *self);
/* Whether a perfect table is being built. That is all preparation, with no pauses or steps. */
gboolean nph_document_is_building (NphDocument *self);

/* Each returns (transfer none) (nullable). */
NphWorkload *nph_document_get_workload (NphDocument *self);
NphKeyFile *nph_document_get_keys (NphDocument *self);
NphSnapshot *nph_document_get_snapshot (NphDocument *self);
/* Returns (transfer full) (nullable) the snapshot with its workload. */
NphRun *nph_document_dup_run (NphDocument *self);
/* Whether the settings would no longer give the snapshot. */
gboolean nph_document_is_stale (NphDocument *self);
