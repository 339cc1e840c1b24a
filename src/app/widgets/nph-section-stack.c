#include "app/widgets/nph-section-stack.h"

#include "app/widgets/nph-wrap-layout.h"

GtkStack *
nph_section_stack_new (GtkBox *page, const char *label)
{
  GtkStack *stack = g_object_new (GTK_TYPE_STACK, "vexpand", TRUE, "hhomogeneous", FALSE,
                                  "vhomogeneous", FALSE, NULL);
  GtkWidget *switcher = g_object_new (GTK_TYPE_STACK_SWITCHER, "stack", stack, NULL);

  gtk_widget_set_layout_manager (
      switcher, g_object_new (NPH_TYPE_WRAP_LAYOUT, "spacing", 0, "centred", TRUE, NULL));
  gtk_widget_remove_css_class (switcher, "linked");
  gtk_widget_add_css_class (switcher, "sections");
  gtk_accessible_update_property (GTK_ACCESSIBLE (switcher), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                  -1);
  gtk_box_append (page, switcher);
  gtk_box_append (page, gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  gtk_box_append (page, GTK_WIDGET (stack));
  return stack;
}

void
nph_section_stack_add (GtkStack *stack, gpointer section, const char *name, const char *title)
{
  g_return_if_fail (GTK_IS_WIDGET (section));

  gtk_stack_page_set_use_underline (gtk_stack_add_titled (stack, section, name, title), TRUE);
}
