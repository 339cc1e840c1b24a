#include "support/nph-fixtures.h"

#include "core/search/nph-runner.h"
#include "core/search/nph-search.h"

static NphSnapshot *
run (NphKeySet *keys, const NphSettings *settings, NphSearchFlags flags)
{
  g_autoptr (NphProblem) problem = make_problem (keys, NULL, settings);

  return nph_search_run (problem, flags, NULL, NULL);
}

static NphSettings
short_run (void)
{
  NphSettings settings = nph_settings_default ();

  settings.generations = 12;
  settings.population = 15;
  settings.threads = 2;
  return settings;
}

static void
assert_same_run (const NphSnapshot *a, const NphSnapshot *b)
{
  g_assert_cmphex (a->best->table->genome.k, ==, b->best->table->genome.k);
  g_assert_cmpuint (a->evaluations, ==, b->evaluations);
  g_assert_cmpuint (a->n_generations, ==, b->n_generations);
  for (guint32 i = 0; i < a->n_generations; i++)
    g_assert_cmpfloat (nph_history_get (a->history, i)->mean, ==,
                       nph_history_get (b->history, i)->mean);
}

static void
test_same_seed_same_run (void)
{
  g_autoptr (NphKeySet) keys = keys_from_integers (0, 7, 300);
  NphSettings settings = short_run ();
  g_autoptr (NphSnapshot) first = run (keys, &settings, NPH_SEARCH_PLAIN);
  g_autoptr (NphSnapshot) reseeded = NULL;

  for (settings.threads = 1; settings.threads <= 5; settings.threads += 2)
    {
      g_autoptr (NphSnapshot) again = run (keys, &settings, NPH_SEARCH_BASELINES);

      assert_same_run (first, again);
    }
  settings.seed++;
  reseeded = run (keys, &settings, NPH_SEARCH_PLAIN);
  g_assert_cmphex (reseeded->best->table->genome.k, !=, first->best->table->genome.k);
}

static void
test_best_is_kept_without_an_elite (void)
{
  g_autoptr (NphKeySet) keys = keys_from_integers (0, 7, 300);
  NphSettings settings = short_run ();
  g_autoptr (NphSnapshot) result = NULL;

  settings.elite = 0;
  settings.mutation = 0.5;
  result = run (keys, &settings, NPH_SEARCH_PLAIN);
  g_assert_cmpfloat (result->best->score.cost, ==,
                     nph_history_summarise (result->history, 0, 12).best);
  g_assert_cmphex (result->best->table->genome.k, ==,
                   nph_history_get (result->history, result->best_generation - 1)->k);
  g_assert_cmpfloat_with_epsilon (result->untuned.cost, nph_history_get (result->history, 0)->mean,
                                  1e-12);
}

static void
test_stopping (void)
{
  g_autoptr (NphKeySet) keys = keys_from_words (EXAMPLE_KEYS);
  NphSettings settings = short_run ();
  g_autoptr (NphSnapshot) counted = run (keys, &settings, NPH_SEARCH_PLAIN);
  g_autoptr (NphSnapshot) impatient = NULL;
  g_autoptr (NphSnapshot) timed = NULL;

  g_assert_cmpint (counted->stopped, ==, NPH_STOP_GENERATIONS);
  g_assert_cmpuint (counted->n_generations, ==, 12);

  settings.generations = NPH_MAX_GENERATIONS;
  settings.patience = 7;
  impatient = run (keys, &settings, NPH_SEARCH_PLAIN);
  g_assert_cmpint (impatient->stopped, ==, NPH_STOP_PATIENCE);
  g_assert_cmpuint (impatient->n_generations, ==, impatient->best_generation + 7);

  settings.time = 1e-9;
  timed = run (keys, &settings, NPH_SEARCH_PLAIN);
  g_assert_cmpint (timed->stopped, ==, NPH_STOP_TIME);
  g_assert_cmpuint (timed->evaluations, ==, 1);
}

static void
test_no_k_is_scored_twice (void)
{
  g_autoptr (NphKeySet) keys = keys_from_words (EXAMPLE_KEYS);
  NphSettings settings = short_run ();
  g_autoptr (NphSnapshot) result = NULL;

  /* Without mutation, three high and three low halves are all there will ever be. */
  settings.population = 3;
  settings.elite = 1;
  settings.mutation = 0;
  settings.generations = settings.patience = 100;
  result = run (keys, &settings, NPH_SEARCH_PLAIN);
  g_assert_cmpuint (result->evaluations, <=, 9);
}

