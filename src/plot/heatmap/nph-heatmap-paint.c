#include "plot/heatmap/nph-heatmap-paint.h"

#include "plot/nph-key-label.h"
#include "plot/nph-legend.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define OPAQUE 0xff000000u
#define N_SHADES 256
#define MIN_GAPPED_PIXELS 7
/* Pixels to a unit, for the cells in an SVG or a PDF. */
#define PRINT_SCALE 3
/* More arrows than this hide the table; the later probes of a chain are dots. */
#define MAX_ARROWS 16
#define MAX_DOTS 500
/* Standard deviations from the keys that chance gives a block, at the ends of the scale. */
#define MAX_DEVIATION 6

/* Logarithmic, since most slots have the lowest few values. */
static NphColour
value_colour (const NphPalette *palette, NphHeatScale scale, guint32 value)
{
  if (value == 0)
    return palette->surface;
  if (value > scale.limit)
    return palette->alarm;
  return nph_palette_ramp (palette, log (value) / log (MAX (scale.most, 3)));
}

/* From -1, for far fewer keys than chance gives, to 1. */
static NphColour
deviation_colour (const NphPalette *palette, double deviation)
{
  if (deviation < 0)
    return nph_colour_mix (palette->ramp[0], palette->secondary, -deviation);
  return nph_palette_ramp (palette, deviation);
}

/* The colours of a scale, worked out once a frame. */
typedef struct
{
  const NphPalette *palette;
  NphHeatScale scale;
  gboolean in_blocks;
  NphColour shades[N_SHADES];
} Shader;

static Shader
make_shader (const NphPalette *palette, NphHeatScale scale, gboolean in_blocks)
{
  Shader self = { palette, scale, in_blocks };

  for (guint i = 0; i < N_SHADES; i++)
    self.shades[i] = scale.colouring == NPH_COLOURING_OCCUPANCY
                         ? deviation_colour (palette, 2 * i / (N_SHADES - 1.0) - 1)
                         : value_colour (palette, scale, i);
  return self;
}

static NphColour
shade (const Shader *self, NphSlotBin bin, guint32 size)
{
  guint32 value = self->scale.colouring == NPH_COLOURING_PROBES ? bin.probes : bin.traffic;

  if (self->scale.colouring == NPH_COLOURING_OCCUPANCY && !self->in_blocks)
    return bin.occupied > 0 ? self->palette->ramp[2] : self->palette->surface;
  if (self->scale.colouring == NPH_COLOURING_OCCUPANCY)
    {
      double expected = size * self->scale.fill;
      double spread = fmax (sqrt (expected * (1 - self->scale.fill)), 0.5);
      double deviation = (bin.occupied - expected) / spread / MAX_DEVIATION;

      return self->shades[(guint) ((CLAMP (deviation, -1, 1) + 1) / 2 * (N_SHADES - 1))];
    }
  return value < N_SHADES ? self->shades[value] : value_colour (self->palette, self->scale, value);
}

/* Whether cells are large enough to show their keys. A large table needs larger cells. */
static gboolean
shows_keys (const NphCanvas *canvas, const NphHeatmapGrid *grid)
{
  if (grid->n_slots <= 130)
    return grid->cell_width >= 1.7 * canvas->em && grid->cell_height >= 0.8 * canvas->em;
  return grid->cell_width >= 2.7 * canvas->em && grid->cell_height >= 1.1 * canvas->em &&
         grid->cell_width * grid->cell_height * 320 >=
             grid->space.area.width * grid->space.area.height;
}

