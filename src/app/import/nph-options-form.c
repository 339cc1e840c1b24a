#include "app/import/nph-options-form.h"

#include "app/import/nph-option-field.h"
#include "app/model/nph-signal.h"

#include <glib/gi18n-lib.h>

#define CONTROLS_A_ROW 3
#define COLUMN_NAME_CHARS 40
/* Any further column can be typed. */
#define LISTED_COLUMNS 1000

enum
{
  FORMAT,
  ENCODING,
  KEY_TYPE,
  COLUMN,
  VALUE_COLUMN,
  HEADER,
  COMMENT,
  N_FIELDS
};

struct _NphOptionsForm
{
  GtkGrid parent_instance;
  gboolean queries;
  gboolean by_number;
  NphOptionField *fields[N_FIELDS];
  GtkCheckButton *ignore_case;
  GtkCheckButton *raw;
};

G_DEFINE_FINAL_TYPE (NphOptionsForm, nph_options_form, GTK_TYPE_GRID)

static guint chosen_signal, typed_signal;

typedef struct
{
  const char *value;
  const char *label;
} Choice;

static const Choice formats[] = {
  { "auto", N_ ("Automatic") }, { "lines", N_ ("Lines") },        { "csv", N_ ("CSV/TSV") },
  { "json", N_ ("JSON") },      { "gperf", N_ ("gperf source") }, { NULL },
};

static const Choice encodings[] = {
  { "", N_ ("Automatic") },
  { "UTF-8", N_ ("Unicode (UTF-8)") },
  { "UTF-16LE", N_ ("Unicode (UTF-16LE)") },
  { "UTF-16BE", N_ ("Unicode (UTF-16BE)") },
  { "windows-1252", N_ ("Western (windows-1252)") },
  { "macintosh", N_ ("Western (Mac)") },
  { "IBM850", N_ ("Western (DOS)") },
  { "windows-1250", N_ ("Central European (windows-1250)") },
  { "ISO-8859-2", N_ ("Central European (ISO-8859-2)") },
  { "windows-1257", N_ ("Baltic (windows-1257)") },
  { "windows-1251", N_ ("Cyrillic (windows-1251)") },
  { "KOI8-R", N_ ("Cyrillic (KOI8-R)") },
  { "windows-1253", N_ ("Greek (windows-1253)") },
  { "windows-1254", N_ ("Turkish (windows-1254)") },
  { "windows-1255", N_ ("Hebrew (windows-1255)") },
  { "windows-1256", N_ ("Arabic (windows-1256)") },
  { "CP932", N_ ("Japanese (Shift JIS)") },
  { "GB18030", N_ ("Simplified Chinese (GB18030)") },
  { "BIG5", N_ ("Traditional Chinese (Big5)") },
  { "CP949", N_ ("Korean (CP949)") },
  { NULL },
};

static const Choice key_types[] = {
  { "text", N_ ("Text") },
  { "integer", N_ ("Integer") },
  { "hex", N_ ("Hex bytes") },
  { "pairs", N_ ("Hash pairs") },
  { NULL },
};

static const Choice headers[] = {
  { "auto", N_ ("Automatic") },
  { "on", N_ ("Yes") },
  { "off", N_ ("No") },
  { NULL },
};

static const Choice any_column[] = { { "", N_ ("Automatic") }, { NULL } };
static const Choice no_column[] = { { "", N_ ("None") }, { NULL } };

static const struct
{
  const char *option;
  const char *title;
  const char *help;
  const Choice *choices;
  const char *placeholder;
} fields[N_FIELDS] = {
  [FORMAT] = { "format", N_ ("_Format"), N_ ("How the keys are laid out in the file"), formats },
  [ENCODING] = { "encoding", N_ ("_Encoding"), N_ ("Try another if letters look wrong"), encodings,
                 N_ ("Such as EUC-JP") },
  [KEY_TYPE] = { "key-type", N_ ("Key _type"), N_ ("What each key’s text stands for"), key_types },
  [COLUMN] = { "column", N_ ("Co_lumn"), N_ ("The column that holds the keys"), any_column,
               N_ ("Name or number") },
  [VALUE_COLUMN] = { "value-column", N_ ("_Value column"),
                     N_ ("A value for each key, which exported tables return"), no_column,
                     N_ ("Name or number") },
  [HEADER] = { "header", N_ ("_Header"), N_ ("Whether the first row names the columns"), headers },
  [COMMENT] = { "comment", N_ ("Comment _prefix"), N_ ("Lines that start with this are skipped"),
                NULL, N_ ("Such as # or //") },
};

