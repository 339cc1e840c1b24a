#include "app/tune/nph-sidebar.h"

#include "app/compat/nph-file-dialog.h"
#include "app/tune/nph-group-row.h"
#include "app/tune/nph-setting-row.h"
#include "app/widgets/nph-file-path.h"
#include "app/widgets/nph-message.h"
#include "app/widgets/nph-text.h"

#include <glib/gi18n-lib.h>

struct _NphSidebar
{
  NphDocumentBin parent_instance;
  GtkToggleButton *mode_buttons[NPH_N_MODES];
  GtkBox *mode_box;
  GtkListBox *fill_list;
  GtkListBox *groups;
  GtkDropDown *key_type;
  GtkButton *choose_queries;
  GtkWidget *pace_row;
  GtkDropDown *pace;
};

G_DEFINE_FINAL_TYPE (NphSidebar, nph_sidebar, NPH_TYPE_DOCUMENT_BIN)

static const NphChoice modes[NPH_N_MODES] = {
  { "one-k", N_ ("One k"), N_ ("Searches for one number, k, that moves every key at once") },
  { "many-genes", N_ ("Many genes"), N_ ("Evolves many small numbers that each move a few keys") },
  { "perfect", N_ ("Perfect"), N_ ("Works those numbers out directly, for one probe a lookup") },
};

static NphInputs *
get_inputs (NphSidebar *self)
{
  return nph_document_get_inputs (nph_document_bin_get_document (self));
}

static void
append_sentences (GString *text, char **notes)
{
  for (; *notes != NULL; notes++)
    {
      g_autofree char *sentence = nph_message_for_window (*notes);

      g_string_append_printf (text, text->len > 0 ? " %s" : "%s", sentence);
    }
}

/* One paragraph, which the label cuts short; the preview has all of it. */
static char *
summarise_notes (NphSidebar *self, const NphKeyFile *file)
{
  GString *text = g_string_new (NULL);

  if (file != NULL)
    {
      g_string_append (text, file->values != NULL ? _ ("Keys with values.") : "");
      append_sentences (text, file->notes);
      append_sentences (text, file->details);
    }
  return g_string_free (text, FALSE);
}

static char *
get_name (NphSidebar *self, const NphKeyFile *file)
{
  return g_strdup (file != NULL ? file->name : "");
}

static char *
describe_path (NphSidebar *self, const NphKeyFile *file)
{
  return file != NULL && file->path != NULL ? nph_file_path_describe (file->path) : NULL;
}

static char *
count_keys (NphSidebar *self, const NphKeyFile *file)
{
  guint32 size = file != NULL ? nph_key_set_get_size (file->keys) : 0;

  return g_strdup_printf (ngettext ("%s key", "%s keys", size), NPH_COUNT_TEXT (size));
}

static char *
describe_mode (NphSidebar *self, const NphSettings *settings)
{
  return g_strdup (_ (modes[nph_mode_of_settings (settings)].help));
}

static gboolean
differ_from_defaults (NphSidebar *self, const NphSettings *settings)
{
  for (guint i = 0; i < nph_n_setting_specs; i++)
    if (nph_settings_get (settings, &nph_setting_specs[i]) != nph_setting_specs[i].initial)
      return TRUE;
  return FALSE;
}

static char *
describe_queries (NphSidebar *self, const NphKeyFile *queries)
{
  g_autoptr (GString) notes = g_string_new (NULL);
  g_autofree char *summary = NULL;
  guint32 size;

  if (queries == NULL)
    return g_strdup (_ ("Every key, and generated misses. Or choose a file of real queries."));
  size = nph_key_set_get_size (queries->keys);
  /* The notes on a table are many, and its preview has shown them. */
  if (queries->detected.columns == NULL)
    append_sentences (notes, queries->notes);
  /* Translators: a file's name, and a number. */
  summary =
      g_strdup_printf (ngettext ("%1$s: %2$s distinct query", "%1$s: %2$s distinct queries", size),
                       queries->name, NPH_COUNT_TEXT (size));
  return g_strchomp (g_strjoin ("\n", summary, notes->str, NULL));
}

static char *
summarise_inputs (NphSidebar *self, GtkStringObject *type, const NphKeyFile *queries)
{
  return g_markup_printf_escaped ("%s, %s", type != NULL ? gtk_string_object_get_string (type) : "",
                                  queries != NULL ? queries->name : _ ("generated misses"));
}

/* The arguments only say when the type may have changed. */
static guint
get_key_type (NphSidebar *self, const NphKeyFile *keys, const char *reading)
{
  return nph_inputs_get_key_type (get_inputs (self));
}

static gboolean
has_pace (NphSidebar *self, const NphSettings *settings)
{
  return nph_mode_of_settings (settings) != NPH_MODE_PERFECT;
}

/* Beside the two other buttons, there is no room for the word. */
static void
on_queries_changed (NphSidebar *self)
{
  if (nph_inputs_get_queries (get_inputs (self)) != NULL)
    gtk_button_set_icon_name (self->choose_queries, "document-open-symbolic");
  else
    gtk_button_set_label (self->choose_queries, _ ("Choose…"));
}

static void
select_mode (NphSidebar *self)
{
  const NphSettings *settings = nph_document_get_settings (nph_document_bin_get_document (self));

  gtk_toggle_button_set_active (self->mode_buttons[nph_mode_of_settings (settings)], TRUE);
}

