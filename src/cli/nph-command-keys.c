#include "cli/nph-commands.h"

#include "cli/nph-options.h"
#include "cli/nph-terminal.h"

#include <glib/gi18n.h>
#include <stdio.h>

#define OUTPUT_BYTES 65536

static void
print_keys (const NphKeySet *keys)
{
  g_autoptr (GString) lines = g_string_new (NULL);
  guint32 size = nph_key_set_get_size (keys);

  for (guint32 i = 0; i < size; i++)
    {
      nph_key_append (lines, nph_key_set_get_key_type (keys), nph_key_set_get (keys, i));
      g_string_append_c (lines, '\n');
      if (lines->len >= OUTPUT_BYTES || i + 1 == size)
        {
          fwrite (lines->str, 1, lines->len, stdout);
          g_string_truncate (lines, 0);
        }
    }
}

gboolean
nph_command_keys (char **arguments, GError **error)
{
  g_auto (NphOptions) options = { .settings = nph_settings_default () };
  const GOptionEntry entries[] = {
    { "quiet", 'q', 0, G_OPTION_ARG_NONE, &options.quiet,
      _ ("Say nothing of what was detected and skipped") },
    { NULL },
  };
  const NphUsage usage = {
    .operands = _ ("KEYS"),
    .summary = _ ("Print the distinct keys as every command reads them, in order, one a "
                  "line.\nWhat was detected and skipped goes to standard error."),
    .examples = "  nph keys words.txt\n"
                "  nph keys countries.csv --column name --value-column code\n"
                "  nph keys vendors.txt --key-type hex --comment '#'",
    .most_used = (const char *[]){ "key-type", "column", "value-column", NULL },
    .options = NPH_OPTIONS_INPUT,
    .entries = entries,
  };
  g_autoptr (NphKeyFile) file = NULL;

  if (!nph_options_parse (&options, &usage, arguments, error))
    return FALSE;
  file = nph_key_file_read (options.operands[0], &options.read, NULL, error);
  if (file == NULL)
    return FALSE;

  if (!options.quiet)
    {
      nph_terminal_notes (file->name, file->details);
      nph_terminal_notes (file->name, file->notes);
    }
  print_keys (file->keys);
  return TRUE;
}
