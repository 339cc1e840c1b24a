#include "support/nph-fixtures.h"
#include "support/nph-reference.h"

#include "core/cost/nph-scorer.h"
#include "core/table/nph-chain.h"
#include "core/table/nph-size.h"
#include "core/table/nph-table-stats.h"
#include "core/table/nph-theory.h"

static void
test_worked_example (void)
{
  static const struct
  {
    guint32 k;
    const char *slots;
    const char *probes;
    double average;
    double worst;
    double cost;
  } rows[] = {
    { 0, "case while switch else break do for . . . if ", "111132226323", 2.25, 6, 4.125 },
    { 0x12345678, "case . switch do break for while . . else if ", "121111127112", 1.75, 7, 4.375 },
    { 0xdeadbeef, "if . case for switch else . while do . break ", "111121113113", 1.4167, 3,
      2.2083 },
  };
  g_autoptr (NphKeySet) keys = keys_from_words (EXAMPLE_KEYS);
  g_autoptr (NphKeySet) searches = keys_from_words (EXAMPLE_SEARCHES);
  NphSettings settings = example_settings ();
  g_autoptr (NphProblem) problem = make_problem (keys, searches, &settings);

  g_assert_cmpuint (problem->n_slots, ==, 11);
  for (gsize row = 0; row < G_N_ELEMENTS (rows); row++)
    {
      g_autoptr (NphTableStats) stats =
          nph_table_stats_new (problem, nph_genome_of_k (rows[row].k), NULL, NULL);
      g_autoptr (GString) slots = g_string_new (NULL);

      for (guint32 slot = 0; slot < 11; slot++)
        {
          guint32 index = stats->table->slots[slot];

          nph_key_append (slots, NPH_KEY_TEXT,
                          index == NPH_NO_KEY ? text_key (".") : nph_key_set_get (keys, index));
          g_string_append_c (slots, ' ');
        }
      g_assert_cmpstr (slots->str, ==, rows[row].slots);

      for (guint32 i = 0; i < 12; i++)
        {
          g_autoptr (NphChain) chain = nph_chain_new (stats->table, nph_key_set_get (searches, i));

          g_assert_cmpint (chain->n_links, ==, rows[row].probes[i] - '0');
          g_assert_cmpint (chain->end, ==, i < 8 ? NPH_CHAIN_FOUND : NPH_CHAIN_EMPTY);
          g_assert_cmpuint (chain->links[chain->n_links - 1].occupant, ==, i < 8 ? i : NPH_NO_KEY);
        }
      g_assert_cmpfloat_with_epsilon (stats->score.avg, rows[row].average, 5e-5);
      g_assert_cmpfloat (stats->score.worst, ==, rows[row].worst);
      g_assert_cmpfloat_with_epsilon (stats->score.cost, rows[row].cost, 5e-5);
    }
}

static void
test_size (void)
{
  for (guint32 n_keys = 1; n_keys < 150; n_keys++)
    for (int percent = 1; percent < 100; percent += 7)
      g_assert_cmpuint (nph_size_for_fill (n_keys, percent / 100.0), ==,
                        reference_size (n_keys, percent / 100.0));
  g_assert_cmpuint (nph_size_for_fill (1000, 0.5), ==, 2003);
  g_assert_cmpuint (nph_size_for_fill (NPH_MAX_KEYS, 0.01), ==, 0);
}

/* Each key as often as it was added, if @repeated. */
static void
append_reference_keys (GArray *list,
                       const NphProblem *problem,
                       const NphKeySet *keys,
                       gboolean repeated)
{
  for (guint32 i = 0; i < nph_key_set_get_size (keys); i++)
    {
      NphKey key = nph_key_set_get (keys, i);
      NphHashPair hash =
          nph_hash_key (problem->settings.hash, nph_key_set_get_key_type (keys), FALSE, key);
      ReferenceKey plain = { hash.h1, hash.h2, (int) nph_key_set_find (problem->keys, key) };

      for (guint32 copy = 0; copy < (repeated ? nph_key_set_get_count (keys, i) : 1); copy++)
        g_array_append_val (list, plain);
    }
}

