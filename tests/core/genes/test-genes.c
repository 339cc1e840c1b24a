#include "support/nph-fixtures.h"
#include "support/nph-reference.h"

#include "core/cost/nph-evaluator.h"
#include "core/genes/nph-clashes.h"
#include "core/search/nph-search.h"
#include "core/search/nph-verdict.h"
#include "core/table/nph-build.h"

#include <math.h>

static NphSettings
with_genes (guint32 count)
{
  NphSettings settings = nph_settings_default ();

  settings.genes = count;
  return settings;
}

static NphGenes *
random_genes (GRand *rand, guint32 count)
{
  NphGenes *genes = nph_genes_new (NULL, count);

  for (guint32 i = 0; i < count; i++)
    genes->values[i] = (guint8) g_rand_int (rand);
  return genes;
}

/* The table of docs/genes.md. */
static void
test_worked_example (void)
{
  static const struct
  {
    const char *genes, *slots;
    double average, worst, cost;
  } rows[] = {
    { "000000", "if . case for switch else . while do . break ", 1.1667, 2, 1.5833 },
    { "010203", "break . if while case . else . for do switch ", 1.3333, 4, 2.6667 },
    { "000002", "if else case do switch . . while . for break ", 1, 1, 1 },
  };
  g_autoptr (NphKeySet) keys = keys_from_words (EXAMPLE_KEYS);
  g_autoptr (NphKeySet) searches = keys_from_words (EXAMPLE_SEARCHES);
  NphSettings settings = example_settings ();
  g_autoptr (NphProblem) problem = NULL;

  settings.genes = 3;
  problem = make_problem (keys, searches, &settings);
  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      g_autoptr (NphGenes) genes = nph_genes_parse (rows[i].genes, 6, NULL);
      g_autoptr (NphTableStats) stats =
          nph_table_stats_new (problem, (NphGenome){ 0xdeadbeef, genes }, NULL, NULL);
      g_autoptr (GString) slots = g_string_new (NULL);

      for (guint32 slot = 0; slot < problem->n_slots; slot++)
        {
          guint32 index = stats->table->slots[slot];
          NphKey key = index != NPH_NO_KEY ? nph_key_set_get (keys, index) : text_key (".");

          g_string_append_printf (slots, "%.*s ", (int) key.length, key.data);
        }
      g_assert_cmpstr (slots->str, ==, rows[i].slots);
      g_assert_cmpfloat_with_epsilon (stats->score.avg, rows[i].average, 1e-4);
      g_assert_cmpfloat (stats->score.worst, ==, rows[i].worst);
      g_assert_cmpfloat_with_epsilon (stats->score.cost, rows[i].cost, 1e-4);
    }
}

static void
test_group_is_the_remainder (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint trial = 0; trial < 20000; trial++)
    {
      guint32 count =
          trial < 40 ? trial + 1 : (guint32) g_rand_int_range (rand, 1, NPH_MAX_GENES + 1);
      NphGenes genes = { .count = count, .one_group = G_MAXUINT64 / count + 1 };
      guint32 multiple = G_MAXUINT32 / count * count;
      const guint32 hashes[] = { 0,           count - 1,        count, multiple - 1, multiple,
                                 G_MAXUINT32, g_rand_int (rand) };

      for (guint i = 0; i < G_N_ELEMENTS (hashes); i++)
        g_assert_cmpuint (nph_genes_group_of (&genes, hashes[i]), ==, hashes[i] % count);
    }
}

static ReferenceKey
reference_key (const NphHashedKeys *keys, guint32 index, int identity, const NphGenes *genes)
{
  return reference_apply_genes ((ReferenceKey){ keys->h1[index], keys->h2[index], identity },
                                genes->values, genes->count);
}

