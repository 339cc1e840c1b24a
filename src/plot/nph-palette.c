#include "plot/nph-palette.h"

#include <math.h>

/* Blue against orange, and ramps whose lightness only runs one way, survive every common kind of
 * colour blindness. The series begin with Okabe and Ito's hues, and each also gets a shape. */
static const NphPalette light = {
  .background = 0xffffff,
  .surface = 0xf0f0f2,
  .text = 0x2e3033,
  .dim_text = 0x62656b,
  .grid = 0xe6e6e9,
  .axis = 0xa9abb1,
  .primary = 0x1c71d8,
  .secondary = 0xd4730f,
  .baseline = 0x77767b,
  .success = 0x177a52,
  .alarm = 0xc01c28,
  .highlight = 0xc64600,
  .ramp = { 0xa8d8dc, 0x62b4cf, 0x2f84c0, 0x2a4d9e, 0x1f1a5e },
  .series = { 0x1c71d8, 0xd4730f, 0x008563, 0xc0609a, 0x3b2a8c, 0x7a5c00 },
  .line_weight = 1.0,
};

static const NphPalette dark = {
  .background = 0x303030,
  .surface = 0x454549,
  .text = 0xf2f2f3,
  .dim_text = 0xb4b6bb,
  .grid = 0x4a4a4e,
  .axis = 0x7a7b80,
  .primary = 0x6cabf0,
  .secondary = 0xf0ab5a,
  .baseline = 0xb0afb3,
  .success = 0x78d9a6,
  .alarm = 0xff5c6c,
  .highlight = 0xffa05c,
  .ramp = { 0x336a8e, 0x2b8a9d, 0x42b39f, 0x9ad888, 0xf7f1a0 },
  .series = { 0x6cabf0, 0xf0ab5a, 0x3fc79c, 0xe592c2, 0xd5ccff, 0xf0e442 },
  .line_weight = 1.0,
};

static const NphPalette light_contrast = {
  .background = 0xffffff,
  .surface = 0xededed,
  .text = 0x000000,
  .dim_text = 0x222222,
  .grid = 0xbdbdbd,
  .axis = 0x000000,
  .primary = 0x0b4aa2,
  .secondary = 0xa34a00,
  .baseline = 0x3d3d3d,
  .success = 0x005c36,
  .alarm = 0xa51d2d,
  .highlight = 0xb02e00,
  .ramp = { 0x74c0d0, 0x3c94c4, 0x1f62ad, 0x1b3583, 0x0a0736 },
  .series = { 0x0b4aa2, 0xa34a00, 0x006349, 0xa03a78, 0x24136b, 0x574100 },
  .line_weight = 1.5,
};

static const NphPalette dark_contrast = {
  .background = 0x303030,
  .surface = 0x525252,
  .text = 0xffffff,
  .dim_text = 0xe6e6e6,
  .grid = 0x666666,
  .axis = 0xffffff,
  .primary = 0x99c8ff,
  .secondary = 0xffc070,
  .baseline = 0xdddddd,
  .success = 0x8ff0b4,
  .alarm = 0xff6b7a,
  .highlight = 0xffb070,
  .ramp = { 0x3a7cab, 0x33a3b5, 0x55c9ac, 0xaee893, 0xffffc2 },
  .series = { 0x99c8ff, 0xffc070, 0x5fe3b8, 0xffaadb, 0xe6e0ff, 0xfff566 },
  .line_weight = 1.5,
};

const NphPalette *
nph_palette_get (gboolean is_dark, gboolean high_contrast)
{
  if (high_contrast)
    return is_dark ? &dark_contrast : &light_contrast;
  return is_dark ? &dark : &light;
}

NphColour
nph_palette_ramp (const NphPalette *self, double position)
{
  double scaled = fmin (fmax (position, 0), 1) * (NPH_RAMP_STOPS - 1);
  int stop = MIN ((int) scaled, NPH_RAMP_STOPS - 2);

  return nph_colour_mix (self->ramp[stop], self->ramp[stop + 1], scaled - stop);
}

NphColour
nph_colour_mix (NphColour from, NphColour to, double share)
{
  NphColour mixed = 0;

  for (guint shift = 0; shift < 24; shift += 8)
    {
      double a = (from >> shift) & 0xff;
      double b = (to >> shift) & 0xff;

      mixed |= (NphColour) lround (a + (b - a) * share) << shift;
    }
  return mixed;
}

static double
linear_light (guint channel)
{
  double value = (channel & 0xff) / 255.0;

  return value <= 0.04045 ? value / 12.92 : pow ((value + 0.055) / 1.055, 2.4);
}

NphColour
nph_colour_ink (NphColour fill)
{
  double luminance = 0.2126 * linear_light (fill >> 16) + 0.7152 * linear_light (fill >> 8) +
                     0.0722 * linear_light (fill);

  /* Where WCAG's contrast with black equals that with white. */
  return luminance > 0.179 ? 0x000000 : 0xffffff;
}
