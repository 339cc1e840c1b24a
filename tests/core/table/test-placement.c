#include "support/nph-fixtures.h"
#include "support/nph-reference.h"

#include "core/search/nph-search.h"
#include "core/table/nph-build.h"
#include "core/table/nph-chain.h"

#include <math.h>

static guint32
slot_of (
    const NphProblem *problem, const NphHashedKeys *keys, guint32 index, guint32 k, guint64 attempt)
{
  return reference_slot ((ReferenceKey){ keys->h1[index], keys->h2[index] }, k, attempt,
                         problem->n_slots);
}

static guint32
key_slot (const NphTable *table, guint32 key, guint64 attempt)
{
  return slot_of (table->problem, &table->problem->hits, key, table->genome.k, attempt);
}

/* Every key is where its probes say and beyond no empty slot, and misses stop by the rule. */
static void
check_table (const NphTable *table)
{
  const NphProblem *problem = table->problem;
  g_autofree gboolean *passed = g_new0 (gboolean, problem->n_slots);
  guint32 deepest = 0, n_full = 0;

  for (guint32 slot = 0; slot < problem->n_slots; slot++)
    n_full += table->slots[slot] != NPH_NO_KEY;
  g_assert_cmpuint (n_full, ==, problem->hits.size);
  for (guint32 key = 0; key < problem->hits.size; key++)
    {
      g_assert_cmpuint (table->slots[key_slot (table, key, table->probes[key] - 1)], ==, key);
      for (guint32 attempt = 0; attempt + 1 < table->probes[key]; attempt++)
        {
          g_assert_cmpuint (table->slots[key_slot (table, key, attempt)], !=, NPH_NO_KEY);
          passed[key_slot (table, key, attempt)] = TRUE;
        }
      deepest = MAX (deepest, table->probes[key]);
    }
  g_assert_cmpuint (table->deepest, ==, deepest);

  for (guint32 miss = 0; miss < MIN (problem->misses.size, 200); miss++)
    {
      g_autoptr (NphChain) chain = nph_chain_new (table, nph_key_set_get (problem->absent, miss));
      NphChainEnd end = NPH_CHAIN_FOUND;
      guint32 probes = 0;

      while (end == NPH_CHAIN_FOUND)
        {
          guint32 slot = slot_of (problem, &problem->misses, miss, table->genome.k, probes++);

          if (table->slots[slot] == NPH_NO_KEY)
            end = NPH_CHAIN_EMPTY;
          else if (table->early_stop && !passed[slot])
            end = NPH_CHAIN_NOT_PASSED;
          else if (table->early_stop && probes == deepest)
            end = NPH_CHAIN_DEEPEST;
        }
      g_assert_cmpuint (chain->n_links, ==, probes);
      g_assert_cmpint (chain->end, ==, end);
    }
}

static NphTable *
place (NphKeySet *keys, const NphKeySet *queries, const NphSettings *settings, guint32 k)
{
  g_autoptr (NphProblem) problem = make_problem (keys, queries, settings);
  NphTable *table = nph_table_new (problem, nph_genome_of_k (k), NULL, NULL);

  if (table != NULL)
    check_table (table);
  return table;
}

/* The least weighted probes with each key within @bound, or -1: each key in turn takes the cheapest
 * chain of moves, found by Bellman-Ford with no prices. */
