/* The variables that the templates of an NphFastTable need. */
#pragma once

#include "codegen/nph-fast-table.h"
#include "codegen/nph-template.h"

/* For slot-@scheme@.h.in, which defines $_nph_slot() and holds no keys. */
void nph_fast_set_slot_function (NphTemplate *template, const NphFastTable *table);
/* For the rest of fast.h.in. Set "accessors" to 0 afterwards for $_lookup() alone; with long keys
 * and genes, $_nph_pool is then yours to define. Set "screened" if you ask a filter before it. */
void nph_fast_set_arrays (NphTemplate *template, const NphFastTable *table);
/* A filter's words as the variable @name. The zeros at the end are left to the compiler. */
void
nph_fast_set_masks (NphTemplate *template, const char *name, const guint32 *masks, gsize count);
/* The bytes of all those arrays in a program, keys included. */
guint64 nph_fast_count_bytes (const NphFastTable *table);
