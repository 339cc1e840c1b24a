#include "app/import/nph-options-form.h"

#include "app/import/nph-option-field.h"

#include <glib/gi18n-lib.h>

#define COLUMN_NAME_CHARS 40
/* Any further column can be typed. */
#define LISTED_COLUMNS 1000

struct _NphOptionsForm
{
  GtkGrid parent_instance;
  gboolean queries;
  gboolean by_number;   /* the columns may have other names by now */
  GtkWidget **controls; /* for each spec, a GtkCheckButton if it is a flag, or an NphOptionField */
};

G_DEFINE_FINAL_TYPE (NphOptionsForm, nph_options_form, GTK_TYPE_GRID)

static guint chosen_signal, typed_signal;

static gpointer
get_control (NphOptionsForm *self, const NphReadOptionSpec *spec)
{
  return self->controls[spec - nph_read_option_specs];
}

/* A column goes by its name if that is unambiguous, since the queries may have another order. */
static char *
spell_column (char **columns, guint index)
{
  const char *name = columns[index];
  gboolean usable = name[strspn (name, "0123456789")] != '\0';

  for (guint i = 0; usable && columns[i] != NULL; i++)
    usable = i == index || !g_str_equal (columns[i], name);
  return usable ? g_strdup (name) : g_strdup_printf ("%u", index + 1);
}

static char *
label_column (char **columns, guint index)
{
  NphKey key = { (const guint8 *) columns[index], strlen (columns[index]) };
  g_autofree char *name = nph_key_display (NPH_KEY_TEXT, key, COLUMN_NAME_CHARS);

  return key.length > 0 ? g_steal_pointer (&name) : g_strdup_printf (_ ("Column %u"), index + 1);
}

/* @found is what the automatic choice came to, and @columns are further choices; both nullable. */
static void
list_choices (NphOptionField *field,
              const NphReadOptionSpec *spec,
              const char *found,
              char **columns)
{
  g_autoptr (GPtrArray) labels = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  g_autoptr (GPtrArray) values = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  for (const NphChoice *choice = spec->choices; choice->name != NULL; choice++)
    {
      g_ptr_array_add (labels, found != NULL && labels->len == 0
                                   /* Translators: %s is what was detected, such as UTF-8. */
                                   ? g_strdup_printf (_ ("%s (auto)"), found)
                                   : g_strdup (_ (choice->label)));
      g_ptr_array_add (values, g_strdup (choice->name));
    }
  for (guint i = 0; columns != NULL && columns[i] != NULL && i < LISTED_COLUMNS; i++)
    {
      g_ptr_array_add (labels, label_column (columns, i));
      g_ptr_array_add (values, spell_column (columns, i));
    }
  nph_option_field_set_choices (field, (const char *const *) labels->pdata,
                                (const char *const *) values->pdata);
}

/* A column that was picked from the list stays picked when its name changes. */
static void
list_columns (NphOptionField *field,
              const NphReadOptionSpec *spec,
              const char *found,
              char **columns)
{
  guint number = nph_option_field_is_typed (field) ? 0 : nph_option_field_get_position (field);
  g_autofree char *value = NULL;

  /* Keep the choice while an error hides the columns. */
  if (columns == NULL && number > 0)
    return;
  list_choices (field, spec, found, columns);
  if (number == 0 || number > g_strv_length (columns))
    return;
  value = spell_column (columns, number - 1);
  nph_option_field_set_value (field, value);
}

/* Returns (transfer full) (nullable) what the automatic choice of @spec came to in @file. */
static char *
describe_detected (const NphReadOptionSpec *spec, const NphKeyFile *file)
{
  const NphDetected *detected = &file->detected;

  if (nph_read_options_get (&file->options, spec) !=
      nph_read_options_get (&(NphReadOptions){ 0 }, spec))
    return NULL;
  switch (spec->offset)
    {
    case G_STRUCT_OFFSET (NphReadOptions, encoding):
      return g_strdup (detected->encoding);
    case G_STRUCT_OFFSET (NphReadOptions, format):
      return detected->format != NPH_FORMAT_AUTO
                 ? g_strdup (_ (spec->choices[detected->format].label))
                 : NULL;
    case G_STRUCT_OFFSET (NphReadOptions, column):
      return detected->format == NPH_FORMAT_CSV && detected->columns != NULL
                 ? label_column (detected->columns, 0)
                 : NULL;
    case G_STRUCT_OFFSET (NphReadOptions, header):
      return g_strdup (_ (spec->choices[detected->header ? NPH_SWITCH_ON : NPH_SWITCH_OFF].label));
    default:
      return NULL;
    }
}

