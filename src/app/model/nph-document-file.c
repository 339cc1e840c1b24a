#include "app/model/nph-document-file.h"

#include "app/model/nph-recent.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#define DELAY_MS 500
/* A search changes the work all the time. */
#define SEARCHING_DELAY_MS 5000
/* Larger work is copied less often, so that the disk sees about 2 MB a second at most. */
#define BYTES_PER_MS 2000

typedef struct
{
  GApplication *application; /* held, so that a window that closes leaves no copy behind */
  NphRecoveryFolder *folder;
  NphExperimentFile *experiment;
  char *name;
  char *origin;
  gsize size;
} Copy;

typedef struct
{
  guint64 genome; /* its fingerprint */
  guint32 number;
  guint32 n_generations;
} RunMark;

/* Enough of the work to tell whether there is something new to save. Immutable, in a GRcBox. */
typedef struct
{
  GArray *runs;          /* of RunMark */
  NphWorkload *workload; /* NULL if a run stands for the inputs and the settings */
  NphSettings settings;
} Revision;

typedef struct
{
  NphDocumentFile *file;
  NphExperimentFile *experiment;
  char *path;
  Revision *revision;
  guint serial;
} Save;

struct _NphDocumentFile
{
  GObject parent_instance;
  NphDocument *document;
  char *path;
  guint64 time;
  Revision *revision;
  Revision *saved; /* what the file holds; nullable */
  guint serial; /* counts loads and saves: a save that another has followed must not set the path */
  guint n_saving;
  gboolean written;
  gboolean closed;

  /* The recovery copy. */
  NphRecoveryFolder *folder; /* nullable */
  NphTask *copying;
  guint timer;
  gint64 due;
  gsize last_size;
  gboolean outdated;
  gboolean complained;
};

G_DEFINE_FINAL_TYPE (NphDocumentFile, nph_document_file, G_TYPE_OBJECT)

enum
{
  PROP_NAME = 1,
  PROP_WORTH_SAVING,
  PROP_SAVING,
  N_PROPS
};
static GParamSpec *props[N_PROPS];

static void schedule_copy (NphDocumentFile *self);

guint64
nph_file_get_time (const char *path)
{
  GStatBuf status;

  if (path == NULL || g_stat (path, &status) != 0)
    return 0;
  return (guint64) status.st_mtim.tv_sec * G_USEC_PER_SEC + (guint64) status.st_mtim.tv_nsec / 1000;
}

/* The snapshot in view if it is not among the runs, as that of a search under way; or NULL. */
static NphSnapshot *
get_unlisted (NphDocumentFile *self)
{
  return nph_document_find_shown_run (self->document) < 0
             ? nph_document_get_snapshot (self->document)
             : NULL;
}

static void
mark_run (Revision *revision, guint32 number, const NphSnapshot *snapshot)
{
  RunMark mark = { nph_genome_fingerprint (snapshot->best->table->genome), number,
                   snapshot->n_generations };

  g_array_append_val (revision->runs, mark);
}

static Revision *
revision_new (NphDocumentFile *self)
{
  NphRuns *runs = nph_document_get_runs (self->document);
  NphWorkload *workload = nph_document_get_workload (self->document);
  NphSnapshot *snapshot = nph_document_get_snapshot (self->document);
  Revision *revision = g_rc_box_new0 (Revision);

  revision->runs = g_array_new (FALSE, FALSE, sizeof (RunMark));
  for (guint i = 0; i < nph_runs_get_size (runs); i++)
    mark_run (revision, nph_runs_get (runs, i)->number, nph_runs_get (runs, i)->snapshot);
  if (get_unlisted (self) != NULL)
    mark_run (revision, 0, snapshot);
  if (workload != NULL && (snapshot == NULL || nph_document_is_stale (self->document)))
    {
      revision->workload = nph_workload_ref (workload);
      revision->settings = *nph_document_get_settings (self->document);
    }
  return revision;
}

static void
revision_clear (gpointer data)
{
  Revision *revision = data;

  g_array_unref (revision->runs);
  g_clear_pointer (&revision->workload, nph_workload_unref);
}

static void
revision_unref (Revision *revision)
{
  g_rc_box_release_full (revision, revision_clear);
}

static gboolean
revision_equal (const Revision *one, const Revision *other)
{
  if (one->runs->len != other->runs->len || !nph_workload_equal (one->workload, other->workload))
    return FALSE;
  for (guint i = 0; one->workload != NULL && i < nph_n_setting_specs; i++)
    if (!nph_setting_specs[i].same_result &&
        nph_settings_get (&one->settings, &nph_setting_specs[i]) !=
            nph_settings_get (&other->settings, &nph_setting_specs[i]))
      return FALSE;
  return one->runs->len == 0 ||
         memcmp (one->runs->data, other->runs->data, one->runs->len * sizeof (RunMark)) == 0;
}

