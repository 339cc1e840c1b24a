#include "core/keys/nph-key.h"

#include "core/nph-bytes.h"

guint64
nph_key_to_integer (NphKey key)
{
  g_return_val_if_fail (key.length == 8, 0);

  return nph_read_64 (key.data);
}

gboolean
nph_key_equal (NphKey a, NphKey b, gboolean ignore_case)
{
  if (a.length != b.length)
    return FALSE;
  if (!ignore_case)
    return a.length == 0 || memcmp (a.data, b.data, a.length) == 0;

  for (gsize i = 0; i < a.length; i++)
    if (nph_ascii_lower (a.data[i]) != nph_ascii_lower (b.data[i]))
      return FALSE;
  return TRUE;
}

void
nph_key_append (GString *text, NphKeyType type, NphKey key)
{
  switch (type)
    {
    case NPH_KEY_INTEGER:
      g_string_append_printf (text, "%" G_GUINT64_FORMAT, nph_key_to_integer (key));
      break;
    case NPH_KEY_PAIRS:
      g_string_append_printf (text, "%u %u", nph_read_32 (key.data), nph_read_32 (key.data + 4));
      break;
    case NPH_KEY_HEX:
      for (gsize i = 0; i < key.length; i++)
        {
          g_string_append_c (text, "0123456789abcdef"[key.data[i] >> 4]);
          g_string_append_c (text, "0123456789abcdef"[key.data[i] & 15]);
        }
      break;
    default:
      g_string_append_len (text, (const char *) key.data, (gssize) key.length);
    }
}

gboolean
nph_unichar_is_invisible (gunichar character)
{
  GUnicodeType type = g_unichar_type (character);

  return type == G_UNICODE_CONTROL || type == G_UNICODE_FORMAT ||
         type == G_UNICODE_LINE_SEPARATOR || type == G_UNICODE_PARAGRAPH_SEPARATOR;
}

char *
nph_key_display (NphKeyType type, NphKey key, guint max_chars)
{
  g_autoptr (GString) plain = g_string_new (NULL);
  GString *shown = g_string_new (NULL);
  const char *end;
  guint n_chars = 0;

  /* No more than this can be shown, however long the key. */
  if (type == NPH_KEY_TEXT || type == NPH_KEY_HEX)
    key.length = MIN (key.length, 4 * ((guint64) max_chars + 1));
  nph_key_append (plain, type, key);
  end = plain->str + plain->len;

  for (const char *at = plain->str; at < end; n_chars++)
    {
      gunichar character = g_utf8_get_char_validated (at, end - at);

      if (n_chars == max_chars)
        {
          g_string_append (shown, "…");
          break;
        }
      if (character > 0x10ffff || character < 0x20 || character == 0x7f)
        {
          g_string_append_printf (shown, "\\x%02x", (guint8) *at++);
          continue;
        }
      if (!nph_unichar_is_invisible (character))
        g_string_append_unichar (shown, character);
      else
        g_string_append_printf (shown, "\\u{%x}", character);
      at = g_utf8_next_char (at);
    }
  return g_string_free (shown, FALSE);
}
