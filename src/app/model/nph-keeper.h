/* Ties a document to its experiment file, and knows whether the two differ. Browsing the runs is
 * no change.
 *
 * Signals: "changed" (the work or its file), "save-ended" (after each save, written or not). */
#pragma once

#include "app/model/nph-document.h"
#include "formats/runs/nph-experiment-file.h"

/* Seconds of searching that nobody wants to wait for twice. */
#define NPH_REAL_TIME 5

#define NPH_TYPE_KEEPER (nph_keeper_get_type ())
G_DECLARE_FINAL_TYPE (NphKeeper, nph_keeper, NPH, KEEPER, GObject)

NphKeeper *nph_keeper_new (NphDocument *document);

/* Returns (transfer full) the work as it is now. There must be keys. */
NphExperimentFile *nph_keeper_capture (NphKeeper *self);
/* Replaces the work with a new document, which has no file. See nph_document_reset(). */
void nph_keeper_start (NphKeeper *self,
                       NphWorkload *workload,
                       const NphSettings *settings,
                       NphSnapshot *snapshot);
/* Replaces the work with @experiment, whose file is @path (nullable). Work that was recovered is
 * not @saved there. */
void nph_keeper_load (NphKeeper *self,
                      const NphExperimentFile *experiment,
                      const char *path,
                      gboolean saved);
/* Writes through the document's saver, which reports the outcome. There must be keys. */
void nph_keeper_save (NphKeeper *self, const char *path);
gboolean nph_keeper_is_saving (NphKeeper *self);
/* Whether the save that ended last wrote its file. */
gboolean nph_keeper_has_written (NphKeeper *self);

/* NULL until an experiment is opened or saved. */
const char *nph_keeper_get_path (NphKeeper *self);
/* Returns (transfer full) (nullable) the name of the file, or else of the keys. */
char *nph_keeper_dup_name (NphKeeper *self);
/* Whether there is any work that no file holds. */
gboolean nph_keeper_is_modified (NphKeeper *self);
/* Whether that work would be missed: it changes a file, or it took real time. */
gboolean nph_keeper_is_worth_saving (NphKeeper *self);
