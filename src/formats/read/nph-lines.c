/* One key a line. */
#include "formats/read/nph-reader.h"

#include <glib/gi18n-lib.h>

#define SAMPLED_KEYS 200

/* Past this many keys the set outgrows the cache, and is told of lines this many bytes ahead. */
#define CACHED_KEYS 50000
#define BYTES_AHEAD 256

static NphSpan
next_raw_line (NphSpan *text)
{
  const char *end = memchr (text->start, '\n', nph_span_length (*text));
  NphSpan line = { text->start, end != NULL ? end : text->end };

  text->start = end != NULL ? end + 1 : text->end;
  return line;
}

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

/* Nobody said that these are lines, so say so where they look like something else. */
static void
doubt_format (NphReader *self)
{
  const NphKeySet *keys = self->file->keys;

  if (keys == NULL || self->options->format != NPH_FORMAT_AUTO || self->options->raw ||
      self->options->key_type != NPH_KEY_TEXT)
    return;
  if (looks_like_json (self->text))
    nph_reader_note (self,
                     _ ("Each whole line is a key, though this looks like JSON (--format json)"));
  else if (most_keys_hold (keys, '\t') || most_keys_hold (keys, ',') ||
           most_keys_hold (keys, ';') || most_keys_hold (keys, '"'))
    nph_reader_note (self,
                     _ ("Each whole line is a key, though this looks like a table (--format csv)"));
}

static void
look_ahead (const NphReader *self, NphSpan rest, NphSpan *ahead)
{
  if (self->file->keys == NULL || self->options->key_type != NPH_KEY_TEXT)
    return;
  if (ahead->start < rest.start)
    *ahead = rest;
  while (ahead->start < ahead->end && ahead->start - rest.start < BYTES_AHEAD)
    nph_key_set_expect (
        self->file->keys,
        nph_span_to_key (self->options->raw ? next_raw_line (ahead) : nph_span_next_line (ahead)));
}

gboolean
nph_reader_parse_lines (NphReader *self)
{
  NphSpan rest = self->text, ahead = rest;
  gboolean skip_header = self->options->header == NPH_SWITCH_ON;
  gboolean going = TRUE;

  for (guint32 number = 1; going && rest.start < rest.end; number++)
    {
      NphSpan line = self->options->raw ? next_raw_line (&rest) : nph_span_next_line (&rest);
      gboolean is_comment = nph_reader_is_comment (self, line);
      NphSpan key = is_comment ? line : nph_reader_trim (self, line, number);

      if (number > CACHED_KEYS)
        look_ahead (self, rest, &ahead);
      if (is_comment || key.start == key.end)
        {
          nph_reader_count (self, is_comment ? NPH_EVENT_COMMENT : NPH_EVENT_BLANK, number, key);
          going = nph_reader_goes_on (self);
        }
      else if (skip_header)
        skip_header = FALSE;
      else
        going = nph_reader_add (self, key, NULL, number);
    }
  doubt_format (self);
  return going;
}