static void
paint_labelled_cell (
    NphCanvas *canvas, const NphTable *table, guint32 slot, NphRect cell, NphColour fill)
{
  double em = canvas->em;
  double gap = cell.height > 2 * em ? 2 : 1;
  NphRect rect = { round (cell.x), round (cell.y),
                   round (cell.x + cell.width) - round (cell.x) - gap,
                   round (cell.y + cell.height) - round (cell.y) - gap };
  NphColour ink = nph_colour_ink (fill);
  gboolean empty = table->slots[slot] == NPH_NO_KEY;
  gboolean two_lines = cell.height >= 1.85 * em;
  NphTextStyle style = { nph_colour_mix (ink, fill, empty ? 0.4 : 0.12),
                         cell.height > 3 * em && cell.width > 4.5 * em ? 0.75 : 0.62 };

  nph_canvas_fill_box (canvas, rect, 0, fill, 1);
  if (two_lines)
    nph_canvas_text (canvas, rect.x + em * 0.2, rect.y + 1,
                     &(NphTextStyle){ style.colour, style.size, .max_width = rect.width - em * 0.3,
                                      .min_size = 0.5 },
                     NPH_COUNT_TEXT (slot));
  if (table->early_stop && nph_table_goes_on (table, slot))
    {
      double size = CLAMP (rect.height * 0.22, em * 0.3, em * 0.6);

      nph_canvas_arrow_head (canvas, rect.x + rect.width - size * 0.3, rect.y + size * 0.8, 0, size,
                             ink);
    }
  style.x_align = style.y_align = 0.5;
  if (!empty)
    {
      g_autofree char *label = nph_stored_key_label (table, table->slots[slot]);

      style.colour = ink;
      style.size = fmax (
          fmin (fmin (cell.height / em * (two_lines ? 0.42 : 0.7), cell.width / em * 0.21), 1.3),
          0.68);
      style.min_size = 0.56;
      style.max_width = rect.width - (cell.width > 4 * em ? em * 0.4 : 2);
      nph_canvas_text (canvas, rect.x + rect.width / 2,
                       rect.y + rect.height / 2 + (two_lines ? em * 0.3 : 0), &style, label);
    }
  else if (!two_lines)
    nph_canvas_text (canvas, rect.x + rect.width / 2, rect.y + rect.height / 2, &style,
                     NPH_COUNT_TEXT (slot));
}

static void
paint_labelled (NphCanvas *canvas,
                const NphHeatmapGrid *grid,
                const NphHeatmapData *data,
                const Shader *shader)
{
  NphBinRange range = nph_heatmap_grid_visible (grid);

  for (guint32 row = range.first_row; row < range.end_row; row++)
    for (guint32 column = range.first_column; column < range.end_column; column++)
      {
        guint32 slot = row * grid->columns + column;
        NphSlotBin bin = { 0 };

        if (slot >= grid->n_slots)
          return;
        nph_heatmap_data_add_runs (data, 0, slot, 1, &bin);
        paint_labelled_cell (canvas, nph_heatmap_data_get_stats (data)->table, slot,
                             nph_heatmap_grid_cell (grid, slot), shade (shader, bin, 1));
      }
}

static double
pixels_per_unit (cairo_t *cr)
{
  cairo_surface_t *target = cairo_get_target (cr);
  double x_scale, y_scale;

  if (cairo_surface_get_type (target) != CAIRO_SURFACE_TYPE_IMAGE)
    return PRINT_SCALE;
  cairo_surface_get_device_scale (target, &x_scale, &y_scale);
  return x_scale;
}

/* Along one axis, the pixel at which each of @count bins from @first starts, and the last ends. */
static int *
find_edges (double origin, double bin_size, guint32 first, guint32 count)
{
  int *edges = g_new0 (int, count + 1);

  for (guint32 i = 0; i <= count; i++)
    edges[i] = (int) lround (origin + (first + i) * bin_size);
  return edges;
}

