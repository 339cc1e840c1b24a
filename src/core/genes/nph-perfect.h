/* A perfect table with no search: every key in its first slot. */
#pragma once

#include "core/genes/nph-genome.h"
#include "core/table/nph-problem.h"

/* Sets the owned @genome, which may have a few more genes than the problem asks for. The work is
 * bounded, and an error says what would work. @progress and @cancel are nullable. */
gboolean nph_perfect_find (const NphProblem *problem,
                           NphGenome *genome,
                           const NphProgress *progress,
                           NphCancel *cancel,
                           GError **error);
/* Returns (transfer full) the problem's number of genes for @k: perfect ones if one try finds them,
 * and else with few clashes. */
NphGenes *nph_perfect_approach (const NphProblem *problem,
                                guint32 k,
                                const NphProgress *progress,
                                NphCancel *cancel);
/* Counts the pairs of keys that have both hashes in common, which no genome can separate. The first
 * such pair goes to @example. */
guint64 nph_count_equal_hashes (const NphProblem *problem, NphCancel *cancel, guint32 example[2]);
