#include "formats/keys/nph-read-options.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static const char *const formats[] = { "auto", "lines", "csv", "json", "gperf", NULL };
static const char *const flags[] = { "off", "on", NULL };
static const char *const switches[] = { "auto", "on", "off", NULL };

#define FIELD(kind, field) NPH_READ_OPTION_##kind, G_STRUCT_OFFSET (NphReadOptions, field)

const NphReadOptionSpec nph_read_option_specs[] = {
  { "key-type", FIELD (CHOICE, key_type), nph_key_type_names, N_ ("TYPE"),
    N_ ("text (the default), integer, hex, or pairs of your own h1 and h2") },
  { "encoding", FIELD (TEXT, encoding), NULL, N_ ("NAME"),
    N_ ("Such as UTF-16LE or windows-1252; by default it is detected") },
  { "format", FIELD (CHOICE, format), formats, N_ ("NAME"),
    N_ ("lines, csv, json or gperf; by default it goes by the extension") },
  { "column", FIELD (TEXT, column), NULL, N_ ("COLUMN"),
    N_ ("The keys’ column, by name or by number from 1") },
  { "value-column", FIELD (TEXT, value_column), NULL, N_ ("COLUMN"),
    N_ ("A column with a value for each key") },
  { "header", FIELD (SWITCH, header), switches, NULL, N_ ("The first row names the columns"),
    N_ ("The first row is data") },
  { "comment", FIELD (TEXT, comment), NULL, N_ ("PREFIX"), N_ ("Skip lines that start with this") },
  { "ignore-case", FIELD (FLAG, ignore_case), flags, NULL,
    N_ ("Take A to Z and a to z as the same, in exported tables too") },
  { "raw", FIELD (FLAG, raw), flags, NULL, N_ ("Keep the bytes between newlines as they are") },
};

const guint nph_n_read_option_specs = G_N_ELEMENTS (nph_read_option_specs);

const NphReadOptionSpec *
nph_read_option_find (const char *name)
{
  for (guint i = 0; i < nph_n_read_option_specs; i++)
    if (g_str_equal (nph_read_option_specs[i].name, name))
      return &nph_read_option_specs[i];
  return NULL;
}

const char *
nph_read_options_get (const NphReadOptions *self, const NphReadOptionSpec *spec)
{
  if (spec->kind == NPH_READ_OPTION_TEXT)
    return G_STRUCT_MEMBER (const char *, self, spec->offset);
  return spec->choices[G_STRUCT_MEMBER (guint, self, spec->offset)];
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

gboolean
nph_read_options_set (NphReadOptions *self,
                      const NphReadOptionSpec *spec,
                      const char *text,
                      GError **error)
{
  g_autofree char *names = NULL;
  g_autofree char *shown = NULL;

  if (spec->kind == NPH_READ_OPTION_TEXT)
    {
      if (*text == '\0')
        {
          g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING, _ ("%s must not be empty"), spec->name);
          return FALSE;
        }
      if (spec->offset == G_STRUCT_OFFSET (NphReadOptions, encoding) &&
          !check_encoding (text, error))
        return FALSE;
      G_STRUCT_MEMBER (const char *, self, spec->offset) = g_intern_string (text);
      return TRUE;
    }

  if (spec->choices == formats && g_ascii_strcasecmp (text, "tsv") == 0)
    text = "csv";
  for (guint i = 0; spec->choices[i] != NULL; i++)
    if (g_ascii_strcasecmp (spec->choices[i], text) == 0)
      {
        G_STRUCT_MEMBER (guint, self, spec->offset) = i;
        return TRUE;
      }
  names = g_strjoinv (", ", (char **) spec->choices);
  shown = g_utf8_make_valid (text, -1);
  g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING, _ ("%s must be one of: %s, not “%s”"),
               spec->name, names, shown);
  return FALSE;
}

void
nph_read_options_to_arguments (const NphReadOptions *self, GStrvBuilder *arguments)
{
  for (guint i = 0; i < nph_n_read_option_specs; i++)
    {
      const NphReadOptionSpec *spec = &nph_read_option_specs[i];
      const char *value = nph_read_options_get (self, spec);
      gboolean takes_value = spec->placeholder != NULL;
      g_autofree char *option = NULL;

      if (value == nph_read_options_get (&(NphReadOptions){ 0 }, spec))
        continue;
      option = g_strconcat (!takes_value && g_str_equal (value, "off") ? "--no-" : "--", spec->name,
                            NULL);
      g_strv_builder_add (arguments, option);
      if (takes_value)
        g_strv_builder_add (arguments, value);
    }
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
  const char *extension = strrchr (name, '.');

  for (gsize i = 0; extension != NULL && i < G_N_ELEMENTS (known); i++)
    if (g_ascii_strcasecmp (extension, known[i].extension) == 0)
      return known[i].format;
  return NPH_FORMAT_AUTO;
}
