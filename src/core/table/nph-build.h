/* The short way to a production table: the first k that is good enough. */
#pragma once

#include "core/search/nph-snapshot.h"

/* The defaults, with optimal placement and a fill of 0.9. */
NphSettings nph_build_default_settings (void);
/* Those of "nph build --perfect" for a file that holds only the table, and so needs no misses. */
NphSettings nph_build_perfect_settings (void);

/* Draws values of k from the seed. Under a bound on probes it takes the first that meets it, or
 * refuses within seconds. Otherwise optimal placement takes the first that meets the lowest bound
 * that the fill allows, or else the best of a few dozen; other placements take the very first.
 * With genes, it builds them directly for the first k; a perfect table may take others.
 * @progress and @cancel are nullable. Returns (transfer full) the table. */
NphTable *
nph_build (NphProblem *problem, const NphProgress *progress, NphCancel *cancel, GError **error);
/* Returns (transfer full) that table with its figures, as a snapshot of no generations. */
NphSnapshot *nph_build_snapshot (NphProblem *problem,
                                 const NphProgress *progress,
                                 NphCancel *cancel,
                                 GError **error);
