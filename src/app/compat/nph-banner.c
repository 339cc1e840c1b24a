#include "app/compat/nph-compat.h"

GtkWidget *
nph_compat_banner_new (const char *button_label, GCallback on_clicked, gpointer owner)
{
  GtkWidget *banner;

  g_return_val_if_fail (button_label != NULL && on_clicked != NULL, NULL);

#if ADW_CHECK_VERSION(1, 3, 0)
  banner = g_object_new (ADW_TYPE_BANNER, "use-markup", FALSE, "button-label", button_label, NULL);
  g_signal_connect_swapped (banner, "button-clicked", on_clicked, owner);
#else
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *title = g_object_new (GTK_TYPE_LABEL, "hexpand", TRUE, "wrap", TRUE, "wrap-mode",
                                   PANGO_WRAP_WORD_CHAR, "justify", GTK_JUSTIFY_CENTER, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", button_label, "use-underline", TRUE,
                                    "valign", GTK_ALIGN_CENTER, NULL);

  g_signal_connect_swapped (button, "clicked", on_clicked, owner);
  gtk_box_append (GTK_BOX (box), title);
  gtk_box_append (GTK_BOX (box), button);
  gtk_widget_add_css_class (box, "banner");
  banner = g_object_new (GTK_TYPE_REVEALER, "child", box, NULL);
#endif
  return banner;
}

void
nph_compat_banner_show (GtkWidget *banner, const char *title)
{
  g_return_if_fail (GTK_IS_WIDGET (banner));

#if ADW_CHECK_VERSION(1, 3, 0)
  if (title != NULL)
    adw_banner_set_title (ADW_BANNER (banner), title);
  adw_banner_set_revealed (ADW_BANNER (banner), title != NULL);
#else
  GtkWidget *box = gtk_revealer_get_child (GTK_REVEALER (banner));

  if (title != NULL)
    gtk_label_set_text (GTK_LABEL (gtk_widget_get_first_child (box)), title);
  gtk_revealer_set_reveal_child (GTK_REVEALER (banner), title != NULL);
#endif
}
