/* Reading a result back, and making its table and its search again. */
#include "formats/runs/nph-result-paths.h"
#include "formats/runs/nph-result-record.h"
#include "formats/runs/nph-result.h"
#include "support/nph-fixtures.h"

#include <math.h>

static const char *
fixture_path (const char *name)
{
  return g_test_get_filename (G_TEST_DIST, "fixtures", name, NULL);
}

static NphKeyFile *
read_birds (void)
{
  return nph_key_file_read (fixture_path ("birds.txt"), &(NphReadOptions){ 0 }, NULL, NULL);
}

/* A released result, with the first @old replaced. */
static NphResultRecord *
parse_edited_fixture (const char *name, const char *old, const char *new, GError **error)
{
  g_autofree char *original = read_file (fixture_path (name));
  GString *text = g_string_new (original);
  guint n_replaced = g_string_replace (text, old, new, 1);
  g_autoptr (GBytes) content = g_string_free_to_bytes (text);

  g_assert_cmpuint (n_replaced, ==, 1);
  return nph_result_record_parse ("r.json", content, NULL, error);
}

static NphResultRecord *
parse_edited (const char *old, const char *new, GError **error)
{
  return parse_edited_fixture ("result-v1.json", old, new, error);
}

static NphSnapshot *
make_again (const NphResultRecord *record, const NphKeyFile *keys, GError **error)
{
  g_autoptr (NphSnapshot) table = nph_result_record_build (record, keys->keys, NULL, NULL, error);

  return table != NULL ? nph_result_record_repeat (record, table->problem, NULL, NULL, NULL, error)
                       : NULL;
}

static void
test_version_1 (void)
{
  g_autoptr (NphKeyFile) birds = read_birds ();
  g_autoptr (NphResultRecord) record =
      nph_result_record_read (fixture_path ("result-v1.json"), NULL, NULL);
  g_autoptr (NphSnapshot) search = NULL;

  g_assert_nonnull (record);
  g_assert_cmpstr (record->keys.file, ==, "birds.txt");
  g_assert_true (nph_result_record_check (record, &record->keys, birds, NULL));
  search = make_again (record, birds, NULL);
  g_assert_cmphex (search->best->table->genome.k, ==, 0xc2932755);
  g_assert_cmpfloat (search->best->fresh.cost, ==, 4.234375);
  g_assert_cmpfloat (search->untuned.cost, ==, 3.082763671875);
  g_assert_cmpfloat (nph_history_get (search->history, 5)->mean, ==, 2.909912109375);
  g_assert_cmpuint (search->best_generation, ==, 2);
  g_assert_cmpint (search->stopped, ==, NPH_STOP_GENERATIONS);
  g_assert_nonnull (search->median);
  g_assert_false (isnan (search->baseline.cost));
}

#define GENES "bfd1abdc73c2"

static void
test_version_2 (void)
{
  g_autoptr (NphKeyFile) birds = read_birds ();
  g_autoptr (NphResultRecord) record =
      nph_result_record_read (fixture_path ("result-v2.json"), NULL, NULL);
  g_autoptr (NphSnapshot) search = make_again (record, birds, NULL);
  g_autofree char *genes = nph_genes_to_hex (search->best->table->genome.genes);

  g_assert_cmpstr (genes, ==, GENES);
  g_assert_cmpfloat (search->baseline.cost, ==, 1.578125);
  g_assert_cmpfloat (search->climb.score.cost, ==, 1);
}

static void
test_version_3 (void)
{
  g_autoptr (GError) error = NULL;

  g_assert_true (nph_result_record_sniff (fixture_path ("result-v3.json")));
  g_assert_null (nph_result_record_read (fixture_path ("result-v3.json"), NULL, &error));
  assert_contains (error->message, "“result-v3.json” describes only a C header");
}

static void
test_version_4 (void)
{
  g_autoptr (NphResultRecord) record =
      nph_result_record_read (fixture_path ("result-v4.json"), NULL, NULL);
  g_autoptr (NphKeyFile) birds = read_birds ();
  g_autoptr (NphKeyFile) matched =
      nph_key_file_read (fixture_path ("birds.txt"), &record->keys.options, NULL, NULL);

  g_assert_cmpstr (record->keys.options.match, ==, "^(\\w{3})(.*)");
  g_assert_cmpint (record->keys.options.repeats, ==, NPH_REPEATS_LAST);
  g_assert_cmpstr (record->queries.options.match, ==, record->keys.options.match);
  g_assert_true (nph_result_record_check (record, &record->keys, matched, NULL));
  g_assert_false (nph_result_record_check (record, &record->keys, birds, NULL));
}

