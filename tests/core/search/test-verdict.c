#include "core/search/nph-search.h"
#include "core/search/nph-verdict.h"
#include "core/table/nph-plain.h"
#include "support/nph-fixtures.h"

#include <math.h>

#define WORDS "/usr/share/dict/words"

static NphSettings
quick_settings (double fill, guint32 seed)
{
  NphSettings settings = nph_settings_default ();

  settings.fill = fill;
  settings.seed = seed;
  settings.population = 16;
  settings.generations = 6;
  settings.threads = 1;
  return settings;
}

static NphSnapshot *
tune (NphKeySet *keys, const NphKeySet *log, const NphSettings *settings, NphOutlook *outlook)
{
  g_autoptr (NphProblem) problem = make_problem (keys, log, settings);
  NphSnapshot *snapshot = nph_search_run (problem, NPH_SEARCH_PLAIN, NULL, NULL);

  g_assert_true (nph_outlook_measure (outlook, snapshot->best, NULL, NULL));
  return snapshot;
}

static NphGrade
grade (NphKeySet *keys, const NphKeySet *log, const NphSettings *settings)
{
  NphOutlook outlook;

  nph_snapshot_unref (tune (keys, log, settings, &outlook));
  return outlook.grade;
}

/* The theory against real tables, with mix and random values of k. */
static void
check_baseline (guint n_keys, double fill)
{
  const guint n_tables = 400;
  g_autoptr (GRand) rand = g_rand_new_with_seed (n_keys);
  g_autoptr (NphKeySet) keys = dictionary_keys (n_keys);
  NphSettings settings = quick_settings (fill, 1);
  g_autoptr (NphProblem) problem = NULL;
  double sum = 0, squares = 0, within = 0;
  NphPlain plain;

  settings.misses = 1000.0 / n_keys;
  problem = make_problem (keys, NULL, &settings);
  nph_plain_init (&plain, problem->n_slots, &problem->hits, &problem->misses, 0.5);
  for (guint i = 0; i < n_tables; i++)
    {
      g_autoptr (NphTableStats) stats =
          nph_table_stats_new (problem, (NphGenome){ .k = g_rand_int (rand) }, NULL, NULL);
      double off = (stats->score.hit_avg + stats->score.miss_avg) / 2 - plain.average.mean;

      sum += off;
      squares += off * off;
      within += stats->score.worst <= plain.worst;
    }
  g_test_message ("%u keys at %g", n_keys, fill);
  g_assert_cmpfloat_with_epsilon (sum / n_tables / plain.average.mean, 0, 0.02);
  g_assert_cmpfloat_with_epsilon (sqrt (squares / n_tables) / plain.average.deviation, 1, 0.25);
  g_assert_cmpfloat_with_epsilon (within / n_tables, nph_plain_chance_within (&plain, plain.worst),
                                  0.15);
}

static void
test_baseline (void)
{
  if (skip_without (WORDS))
    return;
  check_baseline (1000, 0.2);
  check_baseline (1000, 0.5);
  check_baseline (1000, 0.9);
  check_baseline (100, 0.5);
  check_baseline (100, 0.8);
  check_baseline (10, 0.5);
}

static void
check_no_reward (NphKeySet *keys, NphSettings usual)
{
  g_autoptr (NphKeySet) log = keys_from_words ("qqa qqb qqc");
  NphGrade honest = grade (keys, NULL, &usual);
  NphSettings poor = usual, none = usual, few = usual;

  poor.hash = NPH_HASH_SUM;
  none.misses = 0;
  few.misses = 3.0 / nph_key_set_get_size (keys);
  g_test_message ("%u keys at %g, seed %u", nph_key_set_get_size (keys), usual.fill, usual.seed);
  g_assert_cmpint (honest, ==,
                   nph_settings_stops_early (&usual) ? NPH_GRADE_BETTER : NPH_GRADE_PLAIN);
  g_assert_cmpint (grade (keys, NULL, &poor), <=, honest);
  g_assert_cmpint (grade (keys, NULL, &none), <=, honest);
  g_assert_cmpint (grade (keys, NULL, &few), <=, honest);
  g_assert_cmpint (grade (keys, log, &usual), <=, honest);
}

static void
test_no_reward_for_cheating (void)
{
  const guint sizes[] = { 10, 40, 200, 1000 };
  const double fills[] = { 0.3, 0.5, 0.9 };

  if (skip_without (WORDS))
    return;
  for (guint size = 0; size < G_N_ELEMENTS (sizes); size++)
    {
      g_autoptr (NphKeySet) keys = dictionary_keys (sizes[size]);

      for (guint fill = 0; fill < G_N_ELEMENTS (fills); fill++)
        for (guint32 seed = 1; seed <= 4; seed++)
          {
            NphSettings settings = quick_settings (fills[fill], seed);

            check_no_reward (keys, settings);
            /* Fewer keys are often perfect by luck, which is a true gain with any settings. */
            settings.placement = NPH_PLACEMENT_BRENT;
            if (sizes[size] >= 200 && seed == 1)
              check_no_reward (keys, settings);
          }
    }
}