static void
test_baseline_is_random_search (void)
{
  g_autoptr (NphKeySet) keys = keys_from_integers (0, 7, 300);
  NphSettings settings = short_run ();
  g_autoptr (NphSnapshot) genetic = run (keys, &settings, NPH_SEARCH_BASELINES);
  g_autoptr (NphSnapshot) random = NULL;

  settings.method = NPH_METHOD_RANDOM;
  settings.population = (guint32) genetic->evaluations;
  settings.generations = 1;
  random = run (keys, &settings, NPH_SEARCH_PLAIN);
  g_assert_cmpuint (random->evaluations, ==, genetic->evaluations);
  g_assert_cmpfloat (genetic->baseline.cost, ==, random->best->score.cost);
}

static void
test_cancel (void)
{
  g_autoptr (NphKeySet) keys = keys_from_words (EXAMPLE_KEYS);
  NphSettings settings = short_run ();
  g_autoptr (NphProblem) problem = make_problem (keys, NULL, &settings);
  NphCancel cancel = { 0 };
  g_autoptr (NphSearch) search = nph_search_new (problem, NPH_SEARCH_BASELINES, &cancel);
  g_autoptr (NphSnapshot) kept = NULL;
  g_autoptr (GError) error = NULL;

  g_assert_true (nph_search_step (search));
  nph_cancel_request (&cancel);
  g_assert_false (nph_search_step (search));
  kept = nph_search_snapshot (search, NULL, NULL);
  g_assert_cmpint (kept->stopped, ==, NPH_STOP_CANCELLED);
  g_assert_cmpuint (kept->n_generations, ==, 1);

  g_assert_null (nph_search_run (problem, NPH_SEARCH_PLAIN, &cancel, &error));
  g_assert_error (error, NPH_ERROR, NPH_ERROR_CANCELLED);
}

static void
keep_snapshot (NphSnapshot *snapshot, const GError *error, gpointer data)
{
  NphSnapshot **latest = data;

  g_assert_no_error (error);
  g_clear_pointer (latest, nph_snapshot_unref);
  *latest = nph_snapshot_ref (snapshot);
}

static void
wait_for (NphSnapshot **latest, guint32 generation)
{
  while (*latest == NULL ||
         ((*latest)->n_generations < generation && (*latest)->stopped == NPH_STOP_NONE))
    g_main_context_iteration (NULL, TRUE);
}

static void
test_runner_pace_changes_nothing (void)
{
  g_autoptr (NphKeySet) keys = keys_from_integers (0, 7, 300);
  NphSettings settings = short_run ();
  g_autoptr (NphSnapshot) direct = run (keys, &settings, NPH_SEARCH_PLAIN);
  g_autoptr (NphSnapshot) latest = NULL;
  g_autoptr (NphRunner) runner =
      nph_runner_new (keys, NULL, &settings, 200, TRUE, keep_snapshot, &latest);

  for (guint32 generation = 1; generation <= 3; generation++)
    {
      wait_for (&latest, generation);
      g_assert_cmpuint (latest->n_generations, ==, generation);
      nph_runner_step (runner);
    }
  nph_runner_set_paused (runner, FALSE);
  wait_for (&latest, 6);
  nph_runner_set_pace (runner, NPH_PACE_FULL);
  wait_for (&latest, G_MAXUINT32);
  assert_same_run (direct, latest);
}

