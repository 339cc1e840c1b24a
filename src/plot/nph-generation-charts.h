/* The charts of a replayed generation. Each returns (transfer full). @chosen is a member's rank,
 * from 0. */
#pragma once

#include "learn/nph-replay.h"
#include "plot/nph-chart.h"

/* Rows of bits with their costs: as many as fit, around @chosen. A pick is an NPH_PICK_SLOT whose
 * index is the member's rank. */
NphChart *nph_population_chart_new (NphPopulation *population, guint32 chosen);
/* Each parent's chance of being picked, with those of @chosen marked. */
NphChart *nph_wheel_chart_new (NphPopulation *population, guint32 chosen);
/* The parents of @chosen, the halves that it took and the bits that flipped. */
NphChart *nph_birth_chart_new (NphPopulation *population, guint32 chosen);

/* These draw nph_replay_get_trend(), and mark @generation (0 for none). A pick is a generation. */
NphChart *nph_diversity_chart_new (GArray *trend, guint32 generation);
NphChart *nph_bit_frequency_chart_new (GArray *trend, guint32 generation);
