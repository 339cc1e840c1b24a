#include "core/nph-scorer.h"

#include "core/nph-size.h"
#include "core/nph-table.h"

#include <math.h>
#include <pthread.h>

/* Below this many searches an evaluation, waking a thread costs more than it saves. */
#define MIN_SEARCHES_FOR_THREADS 512

typedef struct
{
  NphScorer *scorer;
  NphTable *table;
  GThread *thread; /* NULL for the first, which is the caller */
} Worker;

/* The locks are pthread's because ThreadSanitizer cannot see GLib's. */
struct _NphScorer
{
  NphProblem *problem;
  NphCancel *cancel;
  Worker *workers;
  guint n_workers;

  pthread_mutex_t lock;
  pthread_cond_t changed;
  guint64 batch_number;
  guint n_busy;
  gboolean closing;

  const guint32 *ks;
  NphScore *scores;
  guint n_ks;
  gint64 deadline;
  atomic_uint next;
};

static NphScore
evaluate (Worker *worker, guint32 k)
{
  NphScorer *self = worker->scorer;
  NphTally misses;

  if (!nph_table_rebuild (worker->table, k, self->problem->settings.max_probes, self->cancel))
    {
      NphScore failed = nph_score_none ();

      if (!nph_cancel_is_requested (self->cancel))
        failed.cost = INFINITY;
      return failed;
    }
  misses = nph_table_tally_misses (worker->table, &self->problem->misses, self->cancel);
  if (nph_cancel_is_requested (self->cancel))
    return nph_score_none ();
  return nph_score_from_tallies (nph_table_tally_hits (worker->table), misses,
                                 self->problem->settings.lambda);
}

static void
work_on_batch (Worker *worker)
{
  NphScorer *self = worker->scorer;

  for (guint i = atomic_fetch_add (&self->next, 1); i < self->n_ks;
       i = atomic_fetch_add (&self->next, 1))
    {
      gboolean late =
          i > 0 && self->deadline != G_MAXINT64 && g_get_monotonic_time () >= self->deadline;

      self->scores[i] = late || nph_cancel_is_requested (self->cancel)
                            ? nph_score_none ()
                            : evaluate (worker, self->ks[i]);
    }
}

static gpointer
work (gpointer data)
{
  Worker *worker = data;
  NphScorer *self = worker->scorer;
  guint64 done = 0;

  pthread_mutex_lock (&self->lock);
  while (!self->closing)
    {
      if (self->batch_number == done)
        {
          pthread_cond_wait (&self->changed, &self->lock);
          continue;
        }
      done = self->batch_number;
      pthread_mutex_unlock (&self->lock);
      work_on_batch (worker);
      pthread_mutex_lock (&self->lock);
      if (--self->n_busy == 0)
        pthread_cond_broadcast (&self->changed);
    }
  pthread_mutex_unlock (&self->lock);
  return NULL;
}

static guint
count_workers (const NphProblem *problem)
{
  guint wanted = problem->settings.threads;
  guint64 scratch = 48 * (guint64) problem->n_slots + 32 * (guint64) problem->hits.size;
  guint64 affordable = nph_memory_available () / 2 / scratch;

  if (wanted == 0)
    wanted = problem->hits.size + problem->misses.size < MIN_SEARCHES_FOR_THREADS
                 ? 1
                 : g_get_num_processors ();
  wanted = MIN (wanted, problem->settings.population);
  return (guint) CLAMP (affordable, 1, wanted);
}

NphScorer *
nph_scorer_new (NphProblem *problem, NphCancel *cancel)
{
  NphScorer *self = g_new0 (NphScorer, 1);
  guint wanted = count_workers (problem);

  self->problem = nph_problem_ref (problem);
  self->cancel = cancel;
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
      worker->table = nph_table_new_blank (problem);
    }
  return self;
}

void
nph_scorer_free (NphScorer *self)
{
  pthread_mutex_lock (&self->lock);
  self->closing = TRUE;
  pthread_cond_broadcast (&self->changed);
  pthread_mutex_unlock (&self->lock);

  for (guint i = 0; i < self->n_workers; i++)
    {
      g_clear_pointer (&self->workers[i].thread, g_thread_join);
      nph_table_unref (self->workers[i].table);
    }
  pthread_cond_destroy (&self->changed);
  pthread_mutex_destroy (&self->lock);
  nph_problem_unref (self->problem);
  g_free (self->workers);
  g_free (self);
}

void
nph_scorer_score (NphScorer *self, const guint32 *ks, guint n_ks, gint64 deadline, NphScore *scores)
{
  pthread_mutex_lock (&self->lock);
  self->ks = ks;
  self->scores = scores;
  self->n_ks = n_ks;
  self->deadline = deadline;
  atomic_store (&self->next, 0);
  self->n_busy = self->n_workers - 1;
  self->batch_number++;
  pthread_cond_broadcast (&self->changed);
  pthread_mutex_unlock (&self->lock);

  work_on_batch (&self->workers[0]);

  pthread_mutex_lock (&self->lock);
  while (self->n_busy > 0)
    pthread_cond_wait (&self->changed, &self->lock);
  pthread_mutex_unlock (&self->lock);
}
