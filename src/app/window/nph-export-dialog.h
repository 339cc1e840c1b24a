/* Picks a format, shows what it would write, and saves it. */
#pragma once

#include "app/window/nph-window.h"

#define NPH_TYPE_EXPORT_DIALOG (nph_export_dialog_get_type ())
G_DECLARE_FINAL_TYPE (NphExportDialog, nph_export_dialog, NPH, EXPORT_DIALOG, AdwWindow)

/* @window must have a result. An @extension that names no format leaves the choice to the keys. */
void nph_export_dialog_present (NphWindow *window, const char *extension);
/* Saves as if @file had been chosen, in the format that its extension names, and closes. */
void nph_export_dialog_save_to (NphExportDialog *self, GFile *file);
