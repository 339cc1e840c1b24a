/* The cost of a table, and the figures that it is made of. */
#pragma once

#include "core/nph-base.h"

/* In probes. A figure that doesn't apply is NAN. The worst cases are whole numbers, except in a
 * mean of several scores. */
typedef struct
{
  double cost;
  double avg;
  double worst;
  double hit_avg;
  double hit_worst;
  double miss_avg;
  double miss_worst;
} NphScore;

/* The probes of some lookups, added up. */
typedef struct
{
  guint64 lookups;
  guint64 probes;
  guint32 worst;
} NphTally;

static inline void
nph_tally_add (NphTally *self, guint32 probes, guint32 weight)
{
  self->lookups += weight;
  self->probes += (guint64) probes * weight;
  if (weight > 0 && probes > self->worst)
    self->worst = probes;
}

static inline NphTally
nph_tally_sum (NphTally a, NphTally b)
{
  return (NphTally){ a.lookups + b.lookups, a.probes + b.probes, MAX (a.worst, b.worst) };
}

/* The cost is @lambda times the average of all lookups, plus 1 - @lambda times the worst. */
NphScore nph_score_from_tallies (NphTally hits, NphTally misses, double lambda);
/* A score in which no figure applies. */
NphScore nph_score_none (void);
/* Whether @self has a table, and @other has none or a higher cost. */
gboolean nph_score_is_better (const NphScore *self, const NphScore *other);
/* The mean of those that have a table. */
NphScore nph_score_mean (const NphScore *scores, guint n_scores);
/* The share of @before that @after saves: 0.3 for 30% lower, negative for higher. */
double nph_score_gain (double before, double after);
