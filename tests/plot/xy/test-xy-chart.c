#include "plot/fixture.h"
#include "plot/xy/nph-labels.h"
#include "plot/xy/nph-xy-chart.h"

#include <math.h>

static const NphXyAxis across = { "Across", "x", 1 };
static const NphXyAxis up = { "Up", "y", 2 };

/* Items 0 to 2 are on the line, which has a gap, and 3 and 4 are the points. */
static NphChart *
sample_chart (void)
{
  NphXy *xy = nph_xy_new ("Sample", &across, &up);

  nph_xy_add_series (xy, &(NphXySeries){ { "Line" }, NPH_XY_LINE, 0, NPH_SHAPE_CIRCLE });
  nph_xy_add_point (xy, &(NphXyPoint){ 1, 10 });
  nph_xy_add_point (xy, &(NphXyPoint){ 2, 20, .note = { "one" } });
  nph_xy_add_note (xy, "two");
  nph_xy_add_point (xy, &(NphXyPoint){ 3, NAN });
  nph_xy_add_point (xy, &(NphXyPoint){ 4, 40, .pick = NPH_PICK_RUN, .pick_index = 7 });
  nph_xy_add_series (xy, &(NphXySeries){ { "=a,b" }, NPH_XY_POINTS, 1, NPH_SHAPE_SQUARE });
  nph_xy_add_point (xy, &(NphXyPoint){ 1, 30 });
  nph_xy_add_point (xy, &(NphXyPoint){ 3.5, 12 });
  nph_xy_add_series (xy, &(NphXySeries){ { "Guide" }, NPH_XY_DASHED, .guide = TRUE });
  nph_xy_add_point (xy, &(NphXyPoint){ 1000, 1000 });
  nph_xy_allow_zoom (xy);
  return nph_xy_finish (xy);
}

static void
test_words (void)
{
  g_autoptr (NphChart) chart = sample_chart ();
  NphChartFrame frame = light_frame (480, 300);
  g_autofree char *csv = chart_csv (chart);
  g_autofree char *summary = nph_chart_summarise (chart);
  g_autofree char *tip = nph_chart_describe (chart, &frame, 1);

  g_assert_cmpstr (nph_chart_get_title (chart), ==, "Sample");
  g_assert_cmpstr (csv, ==,
                   "series,x,y,note\nLine,1,10,\nLine,2,20,one | "
                   "two\nLine,3,,\nLine,4,40,\n\"'=a,b\",1,30,\n\"'=a,b\",3.5,12,\n");
  g_assert_cmpstr (summary, ==, "Line: from 10.00 to 40.00\n=a,b: from 12.00 to 30.00");
  g_assert_cmpstr (tip, ==, "Line\nAcross: 2.0\nUp: 20.00\none\ntwo");
}

static void
test_csv_is_english (void)
{
  NphXy *xy = nph_xy_new ("", &across, &up);
  NphChartFrame frame = light_frame (480, 300);
  g_autoptr (NphChart) chart = NULL;
  g_autofree char *csv = NULL;
  g_autofree char *tip = NULL;

  nph_xy_add_series (xy, &(NphXySeries){ { "Hits", "Treffer" } });
  nph_xy_add_point (xy, &(NphXyPoint){ 1, 2, .note = { "Full", "Voll" } });
  nph_xy_add_note (xy, "n = %s", "1\u202f200");
  chart = nph_xy_finish (xy);
  csv = chart_csv (chart);
  tip = nph_chart_describe (chart, &frame, 0);
  g_assert_cmpstr (csv, ==, "series,x,y,note\nHits,1,2,\"Full | n = 1,200\"\n");
  g_assert_cmpstr (tip, ==, "Treffer\nAcross: 1.0\nUp: 2.00\nVoll\nn = 1\u202f200");
}

