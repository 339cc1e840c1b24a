#include "app/learn/nph-stepper-bits.h"

#include <glib/gi18n-lib.h>

#define BITS 32

struct _NphStepperBits
{
  GtkBox parent_instance;
  GtkWidget *value;
  GtkWidget *bits[BITS];
};

G_DEFINE_FINAL_TYPE (NphStepperBits, nph_stepper_bits, GTK_TYPE_BOX)

void
nph_stepper_bits_show (NphStepperBits *self, guint32 k)
{
  g_autofree char *text = g_strdup_printf ("k = 0x%08x", k);

  gtk_label_set_text (GTK_LABEL (self->value), text);
  for (guint bit = 0; bit < BITS; bit++)
    {
      gboolean is_set = ((k >> bit) & 1) != 0;

      gtk_label_set_text (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (self->bits[bit]))),
                          is_set ? "1" : "0");
      (is_set ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (self->bits[bit],
                                                                         "suggested-action");
      gtk_accessible_update_state (GTK_ACCESSIBLE (self->bits[bit]), GTK_ACCESSIBLE_STATE_PRESSED,
                                   is_set, -1);
    }
}

static void
nph_stepper_bits_class_init (NphStepperBitsClass *klass)
{
}

static void
nph_stepper_bits_init (NphStepperBits *self)
{
  gtk_widget_add_css_class (GTK_WIDGET (self), "stepper-switches");
  self->value = gtk_label_new (NULL);
  gtk_box_append (GTK_BOX (self), self->value);
  for (int bit = BITS - 1; bit >= 0; bit--)
    {
      g_autofree char *name = g_strdup_printf (_ ("Flip Bit %d of k"), bit);
      GtkWidget *button =
          g_object_new (GTK_TYPE_BUTTON, "child", gtk_label_new ("0"), "hexpand", TRUE,
                        "tooltip-text", name, "margin-start", bit % 8 == 7 ? 6 : 1, NULL);

      gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "i", bit);
      gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "stepper.flip");
      gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                      -1);
      gtk_box_append (GTK_BOX (self), button);
      self->bits[bit] = button;
    }
}
