/* One key a line. */
#include "formats/keys/nph-comments.h"
#include "formats/keys/nph-csv-blanks.h"
#include "formats/keys/nph-parsers.h"

#include <glib/gi18n-lib.h>

#define SAMPLED_KEYS 200

/* Lines are split this many at a time, so that their cache misses in the key set overlap. */
#define BATCH 32

/* The estimate of the number of keys is at most this many times the keys so far. */
#define MAX_GROWTH 32

/* Whether nine in ten of the first keys, and at least two, hold @byte. */
static gboolean
most_keys_hold (const NphKeySet *keys, char byte)
{
  guint32 n_sampled = MIN (nph_key_set_get_size (keys), SAMPLED_KEYS), n_holding = 0;

  for (guint32 i = 0; i < n_sampled; i++)
    {
      NphKey key = nph_key_set_get (keys, i);

      n_holding += memchr (key.data, byte, key.length) != NULL;
    }
  return n_holding >= 2 && 10 * n_holding >= 9 * n_sampled;
}

static gboolean
looks_like_json (NphSpan text)
{
  text = nph_span_trim (text);
  return nph_span_length (text) > 2 &&
         ((*text.start == '[' && text.end[-1] == ']') ||
          (*text.start == '{' && text.end[-1] == '}')) &&
         memchr (text.start, '"', nph_span_length (text)) != NULL;
}

/* Adds a note if the format was not given and the lines look like JSON or a table. */
static void
note_other_format (NphReader *reader)
{
  const NphKeySet *keys = reader->keys;
  NphReadOptions as_json = *reader->options, first_column = *reader->options;

  as_json.format = NPH_FORMAT_JSON;
  first_column.column = g_intern_static_string ("1");
  if (keys == NULL || reader->options->format != NPH_FORMAT_AUTO || reader->options->raw ||
      reader->options->key_type != NPH_KEY_TEXT)
    return;
  if (looks_like_json (reader->text))
    nph_reader_suspect (reader, &as_json,
                        _ ("Each whole line is a key, though this looks like JSON (%s json)"),
                        nph_option_name ("format"));
  else if (most_keys_hold (keys, ',') || most_keys_hold (keys, ';') || most_keys_hold (keys, '"'))
    nph_reader_suspect (reader, NULL,
                        _ ("Each whole line is a key, though this looks like a table (%s csv)"),
                        nph_option_name ("format"));
  else if (nph_csv_blanks_suspect (reader))
    /* Without tabs they may be phrases, which get no advice. */
    nph_reader_suspect (
        reader, most_keys_hold (keys, '\t') ? &first_column : NULL,
        _ ("Each whole line is a key, though the lines look like columns (%s takes one of them)"),
        nph_option_name ("column"));
}

static guint
split_batch (const NphReader *reader, NphSpan *rest, NphSpan lines[BATCH])
{
  const NphKeySet *keys = reader->options->key_type == NPH_KEY_TEXT ? reader->keys : NULL;
  guint count = 0;

  for (; count < BATCH && rest->start < rest->end; count++)
    {
      lines[count] =
          reader->options->raw ? nph_span_next_raw_line (rest) : nph_span_next_line (rest);
      if (keys != NULL)
        nph_key_sets_expect (&keys, 1, nph_span_to_key (lines[count]));
    }
  return count;
}

/* Reserves room for the keys of @rest, if nearly each of the @n_lines before it was a new key. */
static void
make_room (NphReader *reader, guint32 n_lines, NphSpan rest)
{
  guint64 n_keys = reader->keys != NULL ? nph_key_set_get_size (reader->keys) : 0;
  guint64 expected =
      n_keys * nph_span_length (reader->text) / (gsize) (rest.start - reader->text.start);

  /* A guess that is a little high must not double the set. */
  expected = MIN (expected - expected / 16, MAX_GROWTH * n_keys);
  if (n_keys >= n_lines - n_lines / 64)
    nph_key_set_reserve (reader->keys, (guint32) MIN (expected, reader->max_keys));
}

gboolean
nph_parse_lines (NphReader *reader)
{
  NphSpan rest = reader->text;
  gboolean skip_header = reader->options->header == NPH_SWITCH_ON;
  gboolean going = TRUE;
  NphComments comments = { 0 };
  guint32 number = 0;
  guint64 make_room_at = 1024;

  while (going && rest.start < rest.end)
    {
      NphSpan lines[BATCH];
      guint count;

      if (number >= make_room_at)
        {
          make_room (reader, number, rest);
          make_room_at *= MAX_GROWTH;
        }
      count = split_batch (reader, &rest, lines);
      for (guint i = 0; going && i < count; i++)
        {
          gboolean is_comment = nph_reader_is_comment (reader, lines[i]);
          NphSpan key;

          number++;
          key = is_comment ? lines[i] : nph_reader_trim (reader, lines[i], number);
          if (is_comment || key.start == key.end)
            {
              nph_reader_count (reader, is_comment ? NPH_EVENT_COMMENT : NPH_EVENT_BLANK, number,
                                key);
              going = nph_reader_goes_on (reader);
            }
          else if (skip_header)
            skip_header = FALSE;
          else
            {
              nph_comments_watch (&comments, key, number);
              going = nph_reader_add (reader, key, NULL, number);
            }
        }
    }
  note_other_format (reader);
  nph_comments_report (&comments, reader);
  /* The advice for columns must not leave the comments among them. */
  if (reader->advice->len == 2)
    {
      NphReadOptions *one = &g_array_index (reader->advice, NphReadAdvice, 0).options;
      NphReadOptions *other = &g_array_index (reader->advice, NphReadAdvice, 1).options;

      one->comment = other->comment = one->comment != NULL ? one->comment : other->comment;
    }
  return going;
}