static void
test_pointing (void)
{
  g_autoptr (NphChart) chart = sample_chart ();
  NphChartFrame frame = light_frame (480, 300);
  cairo_surface_t *surface = draw_chart (chart, &frame);
  NphRect at[5];
  double half;

  g_assert_cmpint (nph_chart_count_items (chart), ==, 5);
  for (NphItem i = 0; i < 5; i++)
    at[i] = assert_hit (chart, &frame, i);
  half = at[0].width / 2;
  g_assert_cmpfloat_with_epsilon (at[2].x - at[0].x, 3 * (at[1].x - at[0].x), 1e-6);
  g_assert_cmpfloat_with_epsilon (at[0].y - at[3].y, 2 * (at[0].y - at[1].y), 1e-6);
  g_assert_cmpfloat (at[2].x - at[0].x, >, 350);
  g_assert_cmphex (pixel_at (surface, at[3].x + half, at[3].y + half), ==,
                   frame.palette->series[1]);
  /* The line joins its first two points, and breaks at the one with no value. */
  g_assert_cmphex (
      pixel_at (surface, (at[0].x + at[1].x) / 2 + half, (at[0].y + at[1].y) / 2 + half), <,
      0x600000);
  g_assert_cmphex (pixel_at (surface, at[1].x + (at[2].x - at[1].x) / 8 + half,
                             at[1].y + (at[2].y - at[1].y) / 8 + half),
                   ==, 0xffffff);
  g_assert_cmpint (nph_chart_item_at (chart, &frame, at[1].x, at[2].y), ==, NPH_NO_ITEM);
  g_assert_cmpint (nph_chart_pick (chart, &frame, 0).kind, ==, NPH_PICK_NONE);
  g_assert_cmpint (nph_chart_pick (chart, &frame, 2).kind, ==, NPH_PICK_RUN);
  g_assert_cmpuint (nph_chart_pick (chart, &frame, 2).index, ==, 7);
  cairo_surface_destroy (surface);
}

static void
test_keyboard_and_zoom (void)
{
  g_autoptr (NphChart) chart = sample_chart ();
  NphChartFrame frame = light_frame (480, 300);
  NphRect rect = assert_hit (chart, &frame, 1);

  g_assert_cmpint (nph_chart_move (chart, &frame, NPH_NO_ITEM, 1, 0), ==, 0);
  g_assert_cmpint (nph_chart_move (chart, &frame, 2, 1, 0), ==, 3);
  g_assert_cmpint (nph_chart_move (chart, &frame, 2, 0, 1), ==, 4);
  g_assert_cmpint (nph_chart_move (chart, &frame, 3, 0, -1), ==, 0);
  g_assert_cmpint (nph_chart_move (chart, &frame, 3, 0, 1), ==, 3);

  g_assert_true (nph_chart_zoom (chart, &frame, 6, rect.x, rect.y));
  assert_hit (chart, &frame, 1);
  g_assert_false (nph_chart_locate (chart, &frame, 2, &rect));
  g_assert_true (nph_chart_reveal (chart, &frame, 2));
  assert_hit (chart, &frame, 2);
}

static void
test_logarithmic (void)
{
  NphXy *xy = nph_xy_new ("", &across, &(NphXyAxis){ "Up", "y", .logarithmic = TRUE, .limit = 16 });
  const double values[] = { 1, 4, 16, 5000, 0, -1, INFINITY };
  NphChartFrame frame = light_frame (480, 300);
  g_autoptr (NphChart) chart = NULL;
  g_autofree char *tip = NULL;
  double y[4];

  nph_xy_add_series (xy, &(NphXySeries){ { "Points" } });
  for (guint i = 0; i < G_N_ELEMENTS (values); i++)
    nph_xy_add_point (xy, &(NphXyPoint){ i, values[i] });
  chart = nph_xy_finish (xy);
  g_assert_cmpint (nph_chart_count_items (chart), ==, 4);
  for (NphItem i = 0; i < 4; i++)
    y[i] = assert_hit (chart, &frame, i).y;
  g_assert_cmpfloat_with_epsilon (y[0] - y[1], y[1] - y[2], 1e-6);
  /* The point off the scale is the highest, and takes little room from the rest. */
  g_assert_cmpfloat (y[3], <, y[2]);
  g_assert_cmpfloat (y[0] - y[2], >, 150);
  tip = nph_chart_describe (chart, &frame, 3);
  assert_contains (tip, "Up: 5,000");
}

