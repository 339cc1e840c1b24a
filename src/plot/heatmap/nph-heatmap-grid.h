/* Where a heatmap's slots lie: in rows, like text. Cells too small to see are drawn in square bins
 * of 2^level by 2^level. */
#pragma once

#include "plot/nph-chart-private.h"

typedef struct
{
  NphZoomSpace space;
  guint32 n_slots;
  guint32 columns, rows;
  guint level;
  double x, y; /* of slot 0, which may be out of view */
  double cell_width, cell_height;
} NphHeatmapGrid;

/* A range of bins, each from the first to before the end. */
typedef struct
{
  guint32 first_column, end_column;
  guint32 first_row, end_row;
} NphBinRange;

NphHeatmapGrid
nph_heatmap_grid_new (guint32 n_slots, NphRect area, double em, NphViewport viewport);
NphBinRange nph_heatmap_grid_visible (const NphHeatmapGrid *self);
/* The first slot of the bin at that point, or NPH_NO_ITEM. */
NphItem nph_heatmap_grid_slot_at (const NphHeatmapGrid *self, double x, double y);
/* The first slot of the bin that holds @slot. */
guint32 nph_heatmap_grid_bin_start (const NphHeatmapGrid *self, guint32 slot);
/* How many slots the bin that starts at @slot holds: fewer at the table's end. */
guint32 nph_heatmap_grid_bin_size (const NphHeatmapGrid *self, guint64 slot);
NphRect nph_heatmap_grid_cell (const NphHeatmapGrid *self, guint32 slot);
NphRect nph_heatmap_grid_bin (const NphHeatmapGrid *self, guint32 slot);
