#include "app/learn/nph-formula-field.h"

#include "app/model/nph-boxed.h"
#include "app/widgets/nph-text.h"

#include <glib/gi18n-lib.h>

/* Half a formula is a mistake, so none is pointed out while the user types. */
#define PAUSE_MS 700

struct _NphFormulaField
{
  GtkBox parent_instance;
  char *cause;
  guint pause;
  GtkLabel *title;
  GtkEntry *entry;
  GtkWidget *usual;
  GMenu *presets;
};

G_DEFINE_FINAL_TYPE (NphFormulaField, nph_formula_field, GTK_TYPE_BOX)

enum
{
  PROP_TITLE = 1,
  PROP_ROLE,
  PROP_PLACEHOLDER,
  PROP_CAUSE
};
static guint changed_signal;

static const char *
get_text (NphFormulaField *self)
{
  return gtk_editable_get_text (GTK_EDITABLE (self->entry));
}

static void
add_mark (PangoAttrList *list, PangoAttribute *attribute, const char *text, NphFormulaMark mark)
{
  guint length = (guint) g_utf8_strlen (text, -1);
  /* What is missing at the end is marked on the last character. */
  guint end = MIN (mark.start + MAX (mark.length, 1), length);
  guint start = MIN (mark.start, MAX (end, 1) - 1);

  attribute->start_index = (guint) (g_utf8_offset_to_pointer (text, start) - text);
  attribute->end_index = (guint) (g_utf8_offset_to_pointer (text, end) - text);
  pango_attr_list_insert (list, attribute);
}

/* The mark is a style and an accessible state, which a template cannot bind. */
static void
show_mistake (NphFormulaField *self, const GError *error)
{
  g_autoptr (PangoAttrList) list = pango_attr_list_new ();
  const char *cause = error != NULL ? error->message : "";

  if (error != NULL)
    {
      NphFormulaMark mark = *nph_formula_error_get_mark (error);

      add_mark (list, pango_attr_underline_new (PANGO_UNDERLINE_ERROR), get_text (self), mark);
      add_mark (list, pango_attr_background_new (0xe0e0, 0x1b1b, 0x2424), get_text (self), mark);
      add_mark (list, pango_attr_background_alpha_new (0x4000), get_text (self), mark);
    }
  gtk_entry_set_attributes (self->entry, list);
  nph_set_css_class (self->entry, "error", error != NULL);
  g_free (self->cause);
  self->cause = error != NULL ? g_strdup (cause) : NULL;
  g_object_notify (G_OBJECT (self), "cause");
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->entry), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  cause, -1);
  gtk_accessible_update_state (
      GTK_ACCESSIBLE (self->entry), GTK_ACCESSIBLE_STATE_INVALID,
      error != NULL ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE, -1);
}

gboolean
nph_formula_field_read (NphFormulaField *self, const char **text)
{
  g_autofree char *stripped = g_strstrip (g_strdup (get_text (self)));
  g_autoptr (GError) error = NULL;
  g_autoptr (NphFormula) formula = NULL;

  if (*stripped != '\0' && gtk_widget_get_visible (GTK_WIDGET (self)))
    formula = nph_formula_parse (get_text (self), &error);
  *text = formula != NULL ? g_intern_string (nph_formula_get_text (formula)) : NULL;
  show_mistake (self, error);
  return error == NULL;
}

void
nph_formula_field_set_text (NphFormulaField *self, const char *text)
{
  gtk_editable_set_text (GTK_EDITABLE (self->entry), text);
  g_clear_handle_id (&self->pause, g_source_remove);
}

gboolean
nph_formula_field_show_error (NphFormulaField *self, const GError *error)
{
  const NphFormulaMark *mark = nph_formula_error_get_mark (error);

  if (mark == NULL || !gtk_widget_get_visible (GTK_WIDGET (self)) ||
      !g_str_equal (mark->text, get_text (self)))
    return FALSE;
  show_mistake (self, error);
  return TRUE;
}

static void
commit (NphFormulaField *self)
{
  const char *text;

  if (self->pause == 0)
    return;
  g_clear_handle_id (&self->pause, g_source_remove);
  nph_formula_field_read (self, &text);
  g_signal_emit (self, changed_signal, 0);
}

