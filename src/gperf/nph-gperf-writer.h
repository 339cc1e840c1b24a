/* Code with gperf's interface, from a source and its options. */
#pragma once

#include "gperf/nph-gperf-options.h"

/* Returns (transfer full) the code, or NULL with @error. */
GBytes *
nph_gperf_write (const NphGperfSource *source, const NphGperfOptions *options, GError **error);
