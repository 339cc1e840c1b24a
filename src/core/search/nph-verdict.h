/* What a result is worth, in words: the same for the window, nph and the report. All text is
 * translated, and @outlook is always that of the snapshot's best table. */
#pragma once

#include "core/search/nph-snapshot.h"
#include "core/table/nph-outlook.h"

typedef enum
{
  NPH_ADVICE_NONE,
  NPH_ADVICE_PERFECT,    /* build a perfect table */
  NPH_ADVICE_MIX,        /* choose that hash */
  NPH_ADVICE_OWN_HASHES, /* the keys are pairs, so only the user can mend them */
} NphAdvice;

/* Returns (transfer full) one sentence: the grade, and the figures behind it. */
char *nph_verdict_describe (const NphSnapshot *snapshot, const NphOutlook *outlook);
NphAdvice nph_verdict_advise (const NphSnapshot *snapshot, const NphOutlook *outlook);
/* Returns (transfer full) how any rivals did, then any advice. It may be empty. */
char *nph_verdict_describe_rest (const NphSnapshot *snapshot, const NphOutlook *outlook);

/* Each returns (transfer full) what that headline figure is true of, and plain hashing's. */
char *nph_verdict_explain_worst (const NphOutlook *outlook);
char *nph_verdict_explain_average (const NphOutlook *outlook);

/* Returns (transfer full) who won: the search's method, or a rival that had as many evaluations.
 * NULL unless @snapshot is a search with genes that had rivals. */
char *nph_verdict_describe_race (const NphSnapshot *snapshot);
