/* Work on another thread, whose result is dropped once it is cancelled or superseded. */
#pragma once

#include "core/nph-base.h"

typedef struct _NphJob NphJob;

typedef struct
{
  /* On a worker thread: reads its input from @data and leaves its output there. */
  gboolean (*work) (gpointer data, NphCancel *cancel, GError **error);
  /* On the main thread, unless the job was cancelled. @error is NULL on success. */
  void (*done) (gpointer owner, gpointer data, const GError *error);
  GDestroyNotify free_data;
} NphJobKind;

/* Cancels the job in @slot and puts a new one there, which takes @data. The slot is emptied just
 * before done() is called. @owner must cancel the job before it goes away. */
void nph_job_start (NphJob **slot, const NphJobKind *kind, gpointer owner, gpointer data);
/* Empties @slot without waiting for the thread. */
void nph_job_cancel (NphJob **slot);
