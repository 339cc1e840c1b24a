#include "formats/keys/nph-span.h"

#include "core/nph-bytes.h"

#define BYTE_ORDER_MARK 0xfeff
#define NEXT_LINE 0x85
#define EACH_BYTE G_GUINT64_CONSTANT (0x0101010101010101)

static gboolean
is_wide_space (gunichar character)
{
  return character == NEXT_LINE || (character <= 0x3000 && g_unichar_isspace (character));
}

static gboolean
is_ascii_space (char byte)
{
  return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static gsize
leading_space (NphSpan span)
{
  gunichar character;

  if ((guint8) *span.start < 0x80)
    return is_ascii_space (*span.start);
  character = g_utf8_get_char_validated (span.start, (gssize) nph_span_length (span));
  return character == BYTE_ORDER_MARK || is_wide_space (character)
             ? (gsize) g_utf8_skip[(guint8) *span.start]
             : 0;
}

static gsize
trailing_space (NphSpan span)
{
  const char *last;

  if ((guint8) span.end[-1] < 0x80)
    return is_ascii_space (span.end[-1]);
  last = g_utf8_find_prev_char (span.start, span.end);
  return last != NULL && is_wide_space (g_utf8_get_char_validated (last, span.end - last))
             ? (gsize) (span.end - last)
             : 0;
}

NphSpan
nph_span_trim (NphSpan span)
{
  gsize length;

  while (span.start < span.end && (length = leading_space (span)) > 0)
    span.start += length;
  while (span.start < span.end && (length = trailing_space (span)) > 0)
    span.end -= length;
  return span;
}

/* The lowest bit that is set is in the first byte of @word that is @byte. */
static guint64
match_byte (guint64 word, guint8 byte)
{
  word ^= byte * EACH_BYTE;
  return (word - EACH_BYTE) & ~word & 0x80 * EACH_BYTE;
}

static guint64
match_line_end (const char *at)
{
  guint64 word = nph_read_64 ((const guint8 *) at);

  return match_byte (word, '\n') | match_byte (word, '\r');
}

/* Sixteen bytes at a time, so that most keys take no branch on their length. */
static const char *
find_line_end (const char *at, const char *end)
{
  for (; end - at >= 16; at += 16)
    {
      guint64 first = match_line_end (at), second = match_line_end (at + 8);
      guint64 in_second = -(guint64) (first == 0);

      if ((first | second) != 0)
        return at + (8 & in_second) + __builtin_ctzll (first | (second & in_second)) / 8;
    }
  while (at < end && *at != '\n' && *at != '\r')
    at++;
  return at;
}

NphSpan
nph_span_next_line (NphSpan *text)
{
  const char *end = find_line_end (text->start, text->end);
  NphSpan line = { text->start, end };

  if (end < text->end)
    end += *end == '\r' && end + 1 < text->end && end[1] == '\n' ? 2 : 1;
  text->start = end;
  return line;
}

guint32
nph_span_count_lines (NphSpan span)
{
  guint32 count = 0;

  for (const char *at = span.start; at < span.end; at++)
    count += *at == '\r' || (*at == '\n' && (at == span.start || at[-1] != '\r'));
  return count;
}

char *
nph_span_quote (NphSpan span)
{
  return nph_key_display (NPH_KEY_TEXT, nph_span_to_key (span), NPH_QUOTED_CHARS);
}

const char *
nph_span_find (NphSpan span, const char *text)
{
  for (; (span.start = memchr (span.start, *text, nph_span_length (span))) != NULL; span.start++)
    if (nph_span_has_prefix (span, text))
      return span.start;
  return NULL;
}
