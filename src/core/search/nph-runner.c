#include "core/search/nph-runner.h"

#include "core/search/nph-search.h"
#include "core/table/nph-build.h"

#include <math.h>
#include <pthread.h>
#include <sys/resource.h>
#include <time.h>

/* Between the reports of a search that never waits: drawing them takes a core from it. */
#define REPORT_INTERVAL (G_USEC_PER_SEC / 10)

#define NICENESS 5

/* From this many keys times members on, the first generation takes long enough to wait for. */
#define SLOW_GENERATION 1000000

/* A report waits until the main loop is idle, so it delays neither input nor drawing. But with slow
 * frames and an animation, the loop is never idle. So a report that has been passed over this many
 * times takes the priority of GTK's frames, and runs beside the next. */
#define MAX_PASSES 4
#define FRAME_PRIORITY (G_PRIORITY_HIGH_IDLE + 20)

typedef struct
{
  GSource source;
  NphRunner *runner;
  guint n_passes;
} Overdue;

/* The locks are pthread's because ThreadSanitizer cannot see GLib's. */
struct _NphRunner
{
  NphKeySet *keys;
  NphKeySet *queries;
  NphSettings settings;
  NphRunnerFunc func;
  NphRunnerHaltFunc halt_func; /* the main context's alone */
  NphProgress progress;        /* likewise */
  gpointer user_data;
  GThread *thread;
  GSource *source; /* made ready to report, so at most one report is ever pending */
  Overdue *overdue;

  NphCancel stop;    /* ends the search */
  NphCancel abandon; /* ends the measuring of its best too */

  pthread_mutex_t lock;
  pthread_cond_t changed;
  double pace;
  gboolean paused;
  guint steps;        /* generations to run while paused */
  gboolean measuring; /* the search waits while a report is made */
  gboolean halted;
  gboolean pending;
  double fraction; /* of a table that is built directly; NAN once it is reported */
  NphSnapshot *snapshot;
  GError *error;
};

/* Needs the lock. */
static void
set_pending (NphRunner *self, gboolean pending)
{
  self->pending = pending;
  g_source_set_ready_time (self->source, pending ? 0 : -1);
}

static gboolean
deliver (gpointer data)
{
  NphRunner *self = data;
  g_autoptr (NphSnapshot) snapshot = NULL;
  g_autoptr (GError) error = NULL;
  gboolean halted;
  double fraction;

  self->overdue->n_passes = 0;
  pthread_mutex_lock (&self->lock);
  set_pending (self, FALSE);
  snapshot = g_steal_pointer (&self->snapshot);
  error = g_steal_pointer (&self->error);
  halted = self->halted;
  fraction = self->fraction;
  self->fraction = NAN;
  pthread_mutex_unlock (&self->lock);

  if (!isnan (fraction) && self->progress.func != NULL)
    nph_progress_report (&self->progress, fraction, NULL);
  if (halted && error == NULL && (snapshot == NULL || snapshot->stopped == NPH_STOP_NONE))
    {
      NphRunnerHaltFunc halt_func = self->halt_func;

      self->halt_func = NULL;
      if (halt_func != NULL)
        halt_func (self->user_data);
    }
  if (snapshot != NULL || error != NULL)
    self->func (snapshot, error, self->user_data);
  return G_SOURCE_CONTINUE;
}

static gboolean
dispatch (GSource *source, GSourceFunc callback, gpointer data)
{
  return callback (data);
}

/* Called at each turn of the main loop, unless something more urgent than a frame is ready. */
static gboolean
prepare_overdue (GSource *source, int *timeout)
{
  Overdue *overdue = (Overdue *) source;

  *timeout = -1;
  pthread_mutex_lock (&overdue->runner->lock);
  if (overdue->runner->pending)
    overdue->n_passes++;
  pthread_mutex_unlock (&overdue->runner->lock);
  return overdue->n_passes > MAX_PASSES;
}

static void
attach (NphRunner *self, GSource *source, int priority)
{
  g_source_set_priority (source, priority);
  g_source_set_callback (source, deliver, self, NULL);
  g_source_attach (source, g_main_context_get_thread_default ());
}

/* Takes over @snapshot or @error. */
static void
post (NphRunner *self, NphSnapshot *snapshot, GError *error)
{
  NphSnapshot *dropped;

  pthread_mutex_lock (&self->lock);
  dropped = self->snapshot;
  self->snapshot = snapshot;
  self->error = error;
  self->measuring = FALSE;
  set_pending (self, TRUE);
  pthread_mutex_unlock (&self->lock);
  g_clear_pointer (&dropped, nph_snapshot_unref);
}

