#include "app/model/nph-saver.h"

#include "app/model/nph-boxed.h"
#include "app/model/nph-recent.h"
#include "app/model/nph-task.h"
#include "core/nph-numbers.h"
#include "formats/nph-save.h"

typedef struct
{
  NphSaver *saver;
  GApplication *application; /* held until the file is written */
  char *path;
  char *name;
  NphWorkload *inputs;
  NphRenderFunc render;
  gpointer data;
  GDestroyNotify free_data;
  NphSavedFunc done;
  char *second_path; /* of a file that belongs with the first; nullable */
  NphRenderFunc render_second;
} Save;

typedef struct
{
  const NphExportFormat *format;
  char *path;
  NphRun *run;
  NphExportOptions options;
} Export;

struct _NphSaver
{
  GObject parent_instance;
  NphTask *task;
  GQueue waiting; /* of Save */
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
  g_object_unref (save->saver);
  g_free (save->path);
  g_free (save->second_path);
  g_free (save->name);
  g_free (save);
}

static gboolean
render_and_write (gpointer data, NphCancel *cancel, GError **error)
{
  Save *save = data;
  const char *paths[] = { save->path, save->second_path };
  const NphRenderFunc renders[] = { save->render, save->render_second };
  g_autoptr (GPtrArray) contents = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  NPH_PLAIN_NUMBERS;

  for (gsize i = 0; i < G_N_ELEMENTS (paths) && paths[i] != NULL; i++)
    {
      GBytes *content = NULL;

      if (nph_save_check (paths[i], error) &&
          nph_workload_check_output (save->inputs, paths[i], error))
        content = renders[i](save->data, error);
      if (content == NULL)
        return FALSE;
      g_ptr_array_add (contents, content);
    }
  return !nph_cancel_set_error (cancel, error) &&
         nph_save_together (paths, (GBytes **) contents->pdata, contents->len, error);
}

static void
on_written (GObject *source, GAsyncResult *result, gpointer self)
{
  g_autoptr (GError) error = NULL;
  const Save *save = nph_task_run_finish (result, &error);

  if (save->done != NULL)
    save->done (save->data, error == NULL);
  if (nph_task_was_cancelled (result))
    return;
  start_next (self);
  g_signal_emit (self, signals[error != NULL ? FAILED : SAVED], 0,
                 error != NULL ? error->message : save->name);
}

static void
start_next (NphSaver *self)
{
  Save *save = g_queue_pop_head (&self->waiting);

  self->saving = save != NULL ? save->name : NULL;
  if (save != NULL)
    nph_task_run_async (self->task, render_and_write, save, save_free, on_written, self);
  g_object_notify_by_pspec (G_OBJECT (self), saving_property);
}

/* Takes what @save holds, and adds the rest. */
static void
enqueue (NphSaver *self, const char *path, NphWorkload *inputs, Save save)
{
  save.saver = g_object_ref (self);
  save.application = g_application_get_default ();
  save.path = g_strdup (path);
  save.name = g_filename_display_basename (path);
  save.inputs = inputs != NULL ? nph_workload_ref (inputs) : NULL;
  if (save.application != NULL)
    g_application_hold (save.application);
  g_queue_push_tail (&self->waiting, g_memdup2 (&save, sizeof save));
  if (self->saving == NULL)
    start_next (self);
}

void
nph_saver_save_full (NphSaver *self,
                     const char *path,
                     NphWorkload *inputs,
                     NphRenderFunc render,
                     gpointer data,
                     GDestroyNotify free_data,
                     NphSavedFunc done)
{
  g_return_if_fail (NPH_IS_SAVER (self));
  g_return_if_fail (path != NULL && render != NULL);

  enqueue (self, path, inputs,
           (Save){ .render = render, .data = data, .free_data = free_data, .done = done });
}

void
nph_saver_save (NphSaver *self,
                const char *path,
                NphWorkload *inputs,
                NphRenderFunc render,
                gpointer data,
                GDestroyNotify free_data)
{
  nph_saver_save_full (self, path, inputs, render, data, free_data, NULL);
}

static GBytes *
render_as (const Export *export, const NphExportFormat *format, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (export->path);
  NphExportOptions options = export->options;

  options.folder = folder;
  return format->render (export->run, &options, error);
}

static GBytes *
render_export (gpointer export, GError **error)
{
  return render_as (export, ((const Export *) export)->format, error);
}

static GBytes *
render_header (gpointer export, GError **error)
{
  return render_as (export, nph_export_find (".h", NULL), error);
}

static void
on_exported (gpointer data, gboolean written)
{
  const Export *export = data;

  /* Of the exports, only a result opens again. */
  if (written && export->format->render == nph_result_to_json)
    nph_recent_add (export->path);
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
                  const NphExportFormat *format,
                  NphRun *run,
                  const NphExportOptions *options)
{
  Export *export = g_new (Export, 1);

  *export = (Export){ format, g_strdup (path), nph_run_ref (run),
                      options != NULL ? *options : (NphExportOptions){ 0 } };
  nph_saver_save_full (self, path, run->workload, render_export, export, export_free, on_exported);
}

void
nph_saver_export_pair (NphSaver *self,
                       const char *path,
                       const char *header_path,
                       NphRun *run,
                       const NphExportOptions *options)
{
  Export *export;

  g_return_if_fail (NPH_IS_SAVER (self));
  g_return_if_fail (path != NULL && header_path != NULL && run != NULL && options != NULL);

  export = g_new (Export, 1);
  *export = (Export){ nph_export_find (".c", NULL), g_strdup (path), nph_run_ref (run), *options };
  export->options.split = TRUE;
  enqueue (self, path, run->workload,
           (Save){ .render = render_export,
                   .data = export,
                   .free_data = export_free,
                   .second_path = g_strdup (header_path),
                   .render_second = render_header });
}

void
nph_saver_cancel (NphSaver *self)
{
  g_return_if_fail (NPH_IS_SAVER (self));

  nph_task_cancel (self->task);
  for (Save *save; (save = g_queue_pop_head (&self->waiting)) != NULL; save_free (save))
    if (save->done != NULL)
      save->done (save->data, FALSE);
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
