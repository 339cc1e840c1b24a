#include "core/nph-bytes.h"
#include "core/search/nph-search.h"
#include "formats/runs/nph-experiment-file.h"
#include "formats/runs/nph-experiment-format.h"
#include "support/nph-fixtures.h"

#include <locale.h>
#include <math.h>
#include <sys/stat.h>

#define CITIES                                                                                     \
  "City;Country\nZ\xfcrich;Switzerland\nM\xe1laga;Spain\nK\xf6ln;Germany\nLyon;France\n"
#define VISITS "Lyon\nLyon\nOslo\nK\xc3\xb6ln\nRome\n"
#define PORTS "20\n21\n22\n25\n53\n80\n110\n443\n"

static NphWorkload *
read_input (const char *name, const char *text, NphReadOptions options)
{
  g_autofree char *path = g_build_filename ("/home/teacher", name, NULL);
  g_autoptr (GBytes) content = g_bytes_new (text, strlen (text));
  g_autoptr (NphKeyFile) file = nph_key_file_parse (name, path, content, &options, NULL, NULL);

  g_assert_nonnull (file);
  return nph_workload_new (file, content, NULL, NULL);
}

static NphProblem *
pose (const NphWorkload *workload, const NphSettings *settings)
{
  return make_problem (workload->keys->keys,
                       workload->queries != NULL ? workload->queries->keys : NULL, settings);
}

static void
add_search (NphExperimentFile *experiment,
            guint32 number,
            NphWorkload *workload,
            const NphSettings *settings)
{
  g_autoptr (NphProblem) problem = pose (workload, settings);
  g_autoptr (NphSnapshot) snapshot = nph_search_run (problem, NPH_SEARCH_BASELINES, NULL, NULL);

  snapshot->seconds = 1.5 * number;
  g_ptr_array_add (experiment->runs, nph_run_new (number, workload, snapshot));
}

/* What fixtures/lecture-v1.nphx holds. */
static NphExperimentFile *
make_lecture (void)
{
  g_autoptr (NphWorkload) cities = read_input (
      "cities.csv", CITIES, (NphReadOptions){ .column = "City", .value_column = "Country" });
  g_autoptr (NphWorkload) visits =
      read_input ("visits.txt", VISITS, (NphReadOptions){ .queries = TRUE });
  g_autoptr (NphWorkload) both =
      nph_workload_new (cities->keys, cities->keys_content, visits->keys, visits->keys_content);
  g_autoptr (NphWorkload) ports = read_input ("ports", PORTS, (NphReadOptions){ NPH_KEY_INTEGER });
  NphSettings settings = nph_settings_default ();
  NphExperimentFile *experiment;

  settings.fill = 0.85;
  settings.generations = 3;
  settings.population = 6;
  settings.seed = 7;
  experiment = nph_experiment_file_new (both, &settings);
  experiment->settings.lambda = 0.25;
  add_search (experiment, 1, ports, &settings);
  add_search (experiment, 3, both, &settings);
  settings.placement = NPH_PLACEMENT_OPTIMAL;
  settings.method = NPH_METHOD_RANDOM;
  add_search (experiment, 4, cities, &settings);
  experiment->shown = 1;
  return experiment;
}

static NphRun *
get_run (const NphExperimentFile *experiment, guint index)
{
  return experiment->runs->pdata[index];
}

static NphExperimentFile *
save_and_open (const NphExperimentFile *experiment, GError **error)
{
  g_autoptr (GBytes) content = nph_experiment_file_to_bytes (experiment, NULL);

  return nph_experiment_file_parse ("lecture.nphx", content, NULL, error);
}

static void
assert_same_figures (const double *one, const double *other, guint count)
{
  for (guint i = 0; i < count; i++)
    if (isnan (one[i]))
      g_assert_true (isnan (other[i]));
    else
      g_assert_cmpfloat_with_epsilon (one[i], other[i], 1e-12);
}

static void
assert_same_score (NphScore one, NphScore other)
{
  double figures[2][sizeof one / sizeof (double)];

  memcpy (figures[0], &one, sizeof one);
  memcpy (figures[1], &other, sizeof other);
  assert_same_figures (figures[0], figures[1], G_N_ELEMENTS (figures[0]));
}

