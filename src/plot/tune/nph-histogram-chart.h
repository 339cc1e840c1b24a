/* Searches by their number of probes: hits and misses, against an untuned table and theory. */
#pragma once

#include "core/table/nph-table-stats.h"
#include "plot/nph-chart.h"

/* Returns (transfer full) the chart. @untuned is nullable. */
NphChart *nph_histogram_chart_new (NphTableStats *tuned, NphTableStats *untuned);
