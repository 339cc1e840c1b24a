#include "app/model/nph-recovery.h"

#include "app/model/nph-job.h"
#include "app/model/nph-signal.h"

#include <gio/gio.h>
#include <glib/gi18n-lib.h>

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

struct _NphRecovery
{
  GObject parent_instance;
  NphDocument *document;
  NphKeeper *keeper;
  NphRecoveryFolder *folder; /* nullable */
  NphJob *job;
  guint timer;
  gint64 due;
  gsize last_size;
  gboolean outdated;
  gboolean complained;
};

G_DEFINE_FINAL_TYPE (NphRecovery, nph_recovery, G_TYPE_OBJECT)

static void schedule (NphRecovery *self);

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
on_copied (gpointer owner, gpointer data, const GError *error)
{
  NphRecovery *self = owner;

  self->last_size = ((Copy *) data)->size;
  if (error != NULL && !self->complained)
    {
      self->complained = TRUE;
      g_message ("%s", error->message);
      nph_document_notify (self->document, _ ("Cannot keep a recovery copy. Save your work."));
    }
  schedule (self);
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
  static const NphJobKind kind = { write_copy, on_copied, copy_free };
  NphRecovery *self = data;
  Copy copy = { g_application_get_default () };

  self->timer = 0;
  self->outdated = FALSE;
  if (self->folder == NULL)
    self->folder = nph_recovery_folder_new ();
  if (copy.application != NULL)
    g_application_hold (copy.application);
  copy.folder = nph_recovery_folder_ref (self->folder);
  copy.experiment = nph_keeper_capture (self->keeper);
  copy.name = nph_keeper_dup_name (self->keeper);
  copy.origin = g_strdup (nph_keeper_get_path (self->keeper));
  nph_job_start (&self->job, &kind, self, g_memdup2 (&copy, sizeof copy));
  return G_SOURCE_REMOVE;
}

static gsize
guess_size (NphRecovery *self)
{
  GBytes *keys = nph_inputs_get_keys_source (nph_document_get_inputs (self->document))->content;

  return MAX (self->last_size, keys != NULL ? g_bytes_get_size (keys) : 0);
}

static void
schedule (NphRecovery *self)
{
  gboolean searching =
      self->folder != NULL && nph_document_get_state (self->document) == NPH_RUN_RUNNING;
  guint delay =
      (searching ? SEARCHING_DELAY_MS : DELAY_MS) + (guint) (guess_size (self) / BYTES_PER_MS);
  gint64 due = g_get_monotonic_time () + delay * G_TIME_SPAN_MILLISECOND;

  if (!self->outdated || self->job != NULL || (self->timer != 0 && self->due <= due))
    return;
  g_clear_handle_id (&self->timer, g_source_remove);
  self->timer = g_timeout_add (delay, start_copying, self);
  self->due = due;
}

static void
drop_copy (NphRecovery *self)
{
  self->outdated = FALSE;
  self->last_size = 0;
  g_clear_handle_id (&self->timer, g_source_remove);
  nph_job_cancel (&self->job);
  if (self->folder != NULL)
    nph_recovery_folder_discard (self->folder);
  g_clear_pointer (&self->folder, nph_recovery_folder_unref);
}

static void
on_work_changed (NphRecovery *self)
{
  self->outdated = TRUE;
  if (nph_keeper_is_modified (self->keeper))
    schedule (self);
  else
    drop_copy (self);
}

void
nph_recovery_adopt (NphRecovery *self, NphRecoveryFolder *folder)
{
  drop_copy (self);
  self->folder = nph_recovery_folder_ref (folder);
}

void
nph_recovery_close (NphRecovery *self)
{
  g_signal_handlers_disconnect_by_data (self->keeper, self);
  drop_copy (self);
}

static void
nph_recovery_finalize (GObject *object)
{
  NphRecovery *self = NPH_RECOVERY (object);

  drop_copy (self);
  g_object_unref (self->keeper);
  g_object_unref (self->document);
  G_OBJECT_CLASS (nph_recovery_parent_class)->finalize (object);
}

static void
nph_recovery_class_init (NphRecoveryClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = nph_recovery_finalize;
}

static void
nph_recovery_init (NphRecovery *self)
{
}

NphRecovery *
nph_recovery_new (NphDocument *document, NphKeeper *keeper)
{
  NphRecovery *self = g_object_new (NPH_TYPE_RECOVERY, NULL);

  self->document = g_object_ref (document);
  self->keeper = g_object_ref (keeper);
  nph_listen (keeper, "changed", on_work_changed, self);
  /* A pause brings the copy forward. */
  nph_listen (document, "run-changed", schedule, self);
  return self;
}
