/* Which keys want the same first slot under one genome. Going to another genome moves only the
 * groups whose genes differ, so it is cheap to follow a child from its relatives. */
#pragma once

#include "core/genes/nph-genome.h"
#include "core/table/nph-problem.h"

typedef struct _NphClashes NphClashes;

/* @genome must have genes. */
NphClashes *nph_clashes_new (const NphProblem *problem, NphGenome genome);
void nph_clashes_free (NphClashes *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphClashes, nph_clashes_free)

/* Goes to other @genes, as many as before, with the same k. */
void nph_clashes_follow (NphClashes *self, const NphGenes *genes);
/* The keys that cannot lie in their first slot; 0 for a perfect table. */
guint32 nph_clashes_count (const NphClashes *self);
/* Whether one of the keys of @gene has the same first slot as another key. It runs once a gene,
 * which must be in range. Unchecked. */
gboolean nph_clashes_has_gene (const NphClashes *self, guint32 gene);
/* Gives @gene the first value, from @start on, that makes the fewest clashes, and returns it. */
guint8 nph_clashes_refit (NphClashes *self, guint32 gene, guint8 start);
