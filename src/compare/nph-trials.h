/* A race of the genetic algorithm, hill climbing and random search, over many seeds. Immutable;
 * read the fields. */
#pragma once

#include "compare/nph-statistics.h"
#include "core/table/nph-problem.h"

#define NPH_N_RACERS (NPH_METHOD_CLIMB + 1)

/* One seed. All methods start from the same first generation. */
typedef struct
{
  guint32 seed;
  guint64 evaluations; /* of each method, unless it was perfect sooner */
  double genetic;      /* the best cost */
  double random;
  double untuned; /* the mean of the first generation */
  double climb;
  guint64 perfect_after[NPH_N_RACERS]; /* evaluations, by NphMethod; 0 for never */
} NphTrial;

typedef enum
{
  NPH_VERDICT_NO_EVIDENCE,
  NPH_VERDICT_GENETIC, /* it beats both of the others */
  NPH_VERDICT_RANDOM,
  NPH_VERDICT_CLIMB,
} NphVerdict;

typedef struct
{
  NphSettings settings; /* as they were used */
  guint32 n_keys;       /* as many as were used */
  guint n_trials;
  NphTrial *trials;
  NphQuartiles genetic;
  NphQuartiles climb;
  NphQuartiles random;
  NphQuartiles untuned;
  guint n_perfect[NPH_N_RACERS]; /* seeds, by NphMethod */

  /* The genetic algorithm against random search alone. */
  guint genetic_wins;
  guint random_wins; /* the other seeds are ties */
  double gain;       /* the share of random search's mean cost that the genetic algorithm saves */
  double p_value;    /* two-sided and exact */

  NphVerdict verdict;
  char *sentence;     /* the verdict, translated */
  char *evidence;     /* a line for each pair of methods, likewise */
  char *direct;       /* what building directly takes; it has times, which vary */
  gboolean shortened; /* whether the searches are smaller than the settings ask for */
  char *notes;        /* what was used, as translated sentences */
} NphTrials;

/* Returns (transfer full) the race. The seeds count up from the settings'. Settings for a perfect
 * table, which has no search, race many genes. @queries, @cancel and @progress are nullable. */
NphTrials *nph_trials_run (NphKeySet *keys,
                           const NphKeySet *queries,
                           const NphSettings *settings,
                           NphCancel *cancel,
                           const NphProgress *progress,
                           GError **error);
void nph_trials_free (NphTrials *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphTrials, nph_trials_free)

/* Whether any method reached a perfect table from any seed. */
gboolean nph_trials_any_perfect (const NphTrials *self);
/* Returns (transfer full) one row a seed. */
GBytes *nph_trials_to_csv (const NphTrials *self);

/* Returns (transfer full) the statistics and the verdict of @trials, which it copies. */
NphTrials *nph_trials_new (const NphTrial *trials, guint n_trials);
