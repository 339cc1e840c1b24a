/* The main window: one document, and the pages that show it. */
#pragma once

#include "app/model/nph-document-file.h"

#include <adwaita.h>

#define NPH_TYPE_WINDOW (nph_window_get_type ())
G_DECLARE_FINAL_TYPE (NphWindow, nph_window, NPH, WINDOW, AdwApplicationWindow)

/* Returns (transfer none) an empty window, which GTK holds until it is destroyed. */
NphWindow *nph_window_new (GtkApplication *application);
/* Each returns (transfer none). */
NphDocument *nph_window_get_document (NphWindow *self);
NphDocumentFile *nph_window_get_file (NphWindow *self);

/* Opens keys, a result or an experiment, whichever its content says that it is. */
void nph_window_open_file (NphWindow *self, GFile *file);
/* Opens @file in a window that has no keys yet, and then builds a table of them. */
void nph_window_build_from (NphWindow *self, GFile *file);
/* Opens the work that a crash left in @orphan. The window must be empty. */
void nph_window_recover (NphWindow *self, NphRecoveryFolder *orphan);
/* Whether the window must first finish saving, or ask. If all goes well it then closes, and
 * activates "app.quit" again. */
gboolean nph_window_delay_quit (NphWindow *self);
