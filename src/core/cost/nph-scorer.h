/* Scores batches of genomes on several threads. */
#pragma once

#include "core/cost/nph-score.h"
#include "core/genes/nph-genome.h"
#include "core/table/nph-problem.h"

typedef struct _NphScorer NphScorer;

/* Starts the threads that the settings and the memory allow, and takes a reference to @problem. */
NphScorer *nph_scorer_new (NphProblem *problem);
void nph_scorer_free (NphScorer *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphScorer, nph_scorer_free)

/* Fills @scores. A genome that was cancelled, or not begun by the monotonic time @deadline, gets a
 * cost of NAN; the deadline spares the first. One that cannot meet the bound on probes costs
 * INFINITY. @cancel is nullable. */
void nph_scorer_score (NphScorer *self,
                       const NphGenome *genomes,
                       guint count,
                       gint64 deadline,
                       NphScore *scores,
                       NphCancel *cancel);