static void
test_damaged_genes (void)
{
  static const char *const cases[][2] = {
    { "\"\"", "line 6: the genes are empty" },
    { "\"0a1\"", "line 6: the genes are cut short" },
    { "\"0a1b\"", "ask for 6 genes, and there are 2" },
    { "\"0a1b2c3d4e5g\"", "not hex: character 12" },
    { "[]", "“genes” has a value that it cannot have" },
    { "null", "“genes” is missing" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (parse_edited_fixture ("result-v2.json", "\"" GENES "\"", cases[i][0], &error));
      assert_contains (error->message, cases[i][1]);
    }
}

static GBytes *
to_json (NphKeyFile *keys, NphSnapshot *snapshot)
{
  g_autoptr (NphWorkload) workload = nph_workload_new (keys, NULL, NULL, NULL);
  g_autoptr (NphRun) run = nph_run_new (0, workload, snapshot);

  return nph_result_to_json (run, &(NphExportOptions){ 0 }, NULL);
}

/* A limit of a nanosecond leaves one evaluation; repeating must neither add to it nor heed it. */
static void
test_cut_short (void)
{
  g_autoptr (NphKeyFile) birds = read_birds ();
  NphSettings settings = nph_settings_default ();
  g_autoptr (NphProblem) problem = NULL;
  g_autoptr (NphSnapshot) first = NULL, again = NULL, whole = NULL;
  g_autoptr (GBytes) json = NULL, json_again = NULL;
  g_autoptr (NphResultRecord) record = NULL, timed = NULL;

  settings.time = 1e-9;
  problem = make_problem (birds->keys, NULL, &settings);
  first = nph_search_run (problem, NPH_SEARCH_BASELINES, NULL, NULL);
  g_assert_cmpuint (first->evaluations, ==, 1);
  json = to_json (birds, first);
  record = nph_result_record_parse ("r.json", json, NULL, NULL);
  again = make_again (record, birds, NULL);
  json_again = to_json (birds, again);
  g_assert_true (g_bytes_equal (json, json_again));

  timed = parse_edited ("\"time\": 0", "\"time\": 1e-9", NULL);
  whole = make_again (timed, birds, NULL);
  g_assert_cmpuint (whole->evaluations, ==, 364);
}

static void
test_damaged (void)
{
  static const char *const cases[][3] = {
    { "\"version\": 1", "\"version\": 5", "r.json: the result is of version 5" },
    { "nph-result", "nph-paper", "line 2: “format” has a value" },
    { "\"k\": 3264423765", "\"k\": 3264423764", "line 5: “k_hex” and “k” differ" },
    { "\"k\": 3264423765", "\"k\": 4294967296", "line 4: “k” has a value" },
    { "\"slots\": 37", "\"slots\": 37.5", "line 10: “slots” has a value" },
    { "\"slots\": 37,", "", "“slots” is missing" },
    { "\"slots\": 37,", "\"slots\": 37, \"slots\": 41,", "line 10: “slots” is there twice" },
    { "\"slots\": 37,", "\"slots\": 37", "line 10: the JSON breaks off" },
    { "  ]\n}", "  ]", "the JSON breaks off" },
    { "  ]\n}", "  ]\n}\n{}", "line 110: there is more after its end" },
    { "sha256:9c", "sha256:", "line 33: “input.digest” has a value" },
    { "birds.txt", "birds\\u0000.txt", "line 32: “input.file” has a value" },
    { "\"text\"", "\"words\"", "line 34: key-type must be one of" },
    { "\"fill\": 0.5", "\"fill\": 5", "line 38: fill must be a number from" },
    { "\"fill\": 0.5", "\"fill\": []", "line 38: “settings.fill” has a value" },
    { "\"elite\": 4", "\"elite\": 64", "elite must be from 0 to 63" },
    { "\"generations\": 6", "\"generations\": 5", "“history” has a value" },
    { "\"stopped\": \"generations\"", "\"stopped\": \"bored\"", "“stopped” has a value" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (parse_edited (cases[i][0], cases[i][1], &error));
      assert_contains (error->message, cases[i][2]);
    }
}

static void
test_edited_figures (void)
{
  static const char *const cases[][3] = {
    { "\"cost\": 1.5625", "\"cost\": 1.25",
      "recorded: cost 1.2500, slots 37; measured: cost 1.5625" },
    { "\"fill\": 0.5", "\"fill\": 0.9", "do not give the figures" },
    { "\"elite\": 4", "\"elite\": 20", "do not lead to the search" },
    { "\"evaluations\": 364", "\"evaluations\": 3", "do not lead to the search" },
  };
  g_autoptr (NphKeyFile) birds = read_birds ();

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (NphResultRecord) record = parse_edited (cases[i][0], cases[i][1], NULL);

      g_assert_null (make_again (record, birds, &error));
      assert_contains (error->message, cases[i][2]);
    }
}

static void
test_sniff (void)
{
  g_autofree char *original = read_file (fixture_path ("result-v1.json"));
  const char *wide_path = scratch_path ("redirected.txt");
  gsize size;
  g_autofree char *wide = g_convert (original, -1, "UTF-16", "UTF-8", NULL, &size, NULL);
  g_autoptr (NphResultRecord) record = NULL;

  g_assert_true (g_file_set_contents (wide_path, wide, (gssize) size, NULL));
  g_assert_true (nph_result_record_sniff (wide_path));
  record = nph_result_record_read (wide_path, NULL, NULL);
  g_assert_cmphex (record->table.genome.k, ==, 0xc2932755);
  g_assert_true (nph_result_record_sniff (fixture_path ("result-v1.json")));
  g_assert_false (nph_result_record_sniff (fixture_path ("inputs/map.json")));
  g_assert_false (
      nph_result_record_sniff (scratch_file ("l.json", "[\"format\", \"nph-result\"]")));
}

static void
test_path_from (void)
{
  static const char *const cases[][3] = {
    { "/srv/p", "/srv/p/keys.txt", "keys.txt" },
    { "/srv/p", "/srv/p/data/keys.txt", "data/keys.txt" },
    { "/srv/p/out/x", "/srv/p/outer/keys.txt", "../../outer/keys.txt" },
    { "/opt/out", "/srv/p/keys.txt", "/srv/p/keys.txt" },
    { "/opt/out", "/home/someone/keys.txt", "keys.txt" },
    { "", "/srv/p/keys.txt", "keys.txt" },
    { "/home/shared", "/home/someone/keys.txt", "keys.txt" },
    { "/home/someone/out", "/home/someone/keys.txt", "../keys.txt" },
    { "/run/user/9/doc/1a", "/run/user/9/doc/2b/keys.txt", "keys.txt" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *way = nph_result_path_from (cases[i][0], cases[i][1]);

      g_assert_cmpstr (way, ==, cases[i][2]);
    }
}

static void
test_path_find (void)
{
  const char *keys = scratch_file ("moved.txt", "a\n");
  const char *recorded[] = { "moved.txt", "/gone/moved.txt", "../gone/moved.txt", keys };
  g_auto (GStrv) device = nph_result_path_find (scratch_path ("r.json"), "/dev/null", "/dev/null");
  g_auto (GStrv) moved =
      nph_result_path_find (scratch_path ("out/r.json"), "/gone/moved.txt", "../moved.txt");

  for (gsize i = 0; i < G_N_ELEMENTS (recorded); i++)
    {
      g_auto (GStrv) beside = nph_result_path_find (scratch_path ("r.json"), recorded[i], NULL);

      g_assert_cmpstrv (beside, ((const char *[]){ keys, NULL }));
    }
  g_assert_null (device[0]);
  g_assert_cmpstrv (moved, ((const char *[]){ keys, NULL }));
}

int
main (int argc, char **argv)
{
  g_setenv ("HOME", "/home/someone", TRUE);
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/result/version-1", test_version_1);
  g_test_add_func ("/result/version-2", test_version_2);
  g_test_add_func ("/result/version-3", test_version_3);
  g_test_add_func ("/result/version-4", test_version_4);
  g_test_add_func ("/result/damaged-genes", test_damaged_genes);
  g_test_add_func ("/result/cut-short", test_cut_short);
  g_test_add_func ("/result/damaged", test_damaged);
  g_test_add_func ("/result/edited-figures", test_edited_figures);
  g_test_add_func ("/result/sniff", test_sniff);
  g_test_add_func ("/result/path-from", test_path_from);
  g_test_add_func ("/result/path-find", test_path_find);
  return g_test_run ();
}
