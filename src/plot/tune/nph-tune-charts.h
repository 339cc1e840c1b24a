/* The charts of one search and its table. Each returns (transfer full) a chart. */
#pragma once

#include "core/search/nph-snapshot.h"
#include "core/table/nph-chain.h"
#include "plot/nph-chart.h"

/* Cost by generation: best, mean, members, random search, and with genes hill climbing. It marks
 * generation @chosen (from 1; 0 for none). Generation g is item g - 1. */
NphChart *nph_cost_chart_new (NphSnapshot *snapshot, guint32 chosen);
/* The same, over a ghost of @previous (nullable, may be a summary) if its cost means the same. */
NphChart *
nph_cost_chart_new_with_previous (NphSnapshot *snapshot, guint32 chosen, NphSnapshot *previous);

/* Hits and misses by their number of probes, against @untuned (nullable) and theory. */
NphChart *nph_histogram_chart_new (NphTableStats *tuned, NphTableStats *untuned);

/* The lookup of @key, probe by probe, with its formula. @key is copied, and may be absent. */
NphChart *nph_chain_chart_new (NphTable *table, NphKey key);
/* The same, naming the key's value among @values (nullable). */
NphChart *nph_chain_chart_new_with_values (NphTable *table, NphKey key, const GPtrArray *values);
