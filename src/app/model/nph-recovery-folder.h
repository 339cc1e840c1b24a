/* Where one window keeps a copy of its unsaved work: a folder in the user's state folder. Its owner
 * holds a lock there, which the system drops however the process ends, so a folder that can be
 * locked is an orphan. */
#pragma once

#include "core/nph-base.h"

typedef struct
{
  /* These describe an orphan, as it was found, and are only to be read. */
  char *experiment_path;
  char *name;
  char *origin; /* nullable */
  gint64 time;  /* in seconds since 1970 */

  /* Private. */
  NphRefs refs;
  char *path; /* NULL until it is made */
  int lock;
  gboolean discarded;
} NphRecoveryFolder;

/* Makes nothing on the disk until it is written to. */
NphRecoveryFolder *nph_recovery_folder_new (void);
/* Returns (transfer full) the folders whose windows were never closed, locked, the latest first. */
GPtrArray *nph_recovery_folder_find_orphans (void);
NphRecoveryFolder *nph_recovery_folder_ref (NphRecoveryFolder *self);
void nph_recovery_folder_unref (NphRecoveryFolder *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphRecoveryFolder, nph_recovery_folder_unref)
/* Removes the folder when the last reference goes, and so after any write that is under way. */
void nph_recovery_folder_discard (NphRecoveryFolder *self);

/* Stores @experiment, which is called @name and belongs in the file @origin (nullable). Any one
 * thread at a time may do so. */
gboolean nph_recovery_folder_write (NphRecoveryFolder *self,
                                    GBytes *experiment,
                                    const char *name,
                                    const char *origin,
                                    GError **error);
