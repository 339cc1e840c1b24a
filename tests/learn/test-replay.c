#include "support/nph-fixtures.h"

#include "core/nph-search.h"
#include "learn/nph-replay.h"
#include "plot/nph-generation-charts.h"

#include <math.h>

static NphProblem *
new_problem (const NphSettings *settings)
{
  g_autoptr (NphKeySet) keys = keys_from_integers (1, 7919, 40);
  NphProblem *problem = nph_problem_new (keys, NULL, settings, NULL, NULL);

  g_assert_nonnull (problem);
  return problem;
}

static NphSettings
get_settings (void)
{
  NphSettings settings = nph_settings_default ();

  settings.population = 16;
  settings.generations = settings.patience = 12;
  return settings;
}

static NphSnapshot *
search (const NphSettings *settings)
{
  g_autoptr (NphProblem) problem = new_problem (settings);

  return nph_search_run (problem, NPH_SEARCH_BASELINES, NULL, NULL);
}

/* Returns how many members have a cost. */
static guint
check_row (const NphPopulation *population, const NphSnapshot *run)
{
  const NphGeneration *row = nph_history_get (run->history, population->generation - 1);
  guint count = 0;
  double total = 0;

  for (; count < population->size && isfinite (population->members[count].cost); count++)
    total += population->members[count].cost;
  g_assert_cmpint (count == 0, ==, isnan (row->best) != 0);
  if (count == 0)
    return 0;
  g_assert_cmpuint (population->members[0].genome.k, ==, row->k);
  g_assert_cmpfloat (population->members[0].cost, ==, row->best);
  g_assert_cmpfloat (population->members[(count - 1) / 4].cost, ==, row->lower_quartile);
  g_assert_cmpfloat (population->members[count - 1].cost, ==, row->worst);
  g_assert_cmpfloat_with_epsilon (total / count, row->mean, 1e-12);
  return count;
}

static void
check_births (const NphPopulation *population, const NphPopulation *before)
{
  gboolean genetic = population->problem->settings.method == NPH_METHOD_GENETIC;
  guint n_elite = 0, n_children = 0, n_picks = 0;
  double chances = 0;

  for (guint i = 0; i < population->size; i++)
    {
      const NphMember *member = &population->members[i];
      guint32 high = before->members[member->birth.parents[0]].genome.k,
              low = before->members[member->birth.parents[1]].genome.k;

      g_assert_cmpuint (population->parents[i].genome.k, ==, before->members[i].genome.k);
      if (member->origin != NPH_ORIGIN_DRAWN)
        g_assert_cmpuint (member->genome.k, ==,
                          (high / 65536 * 65536 + low % 65536) ^ nph_member_get_flips (member));
      if (member->origin == NPH_ORIGIN_ELITE)
        g_assert_cmpuint (member->genome.k, ==, high);
      n_elite += member->origin == NPH_ORIGIN_ELITE;
      n_children += member->origin == NPH_ORIGIN_CHILD;
      n_picks += population->parents[i].picks;
      chances += population->parents[i].chance;
    }
  g_assert_cmpuint (n_elite, ==, population->problem->settings.elite);
  g_assert_cmpuint (n_children, ==, genetic ? population->size - n_elite : 0);
  g_assert_cmpuint (n_picks, ==, (guint64) 2 * n_children);
  g_assert_cmpfloat_with_epsilon (chances, genetic, 1e-12);
}

/* Forwards, then backwards. Returns how many members had no cost. */
static guint
check_run (const NphSnapshot *run)
{
  g_autoptr (NphReplay) replay = nph_replay_new (run->problem);
  g_autoptr (NphPopulation) before = NULL;
  guint n_without = 0;

  for (guint32 generation = 1; generation <= run->n_generations; generation++)
    {
      NphPopulation *population = nph_replay_seek (replay, run, generation, NULL, NULL);

      n_without += population->size - check_row (population, run);
      if (before != NULL)
        check_births (population, before);
      g_clear_pointer (&before, nph_population_unref);
      before = population;
    }
  for (guint32 generation = run->n_generations; generation > 0; generation--)
    {
      g_autoptr (NphPopulation) population = nph_replay_seek (replay, run, generation, NULL, NULL);

      g_assert_cmpuint (population->generation, ==, generation);
      check_row (population, run);
    }
  return n_without;
}

static void
test_history (void)
{
  for (guint variant = 0; variant < 32; variant++)
    {
      NphSettings settings = get_settings ();
      g_autoptr (NphSnapshot) run = NULL;

      settings.seed = variant;
      settings.selection = variant & 1 ? NPH_SELECTION_TOURNAMENT : NPH_SELECTION_ROULETTE;
      settings.population += (variant & 2) != 0;
      settings.elite = variant & 4 ? 0 : 4;
      settings.method = variant & 8 ? NPH_METHOD_RANDOM : NPH_METHOD_GENETIC;
      if (variant & 16)
        {
          settings.placement = NPH_PLACEMENT_OPTIMAL;
          settings.fill = 0.7;
          settings.max_probes = 2;
        }
      run = search (&settings);
      g_assert_nonnull (run);
      g_assert_cmpint (check_run (run) > 0, ==, settings.max_probes > 0);
    }
}

/* The time is up as soon as the generation begins, so only its first new k is scored. */
static void
test_cut_short (void)
{
  for (guint whole = 0; whole < 4; whole += 3)
    {
      NphSettings settings = get_settings ();
      g_autoptr (NphProblem) problem = new_problem (&settings);
      g_autoptr (NphSearch) cut = nph_search_new (problem, NPH_SEARCH_PLAIN, NULL);
      g_autoptr (NphSnapshot) run = NULL;

      for (guint i = 0; i < whole; i++)
        g_assert_true (nph_search_step (cut));
      problem->settings.time = 1e-9;
      g_assert_false (nph_search_step (cut));
      run = nph_search_snapshot (cut, NULL, NULL);
      g_assert_cmpuint (run->n_generations, ==, whole + 1);
      g_assert_cmpuint (check_run (run), >, 0);
    }
}