static gboolean
write_copy (gpointer data, NphCancel *cancel, GError **error)
{
  Copy *copy = data;
  g_autoptr (GBytes) content = nph_experiment_file_to_bytes (copy->experiment, error);

  if (content == NULL || nph_cancel_set_error (cancel, error))
    return FALSE;
  copy->size = g_bytes_get_size (content);
  return nph_recovery_folder_write (copy->folder, content, copy->name, copy->origin, error);
}

static void
on_copied (GObject *source, GAsyncResult *result, gpointer user_data)
{
  NphDocumentFile *self = user_data;
  g_autoptr (GError) error = NULL;
  const Copy *copy = nph_task_run_finish (result, &error);

  if (nph_task_was_cancelled (result))
    return;
  self->last_size = copy->size;
  if (error != NULL && !self->complained)
    {
      self->complained = TRUE;
      g_message ("%s", error->message);
      nph_document_notify (self->document, _ ("Cannot keep a recovery copy. Save your work."));
    }
  schedule_copy (self);
}

static void
copy_free (gpointer data)
{
  Copy *copy = data;

  nph_recovery_folder_unref (copy->folder);
  nph_experiment_file_free (copy->experiment);
  g_clear_pointer (&copy->application, g_application_release);
  g_free (copy->name);
  g_free (copy->origin);
  g_free (copy);
}

static gboolean
start_copying (gpointer data)
{
  NphDocumentFile *self = data;
  Copy copy = { g_application_get_default () };

  self->timer = 0;
  self->outdated = FALSE;
  if (self->folder == NULL)
    self->folder = nph_recovery_folder_new ();
  if (copy.application != NULL)
    g_application_hold (copy.application);
  copy.folder = nph_recovery_folder_ref (self->folder);
  copy.experiment = nph_document_file_capture (self);
  copy.name = nph_document_file_dup_name (self);
  copy.origin = g_strdup (self->path);
  nph_task_run_async (self->copying, write_copy, g_memdup2 (&copy, sizeof copy), copy_free,
                      on_copied, self);
  return G_SOURCE_REMOVE;
}

static gsize
guess_size (NphDocumentFile *self)
{
  GBytes *keys = nph_inputs_get_keys_source (nph_document_get_inputs (self->document))->content;

  return MAX (self->last_size, keys != NULL ? g_bytes_get_size (keys) : 0);
}

static void
schedule_copy (NphDocumentFile *self)
{
  gboolean searching =
      self->folder != NULL && nph_document_get_state (self->document) == NPH_RUN_RUNNING;
  guint delay =
      (searching ? SEARCHING_DELAY_MS : DELAY_MS) + (guint) (guess_size (self) / BYTES_PER_MS);
  gint64 due = g_get_monotonic_time () + delay * G_TIME_SPAN_MILLISECOND;

  if (!self->outdated || nph_task_is_running (self->copying) ||
      (self->timer != 0 && self->due <= due))
    return;
  g_clear_handle_id (&self->timer, g_source_remove);
  self->timer = g_timeout_add (delay, start_copying, self);
  self->due = due;
}

static void
drop_copy (NphDocumentFile *self)
{
  self->outdated = FALSE;
  self->last_size = 0;
  g_clear_handle_id (&self->timer, g_source_remove);
  nph_task_cancel (self->copying);
  if (self->folder != NULL)
    nph_recovery_folder_discard (self->folder);
  g_clear_pointer (&self->folder, nph_recovery_folder_unref);
}

static void
notify_changed (NphDocumentFile *self)
{
  self->outdated = TRUE;
  if (nph_document_file_is_modified (self) && !self->closed)
    schedule_copy (self);
  else
    drop_copy (self);
  for (guint id = PROP_NAME; id <= PROP_WORTH_SAVING; id++)
    g_object_notify_by_pspec (G_OBJECT (self), props[id]);
}

static void
on_document_changed (NphDocumentFile *self)
{
  Revision *old = self->revision;

  self->revision = revision_new (self);
  if (!revision_equal (old, self->revision))
    notify_changed (self);
  else
    schedule_copy (self); /* a pause brings it forward */
  revision_unref (old);
}

static void
set_file (NphDocumentFile *self, const char *path, guint64 time, Revision *saved)
{
  g_free (self->path);
  g_clear_pointer (&self->saved, revision_unref);
  self->path = g_strdup (path);
  self->time = time;
  self->saved = saved != NULL ? g_rc_box_acquire (saved) : NULL;
  notify_changed (self);
}

