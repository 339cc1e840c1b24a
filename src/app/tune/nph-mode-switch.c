#include "app/tune/nph-mode-switch.h"

#include "app/model/nph-signal.h"

#include <glib/gi18n-lib.h>

struct _NphModeSwitch
{
  AdwBin parent_instance;
  NphDocument *document;
  GtkBox *choices;
  GtkLabel *help;
  GtkToggleButton *buttons[NPH_N_MODES];
};

G_DEFINE_FINAL_TYPE (NphModeSwitch, nph_mode_switch, ADW_TYPE_BIN)

static const NphChoice modes[NPH_N_MODES] = {
  { "one-k", N_ ("One k"), N_ ("The paper’s search: one number moves every key") },
  { "many-genes", N_ ("Many genes"),
    N_ ("A gene moves only a few keys, so a child inherits what works") },
  { "perfect", N_ ("Perfect"),
    N_ ("Genes built with no search, so that every key takes one probe") },
};

static NphMode
get_mode (NphModeSwitch *self)
{
  return nph_mode_of_settings (nph_document_get_settings (self->document));
}

static void
update (NphModeSwitch *self)
{
  gtk_toggle_button_set_active (self->buttons[get_mode (self)], TRUE);
  gtk_label_set_text (self->help, _ (modes[get_mode (self)].help));
}

static void
on_toggled (NphModeSwitch *self, GtkToggleButton *button)
{
  for (NphMode mode = 0; mode < NPH_N_MODES; mode++)
    if (button == self->buttons[mode] && gtk_toggle_button_get_active (button) &&
        mode != get_mode (self))
      nph_document_choose_mode (self->document, mode);
}

void
nph_mode_switch_attach (NphModeSwitch *self, NphDocument *document)
{
  self->document = document;
  update (self);
  nph_listen (document, "settings-changed", update, self);
  for (NphMode mode = 0; mode < NPH_N_MODES; mode++)
    nph_listen (self->buttons[mode], "toggled", on_toggled, self);
}

static void
nph_mode_switch_class_init (NphModeSwitchClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/tune/nph-mode-switch.ui");
  gtk_widget_class_bind_template_child (widget_class, NphModeSwitch, choices);
  gtk_widget_class_bind_template_child (widget_class, NphModeSwitch, help);
}

static void
nph_mode_switch_init (NphModeSwitch *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (NphMode mode = 0; mode < NPH_N_MODES; mode++)
    {
      self->buttons[mode] =
          g_object_new (GTK_TYPE_TOGGLE_BUTTON, "name", modes[mode].name, "label",
                        _ (modes[mode].label), "tooltip-text", _ (modes[mode].help), "hexpand",
                        TRUE, "group", mode > 0 ? self->buttons[0] : NULL, NULL);
      gtk_accessible_update_property (GTK_ACCESSIBLE (self->buttons[mode]),
                                      GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, _ (modes[mode].help),
                                      -1);
      gtk_box_append (self->choices, GTK_WIDGET (self->buttons[mode]));
    }
}
