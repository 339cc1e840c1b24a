#include "support/nph-fixtures.h"
#include "support/nph-spawn.h"

#include <math.h>

static JsonObject *
point_at (JsonObject *result, guint index, const char *series)
{
  JsonObject *point =
      json_array_get_object_element (json_object_get_array_member (result, "points"), index);

  g_assert_cmpstr (json_object_get_string_member (point, "series"), ==, series);
  return point;
}

#ifndef __SANITIZE_ADDRESS__
static void
test_figure_1 (void)
{
  g_autofree char *text = shell_output ("nph paper --figure 1 -o paper.json");
  g_autoptr (JsonObject) result = shell_json ("cat paper.json");
  g_autoptr (JsonObject) stored =
      shell_json ("cat '%s'", g_test_get_filename (G_TEST_DIST, "fixtures", "paper-v1.json", NULL));
  JsonArray *table = json_object_get_array_member (result, "table");

  assert_contains (text, "Points within 6% of the paper’s: 9 of 9.");
  assert_contains (text, "0.5     2.00   1.73  13.5%");
  g_assert_cmpfloat (json_number (result, "version"), ==, json_number (stored, "version"));
  for (guint i = 0; i < 9; i++)
    {
      JsonObject *point = point_at (result, i, "average");
      JsonObject *row = json_array_get_object_element (table, i);
      double measured = json_number (point, "measured");

      g_assert_cmpfloat_with_epsilon (measured / json_number (point, "paper"), 1, 0.06);
      g_assert_true (json_object_equal (point, point_at (stored, i, "average")));
      g_assert_true (isnan (json_number (point_at (result, 9 + i, "theory"), "paper")));
      g_assert_cmpfloat_with_epsilon (json_number (row, "speedup"), 1 - measured * (0.9 - i / 10.0),
                                      1e-9);
      /* Any k gives the average. */
      g_assert_cmpfloat_with_epsilon (
          json_number (row, "untuned") / json_number (row, "theory_mix"), 1, 0.01);
    }
}
#endif

static void
test_figure_4 (void)
{
  g_autoptr (JsonObject) result =
      shell_json ("nph paper --figure 4 --seed 2 --json -o p.csv -o p.png -o p.svg -o p.pdf");

  g_assert_cmpfloat (json_number (result, "seed"), ==, 2);
  for (guint i = 0; i < 10; i++)
    {
      JsonObject *perfect = point_at (result, i, "perfect");
      double n_keys = 1000 * (i + 1);

      g_assert_cmpfloat (json_number (perfect, "x"), ==, n_keys);
      g_assert_cmpfloat_with_epsilon (
          json_number (perfect, "measured") / json_number (perfect, "paper"), 1, 0.05);
      g_assert_cmpfloat_with_epsilon (
          json_number (point_at (result, 10 + i, "near-perfect"), "measured"), 2 * n_keys + 20, 20);
      g_assert_cmpfloat (json_number (point_at (result, 20 + i, "binary-search"), "measured"), ==,
                         n_keys);
    }
  assert_prints ("sed -n '1p;12p' p.csv; wc -l < p.csv",
                 "figure,series,x,paper,measured,formula\n4,near-perfect,1000,,2003,2000\n31\n");
  assert_prints ("head -c 4 p.png | tail -c 3; head -c 4 p.pdf; grep -c '^<svg' p.svg",
                 "PNG%PDF1\n");
}

static void
test_refusals (void)
{
  assert_fails ("nph paper --figure 5", 2, "--figure must be 1, 2, 3 or 4");
  assert_fails ("nph paper --figure 0", 2, "--figure must be 1, 2, 3 or 4");
  assert_fails ("nph paper --seed -1", 2, "--seed");
  assert_fails ("nph paper words.txt", 2, "one argument too many");
  assert_fails ("nph paper -o table.h", 2, ".json, .csv");
  assert_fails ("nph paper -o missing/paper.csv", 1, "missing");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
#ifndef __SANITIZE_ADDRESS__
  g_test_add_func ("/paper/figure-1", test_figure_1);
#endif
  g_test_add_func ("/paper/figure-4", test_figure_4);
  g_test_add_func ("/paper/refusals", test_refusals);
  return g_test_run ();
}