/* A report may be dropped for a later one, so the first table is tried for until it is seen. */
static void
test_runner_first_table (gconstpointer genes)
{
  g_autoptr (NphKeySet) keys = keys_from_integers (0, 7, 10000);
  NphSettings settings = short_run ();
  g_autoptr (NphSnapshot) direct = NULL;
  gboolean seen = FALSE;

  settings.genes = GPOINTER_TO_UINT (genes);
  settings.population = 100;
  settings.generations = 2;
  direct = run (keys, &settings, NPH_SEARCH_PLAIN);
  for (guint tries = 0; tries < 2 || !seen; tries++)
    {
      g_autoptr (NphSnapshot) latest = NULL;
      g_autoptr (NphRunner) runner =
          nph_runner_new (keys, NULL, &settings, NPH_PACE_FULL, FALSE, keep_snapshot, &latest);

      g_assert_cmpuint (tries, <, 50);
      wait_for (&latest, 1);
      seen |= latest->evaluations == 1;
      if (tries == 0)
        nph_runner_stop (runner);
      /* Even after a stop, there is a table and no error. */
      wait_for (&latest, G_MAXUINT32);
      if (tries > 0)
        assert_same_run (direct, latest);
    }
}

static void
test_runner_stop_and_free (void)
{
  g_autoptr (NphKeySet) keys = keys_from_integers (0, 7, 2000);
  NphSettings settings = short_run ();

  settings.generations = settings.patience = NPH_MAX_GENERATIONS;
  for (int i = 0; i < 12; i++)
    {
      g_autoptr (NphSnapshot) latest = NULL;
      NphRunner *runner =
          nph_runner_new (keys, NULL, &settings, NPH_PACE_FULL, i % 2, keep_snapshot, &latest);

      if (i % 3 > 0)
        wait_for (&latest, 1);
      if (i % 3 > 1)
        {
          nph_runner_stop (runner);
          wait_for (&latest, G_MAXUINT32);
          g_assert_cmpint (latest->stopped, ==, NPH_STOP_CANCELLED);
        }
      nph_runner_free (runner);
      g_assert_false (g_main_context_iteration (NULL, FALSE));
    }
}

typedef struct
{
  NphSnapshot *latest; /* first, for keep_snapshot() */
  guint n_halts;
} Listener;

static void
count_halt (gpointer data)
{
  Listener *listener = data;

  g_assert_cmpint (listener->latest->stopped, ==, NPH_STOP_NONE);
  listener->n_halts++;
}

/* Whether a halt is heard before the last report is a race, which a new best with a table that is
 * slow to build all but decides. */
static void
test_runner_tells_of_halt (void)
{
  g_autoptr (NphKeySet) keys = keys_from_integers (0, 7, 20000);
  NphSettings settings = short_run ();
  Listener listener = { 0 };

  settings.generations = settings.patience = NPH_MAX_GENERATIONS;
  settings.method = NPH_METHOD_RANDOM;
  settings.population = 4;
  settings.elite = 1;
  for (settings.seed = 1; listener.n_halts == 0; settings.seed++)
    {
      g_autoptr (NphRunner) runner =
          nph_runner_new (keys, NULL, &settings, NPH_PACE_FULL, FALSE, keep_snapshot, &listener);

      g_assert_cmpuint (settings.seed, <, 500);
      nph_runner_set_halt_func (runner, count_halt);
      wait_for (&listener.latest, 1);
      g_usleep (20 * G_TIME_SPAN_MILLISECOND);
      g_assert_cmpuint (listener.n_halts, ==, 0);
      nph_runner_stop (runner);
      wait_for (&listener.latest, G_MAXUINT32);
      g_assert_cmpint (listener.latest->stopped, ==, NPH_STOP_CANCELLED);
      g_clear_pointer (&listener.latest, nph_snapshot_unref);
    }
  g_assert_cmpuint (listener.n_halts, ==, 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/search/same-seed", test_same_seed_same_run);
  g_test_add_func ("/search/no-elite", test_best_is_kept_without_an_elite);
  g_test_add_func ("/search/stopping", test_stopping);
  g_test_add_func ("/search/cache", test_no_k_is_scored_twice);
  g_test_add_func ("/search/baseline", test_baseline_is_random_search);
  g_test_add_func ("/search/cancel", test_cancel);
  g_test_add_func ("/search/runner/pace", test_runner_pace_changes_nothing);
  g_test_add_data_func ("/search/runner/first-table", NULL, test_runner_first_table);
  g_test_add_data_func ("/search/runner/first-table-with-genes", GUINT_TO_POINTER (500),
                        test_runner_first_table);
  g_test_add_func ("/search/runner/halt", test_runner_tells_of_halt);
  g_test_add_func ("/search/runner/stop-and-free", test_runner_stop_and_free);
  return g_test_run ();
}
