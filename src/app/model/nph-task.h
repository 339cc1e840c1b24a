/* Background work, one piece at a time, and how far it is. The owner of a task keeps it for as long
 * as it lives, and cancels it when it is disposed of.
 *
 * Properties: "running", "fraction" (from 0 to 1), "message" (nullable). They change on the main
 * thread only, at a priority that drawing cannot starve. */
#pragma once

#include "core/nph-base.h"

#include <gio/gio.h>

/* Called on a worker thread. It reads its input from @data and leaves its output there. */
typedef gboolean (*NphTaskFunc) (gpointer data, NphCancel *cancel, GError **error);

#define NPH_TYPE_TASK (nph_task_get_type ())
G_DECLARE_FINAL_TYPE (NphTask, nph_task, NPH, TASK, GObject)

/* Returns (transfer full) an idle task. */
NphTask *nph_task_new (void);

/* Cancels the work under way, and runs @func on a thread. Takes @data, which @free_data (nullable)
 * frees on the main thread after @callback. @callback (nullable) is always called, with no source
 * object; if nph_task_was_cancelled(), @user_data may be gone. */
void nph_task_run_async (NphTask *self,
                         NphTaskFunc func,
                         gpointer data,
                         GDestroyNotify free_data,
                         GAsyncReadyCallback callback,
                         gpointer user_data);
/* Returns (transfer none) the data, even after a failure, which sets @error. The error of work that
 * was cancelled is G_IO_ERROR_CANCELLED. */
gpointer nph_task_run_finish (GAsyncResult *result, GError **error);
/* Whether the work was cancelled or superseded, at any time before its callback. */
gboolean nph_task_was_cancelled (GAsyncResult *result);
/* Does not wait for the thread. */
void nph_task_cancel (NphTask *self);

/* Reports progress from a worker. @cancel is the one that its NphTaskFunc was given, and a NULL
 * @message keeps the last one. It fits NphProgress. */
void nph_task_report (double fraction, const char *message, gpointer cancel);
/* The same on the main thread. New work starts from 0, with no message. */
void nph_task_set_progress (NphTask *self, double fraction, const char *message);

gboolean nph_task_is_running (NphTask *self);
/* Returns (transfer none) the data of the work under way, if that is done by @func; or NULL. */
gpointer nph_task_get_data (NphTask *self, NphTaskFunc func);