/* Writes the pixels itself: Cairo takes far longer over so many small rectangles. */
static void
paint_pixels (NphCanvas *canvas,
              const NphHeatmapGrid *grid,
              const NphHeatmapData *data,
              const Shader *shader)
{
  NphRect area = grid->space.area;
  NphBinRange range = nph_heatmap_grid_visible (grid);
  guint32 n_columns = range.end_column - range.first_column;
  guint32 n_rows = range.end_row - range.first_row;
  guint32 side = 1u << grid->level;
  double scale = pixels_per_unit (canvas->cr);
  int width = (int) ceil (area.width * scale);
  int height = (int) ceil (area.height * scale);
  int gap = fmin (grid->cell_width, grid->cell_height) >= MIN_GAPPED_PIXELS ? (int) scale : 0;
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  guint32 *pixels = (guint32 *) (gpointer) cairo_image_surface_get_data (image);
  gsize stride = (gsize) cairo_image_surface_get_stride (image) / sizeof *pixels;
  g_autofree int *xs = find_edges ((grid->x - area.x) * scale, grid->cell_width * side * scale,
                                   range.first_column, n_columns);
  g_autofree int *ys = find_edges ((grid->y - area.y) * scale, grid->cell_height * side * scale,
                                   range.first_row, n_rows);
  g_autofree NphSlotBin *bins = g_new (NphSlotBin, n_columns);

  for (guint32 row = 0; row < n_rows && pixels != NULL; row++)
    {
      guint64 first =
          ((guint64) (range.first_row + row) * grid->columns + range.first_column) * side;
      int top = MAX (ys[row], 0);
      int bottom = MIN (ys[row + 1] - gap, height);
      guint32 *line;

      if (top >= bottom)
        continue;
      line = pixels + top * stride;
      memset (bins, 0, n_columns * sizeof *bins);
      for (guint64 i = 0; i < side; i++)
        nph_heatmap_data_add_runs (data, grid->level, first + i * grid->columns, n_columns, bins);
      for (guint32 column = 0; column < n_columns; column++)
        {
          guint32 size = nph_heatmap_grid_bin_size (grid, first + (guint64) column * side);
          guint32 pixel = size > 0 ? OPAQUE | shade (shader, bins[column], size) : 0;
          int right = MIN (xs[column + 1] - gap, width);

          for (int x = MAX (xs[column], 0); x < right; x++)
            line[x] = pixel;
        }
      for (int y = top + 1; y < bottom; y++)
        memcpy (pixels + y * stride, line, width * sizeof *pixels);
    }
  cairo_surface_mark_dirty (image);
  cairo_translate (canvas->cr, area.x, area.y);
  cairo_scale (canvas->cr, 1 / scale, 1 / scale);
  cairo_set_source_surface (canvas->cr, image, 0, 0);
  cairo_pattern_set_filter (cairo_get_source (canvas->cr), CAIRO_FILTER_NEAREST);
  cairo_paint (canvas->cr);
  cairo_surface_destroy (image);
}

void
nph_heatmap_paint_cells (NphCanvas *canvas,
                         const NphHeatmapGrid *grid,
                         const NphHeatmapData *data,
                         NphHeatScale scale)
{
  Shader shader = make_shader (canvas->palette, scale, grid->level > 0);

  nph_canvas_push_clip (canvas, grid->space.area);
  if (shows_keys (canvas, grid))
    paint_labelled (canvas, grid, data, &shader);
  else
    paint_pixels (canvas, grid, data, &shader);
  cairo_restore (canvas->cr);
}

/* Where a probe's number stands: clear of the cell's key, if it shows one. */
static NphPoint
badge_centre (NphCanvas *canvas, const NphHeatmapGrid *grid, guint32 slot, double radius)
{
  NphRect cell = nph_heatmap_grid_cell (grid, slot);

  if (!shows_keys (canvas, grid))
    return (NphPoint){ cell.x + cell.width / 2, cell.y + cell.height / 2 };
  if (cell.height < 1.85 * canvas->em)
    return (NphPoint){ cell.x + cell.width, cell.y };
  return (NphPoint){ cell.x + cell.width - radius - 2, cell.y + radius * 0.8 };
}

