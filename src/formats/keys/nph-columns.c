/* Columns by name or number, for CSV and JSON alike. */
#include "formats/keys/nph-reader.h"

#include <glib/gi18n-lib.h>

#define LISTED_COLUMNS 30
#define MAX_NAME_BYTES 1024

/* Returns (transfer full) a name as it is compared: any case, any spaces, any normalisation. */
static char *
fold_name (NphSpan name)
{
  g_autofree char *valid = NULL;
  g_autofree char *folded = NULL;
  g_autofree char *normal = NULL;
  GString *squeezed = g_string_new (NULL);

  name = nph_span_trim (name);
  valid = g_utf8_make_valid (name.start, (gssize) MIN (nph_span_length (name), MAX_NAME_BYTES));
  folded = g_utf8_casefold (valid, -1);
  normal = g_utf8_normalize (folded, -1, G_NORMALIZE_NFKC);
  for (const char *at = normal; *at != '\0'; at++)
    if (!g_ascii_isspace (*at) || !g_ascii_isspace (at[1]))
      g_string_append_c (squeezed, g_ascii_isspace (*at) ? ' ' : *at);
  return g_string_free (squeezed, FALSE);
}

gboolean
nph_column_name_matches (NphSpan cell, const char *name)
{
  g_autofree char *one = fold_name (cell);
  g_autofree char *other = fold_name (nph_span_of (name));

  return *one != '\0' && g_str_equal (one, other);
}

guint
nph_column_number (const char *name)
{
  guint64 number = 0;

  return name != NULL && g_ascii_string_to_unsigned (name, 10, 1, G_MAXINT, &number, NULL)
             ? (guint) number
             : 0;
}

static char *
describe_column (char **columns, guint number)
{
  g_autofree char *name = nph_span_quote (nph_span_of (columns[number - 1]));

  /* Translators: a column's number and its name. */
  return *name != '\0' ? g_strdup_printf (_ ("%u “%s”"), number, name)
                       : g_strdup_printf ("%u", number);
}

static gboolean
fail_missing (NphReader *self, const char *name, guint32 line)
{
  char **columns = self->file->detected.columns;
  g_autoptr (GString) list = g_string_new (NULL);
  g_autofree char *shown = nph_span_quote (nph_span_of (name));

  for (guint i = 0; columns[i] != NULL && i <= LISTED_COLUMNS; i++)
    {
      g_autofree char *column =
          i < LISTED_COLUMNS ? describe_column (columns, i + 1) : g_strdup ("…");

      g_string_append_printf (list, i > 0 ? ", %s" : "%s", column);
    }
  return nph_reader_fail (self, line,
                          _ ("there is no column “%s”. Choose one of these, by name or number: %s"),
                          shown, list->str);
}

static gboolean
find_column (NphReader *self, const char *name, guint32 line, guint *number)
{
  char **columns = self->file->detected.columns;
  g_autofree char *shown = nph_span_quote (nph_span_of (name));
  guint found = nph_column_number (name);

  if (found > g_strv_length (columns))
    found = 0;
  /* The exact name wins over one in another case. */
  for (int exact = TRUE; exact >= FALSE && found == 0; exact--)
    for (guint i = 0; columns[i] != NULL; i++)
      if (exact ? g_str_equal (columns[i], name)
                : nph_column_name_matches (nph_span_of (columns[i]), name))
        {
          if (found != 0)
            return nph_reader_fail (
                self, line, _ ("columns %u and %u are both named “%s”. Choose one by its number"),
                found, i + 1, shown);
          found = i + 1;
        }
  *number = found;
  return found != 0 || fail_missing (self, name, line);
}

gboolean
nph_reader_choose_columns (NphReader *self, guint32 line)
{
  const NphReadOptions *options = self->options;
  NphDetected *detected = &self->file->detected;
  g_autofree char *column = NULL;

  detected->column = 1;
  if (options->column != NULL && !find_column (self, options->column, line, &detected->column))
    return FALSE;
  if (options->value_column != NULL &&
      !find_column (self, options->value_column, line, &detected->value_column))
    return FALSE;

  column = describe_column (detected->columns, detected->column);
  if (options->column == NULL && detected->columns[1] != NULL)
    nph_reader_note (self, _ ("Took the keys from column %s (--column chooses another)"), column);
  else
    nph_reader_detail (self, _ ("Took the keys from column %s"), column);
  return TRUE;
}
