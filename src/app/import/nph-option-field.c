#include "app/import/nph-option-field.h"

#include <glib/gi18n-lib.h>

struct _NphOptionField
{
  GtkBox parent_instance;
  GStrv labels;
  GStrv values;
  gboolean takes_text;
  gboolean syncing;

  GtkLabel *title;
  GtkDropDown *choices;
  GtkEditable *entry;
  GtkListItemFactory *button_factory;
};

G_DEFINE_FINAL_TYPE (NphOptionField, nph_option_field, GTK_TYPE_BOX)

static guint changed_signal;

guint
nph_option_field_get_position (NphOptionField *self)
{
  return gtk_drop_down_get_selected (self->choices);
}

GtkWidget *
nph_option_field_get_control (NphOptionField *self)
{
  return gtk_label_get_mnemonic_widget (self->title);
}

gboolean
nph_option_field_is_typed (NphOptionField *self)
{
  return nph_option_field_get_position (self) >= g_strv_length (self->values);
}

const char *
nph_option_field_get_value (NphOptionField *self)
{
  return nph_option_field_is_typed (self) ? gtk_editable_get_text (self->entry)
                                          : self->values[nph_option_field_get_position (self)];
}

/* The list and the entry are the user's input too, so they are set and not bound. */
static void
select_position (NphOptionField *self, guint position)
{
  self->syncing = TRUE;
  gtk_drop_down_set_selected (self->choices, position);
  self->syncing = FALSE;
  gtk_widget_set_visible (GTK_WIDGET (self->entry), nph_option_field_is_typed (self));
}

void
nph_option_field_set_value (NphOptionField *self, const char *value)
{
  guint position = 0;

  while (self->values[position] != NULL && !g_str_equal (self->values[position], value))
    position++;
  self->syncing = TRUE;
  if (self->values[position] == NULL)
    gtk_editable_set_text (self->entry, value);
  select_position (self, position);
}

void
nph_option_field_set_choices (NphOptionField *self,
                              const char *const *labels,
                              const char *const *values)
{
  gboolean first = *self->values == NULL;
  gboolean typed = nph_option_field_is_typed (self);
  g_autofree char *value = g_strdup (nph_option_field_get_value (self));
  g_autoptr (GtkStringList) list = NULL;

  /* The list may be open, and must not jump under the pointer for nothing. */
  if (g_strv_equal (labels, (const char *const *) self->labels) &&
      g_strv_equal (values, (const char *const *) self->values))
    return;
  g_strfreev (self->labels);
  g_strfreev (self->values);
  self->labels = g_strdupv ((char **) labels);
  self->values = g_strdupv ((char **) values);

  list = gtk_string_list_new (labels);
  if (self->takes_text)
    gtk_string_list_append (list, _ ("Other…"));
  self->syncing = TRUE;
  gtk_drop_down_set_model (self->choices, G_LIST_MODEL (list));
  if (first)
    {
      gtk_widget_set_visible (GTK_WIDGET (self->choices), TRUE);
      gtk_label_set_mnemonic_widget (self->title, GTK_WIDGET (self->choices));
      /* The title named the entry through the mnemonic that has just left it. */
      gtk_accessible_update_relation (GTK_ACCESSIBLE (self->entry),
                                      GTK_ACCESSIBLE_RELATION_LABELLED_BY, self->title, NULL, -1);
      select_position (self, 0);
    }
  else if (typed)
    select_position (self, g_strv_length (self->values));
  else
    nph_option_field_set_value (self, value);
}

static void
on_typed (NphOptionField *self)
{
  if (!self->syncing)
    g_signal_emit (self, changed_signal, 0);
}

static void
on_chosen (NphOptionField *self)
{
  gboolean typed = nph_option_field_is_typed (self);

  if (self->syncing)
    return;
  gtk_widget_set_visible (GTK_WIDGET (self->entry), typed);
  /* Left in a list that is about to be replaced, the keyboard would jump to the dialog's start. */
  gtk_widget_grab_focus (typed ? GTK_WIDGET (self->entry) : GTK_WIDGET (self->choices));
  g_signal_emit (self, changed_signal, 0);
}

NphOptionField *
nph_option_field_new (const char *title, const char *help, const char *placeholder)
{
  NphOptionField *self = g_object_new (NPH_TYPE_OPTION_FIELD, "tooltip-text", help, NULL);
  GtkAccessible *controls[] = { GTK_ACCESSIBLE (self->choices), GTK_ACCESSIBLE (self->entry) };

  self->takes_text = placeholder != NULL;
  gtk_label_set_text_with_mnemonic (self->title, title);
  gtk_entry_set_placeholder_text (GTK_ENTRY (self->entry), placeholder);
  for (guint i = 0; i < G_N_ELEMENTS (controls); i++)
    gtk_accessible_update_property (controls[i], GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, help, -1);
  return self;
}

static void
nph_option_field_finalize (GObject *object)
{
  g_strfreev (NPH_OPTION_FIELD (object)->labels);
  g_strfreev (NPH_OPTION_FIELD (object)->values);
  G_OBJECT_CLASS (nph_option_field_parent_class)->finalize (object);
}

static void
nph_option_field_class_init (NphOptionFieldClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = nph_option_field_finalize;
  changed_signal = g_signal_new ("changed", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/import/nph-option-field.ui");
  gtk_widget_class_bind_template_child (widget_class, NphOptionField, title);
  gtk_widget_class_bind_template_child (widget_class, NphOptionField, choices);
  gtk_widget_class_bind_template_child (widget_class, NphOptionField, entry);
  gtk_widget_class_bind_template_child (widget_class, NphOptionField, button_factory);
}

static void
nph_option_field_init (NphOptionField *self)
{
  self->labels = g_new0 (char *, 1);
  self->values = g_new0 (char *, 1);
  gtk_widget_init_template (GTK_WIDGET (self));
  /* The stock factory, with its tick, stays in the list; the button's cuts long names. */
  gtk_drop_down_set_list_factory (self->choices, gtk_drop_down_get_factory (self->choices));
  gtk_drop_down_set_factory (self->choices, self->button_factory);
  g_signal_connect_object (self->choices, "notify::selected", G_CALLBACK (on_chosen), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->entry, "changed", G_CALLBACK (on_typed), self, G_CONNECT_SWAPPED);
}