static double
solve_exactly (const NphTable *table, guint32 bound)
{
  const NphProblem *problem = table->problem;
  guint32 n_slots = problem->n_slots;
  g_autofree struct
  {
    guint32 key, probes, from, new_probes;
    double distance;
    gboolean changed;
  } *slots = g_malloc0_n (n_slots, sizeof *slots);
  g_autofree guint32 *sequences = g_new0 (guint32, (gsize) problem->hits.size * bound);
  double total = 0;

  for (guint32 i = 0; i < problem->hits.size * bound; i++)
    sequences[i] = key_slot (table, i / bound, i % bound);
  for (guint32 key = 0; key < problem->hits.size; key++)
    {
      guint32 end = n_slots;

      for (guint32 slot = 0; slot < n_slots; slot++)
        slots[slot].distance = INFINITY;
      for (gboolean changed = TRUE, first = TRUE; changed; first = FALSE)
        {
          changed = FALSE;
          for (guint32 from = first ? n_slots : 0; from < n_slots + (guint32) first; from++)
            if (first || slots[from].changed)
              {
                guint32 mover = first ? key : slots[from].key;
                double weight = nph_hashed_keys_weight (&problem->hits, mover);
                double base = first ? 0 : slots[from].distance - weight * slots[from].probes;

                if (!first)
                  slots[from].changed = FALSE;
                for (guint32 probes = 1; probes <= bound; probes++)
                  {
                    guint32 to = sequences[mover * bound + probes - 1];

                    if (base + weight * probes >= slots[to].distance)
                      continue;
                    slots[to].distance = base + weight * probes;
                    slots[to].from = from;
                    slots[to].new_probes = probes;
                    slots[to].changed = slots[to].probes > 0;
                    changed = TRUE;
                  }
              }
        }

      for (guint32 slot = 0; slot < n_slots; slot++)
        if (slots[slot].probes == 0 &&
            slots[slot].distance < (end < n_slots ? slots[end].distance : INFINITY))
          end = slot;
      if (end == n_slots)
        return -1;
      total += slots[end].distance;
      for (guint32 slot = end; slot < n_slots; slot = slots[slot].from)
        {
          slots[slot].key = slots[slot].from < n_slots ? slots[slots[slot].from].key : key;
          slots[slot].probes = slots[slot].new_probes;
        }
    }
  return total;
}

static void
check_optimal (const NphTable *table)
{
  double least = solve_exactly (table, table->deepest);
  double total = (double) nph_table_tally_hits (table).probes;

  g_assert_cmpfloat (total, >=, least);
  g_assert_cmpfloat (total, <=, least * 1.001);
  if (table->deepest > 1)
    g_assert_cmpfloat (solve_exactly (table, table->deepest - 1), ==, -1);
}

static void
test_worked_example (void)
{
  static const guint32 rows[][3] = { { 0, 3, 13 }, { 0x12345678, 2, 10 }, { 0xdeadbeef, 2, 9 } };
  g_autoptr (NphKeySet) keys = keys_from_words (EXAMPLE_KEYS);
  NphSettings settings = example_settings ();

  settings.placement = NPH_PLACEMENT_OPTIMAL;
  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      g_autoptr (NphTable) table = place (keys, NULL, &settings, rows[i][0]);

      g_assert_cmpuint (table->deepest, ==, rows[i][1]);
      g_assert_cmpuint (nph_table_tally_hits (table).probes, ==, rows[i][2]);
    }
}

static NphSettings
random_settings (GRand *rand, NphPlacement placement)
{
  NphSettings settings = nph_settings_default ();

  settings.placement = placement;
  settings.fill = g_rand_double_range (rand, 0.3, 0.99);
  settings.hash = (NphHashKind) g_rand_int_range (rand, 0, NPH_HASH_IDENTITY);
  settings.early_stop = (NphSwitch) g_rand_int_range (rand, 0, 3);
  return settings;
}

/* A few keys are searched very often, and some never. */
static NphKeySet *
skewed_queries (GRand *rand, const NphKeySet *keys)
{
  NphKeySet *queries = nph_key_set_new (NPH_KEY_TEXT, FALSE);
  guint32 n_keys = nph_key_set_get_size (keys);

  for (guint32 i = 0; i < 5 * n_keys; i++)
    nph_key_set_add (
        queries, nph_key_set_get (keys, (guint32) (pow (g_rand_double (rand), 8) * n_keys)), NULL);
  return queries;
}

static void
test_optimal_small (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (5);

  for (int i = 0; i < 600; i++)
    {
      g_autoptr (NphKeySet) keys =
          random_keys (rand, NPH_KEY_TEXT, (guint) g_rand_int_range (rand, 1, 150));
      g_autoptr (NphKeySet) queries = i % 3 == 0 ? skewed_queries (rand, keys) : NULL;
      NphSettings settings = random_settings (rand, NPH_PLACEMENT_OPTIMAL);
      guint32 k = g_rand_int (rand);
      g_autoptr (NphTable) lowest = place (keys, queries, &settings, k);
      g_autoptr (NphTable) bounded = NULL;
      double least;

      check_optimal (lowest);
      settings.max_probes = (guint32) g_rand_int_range (rand, 1, 7);
      bounded = place (keys, queries, &settings, k);
      least = solve_exactly (lowest, settings.max_probes);
      g_assert_cmpint (bounded != NULL, ==, least >= 0);
      if (bounded != NULL)
        {
          g_assert_cmpuint (bounded->deepest, <=, settings.max_probes);
          g_assert_cmpfloat ((double) nph_table_tally_hits (bounded).probes, <=, least * 1.001);
        }
    }
}

