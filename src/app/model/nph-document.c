#include "app/model/nph-document.h"

#include "core/search/nph-runner.h"
#include "formats/runs/nph-experiment-file.h"

#include <glib/gi18n-lib.h>

/* A search of up to this many seconds gives way to a change without a word. */
#define QUICK_SEARCH 3
/* A slider that has not moved for this many milliseconds has come to rest. */
#define REST_MS 150

/* The latest change of the settings. It may come in many steps, as a drag does, and the run of each
 * step takes the place of the last one's. */
typedef struct
{
  gboolean searched; /* the latest search is of one of its steps */
  gboolean shown;    /* so is the snapshot */
  guint run;         /* the number of the run that it has added to the list, or 0 */
} Change;

struct _NphDocument
{
  GObject parent_instance;
  NphInputs *inputs;
  NphInspector *inspector;
  NphSaver *saver;
  NphRuns *runs;
  NphSettings settings;
  gboolean full_speed;
  NphRunner *runner;
  NphWorkload *searched; /* what the runner was given */
  NphSettings searched_settings;
  Change change;
  guint next_step; /* the timeout of a step that waits for the last one's first table */
  gboolean asked;  /* the user started the search, and did not just change a setting */
  GError *failure; /* why these settings gave no table */
  gint64 start_time;
  gboolean restoring;
  NphRunState state;
  gboolean preparing;
  gboolean building;
  NphSnapshot *snapshot;
  NphSnapshot *previous;
  NphTask *progress;
};

/* A recorded search that is being run again. */
typedef struct
{
  NphResultRecord *record;
  NphRun *table;
  NphCancel *cancel;
  NphSnapshot *search;
} Repeat;

G_DEFINE_FINAL_TYPE (NphDocument, nph_document, G_TYPE_OBJECT)

G_DEFINE_ENUM_TYPE (NphRunState,
                    nph_run_state,
                    G_DEFINE_ENUM_VALUE (NPH_RUN_IDLE, "idle"),
                    G_DEFINE_ENUM_VALUE (NPH_RUN_RUNNING, "running"),
                    G_DEFINE_ENUM_VALUE (NPH_RUN_PAUSED, "paused"),
                    G_DEFINE_ENUM_VALUE (NPH_RUN_STOPPING, "stopping"),
                    G_DEFINE_ENUM_VALUE (NPH_RUN_HALTED, "halted"))

enum
{
  PROP_SETTINGS = 1,
  PROP_FULL_SPEED,
  PROP_KEYS,
  PROP_QUERIES,
  PROP_PREVIOUS,
  PROP_SNAPSHOT,
  PROP_STATE,
  PROP_PREPARING,
  PROP_BUILDING,
  PROP_FAULT,
  PROP_STALE,
  PROP_INPUTS,
  PROP_INSPECTOR,
  PROP_PROGRESS,
  PROP_SAVER,
  N_PROPS
};
static GParamSpec *props[N_PROPS];

enum
{
  NOTICE,
  FAILED,
  REPEAT_FAILED,
  FULL,
  RUN_REMOVED,
  SEARCH_ENDED,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

static void rerun (NphDocument *self);
static gboolean repeat_search (gpointer data, NphCancel *cancel, GError **error);

static double
get_pace (NphDocument *self)
{
  return self->full_speed ? NPH_PACE_FULL : NPH_PACE_WATCHABLE;
}

static void
notify (NphDocument *self, guint id)
{
  g_object_notify_by_pspec (G_OBJECT (self), props[id]);
}

/* These change together, and are announced once all of them are set. */
static void
notify_run (NphDocument *self)
{
  const Repeat *repeat = nph_task_get_data (nph_inputs_get_task (self->inputs), repeat_search);

  /* A new search, or another run, takes the place of one that is being repeated. */
  if (repeat != NULL && (self->state != NPH_RUN_IDLE || self->snapshot != repeat->table->snapshot))
    nph_inputs_cancel (self->inputs);
  for (guint id = PROP_PREVIOUS; id <= PROP_STALE; id++)
    notify (self, id);
}

static void
set_state (NphDocument *self, NphRunState state)
{
  self->state = state;
  notify_run (self);
}

static gboolean
is_finished (const NphSnapshot *snapshot)
{
  return snapshot->n_generations == 0 ||
         (snapshot->stopped != NPH_STOP_NONE && snapshot->stopped != NPH_STOP_CANCELLED);
}

static void
set_snapshot (NphDocument *self, NphSnapshot *snapshot)
{
  g_autoptr (NphSnapshot) old = self->snapshot;

  if (snapshot == NULL)
    g_clear_pointer (&self->previous, nph_snapshot_unref);
  else if (old != NULL && is_finished (old) && !self->change.shown &&
           !nph_settings_same_result (&old->problem->settings, &snapshot->problem->settings))
    {
      g_clear_pointer (&self->previous, nph_snapshot_unref);
      self->previous = nph_snapshot_summarise (old);
    }
  self->snapshot = snapshot != NULL ? nph_snapshot_ref (snapshot) : NULL;
  nph_inspector_set_snapshot (self->inspector, snapshot);
}

static void
free_runner (GTask *task, gpointer source, gpointer runner, GCancellable *cancellable)
{
  nph_runner_free (runner);
  g_task_return_boolean (task, TRUE);
}

/* A search takes a moment to end, and the main loop does not wait for it. */
static void
discard_runner (NphRunner *runner)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, NULL, NULL);

  nph_runner_abandon (runner);
  g_task_set_task_data (task, runner, NULL);
  g_task_run_in_thread (task, free_runner);
}

