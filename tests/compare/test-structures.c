#include "compare/nph-comparison.h"
#include "compare/nph-variants.h"
#include "compare/structures/nph-structure.h"
#include "core/search/nph-search.h"
#include "support/nph-fixtures.h"

#include <math.h>

#define assert_within(value, expected, share)                                                      \
  g_assert_cmpfloat_with_epsilon ((double) (value), (expected), (expected) * (share))

static NphSettings
quick_settings (void)
{
  NphSettings settings = nph_settings_default ();

  settings.population = 6;
  settings.generations = 2;
  return settings;
}

static NphMeasure
measure (const char *name, NphProblem *problem)
{
  NphMeasure result = nph_structure_measure (name, problem, NULL);

  g_assert_cmpstr (result.failure, ==, NULL);
  return result;
}

static NphComparison *
compare (NphKeySet *keys, const NphKeySet *queries, const NphSettings *settings)
{
  g_autoptr (GError) error = NULL;
  NphComparison *comparison = nph_comparison_run (keys, queries, settings, NULL, NULL, &error);

  g_assert_no_error (error);
  return comparison;
}

static void
assert_averages (const char *name, NphProblem *problem, double hit, double miss)
{
  NphMeasure result = measure (name, problem);

  assert_within (result.score.hit_avg, hit, 0.04);
  assert_within (result.score.miss_avg, miss, 0.04);
  g_assert_false (result.sampled);
}

/* Knuth, volume 3, section 6.4. An empty list counts as one comparison there too. */
static void
test_textbook_averages (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (10000);
  NphSettings settings = quick_settings ();
  g_autoptr (NphProblem) problem = make_problem (keys, NULL, &settings);
  double a = nph_problem_get_fill (problem), logarithm = -log (1 - a);

  assert_averages ("chaining", problem, 1 + a / 2, a + exp (-a));
  assert_averages ("linear-probing", problem, (1 + 1 / (1 - a)) / 2, (1 + 1 / pow (1 - a, 2)) / 2);
  assert_averages ("quadratic-probing", problem, 1 + logarithm - a / 2,
                   1 / (1 - a) - a + logarithm);
  assert_averages ("double-hashing", problem, logarithm / a, 1 / (1 - a));
  assert_averages ("near-perfect", problem, logarithm / a, 1 / (1 - a));
}

static void
test_ten_thousand_words (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (10000);
  NphSettings settings = quick_settings ();
  g_autoptr (NphProblem) problem = make_problem (keys, NULL, &settings);
  NphMeasure linear = measure ("linear-search", problem);
  NphMeasure binary = measure ("binary-search", problem);
  NphMeasure fks = measure ("fks", problem);

  g_assert_true (linear.sampled);
  assert_within (linear.score.avg, 7500, 0.03);
  g_assert_cmpfloat (linear.score.worst, ==, 10000);

  g_assert_cmpfloat (binary.score.worst, ==, 14);
  /* The depths of a complete tree of 14 levels add up to 14 (n + 1) - 2^14 + 1. */
  g_assert_cmpfloat_with_epsilon (binary.score.hit_avg, (14 * 10001 - 16383) / 1e4, 1e-9);
  g_assert_cmpuint (binary.bytes, ==, nph_key_set_get_bytes (keys) + 4 * 10001);

  assert_within (fks.slots, 30000, 0.03);
  g_assert_cmpfloat (fks.score.worst, ==, 2);
  assert_within (fks.score.miss_avg, 2 - exp (-1), 0.02);
  g_assert_cmpuint (fks.bytes - fks.index_bytes, ==, binary.bytes);
}

static void
test_bits_a_key (void)
{
  const struct
  {
    const char *name;
    double bits;
  } sizes[] = {
    { "chm", 2.09 * 32 },
    { "bdz", 1.23 * (2 + 32.0 / 128) },
    { "chd", 2.2 },
    { "bbhash", 2 * exp (0.5) * (1 + 32.0 / 512) },
  };
  g_autoptr (NphKeySet) keys = dictionary_keys (10000);
  NphSettings settings = quick_settings ();
  g_autoptr (NphProblem) problem = make_problem (keys, NULL, &settings);

  for (gsize i = 0; i < G_N_ELEMENTS (sizes); i++)
    {
      NphMeasure result = measure (sizes[i].name, problem);

      assert_within (result.index_bytes * 8 / 1e4, sizes[i].bits, 0.05);
      g_assert_cmpuint (result.slots, ==, 10000);
      g_assert_cmpfloat (result.score.worst, ==, 1);
      g_assert_cmpuint (measure (sizes[i].name, problem).index_bytes, ==, result.index_bytes);
    }
}