static void
test_box (void)
{
  NphXy *xy = nph_xy_new ("", &across, &up);
  const double values[] = { 9, 1, 5, 5, NAN, 2, 7 };
  NphChartFrame frame = light_frame (480, 300);
  g_autoptr (NphChart) chart = NULL;
  g_autofree char *summary = NULL;

  nph_xy_add_series (xy, &(NphXySeries){ { "Box" }, NPH_XY_BOX, 0, NPH_SHAPE_CIRCLE });
  for (guint i = 0; i < G_N_ELEMENTS (values); i++)
    nph_xy_add_point (xy, &(NphXyPoint){ i, values[i] });
  chart = nph_xy_finish (xy);
  summary = nph_chart_summarise (chart);
  g_assert_cmpstr (summary, ==, "Box: from 1.00 to 9.00\nMedian: 5.00\nMiddle half: 2.75 to 6.50");
  for (NphItem i = 0; i < 6; i++)
    assert_hit (chart, &frame, i);
}

static void
test_labels_keep_apart (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  NphChartFrame frame = light_frame (480, 300);
  g_auto (NphCanvas) canvas = nph_canvas_begin (&frame, NULL);
  g_autoptr (GArray) markers = g_array_new (FALSE, FALSE, sizeof (NphRect));
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (NphSegment));
  g_autoptr (GArray) wanted = g_array_new (FALSE, FALSE, sizeof (NphLabel));
  g_autoptr (GArray) labels = NULL;

  /* The first four are in one place. */
  for (guint i = 0; i < 16; i++)
    {
      double x = i < 4 ? 240 : g_rand_double_range (random, 90, 450);
      double y = i < 4 ? 140 : g_rand_double_range (random, 40, 240);
      const char *text = i < 4 ? "In one place" : "A label";
      NphLabel label = { { x, y },
                         nph_canvas_measure (&canvas, 0, 0, &(NphTextStyle){ 0 }, text),
                         8 };
      NphRect marker = { x - 6, y - 6, 12, 12 };

      g_array_append_val (wanted, label);
      g_array_append_val (markers, marker);
    }
  labels = nph_labels_place (wanted,
                             &(NphLabelScene){ { 50, 20, 424, 240 }, canvas.em, markers, lines });
  g_assert_cmpint (labels->len, ==, wanted->len);
  for (guint i = 0; i < labels->len; i++)
    for (guint j = 0; j < i; j++)
      {
        NphRect rect = g_array_index (labels, NphLabel, i).rect;

        g_assert_false (nph_rect_clip (&rect, g_array_index (labels, NphLabel, j).rect));
      }
}

/* Every kind, with no point, one, or several in one place; on any axis, and in any room. */
static void
test_degenerate (void)
{
  for (NphXyKind kind = NPH_XY_POINTS; kind <= NPH_XY_RULE; kind++)
    for (guint n = 0; n < 6; n++)
      {
        NphXyAxis axis = { "Bad \xff text", "x", .logarithmic = n >= 3 };
        NphXy *xy = nph_xy_new ("", &axis, &axis);
        NphChartFrame tiny = light_frame (4, 4), usual = light_frame (300, 200);
        g_autoptr (NphChart) chart = NULL;

        nph_xy_add_series (
            xy,
            &(NphXySeries){ { "<b>" }, kind, 0, NPH_SHAPE_STAR, .bar_width = kind == NPH_XY_BARS });
        for (guint i = 0; i < n % 3; i++)
          nph_xy_add_point (xy, &(NphXyPoint){ 3, 3, .label = "A" });
        chart = nph_xy_finish (xy);
        cairo_surface_destroy (draw_chart (chart, &tiny));
        cairo_surface_destroy (draw_chart (chart, &usual));
        g_assert_cmpint (nph_chart_count_items (chart), ==, n % 3);
        if (n % 3 > 0)
          assert_hit (chart, &usual, 0);
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/xy-chart/words", test_words);
  g_test_add_func ("/xy-chart/csv-is-english", test_csv_is_english);
  g_test_add_func ("/xy-chart/pointing", test_pointing);
  g_test_add_func ("/xy-chart/keyboard-and-zoom", test_keyboard_and_zoom);
  g_test_add_func ("/xy-chart/logarithmic", test_logarithmic);
  g_test_add_func ("/xy-chart/box", test_box);
  g_test_add_func ("/xy-chart/labels-keep-apart", test_labels_keep_apart);
  g_test_add_func ("/xy-chart/degenerate", test_degenerate);
  return g_test_run ();
}
