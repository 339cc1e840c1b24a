#include "codegen/nph-c89.h"

#include <string.h>

/* The templates have such a loop only right after a function's declarations. */
#define LOOP "for (size_t i = "
#define HALF_DIGITS 8

/* The length of the comment, string, word or other character at @code. */
static gsize
measure_token (const char *code)
{
  const char *end = code + 1;

  if (code[0] == '/' && code[1] == '*')
    end = strstr (code, "*/") + 2;
  else if (*code == '"')
    {
      while (*end != '"')
        end += *end == '\\' ? 2 : 1;
      end++;
    }
  else if (g_ascii_isalnum (*code) || *code == '_')
    while (g_ascii_isalnum (*end) || *end == '_')
      end++;
  return (gsize) (end - code);
}

static gboolean
is_c99_word (const char *token, gsize length)
{
  static const char *const words[] = { "inline",   "uint8_t",   "uint16_t", "uint32_t",
                                       "uint64_t", "uintptr_t", "intptr_t" };

  for (gsize i = 0; (*token == 'i' || *token == 'u') && i < G_N_ELEMENTS (words); i++)
    if (strlen (words[i]) == length && memcmp (token, words[i], length) == 0)
      return TRUE;
  return FALSE;
}

void
nph_c89_append (GString *source, const char *code, const char *prefix)
{
  const char *copied = code;
  gsize length;

  g_return_if_fail (source != NULL && code != NULL && prefix != NULL);

  for (; *code != '\0'; code += length)
    {
      gboolean is_loop = *code == 'f' && g_str_has_prefix (code, LOOP), is_wide;

      length = is_loop ? strlen (LOOP) : measure_token (code);
      is_wide = length > strlen ("0xu") + HALF_DIGITS && code[0] == '0' && code[1] == 'x';
      if (!is_loop && !is_wide && !is_c99_word (code, length))
        continue;

      g_string_append_len (source, copied, code - copied);
      copied = code + length;
      if (is_loop)
        g_string_append (source, "size_t i;\n\n  for (i = ");
      else if (is_wide)
        g_string_append_printf (source, "((%s_uint64_t) %.*su << 32 | 0x%.*su)", prefix,
                                (int) length - HALF_DIGITS - 1, code, HALF_DIGITS,
                                copied - HALF_DIGITS - 1);
      else
        g_string_append_printf (source, "%s_%.*s", prefix, (int) length, code);
    }
  g_string_append (source, copied);
}
