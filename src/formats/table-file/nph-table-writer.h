/* A table as the content of a .nph file. */
#pragma once

#include "formats/runs/nph-result.h"

/* Returns (transfer full) the file. @values (nullable) has a string for each key. */
GBytes *nph_table_to_table_file (const NphTable *table, const GPtrArray *values, GError **error);
GBytes *
nph_result_to_table_file (const NphRun *run, const NphExportOptions *options, GError **error);
/* The size of that file, without making it. */
guint64 nph_table_count_file_bytes (const NphTable *table, const GPtrArray *values);