/* The controls are made from the table of options, so there is no template to bind them. */
void
nph_options_form_show_detected (NphOptionsForm *self, const NphKeyFile *file)
{
  for (guint i = 0; i < nph_n_read_option_specs; i++)
    {
      const NphReadOptionSpec *spec = &nph_read_option_specs[i];
      gpointer control = get_control (self, spec);
      gboolean applies =
          spec->applies == NULL || spec->applies (&file->options, file->detected.format);
      g_autofree char *found = applies ? describe_detected (spec, file) : NULL;

      if (spec->kind == NPH_READ_OPTION_COLUMN)
        list_columns (control, spec, found, file->detected.columns);
      else if (spec->kind != NPH_READ_OPTION_FLAG && spec->choices != NULL)
        list_choices (control, spec, found, NULL);
      gtk_widget_set_sensitive (control, applies);
    }
}

void
nph_options_form_set_options (NphOptionsForm *self, const NphReadOptions *options, char **columns)
{
  for (guint i = 0; i < nph_n_read_option_specs; i++)
    {
      const NphReadOptionSpec *spec = &nph_read_option_specs[i];
      const char *value = nph_read_options_get (options, spec);
      g_autofree char *listed = NULL;
      guint64 number;

      if (value == NULL)
        value = "";
      if (spec->kind == NPH_READ_OPTION_COLUMN && columns != NULL &&
          g_ascii_string_to_unsigned (value, 10, 1, g_strv_length (columns), &number, NULL))
        listed = spell_column (columns, (guint) number - 1);
      if (spec->kind == NPH_READ_OPTION_FLAG)
        gtk_check_button_set_active (get_control (self, spec), g_str_equal (value, "on"));
      else
        nph_option_field_set_value (get_control (self, spec), listed != NULL ? listed : value);
    }
}

void
nph_options_form_fill (NphOptionsForm *self, const NphKeyFile *file)
{
  self->queries = file->options.queries;
  nph_options_form_show_detected (self, file);
  nph_options_form_set_options (self, &file->options, file->detected.columns);
}

static char *
spell_value (NphOptionsForm *self, const NphReadOptionSpec *spec)
{
  gpointer control = get_control (self, spec);

  if (spec->kind == NPH_READ_OPTION_FLAG)
    return g_strdup (gtk_check_button_get_active (control) ? "on" : "off");
  if (spec->kind == NPH_READ_OPTION_COLUMN && self->by_number &&
      nph_option_field_get_position (control) > 0 && !nph_option_field_is_typed (control))
    return g_strdup_printf ("%u", nph_option_field_get_position (control));
  return g_strdup (nph_option_field_get_value (control));
}

gboolean
nph_options_form_get_options (NphOptionsForm *self, NphReadOptions *options, GError **error)
{
  *options = (NphReadOptions){ .queries = self->queries };
  for (guint i = 0; i < nph_n_read_option_specs; i++)
    {
      g_autofree char *value = spell_value (self, &nph_read_option_specs[i]);

      if (*value != '\0' &&
          !nph_read_options_set (options, &nph_read_option_specs[i], value, error))
        return FALSE;
    }

  /* What another choice has greyed out must not stand in its way. */
  if (options->match != NULL)
    options->format = NPH_FORMAT_AUTO;
  if (options->match != NULL || options->format == NPH_FORMAT_LINES ||
      options->format == NPH_FORMAT_GPERF)
    options->column = options->value_column = options->separator = NULL;
  if (options->format == NPH_FORMAT_JSON)
    options->separator = NULL;
  return TRUE;
}

