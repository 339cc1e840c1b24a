/* What is measured of one structure. Read the fields directly. */
#pragma once

#include "core/cost/nph-score.h"
#include "core/nph-settings.h"

#define NPH_N_STRUCTURES 14

typedef enum
{
  NPH_FAMILY_SEARCH,       /* linear and binary search */
  NPH_FAMILY_HASHING,      /* chaining and open addressing */
  NPH_FAMILY_NEAR_PERFECT, /* ours */
  NPH_FAMILY_PERFECT,      /* FKS and the minimal perfect hashes */
} NphFamily;

/* What memory is traded against. */
typedef enum
{
  NPH_TRADE_COMPARISONS, /* score.avg */
  NPH_TRADE_WORST,       /* score.worst */
  NPH_TRADE_TIME,        /* lookup_ns */
  NPH_N_TRADES
} NphTrade;

/* One structure, or one point of a curve. With a @failure, its reals are NAN and its sizes 0. */
typedef struct
{
  const char *name;  /* in JSON: "binary-search" */
  const char *label; /* translated */
  const char *english_label;
  const char *help; /* translated: how it works, in a sentence */
  NphFamily family;
  char *failure;         /* why it has no figures, as a translated sentence; or NULL */
  char *english_failure; /* the same, for files */

  NphScore score; /* in comparisons: avg, worst, hit_avg, miss_avg and so on */
  NphScore fresh; /* the same, with absent keys that no tuning saw; near-perfect's only */
  guint64 slots;
  guint64 bytes;       /* all that a lookup needs, with the keys */
  guint64 index_bytes; /* without the keys */
  double build_seconds;
  double lookup_ns;
  gboolean sampled; /* too slow for all the queries, so measured on a part of it */

  /* No other row or point is as good in both @bytes and that figure, and better in one. */
  gboolean best[NPH_N_TRADES];

  /* For NPH_FAMILY_NEAR_PERFECT only. Tuning with @settings finds @k again. */
  NphSettings settings;
  guint32 k;
  guint32 n_genes;
  guint64 evaluations;
} NphMeasure;

static inline void
nph_measure_clear (NphMeasure *self)
{
  g_clear_pointer (&self->failure, g_free);
  g_clear_pointer (&self->english_failure, g_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (NphMeasure, nph_measure_clear)

static inline double
nph_measure_get (const NphMeasure *self, NphTrade trade)
{
  if (trade == NPH_TRADE_TIME)
    return self->lookup_ns;
  return trade == NPH_TRADE_WORST ? self->score.worst : self->score.avg;
}
