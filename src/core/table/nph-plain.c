#include "core/table/nph-plain.h"

#include <math.h>

/* A miss draws slots, none twice, until one is empty: the negative hypergeometric distribution. */
static double
miss_mean (double full, double slots)
{
  return (slots + 1) / (slots - full + 1);
}

static double
miss_variance (double full, double slots)
{
  double empty = slots - full;

  return full * (slots + 1) * empty / ((empty + 1) * (empty + 1) * (empty + 2));
}

static double
count_chains (const NphPlain *self)
{
  return self->n_slots * (self->n_slots - 1.0);
}

/* A hit repeats the miss that inserted its key. */
static NphExpected
expect_hits (NphPlain *self, const NphHashedKeys *hits)
{
  double mean = 0, variance = 0;

  for (guint32 i = 0; i < hits->size; i++)
    if (nph_hashed_keys_weight (hits, i) > 0)
      {
        double share = nph_hashed_keys_weight (hits, i) / (double) hits->total_weight;

        mean += share * miss_mean (i, self->n_slots);
        variance += share * share * miss_variance (i, self->n_slots);
        self->bands[(guint64) i * NPH_PLAIN_BANDS / hits->size]++;
      }
  return (NphExpected){ mean, sqrt (variance) };
}

static NphExpected
expect_misses (const NphPlain *self, const NphHashedKeys *misses)
{
  /* A small table has so few chains that their own mean varies. They pair up, one each way. */
  double squares = 2 / count_chains (self);

  for (guint32 i = 0; i < misses->size; i++)
    {
      double share = nph_hashed_keys_weight (misses, i) / (double) misses->total_weight;

      squares += share * share;
    }
  return (NphExpected){ miss_mean (self->n_keys, self->n_slots),
                        sqrt (squares * miss_variance (self->n_keys, self->n_slots)) };
}

double
nph_plain_chance_within (const NphPlain *self, guint32 probes)
{
  double all_full = 1, logarithm;

  g_return_val_if_fail (self != NULL, NAN);

  if (probes == 0 || probes > self->n_keys)
    return probes > 0;
  for (guint32 i = 0; i < probes && all_full > 1e-30; i++)
    all_full *= (double) (self->n_keys - i) / (self->n_slots - i);
  logarithm = self->n_miss_chains * log1p (-all_full);
  for (guint band = 0; band < NPH_PLAIN_BANDS; band++)
    if (self->bands[band] > 0)
      {
        double earlier = floor ((band + 0.5) * self->n_keys / NPH_PLAIN_BANDS + 0.5);

        logarithm += self->bands[band] * log1p (-pow (earlier / self->n_slots, probes));
      }
  return exp (logarithm);
}

static guint32
find_median_worst (const NphPlain *self)
{
  guint32 low = 0, high = 1;

  for (; nph_plain_chance_within (self, high) < 0.5; high *= 2)
    low = high;
  while (high - low > 1)
    {
      guint32 middle = low + (high - low) / 2;

      if (nph_plain_chance_within (self, middle) < 0.5)
        low = middle;
      else
        high = middle;
    }
  return high;
}

void
nph_plain_init (NphPlain *self,
                guint32 n_slots,
                const NphHashedKeys *hits,
                const NphHashedKeys *misses,
                double miss_share)
{
  NphExpected hit, miss;

  g_return_if_fail (self != NULL && hits != NULL && misses != NULL);
  g_return_if_fail (hits->size > 0 && hits->size < n_slots);

  *self = (NphPlain){ .n_keys = hits->size, .n_slots = n_slots };
  hit = expect_hits (self, hits);
  miss = expect_misses (self, misses);
  self->miss = misses->size > 0 ? miss : (NphExpected){ NAN, NAN };
  self->average.mean = (1 - miss_share) * hit.mean + miss_share * miss.mean;
  self->average.deviation = hypot ((1 - miss_share) * hit.deviation, miss_share * miss.deviation);
  /* Misses that share a chain are one chance of a long lookup, not several. */
  self->n_miss_chains = -count_chains (self) * expm1 (-(double) misses->size / count_chains (self));
  self->worst = find_median_worst (self);
}
