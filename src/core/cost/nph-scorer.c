#include "core/cost/nph-scorer.h"

#include "core/cost/nph-evaluator.h"
#include "core/nph-memory.h"

#include <pthread.h>
#include <sched.h>

/* Below this many lookups an evaluation, waking a thread costs more than it saves. */
#define MIN_LOOKUPS_FOR_THREADS 512

/* Waking a sleeping thread takes as long as several evaluations, and between generations the wait
 * is shorter than that. So a thread stays awake for this many microseconds first. */
#define SPIN_TIME 200

typedef struct
{
  NphScorer *scorer;
  NphEvaluator *evaluator;
  GThread *thread; /* NULL for the first, which is the caller */
} Worker;

/* The locks are pthread's because ThreadSanitizer cannot see GLib's. */
struct _NphScorer
{
  Worker *workers;
  guint n_workers;

  pthread_mutex_t lock;
  pthread_cond_t changed;
  atomic_uint batch_number;
  atomic_uint n_busy;
  gboolean closing;

  const NphGenome *genomes;
  NphScore *scores;
  guint count;
  gint64 deadline;
  NphCancel *cancel;
  atomic_uint next;
};

static void
work_on_batch (Worker *worker)
{
  NphScorer *self = worker->scorer;

  for (guint i = atomic_fetch_add (&self->next, 1); i < self->count;
       i = atomic_fetch_add (&self->next, 1))
    {
      gboolean late =
          i > 0 && self->deadline != G_MAXINT64 && g_get_monotonic_time () >= self->deadline;

      self->scores[i] =
          late || nph_cancel_is_requested (self->cancel)
              ? nph_score_none ()
              : nph_evaluator_score (worker->evaluator, self->genomes[i], self->cancel);
    }
}

static void
wait_until (NphScorer *self, atomic_uint *counter, guint value)
{
  gint64 sleep_at = g_get_monotonic_time () + SPIN_TIME;

  while (*counter != value && g_get_monotonic_time () < sleep_at)
    sched_yield ();
  if (*counter == value)
    return;

  pthread_mutex_lock (&self->lock);
  while (*counter != value)
    pthread_cond_wait (&self->changed, &self->lock);
  pthread_mutex_unlock (&self->lock);
}

static void
announce_change (NphScorer *self)
{
  pthread_mutex_lock (&self->lock);
  pthread_cond_broadcast (&self->changed);
  pthread_mutex_unlock (&self->lock);
}

static gpointer
work (gpointer data)
{
  Worker *worker = data;
  NphScorer *self = worker->scorer;

  for (guint batch = 1;; batch++)
    {
      wait_until (self, &self->batch_number, batch);
      if (self->closing)
        return NULL;
      work_on_batch (worker);
      if (--self->n_busy == 0)
        announce_change (self);
    }
}

static guint
count_workers (const NphProblem *problem)
{
  guint wanted = problem->settings.threads;
  guint64 scratch = 48 * (guint64) problem->n_slots + 32 * (guint64) problem->hits.size;
  guint64 affordable = nph_memory_available () / 2 / scratch;

  if (wanted == 0)
    wanted = problem->hits.size + problem->misses.size < MIN_LOOKUPS_FOR_THREADS
                 ? 1
                 : g_get_num_processors ();
  wanted = MIN (wanted, problem->settings.population);
  return (guint) CLAMP (affordable, 1, wanted);
}

NphScorer *
nph_scorer_new (NphProblem *problem)
{
  g_return_val_if_fail (problem != NULL, NULL);

  NphScorer *self = g_new0 (NphScorer, 1);
  guint wanted = count_workers (problem);

  pthread_mutex_init (&self->lock, NULL);
  pthread_cond_init (&self->changed, NULL);

  self->workers = g_new0 (Worker, wanted);
  for (; self->n_workers < wanted; self->n_workers++)
    {
      Worker *worker = &self->workers[self->n_workers];

      worker->scorer = self;
      if (self->n_workers > 0)
        {
          worker->thread = g_thread_try_new ("nph-score", work, worker, NULL);
          if (worker->thread == NULL)
            break;
        }
      worker->evaluator = nph_evaluator_new (problem, nph_kernel_get ());
    }
  return self;
}

void
nph_scorer_free (NphScorer *self)
{
  self->closing = TRUE;
  self->batch_number++;
  announce_change (self);

  for (guint i = 0; i < self->n_workers; i++)
    {
      g_clear_pointer (&self->workers[i].thread, g_thread_join);
      nph_evaluator_free (self->workers[i].evaluator);
    }
  pthread_cond_destroy (&self->changed);
  pthread_mutex_destroy (&self->lock);
  g_free (self->workers);
  g_free (self);
}

void
nph_scorer_score (NphScorer *self,
                  const NphGenome *genomes,
                  guint count,
                  gint64 deadline,
                  NphScore *scores,
                  NphCancel *cancel)
{
  g_return_if_fail (self != NULL && (count == 0 || (genomes != NULL && scores != NULL)));

  self->genomes = genomes;
  self->scores = scores;
  self->count = count;
  self->deadline = deadline;
  self->cancel = cancel;
  self->next = 0;
  /* Hill climbing scores one genome at a time, so it needs only one thread. */
  if (count <= 1)
    {
      work_on_batch (&self->workers[0]);
      return;
    }
  self->n_busy = self->n_workers - 1;
  self->batch_number++;
  announce_change (self);

  work_on_batch (&self->workers[0]);
  wait_until (self, &self->n_busy, 0);
}
