/* The arrays in a header. */
#pragma once

#include "codegen/nph-template.h"
#include "core/table/nph-table.h"

/* Gives @template the contents and the types of the arrays. */
void nph_header_set_arrays (NphTemplate *template, const NphTable *table);
/* The same for the keys' values, in any layout. */
void nph_header_set_values (NphTemplate *template, const GPtrArray *values);
