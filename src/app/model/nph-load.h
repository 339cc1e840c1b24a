/* The reading of a file that the user opens, on a thread. The content says what kind of file it is.
 * An experiment is read and checked. An exported result is joined with its keys, and its table is
 * built again. Keys are left to NphInputs. */
#pragma once

#include "app/model/nph-document-file.h"

typedef enum
{
  NPH_LOAD_KEYS,
  NPH_LOAD_STREAM, /* keys that can be read only once, or something that cannot be read */
  NPH_LOAD_MISSING,
  NPH_LOAD_EXPERIMENT,
  NPH_LOAD_RESULT,
} NphLoadKind;

/* Plain data in a GRcBox, which keeps what it has found from one try to the next. */
typedef struct
{
  char *path;
  gboolean is_recent;        /* set by the caller */
  NphRecoveryFolder *orphan; /* nullable */
  NphLoadKind kind;

  NphExperimentFile *experiment;
  guint64 time; /* of the experiment's file */

  GStrv known_paths; /* other files that may have a result's keys */
  guint32 threads;
  char *chosen_path; /* set by the caller, for the input that was lacking */
  NphResultRecord *record;
  NphKeySource keys;
  NphKeySource queries;
  const NphRecordedInput *lacking; /* after a failure that another file may mend; or NULL */
  gboolean mismatched;             /* there was a file for it, but not the right one */
  NphRun *table;
} NphLoad;

/* Each returns (transfer full) a load that has not started. */
NphLoad *nph_load_new (const char *path);
/* Loads the work that a crash left in @orphan. */
NphLoad *nph_load_new_for_orphan (NphRecoveryFolder *orphan);
void nph_load_unref (gpointer self);

/* Takes @self, and runs it on the task of @document's inputs. See nph_task_run_finish(). */
void nph_load_run_async (NphLoad *self,
                         NphDocument *document,
                         GAsyncReadyCallback callback,
                         gpointer user_data);
