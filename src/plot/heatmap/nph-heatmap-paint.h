/* The marks of a heatmap: its cells, its legend, a chain's arrows and its key's group. */
#pragma once

#include "core/table/nph-chain.h"
#include "plot/heatmap/nph-heatmap-data.h"
#include "plot/heatmap/nph-heatmap-grid.h"

/* What the colours stand for. */
typedef struct
{
  NphColouring colouring;
  guint32 most; /* the top of the scale of probes or traffic */
} NphHeatScale;

void nph_heatmap_paint_cells (NphCanvas *canvas,
                              const NphHeatmapGrid *grid,
                              const NphHeatmapData *data,
                              NphHeatScale scale);
void nph_heatmap_paint_chain (NphCanvas *canvas, const NphHeatmapGrid *grid, const NphChain *chain);
/* Marks @slots, an array of guint32, as holding keys of one group. */
void nph_heatmap_paint_group (NphCanvas *canvas, const NphHeatmapGrid *grid, const GArray *slots);
/* One line, at the foot of the canvas. */
void nph_heatmap_paint_legend (NphCanvas *canvas,
                               gboolean has_pass_bits,
                               gboolean has_group,
                               const NphHeatmapGrid *grid,
                               NphHeatScale scale);
