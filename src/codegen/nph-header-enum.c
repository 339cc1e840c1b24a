#include "codegen/nph-header-enum.h"

/* Compilers limit a name's length, and a key may have a megabyte. */
#define LONGEST_NAME 200

static const char *const sign_names[128] = {
  ['\t'] = "TAB",      ['\n'] = "NEWLINE", ['\r'] = "RETURN",     [' '] = "SPACE",
  ['!'] = "BANG",      ['"'] = "QUOTE",    ['#'] = "HASH",        ['$'] = "DOLLAR",
  ['%'] = "PERCENT",   ['&'] = "AMP",      ['\''] = "APOSTROPHE", ['('] = "LPAREN",
  [')'] = "RPAREN",    ['*'] = "STAR",     ['+'] = "PLUS",        [','] = "COMMA",
  ['-'] = "MINUS",     ['.'] = "DOT",      ['/'] = "SLASH",       [':'] = "COLON",
  [';'] = "SEMICOLON", ['<'] = "LESS",     ['='] = "EQUAL",       ['>'] = "GREATER",
  ['?'] = "QUESTION",  ['@'] = "AT",       ['['] = "LBRACKET",    ['\\'] = "BACKSLASH",
  [']'] = "RBRACKET",  ['^'] = "CARET",    ['`'] = "BACKTICK",    ['{'] = "LBRACE",
  ['|'] = "BAR",       ['}'] = "RBRACE",   ['~'] = "TILDE",
};

static void
part_words (GString *name)
{
  if (name->len > 0 && name->str[name->len - 1] != '_')
    g_string_append_c (name, '_');
}

/* Spells the character at @text, which no identifier can hold. Returns its length. */
static gsize
append_spelled (GString *name, const guint8 *text, gsize left)
{
  gunichar character = g_utf8_get_char_validated ((const char *) text, (gssize) left);

  part_words (name);
  if (*text < 128 && sign_names[*text] != NULL)
    g_string_append (name, sign_names[*text]);
  else if (*text < 128 || !g_unichar_validate (character))
    g_string_append_printf (name, "X%02X", *text);
  else
    {
      g_string_append_printf (name, "U%04X", character);
      return (gsize) g_unichar_to_utf8 (character, NULL);
    }
  return 1;
}

static void
append_text (GString *name, NphKey key)
{
  gboolean after_spelled = FALSE;

  for (gsize i = 0; i < key.length && name->len < LONGEST_NAME;)
    {
      guint8 byte = key.data[i];
      gboolean joins_words = (byte == '-' || byte == ' ' || byte == '.' || byte == '/') && i > 0 &&
                             i + 1 < key.length && g_ascii_isalnum (key.data[i - 1]) &&
                             g_ascii_isalnum (key.data[i + 1]);
      gboolean spelled = !g_ascii_isalnum (byte) && byte != '_' && !joins_words;

      if (after_spelled && g_ascii_isalnum (byte))
        part_words (name);
      if (!spelled)
        g_string_append_c (name, joins_words ? '_' : g_ascii_toupper ((char) byte));
      i += spelled ? append_spelled (name, key.data + i, key.length - i) : 1;
      after_spelled = spelled;
    }
}

/* Returns (transfer full) what follows the prefix, unless it clashes. */
static char *
name_key (NphKey key, NphKeyType type)
{
  GString *name = g_string_new (key.length == 0 ? "EMPTY" : NULL);

  if (type == NPH_KEY_INTEGER)
    g_string_printf (name, "%" G_GUINT64_FORMAT, nph_key_to_integer (key));
  else if (type == NPH_KEY_HEX)
    for (gsize i = 0; i < MIN (key.length, LONGEST_NAME / 2); i++)
      g_string_append_printf (name, "%02X", key.data[i]);
  else
    append_text (name, key);
  return g_string_free (name, FALSE);
}

/* Every other name that a header defines has a small letter after the prefix. */
static gboolean
is_reserved (const GRegex *stdint, const char *prefix, const char *name)
{
  g_autofree char *whole = g_strconcat (prefix, "_", name, NULL);

  return g_str_equal (name, "COUNT") || g_str_equal (name, "NPH_TABLE") ||
         (g_ascii_isupper (*prefix) && g_regex_match (stdint, whole, 0, NULL));
}

void
nph_header_append_constants (GString *source, const char *prefix, const NphKeySet *keys)
{
  g_autoptr (GRegex) stdint = g_regex_new (
      "^(U?INT((_LEAST|_FAST)?\\d+|PTR|MAX)|SIZE|PTRDIFF|WCHAR|WINT|SIG_ATOMIC)_(MIN|MAX|WIDTH)$",
      0, 0, NULL);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  /* For each name, the last number given to it: 0 before its first use, and 1 for the bare name.
   * Two numbered names cannot be the same, so only these need to be avoided. */
  g_autoptr (GHashTable) numbers = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GString) numbered = g_string_new (NULL);

  for (guint32 i = 0; i < nph_key_set_get_size (keys); i++)
    {
      char *name = name_key (nph_key_set_get (keys, i), nph_key_set_get_key_type (keys));

      g_ptr_array_add (names, name);
      g_hash_table_insert (numbers, name, GUINT_TO_POINTER (is_reserved (stdint, prefix, name)));
    }
  for (guint i = 0; i < names->len; i++)
    {
      char *name = names->pdata[i];
      guint number = GPOINTER_TO_UINT (g_hash_table_lookup (numbers, name));

      if (number == 0)
        {
          g_string_assign (numbered, name);
          number = 1;
        }
      else
        do
          g_string_printf (numbered, "%s_%u", name, ++number);
        while (g_hash_table_contains (numbers, numbered->str));
      g_hash_table_insert (numbers, name, GUINT_TO_POINTER (number));
      g_string_append_printf (source, "\n  %s_%s = %u,", prefix, numbered->str, i);
    }
}