static void
test_worked_example (void)
{
  g_autoptr (NphKeySet) keys = keys_from_words (EXAMPLE_KEYS);
  g_autoptr (NphKeySet) queries = keys_from_words (EXAMPLE_SEARCHES);
  NphSettings settings = example_settings ();
  g_autoptr (NphProblem) problem = make_problem (keys, queries, &settings);
  NphMeasure result = measure ("double-hashing", problem);

  g_assert_cmpfloat (result.score.avg, ==, 2.25);
  g_assert_cmpfloat (result.score.worst, ==, 6);
  g_assert_cmpuint (result.index_bytes, ==, 11 * 4);
}

static void
test_weights (void)
{
  g_autoptr (NphKeySet) keys = keys_from_words ("a b c d");
  g_autoptr (NphKeySet) queries = keys_from_words ("a a a b x x");
  NphSettings settings = quick_settings ();
  g_autoptr (NphProblem) problem = make_problem (keys, queries, &settings);
  NphMeasure result = measure ("linear-search", problem);

  g_assert_false (result.sampled);
  g_assert_cmpfloat (result.score.hit_avg, ==, 1.25);
  g_assert_cmpfloat (result.score.hit_worst, ==, 2);
  g_assert_cmpfloat_with_epsilon (result.score.avg, 13.0 / 6, 1e-9);
  g_assert_cmpuint (result.bytes, ==, 4);
}

static void
assert_finds_all (const NphStructureKind *kind, NphProblem *given)
{
  NphSettings perfect = nph_variant_perfect (&given->settings);
  g_autoptr (NphProblem) problem =
      kind->has_genes ? make_problem (given->keys, NULL, &perfect) : nph_problem_ref (given);
  g_autoptr (GError) error = NULL;
  g_autoptr (NphKeyStore) keys = nph_key_store_new (problem->keys);
  g_autoptr (NphKeyStore) absent = nph_key_store_new (problem->absent);
  g_auto (NphStructure) structure = { problem, nph_key_set_get_key_type (problem->keys),
                                      nph_key_store_ref (keys), NULL, &(NphProgressTracker){ 0 } };

  kind->build (&structure, &error);
  g_assert_no_error (error);
  for (guint32 i = 0; i < keys->size; i++)
    {
      guint32 position = structure.find (&structure, nph_key_store_get (keys, i)).position;

      g_assert_cmpuint (position, <, keys->size);
      g_assert_cmpuint (
          nph_key_set_find (problem->keys, nph_key_store_get (structure.keys, position)), ==, i);
    }
  for (guint32 i = 0; i < absent->size; i++)
    g_assert_cmpuint (structure.find (&structure, nph_key_store_get (absent, i)).position, ==,
                      NPH_NO_KEY);
}

/* Small sets are where libcmph runs out of seeds. */
static void
test_small_sets (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  NphSettings settings = quick_settings ();

  settings.threads = 1;
  for (guint i = 0; i < (g_test_thorough () ? 6000 : 600); i++)
    {
      g_autoptr (NphKeySet) keys =
          random_keys (rand, i % NPH_N_KEY_TYPES, 1 + i / NPH_N_KEY_TYPES % 150);
      g_autoptr (NphProblem) problem = make_problem (keys, NULL, &settings);

      for (guint j = 0; j < NPH_N_STRUCTURES; j++)
        assert_finds_all (&nph_structure_kinds[j], problem);
    }
}

