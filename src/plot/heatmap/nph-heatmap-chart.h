/* The table, one cell a slot. */
#pragma once

#include "core/table/nph-chain.h"
#include "plot/heatmap/nph-heatmap-data.h"
#include "plot/nph-chart.h"

/* A translated name, for a menu. */
const char *nph_colouring_label (NphColouring colouring);

/* Returns (transfer full) the chart. @untuned (nullable) is of the same problem, and is shown
 * beside @tuned on the same scale. The key of @chain (nullable, not kept) is followed in each
 * table, and with genes the others of its group are marked. Slot s of @tuned is item s. */
NphChart *nph_heatmap_chart_new (NphHeatmapData *tuned,
                                 NphHeatmapData *untuned,
                                 NphColouring colouring,
                                 const NphChain *chain);
/* Gives a new @chart the @moves (copied) that led to its tuned table, as its motion. */
void nph_heatmap_chart_set_moves (NphChart *chart, const NphKeyMoves *moves);
