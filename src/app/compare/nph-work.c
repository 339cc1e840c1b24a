#include "app/compare/nph-work.h"

#include <pthread.h>

/* Shared by its owner and its job, which both let go of it on the main thread. */
struct _NphWork
{
  const NphWorkKind *kind;
  NphWorkInput input;
  NphWorkFunc done;
  gpointer owner;
  NphJob *job;
  gpointer result;

  pthread_mutex_t lock; /* for the two below; ThreadSanitizer cannot see a GMutex */
  double fraction;
  char *step;
};

static guint n_under_way;

NphWorkInput
nph_work_input_new (NphDocument *document, guint variant)
{
  NphWorkload *workload = nph_document_get_workload (document);
  NphSnapshot *snapshot = nph_document_get_snapshot (document);
  gboolean finished = snapshot != NULL && snapshot->stopped != NPH_STOP_NONE &&
                      snapshot->stopped != NPH_STOP_CANCELLED && !nph_document_is_stale (document);

  return (NphWorkInput){ .workload = workload != NULL ? nph_workload_ref (workload) : NULL,
                         .settings = *nph_document_get_settings (document),
                         .variant = variant,
                         .has_best = finished,
                         .best = finished ? nph_genome_copy (snapshot->best->table->genome)
                                          : nph_genome_of_k (0) };
}

void
nph_work_input_clear (NphWorkInput *self)
{
  g_clear_pointer (&self->workload, nph_workload_unref);
  nph_genome_clear (&self->best);
}

gboolean
nph_work_input_has_keys_of (const NphWorkInput *self, NphDocument *document)
{
  return nph_workload_equal (self->workload, nph_document_get_workload (document));
}

static void
clear (gpointer data)
{
  NphWork *self = data;

  if (self->result != NULL)
    self->kind->unref (self->result);
  nph_work_input_clear (&self->input);
  pthread_mutex_destroy (&self->lock);
  g_free (self->step);
}

static void
release (gpointer self)
{
  g_rc_box_release_full (self, clear);
}

static void
on_progress (double fraction, const char *step, gpointer user_data)
{
  NphWork *self = user_data;

  pthread_mutex_lock (&self->lock);
  self->fraction = fraction;
  g_free (self->step);
  self->step = g_strdup (step);
  pthread_mutex_unlock (&self->lock);
}

static gboolean
compute (gpointer data, NphCancel *cancel, GError **error)
{
  NphWork *self = data;

  self->result =
      self->kind->compute (&self->input, cancel, &(NphProgress){ on_progress, self }, error);
  return self->result != NULL;
}

static void
on_done (gpointer owner, gpointer data, const GError *error)
{
  NphWork *self = data;

  self->done (self->owner, g_steal_pointer (&self->result), error);
}

NphWork *
nph_work_start (const NphWorkKind *kind, NphWorkInput input, NphWorkFunc done, gpointer owner)
{
  static const NphJobKind job_kind = { compute, on_done, release };
  NphWork *self = g_rc_box_new0 (NphWork);

  *self = (NphWork){ .kind = kind, .input = input, .done = done, .owner = owner };
  pthread_mutex_init (&self->lock, NULL);
  n_under_way++;
  nph_job_start (&self->job, &job_kind, self, g_rc_box_acquire (self));
  return self;
}

void
nph_work_free (NphWork *self)
{
  n_under_way--;
  nph_job_cancel (&self->job);
  release (self);
}

NphWorkInput
nph_work_take_input (NphWork *self)
{
  NphWorkInput input = self->input;

  self->input = (NphWorkInput){ 0 };
  return input;
}

char *
nph_work_get_progress (NphWork *self, double *fraction)
{
  char *step;

  pthread_mutex_lock (&self->lock);
  *fraction = self->fraction;
  step = g_strdup (self->step);
  pthread_mutex_unlock (&self->lock);
  return step;
}

guint
nph_work_count (void)
{
  return n_under_way;
}
