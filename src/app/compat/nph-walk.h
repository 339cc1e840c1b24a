/* Going through a tree of widgets. */
#pragma once

#include <gtk/gtk.h>

/* The widget after @widget under @root, or NULL. Unless asked to @descend, it skips @widget's
 * children. */
static inline GtkWidget *
nph_walk (GtkWidget *root, GtkWidget *widget, gboolean descend)
{
  if (descend && gtk_widget_get_first_child (widget) != NULL)
    return gtk_widget_get_first_child (widget);
  for (; widget != root; widget = gtk_widget_get_parent (widget))
    if (gtk_widget_get_next_sibling (widget) != NULL)
      return gtk_widget_get_next_sibling (widget);
  return NULL;
}