/* Columns go by name where that cannot be mistaken, since a search set may order its own otherwise.
 */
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
list_choices (NphOptionsForm *self, guint field, const char *found, char **columns)
{
  g_autoptr (GPtrArray) labels = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  g_autoptr (GPtrArray) values = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  for (const Choice *choice = fields[field].choices; choice->value != NULL; choice++)
    {
      g_ptr_array_add (labels, found != NULL && labels->len == 0
                                   /* Translators: %s is what was detected, such as UTF-8. */
                                   ? g_strdup_printf (_ ("%s (auto)"), found)
                                   : g_strdup (_ (choice->label)));
      g_ptr_array_add (values, g_strdup (choice->value));
    }
  for (guint i = 0; columns != NULL && columns[i] != NULL && i < LISTED_COLUMNS; i++)
    {
      g_ptr_array_add (labels, label_column (columns, i));
      g_ptr_array_add (values, spell_column (columns, i));
    }
  nph_option_field_set_choices (self->fields[field], (const char *const *) labels->pdata,
                                (const char *const *) values->pdata);
}

/* A column that was picked from the list keeps its place when a header or an encoding renames it.
 */
static void
list_columns (NphOptionsForm *self, guint field, const char *found, char **columns)
{
  NphOptionField *widget = self->fields[field];
  guint number = nph_option_field_is_typed (widget) ? 0 : nph_option_field_get_position (widget);
  g_autofree char *value = NULL;

  /* A fault may hide the columns for a while; the choice among them stays. */
  if (columns == NULL && number > 0)
    return;
  list_choices (self, field, found, columns);
  if (number == 0 || number > g_strv_length (columns))
    return;
  value = spell_column (columns, number - 1);
  nph_option_field_set_value (widget, value);
}

static void
enable (gpointer control, gboolean enabled)
{
  gtk_widget_set_sensitive (control, enabled);
}

void
nph_options_form_show_detected (NphOptionsForm *self, const NphKeyFile *file)
{
  const NphDetected *detected = &file->detected;
  const NphReadOptions *options = &file->options;
  gboolean is_csv = detected->format == NPH_FORMAT_CSV;
  gboolean has_header = is_csv || detected->format == NPH_FORMAT_LINES;
  gboolean has_columns =
      detected->format != NPH_FORMAT_LINES && detected->format != NPH_FORMAT_GPERF;
  g_autofree char *column = options->column == NULL && is_csv && detected->columns != NULL
                                ? label_column (detected->columns, 0)
                                : NULL;
  const char *header = _ (headers[detected->header ? NPH_SWITCH_ON : NPH_SWITCH_OFF].label);

  list_choices (self, FORMAT,
                options->format == NPH_FORMAT_AUTO && detected->format != NPH_FORMAT_AUTO
                    ? _ (formats[detected->format].label)
                    : NULL,
                NULL);
  list_choices (self, ENCODING, options->encoding == NULL ? detected->encoding : NULL, NULL);
  list_choices (self, HEADER, options->header == NPH_SWITCH_AUTO && has_header ? header : NULL,
                NULL);
  list_columns (self, COLUMN, column, detected->columns);
  list_columns (self, VALUE_COLUMN, NULL, detected->columns);

  enable (self->fields[COLUMN], has_columns);
  enable (self->fields[VALUE_COLUMN], has_columns && !self->queries);
  enable (self->fields[HEADER], has_header);
  enable (self->fields[KEY_TYPE], !self->queries);
  enable (self->fields[COMMENT], detected->format != NPH_FORMAT_JSON);
  enable (self->ignore_case, options->key_type == NPH_KEY_TEXT && !self->queries);
}

void
nph_options_form_fill (NphOptionsForm *self, const NphKeyFile *file)
{
  self->queries = file->options.queries;
  nph_options_form_show_detected (self, file);
  for (guint i = 0; i < N_FIELDS; i++)
    {
      const char *value =
          nph_read_options_get (&file->options, nph_read_option_find (fields[i].option));
      g_autofree char *listed = NULL;
      guint64 number;

      if ((i == COLUMN || i == VALUE_COLUMN) && value != NULL && file->detected.columns != NULL &&
          g_ascii_string_to_unsigned (value, 10, 1, g_strv_length (file->detected.columns), &number,
                                      NULL))
        listed = spell_column (file->detected.columns, (guint) number - 1);
      nph_option_field_set_value (self->fields[i], listed != NULL  ? listed
                                                   : value != NULL ? value
                                                                   : "");
    }
  gtk_check_button_set_active (self->ignore_case, file->options.ignore_case);
  gtk_check_button_set_active (self->raw, file->options.raw);
}

