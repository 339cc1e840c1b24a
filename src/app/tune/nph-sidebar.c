#include "app/tune/nph-sidebar.h"

#include "app/compat/nph-file-dialog.h"
#include "app/model/nph-signal.h"
#include "app/tune/nph-mode-switch.h"
#include "app/tune/nph-setting-row.h"
#include "app/tune/nph-sidebar-row.h"
#include "app/widgets/nph-file-path.h"
#include "app/widgets/nph-message.h"

#include <glib/gi18n-lib.h>

struct _NphSidebar
{
  AdwBin parent_instance;
  NphDocument *document;
  NphSidebarRow *queries_row;
  NphModeSwitch *mode_switch;
  GtkBox *groups;
  GtkListBox *keys_list;
  GtkLabel *keys_name;
  GtkLabel *keys_count;
  GtkLabel *keys_notes;
  GtkDropDown *key_type;
  GtkWidget *queries_buttons;
  GtkWidget *clear_queries;
  GtkWidget *query_options;
  GtkButton *choose_queries;
  GtkDropDown *pace;
  NphSidebarRow *pace_row;
  GtkWidget *reset_button;
};

G_DEFINE_FINAL_TYPE (NphSidebar, nph_sidebar, ADW_TYPE_BIN)

static NphInputs *
get_inputs (NphSidebar *self)
{
  return nph_document_get_inputs (self->document);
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
summarise_reading (const NphKeyFile *file)
{
  GString *text = g_string_new (file->values != NULL ? _ ("Keys with values.") : "");

  append_sentences (text, file->notes);
  append_sentences (text, file->details);
  return g_string_free (text, FALSE);
}

static char *
describe_queries (const NphKeyFile *queries)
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

static void
update_inputs (NphSidebar *self)
{
  NphKeyFile *keys = nph_inputs_get_keys (get_inputs (self));
  NphKeyFile *queries = nph_inputs_get_queries (get_inputs (self));
  guint32 size = nph_key_set_get_size (keys->keys);
  g_autofree char *count =
      g_strdup_printf (ngettext ("%s key", "%s keys", size), NPH_COUNT_TEXT (size));
  g_autofree char *notes = summarise_reading (keys);
  g_autofree char *about_queries = describe_queries (queries);
  g_autofree char *path = keys->path != NULL ? nph_file_path_describe (keys->path) : NULL;

  gtk_label_set_text (self->keys_name, keys->name);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->keys_name), path);
  gtk_label_set_text (self->keys_count, count);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->keys_notes), notes);
  gtk_label_set_text (self->keys_notes, notes);
  gtk_widget_set_visible (GTK_WIDGET (self->keys_notes), *notes != '\0');
  nph_sidebar_row_set_help (self->queries_row, about_queries);
  gtk_widget_set_visible (self->clear_queries, queries != NULL);
  gtk_widget_set_visible (self->query_options, queries != NULL);
  /* Beside those two, there is no room for the word. */
  if (queries != NULL)
    gtk_button_set_icon_name (self->choose_queries, "document-open-symbolic");
  else
    gtk_button_set_label (self->choose_queries, _ ("Choose…"));
}

static void
update_key_type (NphSidebar *self)
{
  gtk_drop_down_set_selected (self->key_type, nph_inputs_get_key_type (get_inputs (self)));
}

static void
update_settings (NphSidebar *self)
{
  const NphSettings *settings = nph_document_get_settings (self->document);
  gboolean changed = FALSE;

  for (guint i = 0; i < nph_n_setting_specs; i++)
    changed |= nph_settings_get (settings, &nph_setting_specs[i]) != nph_setting_specs[i].initial;
  gtk_widget_set_sensitive (self->reset_button, changed);
  gtk_widget_set_visible (GTK_WIDGET (self->pace_row), !nph_settings_build_directly (settings));
  gtk_drop_down_set_selected (self->pace, nph_document_get_full_speed (self->document));
}

static void
on_key_type_chosen (NphSidebar *self)
{
  NphKeyType type = gtk_drop_down_get_selected (self->key_type);

  if (type != nph_inputs_get_key_type (get_inputs (self)))
    nph_inputs_set_key_type (get_inputs (self), type);
}

static void
on_pace_chosen (NphSidebar *self)
{
  gboolean full_speed = gtk_drop_down_get_selected (self->pace) == 1;

  if (full_speed != nph_document_get_full_speed (self->document))
    nph_document_set_full_speed (self->document, full_speed);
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

  nph_document_set_settings (self->document, &settings);
}

