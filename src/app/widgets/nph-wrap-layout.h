/* Sets a widget's children in a row, and goes on to another where they would be squeezed.
 *
 * Properties (construct-only):
 *   "spacing" (int), "line-spacing" (int).
 *   "centred" (boolean): each row stands in the middle, and no child expands.
 *   "columns" (int): if set, the children are equal cells, at most this many to a row. */
#pragma once

#include <gtk/gtk.h>

#define NPH_TYPE_WRAP_LAYOUT (nph_wrap_layout_get_type ())
G_DECLARE_FINAL_TYPE (NphWrapLayout, nph_wrap_layout, NPH, WRAP_LAYOUT, GtkLayoutManager)
