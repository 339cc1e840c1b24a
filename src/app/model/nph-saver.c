#include "app/model/nph-saver.h"

#include "app/model/nph-boxed.h"
#include "app/model/nph-recent.h"
#include "app/model/nph-task.h"
#include "formats/nph-save.h"

typedef struct
{
  GApplication *application; /* held until the file is written */
  char *path;
  char *name;
  NphWorkload *inputs;
  NphRenderFunc render;
  gpointer data;
  GDestroyNotify free_data;
} Save;

typedef struct
{
  const NphExportFormat *format;
  char *path;
  NphRun *run;
  char *name;
} Export;

struct _NphSaver
{
  GObject parent_instance;
  NphTask *task;
  GQueue waiting; /* of GTask */
  const char *saving;
};

G_DEFINE_FINAL_TYPE (NphSaver, nph_saver, G_TYPE_OBJECT)

enum
{
  SAVED,
  FAILED,
  N_SIGNALS
};
static guint signals[N_SIGNALS];
static GParamSpec *saving_property;

static void start_next (NphSaver *self);

static void
save_free (gpointer data)
{
  Save *save = data;

  if (save->free_data != NULL)
    save->free_data (save->data);
  g_clear_pointer (&save->inputs, nph_workload_unref);
  g_clear_pointer (&save->application, g_application_release);
  g_free (save->path);
  g_free (save->name);
  g_free (save);
}

static gboolean
render_and_write (gpointer data, NphCancel *cancel, GError **error)
{
  Save *save = data;
  g_autoptr (GBytes) content = NULL;

  if (!nph_save_check (save->path, error) ||
      !nph_workload_check_output (save->inputs, save->path, error))
    return FALSE;
  content = save->render (save->data, error);
  return content != NULL && !nph_cancel_set_error (cancel, error) &&
         nph_save (save->path, content, error);
}

static void
on_written (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  NphSaver *self = g_task_get_source_object (task);
  g_autoptr (GError) error = NULL;
  const Save *save = nph_task_run_finish (result, &error);

  if (error != NULL)
    g_task_return_error (task, g_error_copy (error));
  else
    g_task_return_boolean (task, TRUE);
  if (nph_task_was_cancelled (result))
    return;
  start_next (self);
  g_signal_emit (self, signals[error != NULL ? FAILED : SAVED], 0,
                 error != NULL ? error->message : save->name);
}

static void
start_next (NphSaver *self)
{
  GTask *task = g_queue_pop_head (&self->waiting);
  Save *save = task != NULL ? g_task_get_task_data (task) : NULL;

  self->saving = save != NULL ? save->name : NULL;
  if (save != NULL)
    nph_task_run_async (self->task, render_and_write, save, NULL, on_written, task);
  g_object_notify_by_pspec (G_OBJECT (self), saving_property);
}

void
nph_saver_save_async (NphSaver *self,
                      const char *path,
                      NphWorkload *inputs,
                      NphRenderFunc render,
                      gpointer data,
                      GDestroyNotify free_data,
                      GAsyncReadyCallback callback,
                      gpointer user_data)
{
  GTask *task;
  Save save;

  g_return_if_fail (NPH_IS_SAVER (self));
  g_return_if_fail (path != NULL && render != NULL);

  save = (Save){ g_application_get_default (),
                 g_strdup (path),
                 g_filename_display_basename (path),
                 inputs != NULL ? nph_workload_ref (inputs) : NULL,
                 render,
                 data,
                 free_data };
  if (save.application != NULL)
    g_application_hold (save.application);
  task = g_task_new (self, NULL, callback, user_data);
  g_task_set_task_data (task, g_memdup2 (&save, sizeof save), save_free);
  g_queue_push_tail (&self->waiting, task);
  if (self->saving == NULL)
    start_next (self);
}

gboolean
nph_saver_save_finish (NphSaver *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, self), FALSE);

  return g_task_propagate_boolean (G_TASK (result), error);
}

void
nph_saver_save (NphSaver *self,
                const char *path,
                NphWorkload *inputs,
                NphRenderFunc render,
                gpointer data,
                GDestroyNotify free_data)
{
  nph_saver_save_async (self, path, inputs, render, data, free_data, NULL, NULL);
}

static GBytes *
render_export (gpointer data, GError **error)
{
  const Export *export = data;
  g_autofree char *folder = g_path_get_dirname (export->path);

  return export->format->render (export->run, &(NphExportOptions){ export->name, folder }, error);
}

static void
on_exported (GObject *self, GAsyncResult *result, gpointer data)
{
  const Export *export = data;

  /* Of the exports, only a result opens again. */
  if (nph_saver_save_finish (NPH_SAVER (self), result, NULL) &&
      export->format->render == nph_result_to_json)
    nph_recent_add (export->path);
}

static void
export_free (gpointer data)
{
  Export *export = data;

  nph_run_unref (export->run);
  g_free (export->name);
  g_free (export->path);
  g_free (export);
}

void
nph_saver_export (
    NphSaver *self, const char *path, const NphExportFormat *format, NphRun *run, const char *name)
{
  Export *export = g_new (Export, 1);

  *export = (Export){ format, g_strdup (path), nph_run_ref (run), g_strdup (name) };
  nph_saver_save_async (self, path, run->workload, render_export, export, export_free, on_exported,
                        export);
}

void
nph_saver_cancel (NphSaver *self)
{
  g_return_if_fail (NPH_IS_SAVER (self));

  nph_task_cancel (self->task);
  for (GTask *task; (task = g_queue_pop_head (&self->waiting)) != NULL; g_object_unref (task))
    g_task_return_new_error (task, G_IO_ERROR, G_IO_ERROR_CANCELLED, "Cancelled");
  start_next (self);
}

const char *
nph_saver_get_saving (NphSaver *self)
{
  return self->saving;
}

static void
nph_saver_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_string (value, NPH_SAVER (object)->saving);
}

static void
nph_saver_finalize (GObject *object)
{
  g_object_unref (NPH_SAVER (object)->task);
  G_OBJECT_CLASS (nph_saver_parent_class)->finalize (object);
}

static void
nph_saver_class_init (NphSaverClass *klass)
{
  G_OBJECT_CLASS (klass)->get_property = nph_saver_get_property;
  G_OBJECT_CLASS (klass)->finalize = nph_saver_finalize;
  saving_property = g_param_spec_string ("saving", NULL, NULL, NULL, NPH_PARAM_READ);
  g_object_class_install_property (G_OBJECT_CLASS (klass), 1, saving_property);
  signals[SAVED] = g_signal_new ("saved", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
  signals[FAILED] = g_signal_new ("failed", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
nph_saver_init (NphSaver *self)
{
  self->task = nph_task_new ();
}

NphSaver *
nph_saver_new (void)
{
  return g_object_new (NPH_TYPE_SAVER, NULL);
}
