#include "support/nph-fixtures.h"

#include "core/search/nph-search.h"
#include "learn/nph-replay.h"
#include "plot/learn/nph-generation-charts.h"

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

#define N_KINDS 15

/* Each crossover, hill climbing and random search: with a bare k, and with genes with and without
 * repair. The table is tight, so that a run lasts. */
static NphSettings
get_kind (guint kind)
{
  NphSettings settings = get_settings ();

  settings.fill = 0.9;
  settings.genes = kind < 5 ? 0 : 9;
  settings.repair = kind < 10 ? NPH_SWITCH_AUTO : NPH_SWITCH_OFF;
  if (kind % 5 < 3)
    settings.crossover = kind % 5;
  else
    settings.method = kind % 5 == 3 ? NPH_METHOD_CLIMB : NPH_METHOD_RANDOM;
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
  g_assert_true (nph_genome_equal (population->members[0].genome, nph_generation_get_genome (row)));
  g_assert_cmpfloat (population->members[0].cost, ==, row->best);
  g_assert_cmpfloat (population->members[(count - 1) / 4].cost, ==, row->lower_quartile);
  g_assert_cmpfloat (population->members[count - 1].cost, ==, row->worst);
  g_assert_cmpfloat_with_epsilon (total / count, row->mean, 1e-12);
  return count;
}

/* Each part of a child is one of its parents', from the side that the crossover names. */
static void
check_crossover (const NphMember *child, const NphPopulation *before)
{
  NphCrossover crossover = before->problem->resolved.crossover;
  NphGenome first = before->members[child->birth.parents[0]].genome;
  NphGenome second = before->members[child->birth.parents[1]].genome;
  NphGenome crossed = child->birth.crossed;
  guint32 n_genes = nph_genome_count_genes (crossed);

  if (crossover == NPH_CROSSOVER_NONE)
    g_assert_true (nph_genome_equal (crossed, first));
  if (crossover == NPH_CROSSOVER_HALF)
    g_assert_cmpuint (crossed.k, ==, first.k / 65536 * 65536 + second.k % 65536);
  for (guint bit = 0; bit < 32; bit++)
    g_assert_cmpuint (crossed.k >> bit & 1, ==,
                      (child->birth.from_first >> bit & 1 ? first.k : second.k) >> bit & 1);
  for (guint32 gene = 0; gene < n_genes; gene++)
    {
      guint8 value = crossed.genes->values[gene];

      if (crossover == NPH_CROSSOVER_HALF)
        g_assert_cmpuint (value, ==, (gene < n_genes / 2 ? first : second).genes->values[gene]);
      g_assert_true (value == first.genes->values[gene] || value == second.genes->values[gene]);
    }
}

