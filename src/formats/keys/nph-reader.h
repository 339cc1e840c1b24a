/* What the parsers share: the text, messages with their lines, and the taking of keys. */
#pragma once

#include "formats/keys/nph-key-file.h"

#include <string.h>

/* No key within the limit takes more to write, as spaced hex or in UTF-32. */
#define NPH_MAX_SPELLING_BYTES (5 * (gsize) NPH_MAX_KEY_BYTES)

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
/* Takes a line off the front of @text, whatever its line end. */
NphSpan nph_span_next_line (NphSpan *text);
/* How many lines end in @span. */
guint32 nph_span_count_lines (NphSpan span);
/* Returns (transfer full) the start of @span, fit for a message. */
char *nph_span_quote (NphSpan span);

/* What can happen on many lines, and is summed up in one sentence. */
typedef enum
{
  NPH_EVENT_BLANK,
  NPH_EVENT_COMMENT,
  NPH_EVENT_TRIMMED,
  NPH_EVENT_REPEAT,
  NPH_EVENT_NO_KEY,
  NPH_EVENT_TITLE,
  NPH_EVENT_HEADER_AGAIN,
  NPH_EVENT_LOOSE_QUOTE,
  NPH_EVENT_UNEVEN_ROW,
  NPH_EVENT_SEPARATOR_IN_KEY,
  NPH_EVENT_KEPT_SPACE,
  NPH_EVENT_INVISIBLE,
  NPH_EVENT_ROUNDED,
  NPH_N_EVENTS
} NphEvent;

typedef struct
{
  NphKeyFile *file;
  const NphReadOptions *options;
  NphCancel *cancel;
  GError *error;

  NphSpan text; /* UTF-8, unless it is raw */
  GBytes *decoded;
  gboolean ignore_case;
  guint32 max_keys;

  gsize unchecked_bytes; /* taken since memory was last checked */
  GByteArray *scratch;
  GArray *key_lines; /* where keys have values */
  GArray *odd_keys;  /* the indices of those that may look like others */
  GStrvBuilder *notes;
  GStrvBuilder *details;
  struct
  {
    guint64 count;
    guint32 line;
    char *example;
  } events[NPH_N_EVENTS];
} NphReader;

/* Here FALSE means that reading is over: with the reader's error, or with enough for a preview. */

/* Names the file, and @line unless it is 0. Returns FALSE. */
gboolean nph_reader_fail (NphReader *self, guint32 line, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
void nph_reader_note (NphReader *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
void nph_reader_detail (NphReader *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
void nph_reader_count (NphReader *self, NphEvent event, guint32 line, NphSpan example);
/* Turns the counts into notes. */
void nph_reader_sum_up (NphReader *self);

/* GLib aborts where memory runs out, so this comes before it is asked for much. */
gboolean nph_reader_check_memory (NphReader *self, guint64 needed);
/* The same for one of many small things, of @size bytes, in lists as long as the keys. */
gboolean nph_reader_spend_memory (NphReader *self, gsize size);
gboolean nph_reader_goes_on (NphReader *self);
gboolean nph_reader_is_comment (const NphReader *self, NphSpan line);
/* @text without its spaces, which is counted, unless the options keep them. */
NphSpan nph_reader_trim (NphReader *self, NphSpan text, guint32 line);
/* Takes the key that @text spells. @value is NULL for every key of a file, or for none. */
gboolean nph_reader_add (NphReader *self, NphSpan text, const NphSpan *value, guint32 line);

/* NPH_FORMAT_AUTO for a table whose content must tell. */
NphKeyFormat nph_reader_choose_format (const char *name, const NphReadOptions *options);
/* Sets the reader's text from a file's @content. */
gboolean nph_reader_decode (NphReader *self, NphSpan content);
/* Notes keys that differ by Unicode normalisation or invisible characters alone. */
void nph_reader_find_lookalikes (NphReader *self);
/* Whether @key may have such a twin; counts its invisible characters. */
gboolean nph_reader_inspect_key (NphReader *self, NphSpan key, guint32 line);

/* Finds the columns that the options name among the detected ones, and says which it took. */
gboolean nph_reader_choose_columns (NphReader *self, guint32 line);
/* Whether @cell is the column name @name, in any case. */
gboolean nph_column_name_matches (NphSpan cell, const char *name);
/* The number that @name is, or 0. */
guint nph_column_number (const char *name);

gboolean nph_reader_parse_lines (NphReader *self);
gboolean nph_reader_parse_csv (NphReader *self);
gboolean nph_reader_parse_json (NphReader *self);
gboolean nph_reader_parse_gperf (NphReader *self);