static void
check_against_reference (NphProblem *problem, NphGenome genome)
{
  guint32 n_keys = problem->hits.size, n_all = n_keys + problem->misses.size;
  g_autofree ReferenceKey *all = g_new0 (ReferenceKey, n_all);
  g_autoptr (NphTableStats) stats = nph_table_stats_new (problem, genome, NULL, NULL);
  g_autofree int *table = NULL;
  double total = 0, worst = 0;

  for (guint32 i = 0; i < n_all; i++)
    all[i] = i < n_keys ? reference_key (&problem->hits, i, (int) i, genome.genes)
                        : reference_key (&problem->misses, i - n_keys, -1, genome.genes);
  table = reference_build (all, n_keys, genome.k, problem->n_slots);
  g_assert_cmpmem (table, problem->n_slots * sizeof *table, stats->table->slots,
                   problem->n_slots * sizeof *table);
  for (guint32 i = 0; i < n_all; i++)
    {
      guint probes =
          stats->table->early_stop
              ? reference_search_early (table, all, n_keys, all[i], genome.k, problem->n_slots)
              : reference_search (table, all[i], genome.k, problem->n_slots);

      total += probes;
      worst = fmax (worst, probes);
    }
  g_assert_cmpfloat (stats->score.avg, ==, total / n_all);
  g_assert_cmpfloat (stats->score.worst, ==, worst);
  for (const NphKernel *const *kernel = nph_kernels; *kernel != NULL; kernel++)
    if ((*kernel)->is_supported ())
      {
        g_autoptr (NphEvaluator) evaluator = nph_evaluator_new (problem, *kernel);

        g_assert_cmpfloat (nph_evaluator_score (evaluator, genome, NULL).cost, ==,
                           stats->score.cost);
      }
}

static void
test_reference (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);

  for (guint trial = 0; trial < 120; trial++)
    {
      g_autoptr (NphKeySet) keys =
          random_keys (rand, NPH_KEY_TEXT, g_rand_int_range (rand, 1, 200));
      NphSettings settings = with_genes (g_rand_int_range (rand, 1, 300));
      g_autoptr (NphGenes) genes = random_genes (rand, settings.genes);
      g_autoptr (NphProblem) problem = NULL;

      settings.fill = g_rand_double_range (rand, 0.1, 0.99);
      settings.hash = g_rand_int_range (rand, 0, NPH_HASH_IDENTITY);
      settings.early_stop = trial % 3;
      problem = make_problem (keys, NULL, &settings);
      check_against_reference (problem, (NphGenome){ g_rand_int (rand), genes });
    }
}

/* The keys that do not get their first slot, counted plainly. Sets @clashing for @gene. */
static guint
count_clashes (const NphProblem *problem, NphGenome genome, guint32 gene, gboolean *clashing)
{
  g_autofree guint *wanted = g_new0 (guint, problem->n_slots);
  g_autofree guint32 *slots = g_new (guint32, problem->hits.size);
  guint count = 0;

  for (guint32 i = 0; i < problem->hits.size; i++)
    {
      slots[i] = reference_slot (reference_key (&problem->hits, i, 0, genome.genes), genome.k, 0,
                                 problem->n_slots);
      count += wanted[slots[i]]++ > 0;
    }
  *clashing = FALSE;
  for (guint32 i = 0; i < problem->hits.size; i++)
    *clashing |= problem->hits.h2[i] % genome.genes->count == gene && wanted[slots[i]] > 1;
  return count;
}

static void
test_repair (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);
  g_autoptr (NphKeySet) keys = random_keys (rand, NPH_KEY_TEXT, 90);
  NphSettings settings = with_genes (15);
  g_autoptr (NphProblem) problem = NULL;
  g_autoptr (NphClashes) clashes = NULL;

  settings.fill = 0.7;
  problem = make_problem (keys, NULL, &settings);
  for (guint trial = 0; trial < 60; trial++)
    {
      g_auto (NphGenome) genome = { 7, random_genes (rand, settings.genes) };
      guint32 gene = trial % settings.genes;
      guint8 start = (guint8) g_rand_int (rand), best = 0;
      guint fewest = G_MAXUINT;
      gboolean clashing;

      if (clashes == NULL)
        clashes = nph_clashes_new (problem, genome);
      nph_clashes_follow (clashes, genome.genes);
      g_assert_cmpuint (nph_clashes_count (clashes), ==,
                        count_clashes (problem, genome, gene, &clashing));
      g_assert_cmpint (nph_clashes_has_gene (clashes, gene), ==, clashing);
      for (guint i = 0; i < 256; i++)
        {
          guint count;

          genome.genes->values[gene] = (guint8) (start + i);
          count = count_clashes (problem, genome, gene, &clashing);
          if (count < fewest)
            best = genome.genes->values[gene];
          fewest = MIN (fewest, count);
        }
      g_assert_cmpuint (nph_clashes_refit (clashes, gene, start), ==, best);
      g_assert_cmpuint (nph_clashes_count (clashes), ==, fewest);
    }
}

