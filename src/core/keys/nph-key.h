/* One key: its bytes, and its spelling as text. */
#pragma once

#include "core/nph-base.h"

typedef enum
{
  NPH_KEY_TEXT,
  NPH_KEY_INTEGER, /* 8 little-endian bytes */
  NPH_KEY_HEX,     /* any bytes */
  NPH_KEY_PAIRS,   /* h1 then h2, 4 little-endian bytes each */
  NPH_N_KEY_TYPES
} NphKeyType;

/* Borrowed bytes, with no terminator. */
typedef struct
{
  const guint8 *data;
  gsize length;
} NphKey;

/* Reads @text as a key of @type into @bytes, which it overwrites. The error quotes the text and
 * gives the remedy; the caller adds the file and the line. Only @error is nullable. Unchecked. */
gboolean
nph_key_parse (NphKeyType type, const char *text, gsize length, GByteArray *bytes, GError **error);

/* Appends the key's plain spelling, which nph_key_parse() reads back. A key of a numeric @type must
 * have 8 bytes. Unchecked. */
void nph_key_append (GString *text, NphKeyType type, NphKey key);

/* Returns (transfer full) valid UTF-8 that is safe to show: control, invisible and invalid bytes
 * are escaped, and the text is cut with an ellipsis at @max_chars. It is not markup. */
char *nph_key_display (NphKeyType type, NphKey key, guint max_chars);
#define NPH_QUOTED_CHARS 40 /* of a key in a message */
/* Whether @character is a control, a format character or a line break. */
gboolean nph_unichar_is_invisible (gunichar character);

/* The value of an integer key, or h1 + (h2 << 32) of a pair. */
guint64 nph_key_to_integer (NphKey key);

static inline guint8
nph_ascii_lower (guint8 byte)
{
  return byte >= 'A' && byte <= 'Z' ? byte | 0x20 : byte;
}

/* @ignore_case folds only A to Z. */
gboolean nph_key_equal (NphKey a, NphKey b, gboolean ignore_case);
