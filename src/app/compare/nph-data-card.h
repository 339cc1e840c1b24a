/* A table under its title, with a button that saves it as CSV. It is sortable rows of figures, or
 * any widget that is given to it.
 *
 * Properties: "title", "topic" (write-only): the heading, and the word in file names.
 * Signals: "activated" (the row's index, as it was added).
 * Actions: table.sort (a column's position; the same again reverses), table.save. */
#pragma once

#include "app/compare/nph-table-row.h"
#include "app/widgets/nph-document-bin.h"

#define NPH_TYPE_DATA_CARD (nph_data_card_get_type ())
G_DECLARE_FINAL_TYPE (NphDataCard, nph_data_card, NPH, DATA_CARD, NphDocumentBin)

/* Call one of these. @columns is a NULL-ended list of titles. */
void nph_data_card_set_columns (NphDataCard *self, const char *const *columns);
void nph_data_card_set_content (NphDataCard *self, GtkWidget *content);

/* Removes the rows, and takes the @csv of those to come. Files are named after @keys (nullable). */
void nph_data_card_reset (NphDataCard *self, GBytes *csv, const NphKeyFile *keys);
/* Takes @row. */
void nph_data_card_add_row (NphDataCard *self, NphTableRow *row);
void nph_data_card_save (NphDataCard *self, const char *path);
