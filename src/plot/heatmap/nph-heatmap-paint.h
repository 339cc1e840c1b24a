/* The marks of a heatmap: its cells, its legend, a chain's arrows and its key's group. */
#pragma once

#include "plot/heatmap/nph-heatmap-chart.h"
#include "plot/heatmap/nph-heatmap-grid.h"

/* What the colours stand for. */
typedef struct
{
  NphColouring colouring;
  guint32 most; /* the top of the scale of probes or traffic */
} NphHeatScale;

/* The colour of a number of probes or searches, and of a share of occupied slots. */
NphColour nph_heat_value_colour (const NphPalette *palette, NphHeatScale scale, guint32 value);
NphColour nph_heat_share_colour (const NphPalette *palette, double share);
gboolean nph_heatmap_shows_keys (const NphCanvas *canvas, const NphHeatmapGrid *grid);

void nph_heatmap_paint_cells (NphCanvas *canvas,
                              const NphHeatmapGrid *grid,
                              const NphHeatmapData *data,
                              NphHeatScale scale);
void nph_heatmap_paint_chain (NphCanvas *canvas, const NphHeatmapGrid *grid, const NphChain *chain);
/* Marks @slots, an array of guint32, as holding keys of one group. */
void nph_heatmap_paint_group (NphCanvas *canvas, const NphHeatmapGrid *grid, const GArray *slots);
void nph_heatmap_paint_group_mark (NphCanvas *canvas, double x, double y, double radius);
/* One line, at the foot of the canvas. */
void nph_heatmap_paint_legend (NphCanvas *canvas,
                               gboolean has_pass_bits,
                               gboolean has_group,
                               const NphHeatmapGrid *grid,
                               NphHeatScale scale);
