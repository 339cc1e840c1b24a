#include "app/compat/nph-compat.h"

#if ADW_CHECK_VERSION(1, 3, 0)

GtkWidget *
nph_compat_banner_new (void)
{
  return g_object_new (ADW_TYPE_BANNER, "use-markup", FALSE, NULL);
}

#else

#define NPH_TYPE_BANNER (nph_banner_get_type ())
G_DECLARE_FINAL_TYPE (NphBanner, nph_banner, NPH, BANNER, AdwBin)

struct _NphBanner
{
  AdwBin parent_instance;
  GtkRevealer *revealer;
  GtkLabel *title;
  GtkWidget *button;
};

G_DEFINE_FINAL_TYPE (NphBanner, nph_banner, ADW_TYPE_BIN)

enum
{
  PROP_TITLE = 1,
  PROP_BUTTON_LABEL,
  PROP_REVEALED,
};

static void
nph_banner_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  NphBanner *self = NPH_BANNER (object);

  if (id == PROP_TITLE)
    g_value_set_string (value, gtk_label_get_text (self->title));
  else if (id == PROP_BUTTON_LABEL)
    g_value_set_string (value, gtk_button_get_label (GTK_BUTTON (self->button)));
  else
    g_value_set_boolean (value, gtk_revealer_get_reveal_child (self->revealer));
}

static void
set_button_label (NphBanner *self, const char *label)
{
  gtk_button_set_label (GTK_BUTTON (self->button), label != NULL ? label : "");
  gtk_widget_set_visible (self->button, label != NULL && *label != '\0');
}

static void
nph_banner_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  NphBanner *self = NPH_BANNER (object);

  if (id == PROP_TITLE)
    gtk_label_set_text (self->title, g_value_get_string (value));
  else if (id == PROP_BUTTON_LABEL)
    set_button_label (self, g_value_get_string (value));
  else
    gtk_revealer_set_reveal_child (self->revealer, g_value_get_boolean (value));
}

static void
nph_banner_class_init (NphBannerClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS;

  object_class->get_property = nph_banner_get_property;
  object_class->set_property = nph_banner_set_property;
  g_object_class_install_property (object_class, PROP_TITLE,
                                   g_param_spec_string ("title", NULL, NULL, "", flags));
  g_object_class_install_property (object_class, PROP_BUTTON_LABEL,
                                   g_param_spec_string ("button-label", NULL, NULL, "", flags));
  g_object_class_install_property (object_class, PROP_REVEALED,
                                   g_param_spec_boolean ("revealed", NULL, NULL, FALSE, flags));
  g_signal_new ("button-clicked", NPH_TYPE_BANNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
}

static void
on_clicked (NphBanner *self)
{
  g_signal_emit_by_name (self, "button-clicked");
}

static void
nph_banner_init (NphBanner *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);

  self->title = g_object_new (GTK_TYPE_LABEL, "hexpand", TRUE, "wrap", TRUE, "wrap-mode",
                              PANGO_WRAP_WORD_CHAR, "justify", GTK_JUSTIFY_CENTER, NULL);
  self->button = g_object_new (GTK_TYPE_BUTTON, "label", "", "use-underline", TRUE, "valign",
                               GTK_ALIGN_CENTER, "visible", FALSE, NULL);
  g_signal_connect_swapped (self->button, "clicked", G_CALLBACK (on_clicked), self);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (self->title));
  gtk_box_append (GTK_BOX (box), self->button);
  gtk_widget_add_css_class (box, "banner");
  self->revealer = g_object_new (GTK_TYPE_REVEALER, "child", box, NULL);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->revealer));
}

GtkWidget *
nph_compat_banner_new (void)
{
  return g_object_new (NPH_TYPE_BANNER, NULL);
}

#endif
