/* Keeps a copy of a document's unsaved work on the disk, soon after each change. */
#pragma once

#include "app/model/nph-keeper.h"
#include "app/model/nph-recovery-folder.h"

#define NPH_TYPE_RECOVERY (nph_recovery_get_type ())
G_DECLARE_FINAL_TYPE (NphRecovery, nph_recovery, NPH, RECOVERY, GObject)

NphRecovery *nph_recovery_new (NphDocument *document, NphKeeper *keeper);
/* Goes on with the orphan @folder, whose work the document now has. */
void nph_recovery_adopt (NphRecovery *self, NphRecoveryFolder *folder);
/* Removes the copy, and makes no more. */
void nph_recovery_close (NphRecovery *self);
