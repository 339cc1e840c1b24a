#include "learn/nph-replay.h"

#include "core/search/nph-evolution.h"

#include <pthread.h>

#define KEPT_BYTES (32u << 20)
#define MAX_SAMPLES 512

struct _NphReplay
{
  NphRefs refs;
  NphProblem *problem;
  pthread_mutex_t lock; /* pthread's, because ThreadSanitizer cannot see GLib's */
  atomic_uint reach;

  NphEvolution *evolution;
  NphPopulation *front;  /* the furthest */
  NphPopulation *latest; /* the last that was asked for */

  /* Each has generations 1, 1 + stride, 1 + 2 * stride and so on. */
  GPtrArray *kept;
  GArray *trend;
  guint32 kept_stride, trend_stride;
};

/* How many genomes the search scored in @generation: too few, if it was cut short. */
static guint32
count_evaluations (const NphSnapshot *run, guint32 generation)
{
  guint32 after = nph_history_get (run->history, generation - 1)->evaluations;

  if (generation == 1 || after == G_MAXUINT32)
    return after;
  return after - nph_history_get (run->history, generation - 2)->evaluations;
}

/* Keeps the front if it is on the stride. A list that is full loses every other entry. */
static void
keep_front (NphReplay *self)
{
  gsize bytes =
      sizeof (NphPopulation) + self->front->size * (sizeof (NphMember) + sizeof (NphParent) +
                                                    3 * (gsize) self->problem->resolved.genes);
  guint32 steps = self->front->generation - 1;

  if (steps % self->kept_stride == 0)
    g_ptr_array_add (self->kept, nph_population_ref (self->front));
  if (self->kept->len > CLAMP (KEPT_BYTES / bytes, 4, MAX_SAMPLES))
    {
      for (guint i = 1; i < self->kept->len; i++)
        g_ptr_array_remove_index (self->kept, i);
      self->kept_stride *= 2;
    }

  if (steps % self->trend_stride == 0)
    {
      NphDiversity diversity = nph_population_measure (self->front);

      g_array_append_val (self->trend, diversity);
    }
  if (self->trend->len > MAX_SAMPLES)
    {
      for (guint i = 1; i < self->trend->len; i++)
        g_array_remove_index (self->trend, i);
      self->trend_stride *= 2;
    }
}

/* Returns (transfer full) the generation after @before (nullable), cut short as @run's last was. */
static NphPopulation *
make_next (NphReplay *self,
           const NphSnapshot *run,
           const NphPopulation *before,
           NphCancel *cancel,
           GError **error)
{
  guint32 generation = before != NULL ? before->generation + 1 : 1;
  NphLimits limits = nph_limits_of_cancel (cancel);
  g_autoptr (NphPopulation) next = NULL;

  /* A run that was cut short may still have found a perfect table, and then stopped as that. */
  if (generation == run->n_generations &&
      (run->stopped == NPH_STOP_TIME || run->stopped == NPH_STOP_CANCELLED ||
       run->stopped == NPH_STOP_PERFECT))
    limits.evaluations = count_evaluations (run, generation);
  if (self->evolution == NULL)
    self->evolution = nph_evolution_new (self->problem);
  next = nph_evolution_next (self->evolution, before, limits, error);
  return next == NULL || nph_cancel_set_error (cancel, error) ? NULL : g_steal_pointer (&next);
}

static NphPopulation *
revisit (
    NphReplay *self, const NphSnapshot *run, guint32 generation, NphCancel *cancel, GError **error)
{
  NphPopulation *population = self->kept->pdata[(generation - 1) / self->kept_stride];

  if (self->latest != NULL && self->latest->generation <= generation &&
      self->latest->generation > population->generation)
    population = self->latest;
  nph_population_ref (population);
  while (population != NULL && population->generation < generation)
    {
      g_autoptr (NphPopulation) before = population;

      population = make_next (self, run, before, cancel, error);
    }
  return population;
}

static NphPopulation *
seek (
    NphReplay *self, const NphSnapshot *run, guint32 generation, NphCancel *cancel, GError **error)
{
  while (self->reach < generation)
    {
      NphPopulation *next = make_next (self, run, self->front, cancel, error);

      if (next == NULL)
        return NULL;
      g_clear_pointer (&self->front, nph_population_unref);
      self->front = next;
      self->reach = next->generation;
      keep_front (self);
    }
  return generation == self->reach ? nph_population_ref (self->front)
                                   : revisit (self, run, generation, cancel, error);
}

NphPopulation *
nph_replay_seek (
    NphReplay *self, const NphSnapshot *run, guint32 generation, NphCancel *cancel, GError **error)
{
  NphPopulation *population;

  g_return_val_if_fail (run->problem == self->problem, NULL);
  g_return_val_if_fail (generation >= 1 && generation <= run->n_generations, NULL);

  pthread_mutex_lock (&self->lock);
  population = seek (self, run, generation, cancel, error);
  if (population != NULL && population != self->front)
    {
      g_clear_pointer (&self->latest, nph_population_unref);
      self->latest = nph_population_ref (population);
    }
  pthread_mutex_unlock (&self->lock);
  return population;
}

guint32
nph_replay_get_reach (NphReplay *self)
{
  g_return_val_if_fail (self != NULL, 0);

  return self->reach;
}

GArray *
nph_replay_get_trend (NphReplay *self)
{
  GArray *trend = g_array_new (FALSE, FALSE, sizeof (NphDiversity));

  g_return_val_if_fail (self != NULL, NULL);

  pthread_mutex_lock (&self->lock);
  g_array_append_vals (trend, self->trend->data, self->trend->len);
  if (self->front != NULL && (self->front->generation - 1) % self->trend_stride != 0)
    {
      NphDiversity last = nph_population_measure (self->front);

      g_array_append_val (trend, last);
    }
  pthread_mutex_unlock (&self->lock);
  return trend;
}

NphReplay *
nph_replay_new (NphProblem *problem)
{
  g_return_val_if_fail (problem != NULL, NULL);

  NphReplay *self = g_new0 (NphReplay, 1);

  self->problem = nph_problem_ref (problem);
  pthread_mutex_init (&self->lock, NULL);
  self->kept = g_ptr_array_new_with_free_func ((GDestroyNotify) nph_population_unref);
  self->trend = g_array_new (FALSE, FALSE, sizeof (NphDiversity));
  self->kept_stride = self->trend_stride = 1;
  return self;
}

NphReplay *
nph_replay_ref (NphReplay *self)
{
  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_replay_unref (NphReplay *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  nph_problem_unref (self->problem);
  pthread_mutex_destroy (&self->lock);
  g_clear_pointer (&self->evolution, nph_evolution_free);
  g_clear_pointer (&self->front, nph_population_unref);
  g_clear_pointer (&self->latest, nph_population_unref);
  g_ptr_array_unref (self->kept);
  g_array_unref (self->trend);
  g_free (self);
}
