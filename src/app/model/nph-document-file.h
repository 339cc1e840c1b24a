/* A document's experiment file: its path, its time, and whether the document differs from it.
 * Browsing the runs is no change. Soon after each change, unsaved work is copied to a recovery
 * folder.
 *
 * Properties: "name", "worth-saving" and "saving". */
#pragma once

#include "app/model/nph-document.h"
#include "app/model/nph-recovery-folder.h"
#include "formats/runs/nph-experiment-file.h"

/* A search of at least this many seconds is worth saving, and worth a notification. */
#define NPH_REAL_TIME 5

#define NPH_TYPE_DOCUMENT_FILE (nph_document_file_get_type ())
G_DECLARE_FINAL_TYPE (NphDocumentFile, nph_document_file, NPH, DOCUMENT_FILE, GObject)

/* Returns (transfer full) the state of @document, which has no file yet. */
NphDocumentFile *nph_document_file_new (NphDocument *document);
/* Removes the recovery copy, and makes no more. */
void nph_document_file_close (NphDocumentFile *self);

/* Returns (transfer full) the work as it is now. There must be keys. */
NphExperimentFile *nph_document_file_capture (NphDocumentFile *self);
/* Replaces the work with a new document, which has no file. See nph_document_reset(). */
void
nph_document_file_start (NphDocumentFile *self, NphWorkload *workload, const NphSettings *settings);
/* Replaces the work with @experiment, whose file is @path (nullable) and was written at @time. Work
 * that was recovered is not @saved there. */
void nph_document_file_load (NphDocumentFile *self,
                             const NphExperimentFile *experiment,
                             const char *path,
                             guint64 time,
                             gboolean saved);
/* Keeps the recovery copy in @orphan, whose work has just been loaded. */
void nph_document_file_adopt (NphDocumentFile *self, NphRecoveryFolder *orphan);

/* Writes through the document's saver, which reports the outcome. There must be keys. */
void nph_document_file_save (NphDocumentFile *self, const char *path);
gboolean nph_document_file_is_saving (NphDocumentFile *self);
/* Whether the last save wrote its file. */
gboolean nph_document_file_has_written (NphDocumentFile *self);

/* Returns (transfer none) the document. */
NphDocument *nph_document_file_get_document (NphDocumentFile *self);
/* NULL until an experiment is opened or saved. */
const char *nph_document_file_get_path (NphDocumentFile *self);
/* The file's time when it was last read or written here. */
guint64 nph_document_file_get_time (NphDocumentFile *self);
/* Returns (transfer full) (nullable) the name of the file, or else of the keys. */
char *nph_document_file_dup_name (NphDocumentFile *self);
/* Whether another window or program has written the file since that time. */
gboolean nph_document_file_is_changed_on_disk (NphDocumentFile *self);
/* Whether there is any work that no file holds. */
gboolean nph_document_file_is_modified (NphDocumentFile *self);
/* Whether that work changes a file, or took real time. */
gboolean nph_document_file_is_worth_saving (NphDocumentFile *self);
/* Whether another document must not replace this one. */
gboolean nph_document_file_would_be_missed (NphDocumentFile *self);

/* When @path (nullable) was last written, in microseconds; or 0 if there is no such file. */
guint64 nph_file_get_time (const char *path);
