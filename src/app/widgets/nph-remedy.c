#include "app/widgets/nph-remedy.h"

#include "core/nph-numbers.h"
#include "core/nph-settings.h"

#include <glib/gi18n-lib.h>

char *
nph_remedy_dup_label (const GError *error)
{
  const NphErrorDetails *details = error != NULL ? nph_error_get_details (error) : NULL;
  const NphSettingSpec *spec =
      details != NULL && details->remedy != NULL ? nph_setting_find (details->option) : NULL;
  NphSettings settings = { 0 };
  char number[NPH_COUNT_SIZE];
  const char *text;
  double value;

  if (spec == NULL || !nph_settings_parse (&settings, spec, details->remedy, NULL))
    return NULL;
  value = nph_settings_get (&settings, spec);
  if (spec->kind == NPH_SETTING_CHOICE)
    text = _ (spec->choices[(guint) value].label);
  else if (spec->kind == NPH_SETTING_WHOLE)
    text = nph_format_count (number, (guint64) value);
  else
    text = nph_number_localise (number, details->remedy);
  /* Translators: a button, with the name of a setting and a value for it. */
  return g_strdup_printf (_ ("Set %1$s to %2$s"), _ (spec->label), text);
}

GVariant *
nph_remedy_new_target (const GError *error)
{
  g_return_val_if_fail (error != NULL, NULL);

  const NphErrorDetails *details = nph_error_get_details (error);

  return g_variant_new ("(ss)", details->option, details->remedy);
}

struct _NphRemedyButton
{
  GtkButton parent_instance;
};

G_DEFINE_FINAL_TYPE (NphRemedyButton, nph_remedy_button, GTK_TYPE_BUTTON)

static void
nph_remedy_button_set_property (GObject *button, guint id, const GValue *value, GParamSpec *pspec)
{
  const GError *error = g_value_get_boxed (value);
  g_autofree char *label = nph_remedy_dup_label (error);

  gtk_widget_set_visible (GTK_WIDGET (button), label != NULL);
  if (label == NULL)
    return;
  gtk_button_set_label (GTK_BUTTON (button), label);
  gtk_actionable_set_action_target_value (GTK_ACTIONABLE (button), nph_remedy_new_target (error));
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "win.remedy");
}

static void
nph_remedy_button_class_init (NphRemedyButtonClass *klass)
{
  G_OBJECT_CLASS (klass)->set_property = nph_remedy_button_set_property;
  g_object_class_install_property (G_OBJECT_CLASS (klass), 1,
                                   g_param_spec_boxed ("error", NULL, NULL, G_TYPE_ERROR,
                                                       G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
}

static void
nph_remedy_button_init (NphRemedyButton *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
}
