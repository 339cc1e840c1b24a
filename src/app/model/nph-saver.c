#include "app/model/nph-saver.h"

#include "app/model/nph-boxed.h"
#include "app/model/nph-recent.h"
#include "app/model/nph-task.h"
#include "core/nph-numbers.h"
#include "formats/nph-save.h"

#include <pthread.h>

typedef struct
{
  NphSaveRequest request; /* a copy, with its own strings and reference */
  NphSaver *saver;
  NphTask *task;
  GApplication *application; /* held until the file is written */
  char *name;
  GAsyncReadyCallback callback;
  gpointer user_data;
} Save;

typedef struct
{
  char *path;
  NphRun *run;
  NphExportOptions options;
} Export;

struct _NphSaver
{
  GObject parent_instance;
  GPtrArray *saves; /* those under way, oldest first */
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

static void
save_free (gpointer data)
{
  Save *save = data;
  NphSaveRequest *request = &save->request;

  if (request->free_data != NULL)
    request->free_data (request->data);
  for (gsize i = 0; i < G_N_ELEMENTS (request->paths); i++)
    {
      g_free ((char *) request->paths[i]);
      g_free ((char *) request->names[i]);
    }
  g_clear_pointer (&request->inputs, nph_workload_unref);
  g_clear_pointer (&save->application, g_application_release);
  g_object_unref (save->task);
  g_object_unref (save->saver);
  g_free (save->name);
  g_free (save);
}

static gboolean
render_and_write (gpointer data, NphCancel *cancel, GError **error)
{
  /* A save that is cancelled as it writes must not land after the one that took its place. */
  static pthread_mutex_t writing = PTHREAD_MUTEX_INITIALIZER;
  const NphSaveRequest *request = &((Save *) data)->request;
  g_autoptr (GPtrArray) contents = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  gboolean written;
  NPH_PLAIN_NUMBERS;

  for (gsize i = 0; i < G_N_ELEMENTS (request->paths) && request->paths[i] != NULL; i++)
    {
      GBytes *content = NULL;

      if (nph_save_check (request->paths[i], error) &&
          nph_workload_check_output (request->inputs, request->paths[i], error))
        content = request->render (request->data, request->names[i], error);
      if (content == NULL)
        return FALSE;
      g_ptr_array_add (contents, content);
    }
  pthread_mutex_lock (&writing);
  written = !nph_cancel_set_error (cancel, error) &&
            nph_save_together (request->paths, (GBytes **) contents->pdata, contents->len, error);
  pthread_mutex_unlock (&writing);
  return written;
}

gboolean
nph_saver_save_finish (GAsyncResult *result)
{
  g_return_val_if_fail (G_IS_TASK (result), FALSE);

  return !nph_task_was_cancelled (result) && !g_task_had_error (G_TASK (result));
}

static void
on_written (GObject *source, GAsyncResult *result, gpointer data)
{
  Save *save = data;
  g_autoptr (GError) error = NULL;

  if (save->callback != NULL)
    save->callback (G_OBJECT (save->saver), result, save->user_data);
  if (!g_ptr_array_remove (save->saver->saves, save))
    return;
  nph_task_run_finish (result, &error);
  g_object_notify_by_pspec (G_OBJECT (save->saver), saving_property);
  g_signal_emit (save->saver, signals[error != NULL ? FAILED : SAVED], 0,
                 error != NULL ? error->message : save->name);
}

/* Cancels the saves to @path, or with NULL all of them. */
static void
cancel_saves (NphSaver *self, const char *path)
{
  for (guint i = self->saves->len; i-- > 0;)
    {
      const Save *save = self->saves->pdata[i];

      if (path != NULL && !g_str_equal (path, save->request.paths[0]))
        continue;
      nph_task_cancel (save->task);
      g_ptr_array_remove_index (self->saves, i);
    }
}

void
nph_saver_save_async (NphSaver *self,
                      const NphSaveRequest *request,
                      GAsyncReadyCallback callback,
                      gpointer user_data)
{
  Save *save;

  g_return_if_fail (NPH_IS_SAVER (self));
  g_return_if_fail (request != NULL && request->paths[0] != NULL && request->render != NULL);

  save = g_new (Save, 1);
  *save = (Save){ *request,
                  g_object_ref (self),
                  nph_task_new (),
                  g_application_get_default (),
                  g_filename_display_basename (request->paths[0]),
                  callback,
                  user_data };
  for (gsize i = 0; i < G_N_ELEMENTS (request->paths); i++)
    {
      save->request.paths[i] = g_strdup (request->paths[i]);
      save->request.names[i] = g_strdup (request->names[i]);
    }
  if (request->inputs != NULL)
    nph_workload_ref (request->inputs);
  if (save->application != NULL)
    g_application_hold (save->application);
  cancel_saves (self, request->paths[0]);
  g_ptr_array_add (self->saves, save);
  nph_task_run_async (save->task, render_and_write, save, save_free, on_written, save);
  g_object_notify_by_pspec (G_OBJECT (self), saving_property);
}

static GBytes *
render_export (gpointer data, const char *extension, GError **error)
{
  const Export *export = data;
  g_autofree char *folder = g_path_get_dirname (export->path);
  NphExportOptions options = export->options;

  options.folder = folder;
  return nph_export_find (extension, NULL)->render (export->run, &options, error);
}

static void
add_to_recent (GObject *source, GAsyncResult *result, gpointer path)
{
  if (nph_saver_save_finish (result))
    nph_recent_add (path);
}

static void
export_free (gpointer data)
{
  Export *export = data;

  nph_run_unref (export->run);
  g_free (export->path);
  g_free (export);
}

void
nph_saver_export (NphSaver *self,
                  const char *path,
                  const char *header_path,
                  const NphExportFormat *format,
                  NphRun *run,
                  const NphExportOptions *options)
{
  Export *export;

  g_return_if_fail (NPH_IS_SAVER (self) && path != NULL && format != NULL && run != NULL);

  export = g_new (Export, 1);
  *export = (Export){ g_strdup (path), nph_run_ref (run),
                      options != NULL ? *options : (NphExportOptions){ 0 } };
  /* Of the exports, only a result opens again. */
  nph_saver_save_async (self,
                        &(NphSaveRequest){ { path, header_path },
                                           { format->extension, ".h" },
                                           run->workload,
                                           render_export,
                                           export,
                                           export_free },
                        format->render == nph_result_to_json ? add_to_recent : NULL, export->path);
}

void
nph_saver_cancel (NphSaver *self)
{
  g_return_if_fail (NPH_IS_SAVER (self));

  cancel_saves (self, NULL);
  g_object_notify_by_pspec (G_OBJECT (self), saving_property);
}

const char *
nph_saver_get_saving (NphSaver *self)
{
  g_return_val_if_fail (NPH_IS_SAVER (self), NULL);

  return self->saves->len > 0 ? ((Save *) self->saves->pdata[0])->name : NULL;
}

static void
nph_saver_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_string (value, nph_saver_get_saving (NPH_SAVER (object)));
}

static void
nph_saver_finalize (GObject *object)
{
  g_ptr_array_unref (NPH_SAVER (object)->saves);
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
  self->saves = g_ptr_array_new ();
}
