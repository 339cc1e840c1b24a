#include "formats/nph-csv-writer.h"

#include <math.h>
#include <string.h>

/* Every field is followed by a comma, and the end of the row replaces the last. */

/* A spreadsheet would take these for a formula, a number, a date or a truth value. */
static gboolean
needs_apostrophe (const char *text)
{
  return (*text != '\0' && strchr ("=+-@'.#$( \t\r\n0123456789", *text) != NULL) ||
         g_ascii_strcasecmp (text, "true") == 0 || g_ascii_strcasecmp (text, "false") == 0;
}

/* No spreadsheet reads 0x… as a number, and programs want k as it is. */
static gboolean
is_hex_number (const char *text)
{
  return g_str_has_prefix (text, "0x") && text[2 + strspn (text + 2, "0123456789abcdef")] == '\0';
}

void
nph_csv_add_text (GString *csv, const char *text)
{
  gboolean quoted = strpbrk (text, ",;\t\"\r\n") != NULL;

  if (quoted)
    g_string_append_c (csv, '"');
  if (needs_apostrophe (text) && !is_hex_number (text))
    g_string_append_c (csv, '\'');
  for (; *text != '\0'; text++)
    {
      if (*text == '"')
        g_string_append_c (csv, '"');
      g_string_append_c (csv, *text);
    }
  g_string_append (csv, quoted ? "\"," : ",");
}

void
nph_csv_add_number (GString *csv, double number)
{
  char text[NPH_NUMBER_SIZE];

  if (isfinite (number))
    g_string_append (csv, nph_format_exact (text, number));
  g_string_append_c (csv, ',');
}

void
nph_csv_end_row (GString *csv)
{
  g_return_if_fail (csv->len > 0 && csv->str[csv->len - 1] == ',');

  csv->str[csv->len - 1] = '\n';
}
