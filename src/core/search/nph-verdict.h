/* Who won a search with genes: its method, or a rival that had as many evaluations. */
#pragma once

#include "core/search/nph-snapshot.h"

/* Returns (transfer full) the verdict as translated sentences; NULL unless @snapshot is a search
 * with genes that had rivals. */
char *nph_verdict_describe (const NphSnapshot *snapshot);