static void
test_long_run (void)
{
  NphSettings settings = get_settings ();
  g_autoptr (NphSnapshot) run = NULL;
  g_autoptr (NphReplay) replay = NULL;
  g_autoptr (NphPopulation) last = NULL;
  g_autoptr (GArray) trend = NULL;
  g_autoptr (GError) error = NULL;
  NphCancel cancel = { TRUE };

  settings.population = 6;
  settings.elite = 1;
  settings.generations = settings.patience = 1102;
  run = search (&settings);
  check_run (run);

  replay = nph_replay_new (run->problem);
  nph_population_unref (nph_replay_seek (replay, run, 5, NULL, NULL));
  g_assert_null (nph_replay_seek (replay, run, 1102, &cancel, &error));
  g_assert_error (error, NPH_ERROR, NPH_ERROR_CANCELLED);
  g_assert_cmpuint (nph_replay_get_reach (replay), ==, 5);
  last = nph_replay_seek (replay, run, 1102, NULL, NULL);
  check_row (last, run);
  trend = nph_replay_get_trend (replay);
  g_assert_cmpuint (trend->len, ==, 277);
  for (guint i = 0; i < trend->len; i++)
    g_assert_cmpuint (g_array_index (trend, NphDiversity, i).generation, ==, MIN (1 + 4 * i, 1102));
}

static void
test_measures (void)
{
  NphMember members[] = {
    { .genome.k = 0 }, { .genome.k = 7 }, { .genome.k = 7 }, { .genome.k = 0x80000001 }
  };
  NphPopulation population = { .size = 4, .members = members };
  NphDiversity diversity = nph_population_measure (&population);
  NphMember parents[] = { { .cost = 1 }, { .cost = 3 } };
  NphSettings settings = { .population = 2 };
  g_autofree double *wheel = nph_genetic_chances (&settings, parents);
  g_autofree double *tournament = NULL;

  g_assert_cmpuint (diversity.distinct, ==, 3);
  g_assert_cmpfloat_with_epsilon (diversity.distance, (3 + 3 + 2 + 0 + 3 + 3) / 6.0, 1e-12);
  g_assert_cmpfloat (diversity.shares[0], ==, 0.75);
  g_assert_cmpfloat (diversity.shares[31], ==, 0.25);
  g_assert_cmpfloat_with_epsilon (wheel[0], 0.75, 1e-12);
  settings.selection = NPH_SELECTION_TOURNAMENT;
  tournament = nph_genetic_chances (&settings, parents);
  g_assert_cmpfloat (tournament[1], ==, 0.125);
}

/* Takes @chart. */
static void
check_chart (NphChart *chart, const char *text)
{
  NphChartFrame frame = { .palette = nph_palette_get (FALSE, FALSE), .width = 900, .height = 400 };
  g_autoptr (GBytes) image = nph_chart_render (chart, &frame, NPH_IMAGE_PNG, NULL);
  g_autoptr (GBytes) csv = nph_chart_to_csv (chart);
  g_autofree char *summary = nph_chart_summarise (chart);
  NphItem n_items = nph_chart_count_items (chart), n_lines = 0;
  gsize size;
  const char *bytes = g_bytes_get_data (csv, &size);

  g_assert_nonnull (image);
  g_assert_nonnull (strstr (summary, text));
  for (gsize i = 0; i < size; i++)
    n_lines += bytes[i] == '\n';
  g_assert_cmpint (n_lines, ==, n_items + 1);
  for (NphItem item = 0; item < n_items; item += 3)
    {
      NphRect rect;

      g_assert_true (nph_chart_locate (chart, &frame, item, &rect));
      g_assert_cmpint (
          nph_chart_item_at (chart, &frame, rect.x + rect.width / 2, rect.y + rect.height / 2), ==,
          item);
    }
  nph_chart_unref (chart);
}

static void
test_charts (void)
{
  for (NphMethod method = NPH_METHOD_GENETIC; method <= NPH_METHOD_RANDOM; method++)
    {
      NphSettings settings = get_settings ();
      gboolean genetic = method == NPH_METHOD_GENETIC;
      g_autoptr (NphSnapshot) run = NULL;
      g_autoptr (NphReplay) replay = NULL;
      g_autoptr (NphPopulation) population = NULL;
      g_autoptr (GArray) trend = NULL;
      guint32 chosen;

      settings.method = method;
      run = search (&settings);
      replay = nph_replay_new (run->problem);
      population = nph_replay_seek (replay, run, 3, NULL, NULL);
      trend = nph_replay_get_trend (replay);
      chosen = genetic ? nph_population_find_child (population) : 15;
      check_chart (nph_population_chart_new (population, chosen), "Members: 16");
      check_chart (nph_birth_chart_new (population, chosen), genetic ? "High half" : "no parents");
      check_chart (nph_wheel_chart_new (population, chosen), genetic ? "Parent B" : "no parents");
      check_chart (nph_diversity_chart_new (trend, 2), "two members");
      check_chart (nph_bit_frequency_chart_new (trend, 2), "share of members");
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/replay/history", test_history);
  g_test_add_func ("/replay/cut-short", test_cut_short);
  g_test_add_func ("/replay/long-run", test_long_run);
  g_test_add_func ("/replay/measures", test_measures);
  g_test_add_func ("/replay/charts", test_charts);
  return g_test_run ();
}
