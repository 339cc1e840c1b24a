#include "formats/read/nph-reader.h"

#define QUOTED_CHARS 40
#define BYTE_ORDER_MARK 0xfeff
#define NEXT_LINE 0x85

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

NphSpan
nph_span_next_line (NphSpan *text)
{
  const char *end = text->start;
  NphSpan line;

  while (end < text->end && *end != '\n' && *end != '\r')
    end++;
  line = (NphSpan){ text->start, end };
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
  return nph_key_display (NPH_KEY_TEXT, nph_span_to_key (span), QUOTED_CHARS);
}
