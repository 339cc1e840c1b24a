/* Keys from their spelling: integers, hex and pairs. */
#include "core/keys/nph-key.h"

#include "core/nph-bytes.h"

#include <glib/gi18n-lib.h>

#define EXACT_DOUBLE_DIGITS 15

typedef enum
{
  NUMBER_OK,
  NUMBER_INVALID,
  NUMBER_TOO_LARGE
} NumberStatus;

static gboolean
has_hex_prefix (const char *at, const char *end)
{
  return end - at > 2 && at[0] == '0' && g_ascii_tolower (at[1]) == 'x';
}

/* Decimal or 0x, up to @maximum (all ones); a negative number as its two's complement. */
static NumberStatus
parse_number (const char *at, const char *end, guint64 maximum, guint64 *number)
{
  gboolean negative = at < end && *at == '-';
  gboolean too_large = FALSE;
  guint64 value = 0;
  guint base = 10;

  if (negative || (at < end && *at == '+'))
    at++;
  if (has_hex_prefix (at, end))
    {
      base = 16;
      at += 2;
    }
  if (at == end)
    return NUMBER_INVALID;

  for (; at < end; at++)
    {
      guint digit = (guint) g_ascii_xdigit_value (*at);

      if (digit >= base)
        return NUMBER_INVALID;
      if (!g_uint64_checked_mul (&value, value, base) ||
          !g_uint64_checked_add (&value, value, digit))
        too_large = TRUE;
    }
  if (too_large || value > (negative ? maximum / 2 + 1 : maximum))
    return NUMBER_TOO_LARGE;

  *number = (negative ? -value : value) & maximum;
  return NUMBER_OK;
}

/* Finds the end of an integer that a spreadsheet wrote as 12.0 or 12.00. 12.000 is not taken, since
 * it may be twelve thousand. */
static const char *
end_of_integer (const char *start, const char *end)
{
  const char *digits = start + (start < end && *start == '-');
  const char *point = digits;

  while (point < end && g_ascii_isdigit (*point))
    point++;
  return point - digits <= EXACT_DOUBLE_DIGITS && (end - point == 2 || end - point == 3) &&
                 memcmp (point, ".00", (gsize) (end - point)) == 0
             ? point
             : end;
}

static gboolean
parse_pair (const char *at, const char *end, guint64 *pair)
{
  const char *first_end = at;
  const char *second;
  guint64 h1, h2;

  while (first_end < end && !strchr (" \t,;", *first_end))
    first_end++;
  for (second = first_end; second < end && *second != '\0' && strchr (" \t,;", *second);)
    second++;

  if (parse_number (at, first_end, G_MAXUINT32, &h1) != NUMBER_OK ||
      parse_number (second, end, G_MAXUINT32, &h2) != NUMBER_OK)
    return FALSE;
  *pair = h1 | h2 << 32;
  return TRUE;
}

/* Groups of digit pairs, each with or without 0x, between colons, dashes or spaces. */
static gboolean
parse_hex (const char *at, const char *end, GByteArray *bytes)
{
  while (at < end)
    {
      guint before = bytes->len;

      if (has_hex_prefix (at, end))
        at += 2;
      for (; end - at >= 2 && g_ascii_isxdigit (at[0]) && g_ascii_isxdigit (at[1]); at += 2)
        {
          guint8 byte = (guint8) (g_ascii_xdigit_value (at[0]) * 16 + g_ascii_xdigit_value (at[1]));

          g_byte_array_append (bytes, &byte, 1);
        }
      if (bytes->len == before)
        return FALSE;
      if (at == end)
        break;
      if (*at != ':' && *at != '-' && *at != ' ' && *at != '\t')
        return FALSE;
      do
        at++;
      while (at < end && *at == ' ');
      if (at == end)
        return FALSE;
    }
  return TRUE;
}

static gboolean
looks_like (const char *pattern, const char *shown)
{
  return g_regex_match_simple (pattern, shown, G_REGEX_CASELESS, 0);
}

static char *
explain (NphKeyType type, NumberStatus status, const char *shown)
{
  if (looks_like ("^[-+]?\\d+([.,]\\d+e[-+]?|e\\+)\\d+$", shown) ||
      (type == NPH_KEY_INTEGER && looks_like ("^-?\\d{16,}\\.0$", shown)))
    return g_strdup_printf (
        _ ("“%s” is a number that a spreadsheet has rounded, so its digits are lost. Format the "
           "column as text, enter or import the numbers again, and save"),
        shown);
  if (type == NPH_KEY_HEX)
    return g_strdup_printf (_ ("“%s” is not hex. Write two hex digits a byte, as in 02005e or "
                               "02:00:5e, or choose the key type text"),
                            shown);
  if (type == NPH_KEY_PAIRS)
    return g_strdup_printf (_ ("“%s” is not a pair of hashes. Write two 32-bit numbers, h1 and h2, "
                               "with a space between them"),
                            shown);
  if (status == NUMBER_TOO_LARGE)
    return g_strdup_printf (
        _ ("“%s” does not fit in 64 bits. Choose the key type text or hex for such keys"), shown);
  return g_strdup_printf (_ ("“%s” is not an integer. Write it in decimal or as 0x…, with no "
                             "separators or decimals, or choose the key type text"),
                          shown);
}

gboolean
nph_key_parse (NphKeyType type, const char *text, gsize length, GByteArray *bytes, GError **error)
{
  NumberStatus status = NUMBER_INVALID;
  g_autofree char *shown = NULL;
  g_autofree char *message = NULL;
  guint64 number = 0;

  g_byte_array_set_size (bytes, 0);
  if (type == NPH_KEY_TEXT)
    {
      g_byte_array_append (bytes, (const guint8 *) text, (guint) length);
      return TRUE;
    }
  if (type == NPH_KEY_HEX && parse_hex (text, text + length, bytes))
    return TRUE;

  if (type == NPH_KEY_INTEGER)
    status = parse_number (text, end_of_integer (text, text + length), G_MAXUINT64, &number);
  else if (type == NPH_KEY_PAIRS && parse_pair (text, text + length, &number))
    status = NUMBER_OK;
  if (status == NUMBER_OK)
    {
      g_byte_array_set_size (bytes, sizeof number);
      nph_write_64 (bytes->data, number);
      return TRUE;
    }

  shown =
      nph_key_display (NPH_KEY_TEXT, (NphKey){ (const guint8 *) text, length }, NPH_QUOTED_CHARS);
  message = explain (type, status, shown);
  g_set_error_literal (error, NPH_ERROR, NPH_ERROR_INPUT, message);
  return FALSE;
}
