/* Fits a measurement to a budget of work. Work is counted and not timed, so that every machine
 * gives the same result. */
#pragma once

#include "core/search/nph-search.h"

/* Work is counted in probes of the fastest kind. About this many take a second on one core. */
#define NPH_WORK_SECOND 1e9

/* The work of one evaluation. It builds a table to learn that, since a poor hash can cost a
 * thousand times what theory says. */
double nph_budget_work_per_evaluation (NphProblem *problem, NphCancel *cancel);
/* @settings with no time limit, and cut down to about @evaluations at most. */
NphSettings nph_budget_limit (const NphSettings *settings, double evaluations);
/* Whether @snapshot's search ended sooner, or was smaller, than @wanted would have it. */
gboolean nph_budget_was_limited (const NphSnapshot *snapshot, const NphSettings *wanted);

/* Returns (transfer full) a smaller problem like @whole: its first @n_keys keys at the same fill
 * and genes a key, their queries, and as large a share of the absent ones. @queries (nullable) are
 * those that @whole was made with. */
NphProblem *nph_budget_take_part (NphProblem *whole,
                                  const NphKeySet *queries,
                                  guint32 n_keys,
                                  const NphSettings *settings,
                                  NphCancel *cancel,
                                  GError **error);