static void
end_run (NphDocument *self)
{
  g_clear_handle_id (&self->next_step, g_source_remove);
  g_clear_pointer (&self->runner, discard_runner);
  g_clear_pointer (&self->searched, nph_workload_unref);
  g_clear_error (&self->failure);
  self->preparing = self->building = FALSE;
  self->state = NPH_RUN_IDLE;
}

/* A search that gives way to another is kept too, as far as it got. */
static void
keep_and_end_run (NphDocument *self)
{
  if (self->runner != NULL && !self->preparing && self->snapshot != NULL)
    {
      guint number = nph_runs_add (self->runs, self->searched, self->snapshot);

      self->change.run = self->change.searched ? number : 0;
    }
  end_run (self);
}

/* Its run stays, whatever comes next. */
static void
end_change (NphDocument *self)
{
  self->change = (Change){ 0 };
}

static void
on_report (NphSnapshot *snapshot, const GError *error, gpointer user_data)
{
  NphDocument *self = user_data;
  gboolean failed = error != NULL && !g_error_matches (error, NPH_ERROR, NPH_ERROR_CANCELLED);

  self->preparing = FALSE;
  if (snapshot != NULL)
    {
      set_snapshot (self, snapshot);
      nph_runs_take_back (self->runs, self->change.run);
      self->change.run = 0;
      self->change.shown = self->change.searched;
    }
  if (self->next_step != 0)
    {
      self->preparing = snapshot == NULL;
      rerun (self);
      return;
    }
  if (snapshot == NULL)
    end_run (self);
  else if (snapshot->stopped != NPH_STOP_NONE)
    keep_and_end_run (self);
  if (failed)
    self->failure = g_error_copy (error);
  notify_run (self);
  if (failed || (snapshot != NULL && snapshot->stopped != NPH_STOP_NONE &&
                 snapshot->stopped != NPH_STOP_CANCELLED))
    g_signal_emit (self, signals[SEARCH_ENDED], 0,
                   (double) (g_get_monotonic_time () - self->start_time) / G_USEC_PER_SEC, !failed);
  if (failed && self->asked)
    g_signal_emit (self, signals[FAILED], 0, error);
}

static void
on_halted (gpointer user_data)
{
  set_state (user_data, NPH_RUN_HALTED);
}

static void
on_progress (double fraction, const char *message, gpointer user_data)
{
  nph_task_set_progress (NPH_DOCUMENT (user_data)->progress, fraction, NULL);
}