NphExperimentFile *
nph_document_file_capture (NphDocumentFile *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT_FILE (self), NULL);

  NphRuns *runs = nph_document_get_runs (self->document);
  NphWorkload *workload = nph_document_get_workload (self->document);
  NphSnapshot *unlisted = get_unlisted (self);
  NphExperimentFile *experiment =
      nph_experiment_file_new (workload, nph_document_get_settings (self->document));

  experiment->shown = nph_document_find_shown_run (self->document);
  for (guint i = 0; i < nph_runs_get_size (runs); i++)
    {
      const NphRun *run = nph_runs_get (runs, i);

      g_ptr_array_add (experiment->runs,
                       nph_run_new (run->number, run->workload,
                                    (gint32) i == experiment->shown
                                        ? nph_document_get_snapshot (self->document)
                                        : run->snapshot));
    }
  /* If the list is full, an unlisted snapshot is a removed run or the start of a listed one. */
  if (unlisted != NULL && experiment->runs->len < NPH_EXPERIMENT_MAX_RUNS)
    {
      experiment->shown = (gint32) experiment->runs->len;
      g_ptr_array_add (experiment->runs, nph_run_new (0, workload, unlisted));
    }
  return experiment;
}

static void
reset (NphDocumentFile *self,
       NphWorkload *workload,
       const NphSettings *settings,
       NphSnapshot *snapshot)
{
  self->serial++;
  nph_document_reset (self->document, workload, settings, snapshot);
  set_file (self, NULL, 0, NULL);
}

void
nph_document_file_start (NphDocumentFile *self, NphWorkload *workload, const NphSettings *settings)
{
  g_return_if_fail (NPH_IS_DOCUMENT_FILE (self));

  reset (self, workload, settings, NULL);
}

void
nph_document_file_load (NphDocumentFile *self,
                        const NphExperimentFile *experiment,
                        const char *path,
                        guint64 time,
                        gboolean saved)
{
  g_return_if_fail (NPH_IS_DOCUMENT_FILE (self));

  NphRuns *runs = nph_document_get_runs (self->document);
  const NphRun *shown = experiment->shown >= 0 ? experiment->runs->pdata[experiment->shown] : NULL;

  reset (self, experiment->workload, &experiment->settings, shown != NULL ? shown->snapshot : NULL);
  for (guint i = 0; i < experiment->runs->len; i++)
    {
      const NphRun *run = experiment->runs->pdata[i];

      if (run->number > 0)
        nph_runs_insert (runs, run);
    }
  /* A search that was saved while under way becomes a listed run. */
  if (shown != NULL && shown->number == 0 && shown->snapshot->n_generations > 0 &&
      shown->snapshot->stopped == NPH_STOP_NONE)
    nph_runs_add (runs, experiment->workload, shown->snapshot);
  set_file (self, path, time, saved ? self->revision : NULL);
}

void
nph_document_file_adopt (NphDocumentFile *self, NphRecoveryFolder *orphan)
{
  g_return_if_fail (NPH_IS_DOCUMENT_FILE (self) && orphan != NULL);

  drop_copy (self);
  self->folder = nph_recovery_folder_ref (orphan);
}

void
nph_document_file_close (NphDocumentFile *self)
{
  g_return_if_fail (NPH_IS_DOCUMENT_FILE (self));

  self->closed = TRUE;
  drop_copy (self);
}

static GBytes *
render (gpointer save, const char *name, GError **error)
{
  return nph_experiment_file_to_bytes (((Save *) save)->experiment, error);
}

static void
on_saved (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree Save *save = data;
  g_autoptr (NphDocumentFile) self = save->file;
  g_autofree char *path = save->path;
  gboolean written = nph_saver_save_finish (result);

  self->n_saving--;
  if (written)
    nph_recent_add (path);
  if (save->serial == self->serial)
    self->written = written;
  if (save->serial == self->serial && written)
    set_file (self, path, nph_file_get_time (path), save->revision);
  revision_unref (save->revision);
  nph_experiment_file_free (save->experiment);
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_SAVING]);
}

void
nph_document_file_save (NphDocumentFile *self, const char *path)
{
  Save *save;

  g_return_if_fail (NPH_IS_DOCUMENT_FILE (self) && path != NULL);

  save = g_new (Save, 1);
  *save = (Save){ g_object_ref (self), nph_document_file_capture (self), g_strdup (path),
                  g_rc_box_acquire (self->revision), ++self->serial };
  self->n_saving++;
  nph_saver_save_async (
      nph_document_get_saver (self->document),
      &(NphSaveRequest){ { path }, { NULL }, save->experiment->workload, render, save }, on_saved,
      save);
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_SAVING]);
}

