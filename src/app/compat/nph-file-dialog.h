/* The dialogs that choose a file, on every supported GTK. */
#pragma once

#include <gtk/gtk.h>

/* Gets the chosen file; not called if the dialog is dismissed, or if @owner has left its window. */
typedef void (*NphFileFunc) (gpointer owner, GFile *file);

/* Asks for a file of keys or queries, or an experiment. */
void nph_compat_choose_open (GtkWidget *owner, const char *title, NphFileFunc func);
/* @suggestion is a name, or the absolute path of a file that was saved before. Write to the chosen
 * file and to no other, even if its name has no extension: a portal grants only that one. */
void nph_compat_choose_save (GtkWidget *owner,
                             const char *title,
                             const char *suggestion,
                             NphFileFunc func);
