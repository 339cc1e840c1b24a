#include "core/search/nph-history.h"

#include "core/nph-settings.h"

#include <math.h>

/* Level 0 holds the rows, and each level above sums up every FAN of the one below. */
#define FAN 8u
#define N_LEVELS 6
#define CHUNK_ROWS 1024u
#define N_CHUNKS (NPH_MAX_GENERATIONS / CHUNK_ROWS + 1)
/* Two for the first rows, and one for each doubling after them. */
#define N_SAMPLE_CHUNKS 11
G_STATIC_ASSERT (NPH_MAX_GENERATIONS <= CHUNK_ROWS << (N_SAMPLE_CHUNKS - 1));

struct _NphHistory
{
  NphRefs refs;
  guint32 length; /* the appending thread's alone */
  NphGeneration *chunks[N_LEVELS][N_CHUNKS];
  NphCostSample *samples[N_SAMPLE_CHUNKS];
};

NphHistory *
nph_history_new (void)
{
  return g_new0 (NphHistory, 1);
}

NphHistory *
nph_history_ref (NphHistory *self)
{
  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_history_unref (NphHistory *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  for (guint32 i = 0; i < self->length; i++)
    nph_genes_unref (nph_history_get (self, i)->genes);
  for (guint level = 0; level < N_LEVELS; level++)
    for (guint i = 0; i < N_CHUNKS; i++)
      g_free (self->chunks[level][i]);
  for (guint i = 0; i < N_SAMPLE_CHUNKS; i++)
    g_free (self->samples[i]);
  g_free (self);
}

static const NphGeneration *
row_at (const NphHistory *self, guint level, guint32 index)
{
  return &self->chunks[level][index / CHUNK_ROWS][index % CHUNK_ROWS];
}

const NphGeneration *
nph_history_get (const NphHistory *self, guint32 index)
{
  g_return_val_if_fail (self != NULL && index < NPH_MAX_GENERATIONS, NULL);

  return row_at (self, 0, index);
}

/* Adds @row, which makes up @share of all the rows in @sum afterwards. */
static void
merge (NphGeneration *sum, const NphGeneration *row, double share)
{
  if (row->best < sum->best || isnan (sum->best))
    {
      sum->k = row->k;
      sum->genes = row->genes;
    }
  sum->evaluations = row->evaluations;
  sum->best = fmin (sum->best, row->best);
  sum->baseline = fmin (sum->baseline, row->baseline);
  sum->climb = fmin (sum->climb, row->climb);
  sum->worst = fmax (sum->worst, row->worst);
  if (isnan (row->mean))
    return;
  if (isnan (sum->mean))
    {
      sum->mean = sum->lower_quartile = sum->upper_quartile = 0;
      share = 1;
    }
  sum->mean += (row->mean - sum->mean) * share;
  sum->lower_quartile += (row->lower_quartile - sum->lower_quartile) * share;
  sum->upper_quartile += (row->upper_quartile - sum->upper_quartile) * share;
}

static void
store (NphHistory *self, guint level, guint32 index, const NphGeneration *row)
{
  NphGeneration **chunk = &self->chunks[level][index / CHUNK_ROWS];

  if (*chunk == NULL)
    *chunk = g_new (NphGeneration, CHUNK_ROWS);
  (*chunk)[index % CHUNK_ROWS] = *row;
}

void
nph_history_append (NphHistory *self, const NphGeneration *row)
{
  g_return_if_fail (self->length < NPH_MAX_GENERATIONS);

  nph_genes_ref (row->genes);
  store (self, 0, self->length++, row);
  for (guint32 level = 1, below = self->length; level < N_LEVELS && below % FAN == 0;
       level++, below /= FAN)
    {
      NphGeneration sum = *row_at (self, level - 1, below - FAN);

      for (guint32 i = 1; i < FAN; i++)
        merge (&sum, row_at (self, level - 1, below - FAN + i), 1.0 / (i + 1));
      store (self, level, below / FAN - 1, &sum);
    }
}

/* Returns whether row @index keeps its sample, and sets where. */
static gboolean
place_sample (guint32 index, guint32 *place)
{
  guint shift = g_bit_storage (index / CHUNK_ROWS | 1) - 1;

  *place = shift * CHUNK_ROWS + (index >> shift);
  return index % (1u << shift) == 0;
}

void
nph_history_add_sample (NphHistory *self, const NphCostSample *sample)
{
  NphCostSample **chunk;
  guint32 place;

  g_return_if_fail (self->length > 0);

  if (!place_sample (self->length - 1, &place))
    return;
  chunk = &self->samples[place / CHUNK_ROWS];
  if (*chunk == NULL)
    *chunk = g_new0 (NphCostSample, CHUNK_ROWS);
  (*chunk)[place % CHUNK_ROWS] = *sample;
}

const NphCostSample *
nph_history_get_sample (const NphHistory *self, guint32 index)
{
  const NphCostSample *sample;
  guint32 place;

  g_return_val_if_fail (index < NPH_MAX_GENERATIONS, NULL);

  if (!place_sample (index, &place) || self->samples[place / CHUNK_ROWS] == NULL)
    return NULL;
  sample = &self->samples[place / CHUNK_ROWS][place % CHUNK_ROWS];
  return sample->n_costs > 0 ? sample : NULL;
}

NphGeneration
nph_history_summarise (const NphHistory *self, guint32 from, guint32 to)
{
  NphGeneration sum = { 0, 0, NAN, NAN, NAN, NAN, NAN, NAN, NAN };

  g_return_val_if_fail (from <= to, sum);

  for (guint32 at = from; at < to;)
    {
      guint level = 0;
      guint32 span = 1;

      for (; level + 1 < N_LEVELS && at % (span * FAN) == 0 && at + span * FAN <= to; level++)
        span *= FAN;
      merge (&sum, row_at (self, level, at / span), (double) span / (at + span - from));
      at += span;
    }
  return sum;
}
