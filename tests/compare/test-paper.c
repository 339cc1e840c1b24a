/* Figures 1 and 4 are run whole by the tests of nph. Here, -m thorough runs every point. */
#include "compare/nph-paper.h"
#include "support/nph-fixtures.h"

#include <math.h>

static void
test_published_points (void)
{
  g_autofree char *expected =
      read_file (g_test_get_filename (G_TEST_DIST, "fixtures", "paper-figures.csv", NULL));
  g_auto (GStrv) lines = g_strsplit (expected, "\n", -1);
  char **line = lines + 1;

  for (const NphPaperSpec *spec = nph_paper_specs; spec < nph_paper_specs + nph_n_paper_specs;
       spec++)
    for (guint i = 0; spec->formula == NULL && i < nph_paper_count_points (spec->figure); i++)
      {
        NphPaperPoint point = nph_paper_spec_get_point (spec, i);
        g_autofree char *start = g_strdup_printf ("%u,%s,%g,", spec->figure, spec->name, point.x);

        g_assert_true (g_str_has_prefix (*line, start));
        g_assert_cmpfloat (g_ascii_strtod (*line++ + strlen (start), NULL), ==, point.paper);
      }
  g_assert_cmpstr (*line, ==, "");
}

static void
check_point (const NphPaperSpec *spec, guint index)
{
  NphPaperPoint point = nph_paper_spec_get_point (spec, index);
  g_auto (NphProgressTracker) tracker = { 0 };

  g_assert_true (nph_paper_measure (spec, 1, &tracker, 1, &point, NULL, NULL));
  if (spec->subject == NPH_SUBJECT_BINARY_SEARCH && spec->figure == 3)
    g_assert_cmpfloat (point.measured, ==, floor (log2 (point.x)) + 1);
  else if (spec->subject == NPH_SUBJECT_BINARY_SEARCH)
    /* A hit takes about log2 n - 1 comparisons, and a miss one more. */
    g_assert_cmpfloat_with_epsilon (point.measured, log2 (point.x) - 0.5, 0.15);
  else if (spec->subject == NPH_SUBJECT_FKS)
    /* A miss ends after one comparison in an empty bucket, and 1/e of them are empty. */
    g_assert_cmpfloat_with_epsilon (point.measured, spec->figure == 3 ? 2 : 2 - exp (-1) / 2, 0.02);
  else
    g_assert_cmpfloat_with_epsilon (point.measured, point.paper,
                                    spec->figure == 3 ? 3 : point.paper / 10);
}

static void
test_figure (gconstpointer data)
{
  guint figure = GPOINTER_TO_UINT (data);

  for (const NphPaperSpec *spec = nph_paper_specs; spec < nph_paper_specs + nph_n_paper_specs;
       spec++)
    for (guint i = 0; spec->figure == figure && i < nph_paper_count_points (figure); i++)
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
      if (i == 0 && spec->fill <= 0.3)
#else
      if (i == 0 || g_test_thorough () || (i == 9 && figure == 3))
#endif
        check_point (spec, i);
}

static void
test_agreement (void)
{
  NphPaperPoint points[] = {
    { 1000, 10, 10.4 }, { 2000, 10, 9.2 }, { 3000, 10, 14 }, { 4000, NAN, 9 }
  };
  NphPaperSeries series[] = { { .figure = 1, .n_points = 4, .points = points },
                              { .figure = 3, .n_points = 4, .points = points } };
  NphPaper paper = { .n_series = 2, .series = series };
  g_autofree char *first = nph_paper_describe_agreement (&paper, 1);
  g_autofree char *third = nph_paper_describe_agreement (&paper, 3);

  g_assert_cmpstr (first, ==, "Points within 6% of the paper’s: 1 of 3. The largest gap is 40.0%.");
  assert_contains (third, "3 probes of the paper’s: 2 of 3. The largest gap is 4.0 probes.");
  g_assert_false (nph_paper_point_differs (1, &points[3]));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/paper/published-points", test_published_points);
  g_test_add_func ("/paper/agreement", test_agreement);
  g_test_add_data_func ("/paper/figure-2", GUINT_TO_POINTER (2), test_figure);
  g_test_add_data_func ("/paper/figure-3", GUINT_TO_POINTER (3), test_figure);
  return g_test_run ();
}
