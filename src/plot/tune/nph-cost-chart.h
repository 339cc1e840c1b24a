/* Cost by generation: best, mean, spread, random search, and with genes hill climbing. */
#pragma once

#include "core/search/nph-snapshot.h"
#include "plot/nph-chart.h"

/* Returns (transfer full) the chart, with a marker at generation @chosen (from 1; 0 for none).
 * Generation g is item g - 1. */
NphChart *nph_cost_chart_new (NphSnapshot *snapshot, guint32 chosen);
