#include "formats/keys/nph-read-options.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static const NphChoice formats[] = {
  { "auto", N_ ("Automatic") }, { "lines", N_ ("Lines") },        { "csv", N_ ("CSV/TSV") },
  { "json", N_ ("JSON") },      { "gperf", N_ ("gperf source") }, { NULL },
};

static const NphChoice encodings[] = {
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

static const NphChoice key_types[] = {
  { "text", N_ ("Text") },
  { "integer", N_ ("Integer") },
  { "hex", N_ ("Hex bytes") },
  { "pairs", N_ ("Hash pairs") },
  { NULL },
};

static const NphChoice headers[] = {
  { "auto", N_ ("Automatic") },
  { "on", N_ ("Yes") },
  { "off", N_ ("No") },
  { NULL },
};

static const NphChoice repeats[] = {
  { "error", N_ ("Refuse") },
  { "first", N_ ("Keep the first") },
  { "last", N_ ("Keep the last") },
  { NULL },
};

static const NphChoice separators[] = {
  { "", N_ ("Automatic") },           { ",", N_ ("Comma") },
  { ";", N_ ("Semicolon") },          { "tab", N_ ("Tab") },
  { "space", N_ ("Spaces or tabs") }, { NULL },
};

static const NphChoice any_column[] = { { "", N_ ("Automatic") }, { NULL } };
static const NphChoice no_column[] = { { "", N_ ("None") }, { NULL } };

static const NphChoice flags[] = { { "off" }, { "on" }, { NULL } };

/* Queries take the type of the keys. */
static gboolean
is_keys (const NphReadOptions *options, NphKeyFormat format)
{
  return !options->queries;
}

static gboolean
is_text_keys (const NphReadOptions *options, NphKeyFormat format)
{
  return !options->queries && options->key_type == NPH_KEY_TEXT;
}

/* A pattern reads any file as lines. */
static gboolean
has_no_pattern (const NphReadOptions *options, NphKeyFormat format)
{
  return options->match == NULL;
}

static gboolean
has_columns (const NphReadOptions *options, NphKeyFormat format)
{
  /* Naming a column makes a table of lines, unless they were asked for. */
  if (format == NPH_FORMAT_LINES)
    return options->format == NPH_FORMAT_AUTO && options->match == NULL;
  return format != NPH_FORMAT_GPERF;
}

static gboolean
has_values (const NphReadOptions *options, NphKeyFormat format)
{
  return !options->queries && has_columns (options, format);
}

static gboolean
has_header (const NphReadOptions *options, NphKeyFormat format)
{
  return format == NPH_FORMAT_LINES || format == NPH_FORMAT_CSV;
}

/* Choosing one makes a table of lines. */
static gboolean
has_separator (const NphReadOptions *options, NphKeyFormat format)
{
  return options->match == NULL &&
         (options->separator != NULL || format == NPH_FORMAT_CSV || format == NPH_FORMAT_AUTO ||
          (format == NPH_FORMAT_LINES && options->format == NPH_FORMAT_AUTO));
}

static gboolean
has_comments (const NphReadOptions *options, NphKeyFormat format)
{
  return format != NPH_FORMAT_JSON;
}

#define FIELD(kind, field) NPH_READ_OPTION_##kind, G_STRUCT_OFFSET (NphReadOptions, field)

/* Results and headers list the options in this order. */
const NphReadOptionSpec nph_read_option_specs[] = {
  { "key-type", FIELD (CHOICE, key_type), key_types, N_ ("TYPE"),
    N_ ("text (the default), integer, hex, or pairs of your own h1 and h2"), .position = 2,
    N_ ("Key _type"), N_ ("What each key’s text stands for"), .applies = is_keys },
  { "encoding", FIELD (TEXT, encoding), encodings, N_ ("NAME"),
    N_ ("Such as UTF-16LE or windows-1252; by default it is detected"), .position = 1,
    N_ ("_Encoding"), N_ ("Try another if letters look wrong"), N_ ("Such as EUC-JP"),
    .renames_columns = TRUE },
  { "format", FIELD (CHOICE, format), formats, N_ ("NAME"),
    N_ ("lines, csv, json or gperf; by default it goes by the extension"), .position = 0,
    N_ ("_Format"), N_ ("How the keys are laid out in the file"), .renames_columns = TRUE,
    .applies = has_no_pattern },
  { "column", FIELD (COLUMN, column), any_column, N_ ("COLUMN"),
    N_ ("The keys’ column, by name or by number from 1"), .position = 4, N_ ("Co_lumn"),
    N_ ("The column that holds the keys"), N_ ("Name or number"), .applies = has_columns },
  { "value-column", FIELD (COLUMN, value_column), no_column, N_ ("COLUMN"),
    N_ ("A column with a value for each key"), .position = 5, N_ ("_Value column"),
    N_ ("A value for each key, which exported tables return"), N_ ("Name or number"),
    .applies = has_values },
  { "header", FIELD (SWITCH, header), headers, NULL, N_ ("The first row names the columns"),
    N_ ("The first row is data"), .position = 6, N_ ("_Header"),
    N_ ("Whether the first row names the columns"), .renames_columns = TRUE,
    .applies = has_header },
  { "comment", FIELD (TEXT, comment), NULL, N_ ("PREFIX"), N_ ("Skip lines that start with this"),
    .position = 7, N_ ("Comment _prefix"), N_ ("Lines that start with this are skipped"),
    N_ ("Such as # or //"), .renames_columns = TRUE, .applies = has_comments },
  { "ignore-case", FIELD (FLAG, ignore_case), flags, NULL,
    N_ ("Take A to Z and a to z as the same, in exported tables too"), .position = 11,
    N_ ("_Ignore case"), .applies = is_text_keys },
  { "raw", FIELD (FLAG, raw), flags, NULL, N_ ("Keep the bytes between newlines as they are"),
    .position = 10, N_ ("_Raw") },
  { "match", FIELD (TEXT, match), NULL, N_ ("REGEX"),
    N_ ("Take each line’s key from group 1, and any value from group 2"), .position = 9,
    N_ ("_Match"),
    N_ ("A regular expression: group 1 is the key and group 2 any value. Other lines are skipped"),
    N_ ("Such as ^(\\w+) = (.*)") },
  { "repeats", FIELD (CHOICE, repeats), repeats, N_ ("WHICH"),
    N_ ("For a key with two values: error (the default), first or last"), .position = 8,
    N_ ("A _key with two values"), N_ ("Which value to keep if a key has two"),
    .applies = is_keys },
  { "separator", FIELD (TEXT, separator), separators, N_ ("SIGN"),
    N_ ("Between columns: a character, tab, or space for any run of blanks"), .position = 3,
    N_ ("_Separator"), N_ ("What stands between the columns"), N_ ("Such as | or :"),
    .renames_columns = TRUE, .applies = has_separator },
};

const guint nph_n_read_option_specs = G_N_ELEMENTS (nph_read_option_specs);

const NphReadOptionSpec *
nph_read_option_find (const char *name)
{
  g_return_val_if_fail (name != NULL, NULL);

  for (guint i = 0; i < nph_n_read_option_specs; i++)
    if (g_str_equal (nph_read_option_specs[i].name, name))
      return &nph_read_option_specs[i];
  return NULL;
}

static gboolean
is_text (const NphReadOptionSpec *spec)
{
  return spec->kind == NPH_READ_OPTION_TEXT || spec->kind == NPH_READ_OPTION_COLUMN;
}

const char *
nph_read_options_get (const NphReadOptions *self, const NphReadOptionSpec *spec)
{
  g_return_val_if_fail (self != NULL && spec != NULL, NULL);

  if (is_text (spec))
    return G_STRUCT_MEMBER (const char *, self, spec->offset);
  return spec->choices[G_STRUCT_MEMBER (guint, self, spec->offset)].name;
}

void
nph_read_options_append_flags (const NphReadOptions *self,
                               GString *command,
                               void (*append_word) (GString *command, const char *word))
{
  g_return_if_fail (self != NULL && command != NULL && append_word != NULL);

  for (guint i = 0; i < nph_n_read_option_specs; i++)
    {
      const NphReadOptionSpec *spec = &nph_read_option_specs[i];
      const char *value = nph_read_options_get (self, spec);

      if (value == nph_read_options_get (&(NphReadOptions){ 0 }, spec))
        continue;
      g_string_append_printf (
          command, spec->placeholder == NULL && g_str_equal (value, "off") ? " --no-%s" : " --%s",
          spec->name);
      if (spec->placeholder != NULL)
        append_word (g_string_append_c (command, ' '), value);
    }
}

static gboolean
is_new (const NphReadOptionSpec *spec)
{
  static const char *const first[] = { "key-type",     "encoding", "format",  "column",
                                       "value-column", "header",   "comment", "ignore-case",
                                       "raw",          NULL };

  return !g_strv_contains (first, spec->name);
}

gboolean
nph_read_options_is_stored (const NphReadOptions *self, const NphReadOptionSpec *spec)
{
  g_return_val_if_fail (self != NULL && spec != NULL, FALSE);

  return !is_new (spec) ||
         nph_read_options_get (self, spec) != nph_read_options_get (&(NphReadOptions){ 0 }, spec);
}

gboolean
nph_read_options_are_new (const NphReadOptions *self)
{
  g_return_val_if_fail (self != NULL, FALSE);

  for (guint i = 0; i < nph_n_read_option_specs; i++)
    if (is_new (&nph_read_option_specs[i]) &&
        nph_read_options_is_stored (self, &nph_read_option_specs[i]))
      return TRUE;
  return FALSE;
}

/* iconv takes suffixes such as //IGNORE, which would drop characters unseen. */
static gboolean
check_encoding (const char *name, GError **error)
{
  g_autofree char *converted = g_convert ("", 0, "UTF-8", name, NULL, NULL, NULL);
  g_autofree char *shown = g_utf8_make_valid (name, -1);

  if (converted != NULL && strchr (name, '/') == NULL)
    return TRUE;
  g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING,
               _ ("encoding must be a name such as UTF-8, UTF-16LE or windows-1252, not “%s”"),
               shown);
  return FALSE;
}

