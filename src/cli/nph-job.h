/* The two ends that the table-making commands share: reading the inputs, and giving the result. */
#pragma once

#include "cli/nph-options.h"
#include "formats/runs/nph-run.h"

/* Starts zeroed. */
typedef struct
{
  NphWorkload *workload;
  NphProblem *problem;
  gboolean draws_charts;
  gboolean no_summary;
} NphJob;

/* Whether any output has probes that are measured on the search set. */
gboolean nph_job_shows_figures (const NphOptions *options);
/* Reads the keys and the queries, and no more. */
gboolean nph_job_read (NphJob *self, const NphOptions *options, GError **error);
/* Checks the outputs, so that no work is lost to a typing slip; then reads and hashes the keys. */
gboolean nph_job_load (NphJob *self, const NphOptions *options, GError **error);
/* Returns (transfer full) the table that nph_build() makes. With genes it shows progress, and
 * Ctrl+C cancels it. */
NphSnapshot *nph_job_build (const NphJob *self, const NphOptions *options, GError **error);
/* Prints the summary or the JSON, and writes every output that it can. */
gboolean
nph_job_finish (NphJob *self, const NphOptions *options, NphSnapshot *snapshot, GError **error);
void nph_job_clear (NphJob *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (NphJob, nph_job_clear)
