#include "support/nph-fixtures.h"

#include "core/search/nph-genetic.h"
#include "core/search/nph-history.h"

#include <math.h>

#define TRIALS 20000

static const NphMember parents[] = { { { 0x11111111 }, .cost = 1 },
                                     { { 0x22222222 }, .cost = 2 },
                                     { { 0x33333333 }, .cost = 4 },
                                     { { 0x44444444 }, .cost = 4 } };

static void
breed (const NphSettings *settings, NphRandom *random, guint32 *next)
{
  NphSettings resolved = nph_settings_resolve (settings, 0);
  NphMember children[4];

  nph_genetic_breed (&resolved, parents, NULL, random, children, 4 - settings->elite, NULL);
  for (guint i = settings->elite; i < 4; i++)
    next[i] = children[i - settings->elite].genome.k;
}

static NphSettings
settings_for_parents (guint32 elite, double mutation)
{
  NphSettings settings = nph_settings_default ();

  settings.population = G_N_ELEMENTS (parents);
  settings.elite = elite;
  settings.mutation = mutation;
  return settings;
}

/* The reference outputs for seed 1234567. */
static void
test_random_vector (void)
{
  NphRandom random = { 1234567 };

  g_assert_cmpuint (nph_random_64 (&random), ==, 6457827717110365317u);
  g_assert_cmpuint (nph_random_64 (&random), ==, 3203168211198807973u);
}

static void
check_selection (NphSelection selection, const double *expected)
{
  NphSettings settings = settings_for_parents (0, 0);
  NphRandom random = { 1 };
  double shares[4] = { 0 };
  guint32 next[4];

  settings.selection = selection;
  for (int trial = 0; trial < TRIALS; trial++)
    {
      breed (&settings, &random, next);
      for (int i = 0; i < 4; i++)
        {
          /* Each child has its own parent's high half, and the low half of its sibling's. */
          g_assert_cmphex (next[i] & 0xffff, ==, next[i ^ 1] >> 16);
          shares[(next[i] >> 28) - 1] += 0.25 / TRIALS;
        }
    }
  for (int i = 0; i < 4; i++)
    g_assert_cmpfloat_with_epsilon (shares[i], expected[i], 0.007);
}

static void
test_roulette (void)
{
  check_selection (NPH_SELECTION_ROULETTE, (double[]){ 0.5, 0.25, 0.125, 0.125 });
}

static void
test_tournament (void)
{
  check_selection (NPH_SELECTION_TOURNAMENT,
                   (double[]){ 37 / 64.0, 19 / 64.0, 7 / 64.0, 1 / 64.0 });
}

static void
test_mutation (void)
{
  NphSettings settings = settings_for_parents (3, 0.07);
  NphRandom random = { 1 };
  double flipped = 0;
  guint32 next[4];

  for (int trial = 0; trial < TRIALS; trial++)
    {
      breed (&settings, &random, next);
      /* No parent has these eight bits. */
      flipped += __builtin_popcount (next[3] & 0x88888888) / 8.0 / TRIALS;
    }
  g_assert_cmpfloat_with_epsilon (flipped, 0.07, 0.003);
}

static void
test_history_summaries (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);
  g_autoptr (NphHistory) history = nph_history_new ();
  const gint32 length = 70000;

  for (gint32 i = 0; i < length; i++)
    nph_history_append (history, &(NphGeneration){ .k = (guint32) i,
                                                   .best = g_rand_double (rand),
                                                   .mean = g_rand_double (rand),
                                                   .worst = g_rand_double (rand),
                                                   .baseline = NAN });
  for (int trial = 0; trial < 100; trial++)
    {
      gint32 from = g_rand_int_range (rand, 0, length),
             to = g_rand_int_range (rand, from + 1, length + 1);
      NphGeneration sum = nph_history_summarise (history, (guint32) from, (guint32) to);
      double best = 1, worst = 0, total = 0;

      for (guint32 i = (guint32) from; i < (guint32) to; i++)
        {
          best = fmin (best, nph_history_get (history, i)->best);
          worst = fmax (worst, nph_history_get (history, i)->worst);
          total += nph_history_get (history, i)->mean;
        }
      g_assert_cmpfloat (sum.best, ==, best);
      g_assert_cmpfloat (nph_history_get (history, sum.k)->best, ==, best);
      g_assert_cmpfloat (sum.worst, ==, worst);
      g_assert_cmpfloat_with_epsilon (sum.mean, total / (to - from), 1e-9);
      g_assert_true (isnan (sum.baseline));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/genetic/random-vector", test_random_vector);
  g_test_add_func ("/genetic/roulette", test_roulette);
  g_test_add_func ("/genetic/tournament", test_tournament);
  g_test_add_func ("/genetic/mutation", test_mutation);
  g_test_add_func ("/genetic/history", test_history_summaries);
  return g_test_run ();
}
