/* The state of reading one file: its text, the keys taken so far, and the notes on them. */
#pragma once

#include "core/keys/nph-key-set.h"
#include "core/nph-option-name.h"
#include "formats/keys/nph-read-options.h"
#include "formats/keys/nph-span.h"

/* No key within the limit takes more to write, as spaced hex or in UTF-32. */
#define NPH_MAX_SPELLING_BYTES (5 * (gsize) NPH_MAX_KEY_BYTES)

/* What can happen on many lines, and is summed up in one sentence. The notes come in this
 * order, so what may have spoilt keys is first. */
typedef enum
{
  NPH_EVENT_BLANK,
  NPH_EVENT_COMMENT,
  NPH_EVENT_ROUNDED,
  NPH_EVENT_UNEVEN_ROW,
  NPH_EVENT_SEPARATOR_IN_KEY,
  NPH_EVENT_LOOSE_QUOTE,
  NPH_EVENT_NO_KEY,
  NPH_EVENT_INVISIBLE,
  NPH_EVENT_ODD_SPACE,
  NPH_EVENT_KEPT_SPACE,
  NPH_EVENT_TITLE,
  NPH_EVENT_HEADER_AGAIN,
  NPH_EVENT_REPEAT,
  NPH_EVENT_TRIMMED,
  NPH_EVENT_OTHER_VALUE,
  NPH_EVENT_NO_MATCH,
  NPH_N_EVENTS
} NphEvent;

typedef struct
{
  const char *name;
  const NphReadOptions *options;
  NphCancel *cancel;

  GError *error;
  NphDetected detected;
  NphKeySet *keys;   /* NULL until the first key */
  GPtrArray *values; /* NULL until the first value */

  NphSpan text; /* the file's bytes; once decoded, UTF-8 unless it is raw */
  GBytes *decoded;
  gboolean ignore_case;
  guint32 max_keys;

  gsize unchecked_bytes; /* taken since memory was last checked */
  GByteArray *scratch;
  GArray *key_lines;     /* where keys have values */
  GArray *odd_keys;      /* the index and the line of each that may look like another */
  GArray *advice;        /* of NphReadAdvice, not yet tried */
  GPtrArray *suspicions; /* of strings */
  GStrvBuilder *notes;
  GStrvBuilder *details;
  struct
  {
    guint64 count;
    guint32 line;
    char *example;
  } events[NPH_N_EVENTS];
} NphReader;

/* Returns (transfer full) a reader of @content. It borrows every argument; @cancel is nullable. */
NphReader *nph_reader_new (const char *name,
                           GBytes *content,
                           NphKeyFormat format,
                           const NphReadOptions *options,
                           NphCancel *cancel);
void nph_reader_free (NphReader *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphReader, nph_reader_free)

/* Below, FALSE means that reading is over: the reader has an error, or enough for a preview. */

/* Names the file, and @line unless it is 0. The error carries @option (nullable), the one to
 * change, which a message that names any option must give. Returns FALSE. */
gboolean
nph_reader_blame (NphReader *self, const char *option, guint32 line, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
#define nph_reader_fail(self, ...) nph_reader_blame ((self), NULL, __VA_ARGS__)
void nph_reader_note (NphReader *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* A note that the file seems meant to be read otherwise. It comes before the others, unless the
 * file turns out to be of a known kind. @remedy is nullable, and is offered if it works. */
void nph_reader_suspect (NphReader *self, const NphReadOptions *remedy, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
void nph_reader_detail (NphReader *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
void nph_reader_count (NphReader *self, NphEvent event, guint32 line, NphSpan example);
/* Turns the counts into notes. */
void nph_reader_sum_up (NphReader *self);

/* Call before a large allocation, since GLib aborts when memory runs out. */
gboolean nph_reader_check_memory (NphReader *self, guint64 needed);
/* FALSE once it is cancelled. */
gboolean nph_reader_goes_on (NphReader *self);
gboolean nph_reader_is_comment (const NphReader *self, NphSpan line);
/* @text without its spaces, which is counted, unless the options keep them. */
NphSpan nph_reader_trim (NphReader *self, NphSpan text, guint32 line);
/* Takes the key that @text spells. @value is NULL for every key of a file, or for none. */
gboolean nph_reader_add (NphReader *self, NphSpan text, const NphSpan *value, guint32 line);

/* Notes keys that differ by Unicode normalisation or invisible characters alone. */
void nph_reader_find_lookalikes (NphReader *self);

/* Finds the columns that the options name among the detected ones, and says which it took. */
gboolean nph_reader_choose_columns (NphReader *self, guint32 line);
/* Whether @cell is the column name @name, in any case. */
gboolean nph_column_name_matches (NphSpan cell, const char *name);
/* The number that @name is, or 0. */
guint nph_column_number (const char *name);
