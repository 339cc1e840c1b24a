#include "compare/nph-statistics.h"
#include "compare/nph-trials.h"
#include "support/nph-fixtures.h"

#include <math.h>

/* Darwin's maize, with the values that SciPy's manual gives for scipy.stats.wilcoxon. */
static const double maize[] = { 6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75 };

static void
test_published (void)
{
  NphSignedRank test = nph_signed_rank_test (maize, G_N_ELEMENTS (maize));

  g_assert_cmpfloat (test.positive_ranks, ==, 96);
  g_assert_cmpfloat (test.negative_ranks, ==, 24);
  g_assert_cmpfloat (test.p_value, ==, 0.041259765625);
}

/* Against trying every choice of signs. */
static void
test_ties (void)
{
  const double differences[] = { 0.1 + 0.2, -0.3, 0, 1, 2, 2, -2, 5, 7, 1e-15 };
  const double ranks[] = { 1.5, 1.5, 3, 5, 5, 5, 7, 8 };
  NphSignedRank test = nph_signed_rank_test (differences, G_N_ELEMENTS (differences));
  guint as_extreme = 0;

  for (guint signs = 0; signs < 256; signs++)
    {
      double sum = 0;

      for (guint i = 0; i < 8; i++)
        sum += signs >> i & 1 ? ranks[i] : 0;
      as_extreme += sum <= 6.5 || sum >= 29.5;
    }
  g_assert_cmpfloat (test.negative_ranks, ==, 6.5);
  g_assert_cmpfloat (test.p_value, ==, as_extreme / 256.0);
  g_assert_cmpfloat (nph_signed_rank_test ((double[]){ 0, 0 }, 2).p_value, ==, 1);
}

static void
test_quartiles (void)
{
  NphQuartiles four = nph_quartiles ((double[]){ 9, 1, 2, 4 }, 4);
  NphQuartiles expected = { 1, 1.75, 3, 5.25, 9, 4 };

  g_assert_cmpmem (&four, sizeof four, &expected, sizeof expected);
  g_assert_cmpfloat (nph_quartiles ((double[]){ 7 }, 1).upper_quartile, ==, 7);
}

static void
test_correlation (void)
{
  const double x[] = { 1, 2, 3 };

  g_assert_cmpfloat_with_epsilon (nph_correlation (x, (double[]){ 1, 3, 2 }, 3), 0.5, 1e-12);
  g_assert_cmpfloat_with_epsilon (nph_correlation (x, (double[]){ 6, 4, 2 }, 3), -1, 1e-12);
  g_assert_true (isnan (nph_correlation (x, (double[]){ 0.1, 0.1, 0.1 }, 3)));
}

static NphTrials *
judge (double scale, guint count)
{
  NphTrial trials[G_N_ELEMENTS (maize)];

  for (guint i = 0; i < count; i++)
    trials[i] =
        (NphTrial){ i, 1, 100 - scale * maize[G_N_ELEMENTS (maize) - 1 - i], 100, 200, 100 };
  return nph_trials_new (trials, count);
}

static void
test_verdict (void)
{
  g_autoptr (NphTrials) better = judge (1, 15);
  g_autoptr (NphTrials) worse = judge (-1, 15);
  g_autoptr (NphTrials) few = judge (1, 6);
  g_autoptr (NphTrials) same = judge (0, 15);

  g_assert_cmpint (better->verdict, ==, NPH_VERDICT_GENETIC);
  g_assert_cmpstr (better->sentence, ==,
                   "The genetic algorithm wins here. The mean cost is 79.067 for the genetic "
                   "algorithm, 100.000 for hill climbing and 100.000 for random search.");
  assert_contains (better->evidence,
                   "against random search: won 13 and lost 2 of 15 seeds (p = 0.041).");
  /* Both others beat it, but neither beats the other. */
  g_assert_cmpint (worse->verdict, ==, NPH_VERDICT_NO_EVIDENCE);
  assert_contains (worse->evidence, "against hill climbing: won 2 and lost 13 ");
  g_assert_cmpint (few->verdict, ==, NPH_VERDICT_NO_EVIDENCE);
  assert_contains (few->sentence, "No evidence of a winner");
  assert_contains (same->sentence, "tied from every seed");
}

static void
test_fewest_evaluations (void)
{
  NphTrial seeds[8];
  g_autoptr (NphTrials) climber = NULL;
  g_autoptr (NphTrials) population = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (seeds); i++)
    seeds[i] = (NphTrial){
      i, 900, 1, 3, 4, 1, { [NPH_METHOD_GENETIC] = 900, [NPH_METHOD_CLIMB] = 100 + 2 * i }
    };
  climber = nph_trials_new (seeds, G_N_ELEMENTS (seeds));
  g_assert_cmpint (climber->verdict, ==, NPH_VERDICT_CLIMB);
  assert_contains (climber->sentence,
                   "climbing was perfect from 8 of 8 seeds, after a median of 107 ");
  /* Eight tosses of a coin fall alike 2 times in 256. */
  assert_contains (climber->evidence, "hill climbing: won 0 and lost 8 of 8 seeds (p = 0.008)");

  for (guint i = 0; i < G_N_ELEMENTS (seeds); i++)
    seeds[i] = (NphTrial){ i, 900, 1, 3, 4, 1.5, { [NPH_METHOD_GENETIC] = 900 } };
  population = nph_trials_new (seeds, G_N_ELEMENTS (seeds));
  g_assert_cmpint (population->verdict, ==, NPH_VERDICT_GENETIC);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/statistics/signed-rank/published", test_published);
  g_test_add_func ("/statistics/signed-rank/ties", test_ties);
  g_test_add_func ("/statistics/quartiles", test_quartiles);
  g_test_add_func ("/statistics/correlation", test_correlation);
  g_test_add_func ("/statistics/verdict", test_verdict);
  g_test_add_func ("/statistics/fewest-evaluations", test_fewest_evaluations);
  return g_test_run ();
}