/* Only a search that was @asked for may end in a dialog: one would break into a drag. */
static void
launch (NphDocument *self, gboolean paused, gboolean asked)
{
  NphKeyFile *keys = nph_inputs_get_keys (self->inputs);
  NphKeyFile *queries = nph_inputs_get_queries (self->inputs);

  if (keys == NULL || !nph_document_check_settings (self, NULL))
    return;
  keep_and_end_run (self);
  if (self->change.run == 0 && !nph_document_has_room (self))
    {
      g_set_error (&self->failure, NPH_ERROR, NPH_ERROR_IMPOSSIBLE,
                   _ ("an experiment holds at most %u runs: remove some under Compare, in Runs, "
                      "or press Run to remove the oldest"),
                   NPH_EXPERIMENT_MAX_RUNS);
      set_state (self, NPH_RUN_IDLE);
      if (asked)
        g_signal_emit (self, signals[FULL], 0);
      return;
    }
  self->asked = asked;
  self->change.searched = !asked;
  self->searched_settings = self->settings;
  self->building = nph_settings_build_directly (&self->settings);
  paused = paused && !self->building;
  self->searched = nph_workload_ref (nph_inputs_get_workload (self->inputs));
  self->runner = nph_runner_new (keys->keys, queries != NULL ? queries->keys : NULL,
                                 &self->settings, get_pace (self), paused, on_report, self);
  nph_runner_set_halt_func (self->runner, on_halted);
  nph_runner_set_progress (self->runner, (NphProgress){ on_progress, self });
  self->start_time = g_get_monotonic_time ();
  self->preparing = TRUE;
  nph_task_set_progress (self->progress, 0, NULL);
  set_state (self, paused ? NPH_RUN_PAUSED : NPH_RUN_RUNNING);
}

static void
start (NphDocument *self, gboolean paused)
{
  end_change (self);
  launch (self, paused, TRUE);
}

static void
rerun (NphDocument *self)
{
  gboolean interrupts = self->runner != NULL && !self->preparing && !self->change.searched &&
                        self->snapshot != NULL && self->snapshot->seconds > QUICK_SEARCH;

  launch (self, self->state == NPH_RUN_PAUSED, FALSE);
  if (interrupts)
    nph_document_notify (self, _ ("The search so far is kept under Compare, in Runs"));
}

static gboolean
on_rest (gpointer data)
{
  NPH_DOCUMENT (data)->next_step = 0;
  rerun (data);
  return G_SOURCE_REMOVE;
}

void
nph_document_change_settings (NphDocument *self, const NphSettings *settings, gboolean continues)
{
  g_return_if_fail (NPH_IS_DOCUMENT (self) && settings != NULL);

  if (!continues)
    end_change (self);
  nph_document_set_settings (self, settings);
  if (!nph_document_check_settings (self, NULL) ||
      (self->runner != NULL && nph_settings_same_result (&self->searched_settings, settings)))
    return;
  if (self->snapshot != NULL && !nph_document_is_stale (self) &&
      (self->runner == NULL || (self->preparing && is_finished (self->snapshot))))
    {
      /* The result on show is already the one for these settings. */
      end_run (self);
      notify_run (self);
    }
  else if (self->preparing && self->change.searched)
    /* If each step cancelled the last, no table would appear until the drag was over. */
    self->next_step = g_timeout_add (REST_MS, on_rest, self);
  else
    rerun (self);
}

void
nph_document_notify (NphDocument *self, const char *message)
{
  g_return_if_fail (NPH_IS_DOCUMENT (self));

  g_signal_emit (self, signals[NOTICE], 0, message);
}

/* A hash that was chosen for other keys should not keep these from running. */
static void
choose_suitable_hash (NphDocument *self, NphKeyType type)
{
  NphSettings settings = self->settings;

  settings.hash = nph_settings_default ().hash;
  if (nph_settings_validate (&self->settings, type, NULL) ||
      !nph_settings_validate (&settings, type, NULL))
    return;
  nph_document_set_settings (self, &settings);
  nph_document_notify (self, _ ("Using the default hash, which suits these keys"));
}

void
nph_document_begin (NphDocument *self)
{
  g_return_if_fail (NPH_IS_DOCUMENT (self));

  choose_suitable_hash (self, nph_inputs_get_key_type (self->inputs));
  start (self, FALSE);
  if (self->runner == NULL)
    set_state (self, NPH_RUN_IDLE);
}

static void
on_inputs_changed (NphDocument *self)
{
  end_change (self);
  keep_and_end_run (self);
  set_snapshot (self, NULL);
  notify (self, PROP_KEYS);
  notify (self, PROP_QUERIES);
  if (!self->restoring)
    nph_document_begin (self);
}

void
nph_document_restart (NphDocument *self)
{
  g_return_if_fail (NPH_IS_DOCUMENT (self));

  start (self, FALSE);
}

void
nph_document_choose_mode (NphDocument *self, NphMode mode)
{
  NphSettings settings;
  g_autofree char *limits = NULL;

  g_return_if_fail (NPH_IS_DOCUMENT (self));

  settings = self->settings;
  nph_mode_apply (mode, &settings);
  limits = nph_mode_describe_limits (&settings);
  if (limits != NULL)
    nph_document_notify (self, limits);
  nph_document_change_settings (self, &settings, FALSE);
}

