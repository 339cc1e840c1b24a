/* The widgets for the blocks of a page. */
#pragma once

#include "app/help/nph-markdown.h"

#include <gtk/gtk.h>

/* Returns (transfer floating) the widget, and adds the labels that hold its text to @labels.
 * A table takes the name of its @section. */
GtkWidget *nph_help_block_new (const NphBlock *block, const char *section, GPtrArray *labels);
