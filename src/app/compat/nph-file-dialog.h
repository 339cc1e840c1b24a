/* The dialogs that choose a file, on every supported GTK. */
#pragma once

#include <gtk/gtk.h>

/* Gets the chosen file; not called if the dialog is dismissed, or if @owner has left its window. */
typedef void (*NphFileFunc) (gpointer owner, GFile *file);

void nph_compat_choose_open (GtkWidget *owner, const char *title, NphFileFunc func);
/* Suggests @name, whose extension is added to a new file's name if that has none. */
void
nph_compat_choose_save (GtkWidget *owner, const char *title, const char *name, NphFileFunc func);
/* The same, starting in @folder (nullable). */
void nph_compat_choose_save_in (
    GtkWidget *owner, const char *title, const char *folder, const char *name, NphFileFunc func);
