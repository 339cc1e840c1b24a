/* The steps that tune, score and build share, from the parsed options to the written outputs. */
#pragma once

#include "cli/nph-options.h"
#include "export/nph-export.h"

/* Starts zeroed, but for the default settings. */
typedef struct
{
  NphOptions options;
  NphGenome given; /* by --k or --genome */
  NphWorkload *workload;
  NphProblem *problem;
  gboolean no_summary;
} NphTableCommand;

/* Whether any output, --json included, holds @content. */
gboolean nph_table_command_exports (const NphTableCommand *self, NphExportContent content);
/* Reads --k or --genome, and sets the number of genes to suit. Fails if neither is given. */
gboolean nph_table_command_read_given (NphTableCommand *self, GError **error);
/* Checks the outputs, so that no work is lost to a mistyped name; then reads and hashes the keys.
 */
gboolean nph_table_command_load (NphTableCommand *self, GError **error);
/* Returns (transfer full) the table of the given genome. */
NphSnapshot *nph_table_command_measure (const NphTableCommand *self, GError **error);
/* Returns (transfer full) the table that nph_build() makes. With genes it shows progress, and
 * Ctrl+C cancels it. */
NphSnapshot *nph_table_command_build (const NphTableCommand *self, GError **error);
/* Writes every output that it can, and prints the summary or the JSON. */
gboolean
nph_table_command_finish (const NphTableCommand *self, NphSnapshot *snapshot, GError **error);
void nph_table_command_clear (NphTableCommand *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (NphTableCommand, nph_table_command_clear)
