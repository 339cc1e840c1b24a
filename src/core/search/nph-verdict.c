#include "core/search/nph-verdict.h"

#include "core/nph-option-name.h"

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
nph_verdict_describe_race (const NphSnapshot *snapshot)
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
      _ ("This search tried %1$s tables. Hill climbing, run beside it, won: it needed only %2$s."),
      NPH_COUNT_TEXT (snapshot->evaluations), NPH_COUNT_TEXT (snapshot->climb.evaluations));
}

static gboolean
is_searching (const NphSnapshot *snapshot)
{
  return snapshot->n_generations > 0 && snapshot->stopped == NPH_STOP_NONE;
}

static const char *
name_grade (NphGrade grade, gboolean so_far)
{
  if (grade == NPH_GRADE_WORSE)
    return so_far ? _ ("So far, worse than plain hashing") : _ ("Worse than plain hashing");
  if (grade == NPH_GRADE_PLAIN)
    return so_far ? _ ("So far, about the same as plain hashing")
                  : _ ("About the same as plain hashing");
  return so_far ? _ ("So far, better than plain hashing") : _ ("Better than plain hashing");
}

/* Whether the search lowered a worst case that comes back on other queries. */
static gboolean
is_overfitted (const NphSnapshot *snapshot, const NphOutlook *outlook)
{
  double tuned = snapshot->best->score.worst;

  return outlook->grade == NPH_GRADE_PLAIN && tuned < floor (snapshot->untuned.worst) &&
         tuned < outlook->unseen.worst;
}

char *
nph_verdict_describe (const NphSnapshot *snapshot, const NphOutlook *outlook)
{
  const char *grade, *average, *worst;
  const NphProbeFigures *unseen;

  g_return_val_if_fail (snapshot != NULL && outlook != NULL, NULL);

  unseen = &outlook->unseen;
  grade = name_grade (outlook->grade, is_searching (snapshot));
  average = NPH_REAL_TEXT (unseen->average, unseen->average < 100 ? 2 : 0);
  worst = NPH_COUNT_TEXT (unseen->worst);
  if (outlook->grade == NPH_GRADE_PERFECT)
    return g_strdup_printf (
        _ ("Perfect: every lookup takes 1 probe, in a table that is %s%% full."),
        NPH_REAL_TEXT (100 * nph_problem_get_fill (snapshot->problem), 0));
  if (outlook->grade == NPH_GRADE_BETTER)
    /* Translators: here and below, %1$s is a grade such as "Better than plain hashing". */
    return g_strdup_printf (
        g_dngettext (
            GETTEXT_PACKAGE, "%1$s: no lookup takes more than %2$s probe, against about %3$s.",
            "%1$s: no lookup takes more than %2$s probes, against about %3$s.", unseen->worst),
        grade, worst, NPH_COUNT_TEXT (unseen->plain_worst));
  if (outlook->has_log)
    return g_strdup_printf (_ ("%1$s: your query log takes %2$s probes on average and %3$s at "
                               "worst; on other queries expect %4$s and %5$s."),
                            grade, NPH_REAL_TEXT (snapshot->best->score.avg, 2),
                            NPH_REAL_TEXT (snapshot->best->score.worst, 0), average, worst);
  if (is_overfitted (snapshot, outlook))
    return g_strdup_printf (
        _ ("%1$s: expect about %2$s probes at worst. The search got down to %3$s only on "
           "the queries that it was tuned for."),
        grade, worst, NPH_REAL_TEXT (snapshot->best->score.worst, 0));
  return g_strdup_printf (
      _ ("%1$s: expect %2$s probes on average and %3$s at worst, against %4$s and %5$s."), grade,
      average, worst, NPH_REAL_TEXT (unseen->plain_average, 2),
      NPH_COUNT_TEXT (unseen->plain_worst));
}

NphAdvice
nph_verdict_advise (const NphSnapshot *snapshot, const NphOutlook *outlook)
{
  gboolean worse;
  NphHashKind hash;

  g_return_val_if_fail (snapshot != NULL && outlook != NULL, NPH_ADVICE_NONE);

  worse = outlook->grade == NPH_GRADE_WORSE;
  hash = snapshot->problem->settings.hash;
  if (outlook->grade >= NPH_GRADE_BETTER)
    return NPH_ADVICE_NONE;
  if (nph_key_set_get_key_type (snapshot->problem->keys) == NPH_KEY_PAIRS)
    return worse ? NPH_ADVICE_OWN_HASHES : NPH_ADVICE_PERFECT;
  /* No genes can part two keys with the same sum and length. */
  if (hash == NPH_HASH_SUM || (worse && hash != NPH_HASH_MIX))
    return NPH_ADVICE_MIX;
  return NPH_ADVICE_PERFECT;
}

static char *
describe_advice (NphAdvice advice, NphHashKind hash)
{
  if (advice == NPH_ADVICE_PERFECT)
    /* Translators: %s names the option. */
    return g_strdup_printf (_ ("For 1 probe a lookup, try %s."), nph_option_name ("perfect"));
  if (advice == NPH_ADVICE_MIX)
    return g_strdup_printf (_ ("Try a better hash than “%s”, such as “mix”."),
                            nph_setting_find ("hash")->choices[hash].name);
  if (advice == NPH_ADVICE_OWN_HASHES)
    return g_strdup (_ ("Your hashes spread badly: make the pairs with a better hash."));
  return NULL;
}

static char *
describe_rivals (const NphSnapshot *snapshot)
{
  double cost = snapshot->best->score.cost;

  if (snapshot->best->table->genome.genes != NULL)
    return nph_verdict_describe_race (snapshot);
  if (isnan (snapshot->baseline.cost) || snapshot->n_generations < 2 || is_searching (snapshot) ||
      snapshot->problem->settings.method == NPH_METHOD_RANDOM)
    return NULL;
  if (snapshot->baseline.cost == cost)
    return g_strdup (_ ("Random search did just as well."));
  return g_strdup (snapshot->baseline.cost < cost ? _ ("Random search did better in this run.")
                                                  : _ ("Random search did less well in this run."));
}

char *
nph_verdict_describe_rest (const NphSnapshot *snapshot, const NphOutlook *outlook)
{
  g_autofree char *rivals = NULL, *advice = NULL;

  g_return_val_if_fail (snapshot != NULL && outlook != NULL, NULL);

  rivals = describe_rivals (snapshot);
  advice =
      describe_advice (nph_verdict_advise (snapshot, outlook), snapshot->problem->settings.hash);
  return rivals != NULL ? g_strjoin (" ", rivals, advice, NULL)
                        : g_strdup (advice != NULL ? advice : "");
}

char *
nph_verdict_explain_worst (const NphOutlook *outlook)
{
  g_return_val_if_fail (outlook != NULL, NULL);

  return g_strdup_printf (outlook->guaranteed ? _ ("Guaranteed for any query. Plain hashing: %s")
                          : outlook->has_log
                              ? _ ("On your query log. Plain hashing: %s")
                              : _ ("Seen on new queries, not promised. Plain hashing: %s"),
                          NPH_COUNT_TEXT (outlook->headline.plain_worst));
}

char *
nph_verdict_explain_average (const NphOutlook *outlook)
{
  g_return_val_if_fail (outlook != NULL, NULL);

  return g_strdup_printf (outlook->has_log
                              ? _ ("On your query log. Plain hashing: %s")
                              : _ ("If half the queries are absent. Plain hashing: %s"),
                          NPH_REAL_TEXT (outlook->headline.plain_average, 2));
}
