/* The user's own C in a header: the values' type, the values and the includes. */
#pragma once

#include "codegen/nph-template.h"
#include "formats/runs/nph-result.h"

/* Refuses what would spill into the code around it. The rest is for the compiler to judge. */
gboolean
nph_header_check_code (const NphKeyFile *keys, const NphExportOptions *options, GError **error);
/* Gives @template that code, which must have passed the check. */
void nph_header_set_code (NphTemplate *template,
                          const char *prefix,
                          const NphKeyFile *keys,
                          const NphExportOptions *options);