static char *
spell_value (NphOptionsForm *self, guint field)
{
  NphOptionField *widget = self->fields[field];
  guint position = nph_option_field_get_position (widget);

  if ((field == COLUMN || field == VALUE_COLUMN) && self->by_number && position > 0 &&
      !nph_option_field_is_typed (widget))
    return g_strdup_printf ("%u", position);
  return g_strdup (nph_option_field_get_value (widget));
}

gboolean
nph_options_form_get_options (NphOptionsForm *self, NphReadOptions *options, GError **error)
{
  *options = (NphReadOptions){ .queries = self->queries,
                               .ignore_case = gtk_check_button_get_active (self->ignore_case),
                               .raw = gtk_check_button_get_active (self->raw) };
  for (guint i = 0; i < N_FIELDS; i++)
    {
      g_autofree char *value = spell_value (self, i);

      if (*value != '\0' &&
          !nph_read_options_set (options, nph_read_option_find (fields[i].option), value, error))
        return FALSE;
    }
  if (options->format == NPH_FORMAT_LINES || options->format == NPH_FORMAT_GPERF)
    options->column = options->value_column = NULL;
  return TRUE;
}

void
nph_options_form_focus (NphOptionsForm *self, const NphKeyFile *file)
{
  guint field = file->detected.columns != NULL    ? COLUMN
                : file->detected.encoding_guessed ? ENCODING
                                                  : FORMAT;

  gtk_widget_child_focus (GTK_WIDGET (self->fields[field]), GTK_DIR_TAB_FORWARD);
}

/* Another header, encoding or format renames the columns, so those picked then go by number. */
static void
on_field_changed (NphOptionsForm *self, NphOptionField *field)
{
  if (field == self->fields[FORMAT] || field == self->fields[ENCODING] ||
      field == self->fields[HEADER] || field == self->fields[COMMENT])
    self->by_number = TRUE;
  g_signal_emit (self, nph_option_field_is_typed (field) ? typed_signal : chosen_signal, 0);
}

static void
on_toggled (NphOptionsForm *self)
{
  g_signal_emit (self, chosen_signal, 0);
}

static void
attach (NphOptionsForm *self, GtkWidget *control, const char *name, int place)
{
  /* The middle one is wider, for the names of encodings. */
  static const int edges[CONTROLS_A_ROW + 1] = { 0, 5, 11, 16 };
  int column = place % CONTROLS_A_ROW;

  gtk_widget_set_name (control, name);
  gtk_grid_attach (GTK_GRID (self), control, edges[column], place / CONTROLS_A_ROW,
                   edges[column + 1] - edges[column], 1);
}

static GtkCheckButton *
add_check (NphOptionsForm *self, const char *name, const char *title, const char *help, int place)
{
  GtkWidget *check = g_object_new (GTK_TYPE_CHECK_BUTTON, "label", title, "use-underline", TRUE,
                                   "tooltip-text", help, "valign", GTK_ALIGN_END, NULL);

  attach (self, check, name, place);
  nph_listen (check, "toggled", on_toggled, self);
  return GTK_CHECK_BUTTON (check);
}

static void
nph_options_form_class_init (NphOptionsFormClass *klass)
{
  chosen_signal = nph_signal_new (klass, "chosen");
  typed_signal = nph_signal_new (klass, "typed");
}

static void
nph_options_form_init (NphOptionsForm *self)
{
  g_object_set (self, "column-homogeneous", TRUE, "column-spacing", 8, "row-spacing", 8, NULL);
  for (int i = 0; i < N_FIELDS; i++)
    {
      self->fields[i] =
          nph_option_field_new (_ (fields[i].title), _ (fields[i].help),
                                fields[i].placeholder != NULL ? _ (fields[i].placeholder) : NULL);
      if (fields[i].choices != NULL)
        list_choices (self, i, NULL, NULL);
      attach (self, GTK_WIDGET (self->fields[i]), fields[i].option, i);
      nph_listen (self->fields[i], "changed", on_field_changed, self);
    }
  self->ignore_case =
      add_check (self, "ignore-case", _ ("_Ignore case"),
                 _ ("Take A to Z and a to z as the same, in exported tables too"), N_FIELDS);
  self->raw = add_check (self, "raw", _ ("_Raw"), _ ("Keep the bytes between newlines as they are"),
                         N_FIELDS + 1);
}
