/* The marks of a heatmap: its cells, its legend, a chain's arrows, its key's group, and keys
 * on the move. */
#pragma once

#include "core/table/nph-chain.h"
#include "plot/heatmap/nph-heatmap-data.h"
#include "plot/heatmap/nph-heatmap-grid.h"

void nph_heatmap_paint_cells (NphCanvas *canvas,
                              const NphHeatmapGrid *grid,
                              const NphHeatmapData *data,
                              NphHeatScale scale);
void nph_heatmap_paint_chain (NphCanvas *canvas, const NphHeatmapGrid *grid, const NphChain *chain);
/* Marks @slots, an array of guint32, as holding keys of one group. */
void nph_heatmap_paint_group (NphCanvas *canvas, const NphHeatmapGrid *grid, const GArray *slots);
/* The keys of @moves, @progress (0 to 1) of the way to their slots in @table. */
void nph_heatmap_paint_moves (NphCanvas *canvas,
                              const NphHeatmapGrid *grid,
                              const NphTable *table,
                              const NphKeyMoves *moves,
                              double progress);

/* What a legend explains, beside the colours. */
typedef struct
{
  gboolean pass_bits;
  gboolean group;
  gboolean beyond_chance;
} NphHeatMarks;

#define NPH_HEAT_LEGEND_LINES 2

/* At the foot of the canvas. */
void nph_heatmap_paint_legend (NphCanvas *canvas,
                               NphHeatMarks marks,
                               const NphHeatmapGrid *grid,
                               NphHeatScale scale);