void
nph_document_toggle_run (NphDocument *self)
{
  g_return_if_fail (NPH_IS_DOCUMENT (self));

  if (self->building)
    return;
  if (self->state == NPH_RUN_RUNNING || self->state == NPH_RUN_PAUSED)
    {
      nph_runner_set_paused (self->runner, self->state == NPH_RUN_RUNNING);
      set_state (self, self->state == NPH_RUN_RUNNING ? NPH_RUN_PAUSED : NPH_RUN_RUNNING);
    }
  else
    start (self, FALSE);
}

void
nph_document_step (NphDocument *self)
{
  g_return_if_fail (NPH_IS_DOCUMENT (self));

  if (self->building)
    return;
  if (self->state == NPH_RUN_RUNNING || self->state == NPH_RUN_PAUSED)
    {
      nph_runner_step (self->runner);
      set_state (self, NPH_RUN_PAUSED);
    }
  else
    start (self, TRUE);
}

void
nph_document_stop (NphDocument *self)
{
  g_return_if_fail (NPH_IS_DOCUMENT (self));

  if (self->runner == NULL || self->state == NPH_RUN_HALTED)
    return;
  g_clear_handle_id (&self->next_step, g_source_remove);
  nph_runner_stop (self->runner);
  set_state (self, NPH_RUN_STOPPING);
}

static void
show_run (NphDocument *self,
          NphWorkload *workload,
          NphSnapshot *snapshot,
          const NphSettings *settings)
{
  end_change (self);
  self->restoring = TRUE;
  nph_inputs_restore (self->inputs, workload);
  self->restoring = FALSE;
  set_snapshot (self, snapshot);
  nph_document_set_settings (self, settings);
  set_state (self, NPH_RUN_IDLE);
}

void
nph_document_show (NphDocument *self, NphWorkload *workload, NphSnapshot *snapshot)
{
  g_return_if_fail (NPH_IS_DOCUMENT (self));

  keep_and_end_run (self);
  show_run (self, workload, snapshot, &snapshot->problem->settings);
  if (nph_document_find_shown_run (self) < 0 && nph_document_has_room (self))
    nph_runs_add (self->runs, workload, snapshot);
}

/* @data is a run that no one else holds yet. */
static gboolean
rebuild_run (gpointer data, NphCancel *cancel, GError **error)
{
  NphRun *run = data;
  NphSnapshot *whole =
      nph_snapshot_rebuild (run->snapshot, nph_workload_get_queries (run->workload), cancel, error);

  if (whole == NULL)
    return FALSE;
  nph_snapshot_unref (run->snapshot);
  run->snapshot = whole;
  return TRUE;
}

static void
on_rebuilt (GObject *source, GAsyncResult *result, gpointer owner)
{
  g_autoptr (GError) error = NULL;
  const NphRun *run = nph_task_run_finish (result, &error);
  g_autofree char *notice = g_strdup_printf (_ ("Restored run %u"), run->number);

  if (nph_task_was_cancelled (result))
    return;
  if (error != NULL)
    {
      g_signal_emit (owner, signals[FAILED], 0, error);
      return;
    }
  nph_document_show (owner, run->workload, run->snapshot);
  nph_document_notify (owner, notice);
}

void
nph_document_restore (NphDocument *self, NphRun *run)
{
  g_return_if_fail (NPH_IS_DOCUMENT (self));

  NphTask *task = nph_inputs_claim_task (self->inputs, run->workload->keys->name);
  g_autofree char *progress = g_strdup_printf (_ ("Building the tables of run %u…"), run->number);

  nph_task_run_async (task, rebuild_run, nph_run_new (run->number, run->workload, run->snapshot),
                      (GDestroyNotify) nph_run_unref, on_rebuilt, self);
  nph_task_set_progress (task, 0, progress);
}

static void
repeat_free (gpointer data)
{
  Repeat *repeat = data;

  g_clear_pointer (&repeat->search, nph_snapshot_unref);
  nph_result_record_free (repeat->record);
  nph_run_unref (repeat->table);
  g_free (repeat);
}

static char *
describe_progress (const Repeat *repeat, guint32 generation)
{
  return g_strdup_printf (_ ("Repeating the search: generation %1$s of %2$s"),
                          NPH_COUNT_TEXT (generation + 1),
                          NPH_COUNT_TEXT (repeat->record->end.generations));
}