static void
assert_same_snapshot (const NphSnapshot *one, const NphSnapshot *other)
{
  gsize table_size = one->problem->n_slots * sizeof (guint32);

  g_assert_true (nph_settings_same_result (&one->problem->settings, &other->problem->settings));
  g_assert_cmpmem (one->best->table->slots, table_size, other->best->table->slots, table_size);
  g_assert_cmphex (one->best->table->genome.k, ==, other->best->table->genome.k);
  g_assert_true ((one->median == NULL) == (other->median == NULL));
  if (one->median != NULL && other->median != NULL)
    g_assert_true (nph_genome_equal (one->median->table->genome, other->median->table->genome));
  g_assert_true (nph_genome_equal (one->best->table->genome, other->best->table->genome));
  assert_same_score (one->climb.score, other->climb.score);
  g_assert_cmpuint (one->climb.evaluations, ==, other->climb.evaluations);
  assert_same_score (one->best->fresh, other->best->fresh);
  assert_same_score (one->untuned, other->untuned);
  assert_same_score (one->baseline, other->baseline);
  g_assert_cmpuint (one->best_generation, ==, other->best_generation);
  g_assert_cmpuint (one->evaluations, ==, other->evaluations);
  g_assert_cmpfloat (one->seconds, ==, other->seconds);
  g_assert_cmpint (one->stopped, ==, other->stopped);
  g_assert_cmpuint (one->n_generations, ==, other->n_generations);
  for (guint32 i = 0; i < one->n_generations; i++)
    {
      const NphGeneration *a = nph_history_get (one->history, i);
      const NphGeneration *b = nph_history_get (other->history, i);

      g_assert_true (
          nph_genome_equal (nph_generation_get_genome (a), nph_generation_get_genome (b)));
      g_assert_cmpuint (a->evaluations, ==, b->evaluations);
      assert_same_score ((NphScore){ a->best, a->mean, a->worst, a->lower_quartile,
                                     a->upper_quartile, a->baseline, a->climb },
                         (NphScore){ b->best, b->mean, b->worst, b->lower_quartile,
                                     b->upper_quartile, b->baseline, b->climb });
    }
}

static void
assert_is_lecture (const NphExperimentFile *opened)
{
  g_autoptr (NphExperimentFile) expected = make_lecture ();
  g_autofree char *cities = keys_to_lines (opened->workload->keys->keys);
  g_autofree char *ports = keys_to_lines (get_run (opened, 0)->workload->keys->keys);

  g_assert_cmpstr (cities, ==, "Zürich\nMálaga\nKöln\nLyon\n");
  g_assert_cmpstr (ports, ==, PORTS);
  g_assert_cmpstr (opened->workload->keys->name, ==, "cities.csv");
  g_assert_null (opened->workload->keys->path);
  g_assert_cmpstr (opened->workload->keys->values->pdata[1], ==, "Spain");
  g_assert_true (expected->workload->keys->detected.encoding_guessed);
  g_assert_false (opened->workload->keys->detected.encoding_guessed);
  g_assert_cmpuint (nph_key_set_get_count (opened->workload->queries->keys, 0), ==, 2);
  g_assert_cmpfloat (opened->settings.lambda, ==, 0.25);
  g_assert_true (nph_settings_same_result (&opened->settings, &expected->settings));
  g_assert_cmpint (opened->shown, ==, 1);
  g_assert_cmpuint (opened->runs->len, ==, 3);
  g_assert_true (get_run (opened, 2)->workload->keys == opened->workload->keys);
  g_assert_null (get_run (opened, 2)->workload->queries);
  for (guint i = 0; i < 3; i++)
    {
      const NphKeyFile *queries = get_run (opened, i)->workload->queries;
      g_autoptr (NphSnapshot) whole = nph_snapshot_rebuild (
          get_run (opened, i)->snapshot, queries != NULL ? queries->keys : NULL, NULL, NULL);

      g_assert_cmpuint (get_run (opened, i)->number, ==, get_run (expected, i)->number);
      assert_same_snapshot (whole, get_run (expected, i)->snapshot);
    }
}

