/* The progress of a measurement that has several parts, and the flag that cancels it. */
#pragma once

#include "core/search/nph-search.h"

/* Set the first two fields, which are nullable, and zero the rest. */
typedef struct
{
  NphCancel *cancel;
  const NphProgress *progress; /* its fraction never falls, and it always gets a message */
  double from;
  double to;
  char *message;
} NphProgressTracker;

/* Begins a part, which takes the progress from the end of the last part up to @to. */
void nph_progress_tracker_begin (NphProgressTracker *self, double to, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
/* Reports that @share of this part is done. */
void nph_progress_tracker_report (const NphProgressTracker *self, double share);
void nph_progress_tracker_clear (NphProgressTracker *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (NphProgressTracker, nph_progress_tracker_clear)

/* Runs a whole search, or builds a perfect table, as this part. Returns (transfer full) the result.
 * Being cancelled is an error. */
NphSnapshot *
nph_progress_tracker_search (const NphProgressTracker *self, NphProblem *problem, GError **error);