static void
check_measurements (const NphTableStats *stats, const int *table, const GArray *searches)
{
  guint32 n_slots = stats->table->problem->n_slots;
  g_autofree guint32 *traffic = g_new0 (guint32, n_slots);
  g_autofree guint64 *hits = g_new0 (guint64, n_slots + 1);
  g_autofree guint64 *misses = g_new0 (guint64, n_slots + 1);
  gsize counts_size = (stats->max_probes + 1) * sizeof *hits;

  for (guint i = 0; i < searches->len; i++)
    {
      ReferenceKey key = g_array_index (searches, ReferenceKey, i);
      guint probes = reference_search (table, key, stats->table->genome.k, n_slots);

      (key.identity >= 0 ? hits : misses)[probes]++;
      for (guint attempt = 0; attempt < probes; attempt++)
        traffic[reference_slot (key, stats->table->genome.k, attempt, n_slots)]++;
    }
  g_assert_cmpmem (stats->traffic, n_slots * sizeof *traffic, traffic, n_slots * sizeof *traffic);
  g_assert_cmpmem (stats->hit_counts, counts_size, hits, counts_size);
  g_assert_cmpmem (stats->miss_counts, counts_size, misses, counts_size);
  g_assert_cmpuint (stats->longest[0].probes, ==, MAX (stats->max_probes, stats->table->deepest));
}

static void
check_against_reference (NphKeySet *keys,
                         const NphKeySet *queries,
                         const NphSettings *settings,
                         guint32 k)
{
  g_autoptr (NphProblem) problem = make_problem (keys, queries, settings);
  g_autoptr (NphTableStats) stats = nph_table_stats_new (problem, nph_genome_of_k (k), NULL, NULL);
  g_autoptr (NphScorer) scorer = nph_scorer_new (problem);
  g_autoptr (GArray) stored = g_array_new (FALSE, FALSE, sizeof (ReferenceKey));
  g_autoptr (GArray) searches = g_array_new (FALSE, FALSE, sizeof (ReferenceKey));
  guint32 n_slots = reference_size (nph_key_set_get_size (keys), settings->fill);
  g_autofree int *table = NULL;
  ReferenceScore expected;
  NphScore searched;

  append_reference_keys (stored, problem, keys, FALSE);
  append_reference_keys (searches, problem, queries != NULL ? queries : keys, queries != NULL);
  if (queries == NULL)
    append_reference_keys (searches, problem, problem->absent, FALSE);
  table = reference_build ((ReferenceKey *) stored->data, stored->len, k, n_slots);
  expected = reference_score (table, (ReferenceKey *) searches->data, searches->len, k, n_slots,
                              settings->lambda);

  g_assert_cmpmem (stats->table->slots, problem->n_slots * sizeof (guint32), table,
                   n_slots * sizeof (int));
  g_assert_cmpfloat (stats->score.avg, ==, expected.average);
  g_assert_cmpfloat (stats->score.worst, ==, expected.worst);
  g_assert_cmpfloat (stats->score.cost, ==, expected.cost);
  nph_scorer_score (scorer, &(NphGenome){ k }, 1, G_MAXINT64, &searched, NULL);
  g_assert_cmpfloat (searched.cost, ==, expected.cost);
  check_measurements (stats, table, searches);
}

static NphKeySet *
random_queries (GRand *rand, const NphKeySet *keys)
{
  NphKeySet *queries =
      random_keys (rand, nph_key_set_get_key_type (keys), (guint) g_rand_int_range (rand, 1, 30));

  for (int i = g_rand_int_range (rand, 0, 100); i > 0; i--)
    {
      const NphKeySet *from = g_rand_boolean (rand) ? keys : queries;

      nph_key_set_add (queries,
                       nph_key_set_get (from, (guint32) g_rand_int_range (
                                                  rand, 0, (gint32) nph_key_set_get_size (from))),
                       NULL);
    }
  return queries;
}

