/* The charts of a replayed generation. Each returns (transfer full). @chosen is a member's rank,
 * from 0. */
#pragma once

#include "learn/nph-heredity.h"
#include "learn/nph-replay.h"
#include "plot/nph-chart.h"

/* Rows of bits or strips of genes, with their costs: as many as fit, around @chosen. A pick is an
 * NPH_PICK_SLOT whose index is the member's rank. */
NphChart *nph_population_chart_new (NphHeredity *heredity, guint32 chosen);
/* Each parent's chance of being picked, with those of @chosen marked. */
NphChart *nph_wheel_chart_new (NphHeredity *heredity, guint32 chosen);
/* The parents of @chosen, what it took from each, and what mutation changed. */
NphChart *nph_birth_chart_new (NphHeredity *heredity, guint32 chosen);

/* These draw nph_replay_get_trend() of a run with @n_genes, which is 0 for a bare k, and mark
 * @generation (0 for none). A pick is a generation. */
NphChart *nph_diversity_chart_new (GArray *trend, guint32 n_genes, guint32 generation);
NphChart *nph_frequency_chart_new (GArray *trend, guint32 n_genes, guint32 generation);