static void
test_ignore_case (void)
{
  g_autoptr (NphKeySet) keys = nph_key_set_new (NPH_KEY_TEXT, TRUE);
  g_autoptr (NphKeySet) queries = keys_from_words ("APPLE zebra _X pear");
  const char *words[] = { "Zebra", "apple", "_x", "Mango", "" };
  NphSettings settings = quick_settings ();
  g_autoptr (NphProblem) problem = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (words); i++)
    nph_key_set_add (keys, text_key (words[i]), NULL);
  problem = make_problem (keys, queries, &settings);
  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    assert_finds_all (&nph_structure_kinds[i], problem);
  g_assert_cmpfloat (measure ("linear-search", problem).score.hit_avg, ==, 2);
}

static void
assert_tuned_again (NphKeySet *keys, const NphMeasure *point)
{
  g_autoptr (NphProblem) problem = make_problem (keys, NULL, &point->settings);
  g_autoptr (NphSnapshot) tuned = nph_search_run (problem, NPH_SEARCH_PLAIN, NULL, NULL);

  g_assert_cmpuint (point->k, ==, tuned->best->table->genome.k);
  g_assert_cmpuint (point->slots, ==, problem->n_slots);
  g_assert_cmpmem (&point->score, sizeof (NphScore), &tuned->best->score, sizeof (NphScore));
  g_assert_cmpfloat (point->fresh.worst, ==, tuned->best->fresh.worst);
}

static void
test_curves (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (1000);
  NphSettings settings = quick_settings ();
  g_autoptr (NphComparison) comparison = compare (keys, NULL, &settings);

  for (guint i = 0; i < NPH_N_CURVES; i++)
    {
      const NphCurve *curve = &comparison->curves[i];

      assert_tuned_again (keys, nph_comparison_find (comparison, curve->name));
      g_assert_cmpuint (curve->n_points, ==, 10);
      for (guint j = 0; j < curve->n_points; j++)
        {
          g_assert_cmpint (curve->points[j].settings.placement, ==,
                           i == 0 ? NPH_PLACEMENT_ORDER : NPH_PLACEMENT_OPTIMAL);
          assert_tuned_again (keys, &curve->points[j]);
        }
    }

  /* Nothing is smaller than the keys alone, and nothing takes less than one comparison. */
  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    g_assert_cmpint (comparison->rows[i].best[NPH_TRADE_COMPARISONS], ==,
                     g_strv_contains ((const char *[]){ "binary-search", "chd", NULL },
                                      comparison->rows[i].name));
}

static void
test_genes_row (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (100);
  NphSettings settings = quick_settings ();
  g_autoptr (NphComparison) plain = compare (keys, NULL, &settings);
  const NphMeasure *row = nph_comparison_find (plain, "near-perfect-genes");

  assert_tuned_again (keys, row);
  g_assert_cmpfloat (row->score.worst, ==, 1);
  g_assert_cmpfloat (row->fresh.worst, ==, 1);
  /* The first prime from 100 / 0.97 up, and a gene to 2.5 keys. */
  g_assert_cmpuint (row->slots, ==, 107);
  g_assert_cmpuint (row->n_genes, >=, 40);
  g_assert_cmpuint (row->index_bytes, ==, 4 * 107 + row->n_genes);

  /* No row changes with the settings that the paper lacks. */
  for (guint i = 0; i < 3; i++)
    {
      NphSettings other = settings;
      g_autoptr (NphComparison) comparison = NULL;

      other.genes = i == 0 ? 30 : 0;
      other.method = i == 1 ? NPH_METHOD_CLIMB : NPH_METHOD_GENETIC;
      other.crossover = NPH_CROSSOVER_UNIFORM;
      other.perfect = i == 2 ? NPH_SWITCH_ON : NPH_SWITCH_AUTO;
      other.fill = i == 2 ? NPH_PERFECT_FILL : settings.fill;
      comparison = compare (keys, NULL, &other);
      for (guint j = 0; j < NPH_N_STRUCTURES; j++)
        {
          g_assert_cmpfloat (comparison->rows[j].score.avg, ==, plain->rows[j].score.avg);
          g_assert_cmpuint (comparison->rows[j].bytes, ==, plain->rows[j].bytes);
          g_assert_cmphex (comparison->rows[j].k, ==, plain->rows[j].k);
        }
    }
}

