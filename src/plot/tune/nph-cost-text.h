/* The cost chart in words and as data. Both texts are (transfer full). */
#pragma once

#include "core/search/nph-snapshot.h"
#include "plot/nph-chart.h"

char *nph_cost_text_summarise (const NphSnapshot *snapshot);
char *nph_cost_text_describe (const NphSnapshot *snapshot, NphItem item);
void nph_cost_text_write_csv (const NphSnapshot *snapshot, GString *csv);
