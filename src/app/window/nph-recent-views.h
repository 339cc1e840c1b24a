/* The recent files as people see them. Both views open a file with the action "win.open-recent",
 * which takes its URI. */
#pragma once

#include <adwaita.h>

/* Makes @menu follow the list, and end in "win.clear-recent". */
void nph_recent_bind_menu (GMenu *menu);
/* A GtkListBoxCreateWidgetFunc for the list's files. */
GtkWidget *nph_recent_row_new (gpointer file, gpointer unused);
/* Forgets a recent file that is not there, says so, and offers to choose it again. */
void nph_recent_report_missing (GtkWindow *window, const char *path);
