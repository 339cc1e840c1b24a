/* A document's files that are being saved. Each is rendered and written on an NphTask of its own,
 * and never over an input. The application stays until they are written.
 *
 * Properties: "saving".
 *
 * Signals: "saved" (the file's name), "failed" (message). */
#pragma once

#include "export/nph-export.h"

#include <gio/gio.h>

/* On a worker thread: returns (transfer full) the content of a file in the format of @name. */
typedef GBytes *(*NphRenderFunc) (gpointer data, const char *name, GError **error);

/* One file, or two that are written together or not at all. */
typedef struct
{
  const char *paths[2];
  const char *names[2]; /* for render; nullable */
  NphWorkload *inputs;  /* nullable */
  NphRenderFunc render;
  gpointer data;
  GDestroyNotify free_data; /* nullable */
} NphSaveRequest;

#define NPH_TYPE_SAVER (nph_saver_get_type ())
G_DECLARE_FINAL_TYPE (NphSaver, nph_saver, NPH, SAVER, GObject)

/* Takes the data of @request, and cancels any save to the same path. @callback (nullable) is always
 * called, before "saved" or "failed". */
void nph_saver_save_async (NphSaver *self,
                           const NphSaveRequest *request,
                           GAsyncReadyCallback callback,
                           gpointer user_data);
/* Whether the files were written. */
gboolean nph_saver_save_finish (GAsyncResult *result);
/* The strings of @options (nullable) are static or interned. Its folder is not used. With a
 * @header_path (nullable), a header is written too. */
void nph_saver_export (NphSaver *self,
                       const char *path,
                       const char *header_path,
                       const NphExportFormat *format,
                       NphRun *run,
                       const NphExportOptions *options);
/* Leaves every file that is not written yet as it was. */
void nph_saver_cancel (NphSaver *self);
/* The name of a file that is being made, or NULL. */
const char *nph_saver_get_saving (NphSaver *self);
