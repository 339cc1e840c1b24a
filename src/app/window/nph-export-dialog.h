/* Picks a format, shows what it would write, and saves it: for the table on show, or a new one. */
#pragma once

#include "app/compat/nph-dialog.h"
#include "app/model/nph-document.h"

#define NPH_TYPE_EXPORT_DIALOG (nph_export_dialog_get_type ())
G_DECLARE_FINAL_TYPE (NphExportDialog, nph_export_dialog, NPH, EXPORT_DIALOG, NphDialog)

/* @document must have a result. If @extension names no format, the keys decide. */
void nph_export_dialog_present (GtkWindow *window, NphDocument *document, const char *extension);
/* Builds the table of "nph build --perfect" for the keys of @document, which must have some and is
 * left as it is. Closing the dialog cancels the work. */
void nph_export_dialog_present_build (GtkWindow *window, NphDocument *document);
/* Saves as if @file had been chosen, in the format that its extension names, and closes. */
void nph_export_dialog_save_to (NphExportDialog *self, GFile *file);