static NphSnapshot *
run (NphKeySet *keys, const NphSettings *settings, NphSearchFlags flags)
{
  g_autoptr (NphProblem) problem = make_problem (keys, NULL, settings);

  return nph_search_run (problem, flags, NULL, NULL);
}

/* Without mutation, each gene of a child is a parent's, as its crossover says. */
static void
test_crossovers (void)
{
  g_autoptr (NphKeySet) keys = keys_from_integers (0, 7, 600);

  for (NphCrossover crossover = 0; crossover < NPH_CROSSOVER_AUTO; crossover++)
    {
      NphSettings settings = with_genes (200);
      g_autoptr (NphProblem) problem = NULL;
      g_autoptr (NphSearch) search = NULL;
      const NphPopulation *population;
      double from_first[2] = { 0 }, differing[2] = { 0 };

      settings.crossover = crossover;
      settings.mutation = 0;
      settings.elite = 0;
      problem = make_problem (keys, NULL, &settings);
      search = nph_search_new (problem, NPH_SEARCH_PLAIN, NULL);
      g_assert_true (nph_search_step (search) && nph_search_step (search));
      population = nph_search_get_population (search);
      for (guint i = 0; i < population->size; i++)
        for (guint gene = 0; gene < 200; gene++)
          {
            const NphMember *child = &population->members[i];
            guint8 value = child->genome.genes->values[gene];
            guint8 first = population->parents[child->birth.parents[0]].genome.genes->values[gene];
            guint8 second = population->parents[child->birth.parents[1]].genome.genes->values[gene];

            g_assert_true (value == first || value == second);
            differing[gene / 100] += first != second;
            from_first[gene / 100] += first != second && value == first;
          }
      if (crossover == NPH_CROSSOVER_NONE)
        g_assert_cmpfloat (differing[0] + differing[1], ==, 0);
      for (guint half = 0; half < 2 && crossover != NPH_CROSSOVER_NONE; half++)
        g_assert_cmpfloat_with_epsilon (from_first[half] / differing[half],
                                        crossover == NPH_CROSSOVER_HALF ? 1 - half : 0.5, 0.04);
    }
}

static void
test_what_it_reaches (void)
{
  static const struct
  {
    double fill;
    NphSwitch repair;
    NphMethod method;
    double low, high;
  } rows[] = {
    { 0.5, NPH_SWITCH_AUTO, NPH_METHOD_GENETIC, 1, 1 },
    { 0.8, NPH_SWITCH_AUTO, NPH_METHOD_GENETIC, 1, 1.03 },
    { 0.5, NPH_SWITCH_OFF, NPH_METHOD_GENETIC, 1.01, 1.12 },
    { 0.5, NPH_SWITCH_AUTO, NPH_METHOD_CLIMB, 1, 1.01 },
    { 0.5, NPH_SWITCH_AUTO, NPH_METHOD_RANDOM, 1.27, 1.39 },
  };
  g_autoptr (NphKeySet) keys = dictionary_keys (1000);

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      NphSettings settings = with_genes (NPH_AUTO_WHOLE);
      g_autoptr (NphSnapshot) result = NULL;

      settings.fill = rows[i].fill;
      settings.repair = rows[i].repair;
      settings.method = rows[i].method;
      settings.threads = 1;
      result = run (keys, &settings, NPH_SEARCH_PLAIN);
      g_assert_cmpuint (result->best->table->genome.genes->count, ==, 334);
      g_assert_cmpfloat (result->best->score.hit_avg, >=, rows[i].low);
      g_assert_cmpfloat (result->best->score.hit_avg, <=, rows[i].high);
      g_assert_cmpint (result->stopped == NPH_STOP_PERFECT, ==, result->best->table->deepest == 1);
    }
}

