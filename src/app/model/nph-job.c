#include "app/model/nph-job.h"

#include <gio/gio.h>

struct _NphJob
{
  const NphJobKind *kind;
  NphJob **slot;
  gpointer owner;
  gpointer data;
  NphCancel cancel;
  GError *error;
};

static void
work_in_thread (GTask *task, gpointer source, gpointer task_data, GCancellable *cancellable)
{
  NphJob *job = task_data;

  if (!nph_cancel_set_error (&job->cancel, &job->error))
    job->kind->work (job->data, &job->cancel, &job->error);
  g_task_return_boolean (task, TRUE);
}

static void
on_finished (GObject *source, GAsyncResult *result, gpointer user_data)
{
  NphJob *job = user_data;

  if (!nph_cancel_is_requested (&job->cancel))
    {
      *job->slot = NULL;
      job->kind->done (job->owner, job->data, job->error);
    }
  job->kind->free_data (job->data);
  g_clear_error (&job->error);
  g_free (job);
}

void
nph_job_start (NphJob **slot, const NphJobKind *kind, gpointer owner, gpointer data)
{
  NphJob *job = g_new0 (NphJob, 1);
  g_autoptr (GTask) task = g_task_new (NULL, NULL, on_finished, job);

  nph_job_cancel (slot);
  job->kind = kind;
  job->slot = slot;
  job->owner = owner;
  job->data = data;
  *slot = job;
  g_task_set_task_data (task, job, NULL);
  g_task_run_in_thread (task, work_in_thread);
}

void
nph_job_cancel (NphJob **slot)
{
  if (*slot != NULL)
    nph_cancel_request (&(*slot)->cancel);
  *slot = NULL;
}
