/* Tells columns that blanks set apart from phrases, and tabs that align from those of a TSV. */
#pragma once

#include "formats/keys/nph-csv-scanner.h"

/* The separator of a file that has no commas or semicolons between its columns, and of which the
 * options name a column. @found is '\t' if most rows have tabs, or else NPH_CSV_ONE_COLUMN. */
int nph_csv_blanks_choose (const NphReader *reader, int found, gboolean named_tsv);
/* Whether the first lines of a list may be columns. */
gboolean nph_csv_blanks_suspect (const NphReader *reader);