static void
test_threads_change_nothing (void)
{
  g_autoptr (NphKeySet) keys = keys_from_integers (0, 7, 300);

  for (NphMethod method = NPH_METHOD_GENETIC; method <= NPH_METHOD_CLIMB; method++)
    {
      NphSettings settings = with_genes (60);
      g_autoptr (NphSnapshot) alone = NULL, together = NULL;

      settings.method = method;
      settings.population = 15;
      settings.generations = 8;
      settings.threads = 1;
      alone = run (keys, &settings, NPH_SEARCH_PLAIN);
      settings.threads = 3;
      together = run (keys, &settings, NPH_SEARCH_BASELINES);
      g_assert_true (nph_genome_equal (alone->best->table->genome, together->best->table->genome));
      g_assert_cmpuint (alone->evaluations, ==, together->evaluations);
    }
}

/* Each rival is the run that its method makes, cut off at the same number of evaluations. */
static void
test_rivals (void)
{
  g_autoptr (NphKeySet) keys = keys_from_integers (0, 7, 300);
  NphSettings settings = with_genes (100);
  g_autoptr (NphSnapshot) genetic = NULL;

  settings.repair = NPH_SWITCH_OFF;
  settings.generations = 6;
  genetic = run (keys, &settings, NPH_SEARCH_BASELINES);
  settings.generations = 100;
  for (settings.method = NPH_METHOD_RANDOM; settings.method <= NPH_METHOD_CLIMB; settings.method++)
    {
      g_autoptr (NphProblem) problem = make_problem (keys, NULL, &settings);
      g_autoptr (NphSearch) search = nph_search_new (problem, NPH_SEARCH_PLAIN, NULL);
      const NphSearchProgress *progress = nph_search_get_progress (search);

      while (progress->evaluations < genetic->evaluations)
        {
          nph_search_set_end (search,
                              &(NphSearchEnd){ progress->generations + 1, genetic->evaluations });
          g_assert_true (nph_search_step (search));
        }
      g_assert_cmpfloat (progress->score.cost, ==,
                         settings.method == NPH_METHOD_CLIMB ? genetic->climb.score.cost
                                                             : genetic->baseline.cost);
    }
}

/* A climber's last evaluation is often followed by steps that need none. */
static void
test_climb_is_repeated_exactly (void)
{
  g_autoptr (NphKeySet) keys = keys_from_integers (0, 7, 100);

  for (guint32 seed = 1; seed <= 8; seed++)
    {
      NphSettings settings = with_genes (10);
      g_autoptr (NphSnapshot) first = NULL, again = NULL;
      g_autoptr (NphSearch) search = NULL;

      settings.method = NPH_METHOD_CLIMB;
      settings.mutation = 0.02;
      settings.generations = 2;
      settings.seed = seed;
      first = run (keys, &settings, NPH_SEARCH_PLAIN);
      search = nph_search_new (first->problem, NPH_SEARCH_PLAIN, NULL);
      nph_search_set_end (search, &(NphSearchEnd){ 2, first->evaluations, first->stopped });
      g_assert_true (nph_search_step (search) && !nph_search_step (search));
      again = nph_search_snapshot (search, NULL, NULL);
      g_assert_cmpfloat (nph_history_get (again->history, 1)->mean, ==,
                         nph_history_get (first->history, 1)->mean);
    }
}

static void
assert_verdict (const NphSnapshot *snapshot, const char *part)
{
  g_autofree char *verdict = nph_verdict_describe_race (snapshot);

  assert_contains (verdict, part);
}

