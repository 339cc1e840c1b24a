#include "plot/nph-palette.h"
#include "plot/nph-scale.h"

#include <math.h>

static void
test_positions (void)
{
  NphScale linear = { 10, 20, 100, 0 };
  NphScale logarithmic = { 1, 1000, 0, 300, TRUE };

  g_assert_cmpfloat (nph_scale_position (&linear, 12.5), ==, 75);
  g_assert_cmpfloat (nph_scale_value (&linear, 75), ==, 12.5);
  g_assert_cmpfloat_with_epsilon (nph_scale_position (&logarithmic, 100), 200, 1e-9);
  g_assert_cmpfloat_with_epsilon (nph_scale_value (&logarithmic, 100), 10, 1e-9);
  g_assert_cmpfloat (nph_scale_position (&(NphScale){ 3, 3, 0, 100 }, 3), ==, 50);
}

static void
assert_ticks (NphScale scale, gboolean whole, const char *expected)
{
  NphTicks ticks = nph_scale_ticks (&scale, 20, whole);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < ticks.count; i++)
    g_string_append_printf (text, "%s ", NPH_TICK_TEXT (&ticks, i));
  g_assert_cmpstr (g_strchomp (text->str), ==, expected);
}

static void
test_ticks (void)
{
  assert_ticks ((NphScale){ 0, 100, 0, 100 }, TRUE, "0 20 40 60 80 100");
  assert_ticks ((NphScale){ 0.1, 0.3, 100, 0 }, FALSE, "0.10 0.15 0.20 0.25 0.30");
  assert_ticks ((NphScale){ 4.3, 6.9, 0, 100 }, FALSE, "5 6");
  assert_ticks ((NphScale){ 0.5, 3.5, 0, 900 }, TRUE, "1 2 3");
  assert_ticks ((NphScale){ 0.4, 500, 0, 200, TRUE }, TRUE, "1 10 100");
  assert_ticks ((NphScale){ 0.4, 500, 0, 40, TRUE }, TRUE, "1 100");
  assert_ticks ((NphScale){ 2, 2, 0, 100 }, FALSE, "");
  assert_ticks ((NphScale){ 0, NAN, 0, 100 }, FALSE, "");
}

/* WCAG 2's relative luminance. */
static double
luminance (NphColour colour)
{
  static const double weights[] = { 0.0722, 0.7152, 0.2126 };
  double sum = 0;

  for (guint i = 0; i < 3; i++)
    {
      double value = ((colour >> (8 * i)) & 0xff) / 255.0;

      sum += weights[i] * (value <= 0.04045 ? value / 12.92 : pow ((value + 0.055) / 1.055, 2.4));
    }
  return sum;
}

static double
contrast (NphColour a, NphColour b)
{
  double ratio = (luminance (a) + 0.05) / (luminance (b) + 0.05);

  return fmax (ratio, 1 / ratio);
}

static void
test_palettes (void)
{
  for (guint style = 0; style < 4; style++)
    {
      const NphPalette *palette = nph_palette_get ((style & 1) != 0, (style & 2) != 0);
      double before = contrast (palette->surface, palette->background);

      g_assert_cmpfloat (contrast (palette->dim_text, palette->background), >=, 4.5);
      g_assert_cmpfloat (contrast (palette->primary, palette->background), >=, 4.5);
      g_assert_cmpfloat (contrast (palette->secondary, palette->background), >=, 3);
      /* The ramp reads by lightness alone, and text reads on all of it. */
      for (guint step = 0; step <= 20; step++)
        {
          NphColour colour = nph_palette_ramp (palette, step / 20.0);

          g_assert_cmpfloat (contrast (colour, palette->background), >, before);
          g_assert_cmpfloat (contrast (colour, nph_colour_ink (colour)), >=, 4.5);
          before = contrast (colour, palette->background);
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/plot/scale/positions", test_positions);
  g_test_add_func ("/plot/scale/ticks", test_ticks);
  g_test_add_func ("/plot/scale/palettes", test_palettes);
  return g_test_run ();
}
