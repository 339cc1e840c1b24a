/* The cost of one genome, as fast as it can be had: one thread's scratch space, used again and
 * again. */
#pragma once

#include "core/cost/kernel/nph-kernel.h"
#include "core/cost/nph-score.h"
#include "core/table/nph-problem.h"

typedef struct _NphEvaluator NphEvaluator;

NphEvaluator *nph_evaluator_new (NphProblem *problem, const NphKernel *kernel);
void nph_evaluator_free (NphEvaluator *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphEvaluator, nph_evaluator_free)

/* The cost is NAN if it was cancelled, and INFINITY if @genome cannot meet the bound on probes. */
NphScore nph_evaluator_score (NphEvaluator *self, NphGenome genome, NphCancel *cancel);