/* Needs the lock. */
static void
note_halt (NphRunner *self)
{
  if (self->halted || !self->measuring || !nph_cancel_is_requested (&self->stop))
    return;
  self->halted = TRUE;
  set_pending (self, TRUE);
}

static gboolean
report (NphRunner *self, NphSearch *search)
{
  GError *error = NULL;
  NphSnapshot *snapshot;

  pthread_mutex_lock (&self->lock);
  self->measuring = TRUE;
  note_halt (self);
  pthread_mutex_unlock (&self->lock);

  snapshot = nph_search_snapshot (search, &self->abandon, &error);
  post (self, snapshot, error);
  return snapshot != NULL;
}

/* When the next generation may start, if the last did at @last_start. Needs the lock. */
static gint64
next_start (const NphRunner *self, gint64 last_start)
{
  if (self->paused)
    return self->steps > 0 ? 0 : G_MAXINT64;
  return self->pace > 0 ? last_start + (gint64) (G_USEC_PER_SEC / self->pace) : 0;
}

/* Waits until a generation is due, or the search is stopped. With @block unset it only asks. */
static gboolean
take_turn (NphRunner *self, gint64 last_start, gboolean block)
{
  gboolean due;

  pthread_mutex_lock (&self->lock);
  for (;;)
    {
      gint64 start = next_start (self, last_start);
      struct timespec until = { (time_t) (start / G_USEC_PER_SEC),
                                (long) (start % G_USEC_PER_SEC * 1000) };

      due = nph_cancel_is_requested (&self->stop) || g_get_monotonic_time () >= start;
      if (due || !block)
        break;
      if (start == G_MAXINT64)
        pthread_cond_wait (&self->changed, &self->lock);
      else
        pthread_cond_timedwait (&self->changed, &self->lock, &until);
    }
  if (due && self->steps > 0)
    self->steps--;
  pthread_mutex_unlock (&self->lock);
  return due;
}

/* The search takes every core, and must not keep the main loop waiting for one. Only on Linux is
 * the priority a thread's own; the scorer's threads inherit it. */
static void
give_way (void)
{
#ifdef __linux__
  setpriority (PRIO_PROCESS, 0, getpriority (PRIO_PROCESS, 0) + NICENESS);
#endif
}

static void
post_fraction (double fraction, const char *message, gpointer data)
{
  NphRunner *self = data;

  pthread_mutex_lock (&self->lock);
  self->fraction = fraction;
  set_pending (self, TRUE);
  pthread_mutex_unlock (&self->lock);
}

static gboolean
wants_first_table (NphRunner *self, const NphProblem *problem)
{
  gboolean paused;

  pthread_mutex_lock (&self->lock);
  paused = self->paused;
  pthread_mutex_unlock (&self->lock);
  return !paused && (guint64) problem->hits.size * problem->settings.population >= SLOW_GENERATION;
}

static gpointer
run (gpointer data)
{
  NphRunner *self = data;
  GError *error = NULL;
  g_autoptr (NphProblem) problem = NULL;
  g_autoptr (NphSearch) search = NULL;
  g_autoptr (NphSearch) first = NULL;
  gint64 started;
  gint64 reported = 0;

  give_way ();
  problem = nph_problem_new (self->keys, self->queries, &self->settings, &self->stop, &error);
  started = g_get_monotonic_time ();
  if (problem == NULL || nph_settings_build_directly (&self->settings))
    {
      NphSnapshot *built = problem != NULL
                               ? nph_build_snapshot (problem, &(NphProgress){ post_fraction, self },
                                                     &self->stop, &error)
                               : NULL;

      post (self, built, error);
      return NULL;
    }

  /* A second search of one evaluation, so that the real one's random draws do not change. */
  if (wants_first_table (self, problem))
    {
      first = nph_search_new (problem, NPH_SEARCH_BASELINES, &self->stop);
      nph_search_set_end (first, &(NphSearchEnd){ 1, 1, NPH_STOP_NONE });
      if (!nph_search_step (first))
        g_clear_pointer (&first, nph_search_free);
      else if (!report (self, first))
        return NULL;
    }

  search = nph_search_new (problem, NPH_SEARCH_BASELINES, &self->stop);
  while (nph_search_step (search))
    {
      gboolean due = take_turn (self, started, FALSE);

      g_clear_pointer (&first, nph_search_free);
      if (!due || g_get_monotonic_time () - reported >= REPORT_INTERVAL)
        {
          if (!report (self, search))
            return NULL;
          reported = g_get_monotonic_time ();
        }
      if (!due)
        take_turn (self, started, TRUE);
      started = g_get_monotonic_time ();
    }
  /* If it was stopped before anything was scored, the first table is the result. */
  if (first != NULL && nph_search_get_progress (search)->generations == 0 &&
      nph_cancel_is_requested (&self->stop))
    {
      NphSnapshot *last = nph_search_snapshot (first, &self->abandon, &error);

      if (last != NULL)
        last->stopped = NPH_STOP_CANCELLED;
      post (self, last, error);
    }
  else
    report (self, search);
  return NULL;
}

