/* The arrays in a header. */
#pragma once

#include "codegen/nph-template.h"
#include "core/table/nph-table.h"

/* Gives @template the contents and the types of the arrays. */
void nph_header_set_arrays (NphTemplate *template, const NphTable *table);
/* The same for values that are text. */
void nph_header_set_texts (NphTemplate *template, const GPtrArray *values);
