#pragma once

#include "core/keys/nph-key.h"

#include <string.h>

/* Borrowed text, with no terminator. */
typedef struct
{
  const char *start;
  const char *end;
} NphSpan;

static inline gsize
nph_span_length (NphSpan span)
{
  return (gsize) (span.end - span.start);
}

static inline NphSpan
nph_span_of (const char *text)
{
  return (NphSpan){ text, text + strlen (text) };
}

static inline NphSpan
nph_span_of_bytes (GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  return size > 0 ? (NphSpan){ data, data + size } : nph_span_of ("");
}

static inline gboolean
nph_span_has_prefix (NphSpan span, const char *prefix)
{
  return nph_span_length (span) >= strlen (prefix) &&
         memcmp (span.start, prefix, strlen (prefix)) == 0;
}

static inline NphKey
nph_span_to_key (NphSpan span)
{
  return (NphKey){ (const guint8 *) span.start, nph_span_length (span) };
}

/* Without Unicode's spaces at either end, or the byte-order mark that joining files leaves. */
NphSpan nph_span_trim (NphSpan span);
/* Takes a line off the front of @text, whatever its line end. @text must not be NULL. Unchecked. */
NphSpan nph_span_next_line (NphSpan *text);
/* The same, where only a newline ends a line. */
static inline NphSpan
nph_span_next_raw_line (NphSpan *text)
{
  const char *end = memchr (text->start, '\n', nph_span_length (*text));
  NphSpan line = { text->start, end != NULL ? end : text->end };

  text->start = end != NULL ? end + 1 : text->end;
  return line;
}

/* Where @text, which must not be empty, first is in @span; or NULL. Unchecked. */
const char *nph_span_find (NphSpan span, const char *text);
/* How many lines end in @span. */
guint32 nph_span_count_lines (NphSpan span);
/* Returns (transfer full) the start of @span, fit for a message. */
char *nph_span_quote (NphSpan span);