NphRunner *
nph_runner_new (NphKeySet *keys,
                NphKeySet *queries,
                const NphSettings *settings,
                double pace,
                gboolean paused,
                NphRunnerFunc func,
                gpointer user_data)
{
  static GSourceFuncs source_funcs = { .dispatch = dispatch };
  static GSourceFuncs overdue_funcs = { .prepare = prepare_overdue, .dispatch = dispatch };
  pthread_condattr_t attributes;
  NphRunner *self;

  g_return_val_if_fail (keys != NULL && settings != NULL && func != NULL, NULL);

  self = g_new0 (NphRunner, 1);
  self->keys = nph_key_set_ref (keys);
  self->queries = queries != NULL ? nph_key_set_ref (queries) : NULL;
  self->settings = *settings;
  self->pace = pace;
  self->paused = paused;
  self->fraction = NAN;
  self->func = func;
  self->user_data = user_data;

  pthread_mutex_init (&self->lock, NULL);
  pthread_condattr_init (&attributes);
  pthread_condattr_setclock (&attributes, CLOCK_MONOTONIC);
  pthread_cond_init (&self->changed, &attributes);
  pthread_condattr_destroy (&attributes);

  self->source = g_source_new (&source_funcs, sizeof (GSource));
  self->overdue = (Overdue *) g_source_new (&overdue_funcs, sizeof (Overdue));
  self->overdue->runner = self;
  attach (self, self->source, G_PRIORITY_DEFAULT_IDLE);
  attach (self, &self->overdue->source, FRAME_PRIORITY);

  self->thread = g_thread_new ("nph-search", run, self);
  return self;
}

void
nph_runner_abandon (NphRunner *self)
{
  g_return_if_fail (self != NULL);

  nph_cancel_request (&self->abandon);
  nph_runner_stop (self);
  g_source_destroy (self->source);
  g_source_destroy (&self->overdue->source);
}

void
nph_runner_free (NphRunner *self)
{
  nph_runner_abandon (self);
  g_thread_join (self->thread);

  g_source_unref (self->source);
  g_source_unref (&self->overdue->source);
  pthread_cond_destroy (&self->changed);
  pthread_mutex_destroy (&self->lock);
  g_clear_pointer (&self->snapshot, nph_snapshot_unref);
  g_clear_error (&self->error);
  g_clear_pointer (&self->queries, nph_key_set_unref);
  nph_key_set_unref (self->keys);
  g_free (self);
}

static void
wake_and_unlock (NphRunner *self)
{
  pthread_cond_signal (&self->changed);
  pthread_mutex_unlock (&self->lock);
}

void
nph_runner_set_pace (NphRunner *self, double pace)
{
  g_return_if_fail (pace >= 0);

  pthread_mutex_lock (&self->lock);
  self->pace = pace;
  wake_and_unlock (self);
}

void
nph_runner_set_paused (NphRunner *self, gboolean paused)
{
  g_return_if_fail (self != NULL);

  pthread_mutex_lock (&self->lock);
  self->paused = paused;
  self->steps = 0;
  wake_and_unlock (self);
}

void
nph_runner_step (NphRunner *self)
{
  g_return_if_fail (self != NULL);

  pthread_mutex_lock (&self->lock);
  self->paused = TRUE;
  self->steps++;
  wake_and_unlock (self);
}

void
nph_runner_stop (NphRunner *self)
{
  g_return_if_fail (self != NULL);

  pthread_mutex_lock (&self->lock);
  nph_cancel_request (&self->stop);
  note_halt (self);
  wake_and_unlock (self);
}

void
nph_runner_set_halt_func (NphRunner *self, NphRunnerHaltFunc func)
{
  g_return_if_fail (self != NULL);

  self->halt_func = func;
}

void
nph_runner_set_progress (NphRunner *self, NphProgress progress)
{
  g_return_if_fail (self != NULL);

  self->progress = progress;
}