/* Bowed, because equal steps would otherwise lay the arrows over each other. */
static void
paint_arrow (NphCanvas *canvas, NphPoint from, NphPoint to, double radius, double weight)
{
  double length = hypot (to.x - from.x, to.y - from.y);
  double bow = fmin (length * 0.14, canvas->em * 2.5) / fmax (length, 1);
  NphPoint bend = { (from.x + to.x) / 2 + (to.y - from.y) * bow,
                    (from.y + to.y) / 2 - (to.x - from.x) * bow };
  double angle = atan2 (to.y - bend.y, to.x - bend.x);
  double head = canvas->em * 0.36 * weight;
  NphPoint tip = { to.x - radius * cos (angle), to.y - radius * sin (angle) };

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
  nph_canvas_arrow_head (canvas, tip.x, tip.y, angle, head, canvas->palette->highlight);
}

static void
paint_badge (NphCanvas *canvas, NphPoint centre, double radius, NphColour fill, guint32 number)
{
  NphTextStyle style = { nph_colour_ink (fill), radius * 1.3 / canvas->em, TRUE, 0.5, 0.5 };
  const char *text = NPH_COUNT_TEXT (number);
  double half =
      number > 0
          ? fmax (radius, nph_canvas_measure (canvas, 0, 0, &style, text).width / 2 + radius * 0.25)
          : radius;
  NphRect rect = { centre.x - half, centre.y - radius, 2 * half, 2 * radius };

  nph_canvas_fill_box (canvas, nph_rect_inset (rect, -1), radius + 1, canvas->palette->background,
                       1);
  nph_canvas_fill_box (canvas, rect, radius, fill, 1);
  if (number > 0)
    nph_canvas_text (canvas, centre.x, centre.y, &style, text);
}

static void
fill_diamond (NphCanvas *canvas, double x, double y, double radius, NphColour colour)
{
  cairo_move_to (canvas->cr, x - radius, y);
  cairo_line_to (canvas->cr, x, y - radius);
  cairo_line_to (canvas->cr, x + radius, y);
  cairo_line_to (canvas->cr, x, y + radius);
  cairo_close_path (canvas->cr);
  nph_canvas_fill (canvas, colour, 1);
}

static void
paint_group_mark (NphCanvas *canvas, double x, double y, double radius)
{
  fill_diamond (canvas, x, y, radius + 1.5, canvas->palette->background);
  fill_diamond (canvas, x, y, radius, canvas->palette->highlight);
}

void
nph_heatmap_paint_group (NphCanvas *canvas, const NphHeatmapGrid *grid, const GArray *slots)
{
  double radius = canvas->em * (slots->len <= MAX_ARROWS ? 0.48 : 0.25);

  for (guint i = 0; i < slots->len; i++)
    {
      NphPoint centre = badge_centre (canvas, grid, g_array_index (slots, guint32, i), radius);

      if (nph_rect_contains (nph_rect_inset (grid->space.area, -1), centre.x, centre.y))
        paint_group_mark (canvas, fmin (centre.x, canvas->width - radius), fmax (centre.y, radius),
                          radius);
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
      NphPoint centre = badge_centre (canvas, grid, chain->links[i].slot, radius);
      gboolean found = i == last && chain->end == NPH_CHAIN_FOUND;

      if (!nph_rect_contains (bounds, centre.x, centre.y))
        continue;
      centre.x = fmax (fmin (centre.x, canvas->width - radius), radius);
      centre.y = fmax (centre.y, radius);
      paint_badge (canvas, centre, radius, found ? palette->success : palette->highlight, i + 1);
    }
}

static NphPoint
point_between (const NphHeatmapGrid *grid, NphKeyMove move, double share)
{
  NphRect from = nph_heatmap_grid_cell (grid, move.from);
  NphRect to = nph_heatmap_grid_cell (grid, move.to);

  return (NphPoint){ from.x + from.width / 2 + (to.x - from.x) * share,
                     from.y + from.height / 2 + (to.y - from.y) * share };
}

