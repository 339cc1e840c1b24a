/* Keys that look the same and are not. They are kept as they are, since the program that looks them
 * up will not normalise them either. */
#include "formats/keys/nph-reader.h"

#include "core/keys/nph-mix.h"

#include <glib/gi18n-lib.h>

/* Normalising a long run of marks takes quadratic time. */
#define MAX_COMPARED_BYTES 512
#define FIRST_COMBINING_MARK 0x300
#define EACH_BYTE G_GUINT64_CONSTANT (0x0101010101010101)

static gboolean
is_odd_space (gunichar character)
{
  return character != ' ' && g_unichar_type (character) == G_UNICODE_SPACE_SEPARATOR;
}

static gboolean
is_invisible (gunichar character)
{
  GUnicodeType type = g_unichar_type (character);

  return type == G_UNICODE_CONTROL || type == G_UNICODE_FORMAT ||
         type == G_UNICODE_LINE_SEPARATOR || type == G_UNICODE_PARAGRAPH_SEPARATOR;
}

static gboolean
is_variation_selector (gunichar character)
{
  return character >= 0xfe00 && character <= 0xfe0f;
}

static gboolean
is_plain_ascii (NphSpan key)
{
  guint8 odd = 0;

  for (const char *at = key.start; at < key.end; at++)
    odd |= (guint8) (*at - ' ') >= 0x7f - ' ';
  return !odd;
}

/* Whether it has 4 to 16 bytes, all from “!” to “~”: most keys, told with no loop. */
static gboolean
is_short_word (NphSpan key)
{
  gsize length = nph_span_length (key);
  guint64 a, b;

  if (length < 4 || length > 16)
    return FALSE;
  nph_mix_short_words ((const guint8 *) key.start, length, &a, &b);
  return (((a - '!' * EACH_BYTE) | (a + EACH_BYTE) | (b - '!' * EACH_BYTE) | (b + EACH_BYTE)) &
          0x80 * EACH_BYTE) == 0;
}

gboolean
nph_reader_inspect_key (NphReader *self, NphSpan key, guint32 line)
{
  gboolean odd = FALSE;

  if (is_short_word (key))
    return FALSE;
  if (nph_span_length (nph_span_trim (key)) != nph_span_length (key))
    {
      nph_reader_count (self, NPH_EVENT_KEPT_SPACE, line, key);
      return FALSE;
    }
  if (is_plain_ascii (key) || !g_utf8_validate_len (key.start, nph_span_length (key), NULL))
    return FALSE;

  for (const char *at = key.start; at < key.end; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);

      if (is_invisible (character))
        {
          nph_reader_count (self, NPH_EVENT_INVISIBLE, line, key);
          odd = TRUE;
          break;
        }
      odd |= character >= FIRST_COMBINING_MARK || is_odd_space (character);
    }
  return odd && nph_span_length (key) <= MAX_COMPARED_BYTES;
}

/* Returns (transfer full) @key as it looks, but not yet normalised. */
static char *
strip_invisible (NphKey key)
{
  GString *visible = g_string_sized_new (key.length);
  const char *end = (const char *) key.data + key.length;

  for (const char *at = (const char *) key.data; at < end; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);

      if (!is_invisible (character) && !is_variation_selector (character))
        g_string_append_unichar (visible, is_odd_space (character) ? ' ' : character);
    }
  return g_string_free (visible, FALSE);
}

static gboolean
has_invisible (NphKey key)
{
  g_autofree char *visible = strip_invisible (key);

  return !nph_key_equal (key, nph_span_to_key (nph_span_of (visible)), FALSE);
}

static void
note_twins (NphReader *self, guint32 one, guint32 other, gulong count)
{
  NphKey first = nph_key_set_get (self->file->keys, MIN (one, other));
  NphKey second = nph_key_set_get (self->file->keys, MAX (one, other));
  g_autofree char *first_text = nph_key_display (NPH_KEY_TEXT, first, 40);
  g_autofree char *second_text = nph_key_display (NPH_KEY_TEXT, second, 40);

  if (has_invisible (first) || has_invisible (second))
    nph_reader_note (
        self, _ ("The keys “%s” and “%s” differ only by an invisible character; both are kept"),
        first_text, second_text);
  else
    nph_reader_note (
        self, _ ("The keys “%s” and “%s” differ only by Unicode normalisation; both are kept"),
        first_text, second_text);
  if (count > 1)
    nph_reader_note (self,
                     g_dngettext (GETTEXT_PACKAGE, "%s more key looks the same as another",
                                  "%s more keys look the same as others", count - 1),
                     NPH_COUNT_TEXT (count - 1));
}

void
nph_reader_find_lookalikes (NphReader *self)
{
  const NphKeySet *keys = self->file->keys;
  g_autoptr (GHashTable) looks = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  guint32 one = 0, other = 0;
  gulong count = 0;

  for (guint i = 0; i < self->odd_keys->len && !nph_cancel_is_requested (self->cancel); i++)
    {
      guint32 index = g_array_index (self->odd_keys, guint32, i);
      g_autofree char *visible = strip_invisible (nph_key_set_get (keys, index));
      g_autofree char *look = g_utf8_normalize (visible, -1, G_NORMALIZE_NFC);
      guint32 twin = nph_key_set_find (keys, nph_span_to_key (nph_span_of (look)));

      if (!nph_reader_spend_memory (self, strlen (look)))
        return;
      if (twin == NPH_NO_KEY)
        twin = GPOINTER_TO_UINT (g_hash_table_lookup (looks, look)) - 1;
      if (twin == NPH_NO_KEY)
        g_hash_table_insert (looks, g_steal_pointer (&look), GUINT_TO_POINTER (index + 1));
      else if (twin != index && count++ == 0)
        {
          one = twin;
          other = index;
        }
    }
  if (count > 0)
    note_twins (self, one, other, count);
}
