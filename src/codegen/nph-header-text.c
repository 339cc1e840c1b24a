#include "codegen/nph-header-text.h"

#include <string.h>

#define LITERAL_WIDTH 92

/* An octal escape ends after three digits, where a hex one would swallow the next character. */
static void
append_octal (GString *source, guint8 byte)
{
  const char escape[] = { '\\', (char) ('0' + (byte >> 6)), (char) ('0' + (byte >> 3 & 7)),
                          (char) ('0' + (byte & 7)) };

  g_string_append_len (source, escape, sizeof escape);
}

void
nph_header_append_literal (GString *source, NphKey bytes)
{
  gsize start = source->len;

  g_string_append_c (source, '"');
  for (gsize i = 0; i < bytes.length; i++)
    {
      guint8 byte = bytes.data[i];
      gboolean could_be_trigraph = byte == '?' && i > 0 && bytes.data[i - 1] == '?';

      if (source->len - start >= LITERAL_WIDTH)
        {
          g_string_append (source, "\"\n    \"");
          start = source->len;
        }
      if (byte == '"' || byte == '\\' || could_be_trigraph)
        g_string_append_c (source, '\\');
      if (g_ascii_isprint (byte))
        g_string_append_c (source, (char) byte);
      else
        append_octal (source, byte);
    }
  g_string_append_c (source, '"');
}

static void
append_quoted (GString *source, const char *word)
{
  g_string_append_c (source, '\'');
  for (const char *at = word; *at != '\0'; at++)
    if (*at == '\'')
      g_string_append (source, "'\\''");
    else if (*at == '\n')
      g_string_append (source, "\n"); /* $(...) would drop it */
    else if (!g_ascii_isprint (*at))
      {
        g_string_append (source, "'\"$(printf '");
        for (; *at != '\0' && *at != '\n' && !g_ascii_isprint (*at); at++)
          append_octal (source, (guint8) *at);
        g_string_append (source, "')\"'");
        at--;
      }
    else
      {
        g_string_append_c (source, *at);
        /* Empty quotes part what would be a trigraph, a spliced line or a comment's edge. */
        if (strchr ("*?\\", *at) != NULL || (*at == '/' && at[1] == '*'))
          g_string_append (source, "''");
      }
  g_string_append_c (source, '\'');
}

void
nph_header_append_shell_word (GString *source, const char *word)
{
  gsize plain = strspn (word, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_-+=.,/:@");

  if (plain > 0 && word[plain] == '\0')
    g_string_append (source, word);
  else
    append_quoted (source, word);
}