/* Text on a pill, with its middle at @centre. */
static void
paint_tag (NphCanvas *canvas, NphPoint centre, double max_width, const char *text)
{
  NphColour fill = canvas->palette->text;
  NphTextStyle style = { nph_colour_ink (fill), 0.75, TRUE, 0.5, 0.5, max_width };
  NphRect rect = nph_canvas_measure (canvas, centre.x, centre.y, &style, text);

  rect.x -= canvas->em * 0.35;
  rect.width += canvas->em * 0.7;
  nph_canvas_fill_box (canvas, rect, rect.height / 2, fill, 1);
  nph_canvas_text (canvas, centre.x, centre.y, &style, text);
}

void
nph_heatmap_paint_moves (NphCanvas *canvas,
                         const NphHeatmapGrid *grid,
                         const NphTable *table,
                         const NphKeyMoves *moves,
                         double progress)
{
  NphRect area = grid->space.area;
  g_autofree char *count = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s key moved", "%s keys moved", moves->n_moved),
      NPH_COUNT_TEXT (moves->n_moved));

  nph_canvas_push_clip (canvas, area);
  for (guint32 i = 0; i < moves->n_sampled; i++)
    {
      NphPoint head = point_between (grid, moves->sample[i], progress);
      NphPoint tail = point_between (grid, moves->sample[i], pow (progress, 3));
      g_autofree char *label = NULL;

      if (!nph_rect_contains (area, head.x, head.y))
        continue;
      cairo_move_to (canvas->cr, tail.x, tail.y);
      cairo_line_to (canvas->cr, head.x, head.y);
      nph_canvas_stroke (canvas, canvas->palette->text, 0.8, FALSE);
      if (!shows_keys (canvas, grid))
        {
          paint_badge (canvas, head, canvas->em * 0.22, canvas->palette->text, 0);
          continue;
        }
      label = nph_stored_key_label (table, table->slots[moves->sample[i].to]);
      paint_tag (canvas, head, canvas->em * 5, label);
    }
  paint_tag (canvas, (NphPoint){ area.x + area.width / 2, area.y + canvas->em * 0.8 }, area.width,
             count);
  cairo_restore (canvas->cr);
}

/* Returns (transfer full) what the colours mean. */
static char *
legend_caption (const NphHeatmapGrid *grid, NphColouring colouring)
{
  const char *size = NPH_COUNT_TEXT (1u << (2 * grid->level));

  if (colouring == NPH_COLOURING_OCCUPANCY && grid->level == 0)
    return g_strdup (_ ("Each cell is a slot"));
  if (colouring == NPH_COLOURING_OCCUPANCY)
    return g_strdup_printf (_ ("Keys in each block of %s slots, against chance"), size);
  if (colouring == NPH_COLOURING_PROBES && grid->level == 0)
    return g_strdup (_ ("Probes to find each slot’s key"));
  if (colouring == NPH_COLOURING_PROBES)
    return g_strdup_printf (_ ("Probes to find the worst key in each %s slots"), size);
  if (grid->level == 0)
    return g_strdup (_ ("Lookups that visit each slot"));
  return g_strdup_printf (_ ("Lookups that visit the busiest of each %s slots"), size);
}

static double
swatch_width (NphCanvas *canvas, const char *label)
{
  return ceil (fmax (nph_canvas_label_width (canvas, label) + canvas->em * 0.4, canvas->em * 1.3));
}

/* Returns where the swatch ends. */
static double
paint_swatch (NphCanvas *canvas, double x, NphColour fill, const char *label)
{
  double width = swatch_width (canvas, label);
  double height = nph_canvas_label_height (canvas);
  NphTextStyle style = { nph_colour_ink (fill), 0.75, .x_align = 0.5, .y_align = 0.5 };

  nph_canvas_fill_box (canvas, (NphRect){ x, floor (canvas->height - height), width - 1, height },
                       0, fill, 1);
  nph_canvas_text (canvas, x + (width - 1) / 2, floor (canvas->height) - height / 2, &style, label);
  return x + width;
}

