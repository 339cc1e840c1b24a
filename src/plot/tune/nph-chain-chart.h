/* One search, probe by probe, with its formula. */
#pragma once

#include "core/table/nph-chain.h"
#include "plot/nph-chart.h"

/* Returns (transfer full) the chart of the search for @key, which may be absent and is copied. */
NphChart *nph_chain_chart_new (NphTable *table, NphKey key);
/* The same, naming the key's value among @values (nullable). */
NphChart *nph_chain_chart_new_with_values (NphTable *table, NphKey key, const GPtrArray *values);