/* The search reads the resolved settings, so they must be cut with the others. */
static void
test_shortened_search (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (100);
  NphSettings settings = quick_settings ();
  g_autoptr (NphProblem) problem = NULL;

  settings.population = 100000;
  problem = make_problem (keys, NULL, &settings);
  nph_near_perfect_limit_search (problem, TRUE, NULL);
  g_assert_cmpuint (problem->settings.population, <, settings.population);
  g_assert_cmpuint (problem->resolved.population, ==, problem->settings.population);
}

static void
test_equal_hashes (void)
{
  g_autoptr (NphKeySet) keys = keys_from_words ("if stop else pots for");
  NphSettings settings = quick_settings ();
  g_autoptr (NphComparison) comparison = NULL;

  settings.hash = NPH_HASH_SUM;
  comparison = compare (keys, NULL, &settings);
  for (const NphMeasure *row = comparison->rows; row < comparison->rows + NPH_N_STRUCTURES; row++)
    if (g_str_equal (row->name, "fks") || g_str_equal (row->name, "bbhash"))
      {
        assert_contains (row->failure, "“stop” and “pots” have the same hashes");
        g_assert_true (isnan (row->score.avg));
        g_assert_false (row->best[NPH_TRADE_COMPARISONS]);
      }
    else if (g_str_equal (row->name, "near-perfect-genes"))
      assert_contains (row->failure, "“stop” and “pots” the same h1 and h2");
    else
      g_assert_cmpstr (row->failure, ==, NULL);
}

static void
test_piled_up (void)
{
  g_autoptr (NphKeySet) keys = keys_from_integers (0, G_GUINT64_CONSTANT (1) << 32, 2000);
  NphSettings settings = quick_settings ();
  g_autoptr (NphProblem) problem = NULL;
  g_auto (NphMeasure) quadratic = { 0 };
  g_auto (NphMeasure) tuned = { 0 };

  settings.hash = NPH_HASH_IDENTITY;
  settings.fill = 0.9;
  problem = make_problem (keys, NULL, &settings);
  quadratic = nph_structure_measure ("quadratic-probing", problem, NULL);
  assert_contains (quadratic.failure, "no free slot");
  tuned = nph_structure_measure ("near-perfect", problem, NULL);
  assert_contains (tuned.failure, "1,999,000 pairs");
}

static void
cancel_early (double fraction, const char *what, gpointer cancel)
{
  g_assert_false (nph_cancel_is_requested (cancel));
  if (fraction > 0.1)
    nph_cancel_request (cancel);
}

static void
test_cancel (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (100);
  NphSettings settings = quick_settings ();
  g_autoptr (NphProblem) problem = make_problem (keys, NULL, &settings);
  g_autoptr (GError) error = NULL;
  NphCancel cancel = { 0 };

  g_assert_null (nph_comparison_run (keys, NULL, &settings, &cancel,
                                     &(NphProgress){ cancel_early, &cancel }, &error));
  g_assert_error (error, NPH_ERROR, NPH_ERROR_CANCELLED);
  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    if (nph_structure_kinds[i].placement == settings.placement && !nph_structure_kinds[i].has_genes)
      {
        g_auto (NphMeasure) result =
            nph_structure_measure (nph_structure_kinds[i].name, problem, &cancel);

        g_assert_cmpstr (result.failure, ==, error->message);
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/structures/cancel", test_cancel);
  g_test_add_func ("/structures/textbook-averages", test_textbook_averages);
  g_test_add_func ("/structures/ten-thousand-words", test_ten_thousand_words);
  g_test_add_func ("/structures/bits-a-key", test_bits_a_key);
  g_test_add_func ("/structures/worked-example", test_worked_example);
  g_test_add_func ("/structures/weights", test_weights);
  g_test_add_func ("/structures/small-sets", test_small_sets);
  g_test_add_func ("/structures/ignore-case", test_ignore_case);
  g_test_add_func ("/structures/curves", test_curves);
  g_test_add_func ("/structures/genes-row", test_genes_row);
  g_test_add_func ("/structures/shortened-search", test_shortened_search);
  g_test_add_func ("/structures/equal-hashes", test_equal_hashes);
  g_test_add_func ("/structures/piled-up", test_piled_up);
  return g_test_run ();
}
