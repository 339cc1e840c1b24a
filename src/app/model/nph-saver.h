/* Renders and writes files off the main thread, one after another, and never over an input. The
 * application stays until they are written.
 *
 * Properties: "saving".
 *
 * Signals: "saved" (the file's name), "failed" (message). */
#pragma once

#include "export/nph-export.h"

#include <gio/gio.h>

/* On a worker thread: returns (transfer full) a file's content. */
typedef GBytes *(*NphRenderFunc) (gpointer data, GError **error);
/* On the main thread: called once, when a file is written, has failed or was cancelled. */
typedef void (*NphSavedFunc) (gpointer data, gboolean written);

#define NPH_TYPE_SAVER (nph_saver_get_type ())
G_DECLARE_FINAL_TYPE (NphSaver, nph_saver, NPH, SAVER, GObject)

/* Takes @data, which @free_data (nullable) frees. It never writes over @inputs (nullable). */
void nph_saver_save (NphSaver *self,
                     const char *path,
                     NphWorkload *inputs,
                     NphRenderFunc render,
                     gpointer data,
                     GDestroyNotify free_data);
/* The same, for a caller that needs the outcome. */
void nph_saver_save_full (NphSaver *self,
                          const char *path,
                          NphWorkload *inputs,
                          NphRenderFunc render,
                          gpointer data,
                          GDestroyNotify free_data,
                          NphSavedFunc done);
/* The strings of @options (nullable) are static or interned. Its folder is not used. */
void nph_saver_export (NphSaver *self,
                       const char *path,
                       const NphExportFormat *format,
                       NphRun *run,
                       const NphExportOptions *options);
/* The same for a .c file and its header: both are written, or neither. */
void nph_saver_export_pair (NphSaver *self,
                            const char *path,
                            const char *header_path,
                            NphRun *run,
                            const NphExportOptions *options);
/* Leaves every file that is not written yet as it was. */
void nph_saver_cancel (NphSaver *self);
/* The name of the file that is being made, or NULL. */
const char *nph_saver_get_saving (NphSaver *self);
