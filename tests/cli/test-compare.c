#include "support/nph-fixtures.h"
#include "support/nph-spawn.h"

#include <math.h>

#define QUICK " --population 6 --generations 2"

static void
write_birds (void)
{
  g_free (
      shell_output ("cp '%s' .", g_test_get_filename (G_TEST_DIST, "fixtures", "birds.txt", NULL)));
}

static JsonObject *
get_structure (JsonObject *comparison, guint position)
{
  return json_array_get_object_element (json_object_get_array_member (comparison, "structures"),
                                        position);
}

/* The members keep their names and meanings, and a seed its figures, in every later release. */
static void
test_json (void)
{
  const char *names[] = { "linear-search",
                          "binary-search",
                          "chaining",
                          "linear-probing",
                          "quadratic-probing",
                          "double-hashing",
                          "near-perfect",
                          "near-perfect-optimal",
                          "fks",
                          "chm",
                          "bdz",
                          "chd",
                          "bbhash" };
  g_autoptr (JsonObject) stored = shell_json (
      "cat '%s'", g_test_get_filename (G_TEST_DIST, "fixtures", "comparison-v1.json", NULL));
  g_autoptr (JsonObject) result = NULL;
  g_autoptr (JsonObject) untuned = NULL;
  g_autoptr (JsonObject) tuned = NULL;
  g_autoptr (JsonObject) built = NULL;

  write_birds ();
  result = shell_json ("nph compare - --json" QUICK " < birds.txt");
  untuned = shell_json ("nph score birds.txt --k 0 --json");
  tuned = shell_json ("nph tune birds.txt --json" QUICK);
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      JsonObject *row = get_structure (result, i), *old = get_structure (stored, i);
      g_autoptr (GList) members = json_object_get_members (old);

      g_assert_cmpstr (json_object_get_string_member (row, "name"), ==, names[i]);
      for (GList *member = members; member != NULL; member = member->next)
        g_assert_true (json_object_has_member (row, member->data));
      g_assert_cmpfloat (json_number (row, "avg"), ==, json_number (old, "avg"));
      g_assert_cmpfloat (json_number (row, "worst"), ==, json_number (old, "worst"));
      g_assert_cmpfloat (json_number (row, "slots"), ==, json_number (old, "slots"));
      g_assert_cmpfloat (json_number (row, "bytes"), >, json_number (row, "bytes_without_keys"));
      g_assert_true (
          isfinite (json_number (row, "build_seconds") + json_number (row, "lookup_ns")));
    }
  g_assert_cmpfloat (json_number (get_structure (result, 5), "avg"), ==,
                     json_number (untuned, "score.avg"));
  g_assert_cmpfloat (json_number (get_structure (result, 6), "k"), ==, json_number (tuned, "k"));
  g_assert_cmpfloat (json_number (get_structure (result, 6), "fresh_avg"), ==,
                     json_number (tuned, "fresh.avg"));

  built = shell_json ("nph build birds.txt --perfect --json");
  g_assert_cmpstr (json_object_get_string_member (get_structure (result, 13), "name"), ==,
                   "near-perfect-genes");
  g_assert_cmpfloat (json_number (get_structure (result, 13), "k"), ==, json_number (built, "k"));
  g_assert_cmpfloat (json_number (get_structure (result, 13), "bytes_without_keys"), ==,
                     4 * json_number (built, "slots") +
                         strlen (json_object_get_string_member (built, "genes")) / 2.0);
}

static void
test_table_and_files (void)
{
  g_autofree char *table = NULL;

  scratch_file ("keys.txt", "stop\npots\nif\n");
  table = shell_output (
      "nph compare keys.txt --hash sum -o a.csv -o a.json -o a.svg -o a.PDF -o a.png" QUICK);
  assert_contains (table, "Binary search");
  assert_contains (table, "FKS failed. “stop” and “pots” have the same hashes");
  assert_contains (table, "With fresh misses");
  assert_prints ("grep -c ,structure, a.csv", "14\n");
  /* Hits of 1, 2 and 3, and three misses of 3. */
  assert_prints ("head -2 a.csv | cut -d, -f1-5",
                 "name,kind,avg,worst,slots\nlinear-search,structure,2.5,3,3\n");
  assert_prints ("grep -c nph-comparison a.json; grep -c '<svg' a.svg; head -c4 a.PDF; head -c4 "
                 "a.png | tail -c3",
                 "1\n1\n%PDFPNG");
}

static void
test_refusals (void)
{
  scratch_file ("keys.csv", "a\nb\n");
  assert_fails ("nph compare absent.txt -o out.h", 2, ".png, .svg, .pdf, .json, .csv");
  assert_fails ("nph compare absent.txt -o no/such/out.csv", 1, "out.csv");
  assert_fails ("nph compare keys.csv -o ./keys.csv", 1, "keys.csv");
  assert_fails ("nph compare - -o keys.csv < keys.csv", 1, "keys.csv");
  assert_prints ("cat keys.csv", "a\nb\n");
}

static void
test_interrupt (void)
{
  write_birds ();
  scratch_file ("screen", "");
  assert_prints (
      "{ until grep -q '% Near-perfect' screen; do sleep 0.05; done; printf '\\003'; } | "
      "script -qfec 'exec nph compare birds.txt --generations 1000000 --patience 1000000 -o "
      "out.csv' screen > /dev/null; echo $?; ls",
      "1\nbirds.txt\nscreen\n");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/cli/compare/json", test_json);
  g_test_add_func ("/cli/compare/table-and-files", test_table_and_files);
  g_test_add_func ("/cli/compare/refusals", test_refusals);
  g_test_add_func ("/cli/compare/interrupt", test_interrupt);
  return g_test_run ();
}
