#include "support/nph-fixtures.h"
#include "support/nph-spawn.h"

#include <math.h>

#define EXAMPLE "keys.txt --hash fnv1a --fill 0.8 --search searches.txt"

static void
write_example (void)
{
  scratch_file ("keys.txt", "if\nelse\nfor\nwhile\ndo\nswitch\ncase\nbreak\n");
  g_free (
      shell_output ("{ cat keys.txt; printf 'goto\\nreturn\\nint\\nchar\\n'; } > searches.txt"));
}

static void
write_words (guint count)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (count);
  g_autofree char *lines = keys_to_lines (keys);

  scratch_file ("words.txt", lines);
}

static void
test_score_example (void)
{
  static const struct
  {
    const char *path;
    double value;
  } fields[] = {
    { "version", 1 },
    { "k", 3735928559 },
    { "keys", 8 },
    { "slots", 11 },
    { "lambda", 0.5 },
    { "seed", 1 },
    { "score.cost", 2.208333 },
    { "score.avg", 1.416667 },
    { "score.worst", 3 },
    { "score.hit_avg", 1.125 },
    { "score.hit_worst", 2 },
    { "score.miss_avg", 2 },
    { "score.miss_worst", 3 },
  };
  g_autoptr (JsonObject) result = NULL;
  g_autofree char *summary = NULL;

  write_example ();
  result = shell_json ("nph score " EXAMPLE " --k 0xDEADBEEF --json");
  for (gsize i = 0; i < G_N_ELEMENTS (fields); i++)
    g_assert_cmpfloat_with_epsilon (json_number (result, fields[i].path), fields[i].value, 1e-6);
  g_assert_cmpstr (json_object_get_string_member (result, "format"), ==, "nph-result");
  g_assert_cmpstr (json_object_get_string_member (result, "k_hex"), ==, "0xdeadbeef");
  g_assert_cmpstr (json_object_get_string_member (result, "hash"), ==, "fnv1a");

  summary = shell_output ("nph score " EXAMPLE " --k 0");
  assert_contains (summary, "8 keys in 11 slots");
  assert_contains (summary, "4.125");
}

static void
test_tuning_helps (gconstpointer count)
{
  g_autoptr (JsonObject) tuned = NULL;
  g_autoptr (JsonObject) scored = NULL;

  write_words (GPOINTER_TO_UINT (count));
  tuned = shell_json ("nph tune words.txt --json -o k.txt");
  scored = shell_json ("nph score words.txt --k $(cat k.txt) --json");
  g_assert_cmpfloat (json_number (tuned, "score.worst"), <=,
                     0.85 * json_number (tuned, "untuned.worst"));
  g_assert_true (json_node_equal (json_object_get_member (tuned, "score"),
                                  json_object_get_member (scored, "score")));
  g_assert_true (json_node_equal (json_object_get_member (tuned, "fresh"),
                                  json_object_get_member (scored, "fresh")));
}

static void
test_outputs (void)
{
  g_autoptr (JsonObject) plain = NULL;
  g_autoptr (JsonObject) drawn = NULL;

  write_example ();
  plain = shell_json ("nph tune - --generations 5 --misses 0 --json < keys.txt");
  g_assert_true (isnan (json_number (plain, "baseline")));
  g_assert_true (isnan (json_number (plain, "fresh")));
  g_assert_true (isnan (json_number (plain, "score.miss_avg")));
  g_assert_cmpuint (json_array_get_length (json_object_get_array_member (plain, "history")), ==, 5);

  assert_prints ("nph tune keys.txt --generations 5 --misses 0 -q -o r.json -o r.csv -o r.png -o "
                 "r.svg -o r.PDF",
                 "");
  drawn = shell_json ("cat r.json");
  g_assert_cmpfloat (json_number (drawn, "k"), ==, json_number (plain, "k"));
  g_assert_cmpfloat (json_number (drawn, "baseline.cost"), >=, 1);
  assert_prints ("head -n 1 r.csv; wc -l < r.csv", "generation,best,mean,worst,k\n6\n");
  assert_prints ("head -c 4 r.png | tail -c 3; head -c 4 r.PDF; grep -c '^<svg' r.svg",
                 "PNG%PDF1\n");
}