/* Under sum, small sets have so few chains that tuning carries over to the sample. */
static void
test_no_reward_for_few_chains (void)
{
  if (skip_without (WORDS))
    return;
  for (guint n_keys = 20; n_keys < 80; n_keys++)
    {
      g_autoptr (NphKeySet) keys = dictionary_keys (n_keys);
      NphSettings settings = quick_settings (0.9, n_keys);

      settings.hash = NPH_HASH_SUM;
      settings.population = 64;
      settings.misses = 5;
      g_assert_cmpint (grade (keys, NULL, &settings), <=, NPH_GRADE_PLAIN);
    }
}

static void
test_settings_leave_figures (void)
{
  g_autoptr (NphKeySet) keys = keys_from_integers (0, 1000000007, 300);
  NphOutlook outlooks[2];

  for (guint i = 0; i < 2; i++)
    {
      NphSettings settings = quick_settings (0.7, i);
      g_autoptr (NphSnapshot) snapshot = NULL;

      settings.misses = 5 * i;
      settings.lambda = i;
      snapshot = nph_snapshot_build (keys, NULL, &settings, (NphGenome){ .k = 7 }, NULL, NULL);
      g_assert_true (nph_outlook_measure (&outlooks[i], snapshot->best, NULL, NULL));
      g_assert_cmpuint (outlooks[i].n_sampled, ==, 1000);
    }
  g_assert_cmpfloat (outlooks[0].headline.average, ==, outlooks[1].headline.average);
  g_assert_cmpuint (outlooks[0].headline.worst, ==, outlooks[1].headline.worst);
  g_assert_cmpfloat (outlooks[0].headline.plain_average, ==, outlooks[1].headline.plain_average);
}

static void
assert_says (NphKeySet *keys,
             const NphKeySet *log,
             const NphSettings *settings,
             const char *start,
             NphAdvice advice,
             const char *worst_note)
{
  NphOutlook outlook;
  g_autoptr (NphSnapshot) snapshot = tune (keys, log, settings, &outlook);
  g_autofree char *verdict = nph_verdict_describe (snapshot, &outlook);
  g_autofree char *rest = nph_verdict_describe_rest (snapshot, &outlook);
  g_autofree char *note = nph_verdict_explain_worst (&outlook);

  assert_contains (verdict, start);
  assert_contains (note, worst_note);
  g_assert_cmpint (nph_verdict_advise (snapshot, &outlook), ==, advice);
  g_assert_null (strstr (rest, "Random search"));
  if (outlook.guaranteed)
    g_assert_cmpuint (outlook.headline.worst, ==, snapshot->best->table->probe_limit);
  snapshot->stopped = NPH_STOP_NONE;
  g_free (verdict);
  verdict = nph_verdict_describe (snapshot, &outlook);
  g_assert_true (g_str_has_prefix (verdict, outlook.grade == NPH_GRADE_PERFECT ? start : "So far"));
}

static void
test_words (void)
{
  g_autoptr (NphKeySet) keys = keys_from_integers (0, 3, 1000);
  g_autoptr (NphKeySet) log = keys_from_integers (0, 1, 30);
  g_autoptr (NphKeySet) few = keys_from_words (EXAMPLE_KEYS);
  NphSettings settings = quick_settings (0.5, 1);

  settings.misses = 0;
  assert_says (keys, NULL, &settings, "About the same as plain hashing: expect about",
               NPH_ADVICE_PERFECT, "not promised");
  assert_says (keys, log, &settings, "About the same as plain hashing: your query log",
               NPH_ADVICE_PERFECT, "query log");
  settings.hash = NPH_HASH_SUM;
  assert_says (keys, NULL, &settings, "Worse than plain hashing", NPH_ADVICE_MIX, "not promised");
  settings.hash = NPH_HASH_MIX;
  settings.placement = NPH_PLACEMENT_OPTIMAL;
  assert_says (keys, log, &settings, "Better than plain hashing: no lookup takes more than",
               NPH_ADVICE_NONE, "Guaranteed");
  assert_says (few, NULL, &settings, "Perfect: every lookup takes 1 probe, in a table that is 47%",
               NPH_ADVICE_NONE, "Guaranteed");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/verdict/words", test_words);
  g_test_add_func ("/verdict/settings-leave-figures", test_settings_leave_figures);
  g_test_add_func ("/verdict/no-reward-for-cheating", test_no_reward_for_cheating);
  g_test_add_func ("/verdict/no-reward-for-few-chains", test_no_reward_for_few_chains);
  g_test_add_func ("/verdict/baseline", test_baseline);
  return g_test_run ();
}
