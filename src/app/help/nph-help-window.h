/* The window that shows the manual.
 *
 * Property (read-only): "page-title". */
#pragma once

#include <adwaita.h>

#define NPH_TYPE_HELP_WINDOW (nph_help_window_get_type ())
G_DECLARE_FINAL_TYPE (NphHelpWindow, nph_help_window, NPH, HELP_WINDOW, AdwWindow)

/* Adds the action "help", which opens the window or raises it. */
void nph_help_install (GtkApplication *application);
