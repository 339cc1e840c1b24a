/* The size and the direction of a widget's text. */
#pragma once

#include <gtk/gtk.h>

/* How many times the usual size @widget's text has; at least 1. */
double nph_text_scale (GtkWidget *widget);
/* Keeps @widget and all in it left to right: for code, bits, and what must agree with a chart. */
void nph_keep_left_to_right (GtkWidget *widget);
