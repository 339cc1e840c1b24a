/* Probes per search. */
#pragma once

#include "app/widgets/nph-chart-card.h"

#define NPH_TYPE_HISTOGRAM_CARD (nph_histogram_card_get_type ())
G_DECLARE_FINAL_TYPE (NphHistogramCard, nph_histogram_card, NPH, HISTOGRAM_CARD, NphChartCard)