/* Every value where they fit, or else values at even steps along the scale. */
static void
paint_value_swatches (NphCanvas *canvas, double end, NphHeatScale scale, gboolean beyond_chance)
{
  /* Translators: a slot that holds no key. */
  const char *zero = scale.colouring == NPH_COLOURING_PROBES ? _ ("empty") : "0";
  g_autofree char *alarm =
      g_strdup_printf (_ ("over %s: worse than chance"), NPH_COUNT_TEXT (scale.limit));
  g_autofree char *top =
      g_strconcat (NPH_COUNT_TEXT (scale.most), scale.most < scale.limit ? "+" : "", NULL);
  double x = paint_swatch (canvas, 0, canvas->palette->surface, zero);
  double room = end - x - (beyond_chance ? swatch_width (canvas, alarm) : 0);
  guint count = MIN (scale.most, (guint) CLAMP (room / swatch_width (canvas, top), 2, 8));
  guint32 value = 0;

  for (guint i = 0; i < count; i++)
    {
      value = MAX (value + 1, (guint32) lround (pow (scale.most, i / fmax (count - 1, 1))));
      x = paint_swatch (canvas, x, value_colour (canvas->palette, scale, value),
                        value == scale.most ? top : NPH_COUNT_TEXT (value));
    }
  if (beyond_chance)
    paint_swatch (canvas, x, canvas->palette->alarm, alarm);
}

void
nph_heatmap_paint_legend (NphCanvas *canvas,
                          NphHeatMarks marks,
                          const NphHeatmapGrid *grid,
                          NphHeatScale scale)
{
  const NphPalette *palette = canvas->palette;
  double line = nph_canvas_label_height (canvas);
  double upper = canvas->height - 1.5 * line - 1;
  NphTextStyle right = { palette->dim_text, .x_align = 1, .y_align = 0.5 };
  NphTextStyle style = { palette->dim_text, .y_align = 0.5, .min_size = 0.65 };
  g_autofree char *caption = legend_caption (grid, scale.colouring);
  double ends[NPH_HEAT_LEGEND_LINES] = { canvas->width, canvas->width };
  double x;

  if (marks.group)
    {
      /* The swatch of "worse than chance" leaves no room beside it. */
      guint row = marks.beyond_chance ? 0 : 1;
      double y = upper + row * (line + 1);

      /* Translators: marks the other keys of the chosen key's group. Keep it short. */
      x = nph_canvas_text (canvas, ends[row], y, &right, _ ("Shares its gene")).x;
      paint_group_mark (canvas, x - canvas->em * 0.65, y, canvas->em * 0.4);
      ends[row] = x - canvas->em * 1.5;
    }
  if (marks.pass_bits && shows_keys (canvas, grid))
    {
      x = nph_canvas_text (canvas, ends[0], upper, &right, _ ("A key went past")).x;
      nph_canvas_arrow_head (canvas, x - canvas->em * 0.25, upper, 0, canvas->em * 0.55,
                             palette->text);
      ends[0] = x - canvas->em * 1.2;
    }
  style.max_width = fmax (ends[0], 1);
  nph_canvas_text (canvas, 0, upper, &style, caption);

  if (scale.colouring != NPH_COLOURING_OCCUPANCY)
    paint_value_swatches (canvas, ends[1], scale, marks.beyond_chance);
  else if (grid->level == 0)
    {
      x = paint_swatch (canvas, 0, palette->surface, _ ("empty"));
      paint_swatch (canvas, x, palette->ramp[2], _ ("holds a key"));
    }
  else
    {
      x = paint_swatch (canvas, 0, deviation_colour (palette, -1), _ ("far fewer"));
      x = paint_swatch (canvas, x, deviation_colour (palette, 0), _ ("as expected"));
      paint_swatch (canvas, x, deviation_colour (palette, 1), _ ("far more"));
    }
}
