#include "app/widgets/nph-text.h"

#include "app/compat/nph-walk.h"
#include "core/nph-numbers.h"
#include "plot/nph-canvas.h"

double
nph_text_scale (GtkWidget *widget)
{
  double em =
      nph_font_get_em (pango_context_get_font_description (gtk_widget_get_pango_context (widget)));

  return MAX (em / NPH_USUAL_EM, 1);
}

void
nph_keep_left_to_right (GtkWidget *widget)
{
  g_return_if_fail (GTK_IS_WIDGET (widget));

  for (GtkWidget *part = widget; part != NULL; part = nph_walk (widget, part, TRUE))
    gtk_widget_set_direction (part, GTK_TEXT_DIR_LTR);
}

void
nph_set_accessible_label (gpointer widget, const char *label)
{
  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
}

void
nph_set_tooltip (gpointer widget, const char *text)
{
  g_return_if_fail (GTK_IS_WIDGET (widget));

  if (g_strcmp0 (gtk_widget_get_tooltip_text (widget), text) != 0)
    gtk_widget_set_tooltip_text (widget, text);
}

void
nph_set_css_class (gpointer widget, const char *name, gboolean present)
{
  (present ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (widget, name);
}

void
nph_remove_children (gpointer widget)
{
  while (gtk_widget_get_first_child (widget) != NULL)
    gtk_widget_unparent (gtk_widget_get_first_child (widget));
}

int
nph_read_whole_number (GtkSpinButton *spin, double *value)
{
  g_return_val_if_fail (GTK_IS_SPIN_BUTTON (spin), GTK_INPUT_ERROR);

  if (!nph_number_read (gtk_editable_get_text (GTK_EDITABLE (spin)), TRUE, value))
    {
      *value = gtk_spin_button_get_value (spin);
      gtk_widget_error_bell (GTK_WIDGET (spin));
    }
  return TRUE;
}

gboolean
nph_is_set (gpointer template, gconstpointer value)
{
  return value != NULL;
}

gboolean
nph_has_text (gpointer template, const char *text)
{
  return text != NULL && *text != '\0';
}

GtkWidget *
nph_paragraph_new (const char *text)
{
  return g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                       PANGO_WRAP_WORD_CHAR, NULL);
}

GtkWidget *
nph_mark_new (const char *text, const char *style)
{
  return g_object_new (GTK_TYPE_LABEL, "label", text, "valign", GTK_ALIGN_CENTER, "css-classes",
                       (const char *[]){ "mark", style, NULL }, NULL);
}

GtkWidget *
nph_flat_button_new (const char *icon, const char *label)
{
  GtkWidget *button = gtk_button_new_from_icon_name (icon);

  gtk_widget_add_css_class (button, "flat");
  gtk_widget_set_tooltip_text (button, label);
  nph_set_accessible_label (button, label);
  return button;
}
