/* The table's heatmap, where a key is picked. */
#pragma once

#include "app/widgets/nph-chart-card.h"

#define NPH_TYPE_TABLE_CARD (nph_table_card_get_type ())
G_DECLARE_FINAL_TYPE (NphTableCard, nph_table_card, NPH, TABLE_CARD, NphChartCard)