gboolean
nph_document_file_is_saving (NphDocumentFile *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT_FILE (self), FALSE);

  return self->n_saving > 0;
}

gboolean
nph_document_file_has_written (NphDocumentFile *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT_FILE (self), FALSE);

  return self->written;
}

NphDocument *
nph_document_file_get_document (NphDocumentFile *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT_FILE (self), NULL);

  return self->document;
}

const char *
nph_document_file_get_path (NphDocumentFile *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT_FILE (self), NULL);

  return self->path;
}

guint64
nph_document_file_get_time (NphDocumentFile *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT_FILE (self), 0);

  return self->time;
}

char *
nph_document_file_dup_name (NphDocumentFile *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT_FILE (self), NULL);

  NphKeyFile *keys = nph_document_get_keys (self->document);

  if (self->path != NULL)
    return g_filename_display_basename (self->path);
  return keys != NULL ? g_strdup (keys->name) : NULL;
}

gboolean
nph_document_file_is_changed_on_disk (NphDocumentFile *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT_FILE (self), FALSE);

  guint64 time = nph_file_get_time (self->path);

  return time != 0 && time != self->time && self->n_saving == 0;
}

gboolean
nph_document_file_is_modified (NphDocumentFile *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT_FILE (self), FALSE);

  return nph_document_get_keys (self->document) != NULL &&
         (self->saved == NULL || !revision_equal (self->revision, self->saved));
}

gboolean
nph_document_file_is_worth_saving (NphDocumentFile *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT_FILE (self), FALSE);

  NphRuns *runs = nph_document_get_runs (self->document);
  NphSnapshot *unlisted = get_unlisted (self);
  double seconds = unlisted != NULL ? unlisted->seconds : 0;

  for (guint i = 0; i < nph_runs_get_size (runs); i++)
    seconds += nph_runs_get (runs, i)->snapshot->seconds;
  return nph_document_file_is_modified (self) && (self->path != NULL || seconds >= NPH_REAL_TIME);
}

gboolean
nph_document_file_would_be_missed (NphDocumentFile *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT_FILE (self), FALSE);

  guint n_runs = nph_runs_count_with (nph_document_get_runs (self->document),
                                      nph_document_get_workload (self->document),
                                      nph_document_get_snapshot (self->document));

  /* Opening the keys starts the first run. Any other is the user's own work. */
  return self->n_saving > 0 || nph_document_file_is_worth_saving (self) ||
         (nph_document_file_is_modified (self) && n_runs > 1);
}

static void
nph_document_file_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  NphDocumentFile *self = NPH_DOCUMENT_FILE (object);

  if (id == PROP_NAME)
    g_value_take_string (value, nph_document_file_dup_name (self));
  else if (id == PROP_WORTH_SAVING)
    g_value_set_boolean (value, nph_document_file_is_worth_saving (self));
  else
    g_value_set_boolean (value, self->n_saving > 0);
}

static void
nph_document_file_finalize (GObject *object)
{
  NphDocumentFile *self = NPH_DOCUMENT_FILE (object);

  drop_copy (self);
  g_object_unref (self->copying);
  g_object_unref (self->document);
  g_free (self->path);
  revision_unref (self->revision);
  g_clear_pointer (&self->saved, revision_unref);
  G_OBJECT_CLASS (nph_document_file_parent_class)->finalize (object);
}

static void
nph_document_file_class_init (NphDocumentFileClass *klass)
{
  G_OBJECT_CLASS (klass)->get_property = nph_document_file_get_property;
  G_OBJECT_CLASS (klass)->finalize = nph_document_file_finalize;
  props[PROP_NAME] = g_param_spec_string ("name", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_WORTH_SAVING] =
      g_param_spec_boolean ("worth-saving", NULL, NULL, FALSE, NPH_PARAM_READ);
  props[PROP_SAVING] = g_param_spec_boolean ("saving", NULL, NULL, FALSE, NPH_PARAM_READ);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), N_PROPS, props);
}

static void
nph_document_file_init (NphDocumentFile *self)
{
  self->copying = nph_task_new ();
}

NphDocumentFile *
nph_document_file_new (NphDocument *document)
{
  NphDocumentFile *self;

  g_return_val_if_fail (NPH_IS_DOCUMENT (document), NULL);

  self = g_object_new (NPH_TYPE_DOCUMENT_FILE, NULL);
  self->document = g_object_ref (document);
  self->revision = revision_new (self);
  /* The document notifies this after each change of its settings, its state or its snapshot. */
  g_signal_connect_object (document, "notify::stale", G_CALLBACK (on_document_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (nph_runs_get_model (nph_document_get_runs (document)), "items-changed",
                           G_CALLBACK (on_document_changed), self, G_CONNECT_SWAPPED);
  return self;
}
