#include "compare/nph-statistics.h"

#include <math.h>
#include <stdlib.h>

static int
compare_values (const void *a, const void *b)
{
  double first = *(const double *) a, second = *(const double *) b;

  return (first > second) - (first < second);
}

static double
mean (const double *values, guint count)
{
  double total = 0;

  /* From the first, so that the mean of equal values is exactly that value. */
  for (guint i = 0; i < count; i++)
    total += values[i] - values[0];
  return values[0] + total / count;
}

static double
quantile (const double *sorted, guint count, double share)
{
  double position = share * (count - 1);
  guint below = (guint) position;

  return sorted[below] + (position - below) * (sorted[MIN (below + 1, count - 1)] - sorted[below]);
}

NphQuartiles
nph_quartiles (const double *values, guint count)
{
  g_return_val_if_fail (values != NULL && count > 0, (NphQuartiles){ 0 });

  g_autofree double *sorted = g_memdup2 (values, count * sizeof *values);

  qsort (sorted, count, sizeof *sorted, compare_values);
  return (NphQuartiles){ sorted[0],
                         quantile (sorted, count, 0.25),
                         quantile (sorted, count, 0.5),
                         quantile (sorted, count, 0.75),
                         sorted[count - 1],
                         mean (sorted, count) };
}

/* Twice the rank, which is whole even where it is the mean of several. */
static guint
doubled_rank (const double *differences, guint count, double size)
{
  guint smaller = 0, equal = 0;

  for (guint i = 0; i < count; i++)
    if (fabs (fabs (differences[i]) - size) <= NPH_TIE)
      equal++;
    else if (fabs (differences[i]) > NPH_TIE && fabs (differences[i]) < size)
      smaller++;
  return 2 * smaller + equal + 1;
}

NphSignedRank
nph_signed_rank_test (const double *differences, guint count)
{
  /* The chance of each sum of doubled ranks, were every sign the toss of a coin. */
  g_autofree double *chances = g_new0 (double, 2 * (gsize) count * count + 2);
  guint positive = 0, total = 0;
  double tail = 0;

  chances[0] = 1;
  for (guint i = 0; i < count; i++)
    if (fabs (differences[i]) > NPH_TIE)
      {
        guint rank = doubled_rank (differences, count, fabs (differences[i]));

        positive += differences[i] > 0 ? rank : 0;
        total += rank;
        for (guint sum = total + 1; sum-- > 0;)
          chances[sum] = (chances[sum] + (sum >= rank ? chances[sum - rank] : 0)) / 2;
      }
  for (guint sum = 0; sum <= MIN (positive, total - positive); sum++)
    tail += chances[sum];
  return (NphSignedRank){ positive / 2.0, (total - positive) / 2.0, MIN (2 * tail, 1) };
}

double
nph_correlation (const double *x, const double *y, guint count)
{
  double mean_x, mean_y, xx = 0, yy = 0, xy = 0;

  if (count < 2)
    return NAN;
  mean_x = mean (x, count);
  mean_y = mean (y, count);
  for (guint i = 0; i < count; i++)
    {
      xx += (x[i] - mean_x) * (x[i] - mean_x);
      yy += (y[i] - mean_y) * (y[i] - mean_y);
      xy += (x[i] - mean_x) * (y[i] - mean_y);
    }
  return xx > 0 && yy > 0 ? CLAMP (xy / sqrt (xx * yy), -1, 1) : NAN;
}
