/* Every call that GNOME has deprecated since the oldest version that the app supports. */
#pragma once

#include <adwaita.h>

/* Gets the chosen file; not called if the dialog is dismissed, or if @owner has left its window. */
typedef void (*NphFileFunc) (gpointer owner, GFile *file);

void nph_compat_choose_open (GtkWidget *owner, const char *title, NphFileFunc func);
/* Suggests @name, whose extension is added to a new file's name if that has none. */
void
nph_compat_choose_save (GtkWidget *owner, const char *title, const char *name, NphFileFunc func);

/* Both texts are plain. */
void nph_compat_show_error (GtkWindow *parent, const char *heading, const char *body);
void nph_compat_show_about (GtkWindow *parent);

/* Returns (transfer floating) @sidebar beside @content, or over it where there is less room than
 * the content's natural width. */
GtkWidget *nph_compat_split_new (GtkWidget *sidebar, GtkWidget *content);
/* Returns (transfer full) an action of that @name whose state is whether the sidebar shows. */
GAction *nph_compat_split_new_action (GtkWidget *split, const char *name);
