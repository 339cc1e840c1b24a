/* Picks a format, shows what it would write, and saves it. */
#pragma once

#include "app/model/nph-document.h"

#include <adwaita.h>

#define NPH_TYPE_EXPORT_DIALOG (nph_export_dialog_get_type ())
G_DECLARE_FINAL_TYPE (NphExportDialog, nph_export_dialog, NPH, EXPORT_DIALOG, AdwWindow)

/* @document must have a result. If @extension names no format, the keys decide. */
void nph_export_dialog_present (GtkWindow *window, NphDocument *document, const char *extension);
/* Saves as if @file had been chosen, in the format that its extension names, and closes. */
void nph_export_dialog_save_to (NphExportDialog *self, GFile *file);