GtkWidget *
nph_options_form_get_likely_control (NphOptionsForm *self, const NphKeyFile *file)
{
  const char *name = file->detected.columns != NULL    ? "column"
                     : file->detected.encoding_guessed ? "encoding"
                                                       : "format";

  return nph_option_field_get_control (
      NPH_OPTION_FIELD (get_control (self, nph_read_option_find (name))));
}

static void
on_changed (NphOptionsForm *self, GtkWidget *control)
{
  gboolean typed =
      NPH_IS_OPTION_FIELD (control) && nph_option_field_is_typed (NPH_OPTION_FIELD (control));

  self->by_number |= nph_read_option_find (gtk_widget_get_name (control))->renames_columns;
  g_signal_emit (self, typed ? typed_signal : chosen_signal, 0);
}

static GtkWidget *
add_control (NphOptionsForm *self, const NphReadOptionSpec *spec)
{
  gboolean is_flag = spec->kind == NPH_READ_OPTION_FLAG;
  const char *tooltip = _ (spec->tooltip != NULL ? spec->tooltip : spec->help);
  gpointer control;

  if (is_flag)
    control = g_object_new (GTK_TYPE_CHECK_BUTTON, "label", _ (spec->label), "use-underline", TRUE,
                            "tooltip-text", tooltip, "valign", GTK_ALIGN_END, NULL);
  else
    control = nph_option_field_new (_ (spec->label), tooltip,
                                    spec->example != NULL ? _ (spec->example) : NULL);
  if (!is_flag && spec->choices != NULL)
    list_choices (control, spec, NULL, NULL);
  gtk_widget_set_name (control, spec->name);
  gtk_grid_attach (GTK_GRID (self), control, 0, (int) spec->position, 1, 1);
  g_signal_connect_object (control, is_flag ? "toggled" : "changed", G_CALLBACK (on_changed), self,
                           G_CONNECT_SWAPPED);
  return control;
}

void
nph_options_form_set_narrow (NphOptionsForm *self, gboolean narrow)
{
  /* The second column is wider, for the names of encodings; so is the pattern beside the flags. */
  static const int two[] = { 0, 7, 16 }, three[] = { 0, 5, 11, 16 }, last[] = { 0, 8, 11, 16 };
  int pattern = (int) nph_read_option_find ("match")->position;
  int n_columns = narrow ? 2 : 3;

  g_return_if_fail (NPH_IS_OPTIONS_FORM (self));

  for (guint i = 0; i < nph_n_read_option_specs; i++)
    {
      int position = (int) nph_read_option_specs[i].position;
      int column = position % n_columns;
      const int *edges = narrow ? two : position >= pattern ? last : three;

      g_object_set (gtk_layout_manager_get_layout_child (
                        gtk_widget_get_layout_manager (GTK_WIDGET (self)), self->controls[i]),
                    "column", edges[column], "column-span", edges[column + 1] - edges[column],
                    "row", position / n_columns, NULL);
    }
}

static void
nph_options_form_finalize (GObject *object)
{
  g_free (NPH_OPTIONS_FORM (object)->controls);
  G_OBJECT_CLASS (nph_options_form_parent_class)->finalize (object);
}

static void
nph_options_form_class_init (NphOptionsFormClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = nph_options_form_finalize;
  chosen_signal = g_signal_new ("chosen", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                NULL, NULL, G_TYPE_NONE, 0);
  typed_signal = g_signal_new ("typed", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 0);
}

static void
nph_options_form_init (NphOptionsForm *self)
{
  g_object_set (self, "column-homogeneous", TRUE, "column-spacing", 8, "row-spacing", 8, NULL);
  self->controls = g_new0 (GtkWidget *, nph_n_read_option_specs);
  /* Screen readers go through the controls in the order that they were added. */
  for (guint position = 0; position < nph_n_read_option_specs; position++)
    for (guint i = 0; i < nph_n_read_option_specs; i++)
      if (nph_read_option_specs[i].position == position)
        self->controls[i] = add_control (self, &nph_read_option_specs[i]);
}