static void
test_random_cases (void)
{
  static const double fills[] = { 0.05, 0.3, 0.5, 0.8, 0.9, 0.97, 0.99 };
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);

  for (guint i = 0; i < 4000; i++)
    {
      NphSettings settings = nph_settings_default ();
      NphHashKind hash = i % NPH_N_HASHES;
      NphKeyType type = hash == NPH_HASH_IDENTITY
                            ? NPH_KEY_INTEGER
                            : (NphKeyType) g_rand_int_range (rand, 0, NPH_N_KEY_TYPES);
      g_autoptr (NphKeySet) keys = random_keys (
          rand, type, i % 11 == 0 ? 1 : (guint) g_rand_int_range (rand, 2, i % 13 == 0 ? 600 : 80));
      g_autoptr (NphKeySet) queries = i % 5 == 0 ? random_queries (rand, keys) : NULL;

      settings.hash = hash;
      settings.fill = fills[i % G_N_ELEMENTS (fills)];
      settings.lambda = g_rand_double (rand);
      settings.misses = g_rand_int_range (rand, 0, 5) / 2.0;
      settings.threads = 1;
      check_against_reference (keys, queries, &settings, i % 17 == 0 ? 0 : g_rand_int (rand));
    }
}

static void
test_theory (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (50000);
  NphSettings settings = nph_settings_default ();
  g_autoptr (NphProblem) problem = make_problem (keys, NULL, &settings);
  g_autoptr (NphTableStats) stats = nph_table_stats_new (problem, nph_genome_of_k (1), NULL, NULL);

  g_assert_cmpfloat_with_epsilon (
      (nph_theory_hit_average (0.9) + nph_theory_miss_average (0.9)) / 2, 6.28, 0.005);
  g_assert_cmpfloat_with_epsilon (stats->score.hit_avg, nph_theory_hit_average (0.5), 0.02);
  g_assert_cmpfloat_with_epsilon (stats->fresh.miss_avg, nph_theory_miss_average (0.5), 0.03);
  for (guint32 probes = 1; probes <= 5; probes++)
    {
      g_assert_cmpfloat_with_epsilon ((double) stats->hit_counts[probes] / 50000,
                                      nph_theory_hit_share (0.5, probes), 0.01);
      g_assert_cmpfloat_with_epsilon ((double) stats->miss_counts[probes] / 50000,
                                      nph_theory_miss_share (0.5, probes), 0.01);
    }
}

/* Against "%", at the largest hashes and beside the edges of slots, where rounding would show. */
static void
test_fractions (void)
{
  static const guint32 sizes[] = {
    2, 3, 113, 65537, 2499997, NPH_PROBE_MAX_SLOTS_AS_FRACTIONS - 3
  };
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gsize i = 0; i < G_N_ELEMENTS (sizes); i++)
    for (guint trial = 0; trial < 2000; trial++)
      {
        guint32 n_slots = sizes[i], last_multiple = G_MAXUINT32 - G_MAXUINT32 % n_slots;
        guint32 edges[] = {
          0, 1, last_multiple - 1, last_multiple, G_MAXUINT32, g_rand_int (random)
        };
        guint64 start = edges[trial % 6], step = edges[trial / 6 % 6];
        guint64 one_slot = nph_probe_one_slot (n_slots);

        g_assert_cmpint (step * one_slot < one_slot, ==, step % n_slots == 0);
        for (guint64 attempt = 0; attempt <= 6; attempt++)
          g_assert_cmpuint (nph_probe_slot_at ((start + attempt * step) * one_slot, n_slots), ==,
                            (start + attempt * step) % n_slots);
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/table/worked-example", test_worked_example);
  g_test_add_func ("/table/size", test_size);
  g_test_add_func ("/table/agrees-with-algorithm-1", test_random_cases);
  g_test_add_func ("/table/theory", test_theory);
  g_test_add_func ("/table/fractions", test_fractions);
  return g_test_run ();
}
