/* Cairo's own drawing of the same path is the reference. */
#include "plot/fixture.h"
#include "plot/tune/nph-curve.h"

#include <stdlib.h>

#define WIDTH 200
#define HEIGHT 120
#define MARGIN 10

typedef struct
{
  guint n_points;
  double swing;
  int scale;
} Case;

/* It runs off both sides, and with a wide swing off the top and the bottom too. */
static NphCurve
make_curve (const Case *c, GRand *rand, double top)
{
  NphCurve curve = { 0 };

  for (guint i = 0; i < c->n_points; i++)
    nph_curve_add (&curve, -5 + (WIDTH + 10.0) * i / (c->n_points - 1),
                   top + g_rand_double_range (rand, 0, c->swing));
  return curve;
}

static cairo_surface_t *
draw (const Case *c, gboolean band, gboolean reference)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (c->n_points);
  NphCurve upper = make_curve (c, rand, HEIGHT / 2.0 - c->swing);
  NphCurve lower = make_curve (c, rand, HEIGHT / 2.0);
  NphChartFrame frame = light_frame (WIDTH, HEIGHT);
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_A8, WIDTH * c->scale, HEIGHT * c->scale);
  g_auto (NphCanvas) canvas = { 0 };

  cairo_surface_set_device_scale (surface, c->scale, c->scale);
  canvas = nph_canvas_begin (&frame, cairo_create (surface));
  nph_canvas_push_clip (&canvas, nph_rect_inset ((NphRect){ 0, 0, WIDTH, HEIGHT }, MARGIN));
  if (reference)
    nph_curve_trace (&upper, &canvas);
  for (guint i = lower.n_points; reference && band && i > 0; i--)
    cairo_line_to (canvas.cr, lower.x[i - 1], lower.y[i - 1]);

  if (reference && band)
    nph_canvas_fill (&canvas, 0, 1);
  else if (reference)
    nph_canvas_stroke (&canvas, 0, 2.6, FALSE);
  else if (band)
    nph_curve_fill_between (&upper, &lower, &canvas, 0, 1);
  else
    nph_curve_stroke (&upper, &canvas, 0, 2.6);
  cairo_destroy (canvas.cr);
  cairo_surface_flush (surface);
  return surface;
}

static void
assert_like_cairo (const Case *c, gboolean band)
{
  cairo_surface_t *ours = draw (c, band, FALSE);
  cairo_surface_t *reference = draw (c, band, TRUE);
  int size = cairo_image_surface_get_stride (ours) * HEIGHT * c->scale;
  int ink = 0, error = 0;

  for (int i = 0; i < size; i++)
    {
      int expected = cairo_image_surface_get_data (reference)[i];
      int difference = abs (cairo_image_surface_get_data (ours)[i] - expected);

      g_assert_cmpint (difference, <, 128);
      ink += expected;
      error += difference;
    }
  g_assert_cmpint (error, <, ink / 10);
  cairo_surface_destroy (ours);
  cairo_surface_destroy (reference);
}

static void
test_like_cairo (void)
{
  static const Case cases[] = { { 2, 30, 1 },   { 20, 30, 1 },  { 100, 1, 1 },
                                { 100, 40, 1 }, { 30, 200, 1 }, { 50, 40, 2 } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      assert_like_cairo (&cases[i], FALSE);
      assert_like_cairo (&cases[i], TRUE);
    }
}

static void
test_level_stretch (void)
{
  static const double ys[] = { 9, 5, 5, 5, 5, 2 };
  static const double kept_xs[] = { 0, 1, 4, 5 };
  NphCurve curve = { 0 };

  for (guint i = 0; i < G_N_ELEMENTS (ys); i++)
    nph_curve_add (&curve, i, ys[i]);
  g_assert_cmpuint (curve.n_points, ==, G_N_ELEMENTS (kept_xs));
  for (guint i = 0; i < G_N_ELEMENTS (kept_xs); i++)
    g_assert_cmpfloat (curve.x[i], ==, kept_xs[i]);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/plot/curve/like-cairo", test_like_cairo);
  g_test_add_func ("/plot/curve/level-stretch", test_level_stretch);
  return g_test_run ();
}
