/* The table, one cell a slot. */
#pragma once

#include "core/table/nph-chain.h"
#include "plot/heatmap/nph-heatmap-data.h"
#include "plot/nph-chart.h"

/* A short translated name, for a menu. */
const char *nph_colouring_label (NphColouring colouring);

/* Returns (transfer full) the chart. @untuned (nullable) is of the same problem, and is shown
 * beside @tuned on the same scale. The key of @chain (nullable, not kept) is followed in each
 * table, and with genes the others of its group are marked. Slot s of @tuned is item s. */
NphChart *nph_heatmap_chart_new (NphHeatmapData *tuned,
                                 NphHeatmapData *untuned,
                                 NphColouring colouring,
                                 const NphChain *chain);
/* With genes, stretches the scale of a new @chart to cover the table of @untuned (nullable), so
 * that a colour keeps its meaning while the search improves on it. */
void nph_heatmap_chart_hold_scale (NphChart *chart, const NphTableStats *untuned);