static gboolean
check_pattern (const char *pattern, GError **error)
{
  g_autofree char *shown = g_utf8_make_valid (pattern, -1);
  g_autoptr (GError) cause = NULL;
  g_autoptr (GRegex) regex = g_regex_new (shown, 0, 0, &cause);

  if (!g_str_equal (shown, pattern))
    g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING, _ ("match must be UTF-8, not “%s”"), shown);
  else if (regex == NULL)
    g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING, _ ("match must be a valid pattern. %s"),
                 cause->message);
  else if (g_regex_match_simple ("(?<!\\\\)(?:\\\\\\\\)*\\\\C", shown, 0, 0))
    g_set_error_literal (error, NPH_ERROR, NPH_ERROR_SETTING,
                         _ ("match must not use \\C, which can split a character. Use a dot"));
  else if (g_regex_get_capture_count (regex) == 0)
    g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING,
                 _ ("match must have a group for the key, and “%s” has none. Put parentheses "
                    "around the key’s part"),
                 shown);
  else
    return TRUE;
  return FALSE;
}

/* Returns (transfer none) (nullable) the one spelling of the separator @text. */
static const char *
spell_separator (const char *text, GError **error)
{
  g_autofree char *shown = g_utf8_make_valid (text, -1);

  if (g_ascii_strcasecmp (text, "tab") == 0 || g_str_equal (text, "\t") ||
      g_str_equal (text, "\\t"))
    return "tab";
  if (g_ascii_strcasecmp (text, "space") == 0 || g_str_equal (text, " "))
    return "space";
  if (g_str_equal (shown, text) && g_utf8_strlen (text, -1) == 1 &&
      strchr ("\"\r\n", *text) == NULL)
    return text;
  g_set_error (
      error, NPH_ERROR, NPH_ERROR_SETTING,
      _ ("separator must be tab, space, or one character that is no quote or line end, not “%s”"),
      shown);
  return NULL;
}

