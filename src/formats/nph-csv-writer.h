/* CSV that is the same in every locale, and whose text stays text in a spreadsheet. */
#pragma once

#include "core/nph-base.h"

/* Each adds one field to the last row of @csv. No pointer may be NULL. Unchecked. */
void nph_csv_add_text (GString *csv, const char *text);
/* Empty for NAN. */
void nph_csv_add_number (GString *csv, double number);
void nph_csv_end_row (GString *csv);
