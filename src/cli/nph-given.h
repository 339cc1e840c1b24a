/* The genome that --k or --genome gives, in place of one that a command would find. */
#pragma once

#include "cli/nph-job.h"

gboolean nph_given_is_present (const NphOptions *options);
/* Sets the owned @genome, and the settings' number of genes to suit. With neither option it fails.
 */
gboolean nph_given_read (NphOptions *options, NphGenome *genome, GError **error);
/* Returns (transfer full) the table of @genome, measured. */
NphSnapshot *
nph_given_measure (const NphJob *job, const NphOptions *options, NphGenome genome, GError **error);
