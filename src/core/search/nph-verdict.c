#include "core/search/nph-verdict.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define N_METHODS 3

static char *
name_winner (NphMethod method, gboolean ended, const char *cost, const char *next)
{
  if (method == NPH_METHOD_GENETIC)
    return g_strdup_printf (
        ended ? _ ("The genetic algorithm won this run, with a cost of %1$s against %2$s.")
              : _ ("The genetic algorithm leads, with a cost of %1$s against %2$s."),
        cost, next);
  if (method == NPH_METHOD_RANDOM)
    return g_strdup_printf (
        ended ? _ ("Random search won this run, with a cost of %1$s against %2$s.")
              : _ ("Random search leads, with a cost of %1$s against %2$s."),
        cost, next);
  return g_strdup_printf (ended
                              ? _ ("Hill climbing won this run, with a cost of %1$s against %2$s.")
                              : _ ("Hill climbing leads, with a cost of %1$s against %2$s."),
                          cost, next);
}

/* The fewest decimals, from three, that tell the two apart. */
static int
choose_decimals (double one, double other)
{
  return (int) CLAMP (ceil (-log10 (fabs (one - other))), 3, 9);
}

static char *
compare_costs (const NphSnapshot *snapshot)
{
  double costs[N_METHODS] = { NAN, snapshot->baseline.cost, snapshot->climb.score.cost };
  NphMethod best = snapshot->problem->settings.method;
  double second = INFINITY;
  int decimals;

  costs[best] = snapshot->best->score.cost;
  for (NphMethod method = 0; method < N_METHODS; method++)
    if (costs[method] < costs[best])
      best = method;
  for (NphMethod method = 0; method < N_METHODS; method++)
    if (method != best)
      second = fmin (second, costs[method]);
  if (second == costs[best])
    return g_strdup_printf (_ ("No method is ahead: more than one has a cost of %s."),
                            NPH_REAL_TEXT (second, 3));
  decimals = choose_decimals (costs[best], second);
  return name_winner (best, snapshot->stopped != NPH_STOP_NONE,
                      NPH_REAL_TEXT (costs[best], decimals), NPH_REAL_TEXT (second, decimals));
}

char *
nph_verdict_describe (const NphSnapshot *snapshot)
{
  g_return_val_if_fail (snapshot != NULL, NULL);

  if (snapshot->best->table->genome.genes == NULL ||
      (isnan (snapshot->baseline.cost) && isnan (snapshot->climb.score.cost)))
    return NULL;
  if (snapshot->n_generations == 1)
    return g_strdup (_ ("No method is ahead, since all share the first generation."));
  if (snapshot->stopped != NPH_STOP_PERFECT || !snapshot->climb.perfect)
    return compare_costs (snapshot);
  if (snapshot->climb.evaluations == snapshot->evaluations)
    return g_strdup (_ ("No method is ahead: hill climbing was perfect just as soon."));
  return g_strdup_printf (
      _ ("Hill climbing won this run: its table was perfect after %1$s evaluations, against %2$s."),
      NPH_COUNT_TEXT (snapshot->climb.evaluations), NPH_COUNT_TEXT (snapshot->evaluations));
}
