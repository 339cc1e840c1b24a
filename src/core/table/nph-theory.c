#include "core/table/nph-theory.h"

#include <math.h>

double
nph_theory_hit_average (double fill)
{
  return -log1p (-fill) / fill;
}

double
nph_theory_miss_average (double fill)
{
  return 1 / (1 - fill);
}

double
nph_theory_miss_share (double fill, guint32 probes)
{
  return pow (fill, probes - 1.0) * (1 - fill);
}

/* A hit repeats the miss that inserted its key: the mean of the above from empty to @fill. */
double
nph_theory_hit_share (double fill, guint32 probes)
{
  return pow (fill, probes - 1.0) * (1.0 / probes - fill / (probes + 1.0));
}
