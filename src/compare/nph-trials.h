/* The genetic algorithm against random search, over many seeds. Immutable; read the fields. */
#pragma once

#include "compare/nph-experiment.h"

/* Quartiles are interpolated between the sorted values. */
typedef struct
{
  double minimum;
  double lower_quartile;
  double median;
  double upper_quartile;
  double maximum;
  double mean;
} NphQuartiles;

/* One seed. Both methods start from the same first generation. */
typedef struct
{
  guint32 seed;
  guint64 evaluations; /* of each method */
  double genetic;      /* the best cost */
  double random;
  double untuned; /* the mean of the first generation */
} NphTrial;

typedef enum
{
  NPH_VERDICT_NO_EVIDENCE,
  NPH_VERDICT_GENETIC, /* its costs are lower */
  NPH_VERDICT_RANDOM,
} NphVerdict;

typedef struct
{
  NphRefs refs;
  NphSettings settings; /* as they were used */
  guint32 n_keys;       /* as many as were used */
  guint n_trials;
  NphTrial *trials;
  NphQuartiles genetic;
  NphQuartiles random;
  NphQuartiles untuned;

  guint genetic_wins;
  guint random_wins; /* the other seeds are ties */
  double gain;       /* the share of random search's mean cost that the genetic algorithm saves */
  double p_value;    /* Wilcoxon's signed-rank test, two-sided and exact */
  NphVerdict verdict;
  char *sentence;     /* the verdict, translated */
  gboolean shortened; /* whether the searches are smaller than the settings ask for */
  char *effort;       /* what was used, as a translated sentence */
} NphTrials;

/* The seeds count up from the settings'. @queries, @cancel and @progress are nullable. */
NphTrials *nph_trials_run (NphKeySet *keys,
                           const NphKeySet *queries,
                           const NphSettings *settings,
                           NphCancel *cancel,
                           NphExperimentFunc progress,
                           gpointer user_data,
                           GError **error);
NphTrials *nph_trials_ref (NphTrials *self);
void nph_trials_unref (NphTrials *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphTrials, nph_trials_unref)

/* Returns (transfer full) one row a seed. */
char *nph_trials_to_csv (const NphTrials *self);

/* Returns (transfer full) the statistics and the verdict of @trials, which it copies. */
NphTrials *nph_trials_new (const NphTrial *trials, guint n_trials);