static void
post_progress (guint32 generation, gpointer data)
{
  Repeat *repeat = data;
  g_autofree char *text = describe_progress (repeat, generation);

  nph_task_report ((double) generation / repeat->record->end.generations, text, repeat->cancel);
}

static gboolean
repeat_search (gpointer data, NphCancel *cancel, GError **error)
{
  Repeat *repeat = data;

  repeat->cancel = cancel;
  repeat->search = nph_result_record_repeat (repeat->record, repeat->table->snapshot->problem,
                                             cancel, post_progress, data, error);
  return repeat->search != NULL;
}

static void
on_repeated (GObject *source, GAsyncResult *result, gpointer user_data)
{
  NphDocument *self = user_data;
  g_autoptr (GError) error = NULL;
  const Repeat *repeat = nph_task_run_finish (result, &error);
  NphSettings settings;

  if (nph_task_was_cancelled (result))
    return;
  if (error != NULL)
    {
      g_signal_emit (self, signals[REPEAT_FAILED], 0, error->message);
      return;
    }
  /* The settings may have been edited meanwhile. */
  settings = self->settings;
  nph_document_show (self, repeat->table->workload, repeat->search);
  nph_document_set_settings (self, &settings);
}

void
nph_document_show_result (NphDocument *self, NphRun *table, NphResultRecord *record)
{
  Repeat repeat = { record, table };
  g_autofree char *text = NULL;
  NphTask *task;

  g_return_if_fail (NPH_IS_DOCUMENT (self) && table != NULL && record != NULL);

  nph_document_show (self, table->workload, table->snapshot);
  if (record->end.generations == 0)
    {
      nph_result_record_free (record);
      return;
    }
  nph_run_ref (table);
  text = describe_progress (&repeat, 0);
  task = nph_inputs_claim_task (self->inputs, record->name);
  nph_task_run_async (task, repeat_search, g_memdup2 (&repeat, sizeof repeat), repeat_free,
                      on_repeated, self);
  nph_task_set_progress (task, 0, text);
}

void
nph_document_remove_run (NphDocument *self, guint index)
{
  g_return_if_fail (NPH_IS_DOCUMENT (self));

  g_autoptr (NphRun) run = nph_run_ref (nph_runs_get (self->runs, index));

  end_change (self);
  nph_runs_remove (self->runs, index);
  g_signal_emit (self, signals[RUN_REMOVED], 0, run);
}

int
nph_document_find_shown_run (NphDocument *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT (self), -1);

  return nph_runs_find (self->runs, nph_inputs_get_workload (self->inputs), self->snapshot);
}

gboolean
nph_document_has_room (NphDocument *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT (self), FALSE);

  return nph_runs_get_size (self->runs) + (self->runner != NULL) < NPH_EXPERIMENT_MAX_RUNS;
}

void
nph_document_reset (NphDocument *self,
                    NphWorkload *workload,
                    const NphSettings *settings,
                    NphSnapshot *snapshot)
{
  NphSettings own = *settings;

  g_return_if_fail (NPH_IS_DOCUMENT (self));

  /* The number of threads belongs to the machine. */
  own.threads = self->settings.threads;
  end_run (self);
  nph_runs_clear (self->runs);
  set_snapshot (self, NULL);
  show_run (self, workload, snapshot, &own);
}

void
nph_document_close (NphDocument *self)
{
  g_return_if_fail (NPH_IS_DOCUMENT (self));

  end_run (self);
  nph_inputs_cancel (self->inputs);
  set_snapshot (self, NULL);
}

const NphSettings *
nph_document_get_settings (NphDocument *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT (self), NULL);

  return &self->settings;
}

void
nph_document_set_settings (NphDocument *self, const NphSettings *settings)
{
  g_return_if_fail (NPH_IS_DOCUMENT (self));

  g_clear_handle_id (&self->next_step, g_source_remove);
  g_clear_error (&self->failure);
  self->settings = *settings;
  notify (self, PROP_SETTINGS);
  notify (self, PROP_FAULT);
  notify (self, PROP_STALE);
}

gboolean
nph_document_check_settings (NphDocument *self, GError **error)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT (self), FALSE);

  NphKeyFile *keys = nph_inputs_get_keys (self->inputs);

  return nph_settings_validate (&self->settings,
                                keys != NULL ? keys->options.key_type : NPH_KEY_TEXT, error);
}

