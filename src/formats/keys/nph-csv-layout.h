/* Guesses a table's separator, and where its titles, header and data are, from its first rows. */
#pragma once

#include "formats/keys/nph-csv-scanner.h"

typedef struct
{
  NphSpan text; /* after any sep= line */
  guint32 first_line;
  int separator;
  guint width;             /* the cells of most rows */
  guint widest;            /* of any row, if rows may lack later columns; or 0 */
  guint n_titles;          /* rows to skip before the header */
  gboolean blanks_guessed; /* naming a column found the separator */
  gboolean header;
  gboolean header_guessed;
} NphCsvLayout;

NphCsvLayout nph_csv_layout_guess (NphReader *reader);
NphCsvScanner nph_csv_layout_scan (const NphCsvLayout *self);

/* Rows that may not be data: words, such as units, above a column of numbers; and a sum. */
gboolean nph_csv_row_is_subheading (const NphCsvScanner *row, NphReader *reader);
gboolean nph_csv_row_is_total (NphSpan row);