static void
test_version_1 (void)
{
  const char *path = g_test_get_filename (G_TEST_DIST, "fixtures", "lecture-v1.nphx", NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (NphExperimentFile) opened = nph_experiment_file_read (path, NULL, &error);

  g_assert_no_error (error);
  assert_is_lecture (opened);
}

static void
test_round_trip (void)
{
  g_autoptr (NphExperimentFile) lecture = make_lecture ();
  g_autoptr (NphExperimentFile) opened = save_and_open (lecture, NULL);
  g_autoptr (GBytes) first = nph_experiment_file_to_bytes (lecture, NULL);
  g_autoptr (GBytes) second = nph_experiment_file_to_bytes (opened, NULL);

  assert_is_lecture (opened);
  g_assert_true (g_bytes_equal (first, second));
}

/* What fixtures/genes-v2.nphx holds: one k, many genes, and a perfect table. */
static NphExperimentFile *
make_genes_lecture (void)
{
  g_autoptr (NphWorkload) ports = read_input ("ports", PORTS, (NphReadOptions){ NPH_KEY_INTEGER });
  NphSettings settings = nph_settings_default ();
  NphExperimentFile *experiment;

  settings.fill = 0.85;
  settings.generations = 4;
  settings.population = 6;
  settings.elite = 1;
  settings.seed = 2;
  experiment = nph_experiment_file_new (ports, &settings);
  add_search (experiment, 1, ports, &settings);
  settings.genes = NPH_AUTO_WHOLE;
  settings.repair = NPH_SWITCH_OFF;
  add_search (experiment, 2, ports, &settings);
  experiment->settings = settings;
  experiment->shown = 1;
  settings.perfect = NPH_SWITCH_ON;
  add_search (experiment, 3, ports, &settings);
  return experiment;
}

static guint32
get_version (const NphExperimentFile *experiment)
{
  g_autoptr (GBytes) content = nph_experiment_file_to_bytes (experiment, NULL);

  return nph_read_32 ((const guint8 *) g_bytes_get_data (content, NULL) + 8);
}

static void
test_version_2 (void)
{
  const char *path = g_test_get_filename (G_TEST_DIST, "fixtures", "genes-v2.nphx", NULL);
  g_autoptr (NphExperimentFile) expected = make_genes_lecture ();
  g_autoptr (NphExperimentFile) opened = nph_experiment_file_read (path, NULL, NULL);

  g_assert_cmpuint (opened->settings.genes, ==, NPH_AUTO_WHOLE);
  g_assert_cmpuint (opened->runs->len, ==, 3);
  g_assert_cmpuint (get_run (opened, 1)->snapshot->n_generations, >, 1);
  g_assert_cmpint (get_run (opened, 2)->snapshot->stopped, ==, NPH_STOP_PERFECT);
  for (guint i = 0; i < 3; i++)
    {
      g_autoptr (NphSnapshot) whole =
          nph_snapshot_rebuild (get_run (opened, i)->snapshot, NULL, NULL, NULL);

      assert_same_snapshot (whole, get_run (expected, i)->snapshot);
    }
  g_assert_cmpuint (get_version (opened), ==, 2);
}

#define COLOURS "[colours]\nred = 1\ngreen = 2\nred = 3\nblue = 4\n"

/* What fixtures/pattern-v3.nphx holds. */
static NphExperimentFile *
make_pattern_lecture (void)
{
  g_autoptr (NphWorkload) colours = read_input (
      "colours.toml", COLOURS,
      (NphReadOptions){ .match = g_intern_string ("^(\\w+) = (.*)"), .repeats = NPH_REPEATS_LAST });
  NphExperimentFile *experiment = make_lecture ();

  add_search (experiment, 9, colours, &experiment->settings);
  return experiment;
}

static void
test_version_3 (void)
{
  const char *path = g_test_get_filename (G_TEST_DIST, "fixtures", "pattern-v3.nphx", NULL);
  g_autoptr (NphExperimentFile) made = make_pattern_lecture ();
  g_autoptr (NphExperimentFile) opened = nph_experiment_file_read (path, NULL, NULL);
  const NphKeyFile *colours = get_run (opened, opened->runs->len - 1)->workload->keys;

  g_assert_cmpuint (get_version (made), ==, 3);
  g_assert_cmpuint (get_version (opened), ==, 3);
  g_assert_cmpstr (colours->options.match, ==, "^(\\w+) = (.*)");
  g_assert_cmpuint (colours->values->len, ==, 3);
  g_assert_cmpstr (colours->values->pdata[0], ==, "3");
}

/* So that a released program can still open it. */
static void
test_no_genes_is_version_1 (void)
{
  g_autofree char *released = NULL;
  g_autoptr (NphExperimentFile) lecture = make_lecture ();
  g_autoptr (GBytes) content = nph_experiment_file_to_bytes (lecture, NULL);
  gsize size;

  g_assert_true (
      g_file_get_contents (g_test_get_filename (G_TEST_DIST, "fixtures", "lecture-v1.nphx", NULL),
                           &released, &size, NULL));
  g_assert_cmpuint (g_bytes_get_size (content), ==, size);
  g_assert_cmpuint (get_version (lecture), ==, 1);
  lecture->settings.method = NPH_METHOD_CLIMB;
  g_assert_cmpuint (get_version (lecture), ==, 2);
}

/* Few systems have such a locale ready, so this makes one with nothing else in it. */
static gboolean
use_decimal_commas (void)
{
  const char *source = scratch_file (
      "commas.txt",
      "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \".\"\ngrouping 3\nEND LC_NUMERIC\n");
  const char *folder = g_test_get_dir (G_TEST_BUILT);
  g_autofree char *locale = g_build_filename (folder, "commas", NULL);
  const char *command[] = { "localedef", "--force", "--quiet", "-i", source, locale, NULL };

  g_spawn_sync (NULL, (char **) command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, NULL,
                NULL);
  g_setenv ("LOCPATH", folder, TRUE);
  return setlocale (LC_NUMERIC, "commas") != NULL && *localeconv ()->decimal_point == ',';
}

static void
test_other_locale (void)
{
  g_autoptr (NphExperimentFile) lecture = make_lecture ();
  g_autoptr (GBytes) plain = nph_experiment_file_to_bytes (lecture, NULL);
  g_autoptr (NphExperimentFile) opened = NULL;
  g_autoptr (GBytes) german = NULL;

  if (!use_decimal_commas ())
    {
      g_test_skip ("localedef cannot make a locale");
      return;
    }
  german = nph_experiment_file_to_bytes (lecture, NULL);
  opened = nph_experiment_file_parse ("lecture.nphx", plain, NULL, NULL);
  setlocale (LC_NUMERIC, "C");
  g_assert_true (g_bytes_equal (plain, german));
  assert_is_lecture (opened);
}

static guint
count_text (GBytes *content, const char *text)
{
  gsize size, length = strlen (text);
  const char *bytes = g_bytes_get_data (content, &size);
  guint count = 0;

  for (gsize i = 0; i + length <= size; i++)
    count += memcmp (bytes + i, text, length) == 0;
  return count;
}

static void
test_content_once_and_no_paths (void)
{
  g_autoptr (NphExperimentFile) lecture = make_lecture ();
  g_autoptr (NphWorkload) again =
      read_input ("copy.csv", CITIES, (NphReadOptions){ .column = "Country" });
  g_autoptr (GBytes) content = NULL;

  add_search (lecture, 5, again, &lecture->settings);
  content = nph_experiment_file_to_bytes (lecture, NULL);
  g_assert_cmpuint (count_text (content, "Switzerland"), ==, 1);
  g_assert_cmpuint (count_text (content, "teacher"), ==, 0);
}

/* Whatever a search can leave must pass the reader's checks. */
static void
test_every_kind_of_search (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autoptr (NphWorkload) keys = read_input ("ports", PORTS, (NphReadOptions){ 0 });

  for (guint i = 0; i < 400; i++)
    {
      NphSettings settings = nph_settings_default ();
      g_autoptr (NphExperimentFile) saved = NULL, opened = NULL;
      g_autoptr (NphProblem) problem = NULL;
      g_autoptr (NphSearch) search = NULL;
      g_autoptr (NphSnapshot) snapshot = NULL;
      g_autoptr (GError) error = NULL;

      settings.seed = i;
      settings.threads = 1;
      settings.fill = g_rand_double_range (rand, 0.05, 0.99);
      settings.lambda = g_rand_double (rand);
      settings.misses = g_rand_int_range (rand, 0, 3);
      settings.hash = g_rand_int_range (rand, 0, NPH_HASH_IDENTITY);
      settings.placement = g_rand_int_range (rand, 0, NPH_N_PLACEMENTS);
      settings.max_probes =
          settings.hash == NPH_HASH_MIX && settings.fill < 0.7 ? g_rand_int_range (rand, 0, 3) : 0;
      settings.method = g_rand_int_range (rand, 0, 3);
      settings.genes = i % 3 == 0 ? 1 + i % 4 : 0;
      settings.population = g_rand_int_range (rand, 2, 9);
      settings.elite = g_rand_boolean (rand);
      settings.generations = settings.patience = 6;
      settings.time = i % 10 == 0 ? 1e-6 : 0;
      problem = pose (keys, &settings);
      search = nph_search_new (problem, NPH_SEARCH_BASELINES, NULL);
      for (guint steps = 0; steps <= i % 8; steps++)
        nph_search_step (search);
      snapshot = nph_search_snapshot (search, NULL, NULL);
      saved = nph_experiment_file_new (keys, &settings);
      if (snapshot != NULL)
        g_ptr_array_add (saved->runs, nph_run_new (1, keys, snapshot));
      saved->shown = (gint32) saved->runs->len - 1;
      opened = save_and_open (saved, &error);
      g_assert_no_error (error);
      if (snapshot != NULL)
        assert_same_snapshot (get_run (opened, 0)->snapshot, snapshot);
    }
}

static void
test_table_without_search (void)
{
  g_autoptr (NphExperimentFile) lecture = make_lecture ();
  NphRun *run = get_run (lecture, 1);
  g_autoptr (NphTableStats) stats =
      nph_table_stats_new (run->snapshot->problem, nph_genome_of_k (42), NULL, NULL);
  g_autoptr (NphSnapshot) snapshot = nph_snapshot_new_for_stats (stats);
  g_autoptr (NphExperimentFile) opened = NULL;

  g_ptr_array_add (lecture->runs, nph_run_new (0, run->workload, snapshot));
  lecture->shown = 3;
  opened = save_and_open (lecture, NULL);
  g_assert_cmpuint (get_run (opened, 3)->snapshot->best->table->genome.k, ==, 42);
  g_assert_cmpuint (get_run (opened, 3)->snapshot->n_generations, ==, 0);
}

static void
assert_refused (const guint8 *bytes, gsize size, const char *reason)
{
  g_autoptr (GBytes) content = g_bytes_new (bytes, size);
  g_autoptr (GError) error = NULL;

  g_assert_null (nph_experiment_file_parse ("lecture.nphx", content, NULL, &error));
  g_assert_error (error, NPH_ERROR, NPH_ERROR_INPUT);
  g_assert_true (g_str_has_prefix (error->message, "lecture.nphx: "));
  assert_contains (error->message, reason);
}

static void
test_damage (void)
{
  g_autoptr (NphExperimentFile) lecture = make_lecture ();
  gsize size;
  g_autofree guint8 *bytes =
      g_bytes_unref_to_data (nph_experiment_file_to_bytes (lecture, NULL), &size);

  assert_refused (bytes, 0, "empty");
  for (gsize kept = 1; kept < size; kept++)
    assert_refused (bytes, kept, "cut short");
  for (gsize at = 0; at < size; at++)
    {
      bytes[at] ^= 0x10;
      assert_refused (bytes, size, at < 8 ? "not an experiment" : at < 24 ? "" : "checksum");
      bytes[at] ^= 0x10;
    }
  nph_write_32 (bytes + 8, 4);
  assert_refused (bytes, size, "a newer Near-Perfect saved this experiment, in format 4");
}

static void
assert_forgery_refused (NphExperimentFile *forged, const char *reason)
{
  g_autoptr (GBytes) content = nph_experiment_file_to_bytes (forged, NULL);

  assert_refused (g_bytes_get_data (content, NULL), g_bytes_get_size (content), reason);
  nph_experiment_file_free (forged);
}

/* These have a right checksum. */
static void
test_forgeries (void)
{
  NphExperimentFile *forged = make_lecture ();

  get_run (forged, 0)->snapshot->best->score.avg -= 0.01;
  assert_forgery_refused (forged, "does not give the figures");

  forged = make_lecture ();
  ((NphGeneration *) nph_history_get (get_run (forged, 0)->snapshot->history, 2))->best = 1;
  assert_forgery_refused (forged, "curve does not fit");

  forged = make_lecture ();
  g_bytes_unref (get_run (forged, 0)->workload->keys_content);
  get_run (forged, 0)->workload->keys_content = g_bytes_new_static ("1\n2\n", 4);
  assert_forgery_refused (forged, "not those that were saved");

  forged = make_lecture ();
  forged->shown = 0;
  assert_forgery_refused (forged, "do not fit together");

  forged = make_lecture ();
  get_run (forged, 2)->number = 3;
  assert_forgery_refused (forged, "do not fit together");

  forged = make_lecture ();
  forged->settings.fill = 2;
  assert_forgery_refused (forged, "out of range");

  forged = make_genes_lecture ();
  get_run (forged, 1)->snapshot->problem->settings.genes = 9;
  assert_forgery_refused (forged, "genes are missing, or not as many");

  forged = make_genes_lecture ();
  get_run (forged, 1)->snapshot->stopped = NPH_STOP_PERFECT;
  assert_forgery_refused (forged, "curve does not fit");
}

static void
test_sniff (void)
{
  const char *pipe = scratch_path ("pipe.nphx");

  g_assert_true (nph_experiment_sniff (scratch_file ("renamed.txt", "\x89NPHX\r\n\x1a")));
  g_assert_true (nph_experiment_sniff (scratch_file ("emptied.NPHX", "")));
  g_assert_false (nph_experiment_sniff (scratch_file ("keys.txt", "NPHX\n")));
  g_assert_false (
      nph_experiment_sniff (g_test_get_filename (G_TEST_DIST, "fixtures", "birds-v1.nph", NULL)));
  g_assert_no_errno (mkfifo (pipe, 0600));
  g_assert_false (nph_experiment_sniff (pipe));
}

static void
test_not_keys (void)
{
  const char *path = g_test_get_filename (G_TEST_DIST, "fixtures", "lecture-v1.nphx", NULL);
  g_autoptr (GError) error = NULL;

  g_assert_null (nph_key_file_read (path, &(NphReadOptions){ 0 }, NULL, &error));
  assert_contains (error->message, "a saved experiment");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/experiment-file/version-1", test_version_1);
  g_test_add_func ("/experiment-file/version-2", test_version_2);
  g_test_add_func ("/experiment-file/version-3", test_version_3);
  g_test_add_func ("/experiment-file/no-genes-is-version-1", test_no_genes_is_version_1);
  g_test_add_func ("/experiment-file/round-trip", test_round_trip);
  g_test_add_func ("/experiment-file/other-locale", test_other_locale);
  g_test_add_func ("/experiment-file/content-once-and-no-paths", test_content_once_and_no_paths);
  g_test_add_func ("/experiment-file/every-kind-of-search", test_every_kind_of_search);
  g_test_add_func ("/experiment-file/table-without-search", test_table_without_search);
  g_test_add_func ("/experiment-file/damage", test_damage);
  g_test_add_func ("/experiment-file/forgeries", test_forgeries);
  g_test_add_func ("/experiment-file/sniff", test_sniff);
  g_test_add_func ("/experiment-file/not-keys", test_not_keys);
  return g_test_run ();
}
