#include "plot/heatmap/nph-heatmap-paint.h"

#include <math.h>

/* More arrows than this hide the table; the later probes of a chain are dots. */
#define MAX_ARROWS 16
#define MAX_DOTS 500

typedef struct
{
  double x, y;
} Point;

/* Where a probe's number stands: clear of the cell's key, if it shows one. */
static Point
badge_centre (NphCanvas *canvas, const NphHeatmapGrid *grid, guint32 slot, double radius)
{
  NphRect cell = nph_heatmap_grid_cell (grid, slot);

  if (!nph_heatmap_shows_keys (canvas, grid))
    return (Point){ cell.x + cell.width / 2, cell.y + cell.height / 2 };
  if (cell.height < 1.85 * canvas->em)
    return (Point){ cell.x + cell.width, cell.y };
  return (Point){ cell.x + cell.width - radius - 2, cell.y + radius * 0.8 };
}

/* Bowed, because equal steps would otherwise lay the arrows over each other. */
static void
paint_arrow (NphCanvas *canvas, Point from, Point to, double radius, double weight)
{
  double length = hypot (to.x - from.x, to.y - from.y);
  double bow = fmin (length * 0.14, canvas->em * 2.5) / fmax (length, 1);
  Point bend = { (from.x + to.x) / 2 + (to.y - from.y) * bow,
                 (from.y + to.y) / 2 - (to.x - from.x) * bow };
  double angle = atan2 (to.y - bend.y, to.x - bend.x);
  double head = canvas->em * 0.36 * weight;
  Point tip = { to.x - radius * cos (angle), to.y - radius * sin (angle) };

  if (length < 2 * radius + head)
    return;
  for (int halo = 1; halo >= 0; halo--)
    {
      cairo_move_to (canvas->cr, from.x, from.y);
      cairo_curve_to (canvas->cr, (from.x + 2 * bend.x) / 3, (from.y + 2 * bend.y) / 3,
                      (tip.x + 2 * bend.x) / 3, (tip.y + 2 * bend.y) / 3,
                      tip.x - head * 0.7 * cos (angle), tip.y - head * 0.7 * sin (angle));
      nph_canvas_stroke (canvas, halo ? canvas->palette->background : canvas->palette->highlight,
                         halo ? weight * 1.8 : weight, FALSE);
    }
  nph_canvas_arrow_head (canvas, tip.x, tip.y, angle, head);
  nph_canvas_fill (canvas, canvas->palette->highlight, 1);
}

static void
paint_badge (NphCanvas *canvas, Point centre, double radius, NphColour fill, guint32 number)
{
  NphTextStyle style = { nph_colour_ink (fill), radius * 1.3 / canvas->em, TRUE, 0.5, 0.5 };
  const char *text = NPH_COUNT_TEXT (number);
  double half =
      number > 0
          ? fmax (radius, nph_canvas_measure (canvas, 0, 0, &style, text).width / 2 + radius * 0.25)
          : radius;
  NphRect rect = { centre.x - half, centre.y - radius, 2 * half, 2 * radius };

  nph_canvas_box (canvas, nph_rect_inset (rect, -1), radius + 1);
  nph_canvas_fill (canvas, canvas->palette->background, 1);
  nph_canvas_box (canvas, rect, radius);
  nph_canvas_fill (canvas, fill, 1);
  if (number > 0)
    nph_canvas_text (canvas, centre.x, centre.y, &style, text);
}

static void
add_diamond (cairo_t *cr, Point centre, double radius)
{
  cairo_move_to (cr, centre.x - radius, centre.y);
  cairo_line_to (cr, centre.x, centre.y - radius);
  cairo_line_to (cr, centre.x + radius, centre.y);
  cairo_line_to (cr, centre.x, centre.y + radius);
  cairo_close_path (cr);
}

void
nph_heatmap_paint_group_mark (NphCanvas *canvas, double x, double y, double radius)
{
  add_diamond (canvas->cr, (Point){ x, y }, radius + 1.5);
  nph_canvas_fill (canvas, canvas->palette->background, 1);
  add_diamond (canvas->cr, (Point){ x, y }, radius);
  nph_canvas_fill (canvas, canvas->palette->highlight, 1);
}

void
nph_heatmap_paint_group (NphCanvas *canvas, const NphHeatmapGrid *grid, const GArray *slots)
{
  double radius = canvas->em * (slots->len <= MAX_ARROWS ? 0.48 : 0.25);

  for (guint i = 0; i < slots->len; i++)
    {
      Point centre = badge_centre (canvas, grid, g_array_index (slots, guint32, i), radius);

      if (nph_rect_contains (nph_rect_inset (grid->space.area, -1), centre.x, centre.y))
        nph_heatmap_paint_group_mark (canvas, fmin (centre.x, canvas->width - radius),
                                      fmax (centre.y, radius), radius);
    }
}

void
nph_heatmap_paint_chain (NphCanvas *canvas, const NphHeatmapGrid *grid, const NphChain *chain)
{
  const NphPalette *palette = canvas->palette;
  NphRect area = grid->space.area;
  gboolean small = fmin (area.width, area.height) < 15 * canvas->em;
  double radius = canvas->em * (small ? 0.42 : 0.58);
  NphRect bounds = nph_rect_inset (area, -radius);
  guint32 last = chain->n_links - 1;
  guint32 n_arrows = MIN (last, small ? MAX_ARROWS / 2 : MAX_ARROWS);

  nph_canvas_push_clip (canvas, area);
  for (guint32 i = 0; i <= MIN (last, MAX_DOTS); i++)
    {
      NphRect cell = nph_heatmap_grid_cell (grid, chain->links[i].slot);

      if (cell.width > 3 * radius)
        {
          nph_canvas_box (
              canvas,
              nph_rect_inset ((NphRect){ cell.x, cell.y, cell.width - 1, cell.height - 1 }, 0.5),
              0);
          nph_canvas_stroke (canvas, palette->highlight, small ? 1.2 : 2, FALSE);
        }
      if (i > n_arrows)
        paint_badge (canvas, badge_centre (canvas, grid, chain->links[i].slot, radius),
                     radius * 0.28, palette->highlight, 0);
    }
  for (guint32 i = 0; i < n_arrows; i++)
    paint_arrow (canvas, badge_centre (canvas, grid, chain->links[i].slot, radius),
                 badge_centre (canvas, grid, chain->links[i + 1].slot, radius), radius + 1,
                 small ? 1.1 : 1.6);
  cairo_restore (canvas->cr);

  for (guint32 i = 0; i <= last; i = i == n_arrows && i < last ? last : i + 1)
    {
      Point centre = badge_centre (canvas, grid, chain->links[i].slot, radius);
      gboolean found = i == last && chain->end == NPH_CHAIN_FOUND;

      if (!nph_rect_contains (bounds, centre.x, centre.y))
        continue;
      centre.x = fmax (fmin (centre.x, canvas->width - radius), radius);
      centre.y = fmax (centre.y, radius);
      paint_badge (canvas, centre, radius, found ? palette->success : palette->highlight, i + 1);
    }
}
