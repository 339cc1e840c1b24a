/* Lays a lesson's text beside its view, or above it in a narrow window. */
#pragma once

#include <gtk/gtk.h>

/* Returns (transfer full) a layout for a widget of two children, both of which can scroll. */
GtkLayoutManager *nph_lesson_layout_new (void);
