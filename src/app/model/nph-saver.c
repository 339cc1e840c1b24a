#include "app/model/nph-saver.h"

#include "app/model/nph-job.h"
#include "app/model/nph-recent.h"
#include "app/model/nph-signal.h"
#include "formats/nph-save.h"

#include <gio/gio.h>

typedef struct
{
  NphSaver *saver; /* a reference, so that closing the window loses no file */
  GApplication *application;
  char *path;
  char *name;
  NphWorkload *inputs;
  NphRenderFunc render;
  void (*written) (gpointer data);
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
  GQueue waiting;
  NphJob *job;
  const char *saving;
};

G_DEFINE_FINAL_TYPE (NphSaver, nph_saver, G_TYPE_OBJECT)

enum
{
  BUSY_CHANGED,
  SAVED,
  FAILED,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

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
on_written (gpointer owner, gpointer data, const GError *error)
{
  Save *save = data;

  if (error == NULL && save->written != NULL)
    save->written (save->data);
  start_next (owner);
  if (error != NULL)
    g_signal_emit (owner, signals[FAILED], 0, error->message);
  else
    g_signal_emit (owner, signals[SAVED], 0, save->name);
}

static void
start_next (NphSaver *self)
{
  static const NphJobKind kind = { render_and_write, on_written, save_free };
  Save *save = g_queue_pop_head (&self->waiting);

  self->saving = save != NULL ? save->name : NULL;
  if (save != NULL)
    nph_job_start (&self->job, &kind, self, save);
  g_signal_emit (self, signals[BUSY_CHANGED], 0);
}

void
nph_saver_save (NphSaver *self,
                const char *path,
                NphWorkload *inputs,
                NphRenderFunc render,
                gpointer data,
                GDestroyNotify free_data)
{
  nph_saver_save_and_tell (self, path, inputs, render, NULL, data, free_data);
}

void
nph_saver_save_and_tell (NphSaver *self,
                         const char *path,
                         NphWorkload *inputs,
                         NphRenderFunc render,
                         void (*written) (gpointer data),
                         gpointer data,
                         GDestroyNotify free_data)
{
  Save *save = g_new0 (Save, 1);

  save->saver = g_object_ref (self);
  save->application = g_application_get_default ();
  if (save->application != NULL)
    g_application_hold (save->application);
  save->path = g_strdup (path);
  save->name = g_filename_display_basename (path);
  save->inputs = inputs != NULL ? nph_workload_ref (inputs) : NULL;
  save->render = render;
  save->written = written;
  save->data = data;
  save->free_data = free_data;
  g_queue_push_tail (&self->waiting, save);
  if (self->job == NULL)
    start_next (self);
}

static GBytes *
render_export (gpointer data, GError **error)
{
  const Export *export = data;
  g_autofree char *folder = g_path_get_dirname (export->path);

  return export->format->render (export->run, &(NphExportOptions){ export->name, folder }, error);
}

static void
on_exported (gpointer data)
{
  const Export *export = data;

  /* Of the exports, only a result opens again. */
  if (export->format->render == nph_result_to_json)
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
  nph_saver_save_and_tell (self, path, run->workload, render_export, on_exported, export,
                           export_free);
}

void
nph_saver_cancel (NphSaver *self)
{
  nph_job_cancel (&self->job);
  g_queue_clear_full (&self->waiting, save_free);
  start_next (self);
}

const char *
nph_saver_get_saving (NphSaver *self)
{
  return self->saving;
}

static void
nph_saver_class_init (NphSaverClass *klass)
{
  signals[BUSY_CHANGED] = nph_signal_new (klass, "busy-changed");
  signals[SAVED] = nph_signal_new_with_text (klass, "saved");
  signals[FAILED] = nph_signal_new_with_text (klass, "failed");
}

static void
nph_saver_init (NphSaver *self)
{
}

NphSaver *
nph_saver_new (void)
{
  return g_object_new (NPH_TYPE_SAVER, NULL);
}
