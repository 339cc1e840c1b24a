/* The charts of one search and its table. Each returns (transfer full) a chart. */
#pragma once

#include "core/search/nph-snapshot.h"
#include "core/table/nph-chain.h"
#include "plot/nph-chart.h"

/* Cost by generation: best, mean, members, random search, and with genes hill climbing. It marks
 * generation @chosen (from 1; 0 for none). Generation g is item g - 1. Behind it lies a ghost of
 * @previous (nullable, may be a summary) if its cost means the same. */
NphChart *nph_cost_chart_new (NphSnapshot *snapshot, guint32 chosen, NphSnapshot *previous);

/* The lookup of @key, probe by probe, with its formula and its value among @values (nullable). @key
 * is copied, and may be absent. */
NphChart *nph_chain_chart_new (NphTable *table, NphKey key, const GPtrArray *values);

/* The charts that need only a table, which the Tune page shows after the others. Each row has the
 * NAME of nph_NAME_chart_new(), the word for the chart in file names, and its title. */
#define NPH_TABLE_CHARTS(ROW) ROW (histogram, "probes", N_ ("Probes of the Queries Tuned For"))

/* @untuned (nullable) is the table to compare with. */
typedef NphChart *NphTableChartFunc (NphTableStats *tuned, NphTableStats *untuned);

#define NPH_DECLARE_TABLE_CHART(name, ...) NphTableChartFunc nph_##name##_chart_new;
NPH_TABLE_CHARTS (NPH_DECLARE_TABLE_CHART)