static GError *
dup_fault (NphDocument *self)
{
  GError *error = NULL;

  if (nph_document_check_settings (self, &error) && self->failure != NULL)
    return g_error_copy (self->failure);
  return error;
}

gboolean
nph_document_get_full_speed (NphDocument *self)
{
  return self->full_speed;
}

void
nph_document_set_full_speed (NphDocument *self, gboolean full_speed)
{
  g_return_if_fail (NPH_IS_DOCUMENT (self));

  self->full_speed = full_speed;
  if (self->runner != NULL)
    nph_runner_set_pace (self->runner, get_pace (self));
  notify (self, PROP_FULL_SPEED);
}

NphInputs *
nph_document_get_inputs (NphDocument *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT (self), NULL);

  return self->inputs;
}

NphInspector *
nph_document_get_inspector (NphDocument *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT (self), NULL);

  return self->inspector;
}

NphRuns *
nph_document_get_runs (NphDocument *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT (self), NULL);

  return self->runs;
}

NphSaver *
nph_document_get_saver (NphDocument *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT (self), NULL);

  return self->saver;
}

NphRunState
nph_document_get_state (NphDocument *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT (self), NPH_RUN_IDLE);

  return self->state;
}

gboolean
nph_document_is_building (NphDocument *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT (self), FALSE);

  return self->building;
}

NphSnapshot *
nph_document_get_snapshot (NphDocument *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT (self), NULL);

  return self->snapshot;
}

NphWorkload *
nph_document_get_workload (NphDocument *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT (self), NULL);

  return nph_inputs_get_workload (self->inputs);
}

NphKeyFile *
nph_document_get_keys (NphDocument *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT (self), NULL);

  return nph_inputs_get_keys (self->inputs);
}

NphRun *
nph_document_dup_run (NphDocument *self)
{
  NphWorkload *workload = nph_document_get_workload (self);

  return workload != NULL && self->snapshot != NULL ? nph_run_new (0, workload, self->snapshot)
                                                    : NULL;
}

gboolean
nph_document_is_stale (NphDocument *self)
{
  g_return_val_if_fail (NPH_IS_DOCUMENT (self), FALSE);

  return self->snapshot != NULL &&
         !nph_settings_same_result (&self->snapshot->problem->settings, &self->settings);
}

static void
nph_document_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  NphDocument *self = NPH_DOCUMENT (object);

  switch (id)
    {
    case PROP_SETTINGS:
      g_value_set_boxed (value, &self->settings);
      break;
    case PROP_FULL_SPEED:
      g_value_set_boolean (value, self->full_speed);
      break;
    case PROP_KEYS:
      g_value_set_boxed (value, nph_inputs_get_keys (self->inputs));
      break;
    case PROP_QUERIES:
      g_value_set_boxed (value, nph_inputs_get_queries (self->inputs));
      break;
    case PROP_PREVIOUS:
      g_value_set_boxed (value, self->previous);
      break;
    case PROP_SNAPSHOT:
      g_value_set_boxed (value, self->snapshot);
      break;
    case PROP_STATE:
      g_value_set_enum (value, self->state);
      break;
    case PROP_PREPARING:
      g_value_set_boolean (value, self->preparing);
      break;
    case PROP_BUILDING:
      g_value_set_boolean (value, self->building);
      break;
    case PROP_FAULT:
      g_value_take_boxed (value, dup_fault (self));
      break;
    case PROP_STALE:
      g_value_set_boolean (value, nph_document_is_stale (self));
      break;
    case PROP_INPUTS:
      g_value_set_object (value, self->inputs);
      break;
    case PROP_INSPECTOR:
      g_value_set_object (value, self->inspector);
      break;
    case PROP_PROGRESS:
      g_value_set_object (value, self->progress);
      break;
    case PROP_SAVER:
      g_value_set_object (value, self->saver);
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
    }
}

static void
nph_document_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  if (id == PROP_SETTINGS)
    nph_document_set_settings (NPH_DOCUMENT (object), g_value_get_boxed (value));
  else
    nph_document_set_full_speed (NPH_DOCUMENT (object), g_value_get_boolean (value));
}