static void
test_refusals (void)
{
  write_example ();
  scratch_file ("empty.txt", "\n\r\n");
  assert_fails ("nph", 2, "Usage");
  assert_fails ("nph frob", 2, "frob");
  assert_fails ("nph biuld keys.txt", 2, "Did you mean “build”?");
  assert_fails ("nph keys.txt", 2, "as in “nph build keys.txt");
  assert_fails ("nph tune keys.txt --max_probe=2", 2, "Did you mean --max-probes?");
  assert_fails ("nph tune", 2, "KEYS");
  assert_fails ("nph tune keys.txt extra", 2, "extra");
  assert_fails ("nph tune keys.txt --frob", 2, "--frob");
  assert_fails ("nph tune keys.txt --fill 1.5", 2, "--fill must be a number from 0.01 to 0.99");
  assert_fails ("nph tune keys.txt --elite 64", 2, "0 to 63");
  assert_fails ("nph tune keys.txt --hash identity", 2, "integer");
  assert_fails ("nph tune keys.txt -o out.xyz", 2, ".json");
  assert_fails ("nph score keys.txt", 2, "--k");
  assert_fails ("nph score keys.txt --k 0x100000000", 2, "0xffffffff, not “0x100000000”");
  assert_fails ("nph tune missing.txt", 1, "missing.txt");
  assert_fails ("nph tune .", 1, "directory");
  assert_fails ("nph tune empty.txt", 1, "no keys");
  assert_fails ("nph tune keys.txt --key-type integer", 1, "keys.txt: line 1: “if”");
  assert_fails ("nph tune keys.txt -o nowhere/k.txt", 1, "nowhere/k.txt");
  assert_fails ("nph tune keys.txt -o ./keys.txt", 1, "overwrite");
  assert_fails ("nph tune - -o keys.txt < keys.txt", 1, "overwrite");
  assert_fails ("nph tune keys.txt > /dev/full", 1, "standard output");
}

static void
test_help (void)
{
  g_autofree char *help = shell_output ("LC_ALL=C nph tune --help");

  for (guint i = 0; i < nph_n_setting_specs; i++)
    assert_contains (help, nph_setting_specs[i].name);
  assert_contains (help, "nph tune words.txt");
  assert_prints ("nph --version | grep -c '^nph [0-9]'", "1\n");
}

/* The progress line shows that there is a best to keep, so nothing here waits on a clock. */
static void
test_progress_and_interrupt (void)
{
  g_autoptr (JsonObject) result = NULL;

  write_words (2000);
  scratch_file ("screen", "");
  result = shell_json (
      "{ until grep -q 'Generation [0-9]* of' screen; do sleep 0.05; done; printf '\\003'; } | "
      "script -qfec 'exec nph tune words.txt --generations 1000000 --patience 1000000 --json > "
      "result' screen > /dev/null && cat result");
  g_assert_cmpstr (json_object_get_string_member (result, "stopped"), ==, "cancelled");
  g_assert_cmpfloat (json_number (result, "score.cost"), <, json_number (result, "untuned.cost"));
  assert_prints ("nph tune words.txt --generations 3 2>&1 > /dev/null", "");
}

/* A stored result must give its table again, and a seed its run, in every later release. */
static void
test_stored_result (void)
{
  const char *folder = g_test_get_filename (G_TEST_DIST, "fixtures", NULL);
  g_autoptr (JsonObject) stored = shell_json ("cat '%s/result-v1.json'", folder);
  g_autoptr (JsonObject) again =
      shell_json ("cd '%s' && nph tune birds.txt --generations 6 --seed 9 --json", folder);
  static const char *const members[] = { "k",       "slots",   "score",      "fresh",
                                         "untuned", "history", "evaluations" };

  for (gsize i = 0; i < G_N_ELEMENTS (members); i++)
    g_assert_true (json_node_equal (json_object_get_member (stored, members[i]),
                                    json_object_get_member (again, members[i])));
}

static void
test_charts_load_late (void)
{
  assert_prints ("readelf -d \"$NPH\" | grep NEEDED | grep -Eo 'glib|cairo|pango|charts'",
                 "glib\n");
}

/* The module comes first: these keys are not there, and the paper's experiments are long. */
static void
test_broken_charts_module (void)
{
  static const char *const commands[] = { "tune none.txt", "build none.txt", "score none.txt --k 1",
                                          "compare none.txt", "paper" };

  assert_prints ("mkdir alone && cp \"$NPH\" alone && : > alone/nph-charts.so", "");
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    {
      g_autofree char *line = g_strdup_printf ("alone/nph %s -o a.json -o a.svg", commands[i]);

      assert_fails (line, 1, "the module that draws charts cannot be loaded");
    }
  assert_prints ("echo one | alone/nph build - -q -o a.nph && nph lookup a.nph one", "0\n");
}

static void
test_genome_example (void)
{
  g_autoptr (JsonObject) result = NULL;

  write_example ();
  scratch_file ("genome.txt", "\xef\xbb\xbf"
                              "0xDEADBEEF\r\n010203\r\n");
  result = shell_json ("nph score " EXAMPLE " --genome genome.txt --json");
  g_assert_cmpfloat (json_number (result, "version"), ==, 2);
  g_assert_cmpstr (json_object_get_string_member (result, "genes"), ==, "010203");
  g_assert_cmpfloat_with_epsilon (json_number (result, "score.cost"), 2.6667, 1e-4);
  assert_prints ("nph build " EXAMPLE " --genome genome.txt -o out.txt && cat out.txt",
                 "0xdeadbeef\n010203\n");
}

