/* Keys and values from the groups of a pattern, one line at a time. */
#include "formats/keys/nph-parsers.h"

#include <glib/gi18n-lib.h>
#include <time.h>

/* PCRE2's own limits for one starting point in one line: steps, and KiB for backtracking. */
#define LIMITS "(*LIMIT_MATCH=2000000)(*LIMIT_HEAP=65536)"

/* The processor time for a file, in microseconds: this much, and more for each byte read. */
#define FIRST_TIME (2 * G_USEC_PER_SEC)
#define TIME_PER_BYTE 2

#define FIRST_PROBE_BYTES 256

typedef struct
{
  NphReader *reader;
  GRegex *regex;
  guint32 line;
  gint64 wall_start;
  gint64 processor_start;
} Matcher;

static gint64
get_processor_time (void)
{
  struct timespec now = { 0 };

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &now);
  return (gint64) now.tv_sec * G_USEC_PER_SEC + now.tv_nsec / 1000;
}

static gboolean
fail_slow (Matcher *self)
{
  return nph_reader_blame (self->reader, "match", self->line,
                           _ ("the pattern of %s is too slow, and reached its limit. Start it with "
                              "^, and avoid a repeat inside a repeat, such as (a+)+"),
                           nph_option_name ("match"));
}

/* A busy machine must not refuse a file, so the processor's clock decides. It costs more to read
 * than the wall's, which is never behind it. */
static gboolean
goes_on (Matcher *self, NphSpan line)
{
  gint64 limit = FIRST_TIME + TIME_PER_BYTE * (gint64) (line.start - self->reader->text.start);

  if (g_get_monotonic_time () - self->wall_start > limit &&
      get_processor_time () - self->processor_start > limit)
    return fail_slow (self);
  return nph_reader_goes_on (self->reader);
}

/* A match cannot be interrupted, and may take quadratic time within PCRE2's limits. So ever longer
 * starts of a long line are tried first, with a look at the clock after each. */
static gboolean
probe (Matcher *self, NphSpan line)
{
  for (gsize size = FIRST_PROBE_BYTES; size < nph_span_length (line); size *= 2)
    {
      gsize length = size;

      while (length > 0 && (line.start[length] & 0xc0) == 0x80)
        length--;
      g_regex_match_full (self->regex, line.start, (gssize) length, 0, 0, NULL, NULL);
      if (!goes_on (self, line))
        return FALSE;
    }
  return TRUE;
}

/* A group that took no part in the match is empty. */
static NphSpan
get_group (const GMatchInfo *match, int number, NphSpan line)
{
  int start = -1, end = -1;

  if (!g_match_info_fetch_pos (match, number, &start, &end) || start < 0 || end < start)
    return nph_span_of ("");
  return (NphSpan){ line.start + start, line.start + end };
}

static gboolean
take_line (Matcher *self, NphSpan line)
{
  NphReader *reader = self->reader;
  g_autoptr (GMatchInfo) match = NULL;
  g_autoptr (GError) error = NULL;
  NphSpan key, value;

  if (!probe (self, line))
    return FALSE;
  if (!g_regex_match_full (self->regex, line.start, (gssize) nph_span_length (line), 0, 0, &match,
                           &error))
    {
      if (error != NULL)
        return fail_slow (self);
      nph_reader_count (reader, NPH_EVENT_NO_MATCH, self->line, line);
      return TRUE;
    }

  key = nph_reader_trim (reader, get_group (match, 1, line), self->line);
  if (key.start == key.end)
    {
      nph_reader_count (reader, NPH_EVENT_NO_KEY, self->line, line);
      return TRUE;
    }
  if (g_regex_get_capture_count (self->regex) < 2)
    return nph_reader_add (reader, key, NULL, self->line);
  value = get_group (match, 2, line);
  if (!reader->options->raw)
    value = nph_span_trim (value);
  return nph_reader_add (reader, key, &value, self->line);
}

static gboolean
take_lines (Matcher *self)
{
  NphReader *reader = self->reader;
  gboolean raw = reader->options->raw;
  gboolean skip_header = reader->options->header == NPH_SWITCH_ON;

  for (NphSpan rest = reader->text; rest.start < rest.end;)
    {
      NphSpan line = raw ? nph_span_next_raw_line (&rest) : nph_span_next_line (&rest);

      self->line++;
      if (nph_reader_is_comment (reader, line))
        nph_reader_count (reader, NPH_EVENT_COMMENT, self->line, line);
      else if (nph_span_length (raw ? line : nph_span_trim (line)) == 0)
        nph_reader_count (reader, NPH_EVENT_BLANK, self->line, line);
      else if (skip_header)
        skip_header = FALSE;
      else if (!take_line (self, line))
        return FALSE;
      if (!goes_on (self, line))
        return FALSE;
    }
  return TRUE;
}

/* Queries inherit the pattern of the keys, but are often a plain list. */
static gboolean
take_whole_lines (NphReader *reader)
{
  for (NphEvent event = 0; event < NPH_N_EVENTS; event++)
    {
      reader->events[event].count = 0;
      g_clear_pointer (&reader->events[event].example, g_free);
    }
  nph_reader_note (reader, _ ("Each whole line is a query, since %s finds no key in any"),
                   nph_option_name ("match"));
  return nph_parse_lines (reader);
}

gboolean
nph_parse_matches (NphReader *reader)
{
  const NphReadOptions *options = reader->options;
  g_autofree char *pattern = g_strconcat (LIMITS, options->match, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (GRegex) regex = g_regex_new (pattern, options->raw ? G_REGEX_RAW : 0, 0, &error);
  Matcher matcher = { reader, regex, 0, g_get_monotonic_time (), get_processor_time () };

  if (regex == NULL)
    return nph_reader_fail (reader, 0, "%s", error->message);
  if (!take_lines (&matcher))
    return FALSE;
  if (reader->keys != NULL || options->allow_empty || reader->events[NPH_EVENT_NO_MATCH].count == 0)
    return TRUE;
  if (options->queries)
    return take_whole_lines (reader);
  return nph_reader_blame (
      reader, "match", 0,
      _ ("%s finds no key in any line, such as “%s” on line %u. Change the pattern"),
      nph_option_name ("match"), reader->events[NPH_EVENT_NO_MATCH].example,
      reader->events[NPH_EVENT_NO_MATCH].line);
}