static void
nph_document_finalize (GObject *object)
{
  NphDocument *self = NPH_DOCUMENT (object);

  end_run (self);
  g_clear_pointer (&self->snapshot, nph_snapshot_unref);
  g_clear_pointer (&self->previous, nph_snapshot_unref);
  g_clear_object (&self->inputs);
  g_clear_object (&self->inspector);
  g_clear_object (&self->saver);
  nph_runs_free (self->runs);
  g_clear_object (&self->progress);
  G_OBJECT_CLASS (nph_document_parent_class)->finalize (object);
}

static void
nph_document_class_init (NphDocumentClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = nph_document_finalize;
  G_OBJECT_CLASS (klass)->get_property = nph_document_get_property;
  G_OBJECT_CLASS (klass)->set_property = nph_document_set_property;

  props[PROP_SETTINGS] =
      g_param_spec_boxed ("settings", NULL, NULL, NPH_TYPE_SETTINGS, NPH_PARAM_WRITE);
  props[PROP_FULL_SPEED] = g_param_spec_boolean ("full-speed", NULL, NULL, FALSE, NPH_PARAM_WRITE);
  props[PROP_KEYS] = g_param_spec_boxed ("keys", NULL, NULL, NPH_TYPE_KEY_FILE, NPH_PARAM_READ);
  props[PROP_QUERIES] =
      g_param_spec_boxed ("queries", NULL, NULL, NPH_TYPE_KEY_FILE, NPH_PARAM_READ);
  props[PROP_PREVIOUS] =
      g_param_spec_boxed ("previous", NULL, NULL, NPH_TYPE_SNAPSHOT, NPH_PARAM_READ);
  props[PROP_SNAPSHOT] =
      g_param_spec_boxed ("snapshot", NULL, NULL, NPH_TYPE_SNAPSHOT, NPH_PARAM_READ);
  props[PROP_STATE] =
      g_param_spec_enum ("state", NULL, NULL, NPH_TYPE_RUN_STATE, NPH_RUN_IDLE, NPH_PARAM_READ);
  props[PROP_PREPARING] = g_param_spec_boolean ("preparing", NULL, NULL, FALSE, NPH_PARAM_READ);
  props[PROP_BUILDING] = g_param_spec_boolean ("building", NULL, NULL, FALSE, NPH_PARAM_READ);
  props[PROP_FAULT] = g_param_spec_boxed ("fault", NULL, NULL, G_TYPE_ERROR, NPH_PARAM_READ);
  props[PROP_STALE] = g_param_spec_boolean ("stale", NULL, NULL, FALSE, NPH_PARAM_READ);
  props[PROP_INPUTS] = g_param_spec_object ("inputs", NULL, NULL, NPH_TYPE_INPUTS, NPH_PARAM_READ);
  props[PROP_INSPECTOR] =
      g_param_spec_object ("inspector", NULL, NULL, NPH_TYPE_INSPECTOR, NPH_PARAM_READ);
  props[PROP_PROGRESS] =
      g_param_spec_object ("progress", NULL, NULL, NPH_TYPE_TASK, NPH_PARAM_READ);
  props[PROP_SAVER] = g_param_spec_object ("saver", NULL, NULL, NPH_TYPE_SAVER, NPH_PARAM_READ);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), N_PROPS, props);

  signals[NOTICE] = g_signal_new ("notice", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
  signals[REPEAT_FAILED] =
      g_signal_new ("repeat-failed", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                    NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
  signals[FULL] = g_signal_new ("full", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
  signals[RUN_REMOVED] = g_signal_new ("run-removed", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST,
                                       0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  signals[SEARCH_ENDED] =
      g_signal_new ("search-ended", NPH_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                    G_TYPE_NONE, 2, G_TYPE_DOUBLE, G_TYPE_BOOLEAN);
  signals[FAILED] = g_signal_new ("failed", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
nph_document_init (NphDocument *self)
{
  self->settings = nph_settings_default ();
  self->inputs = g_object_new (NPH_TYPE_INPUTS, NULL);
  self->inspector = g_object_new (NPH_TYPE_INSPECTOR, NULL);
  self->saver = g_object_new (NPH_TYPE_SAVER, NULL);
  self->runs = nph_runs_new ();
  self->progress = nph_task_new ();
  g_signal_connect_object (self->inputs, "changed", G_CALLBACK (on_inputs_changed), self,
                           G_CONNECT_SWAPPED);
}

NphDocument *
nph_document_new (void)
{
  return g_object_new (NPH_TYPE_DOCUMENT, NULL);
}
