#include "app/model/nph-keeper.h"

#include "app/model/nph-recent.h"
#include "app/model/nph-signal.h"

typedef struct
{
  NphKeeper *keeper;
  NphExperimentFile *experiment;
  char *path;
  char *stamp;
  guint era;
  gboolean written;
} Save;

struct _NphKeeper
{
  GObject parent_instance;
  NphDocument *document;
  char *path;
  char *stamp;       /* of the work as it is */
  char *saved_stamp; /* of what the file holds; nullable */
  guint era;         /* counts the loads, so that a slow save names no later work */
  guint n_saving;
  gboolean written;
};

G_DEFINE_FINAL_TYPE (NphKeeper, nph_keeper, G_TYPE_OBJECT)

enum
{
  CHANGED,
  SAVE_ENDED,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

/* The snapshot in view if it is not among the runs, as that of a search under way; or NULL. */
static NphSnapshot *
get_unlisted (NphKeeper *self)
{
  return nph_document_find_shown_run (self->document) < 0
             ? nph_document_get_snapshot (self->document)
             : NULL;
}

static void
stamp_run (GString *stamp, guint number, const NphSnapshot *snapshot)
{
  g_string_append_printf (stamp, "%u:%" G_GINT64_MODIFIER "x:%u ", number,
                          nph_genome_fingerprint (snapshot->best->table->genome),
                          snapshot->n_generations);
}

/* A text that changes whenever there is something new to save. */
static char *
make_stamp (NphKeeper *self)
{
  NphRuns *runs = nph_document_get_runs (self->document);
  NphWorkload *workload = nph_document_get_workload (self->document);
  NphSnapshot *snapshot = nph_document_get_snapshot (self->document);
  GString *stamp = g_string_new (NULL);

  for (guint i = 0; i < nph_runs_get_size (runs); i++)
    stamp_run (stamp, nph_runs_get (runs, i)->number, nph_runs_get (runs, i)->snapshot);
  if (get_unlisted (self) != NULL)
    stamp_run (stamp, 0, snapshot);
  if (snapshot != NULL && !nph_document_is_stale (self->document))
    return g_string_free (stamp, FALSE);

  /* No run stands for these inputs and settings. */
  if (workload != NULL)
    g_string_append_printf (stamp, "%p %p", (gpointer) workload->keys,
                            (gpointer) workload->queries);
  for (guint i = 0; i < nph_n_setting_specs; i++)
    if (!nph_setting_specs[i].same_result)
      g_string_append_printf (
          stamp, " %a",
          nph_settings_get (nph_document_get_settings (self->document), &nph_setting_specs[i]));
  return g_string_free (stamp, FALSE);
}

static void
update_stamp (NphKeeper *self)
{
  g_autofree char *old = self->stamp;

  self->stamp = make_stamp (self);
  if (g_strcmp0 (old, self->stamp) != 0)
    g_signal_emit (self, signals[CHANGED], 0);
}

static void
set_file (NphKeeper *self, const char *path, const char *stamp)
{
  g_free (self->path);
  g_free (self->saved_stamp);
  self->path = g_strdup (path);
  self->saved_stamp = g_strdup (stamp);
  g_signal_emit (self, signals[CHANGED], 0);
}

NphExperimentFile *
nph_keeper_capture (NphKeeper *self)
{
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
  /* In a full list, what is in view and not listed is a removed run or the start of a listed one.
   */
  if (unlisted != NULL && experiment->runs->len < NPH_EXPERIMENT_MAX_RUNS)
    {
      experiment->shown = (gint32) experiment->runs->len;
      g_ptr_array_add (experiment->runs, nph_run_new (0, workload, unlisted));
    }
  return experiment;
}

void
nph_keeper_start (NphKeeper *self,
                  NphWorkload *workload,
                  const NphSettings *settings,
                  NphSnapshot *snapshot)
{
  self->era++;
  nph_document_reset (self->document, workload, settings, snapshot);
  set_file (self, NULL, NULL);
}

void
nph_keeper_load (NphKeeper *self,
                 const NphExperimentFile *experiment,
                 const char *path,
                 gboolean saved)
{
  NphRuns *runs = nph_document_get_runs (self->document);
  const NphRun *shown = experiment->shown >= 0 ? experiment->runs->pdata[experiment->shown] : NULL;

  nph_keeper_start (self, experiment->workload, &experiment->settings,
                    shown != NULL ? shown->snapshot : NULL);
  for (guint i = 0; i < experiment->runs->len; i++)
    {
      const NphRun *run = experiment->runs->pdata[i];

      if (run->number > 0)
        nph_runs_insert (runs, run);
    }
  /* A search that was under way has ended with that. */
  if (shown != NULL && shown->number == 0 && shown->snapshot->n_generations > 0 &&
      shown->snapshot->stopped == NPH_STOP_NONE)
    nph_runs_add (runs, experiment->workload, shown->snapshot);
  set_file (self, path, saved ? self->stamp : NULL);
}

static GBytes *
render (gpointer save, GError **error)
{
  return nph_experiment_file_to_bytes (((Save *) save)->experiment, error);
}

static void
on_written (gpointer data)
{
  Save *save = data;

  save->written = TRUE;
  nph_recent_add (save->path);
  if (save->era == save->keeper->era)
    set_file (save->keeper, save->path, save->stamp);
}

static void
end_save (gpointer data)
{
  Save *save = data;
  g_autoptr (NphKeeper) self = save->keeper;

  self->n_saving--;
  self->written = save->written;
  nph_experiment_file_free (save->experiment);
  g_free (save->path);
  g_free (save->stamp);
  g_free (save);
  g_signal_emit (self, signals[SAVE_ENDED], 0);
}

void
nph_keeper_save (NphKeeper *self, const char *path)
{
  Save save = { g_object_ref (self), nph_keeper_capture (self), g_strdup (path),
                g_strdup (self->stamp), self->era };

  self->n_saving++;
  nph_saver_save_and_tell (nph_document_get_saver (self->document), path, save.experiment->workload,
                           render, on_written, g_memdup2 (&save, sizeof save), end_save);
}

gboolean
nph_keeper_is_saving (NphKeeper *self)
{
  return self->n_saving > 0;
}

gboolean
nph_keeper_has_written (NphKeeper *self)
{
  return self->written;
}

const char *
nph_keeper_get_path (NphKeeper *self)
{
  return self->path;
}

char *
nph_keeper_dup_name (NphKeeper *self)
{
  NphKeyFile *keys = nph_document_get_keys (self->document);

  if (self->path != NULL)
    return g_filename_display_basename (self->path);
  return keys != NULL ? g_strdup (keys->name) : NULL;
}

gboolean
nph_keeper_is_modified (NphKeeper *self)
{
  return nph_document_get_keys (self->document) != NULL &&
         g_strcmp0 (self->stamp, self->saved_stamp) != 0;
}

gboolean
nph_keeper_is_worth_saving (NphKeeper *self)
{
  NphRuns *runs = nph_document_get_runs (self->document);
  NphSnapshot *unlisted = get_unlisted (self);
  double seconds = unlisted != NULL ? unlisted->seconds : 0;

  for (guint i = 0; i < nph_runs_get_size (runs); i++)
    seconds += nph_runs_get (runs, i)->snapshot->seconds;
  return nph_keeper_is_modified (self) && (self->path != NULL || seconds >= NPH_REAL_TIME);
}

static void
nph_keeper_finalize (GObject *object)
{
  NphKeeper *self = NPH_KEEPER (object);

  g_object_unref (self->document);
  g_free (self->path);
  g_free (self->stamp);
  g_free (self->saved_stamp);
  G_OBJECT_CLASS (nph_keeper_parent_class)->finalize (object);
}

static void
nph_keeper_class_init (NphKeeperClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = nph_keeper_finalize;
  signals[CHANGED] = nph_signal_new (klass, "changed");
  signals[SAVE_ENDED] = nph_signal_new (klass, "save-ended");
}

static void
nph_keeper_init (NphKeeper *self)
{
}

NphKeeper *
nph_keeper_new (NphDocument *document)
{
  NphKeeper *self = g_object_new (NPH_TYPE_KEEPER, NULL);

  self->document = g_object_ref (document);
  nph_listen (document, "run-changed", update_stamp, self);
  nph_listen (document, "settings-changed", update_stamp, self);
  nph_listen (nph_document_get_runs (document), "changed", update_stamp, self);
  update_stamp (self);
  return self;
}