static void
test_bad_genomes (void)
{
  static const char *const cases[][2] = {
    { "", "g.txt: line 1: the file is empty" },
    { "0xdead", "line 1: k must be 0x and eight hex digits" },
    { "010203\n", "line 1: k must be" },
    { "0xdeadbeef\n01020", "line 2: the genes are cut short" },
    { "0xdeadbeef\n01zz03\n", "line 2: the genes are not hex: character 3" },
    { "0xdeadbeef\n0102\n03\n", "line 3: there is more than k" },
    { "0xdeadbeef\n0102\n", "there are 2 genes, but --genes asks for 3" },
    { "0xdeadbeef\n\n", "line 2: the genes are missing" },
  };

  write_example ();
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_assert_true (g_file_set_contents (scratch_path ("g.txt"), cases[i][0], -1, NULL));
      assert_fails ("nph score keys.txt --genes 3 --genome g.txt", 1, cases[i][1]);
    }
  assert_fails ("nph score keys.txt --genes 3 --k 1", 2, "Give --genome");
  assert_fails ("nph score keys.txt --genome g.txt --k 1", 2, "Leave out --k");
  assert_fails ("nph tune keys.txt --genes -1", 2, "or auto");
}

static void
test_genes (void)
{
  g_autoptr (JsonObject) tuned = NULL, scored = NULL;
  g_autofree char *summary = NULL;
  g_auto (Outcome) elsewhere = { 0 };

  write_words (300);
  tuned = shell_json ("nph tune words.txt --genes auto --json -o genes.txt");
  g_assert_cmpstr (json_object_get_string_member (tuned, "stopped"), ==, "perfect");
  g_assert_cmpfloat (json_number (tuned, "settings.genes"), ==, 100);
  g_assert_cmpfloat (json_number (tuned, "climb.cost"), ==, 1);
  g_assert_cmpfloat (json_number (tuned, "baseline.cost"), >, 1);
  summary = shell_output ("nph tune words.txt --genes auto");
  assert_contains (summary, "Hill climbing, run beside it, won");

  scored = shell_json ("nph score words.txt --genome genes.txt --json");
  g_assert_cmpfloat (json_number (scored, "fresh.worst"), ==, 1);
  /* Its default fill is not that of tune. */
  elsewhere = shell ("nph build words.txt --genome genes.txt -o other.txt");
  assert_contains (elsewhere.err, "no better here than random ones");
  assert_fails ("nph build words.txt --perfect --genome genes.txt -o other.txt", 1,
                "do not give a perfect table");
}

static void
test_perfect (void)
{
  g_autoptr (JsonObject) usual = NULL, roomy = NULL;

  write_words (1000);
  usual = shell_json ("nph build words.txt --perfect --json");
  g_assert_cmpfloat (json_number (usual, "slots"), ==, 1031);
  g_assert_cmpfloat (json_number (usual, "fresh.worst"), ==, 1);
  g_assert_cmpuint (strlen (json_object_get_string_member (usual, "genes")), ==, 800);
  roomy = shell_json ("nph tune words.txt --fill 0.5 --perfect --genes 250 --json");
  g_assert_cmpfloat (json_number (roomy, "slots"), ==, 2003);
  g_assert_cmpfloat (json_number (roomy, "score.worst"), ==, 1);
  assert_fails ("nph build words.txt --perfect --hash sum --json", 1, "Choose the hash mix");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/cli/score/worked-example", test_score_example);
  g_test_add_data_func ("/cli/tune/1000-words", GUINT_TO_POINTER (1000), test_tuning_helps);
  g_test_add_data_func ("/cli/tune/10000-words", GUINT_TO_POINTER (10000), test_tuning_helps);
  g_test_add_func ("/cli/tune/outputs", test_outputs);
  g_test_add_func ("/cli/tune/interrupt", test_progress_and_interrupt);
  g_test_add_func ("/cli/tune/stored-result", test_stored_result);
  g_test_add_func ("/cli/charts/load-late", test_charts_load_late);
  g_test_add_func ("/cli/charts/broken-module", test_broken_charts_module);
  g_test_add_func ("/cli/refusals", test_refusals);
  g_test_add_func ("/cli/help", test_help);
  g_test_add_func ("/tune/genome-example", test_genome_example);
  g_test_add_func ("/tune/bad-genomes", test_bad_genomes);
  g_test_add_func ("/tune/genes", test_genes);
  g_test_add_func ("/tune/perfect", test_perfect);
  return g_test_run ();
}
