/* The arrays in a header. */
#pragma once

#include "codegen/nph-template.h"
#include "core/table/nph-table.h"

/* Gives @template the contents and the types of the arrays. @values is nullable. */
void nph_header_set_arrays (NphTemplate *template, const NphTable *table, const GPtrArray *values);