static void
on_mode_toggled (NphSidebar *self, GtkToggleButton *button)
{
  NphDocument *document = nph_document_bin_get_document (self);

  for (NphMode mode = 0; mode < NPH_N_MODES; mode++)
    if (button == self->mode_buttons[mode] && gtk_toggle_button_get_active (button) &&
        mode != nph_mode_of_settings (nph_document_get_settings (document)))
      nph_document_choose_mode (document, mode);
}

static void
on_key_type_chosen (NphSidebar *self)
{
  NphKeyType type = gtk_drop_down_get_selected (self->key_type);

  if (type != nph_inputs_get_key_type (get_inputs (self)))
    nph_inputs_set_key_type (get_inputs (self), type);
}

static void
on_queries_chosen (gpointer self, GFile *file)
{
  const char *path = nph_file_path_or_complain (self, file);

  if (path != NULL)
    nph_inputs_open_queries (get_inputs (self), path);
}

static void
on_choose_queries (NphSidebar *self)
{
  nph_compat_choose_open (GTK_WIDGET (self), _ ("Open Queries"), on_queries_chosen);
}

static void
on_clear_queries (NphSidebar *self)
{
  nph_inputs_open_queries (get_inputs (self), NULL);
}

static void
on_reset (NphSidebar *self)
{
  NphSettings settings = nph_settings_default ();

  nph_document_change_settings (nph_document_bin_get_document (self), &settings, FALSE);
}

static void
add_group (NphSidebar *self, NphSettingGroup group)
{
  GtkWidget *row = nph_group_row_new (group, nph_document_bin_get_document (self));

  if (group == NPH_GROUP_SEARCH)
    adw_expander_row_add_row (ADW_EXPANDER_ROW (row), self->pace_row);
  gtk_list_box_append (self->groups, row);
}

static void
add_mode (NphSidebar *self, NphMode mode)
{
  GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "name", modes[mode].name, "label",
                                    _ (modes[mode].label), "tooltip-text", _ (modes[mode].help),
                                    "hexpand", TRUE, "group", self->mode_buttons[0], NULL);

  self->mode_buttons[mode] = GTK_TOGGLE_BUTTON (button);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  _ (modes[mode].help), -1);
  gtk_box_append (self->mode_box, button);
  g_signal_connect_object (button, "toggled", G_CALLBACK (on_mode_toggled), self,
                           G_CONNECT_SWAPPED);
}

static void
on_document_set (NphSidebar *self)
{
  NphDocument *document = nph_document_bin_get_document (self);

  for (NphMode mode = 0; mode < NPH_N_MODES; mode++)
    add_mode (self, mode);
  gtk_list_box_append (self->fill_list, nph_setting_row_new (nph_setting_find ("fill"), document));
  for (guint group = 0; group < NPH_N_GROUPS; group++)
    add_group (self, group);
  select_mode (self);
  on_queries_changed (self);
  g_object_bind_property (document, "full-speed", self->pace, "selected",
                          G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE);
  g_signal_connect_object (document, "notify::settings", G_CALLBACK (select_mode), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::queries", G_CALLBACK (on_queries_changed), self,
                           G_CONNECT_SWAPPED);
}

static void
nph_sidebar_class_init (NphSidebarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (NPH_TYPE_SETTING_ROW);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/nearperfect/NearPerfect/tune/nph-sidebar.ui");
  gtk_widget_class_bind_template_child (widget_class, NphSidebar, mode_box);
  gtk_widget_class_bind_template_child (widget_class, NphSidebar, groups);
  gtk_widget_class_bind_template_child (widget_class, NphSidebar, pace_row);
  gtk_widget_class_bind_template_child (widget_class, NphSidebar, key_type);
  gtk_widget_class_bind_template_child (widget_class, NphSidebar, fill_list);
  gtk_widget_class_bind_template_child (widget_class, NphSidebar, choose_queries);
  gtk_widget_class_bind_template_child (widget_class, NphSidebar, pace);
  gtk_widget_class_bind_template_callback (widget_class, on_choose_queries);
  gtk_widget_class_bind_template_callback (widget_class, on_clear_queries);
  gtk_widget_class_bind_template_callback (widget_class, on_key_type_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_reset);
  gtk_widget_class_bind_template_callback (widget_class, describe_queries);
  gtk_widget_class_bind_template_callback (widget_class, summarise_inputs);
  gtk_widget_class_bind_template_callback (widget_class, get_key_type);
  gtk_widget_class_bind_template_callback (widget_class, has_pace);
  gtk_widget_class_bind_template_callback (widget_class, summarise_notes);
  gtk_widget_class_bind_template_callback (widget_class, get_name);
  gtk_widget_class_bind_template_callback (widget_class, describe_path);
  gtk_widget_class_bind_template_callback (widget_class, count_keys);
  gtk_widget_class_bind_template_callback (widget_class, nph_is_set);
  gtk_widget_class_bind_template_callback (widget_class, nph_has_text);
  gtk_widget_class_bind_template_callback (widget_class, describe_mode);
  gtk_widget_class_bind_template_callback (widget_class, differ_from_defaults);
  gtk_widget_class_bind_template_callback (widget_class, on_document_set);
}

static void
nph_sidebar_init (NphSidebar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
