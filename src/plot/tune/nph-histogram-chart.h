/* Searches by their number of probes: hits and misses, against an untuned table and theory. */
#pragma once

#include "core/table/nph-profile.h"
#include "plot/nph-chart.h"

/* Returns (transfer full) the chart. @untuned is nullable. */
NphChart *nph_histogram_chart_new (NphProfile *tuned, NphProfile *untuned);