/* Sets of this size go to the auction. */
static void
test_optimal_auction (void)
{
  static const double fills[] = { 0.5, 0.9, 0.92, 0.99 };
  g_autoptr (GRand) rand = g_rand_new_with_seed (6);
  g_autoptr (NphKeySet) keys = dictionary_keys (4200);
  g_autoptr (NphKeySet) queries = skewed_queries (rand, keys);
  NphSettings settings = nph_build_default_settings ();

  for (gsize i = 0; i <= G_N_ELEMENTS (fills); i++)
    {
      gboolean weighted = i == G_N_ELEMENTS (fills);
      g_autoptr (NphTable) table = NULL;

      settings.fill = weighted ? 0.9 : fills[i];
      table = place (keys, weighted ? queries : NULL, &settings, g_rand_int (rand));
      check_optimal (table);
    }
}

/* Tries every push of every key on the way. */
static void
insert_brent (const NphTable *table, guint32 *slots, guint32 *probes, guint32 key)
{
  guint32 best_attempt = 0, best_pushes = 0, first_empty;

  while (slots[key_slot (table, key, best_attempt)] != NPH_NO_KEY)
    best_attempt++;
  first_empty = best_attempt;
  for (guint32 attempt = 0; attempt < first_empty; attempt++)
    {
      guint32 other = slots[key_slot (table, key, attempt)], pushes = 1;

      while (slots[key_slot (table, other, probes[other] - 1 + pushes)] != NPH_NO_KEY)
        pushes++;
      if (attempt + pushes < best_attempt + best_pushes)
        {
          best_attempt = attempt;
          best_pushes = pushes;
        }
    }
  if (best_pushes > 0)
    {
      guint32 other = slots[key_slot (table, key, best_attempt)];

      probes[other] += best_pushes;
      slots[key_slot (table, other, probes[other] - 1)] = other;
    }
  slots[key_slot (table, key, best_attempt)] = key;
  probes[key] = best_attempt + 1;
}

static void
insert_robin_hood (const NphTable *table, guint32 *slots, guint32 *probes, guint32 key)
{
  while (key != NPH_NO_KEY)
    {
      guint32 *slot = &slots[key_slot (table, key, probes[key]++)];
      guint32 other = *slot;

      if (other == NPH_NO_KEY || probes[other] < probes[key])
        {
          *slot = key;
          key = other;
        }
    }
}

static void
test_against_plain_insertion (gconstpointer data)
{
  NphPlacement placement = GPOINTER_TO_UINT (data);
  g_autoptr (GRand) rand = g_rand_new_with_seed (7);

  for (int i = 0; i < 500; i++)
    {
      g_autoptr (NphKeySet) keys =
          random_keys (rand, NPH_KEY_TEXT, (guint) g_rand_int_range (rand, 1, 200));
      NphSettings settings = random_settings (rand, placement);
      g_autoptr (NphTable) table = place (keys, NULL, &settings, g_rand_int (rand));
      gsize size = table->problem->n_slots * sizeof (guint32);
      g_autofree guint32 *slots = memset (g_malloc (size), 0xff, size);
      g_autofree guint32 *probes = g_malloc0 (size);
      g_autoptr (NphTable) bounded = NULL;

      for (guint32 key = 0; key < nph_key_set_get_size (keys); key++)
        (placement == NPH_PLACEMENT_BRENT ? insert_brent : insert_robin_hood) (table, slots, probes,
                                                                               key);
      g_assert_cmpmem (table->slots, size, slots, size);

      settings.max_probes = (guint32) g_rand_int_range (rand, 1, 7);
      bounded = place (keys, NULL, &settings, table->genome.k);
      g_assert_cmpint (bounded != NULL, ==, table->deepest <= settings.max_probes);
    }
}

