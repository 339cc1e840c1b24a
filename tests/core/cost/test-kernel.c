#include "support/nph-fixtures.h"

#include "core/cost/nph-evaluator.h"
#include "core/table/nph-size.h"
#include "core/table/nph-table-stats.h"

#include <math.h>

#define LIST_SIZE 100

static gboolean
skip_unsupported (const NphKernel *kernel)
{
  if (!kernel->is_supported ())
    g_test_skip ("This processor lacks the instructions");
  return !kernel->is_supported ();
}

/* Multiplying in place of dividing is exact at the edges too. */
static void
test_start (gconstpointer data)
{
  static const guint32 sizes[] = { 2, 3, 11, 65521, 65537, 1431655777, NPH_MAX_SLOTS };
  const NphKernel *kernel = data;
  g_autoptr (GRand) rand = g_rand_new_with_seed (8);
  guint32 hashes[LIST_SIZE], slots[LIST_SIZE + NPH_KERNEL_PADDING],
      steps[LIST_SIZE + NPH_KERNEL_PADDING];

  if (skip_unsupported (kernel))
    return;
  for (guint trial = 0; trial < 700; trial++)
    {
      guint32 n_slots = sizes[trial % G_N_ELEMENTS (sizes)], k = g_rand_int (rand);
      NphLookupBatch searches = { slots, steps, NULL, LIST_SIZE };

      for (guint32 i = 0; i < LIST_SIZE; i++)
        hashes[i] = k ^ (i < 4 ? i - 2 : g_rand_int (rand) / n_slots * n_slots + i % 3 - 1);
      kernel->start (&searches, hashes, hashes, k, n_slots);
      for (guint32 i = 0; i < LIST_SIZE; i++)
        {
          g_assert_cmpuint (slots[i], ==, (hashes[i] ^ k) % n_slots);
          g_assert_cmpuint (steps[i], ==, MAX (slots[i], 1));
        }
    }
}

static NphKeySet *
repeated_queries (GRand *rand, const NphKeySet *keys)
{
  guint32 n_keys = nph_key_set_get_size (keys);
  NphKeySet *queries = random_keys (rand, NPH_KEY_TEXT, n_keys);

  for (guint32 i = 0; i < 2 * n_keys; i++)
    nph_key_set_add (queries,
                     nph_key_set_get (i % 2 ? keys : queries,
                                      (guint32) g_rand_int_range (rand, 0, (gint32) n_keys)),
                     NULL);
  return queries;
}

static void
assert_same_figure (double a, double b)
{
  g_assert_true (a == b || (isnan (a) && isnan (b)));
}

/* A stats builds the table key by key, and is itself checked against the paper's algorithm. */
static void
test_scores (gconstpointer data)
{
  const NphKernel *kernel = data;
  g_autoptr (GRand) rand = g_rand_new_with_seed (9);

  if (skip_unsupported (kernel))
    return;
  for (guint trial = 0; trial < 300; trial++)
    {
      g_autoptr (NphKeySet) keys = random_keys (
          rand, NPH_KEY_TEXT, (guint) g_rand_int_range (rand, 1, trial % 20 == 0 ? 9000 : 300));
      g_autoptr (NphKeySet) queries = trial % 3 == 0 ? repeated_queries (rand, keys) : NULL;
      g_autoptr (NphProblem) problem = NULL;
      g_autoptr (NphEvaluator) evaluator = NULL;
      NphSettings settings = nph_settings_default ();

      settings.fill = trial % 7 == 0 ? 0.99 : g_rand_double_range (rand, 0.05, 0.99);
      settings.hash = (NphHashKind) g_rand_int_range (rand, 0, NPH_HASH_IDENTITY);
      settings.misses = g_rand_int_range (rand, 0, 3);
      if (trial % 4 == 1)
        {
          settings.placement = (NphPlacement) g_rand_int_range (rand, 0, NPH_N_PLACEMENTS);
          settings.early_stop = (NphSwitch) g_rand_int_range (rand, 0, 3);
        }
      if (trial % 11 == 2)
        settings.max_probes = 6;
      problem = make_problem (keys, queries, &settings);
      evaluator = nph_evaluator_new (problem, kernel);

      for (int again = 0; again < 3; again++)
        {
          guint32 k = g_rand_int (rand);
          g_autoptr (NphTableStats) stats =
              nph_table_stats_new (problem, nph_genome_of_k (k), NULL, NULL);
          NphScore score = nph_evaluator_score (evaluator, nph_genome_of_k (k), NULL);

          g_assert_cmpfloat (score.cost, ==, stats != NULL ? stats->score.cost : INFINITY);
          if (stats == NULL)
            continue;
          assert_same_figure (score.hit_avg, stats->score.hit_avg);
          assert_same_figure (score.hit_worst, stats->score.hit_worst);
          assert_same_figure (score.miss_avg, stats->score.miss_avg);
          assert_same_figure (score.miss_worst, stats->score.miss_worst);
        }
    }
}

static void
test_choice (void)
{
  for (const NphKernel *const *kernel = nph_kernels; *kernel != NULL; kernel++)
    {
      g_setenv ("NPH_KERNEL", (*kernel)->name, TRUE);
      g_assert_cmpint (nph_kernel_get () == *kernel, ==, (*kernel)->is_supported () != 0);
    }
  g_unsetenv ("NPH_KERNEL");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (const NphKernel *const *kernel = nph_kernels; *kernel != NULL; kernel++)
    {
      g_autofree char *start = g_strconcat ("/kernel/", (*kernel)->name, "/start", NULL);
      g_autofree char *scores = g_strconcat ("/kernel/", (*kernel)->name, "/scores", NULL);

      g_test_add_data_func (start, *kernel, test_start);
      g_test_add_data_func (scores, *kernel, test_scores);
    }
  g_test_add_func ("/kernel/choice", test_choice);
  return g_test_run ();
}
