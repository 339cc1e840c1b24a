/* How the user reads: the size of the text, and its direction. */
#pragma once

#include <gtk/gtk.h>

/* A @width that suits text of the usual size, made larger for @widget's if that is large. */
int nph_width_for_text (GtkWidget *widget, int width);
/* Keeps @widget and all in it left to right: for code, bits, and what must agree with a chart. */
void nph_keep_left_to_right (GtkWidget *widget);