gboolean
nph_read_options_set (NphReadOptions *self,
                      const NphReadOptionSpec *spec,
                      const char *text,
                      GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);
  g_autofree char *shown = NULL;

  g_return_val_if_fail (self != NULL && spec != NULL && text != NULL, FALSE);

  if (is_text (spec))
    {
      if (*text == '\0')
        {
          g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING, _ ("%s must not be empty"), spec->name);
          return FALSE;
        }
      if (spec->choices == separators && (text = spell_separator (text, error)) == NULL)
        return FALSE;
      if (spec->choices == encodings && !check_encoding (text, error))
        return FALSE;
      if (spec->offset == G_STRUCT_OFFSET (NphReadOptions, match) && !check_pattern (text, error))
        return FALSE;
      G_STRUCT_MEMBER (const char *, self, spec->offset) = g_intern_string (text);
      return TRUE;
    }

  if (spec->choices == formats && g_ascii_strcasecmp (text, "tsv") == 0)
    text = "csv";
  for (guint i = 0; spec->choices[i].name != NULL; i++)
    {
      if (g_ascii_strcasecmp (spec->choices[i].name, text) == 0)
        {
          G_STRUCT_MEMBER (guint, self, spec->offset) = i;
          return TRUE;
        }
      g_string_append_printf (names, i > 0 ? ", %s" : "%s", spec->choices[i].name);
    }
  shown = g_utf8_make_valid (text, -1);
  g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING, _ ("%s must be one of: %s, not “%s”"),
               spec->name, names->str, shown);
  return FALSE;
}

NphKeyFormat
nph_key_format_of_name (const char *name)
{
  static const struct
  {
    const char *extension;
    NphKeyFormat format;
  } known[] = {
    { ".csv", NPH_FORMAT_CSV },     { ".tsv", NPH_FORMAT_CSV },    { ".tab", NPH_FORMAT_CSV },
    { ".json", NPH_FORMAT_JSON },   { ".jsonl", NPH_FORMAT_JSON }, { ".ndjson", NPH_FORMAT_JSON },
    { ".gperf", NPH_FORMAT_GPERF },
  };
  const char *extension;

  g_return_val_if_fail (name != NULL, NPH_FORMAT_AUTO);

  extension = strrchr (name, '.');
  for (gsize i = 0; extension != NULL && i < G_N_ELEMENTS (known); i++)
    if (g_ascii_strcasecmp (extension, known[i].extension) == 0)
      return known[i].format;
  return NPH_FORMAT_AUTO;
}
