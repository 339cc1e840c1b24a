/* Scores batches of k on several threads. */
#pragma once

#include "core/nph-problem.h"
#include "core/nph-score.h"

typedef struct _NphScorer NphScorer;

/* @cancel (nullable) must outlive the scorer. */
NphScorer *nph_scorer_new (NphProblem *problem, NphCancel *cancel);
void nph_scorer_free (NphScorer *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphScorer, nph_scorer_free)

/* Fills @scores. A k that was cancelled, or not begun by the monotonic time @deadline, gets a cost
 * of NAN; the deadline spares the first. One that cannot meet the bound on probes costs INFINITY.
 */
void nph_scorer_score (
    NphScorer *self, const guint32 *ks, guint n_ks, gint64 deadline, NphScore *scores);