static void
on_edited (NphFormulaField *self)
{
  show_mistake (self, NULL);
  g_clear_handle_id (&self->pause, g_source_remove);
  self->pause = g_timeout_add_once (PAUSE_MS, (GSourceOnceFunc) commit, self);
}

static void
choose (GtkWidget *widget, const char *action, GVariant *text)
{
  NphFormulaField *self = NPH_FORMULA_FIELD (widget);

  gtk_editable_set_text (GTK_EDITABLE (self->entry), g_variant_get_string (text, NULL));
  commit (self);
}

static void
add_preset (NphFormulaField *self, const char *label, const char *text)
{
  g_autoptr (GMenuItem) item = g_menu_item_new (label, NULL);

  g_menu_item_set_action_and_target (item, "formula.choose", "s", text);
  g_menu_append_item (self->presets, item);
}

static void
set_role (NphFormulaField *self, NphFormulaRole role)
{
  g_menu_remove_all (self->presets);
  add_preset (self, _ ("Default"), "");
  for (const NphFormulaPreset *each = nph_formula_get_presets (role); each->text != NULL; each++)
    add_preset (self, _ (each->title), each->text);
}

static void
set_title (NphFormulaField *self, const char *title)
{
  /* Translators: %s is the title of a field, such as "Start". */
  g_autofree char *name = g_strdup_printf (_ ("Usual Formulas: %s"), title);

  gtk_label_set_text (self->title, title);
  nph_set_accessible_label (self->entry, title);
  nph_set_accessible_label (self->usual, name);
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  NphFormulaField *self = NPH_FORMULA_FIELD (object);

  if (id == PROP_TITLE)
    set_title (self, g_value_get_string (value));
  else if (id == PROP_ROLE)
    set_role (self, g_value_get_int (value));
  else
    gtk_entry_set_placeholder_text (self->entry, g_value_get_string (value));
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_string (value, NPH_FORMULA_FIELD (object)->cause);
}

static void
dispose (GObject *object)
{
  g_clear_handle_id (&NPH_FORMULA_FIELD (object)->pause, g_source_remove);
  g_clear_pointer (&NPH_FORMULA_FIELD (object)->cause, g_free);
  gtk_widget_dispose_template (GTK_WIDGET (object), NPH_TYPE_FORMULA_FIELD);
  G_OBJECT_CLASS (nph_formula_field_parent_class)->dispose (object);
}

static void
nph_formula_field_class_init (NphFormulaFieldClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;

  object_class->dispose = dispose;
  object_class->set_property = set_property;
  object_class->get_property = get_property;
  g_object_class_install_property (object_class, PROP_TITLE,
                                   g_param_spec_string ("title", NULL, NULL, "", flags));
  g_object_class_install_property (
      object_class, PROP_ROLE,
      g_param_spec_int ("role", NULL, NULL, 0, NPH_FORMULA_OFFSET, 0, flags));
  g_object_class_install_property (object_class, PROP_PLACEHOLDER,
                                   g_param_spec_string ("placeholder", NULL, NULL, NULL, flags));
  g_object_class_install_property (object_class, PROP_CAUSE,
                                   g_param_spec_string ("cause", NULL, NULL, NULL, NPH_PARAM_READ));
  changed_signal = g_signal_new ("changed", NPH_TYPE_FORMULA_FIELD, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_install_action (widget_class, "formula.choose", "s", choose);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/learn/nph-formula-field.ui");
  gtk_widget_class_bind_template_child (widget_class, NphFormulaField, title);
  gtk_widget_class_bind_template_child (widget_class, NphFormulaField, entry);
  gtk_widget_class_bind_template_child (widget_class, NphFormulaField, usual);
  gtk_widget_class_bind_template_child (widget_class, NphFormulaField, presets);
  gtk_widget_class_bind_template_callback (widget_class, nph_is_set);
  gtk_widget_class_bind_template_callback (widget_class, commit);
  gtk_widget_class_bind_template_callback (widget_class, on_edited);
}

static void
nph_formula_field_init (NphFormulaField *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  nph_keep_left_to_right (GTK_WIDGET (self->entry));
  set_role (self, NPH_FORMULA_START);
}
