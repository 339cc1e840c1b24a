#include "cli/nph-commands.h"

#include "cli/nph-options.h"
#include "formats/table-file/nph-table-file.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdio.h>
#include <unistd.h>

/* More than any spelling of the longest key. The rest of such a line is not kept. */
#define MAX_LINE (8 * (gsize) NPH_MAX_KEY_BYTES)

typedef struct
{
  const NphTableFile *table;
  gboolean raw;
  GByteArray *key;
  GString *line;
  gboolean past_first_line;
  gboolean after_return;
} Lookup;

static guint32
find (Lookup *self, const char *text, gsize length)
{
  NphKeyType type = self->table->header.key_type;

  if (length > MAX_LINE)
    return NPH_NO_KEY;
  if (type == NPH_KEY_TEXT)
    return nph_table_file_lookup (self->table, (NphKey){ (const guint8 *) text, length });

  for (; length > 0 && g_ascii_isspace (*text); length--)
    text++;
  while (length > 0 && g_ascii_isspace (text[length - 1]))
    length--;
  if (!nph_key_parse (type, text, length, self->key, NULL))
    return NPH_NO_KEY;
  return nph_table_file_lookup (self->table, (NphKey){ self->key->data, self->key->len });
}

static void
answer (Lookup *self, const char *text, gsize length)
{
  guint32 index = find (self, text, length);
  const char *value = nph_table_file_get_value (self->table, index);

  printf ("%d", index == NPH_NO_KEY ? -1 : (int) index);
  if (value != NULL)
    putchar ('\t');
  for (; value != NULL && *value != '\0'; value++)
    if (*value == '\n' || *value == '\r')
      fputs (*value == '\n' ? "\\n" : "\\r", stdout);
    else
      putchar_unlocked (*value);
  putchar ('\n');
}

static gboolean
end_line (Lookup *self, GError **error)
{
  const char *text = self->line->str;
  gboolean may_have_mark = !self->past_first_line && !self->raw;
  gsize mark = may_have_mark && g_str_has_prefix (text, "\xef\xbb\xbf") ? 3 : 0;

  if (may_have_mark && (g_str_has_prefix (text, "\xff\xfe") || g_str_has_prefix (text, "\xfe\xff")))
    {
      g_set_error_literal (error, NPH_ERROR, NPH_ERROR_INPUT,
                           _ ("standard input is UTF-16 or UTF-32. Give the keys as UTF-8, as "
                              "“iconv -f UTF-16 -t UTF-8” does"));
      return FALSE;
    }
  answer (self, text + mark, self->line->len - mark);
  g_string_truncate (self->line, 0);
  self->past_first_line = TRUE;
  return TRUE;
}

static gboolean
take_byte (Lookup *self, char byte, GError **error)
{
  gboolean was_after_return = self->after_return;

  self->after_return = byte == '\r' && !self->raw;
  if (byte == '\n' && was_after_return)
    return TRUE;
  if (byte == '\n' || self->after_return)
    return end_line (self, error);
  if (self->line->len <= MAX_LINE)
    g_string_append_c (self->line, byte);
  return TRUE;
}

static gboolean
answer_input (Lookup *self, GError **error)
{
  char buffer[65536];
  gssize count;

  /* Flushing before each wait lets another program ask and read by turns. main() reports a
   * failure to write. */
  while (fflush (stdout) == 0 && !ferror (stdout))
    {
      count = read (STDIN_FILENO, buffer, sizeof buffer);
      if (count == 0)
        return self->line->len == 0 || end_line (self, error);
      if (count < 0 && errno != EINTR)
        {
          g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT, _ ("cannot read standard input: %s"),
                       g_strerror (errno));
          return FALSE;
        }
      for (gssize i = 0; i < count; i++)
        if (!take_byte (self, buffer[i], error))
          return FALSE;
    }
  return TRUE;
}

/* How many arguments there are up to and with the table's name. Keys may look like options. */
static guint
count_before_keys (char **arguments)
{
  guint count = 1;

  while (arguments[count] != NULL && arguments[count][0] == '-')
    if (g_str_equal (arguments[count++], "--"))
      break;
  return arguments[count] != NULL ? count + 1 : count;
}

gboolean
nph_command_lookup (char **arguments, GError **error)
{
  g_autoptr (GByteArray) key = g_byte_array_new ();
  g_autoptr (GString) line = g_string_new (NULL);
  Lookup self = { .key = key, .line = line };
  const GOptionEntry entries[] = {
    { "raw", 0, 0, G_OPTION_ARG_NONE, &self.raw,
      _ ("Keep carriage returns and a byte order mark in standard input") },
    { NULL },
  };
  const NphUsage usage = {
    .operands = _ ("TABLE.nph [KEY…]"),
    .summary =
        _ ("For each key, print its index and any value, or -1. With no KEY, read one a line "
           "from\nstandard input. Options go before the table; all that follows it is a key."),
    .examples = "  nph lookup words.nph heron wren\n"
                "  nph lookup numbers.nph 42 0x2a -1\n"
                "  nph lookup words.nph < queries.txt",
    .entries = entries,
  };
  guint n_leading = count_before_keys (arguments);
  g_autofree char **leading = g_memdup2 (arguments, (n_leading + 1) * sizeof *arguments);
  char **keys = arguments + n_leading;
  g_auto (NphOptions) options = { .settings = nph_settings_default () };
  g_autoptr (NphTableFile) table = NULL;

  leading[n_leading] = NULL;
  if (!nph_options_parse (&options, &usage, leading, error))
    return FALSE;
  self.table = table = nph_table_file_open (options.operands[0], error);
  if (table == NULL)
    return FALSE;

  if (keys[0] == NULL)
    return answer_input (&self, error);
  if (g_str_equal (keys[0], "--") && keys[1] != NULL)
    keys++;
  for (; *keys != NULL; keys++)
    answer (&self, *keys, strlen (*keys));
  return TRUE;
}
