/* The card for the probe chain, where its key is typed or picked from the longest. */
#pragma once

#include "app/widgets/nph-chart-card.h"

#define NPH_TYPE_CHAIN_CARD (nph_chain_card_get_type ())
G_DECLARE_FINAL_TYPE (NphChainCard, nph_chain_card, NPH, CHAIN_CARD, NphChartCard)

void nph_chain_card_focus_entry (NphChainCard *self);
