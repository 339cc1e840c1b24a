#include "app/model/nph-task.h"

#include <pthread.h>

/* Reports are collected at this interval, so that a worker cannot flood the main loop. */
#define COLLECT_MS 50

typedef struct
{
  NphCancel cancel; /* first, so that a worker's NphCancel leads back here */
  NphTask *task;    /* NULL once cancelled */
  NphTaskFunc func;
  gpointer data;
  GDestroyNotify free_data;
  GAsyncReadyCallback callback;
  gpointer user_data;

  pthread_mutex_t lock; /* for the three below; ThreadSanitizer cannot see a GMutex */
  gboolean reported;
  double fraction;
  char *message;
} Work;

struct _NphTask
{
  GObject parent_instance;
  Work *work;
  guint timer;
  double fraction;
  char *message;
};

G_DEFINE_FINAL_TYPE (NphTask, nph_task, G_TYPE_OBJECT)

enum
{
  PROP_RUNNING = 1,
  PROP_FRACTION,
  PROP_MESSAGE,
  N_PROPS
};
static GParamSpec *props[N_PROPS];

static void
set_message (NphTask *self, const char *message)
{
  g_autofree char *old = self->message;

  self->message = g_strdup (message);
  if (g_strcmp0 (old, message) != 0)
    g_object_notify_by_pspec (G_OBJECT (self), props[PROP_MESSAGE]);
}

void
nph_task_set_progress (NphTask *self, double fraction, const char *message)
{
  g_return_if_fail (NPH_IS_TASK (self));

  if (self->fraction != fraction)
    {
      self->fraction = CLAMP (fraction, 0, 1);
      g_object_notify_by_pspec (G_OBJECT (self), props[PROP_FRACTION]);
    }
  if (message != NULL)
    set_message (self, message);
}

void
nph_task_report (double fraction, const char *message, gpointer cancel)
{
  Work *work = cancel;

  g_return_if_fail (cancel != NULL);

  pthread_mutex_lock (&work->lock);
  work->reported = TRUE;
  work->fraction = fraction;
  if (message != NULL)
    {
      g_free (work->message);
      work->message = g_strdup (message);
    }
  pthread_mutex_unlock (&work->lock);
}

static gboolean
collect_report (gpointer data)
{
  Work *work = data;
  g_autofree char *message = NULL;
  gboolean reported;
  double fraction;

  pthread_mutex_lock (&work->lock);
  reported = work->reported;
  fraction = work->fraction;
  message = g_steal_pointer (&work->message);
  work->reported = FALSE;
  pthread_mutex_unlock (&work->lock);
  if (reported)
    nph_task_set_progress (work->task, fraction, message);
  return G_SOURCE_CONTINUE;
}

static void
forget_work (NphTask *self)
{
  self->work = NULL;
  g_clear_handle_id (&self->timer, g_source_remove);
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_RUNNING]);
}

void
nph_task_cancel (NphTask *self)
{
  g_return_if_fail (NPH_IS_TASK (self));

  if (self->work == NULL)
    return;
  nph_cancel_request (&self->work->cancel);
  self->work->task = NULL;
  forget_work (self);
}

static void
work_in_thread (GTask *task, gpointer source, gpointer task_data, GCancellable *cancellable)
{
  Work *work = task_data;
  GError *error = NULL;

  if (!nph_cancel_set_error (&work->cancel, &error))
    work->func (work->data, &work->cancel, &error);
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

static void
on_finished (GObject *source, GAsyncResult *result, gpointer user_data)
{
  Work *work = user_data;
  g_autoptr (NphTask) self = work->task != NULL ? g_object_ref (work->task) : NULL;

  /* Observers of "running" see what the callback has done, and no gap before work that it starts.
   */
  if (self != NULL)
    {
      g_object_freeze_notify (G_OBJECT (self));
      forget_work (self);
    }
  if (work->callback != NULL)
    work->callback (NULL, result, work->user_data);
  if (self != NULL)
    g_object_thaw_notify (G_OBJECT (self));

  if (work->free_data != NULL)
    work->free_data (work->data);
  pthread_mutex_destroy (&work->lock);
  g_free (work->message);
  g_free (work);
}

void
nph_task_run_async (NphTask *self,
                    NphTaskFunc func,
                    gpointer data,
                    GDestroyNotify free_data,
                    GAsyncReadyCallback callback,
                    gpointer user_data)
{
  g_autoptr (GTask) task = NULL;
  Work *work;

  g_return_if_fail (NPH_IS_TASK (self));
  g_return_if_fail (func != NULL);

  work = g_new (Work, 1);
  *work = (Work){ .task = self,
                  .func = func,
                  .data = data,
                  .free_data = free_data,
                  .callback = callback,
                  .user_data = user_data };
  pthread_mutex_init (&work->lock, NULL);

  g_object_freeze_notify (G_OBJECT (self));
  nph_task_cancel (self);
  self->work = work;
  self->timer = g_timeout_add (COLLECT_MS, collect_report, work);
  nph_task_set_progress (self, 0, NULL);
  set_message (self, NULL);
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_RUNNING]);

  task = g_task_new (NULL, NULL, on_finished, work);
  g_task_set_task_data (task, work, NULL);
  g_task_run_in_thread (task, work_in_thread);
  g_object_thaw_notify (G_OBJECT (self));
}

gboolean
nph_task_was_cancelled (GAsyncResult *result)
{
  g_return_val_if_fail (g_task_is_valid (result, NULL), TRUE);

  return ((Work *) g_task_get_task_data (G_TASK (result)))->task == NULL;
}

gpointer
nph_task_run_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, NULL), NULL);

  if (nph_task_was_cancelled (result))
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, "Cancelled");
  else
    g_task_propagate_boolean (G_TASK (result), error);
  return ((Work *) g_task_get_task_data (G_TASK (result)))->data;
}

gboolean
nph_task_is_running (NphTask *self)
{
  g_return_val_if_fail (NPH_IS_TASK (self), FALSE);

  return self->work != NULL;
}

gpointer
nph_task_get_data (NphTask *self, NphTaskFunc func)
{
  g_return_val_if_fail (NPH_IS_TASK (self), NULL);

  return self->work != NULL && self->work->func == func ? self->work->data : NULL;
}

static void
nph_task_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  NphTask *self = NPH_TASK (object);

  if (id == PROP_RUNNING)
    g_value_set_boolean (value, self->work != NULL);
  else if (id == PROP_FRACTION)
    g_value_set_double (value, self->fraction);
  else
    g_value_set_string (value, self->message);
}

static void
nph_task_dispose (GObject *object)
{
  nph_task_cancel (NPH_TASK (object));
  g_clear_pointer (&NPH_TASK (object)->message, g_free);
  G_OBJECT_CLASS (nph_task_parent_class)->dispose (object);
}

static void
nph_task_class_init (NphTaskClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;

  object_class->get_property = nph_task_get_property;
  object_class->dispose = nph_task_dispose;
  props[PROP_RUNNING] = g_param_spec_boolean ("running", NULL, NULL, FALSE, flags);
  props[PROP_FRACTION] = g_param_spec_double ("fraction", NULL, NULL, 0, 1, 0, flags);
  props[PROP_MESSAGE] = g_param_spec_string ("message", NULL, NULL, NULL, flags);
  g_object_class_install_properties (object_class, N_PROPS, props);
}

static void
nph_task_init (NphTask *self)
{
}

NphTask *
nph_task_new (void)
{
  return g_object_new (NPH_TYPE_TASK, NULL);
}