static void
test_verdict (void)
{
  g_autoptr (NphKeySet) keys = keys_from_integers (0, 7, 200);
  NphSettings settings = with_genes (NPH_AUTO_WHOLE);
  g_autoptr (NphSnapshot) result = run (keys, &settings, NPH_SEARCH_BASELINES);
  g_autoptr (NphSnapshot) plain = run (keys, &settings, NPH_SEARCH_PLAIN);

  g_assert_null (nph_verdict_describe_race (plain));
  g_assert_cmpuint (result->climb.evaluations, <, result->evaluations);
  assert_verdict (result, "This search tried");
  result->climb = (NphClimb){ { .cost = 1.0002 } };
  assert_verdict (result,
                  "The genetic algorithm won this run, with a cost of 1.0000 against 1.0002");
  result->climb.score.cost = 1;
  assert_verdict (result, "No method is ahead");
  result->best->score.cost = result->climb.score.cost = 9;
  result->stopped = NPH_STOP_NONE;
  assert_verdict (result, "Random search leads");
}

static void
test_probe_limit (void)
{
  g_autoptr (NphKeySet) keys = keys_from_integers (0, 7, 200);

  for (guint32 limit = 1; limit <= 7; limit += 2)
    {
      NphSettings settings = with_genes (50);
      g_autoptr (NphSnapshot) result = NULL;

      settings.max_probes = limit;
      settings.generations = 3;
      settings.placement = limit == 3 ? NPH_PLACEMENT_OPTIMAL : NPH_PLACEMENT_ORDER;
      result = run (keys, &settings, NPH_SEARCH_BASELINES);
      g_assert_cmpuint (result->best->table->deepest, <=, limit);
      /* Nothing is built directly for a search whose random genomes meet the limit. */
      g_assert_cmpint (result->n_generations == 1, ==, limit == 1);
    }
}

static NphSettings
perfect_settings (void)
{
  NphSettings settings = nph_build_default_settings ();

  settings.perfect = NPH_SWITCH_ON;
  settings.fill = NPH_PERFECT_FILL;
  settings.misses = 0;
  return settings;
}

