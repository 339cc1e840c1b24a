#include "core/cost/nph-score.h"

#include <math.h>

static double
average (NphTally tally)
{
  return tally.lookups > 0 ? (double) tally.probes / (double) tally.lookups : NAN;
}

static double
worst (NphTally tally)
{
  return tally.lookups > 0 ? (double) tally.worst : NAN;
}

NphScore
nph_score_from_tallies (NphTally hits, NphTally misses, double lambda)
{
  NphTally all = nph_tally_sum (hits, misses);

  return (NphScore){
    .cost = lambda * average (all) + (1 - lambda) * worst (all),
    .avg = average (all),
    .worst = worst (all),
    .hit_avg = average (hits),
    .hit_worst = worst (hits),
    .miss_avg = average (misses),
    .miss_worst = worst (misses),
  };
}

NphScore
nph_score_none (void)
{
  return (NphScore){ NAN, NAN, NAN, NAN, NAN, NAN, NAN };
}

gboolean
nph_score_is_better (const NphScore *self, const NphScore *other)
{
  g_return_val_if_fail (self != NULL && other != NULL, FALSE);

  return isfinite (self->cost) && !(self->cost >= other->cost);
}

NphScore
nph_score_mean (const NphScore *scores, guint n_scores)
{
  NphScore sum = { 0 };
  guint count = 0;

  g_return_val_if_fail (scores != NULL || n_scores == 0, nph_score_none ());

  for (guint i = 0; i < n_scores; i++)
    {
      if (!isfinite (scores[i].cost))
        continue;
      count++;
      sum.cost += scores[i].cost;
      sum.avg += scores[i].avg;
      sum.worst += scores[i].worst;
      sum.hit_avg += scores[i].hit_avg;
      sum.hit_worst += scores[i].hit_worst;
      sum.miss_avg += scores[i].miss_avg;
      sum.miss_worst += scores[i].miss_worst;
    }
  if (count == 0)
    return nph_score_none ();
  return (NphScore){ sum.cost / count,      sum.avg / count,       sum.worst / count,
                     sum.hit_avg / count,   sum.hit_worst / count, sum.miss_avg / count,
                     sum.miss_worst / count };
}

double
nph_score_gain (double before, double after)
{
  return (before - after) / before;
}
