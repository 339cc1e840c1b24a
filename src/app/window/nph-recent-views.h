/* The recent files as people see them. Both views open a file with the action "win.open-recent",
 * which takes its URI. */
#pragma once

#include <adwaita.h>

/* Makes @menu follow the list, and end in "win.clear-recent". */
void nph_recent_bind_menu (GMenu *menu);
/* Makes @rows follow the first @max_rows of the list. */
void nph_recent_bind_rows (GtkListBox *rows, guint max_rows);
/* Forgets a recent file that is not there, says so, and offers to choose it again. */
void nph_recent_report_missing (GtkWindow *window, const char *path);
