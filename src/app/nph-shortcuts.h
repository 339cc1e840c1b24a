/* The list of keyboard shortcuts that the user sees. */
#pragma once

#include <gtk/gtk.h>

void nph_shortcuts_show (GtkWindow *parent);
