#include "learn/nph-replay.h"

#include "core/nph-cost-cache.h"
#include "core/nph-scorer.h"

#include <math.h>
#include <pthread.h>

#define KEPT_BYTES (32u << 20)
#define MAX_SAMPLES 512

struct _NphReplay
{
  NphRefs refs;
  NphProblem *problem;
  pthread_mutex_t lock; /* pthread's, because ThreadSanitizer cannot see GLib's */
  atomic_uint reach;

  NphCostCache cache; /* just as the search had it at the front */
  gboolean cache_forgot;
  GArray *unscored; /* the new values of k after the front, once the cache has been told of them */
  NphBrood *front;  /* the furthest */
  NphBrood *latest; /* the last that was asked for */

  /* Each has generations 1, 1 + stride, 1 + 2 * stride and so on. */
  GPtrArray *kept;
  GArray *trend;
  guint32 kept_stride, trend_stride;
};

static void
recall_costs (NphReplay *self, NphBrood *brood)
{
  for (guint32 i = 0; i < brood->size; i++)
    brood->members[i].cost = *nph_cost_cache_entry (&self->cache, brood->members[i].k);
}

static GArray *
list_unscored (NphReplay *self, const NphBrood *brood)
{
  GArray *ks = g_array_new (FALSE, FALSE, sizeof (guint32));
  guint32 known = self->cache.size;

  nph_cost_cache_reserve (&self->cache, brood->size);
  self->cache_forgot |= self->cache.size < known;
  for (guint32 i = 0; i < brood->size; i++)
    {
      double *cost = nph_cost_cache_entry (&self->cache, brood->members[i].k);

      if (*cost == 0)
        {
          *cost = NAN;
          g_array_append_val (ks, brood->members[i].k);
        }
    }
  return ks;
}

/* How many values of k the search scored in @generation: too few, if it was cut short. */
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
  gsize bytes = sizeof (NphBrood) + self->front->size * (sizeof (NphMember) + sizeof (NphParent));
  guint32 steps = self->front->generation - 1;

  if (steps % self->kept_stride == 0)
    g_ptr_array_add (self->kept, nph_brood_ref (self->front));
  if (self->kept->len > CLAMP (KEPT_BYTES / bytes, 4, MAX_SAMPLES))
    {
      for (guint i = 1; i < self->kept->len; i++)
        g_ptr_array_remove_index (self->kept, i);
      self->kept_stride *= 2;
    }

  if (steps % self->trend_stride == 0)
    {
      NphDiversity diversity = nph_brood_measure (self->front);

      g_array_append_val (self->trend, diversity);
    }
  if (self->trend->len > MAX_SAMPLES)
    {
      for (guint i = 1; i < self->trend->len; i++)
        g_array_remove_index (self->trend, i);
      self->trend_stride *= 2;
    }
}

static gboolean
advance_front (
    NphReplay *self, const NphSnapshot *run, NphScorer *scorer, NphCancel *cancel, GError **error)
{
  g_autoptr (NphBrood) brood = self->front != NULL
                                   ? nph_brood_breed (self->front)
                                   : nph_brood_draw_first (self->problem, cancel, error);
  g_autofree NphScore *scores = NULL;
  const guint32 *ks;
  guint32 count;

  if (brood == NULL)
    return FALSE;
  if (self->unscored == NULL)
    self->unscored = list_unscored (self, brood);
  ks = (const guint32 *) (gpointer) self->unscored->data;
  count = MIN (self->unscored->len, count_evaluations (run, brood->generation));
  scores = g_new (NphScore, count);
  nph_scorer_score (scorer, ks, count, G_MAXINT64, scores);
  if (nph_cancel_set_error (cancel, error))
    return FALSE;

  for (guint32 i = 0; i < count; i++)
    *nph_cost_cache_entry (&self->cache, ks[i]) = scores[i].cost;
  g_clear_pointer (&self->unscored, g_array_unref);
  recall_costs (self, brood);
  nph_brood_rank (brood);
  g_clear_pointer (&self->front, nph_brood_unref);
  self->front = g_steal_pointer (&brood);
  self->reach = self->front->generation;
  keep_front (self);
  return TRUE;
}

