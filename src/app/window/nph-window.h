/* The main window: one document, and the pages that show it. */
#pragma once

#include "app/model/nph-document.h"

#include <adwaita.h>

#define NPH_TYPE_WINDOW (nph_window_get_type ())
G_DECLARE_FINAL_TYPE (NphWindow, nph_window, NPH, WINDOW, AdwApplicationWindow)

NphWindow *nph_window_new (GtkApplication *application);
/* Returns (transfer none) the document. */
NphDocument *nph_window_get_document (NphWindow *self);
/* Shows plain @text for a moment. */
void nph_window_toast (NphWindow *self, const char *text);
/* Switches the action "win.@name" on or off. */
void nph_window_enable_action (NphWindow *self, const char *name, gboolean enabled);
