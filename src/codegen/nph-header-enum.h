/* The constants that name the keys' indexes; docs/exporting.md has the rule. */
#pragma once

#include "core/keys/nph-key-set.h"

/* Appends the enumerators, each on a new line. */
void nph_header_append_constants (GString *source, const char *prefix, const NphKeySet *keys);
