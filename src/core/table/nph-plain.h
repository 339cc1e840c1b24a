/* Plain hashing, the baseline of every verdict: double hashing with a good hash, keys in file order
 * and no early stop. Its figures come from the theory of uniform hashing, so only the table's size
 * and the queries move them. */
#pragma once

#include "core/table/nph-problem.h"

#define NPH_PLAIN_BANDS 1024

/* An average number of probes, and its standard deviation from one table to the next. */
typedef struct
{
  double mean;
  double deviation;
} NphExpected;

/* Plain data. */
typedef struct
{
  NphExpected average; /* of all lookups */
  NphExpected miss;    /* of those that miss; NAN if none does */
  guint32 worst;       /* the median of the worst case */

  /* For nph_plain_chance_within(). */
  guint32 n_keys;
  guint32 n_slots;
  double n_miss_chains;
  guint32 bands[NPH_PLAIN_BANDS]; /* the keys that are looked up, by their place in the file */
} NphPlain;

/* The baseline for @hits, which are all the keys, and @misses, of which only the sizes and weights
 * are read. @miss_share is the misses' part in the average, from 0 to 1. */
void nph_plain_init (NphPlain *self,
                     guint32 n_slots,
                     const NphHashedKeys *hits,
                     const NphHashedKeys *misses,
                     double miss_share);
/* The chance that none of those lookups takes more than @probes. */
double nph_plain_chance_within (const NphPlain *self, guint32 probes);
