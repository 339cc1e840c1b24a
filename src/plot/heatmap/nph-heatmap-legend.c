#include "plot/heatmap/nph-heatmap-paint.h"
#include "plot/nph-legend.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Returns (transfer full) what the colours mean, in words that suit the room. */
static char *
legend_caption (const NphHeatmapGrid *grid, NphColouring colouring, gboolean brief)
{
  const char *size = NPH_COUNT_TEXT (1u << (2 * grid->level));

  if (colouring == NPH_COLOURING_OCCUPANCY)
    return g_strdup_printf (_ ("Occupied share of %s slots"), size);
  if (colouring == NPH_COLOURING_PROBES && grid->level == 0)
    return g_strdup (brief ? _ ("Probes") : _ ("Probes that the key needs"));
  if (colouring == NPH_COLOURING_PROBES)
    return g_strdup_printf (
        brief ? _ ("Most probes in %s slots") : _ ("Most probes in each block of %s slots"), size);
  if (grid->level == 0)
    return g_strdup (brief ? _ ("Searches") : _ ("Searches through the slot"));
  return g_strdup_printf (brief ? _ ("Most searches in %s slots")
                                : _ ("Most searches in each block of %s slots"),
                          size);
}

/* Returns where the swatch ends. */
static double
paint_swatch (NphCanvas *canvas, double x, double width, NphColour fill, const char *label)
{
  double height = nph_canvas_label_height (canvas);
  NphTextStyle style = { nph_colour_ink (fill), 0.75, .x_align = 0.5, .y_align = 0.5 };

  nph_canvas_box (canvas, (NphRect){ x, floor (canvas->height - height), width - 1, height }, 0);
  nph_canvas_fill (canvas, fill, 1);
  nph_canvas_text (canvas, x + (width - 1) / 2, floor (canvas->height) - height / 2, &style, label);
  return x + width;
}

/* Every value where they fit, or else values at even steps along the scale. */
static void
paint_value_swatches (NphCanvas *canvas, double x, double end, NphHeatScale scale)
{
  /* Translators: a slot that holds no key. */
  const char *zero = scale.colouring == NPH_COLOURING_PROBES ? _ ("empty") : "0";
  double width =
      ceil (fmax (nph_canvas_label_width (canvas, NPH_COUNT_TEXT (scale.most)) + canvas->em * 0.4,
                  canvas->em * 1.3));
  guint32 value = 0;
  guint count;

  x = paint_swatch (canvas, x, ceil (nph_canvas_label_width (canvas, zero) + canvas->em * 0.7),
                    canvas->palette->surface, zero);
  count = MIN (scale.most, (guint) fmin (fmax ((end - x) / width, 2), 12));
  for (guint i = 0; i < count; i++)
    {
      value = MAX (value + 1, (guint32) lround (pow (scale.most, i / fmax (count - 1, 1))));
      x = paint_swatch (canvas, x, width, nph_heat_value_colour (canvas->palette, scale, value),
                        NPH_COUNT_TEXT (value));
    }
}

void
nph_heatmap_paint_legend (NphCanvas *canvas,
                          gboolean has_pass_bits,
                          gboolean has_group,
                          const NphHeatmapGrid *grid,
                          NphHeatScale scale)
{
  const NphPalette *palette = canvas->palette;
  double height = nph_canvas_label_height (canvas);
  NphTextStyle style = { palette->dim_text, .y_align = 0.5, .max_width = canvas->width * 0.55 };
  guint step = canvas->width < 26 * canvas->em ? 50 : 25;
  g_autofree char *caption = NULL;
  double x, end = canvas->width;

  if (has_group)
    {
      NphTextStyle right = { palette->dim_text, .x_align = 1, .y_align = 0.5 };
      double y = canvas->height - height / 2;

      /* Translators: marks the other keys of the chosen key's group. Keep it short. */
      end = nph_canvas_text (canvas, end, y, &right, _ ("Its group")).x - canvas->em * 0.65;
      nph_heatmap_paint_group_mark (canvas, end, y, canvas->em * 0.4);
      end -= canvas->em;
    }
  if (has_pass_bits && nph_heatmap_shows_keys (canvas, grid))
    {
      NphTextStyle right = { palette->dim_text, .x_align = 1, .y_align = 0.5 };
      double y = canvas->height - height / 2;

      end = nph_canvas_text (canvas, end, y, &right, _ ("Pass bit")).x - canvas->em * 0.25;
      nph_canvas_arrow_head (canvas, end, y, 0, canvas->em * 0.55);
      nph_canvas_fill (canvas, palette->text, 1);
      end -= canvas->em;
    }
  if (scale.colouring == NPH_COLOURING_OCCUPANCY && grid->level == 0)
    {
      NphLegend legend = { 0 };

      nph_legend_add (&legend, NPH_MARK_BOX, nph_heat_share_colour (palette, 1), _ ("Occupied"));
      nph_legend_add (&legend, NPH_MARK_BOX, nph_heat_share_colour (palette, 0), _ ("Empty"));
      nph_legend_draw (&legend, canvas, canvas->height - height);
      return;
    }

  caption =
      legend_caption (grid, scale.colouring, (has_group ? end : canvas->width) < 32 * canvas->em);
  x = ceil (nph_canvas_text (canvas, 0, canvas->height - height / 2, &style, caption).width +
            canvas->em * 0.5);
  if (scale.colouring != NPH_COLOURING_OCCUPANCY)
    {
      paint_value_swatches (canvas, x, end, scale);
      return;
    }
  for (guint percent = 0; percent <= 100; percent += step)
    {
      g_autofree char *label = g_strdup_printf (_ ("%u%%"), percent);

      x = paint_swatch (canvas, x, ceil (canvas->em * 2.5),
                        nph_heat_share_colour (palette, percent / 100.0), label);
    }
}