static void
check_births (const NphPopulation *population, const NphPopulation *before)
{
  const NphSettings *settings = &population->problem->resolved;
  gboolean genetic = settings->method == NPH_METHOD_GENETIC;
  guint counts[NPH_ORIGIN_STEP + 1] = { 0 }, n_picks = 0,
                                 n_new = population->size - settings->elite;
  double chances = 0;

  for (guint i = 0; i < population->size; i++)
    {
      const NphMember *member = &population->members[i];

      g_assert_true (nph_genome_equal (population->parents[i].genome, before->members[i].genome));
      if (member->origin == NPH_ORIGIN_CHILD)
        check_crossover (member, before);
      if (member->origin == NPH_ORIGIN_ELITE)
        g_assert_true (
            nph_genome_equal (member->genome, before->members[member->birth.parents[0]].genome));
      if (member->origin == NPH_ORIGIN_STEP)
        g_assert_cmpfloat (member->birth.crossed_cost, <=, before->members[0].cost);
      counts[member->origin]++;
      n_picks += population->parents[i].picks;
      chances += population->parents[i].chance;
    }
  g_assert_cmpuint (counts[NPH_ORIGIN_ELITE], ==, settings->elite);
  g_assert_cmpuint (counts[NPH_ORIGIN_CHILD], ==, genetic ? n_new : 0);
  g_assert_cmpuint (counts[NPH_ORIGIN_STEP], ==, settings->method == NPH_METHOD_CLIMB ? n_new : 0);
  g_assert_cmpuint (n_picks, ==,
                    (guint64) counts[NPH_ORIGIN_CHILD] *
                        (settings->crossover == NPH_CROSSOVER_NONE ? 1 : 2));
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

static void
test_kinds (void)
{
  guint n_perfect = 0;

  for (guint variant = 0; variant < 3 * N_KINDS; variant++)
    {
      NphSettings settings = get_kind (variant % N_KINDS);
      g_autoptr (NphSnapshot) run = NULL;

      settings.seed = variant;
      if (variant / N_KINDS == 1)
        {
          settings.fill = 0.5;
          settings.mutation = 0.3;
          settings.elite = 0;
        }
      else if (variant / N_KINDS == 2)
        {
          settings.selection = NPH_SELECTION_ROULETTE;
          settings.fill = 0.7;
          settings.max_probes = 5;
        }
      run = search (&settings);
      g_assert_nonnull (run);
      n_perfect += run->stopped == NPH_STOP_PERFECT;
      check_run (run);
    }
  g_assert_cmpuint (n_perfect, >, 0);
}

/* The time is up as soon as the generation begins, so only its first new genome is scored. */
static NphSnapshot *
search_until_cut (const NphSettings *settings, guint n_whole)
{
  g_autoptr (NphProblem) problem = new_problem (settings);
  g_autoptr (NphSearch) cut = nph_search_new (problem, NPH_SEARCH_PLAIN, NULL);

  for (guint i = 0; i < n_whole; i++)
    g_assert_true (nph_search_step (cut));
  problem->settings.time = 1e-9;
  g_assert_false (nph_search_step (cut));
  return nph_search_snapshot (cut, NULL, NULL);
}

static void
test_cut_short (void)
{
  for (guint kind = 0; kind < N_KINDS; kind++)
    for (guint whole = 0; whole < 4; whole += 3)
      {
        NphSettings settings = get_kind (kind);
        g_autoptr (NphSnapshot) run = NULL;

        settings.mutation = 0.3;
        run = search_until_cut (&settings, whole);
        g_assert_cmpuint (run->n_generations, ==, whole + 1);
        g_assert_cmpuint (check_run (run), >, 0);
      }
}

/* Such a run stops as perfect, and not for want of time. */
static void
test_cut_short_and_perfect (void)
{
  NphSettings settings = get_settings ();
  g_autoptr (NphSnapshot) run = NULL;

  settings.genes = 40;
  settings.fill = 0.4;
  settings.mutation = 1;
  settings.population = 6;
  settings.elite = 1;
  run = search_until_cut (&settings, 1);
  g_assert_cmpint (run->stopped, ==, NPH_STOP_PERFECT);
  g_assert_cmpuint (check_run (run), >, 0);
}

/* Its last generation is whole, and a climber's may end in steps that needed no evaluation. */
static void
test_stopped_between_generations (void)
{
  for (guint kind = 0; kind < N_KINDS; kind++)
    {
      NphSettings settings = get_kind (kind);
      g_autoptr (NphProblem) problem = NULL;
      g_autoptr (NphSearch) stopped = NULL;
      g_autoptr (NphSnapshot) run = NULL;
      NphCancel cancel = { FALSE };

      settings.mutation = 0.02;
      problem = new_problem (&settings);
      stopped = nph_search_new (problem, NPH_SEARCH_PLAIN, &cancel);
      for (guint i = 0; i < 3; i++)
        g_assert_true (nph_search_step (stopped));
      nph_cancel_request (&cancel);
      g_assert_false (nph_search_step (stopped));
      run = nph_search_snapshot (stopped, NULL, NULL);
      g_assert_cmpuint (check_run (run), ==, 0);
    }
}

/* Returns (transfer full) the third generation. */
static NphHeredity *
inspect (const NphSettings *settings, GArray **trend)
{
  g_autoptr (NphSnapshot) run = search (settings);
  g_autoptr (NphReplay) replay = nph_replay_new (run->problem);
  g_autoptr (NphPopulation) population = nph_replay_seek (replay, run, 3, NULL, NULL);

  if (trend != NULL)
    *trend = nph_replay_get_trend (replay);
  return nph_heredity_new (population, NULL, NULL);
}

static guint32
find_first_slot (const NphProblem *problem, NphGenome genome, guint32 key)
{
  guint32 gene = genome.genes->values[problem->hits.h2[key] % genome.genes->count];

  return (problem->hits.h1[key] ^ genome.k ^ gene * 0x9e3779b1u) % problem->n_slots;
}

static gboolean
clashes (const NphProblem *problem, NphGenome genome, guint32 gene)
{
  for (guint32 key = 0; key < problem->hits.size; key++)
    for (guint32 other = 0;
         other < problem->hits.size && problem->hits.h2[key] % genome.genes->count == gene; other++)
      if (other != key &&
          find_first_slot (problem, genome, key) == find_first_slot (problem, genome, other))
        return TRUE;
  return FALSE;
}

static guint
expect_marks (const NphPopulation *population, const NphMember *member, guint32 gene)
{
  const NphProblem *problem = population->problem;
  const NphBirth *birth = &member->birth;
  NphGenome first = population->parents[birth->parents[0]].genome;
  NphGenome second = population->parents[birth->parents[1]].genome;
  guint marks = clashes (problem, member->genome, gene) * NPH_GENE_CLASHES;

  if (member->origin != NPH_ORIGIN_CHILD && member->origin != NPH_ORIGIN_STEP)
    return marks;
  marks |= clashes (problem, birth->crossed, gene) * NPH_GENE_CLASHED_BEFORE;
  marks |=
      (member->genome.genes->values[gene] != birth->crossed.genes->values[gene]) * NPH_GENE_CHANGED;
  if (member->origin == NPH_ORIGIN_STEP || problem->resolved.crossover == NPH_CROSSOVER_NONE)
    return marks | NPH_GENE_FROM_FIRST;
  marks |= clashes (problem, first, gene) * NPH_GENE_CLASHED_IN_FIRST;
  marks |= clashes (problem, second, gene) * NPH_GENE_CLASHED_IN_SECOND;
  if (first.genes->values[gene] == second.genes->values[gene])
    return marks | NPH_GENE_FROM_BOTH;
  return marks |
         (birth->crossed.genes->values[gene] == second.genes->values[gene] ? NPH_GENE_FROM_SECOND
                                                                           : NPH_GENE_FROM_FIRST);
}

static void
test_heredity (void)
{
  guint ever = 0, always = 0xff;

  for (guint kind = 5; kind < N_KINDS; kind++)
    {
      NphSettings settings = get_kind (kind);
      g_autoptr (NphHeredity) heredity = NULL;
      g_autoptr (GError) error = NULL;
      NphCancel cancel = { TRUE };

      settings.genes = 20;
      heredity = inspect (&settings, NULL);
      for (guint32 i = 0; i < settings.population * settings.genes; i++)
        {
          g_assert_cmphex (
              heredity->marks[i], ==,
              expect_marks (heredity->population, &heredity->population->members[i / 20], i % 20));
          ever |= heredity->marks[i];
          always &= heredity->marks[i];
        }
      g_assert_null (nph_heredity_new (heredity->population, &cancel, &error));
      g_assert_error (error, NPH_ERROR, NPH_ERROR_CANCELLED);
    }
  g_assert_cmphex (ever, ==, 0xff);
  g_assert_cmphex (always, ==, 0);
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

static NphChartFrame
get_frame (void)
{
  return (NphChartFrame){ .palette = nph_palette_get (FALSE, FALSE), .width = 900, .height = 400 };
}

static void
expect_within (const char *whole, const char *part)
{
  if (strstr (whole, part) == NULL)
    g_assert_cmpstr (whole, ==, part);
}

static void
expect_description (NphChart *chart, NphItem item, const char *text)
{
  NphChartFrame frame = get_frame ();
  g_autofree char *description = nph_chart_describe (chart, &frame, item);

  expect_within (description, text);
}

/* Takes @chart. Its summary has @text, and its CSV has @columns. */
static void
check_chart (NphChart *chart, const char *text, const char *columns)
{
  NphChartFrame frame = get_frame ();
  g_autoptr (GBytes) image = nph_chart_render (chart, &frame, NPH_IMAGE_SVG, NULL);
  g_autoptr (GBytes) csv = nph_chart_to_csv (chart);
  g_autofree char *summary = nph_chart_summarise (chart);
  NphItem n_items = nph_chart_count_items (chart), n_lines = 0;
  gsize size;
  const char *bytes = g_bytes_get_data (csv, &size);
  g_autofree char *table = g_strndup (bytes, size);

  g_assert_nonnull (image);
  expect_within (summary, text);
  expect_within (table, columns);
  for (gsize i = 0; i < size; i++)
    n_lines += bytes[i] == '\n';
  g_assert_cmpint (n_lines, ==, n_items + 1);
  for (NphItem item = 0; item < n_items; item += 3)
    {
      NphRect rect;

      expect_description (chart, item, "");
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
  static const struct
  {
    const char *birth, *birth_csv, *wheel, *wheel_csv, *population_csv;
  } expected[N_KINDS] = {
    { "High half", "low_parent,", "Parent B", "halves_given", "low_parent_rank,flips" },
    { "Bits from rank", "second_parent,", "Parent B", "picks", "second_parent_rank,flips" },
    { "no crossover", "\nparent,", "Parent A", "picks", ",child," },
    { "A step", "\nparent,", "Hill climbing", "", ",step,,," },
    { "this k was drawn", "member,", "no parents", "", ",drawn,,," },
    { "Genes from rank", ",second_parent", "on average", "picks",
      "changed_genes,clashing_genes,genes" },
    { "refitted", ",second_parent", "Highest chance", "picks", ",child," },
    { "no crossover", ",parent", "Parent A", "picks", ",child," },
    { "A step", ",parent", "Hill climbing", "", ",step,,," },
    { "these genes were drawn", "member,8,", "no parents", "", ",drawn,,," },
    { "drawn anew", ",first_parent", "The best of 3", "picks", ",child," },
    { "drawn anew", ",first_parent", "Chance of the best", "picks", ",child," },
    { "no crossover", ",parent", "Parent A", "picks", ",child," },
    { "A step", ",parent", "Hill climbing", "", ",step,,," },
    { "these genes were drawn", "member,8,", "no parents", "", ",drawn,,," },
  };

  for (guint kind = 0; kind < N_KINDS; kind++)
    {
      NphSettings settings = get_kind (kind);
      g_autoptr (GArray) trend = NULL;
      g_autoptr (NphHeredity) heredity = inspect (&settings, &trend);
      guint32 chosen = nph_population_find_child (heredity->population), n_genes = settings.genes;

      while (heredity->population->members[chosen].origin == NPH_ORIGIN_ELITE &&
             settings.method == NPH_METHOD_RANDOM)
        chosen++;
      check_chart (nph_population_chart_new (heredity, chosen),
                   n_genes > 0 ? "Different genomes" : "Different values of k",
                   expected[kind].population_csv);
      check_chart (nph_birth_chart_new (heredity, chosen), expected[kind].birth,
                   expected[kind].birth_csv);
      check_chart (nph_wheel_chart_new (heredity, chosen), expected[kind].wheel,
                   expected[kind].wheel_csv);
      if (kind % 5 != 0)
        continue;
      check_chart (nph_diversity_chart_new (trend, n_genes, 2), "two members", "mean_distance");
      check_chart (nph_frequency_chart_new (trend, n_genes, 2), "share of members",
                   n_genes > 0 ? "\n3,8,8," : "\n3,0,");
    }
}

/* Each row of the chart has the genes that it names, whether there are few or many. */
static void
test_agreement (void)
{
  static const guint32 counts[] = { 1, 7, 31, 32, 75 };

  for (guint i = 0; i < G_N_ELEMENTS (counts); i++)
    {
      NphSettings settings = get_kind (11);
      guint32 n_genes = settings.genes = counts[i], n_rows = MIN (n_genes, 32);
      g_autoptr (GArray) trend = NULL;
      g_autoptr (NphHeredity) heredity = inspect (&settings, &trend);
      g_autoptr (NphChart) chart = nph_frequency_chart_new (trend, n_genes, 0);

      g_assert_cmpint (nph_chart_count_items (chart), ==, 3 * (NphItem) n_rows);
      for (guint32 row = 0; row < n_rows; row++)
        {
          guint32 first = n_genes * row / n_rows, end = n_genes * (row + 1) / n_rows, agree = 0;
          g_autofree char *text = NULL;

          for (guint32 gene = first; gene < end; gene++)
            {
              guint with_value[256] = { 0 }, most = 0;

              for (guint rank = 0; rank < settings.population; rank++)
                with_value[heredity->population->members[rank].genome.genes->values[gene]]++;
              for (guint value = 0; value < 256; value++)
                most = MAX (most, with_value[value]);
              agree += most;
            }
          text = g_strdup_printf (
              " in %s%% of",
              NPH_REAL_TEXT (100.0 * agree / (end - first) / settings.population, 1));
          expect_description (chart, 2 * n_rows + row, text);
        }
    }
}

/* With more genes than pixels, the cells' tooltips still count each gene once. */
static void
test_many_genes (void)
{
  NphSettings settings = get_kind (11);
  NphChartFrame frame = get_frame ();
  g_autoptr (NphHeredity) heredity = NULL;
  g_autoptr (NphChart) chart = NULL;
  guint32 chosen, n_cells = 0, n_clashing = 0;
  NphItem item, before = NPH_NO_ITEM;

  settings.genes = 1000;
  frame.width = 150;
  heredity = inspect (&settings, NULL);
  chosen = nph_population_find_child (heredity->population);
  chart = nph_birth_chart_new (heredity, chosen);
  for (item = 3000; item != before; item = nph_chart_move (chart, &frame, item, 1, 0))
    {
      g_autofree char *text = nph_chart_describe (chart, &frame, item);
      const char *count = strstr (text, "Clashes: ");
      NphRect cell;

      g_assert_true (nph_chart_locate (chart, &frame, item, &cell));
      g_assert_cmpint (nph_chart_item_at (chart, &frame, cell.x + cell.width / 2, cell.y + 1), ==,
                       item);
      n_clashing +=
          count != NULL ? (guint32) g_ascii_strtoull (count + strlen ("Clashes: "), NULL, 10) : 0;
      n_cells++;
      before = item;
    }
  g_assert_cmpuint (n_cells, <=, 150);
  g_assert_cmpuint (n_clashing, >, 0);
  g_assert_cmpuint (n_clashing, ==, nph_heredity_count (heredity, chosen, NPH_GENE_CLASHES));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/replay/history", test_history);
  g_test_add_func ("/replay/cut-short", test_cut_short);
  g_test_add_func ("/replay/cut-short-and-perfect", test_cut_short_and_perfect);
  g_test_add_func ("/replay/stopped-between-generations", test_stopped_between_generations);
  g_test_add_func ("/replay/kinds", test_kinds);
  g_test_add_func ("/replay/heredity", test_heredity);
  g_test_add_func ("/replay/long-run", test_long_run);
  g_test_add_func ("/replay/measures", test_measures);
  g_test_add_func ("/replay/charts", test_charts);
  g_test_add_func ("/replay/agreement", test_agreement);
  g_test_add_func ("/replay/many-genes", test_many_genes);
  return g_test_run ();
}