static void
test_awkward_keys (void)
{
  struct
  {
    NphKeySet *keys;
    NphHashKind hash;
    guint32 deepest;
  } cases[] = {
    { keys_from_integers (0, 4096, 5000), NPH_HASH_IDENTITY },
    { keys_from_integers (0, 65536, 5000), NPH_HASH_IDENTITY },
    { keys_from_integers (0, 1, 5000), NPH_HASH_SUM },
    { dictionary_keys (6000), NPH_HASH_SUM },
    /* All have the same hashes. */
    { keys_from_integers (0, G_GUINT64_CONSTANT (1) << 32, 700), NPH_HASH_IDENTITY, 700 },
  };
  NphSettings settings = nph_build_default_settings ();

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      guint32 lowest = G_MAXUINT32;

      settings.hash = cases[i].hash;
      for (settings.placement = 0; settings.placement < NPH_N_PLACEMENTS; settings.placement++)
        {
          g_autoptr (NphTable) table = place (cases[i].keys, NULL, &settings, 0);

          lowest = MIN (lowest, table->deepest);
          if (cases[i].deepest > 0)
            g_assert_cmpuint (table->deepest, ==, cases[i].deepest);
          if (settings.placement == NPH_PLACEMENT_OPTIMAL)
            g_assert_cmpuint (table->deepest, ==, lowest);
        }
      nph_key_set_unref (cases[i].keys);
    }
}

static void
test_budget (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (100);
  NphSettings settings = nph_build_default_settings ();
  g_autoptr (NphTable) table = NULL;
  g_autoptr (GError) error = NULL;

  settings.max_slots = 126;
  table = place (keys, NULL, &settings, 1);
  g_assert_cmpuint (table->problem->n_slots, ==, 113);

  settings.max_slots = 100;
  g_assert_null (nph_problem_new (keys, NULL, &settings, NULL, &error));
  assert_contains (error->message, "at least 101 slots");
}

static void
test_refusal_says_what_works (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (20000);
  NphSettings settings = nph_build_default_settings ();
  g_autoptr (NphProblem) problem = NULL;
  g_autoptr (GError) error = NULL;

  settings.max_probes = 2;
  problem = make_problem (keys, NULL, &settings);
  g_assert_null (nph_search_run (problem, NPH_SEARCH_PLAIN, NULL, &error));
  g_assert_error (error, NPH_ERROR, NPH_ERROR_IMPOSSIBLE);
  assert_contains (error->message, "--max-probes 3");
  assert_contains (error->message, "fill to 0.45");
}

/* Few values of k give these keys a slot each, and whole generations have none. */
static void
test_search_under_a_rare_bound (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (30);
  NphSettings settings = nph_settings_default ();

  settings.max_probes = 1;
  settings.elite = 0;
  settings.generations = 10;
  settings.mutation = 0.4;
  for (settings.placement = 0; settings.placement < NPH_N_PLACEMENTS; settings.placement++)
    {
      g_autoptr (NphProblem) problem = make_problem (keys, NULL, &settings);
      g_autoptr (NphSnapshot) result = nph_search_run (problem, NPH_SEARCH_BASELINES, NULL, NULL);

      check_table (result->best->table);
      g_assert_cmpuint (result->best->table->deepest, ==, 1);
      g_assert_cmpfloat (result->untuned.hit_worst, ==, 1);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/placement/optimal/worked-example", test_worked_example);
  g_test_add_func ("/placement/optimal/small", test_optimal_small);
  g_test_add_func ("/placement/optimal/auction", test_optimal_auction);
  g_test_add_data_func ("/placement/brent", GUINT_TO_POINTER (NPH_PLACEMENT_BRENT),
                        test_against_plain_insertion);
  g_test_add_data_func ("/placement/robin-hood", GUINT_TO_POINTER (NPH_PLACEMENT_ROBIN_HOOD),
                        test_against_plain_insertion);
  g_test_add_func ("/placement/awkward-keys", test_awkward_keys);
  g_test_add_func ("/placement/budget", test_budget);
  g_test_add_func ("/placement/refusal", test_refusal_says_what_works);
  g_test_add_func ("/placement/rare-bound", test_search_under_a_rare_bound);
  return g_test_run ();
}
