#include "support/nph-fixtures.h"

/* With FNV-1a on short keys, distinct keys have distinct hashes. */
static NphProblem *
check_misses (NphKeySet *keys, double ratio)
{
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  NphSettings settings = example_settings ();
  NphProblem *problem;

  settings.misses = ratio;
  problem = make_problem (keys, NULL, &settings);
  g_assert_cmpuint (problem->misses.size, ==, (guint) (ratio * nph_key_set_get_size (keys)));
  g_assert_cmpuint (problem->fresh.size, ==, problem->misses.size);

  for (guint part = 0; part < 3; part++)
    {
      const NphHashedKeys *hashed =
          (const NphHashedKeys *[]){ &problem->hits, &problem->misses, &problem->fresh }[part];

      for (guint32 i = 0; i < hashed->size; i++)
        {
          guint64 hash = hashed->h1[i] | (guint64) hashed->h2[i] << 32;

          g_assert_true (g_hash_table_add (seen, g_memdup2 (&hash, sizeof hash)));
        }
    }
  return problem;
}

static void
assert_misses_match (const char *words, const char *pattern)
{
  g_autoptr (NphKeySet) keys = keys_from_words (words);
  g_autoptr (NphProblem) problem = check_misses (keys, 2);
  g_autofree char *lines = keys_to_lines (problem->absent);

  if (!g_regex_match_simple (pattern, lines, 0, 0))
    g_error ("%s is not like %s", lines, pattern);
}

static void
test_misses_look_real (void)
{
  assert_misses_match ("AB-123 CD-456 EF-789 GH-012 AD-999", "^([A-H]{2}-[0-9]{3}\n)+$");
  assert_misses_match ("αβγ δεζ ηθι κλμ", "^(\\p{Greek}{3}\n)+$");
}

static void
test_integers_stay_in_range (void)
{
  g_autoptr (NphKeySet) keys = keys_from_integers ((guint64) -5000, 100, 101);
  g_autoptr (NphProblem) problem = check_misses (keys, 1);

  for (guint32 i = 0; i < problem->misses.size; i++)
    g_assert_cmpint (ABS ((gint64) nph_key_to_integer (nph_key_set_get (problem->absent, i))), <,
                     5000);
}

static void
test_crowded_shapes_widen (void)
{
  NphKeySet *sets[] = {
    keys_from_words ("a"),
    keys_from_words ("a aa aaa aaaa"),
    keys_from_words ("1 2 3 4 5 6 7 8 9"),
    keys_from_words ("00 01 10 11"),
    keys_from_integers (1, 1, 9),
    keys_from_integers (0, 1, 1),
    keys_from_integers (G_MAXUINT64 - 999, 1, 1000),
  };

  for (gsize i = 0; i < G_N_ELEMENTS (sets); i++)
    {
      nph_problem_unref (check_misses (sets[i], 1));
      nph_problem_unref (check_misses (sets[i], 20));
      nph_key_set_unref (sets[i]);
    }
}

static void
assert_misses_are (NphKeySet *keys, const char *expected)
{
  g_autoptr (NphProblem) problem = check_misses (keys, 20);
  g_autofree char *digest = nph_key_set_digest (problem->absent);

  assert_contains (digest, expected);
  nph_key_set_unref (keys);
}

/* Stored results depend on these, which are from drawing one key at a time. Each shape either
 * widens or fills a batch's buffer. */
static void
test_misses_stay_the_same (void)
{
  g_autofree char *letters = g_strnfill (300, 'x');
  g_autofree char *long_words = g_strdup_printf ("%sä b%s é", letters, letters);

  assert_misses_are (keys_from_words ("00 01 10 11"), "sha256:d9e23c399594f381");
  assert_misses_are (keys_from_words (long_words), "sha256:ef8650c060041203");
  assert_misses_are (keys_from_integers (1, 1, 9), "sha256:21cf37e3b028f761");
}

static void
test_queries (void)
{
  g_autoptr (NphKeySet) keys = keys_from_words ("wren heron stork");
  g_autoptr (NphKeySet) queries = keys_from_words ("wren emu wren emu emu kiwi stork emu");
  NphSettings settings = nph_settings_default ();
  g_autoptr (NphProblem) problem = make_problem (keys, queries, &settings);
  const guint32 hit_weights[] = { 2, 0, 1 }, miss_weights[] = { 4, 1 };

  g_assert_cmpmem (problem->hits.weights, problem->hits.size * sizeof (guint32), hit_weights,
                   sizeof hit_weights);
  g_assert_cmpmem (problem->misses.weights, problem->misses.size * sizeof (guint32), miss_weights,
                   sizeof miss_weights);
  g_assert_cmpuint (problem->fresh.total_weight, ==, 5);
}

static void
test_settings (void)
{
  static const char *const refused[][3] = {
    { "fill", "0", "0.01 to 0.99" },
    { "fill", "0,5", "0.01 to 0.99" },
    { "lambda", "nan", "0 to 1" },
    { "lambda", "", "0 to 1" },
    { "population", "2.5", "whole number from 2" },
    { "seed", "-1", "0 to 4294967295" },
    { "hash", "md5", "mix, fnv1a" },
  };
  NphSettings settings = nph_settings_default (), copy = { 0 };

  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_false (
          nph_settings_parse (&settings, nph_setting_find (refused[i][0]), refused[i][1], &error));
      assert_contains (error->message, refused[i][2]);
    }

  settings.mutation = 0.1 + 0.2;
  settings.seed = G_MAXUINT32;
  for (guint i = 0; i < nph_n_setting_specs; i++)
    {
      g_autofree char *text = nph_settings_format (&settings, &nph_setting_specs[i]);

      g_assert_true (nph_settings_parse (&copy, &nph_setting_specs[i], text, NULL));
    }
  copy.threads = 3;
  g_assert_true (nph_settings_same_result (&settings, &copy));
  copy.seed = 3;
  g_assert_false (nph_settings_same_result (&settings, &copy));

  settings.hash = NPH_HASH_IDENTITY;
  g_assert_false (nph_settings_validate (&settings, NPH_KEY_TEXT, NULL));
  g_assert_true (nph_settings_validate (&settings, NPH_KEY_INTEGER, NULL));
  settings.elite = settings.population;
  g_assert_false (nph_settings_validate (&settings, NPH_KEY_INTEGER, NULL));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/problem/misses/look-real", test_misses_look_real);
  g_test_add_func ("/problem/misses/integers", test_integers_stay_in_range);
  g_test_add_func ("/problem/misses/widen", test_crowded_shapes_widen);
  g_test_add_func ("/problem/misses/same", test_misses_stay_the_same);
  g_test_add_func ("/problem/queries", test_queries);
  g_test_add_func ("/problem/settings", test_settings);
  return g_test_run ();
}