static void
score_again (NphBrood *brood, NphScorer *scorer)
{
  g_autofree guint32 *ks = g_new0 (guint32, brood->size);
  g_autofree NphScore *scores = g_new (NphScore, brood->size);

  for (guint32 i = 0; i < brood->size; i++)
    ks[i] = brood->members[i].k;
  nph_scorer_score (scorer, ks, brood->size, G_MAXINT64, scores);
  for (guint32 i = 0; i < brood->size; i++)
    brood->members[i].cost = scores[i].cost;
}

/* A generation behind the front is whole, and its costs are usually still in the cache. */
static NphBrood *
revisit (NphReplay *self, guint32 generation, NphScorer *scorer, NphCancel *cancel, GError **error)
{
  NphBrood *start = self->kept->pdata[(generation - 1) / self->kept_stride];
  g_autoptr (NphBrood) brood = NULL;

  if (self->latest != NULL && self->latest->generation <= generation &&
      self->latest->generation > start->generation)
    start = self->latest;
  brood = nph_brood_ref (start);
  while (brood->generation < generation)
    {
      g_autoptr (NphBrood) before = brood;

      brood = nph_brood_breed (before);
      if (self->cache_forgot)
        score_again (brood, scorer);
      else
        recall_costs (self, brood);
      if (nph_cancel_set_error (cancel, error))
        return NULL;
      nph_brood_rank (brood);
    }
  return g_steal_pointer (&brood);
}

static NphBrood *
seek (
    NphReplay *self, const NphSnapshot *run, guint32 generation, NphCancel *cancel, GError **error)
{
  g_autoptr (NphScorer) scorer = NULL;

  if (generation > self->reach || self->cache_forgot)
    scorer = nph_scorer_new (self->problem, cancel);
  while (self->reach < generation)
    if (!advance_front (self, run, scorer, cancel, error))
      return NULL;
  return generation == self->reach ? nph_brood_ref (self->front)
                                   : revisit (self, generation, scorer, cancel, error);
}

NphBrood *
nph_replay_seek (
    NphReplay *self, const NphSnapshot *run, guint32 generation, NphCancel *cancel, GError **error)
{
  NphBrood *brood;

  g_return_val_if_fail (run->problem == self->problem, NULL);
  g_return_val_if_fail (generation >= 1 && generation <= run->n_generations, NULL);

  pthread_mutex_lock (&self->lock);
  brood = seek (self, run, generation, cancel, error);
  if (brood != NULL && brood != self->front)
    {
      g_clear_pointer (&self->latest, nph_brood_unref);
      self->latest = nph_brood_ref (brood);
    }
  pthread_mutex_unlock (&self->lock);
  return brood;
}

guint32
nph_replay_get_reach (NphReplay *self)
{
  return self->reach;
}

GArray *
nph_replay_get_trend (NphReplay *self)
{
  GArray *trend = g_array_new (FALSE, FALSE, sizeof (NphDiversity));

  pthread_mutex_lock (&self->lock);
  g_array_append_vals (trend, self->trend->data, self->trend->len);
  if (self->front != NULL && (self->front->generation - 1) % self->trend_stride != 0)
    {
      NphDiversity last = nph_brood_measure (self->front);

      g_array_append_val (trend, last);
    }
  pthread_mutex_unlock (&self->lock);
  return trend;
}

NphReplay *
nph_replay_new (NphProblem *problem)
{
  NphReplay *self = g_new0 (NphReplay, 1);

  self->problem = nph_problem_ref (problem);
  pthread_mutex_init (&self->lock, NULL);
  self->kept = g_ptr_array_new_with_free_func ((GDestroyNotify) nph_brood_unref);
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
  nph_cost_cache_clear (&self->cache);
  g_clear_pointer (&self->unscored, g_array_unref);
  g_clear_pointer (&self->front, nph_brood_unref);
  g_clear_pointer (&self->latest, nph_brood_unref);
  g_ptr_array_unref (self->kept);
  g_array_unref (self->trend);
  g_free (self);
}
