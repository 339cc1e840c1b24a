/* Cost by generation, where a generation is chosen. */
#pragma once

#include "app/widgets/nph-chart-card.h"

#define NPH_TYPE_COST_CARD (nph_cost_card_get_type ())
G_DECLARE_FINAL_TYPE (NphCostCard, nph_cost_card, NPH, COST_CARD, NphChartCard)
