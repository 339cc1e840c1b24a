#include "plot/heatmap/nph-heatmap-grid.h"

#include <math.h>

#define MIN_BIN_PIXELS 2.5
#define MAX_LEVEL 12
#define MAX_WORD_SLOTS 600
/* The width of a cell at full zoom, in em. */
#define MAX_CELL_WIDTH 9

static guint
level_for (double cell_size)
{
  return (guint) fmin (fmax (ceil (log2 (MIN_BIN_PIXELS / cell_size)), 0), MAX_LEVEL);
}

/* Small tables have wide cells, to suit words: where room is short, just one line high. */
static double
cell_aspect (guint32 n_slots, NphRect area, double em)
{
  double square_ems = area.width * area.height / n_slots / (em * em);

  if (n_slots > MAX_WORD_SLOTS || square_ems < 1.6)
    return 1;
  return square_ems < 8 ? fmin (square_ems, 3.4) : 2;
}

NphHeatmapGrid
nph_heatmap_grid_new (guint32 n_slots, NphRect area, double em, NphViewport viewport)
{
  double aspect = cell_aspect (n_slots, area, em);
  double columns =
      fmin (fmax (round (sqrt (n_slots * area.width / (area.height * aspect))), 1), n_slots);
  guint top_level = level_for (fmin (area.width / columns, area.height / ceil (n_slots / columns)));
  NphHeatmapGrid self = { .n_slots = n_slots };

  /* Whole bins in a row, so that a bin's rows are runs that were summed up beforehand. */
  self.columns = (guint32) fmax (round (ldexp (columns, -(int) top_level)), 1) << top_level;
  self.rows = (n_slots - 1) / self.columns + 1;
  self.space =
      (NphZoomSpace){ area, 1, fmin (area.width / self.columns / (em * MAX_CELL_WIDTH), 1), TRUE };
  viewport = nph_viewport_resolve (viewport, &self.space);
  self.cell_width = area.width / self.columns / viewport.span;
  self.cell_height = area.height / self.rows / viewport.span;
  self.x = area.x - viewport.x / viewport.span * area.width;
  self.y = area.y - viewport.y / viewport.span * area.height;
  self.level = MIN (level_for (fmin (self.cell_width, self.cell_height)), top_level);
  return self;
}

NphBinRange
nph_heatmap_grid_visible (const NphHeatmapGrid *self)
{
  NphRect area = self->space.area;
  double side = 1u << self->level;
  double width = self->cell_width * side;
  double height = self->cell_height * side;

  return (NphBinRange){
    .first_column = (guint32) fmax ((area.x - self->x) / width, 0),
    .end_column =
        (guint32) fmin (ceil ((area.x + area.width - self->x) / width), self->columns / side),
    .first_row = (guint32) fmax ((area.y - self->y) / height, 0),
    .end_row =
        (guint32) fmin (ceil ((area.y + area.height - self->y) / height), ceil (self->rows / side)),
  };
}

NphItem
nph_heatmap_grid_slot_at (const NphHeatmapGrid *self, double x, double y)
{
  guint32 column, row;
  NphItem slot;

  if (!nph_rect_contains (self->space.area, x, y))
    return NPH_NO_ITEM;
  column = MIN ((guint32) ((x - self->x) / self->cell_width), self->columns - 1);
  row = (guint32) ((y - self->y) / self->cell_height);
  slot = nph_heatmap_grid_bin_start (self, row * self->columns + column);
  return slot < self->n_slots ? slot : NPH_NO_ITEM;
}

guint32
nph_heatmap_grid_bin_start (const NphHeatmapGrid *self, guint32 slot)
{
  guint32 mask = G_MAXUINT32 << self->level;

  return ((slot / self->columns) & mask) * self->columns + ((slot % self->columns) & mask);
}

guint32
nph_heatmap_grid_bin_size (const NphHeatmapGrid *self, guint64 slot)
{
  guint32 side = 1u << self->level;
  guint32 size = 0;

  if (slot + (guint64) side * self->columns <= self->n_slots)
    return side * side;
  for (guint32 row = 0; row < side && slot < self->n_slots; row++, slot += self->columns)
    size += (guint32) MIN (side, self->n_slots - slot);
  return size;
}

NphRect
nph_heatmap_grid_cell (const NphHeatmapGrid *self, guint32 slot)
{
  guint32 row = slot / self->columns;

  return (NphRect){ self->x + (slot % self->columns) * self->cell_width,
                    self->y + row * self->cell_height, self->cell_width, self->cell_height };
}

NphRect
nph_heatmap_grid_bin (const NphHeatmapGrid *self, guint32 slot)
{
  NphRect rect = nph_heatmap_grid_cell (self, nph_heatmap_grid_bin_start (self, slot));

  rect.width *= 1u << self->level;
  rect.height *= 1u << self->level;
  return rect;
}
