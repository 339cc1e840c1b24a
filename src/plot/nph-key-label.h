/* Keys as the charts spell them. These run for each key, and need a @table that has any @index
 * given. Unchecked. */
#pragma once

#include "core/table/nph-table.h"

/* Returns (transfer full) @key for a sentence: safe to show, and isolated so that a right-to-left
 * key doesn't reorder the words around it. */
char *nph_key_label (const NphTable *table, NphKey key);
/* Returns (transfer full) the same for the key of that index. */
char *nph_stored_key_label (const NphTable *table, guint32 index);
/* Adds the whole key of that index to @csv, or an empty field for NPH_NO_KEY. */
void nph_stored_key_to_csv (const NphTable *table, guint32 index, GString *csv);