/* Takes @keys. */
static void
check_perfect (NphKeySet *keys, guint32 seed)
{
  NphSettings settings = perfect_settings ();
  guint32 n_keys = nph_key_set_get_size (keys);
  g_autoptr (NphProblem) problem = NULL;
  g_autoptr (NphTable) table = NULL;
  g_autoptr (GError) error = NULL;
  gboolean clashing;

  settings.seed = seed;
  problem = make_problem (keys, NULL, &settings);
  table = nph_build (problem, NULL, NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (count_clashes (problem, table->genome, 0, &clashing), ==, 0);
  g_assert_cmpuint (table->probe_limit, ==, 1);
  if (n_keys >= 1000)
    {
      g_assert_cmpfloat (nph_problem_get_fill (problem), >, 0.96);
      g_assert_cmpfloat (8.0 * table->genome.genes->count / n_keys, <, 3.3);
    }
  nph_key_set_unref (keys);
}

static NphKeySet *
numbered_keys (const char *before, const char *after, guint count)
{
  NphKeySet *keys = nph_key_set_new (NPH_KEY_TEXT, FALSE);

  for (guint i = 0; i < count; i++)
    {
      g_autofree char *key = g_strdup_printf ("%s%06u%s", before, i, after);

      nph_key_set_add (keys, text_key (key), NULL);
    }
  return keys;
}

static void
test_perfect (void)
{
  g_autofree char *padding = g_strnfill (100, 'x');

  for (guint count = 1; count <= 200; count++)
    check_perfect (keys_from_integers (count, 3, count), count);
  /* The primes 1,327 and 1,361 are far apart. */
  for (guint count = 1286; count <= 1310; count += 2)
    check_perfect (dictionary_keys (count), 1);
  check_perfect (dictionary_keys (1000), 1);
  check_perfect (dictionary_keys (50000), 1);
  check_perfect (numbered_keys ("PART-", "", 30000), 1);
  check_perfect (numbered_keys (padding, padding, 5000), 1);
  check_perfect (keys_from_integers (0, 1 << 20, 30000), 1);
}

/* Two pairs with one h1, in one group for the first number of genes. */
static void
test_perfect_takes_more_genes (void)
{
  g_autoptr (NphKeySet) keys = nph_key_set_new (NPH_KEY_PAIRS, FALSE);
  const guint8 pairs[2][8] = { { 5, 0, 0, 0, 1 }, { 5, 0, 0, 0, 5 } };
  NphSettings settings = perfect_settings ();
  g_autoptr (NphSnapshot) result = NULL;

  for (guint i = 0; i < 2; i++)
    nph_key_set_add (keys, (NphKey){ pairs[i], 8 }, NULL);
  settings.genes = 4;
  result = run (keys, &settings, NPH_SEARCH_PLAIN);
  g_assert_cmpuint (result->best->table->genome.genes->count, ==, 5);
  g_assert_cmpuint (result->best->table->deepest, ==, 1);
}

/* The refusal's remedy must work. */
static void
check_refusal (NphKeySet *keys, NphSettings settings, const char *cause)
{
  g_autoptr (NphProblem) problem = make_problem (keys, NULL, &settings);
  g_autoptr (NphSnapshot) mended = NULL;
  g_autoptr (GError) error = NULL;
  const NphErrorDetails *details;

  g_assert_null (nph_build (problem, NULL, NULL, &error));
  g_assert_error (error, NPH_ERROR, NPH_ERROR_IMPOSSIBLE);
  assert_contains (error->message, cause);
  details = nph_error_get_details (error);
  g_assert_true (
      nph_settings_parse (&settings, nph_setting_find (details->option), details->remedy, NULL));
  mended = run (keys, &settings, NPH_SEARCH_PLAIN);
  g_assert_cmpuint (mended->best->table->deepest, ==, 1);
}

static void
test_perfect_refusals (void)
{
  g_autoptr (NphKeySet) anagrams = keys_from_words ("one stop two post");
  g_autoptr (NphKeySet) words = dictionary_keys (300);
  NphSettings settings = perfect_settings ();

  settings.hash = NPH_HASH_SUM;
  check_refusal (anagrams, settings, "“stop” and “post”");
  settings = perfect_settings ();
  settings.genes = 2;
  check_refusal (words, settings, "too few genes");
}

static void
cancel_half_way (double fraction, const char *message, gpointer cancel)
{
  if (fraction > 0.4)
    nph_cancel_request (cancel);
}

static void
test_perfect_is_cancelled (void)
{
  g_autoptr (NphKeySet) keys = keys_from_integers (0, 1, 90000);
  NphSettings settings = perfect_settings ();
  g_autoptr (NphProblem) problem = make_problem (keys, NULL, &settings);
  g_autoptr (GError) error = NULL;
  NphCancel cancel = { 0 };

  g_assert_null (nph_build (problem, &(NphProgress){ cancel_half_way, &cancel }, &cancel, &error));
  g_assert_error (error, NPH_ERROR, NPH_ERROR_CANCELLED);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/genes/worked-example", test_worked_example);
  g_test_add_func ("/genes/group", test_group_is_the_remainder);
  g_test_add_func ("/genes/reference", test_reference);
  g_test_add_func ("/genes/repair", test_repair);
  g_test_add_func ("/genes/crossovers", test_crossovers);
  g_test_add_func ("/genes/what-it-reaches", test_what_it_reaches);
  g_test_add_func ("/genes/threads", test_threads_change_nothing);
  g_test_add_func ("/genes/rivals", test_rivals);
  g_test_add_func ("/genes/climb-repeated", test_climb_is_repeated_exactly);
  g_test_add_func ("/genes/verdict", test_verdict);
  g_test_add_func ("/genes/probe-limit", test_probe_limit);
  g_test_add_func ("/genes/perfect/any-keys", test_perfect);
  g_test_add_func ("/genes/perfect/more-genes", test_perfect_takes_more_genes);
  g_test_add_func ("/genes/perfect/refusals", test_perfect_refusals);
  g_test_add_func ("/genes/perfect/cancel", test_perfect_is_cancelled);
  return g_test_run ();
}