static GtkListBox *
add_group (NphSidebar *self, NphSettingGroup group)
{
  const NphSettingSpec *genes = nph_setting_find ("genes");
  GtkWidget *title =
      g_object_new (GTK_TYPE_LABEL, "label", nph_setting_group_label (group), "xalign", 0.0, NULL);
  GtkWidget *list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);

  gtk_widget_add_css_class (title, "group-title");
  gtk_widget_add_css_class (list, "boxed-list");
  gtk_accessible_update_relation (GTK_ACCESSIBLE (list), GTK_ACCESSIBLE_RELATION_LABELLED_BY, title,
                                  NULL, -1);
  gtk_box_append (self->groups, title);
  gtk_box_append (self->groups, list);
  for (guint i = 0; i < nph_n_setting_specs; i++)
    {
      const NphSettingSpec *spec = &nph_setting_specs[i];

      /* The mode switch stands for "perfect". */
      if (spec->group == group && !g_str_equal (spec->name, "perfect") && spec != genes)
        gtk_list_box_append (GTK_LIST_BOX (list), nph_setting_row_new (spec, self->document));
      /* The two dials for memory stand together. */
      if (spec->group == group && g_str_equal (spec->name, "fill"))
        gtk_list_box_append (GTK_LIST_BOX (list), nph_setting_row_new (genes, self->document));
    }
  return GTK_LIST_BOX (list);
}

void
nph_sidebar_attach (NphSidebar *self, NphDocument *document)
{
  NphSidebarRow *type_row = nph_sidebar_row_new (_ ("Key type"), NULL, _ ("How each key is read"),
                                                 GTK_WIDGET (self->key_type));
  GtkListBox *lists[NPH_N_GROUPS];

  self->document = document;
  nph_mode_switch_attach (self->mode_switch, document);
  self->pace_row = nph_sidebar_row_new (_ ("Pace"), NULL, _ ("Pace never changes the result"),
                                        GTK_WIDGET (self->pace));
  self->queries_row = nph_sidebar_row_new (_ ("Queries"), NULL, "", self->queries_buttons);
  for (guint group = 0; group < NPH_N_GROUPS; group++)
    lists[group] = add_group (self, group);
  gtk_list_box_insert (self->keys_list, GTK_WIDGET (type_row), 1);
  gtk_list_box_append (lists[NPH_GROUP_COST], GTK_WIDGET (self->queries_row));
  gtk_list_box_prepend (lists[NPH_GROUP_SEARCH], GTK_WIDGET (self->pace_row));

  update_settings (self);
  nph_listen (get_inputs (self), "changed", update_inputs, self);
  nph_listen (get_inputs (self), "reading-changed", update_key_type, self);
  nph_listen (document, "settings-changed", update_settings, self);
  nph_listen (self->key_type, "notify::selected", on_key_type_chosen, self);
  nph_listen (self->pace, "notify::selected", on_pace_chosen, self);
}

static void
nph_sidebar_class_init (NphSidebarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (NPH_TYPE_MODE_SWITCH);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/nearperfect/NearPerfect/tune/nph-sidebar.ui");
  gtk_widget_class_bind_template_child (widget_class, NphSidebar, mode_switch);
  gtk_widget_class_bind_template_child (widget_class, NphSidebar, groups);
  gtk_widget_class_bind_template_child (widget_class, NphSidebar, keys_list);
  gtk_widget_class_bind_template_child (widget_class, NphSidebar, keys_name);
  gtk_widget_class_bind_template_child (widget_class, NphSidebar, keys_count);
  gtk_widget_class_bind_template_child (widget_class, NphSidebar, keys_notes);
  gtk_widget_class_bind_template_child (widget_class, NphSidebar, key_type);
  gtk_widget_class_bind_template_child (widget_class, NphSidebar, queries_buttons);
  gtk_widget_class_bind_template_child (widget_class, NphSidebar, clear_queries);
  gtk_widget_class_bind_template_child (widget_class, NphSidebar, query_options);
  gtk_widget_class_bind_template_child (widget_class, NphSidebar, choose_queries);
  gtk_widget_class_bind_template_child (widget_class, NphSidebar, pace);
  gtk_widget_class_bind_template_child (widget_class, NphSidebar, reset_button);
  gtk_widget_class_bind_template_callback (widget_class, on_choose_queries);
  gtk_widget_class_bind_template_callback (widget_class, on_clear_queries);
  gtk_widget_class_bind_template_callback (widget_class, on_reset);
}

static void
nph_sidebar_init (NphSidebar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
