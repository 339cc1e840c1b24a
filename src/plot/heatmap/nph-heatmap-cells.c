#include "plot/heatmap/nph-heatmap-paint.h"

#include "plot/nph-key-label.h"

#include <math.h>
#include <string.h>

#define OPAQUE 0xff000000u
#define N_SHADES 256
#define MIN_GAPPED_PIXELS 7
/* Pixels to a unit, for the cells in an SVG or a PDF. */
#define PRINT_SCALE 3

/* Logarithmic, since most slots have the lowest few values. */
NphColour
nph_heat_value_colour (const NphPalette *palette, NphHeatScale scale, guint32 value)
{
  if (value == 0)
    return palette->surface;
  return nph_palette_ramp (palette, log (value) / log (MAX (scale.most, 3)));
}

NphColour
nph_heat_share_colour (const NphPalette *palette, double share)
{
  return nph_colour_mix (palette->surface, palette->ramp[2], share);
}

/* The colours of a scale, worked out once a frame. */
typedef struct
{
  const NphPalette *palette;
  NphHeatScale scale;
  NphColour shades[N_SHADES];
} Shader;

static void
shader_init (Shader *self, const NphPalette *palette, NphHeatScale scale)
{
  self->palette = palette;
  self->scale = scale;
  for (guint i = 0; i < N_SHADES; i++)
    self->shades[i] = scale.colouring == NPH_COLOURING_OCCUPANCY
                          ? nph_heat_share_colour (palette, i / (N_SHADES - 1.0))
                          : nph_heat_value_colour (palette, scale, i);
}

static NphColour
shade (const Shader *self, NphSlotBin bin, guint32 size)
{
  guint32 value = self->scale.colouring == NPH_COLOURING_PROBES ? bin.probes : bin.traffic;

  if (self->scale.colouring == NPH_COLOURING_OCCUPANCY)
    return self->shades[bin.occupied * (N_SHADES - 1) / size];
  return value < N_SHADES ? self->shades[value]
                          : nph_heat_value_colour (self->palette, self->scale, value);
}

/* A small table is worth reading at a size at which a large one would only be a crowd of words. */
gboolean
nph_heatmap_shows_keys (const NphCanvas *canvas, const NphHeatmapGrid *grid)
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

  nph_canvas_box (canvas, rect, 0);
  nph_canvas_fill (canvas, fill, 1);
  if (two_lines)
    nph_canvas_text (canvas, rect.x + em * 0.2, rect.y + 1,
                     &(NphTextStyle){ style.colour, style.size, .max_width = rect.width - em * 0.3,
                                      .min_size = 0.5 },
                     NPH_COUNT_TEXT (slot));
  if (table->early_stop && nph_table_goes_on (table, slot))
    {
      double size = CLAMP (rect.height * 0.22, em * 0.3, em * 0.6);

      nph_canvas_arrow_head (canvas, rect.x + rect.width - size * 0.3, rect.y + size * 0.8, 0,
                             size);
      nph_canvas_fill (canvas, ink, 1);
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
  Shader shader;

  shader_init (&shader, canvas->palette, scale);
  nph_canvas_push_clip (canvas, grid->space.area);
  if (nph_heatmap_shows_keys (canvas, grid))
    paint_labelled (canvas, grid, data, &shader);
  else
    paint_pixels (canvas, grid, data, &shader);
  cairo_restore (canvas->cr);
}
