/* What every command does with the files that -o names, and with --json. */
#pragma once

#include "cli/nph-options.h"

typedef gboolean (*NphOutputFunc) (gconstpointer result, const char *path, GError **error);

/* Refuses a @path that is one of the inputs, or cannot be written. */
gboolean nph_outputs_check (const NphOptions *options, const char *path, GError **error);
/* Writes every output that it can. The last failure is returned, and earlier ones are printed.
 * Call it before printing: a reader that closes the pipe early must not cost the files. */
gboolean nph_outputs_write (const NphOptions *options,
                            NphOutputFunc write,
                            gconstpointer result,
                            GError **error);
/* Takes @json. */
void nph_outputs_print (GBytes *json);
