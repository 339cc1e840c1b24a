/* The short way to a production table: the first k that is good enough. */
#pragma once

#include "core/nph-table.h"

/* The defaults, with optimal placement and a fill of 0.9. */
NphSettings nph_build_default_settings (void);

/* Draws values of k from the seed. Under a bound on probes it takes the first that meets it, or
 * refuses within seconds. Otherwise optimal placement takes the first that meets the lowest bound
 * that the fill allows, or else the best of a few dozen; other placements take the very first. */
NphTable *nph_build (NphProblem *problem, NphCancel *cancel, GError **error);
