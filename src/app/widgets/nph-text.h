/* Small helpers for widgets and their text. */
#pragma once

#include <gtk/gtk.h>

/* How many times the usual size @widget's text has; at least 1. */
double nph_text_scale (GtkWidget *widget);
/* Keeps @widget and all in it left to right: for code, bits, and what must agree with a chart. */
void nph_keep_left_to_right (GtkWidget *widget);
/* Sets the name that a screen reader gives @widget. */
void nph_set_accessible_label (gpointer widget, const char *label);
/* Leaves an unchanged @text (nullable) alone, which would disturb a tooltip that is showing. */
void nph_set_tooltip (gpointer widget, const char *text);
void nph_set_css_class (gpointer widget, const char *name, gboolean present);
/* Only for a widget that keeps no list of its own, such as a GtkBox. */
void nph_remove_children (gpointer widget);
/* Closures for templates: whether @value is not NULL, and whether @text is not empty either. */
gboolean nph_is_set (gpointer template, gconstpointer value);
gboolean nph_has_text (gpointer template, const char *text);

/* Each returns (transfer floating): a label that wraps, a word in a coloured pill, and a button
 * whose @label is its tooltip and its name. */
GtkWidget *nph_paragraph_new (const char *text);
GtkWidget *nph_mark_new (const char *text, const char *style);
GtkWidget *nph_flat_button_new (const char *icon, const char *label);
/* Handles "input" for a spin button of whole numbers. What cannot be read changes nothing. */
int nph_read_whole_number (GtkSpinButton *spin, double *value);
