/* A page's sections, under a row of tabs. */
#pragma once

#include <gtk/gtk.h>

/* Fills @page, and returns (transfer none) the stack. @label names the row of tabs. */
GtkStack *nph_section_stack_new (GtkBox *page, const char *label);
/* @title has a mnemonic. */
void nph_section_stack_add (GtkStack *stack, gpointer section, const char *name, const char *title);
