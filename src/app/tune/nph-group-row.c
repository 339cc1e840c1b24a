#include "app/tune/nph-group-row.h"

#include "app/tune/nph-setting-row.h"
#include "app/widgets/nph-text.h"

#include <glib/gi18n-lib.h>

struct _NphGroupRow
{
  AdwExpanderRow parent_instance;
  GtkWidget *reset;
  NphSettingGroup group;
  NphDocument *document;
};

G_DEFINE_FINAL_TYPE (NphGroupRow, nph_group_row, ADW_TYPE_EXPANDER_ROW)

static const struct
{
  const char *name;
  const char *summary;
  const char *reset;
} groups[NPH_N_GROUPS] = {
  { "table-group", N_ ("The hash, and limits"), N_ ("Reset the Table Settings") },
  { "cost-group", N_ ("What counts as better"), N_ ("Reset the Cost Settings") },
  { "search-group", N_ ("How a table is found"), N_ ("Reset the Search Settings") },
};

static gboolean
holds (NphGroupRow *self, const NphSettingSpec *spec)
{
  return spec->group == self->group && !g_str_equal (spec->name, "perfect") &&
         !g_str_equal (spec->name, "fill");
}

/* What a mode sets is not a change. */
static NphSettings
get_usual (const NphSettings *settings)
{
  NphSettings usual = nph_settings_default ();

  nph_mode_apply (nph_mode_of_settings (settings), &usual);
  return usual;
}

/* Returns (transfer full) the names of the settings that are not as usual. */
static GString *
list_changes (NphGroupRow *self, const NphSettings *settings)
{
  NphSettings usual = get_usual (settings);
  GString *names = g_string_new (NULL);

  for (guint i = 0; i < nph_n_setting_specs; i++)
    {
      const NphSettingSpec *spec = &nph_setting_specs[i];

      if (holds (self, spec) && nph_settings_apply (settings, spec) &&
          nph_settings_get (settings, spec) != nph_settings_get (&usual, spec))
        g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "", _ (spec->label));
    }
  return names;
}

static gboolean
to_subtitle (GBinding *binding, const GValue *settings, GValue *markup, gpointer data)
{
  NphGroupRow *self = data;
  g_autoptr (GString) names = list_changes (self, g_value_get_boxed (settings));
  /* Translators: %s is a list of the names of settings. */
  g_autofree char *text = names->len > 0 ? g_strdup_printf (_ ("Changed: %s"), names->str)
                                         : g_strdup (_ (groups[self->group].summary));

  g_value_take_string (markup, g_markup_printf_escaped (names->len > 0 ? "<b>%s</b>" : "%s", text));
  return TRUE;
}

static gboolean
to_changed (GBinding *binding, const GValue *settings, GValue *changed, gpointer self)
{
  g_autoptr (GString) names = list_changes (self, g_value_get_boxed (settings));

  g_value_set_boolean (changed, names->len > 0);
  return TRUE;
}

static void
on_reset (NphGroupRow *self)
{
  NphSettings settings = *nph_document_get_settings (self->document);
  NphSettings usual = get_usual (&settings);

  for (guint i = 0; i < nph_n_setting_specs; i++)
    if (holds (self, &nph_setting_specs[i]))
      nph_settings_set (&settings, &nph_setting_specs[i],
                        nph_settings_get (&usual, &nph_setting_specs[i]));
  /* The button is about to go, so the heading that holds it takes the focus. */
  if (gtk_widget_is_focus (self->reset))
    gtk_widget_grab_focus (gtk_widget_get_ancestor (self->reset, GTK_TYPE_LIST_BOX_ROW));
  nph_document_change_settings (self->document, &settings, FALSE);
}

GtkWidget *
nph_group_row_new (NphSettingGroup group, NphDocument *document)
{
  NphGroupRow *self = g_object_new (NPH_TYPE_GROUP_ROW, "name", groups[group].name, "title",
                                    nph_setting_group_label (group), NULL);

  self->group = group;
  self->document = document;
  gtk_widget_set_tooltip_text (self->reset, _ (groups[group].reset));
  nph_set_accessible_label (self->reset, _ (groups[group].reset));
  for (guint i = 0; i < nph_n_setting_specs; i++)
    if (holds (self, &nph_setting_specs[i]))
      adw_expander_row_add_row (ADW_EXPANDER_ROW (self),
                                nph_setting_row_new (&nph_setting_specs[i], document));
  g_object_bind_property_full (document, "settings", self, "subtitle", G_BINDING_SYNC_CREATE,
                               to_subtitle, NULL, self, NULL);
  g_object_bind_property_full (document, "settings", self->reset, "visible", G_BINDING_SYNC_CREATE,
                               to_changed, NULL, self, NULL);
  return GTK_WIDGET (self);
}

static void
nph_group_row_class_init (NphGroupRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/tune/nph-group-row.ui");
  gtk_widget_class_bind_template_child (widget_class, NphGroupRow, reset);
  gtk_widget_class_bind_template_callback (widget_class, on_reset);
}

static void
nph_group_row_init (NphGroupRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
