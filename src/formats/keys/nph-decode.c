/* From a file's bytes to UTF-8. */
#include "formats/keys/nph-parsers.h"
#include "formats/keys/nph-sniff.h"

#include "core/nph-bytes.h"

#include <glib/gi18n-lib.h>

#define END_OF_FILE_MARK '\032'
/* g_convert() doubles its buffer, twice at most, and aborts if it cannot. */
#define CONVERSION_GROWTH 4
#define PIECE_BYTES 64

static guint32
line_at (NphSpan text, const char *at)
{
  return 1 + nph_span_count_lines ((NphSpan){ text.start, at });
}

static gboolean
is_named (const char *encoding, const char *name, const char *alias)
{
  return g_ascii_strcasecmp (encoding, name) == 0 || g_ascii_strcasecmp (encoding, alias) == 0;
}

static gboolean
fail_invalid (NphReader *reader, guint32 line, const char *encoding)
{
  return nph_reader_blame (
      reader, "encoding", line,
      _ ("this is not valid %s. Name the right encoding with %s, or save the file as UTF-8"),
      encoding, nph_option_name ("encoding"));
}

static gboolean
convert (NphReader *reader, NphSpan content, const char *encoding)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *shown = g_utf8_make_valid (encoding, -1);
  g_autofree char *good_part = NULL;
  gsize n_read = 0, length = 0;
  char *text;

  if (!nph_reader_check_memory (reader, CONVERSION_GROWTH * (guint64) nph_span_length (content)))
    return FALSE;
  text = g_convert (content.start, (gssize) nph_span_length (content), "UTF-8", encoding, &n_read,
                    &length, &error);
  if (text != NULL)
    {
      reader->decoded = g_bytes_new_take (text, length);
      reader->text = (NphSpan){ text, text + length };
      if (n_read == nph_span_length (content))
        return TRUE;
      return nph_reader_fail (
          reader, line_at (reader->text, reader->text.end),
          _ ("the file ends in the middle of a %s character. Save or copy it again"), shown);
    }
  if (g_error_matches (error, G_CONVERT_ERROR, G_CONVERT_ERROR_NO_CONVERSION))
    return nph_reader_fail (
        reader, 0,
        _ ("there is no encoding “%s”. Use a name such as UTF-8, UTF-16LE or windows-1252"), shown);

  good_part = g_convert (content.start, (gssize) n_read, "UTF-8", encoding, NULL, &length, NULL);
  return fail_invalid (
      reader,
      good_part != NULL ? 1 + nph_span_count_lines ((NphSpan){ good_part, good_part + length }) : 0,
      shown);
}

/* Eight bytes at a time, where GLib takes one. FALSE for a piece that is not whole. */
static gboolean
is_ascii_piece (NphSpan piece)
{
  guint64 bits = 0;

  if (nph_span_length (piece) < PIECE_BYTES)
    return FALSE;
  for (gsize i = 0; i < PIECE_BYTES; i += 8)
    bits |= nph_read_64 ((const guint8 *) piece.start + i);
  return (bits & G_GUINT64_CONSTANT (0x8080808080808080)) == 0;
}

/* The first byte that is not UTF-8, or NULL. Zero bytes pass. */
static const char *
find_invalid (NphSpan text)
{
  while (text.start < text.end)
    {
      NphSpan piece = { text.start, text.start + MIN (nph_span_length (text), PIECE_BYTES) };
      const char *end = piece.end;

      /* A piece may end inside a character, which then starts the next. */
      if (!is_ascii_piece (piece))
        g_utf8_validate_len (piece.start, nph_span_length (piece), &end);
      if (end == piece.start && *end != '\0')
        return end;
      text.start = MAX (end, piece.start + 1);
    }
  return NULL;
}

/* Whether @text has as many UTF-8 characters outside ASCII as stray bytes. */
static gboolean
is_mostly_utf8 (NphSpan text)
{
  gssize balance = 0;

  while (text.start < text.end)
    {
      gboolean is_ascii = (guint8) *text.start < 0x80;
      gboolean valid =
          is_ascii ||
          g_unichar_validate (g_utf8_get_char_validated (text.start, text.end - text.start));

      if (!is_ascii)
        balance += valid ? 1 : -1;
      text.start = valid ? g_utf8_next_char (text.start) : text.start + 1;
    }
  return balance >= 0;
}

/* A code page would turn the UTF-8 lines of a mixed file into nonsense, and never fail. A few lines
 * of a double-byte page do pass for UTF-8. */
static gboolean
check_not_mixed (NphReader *reader, NphSpan content, const char *invalid)
{
  guint32 n_valid = 0, n_invalid = 0, first_valid = 0;
  NphSpan rest = content;

  for (guint32 number = 1; rest.start < rest.end; number++)
    {
      NphSpan line = nph_span_next_line (&rest);
      const char *bad = find_invalid (line);
      const char *at = line.start;

      while (at < line.end && (guint8) *at < 0x80)
        at++;
      if (bad != NULL)
        n_invalid++;
      else if (at < line.end && n_valid++ == 0)
        first_valid = number;
    }

  if (n_valid > 0 && 4 * (guint64) n_valid >= n_invalid)
    return nph_reader_blame (reader, "encoding", line_at (content, invalid),
                             _ ("this is not UTF-8, though line %u is: the file mixes encodings. "
                                "Mend the line, or name an encoding with %s"),
                             first_valid, nph_option_name ("encoding"));
  if (is_mostly_utf8 (content))
    return nph_reader_blame (reader, "encoding", line_at (content, invalid),
                             _ ("a byte is not UTF-8, though the text around it is. Mend the line, "
                                "or name an encoding with %s"),
                             nph_option_name ("encoding"));
  if (n_valid > 0)
    nph_reader_note (reader, _ ("Line %u may be UTF-8, unlike the rest. Check its key"),
                     first_valid);
  return TRUE;
}

static gboolean
decode_as (NphReader *reader, NphSpan content, const char *encoding)
{
  const char *invalid;

  reader->detected.encoding = g_intern_string (encoding);
  if (!is_named (encoding, "UTF-8", "UTF8"))
    return convert (reader, content, encoding);

  invalid = find_invalid (content);
  return invalid == NULL || fail_invalid (reader, line_at (content, invalid), "UTF-8");
}

static gboolean
decode_given (NphReader *reader, NphSpan content, const char *mark)
{
  const char *encoding = reader->options->encoding;
  const char *wide = mark != NULL ? mark : nph_sniff_wide (content);
  g_autofree char *shown = g_utf8_make_valid (encoding, -1);

  /* These name no byte order, and iconv would take this machine's. */
  if (wide != NULL &&
      ((is_named (encoding, "UTF-16", "UTF16") && g_str_has_prefix (wide, "UTF-16")) ||
       (is_named (encoding, "UTF-32", "UTF32") && g_str_has_prefix (wide, "UTF-32"))))
    encoding = wide;
  if (!decode_as (reader, content, encoding))
    return FALSE;
  if (mark != NULL && !nph_span_has_prefix (reader->text, "\xef\xbb\xbf") &&
      !is_named (encoding, "UCS-2", "UNICODE"))
    nph_reader_note (reader, _ ("Read as %s, as asked, though its first bytes mark it as %s"),
                     shown, mark);
  return TRUE;
}

/* Quotes a line that depends on the guess, so that users notice a wrong guess. */
static void
note_guess (NphReader *reader, const char *guess)
{
  const char *at = reader->text.start;
  NphSpan rest = reader->text;
  g_autofree char *example = NULL;

  while (at < rest.end && (guint8) *at < 0x80)
    at++;
  if (at < rest.end)
    for (rest.start = at; rest.start > reader->text.start && g_ascii_isalnum (rest.start[-1]);)
      rest.start--;
  example = nph_span_quote (nph_span_next_line (&rest));
  nph_reader_note (
      reader,
      _ ("Guessed the encoding %s, which gives “%s”. If that is wrong, name the right one with %s"),
      guess, example, nph_option_name ("encoding"));
}

static gboolean
decode_unmarked (NphReader *reader, NphSpan content)
{
  const char *guess = nph_sniff_wide (content);

  if (guess == NULL)
    {
      const char *invalid = find_invalid (content);

      reader->detected.encoding = "UTF-8";
      if (invalid == NULL)
        return TRUE;
      /* Queries are often a log from elsewhere, so the keys' encoding is only a fallback. */
      if (reader->options->encoding != NULL)
        return decode_given (reader, content, NULL);
      if (!check_not_mixed (reader, content, invalid))
        return FALSE;
      guess = nph_sniff_code_page (content);
      if (guess == NULL)
        return nph_reader_blame (
            reader, "encoding", line_at (content, invalid),
            _ ("this is not UTF-8, and its encoding cannot be guessed. Name it with %s, such as "
               "windows-1252, GBK or CP932, or save the file as UTF-8"),
            nph_option_name ("encoding"));
    }

  reader->detected.encoding_guessed = TRUE;
  if (!decode_as (reader, content, guess))
    return FALSE;
  note_guess (reader, guess);
  return TRUE;
}

/* A list that was copied with its Markdown fence. The first line end stays, for the numbering. */
static void
drop_fence (NphReader *reader)
{
  NphSpan text = nph_span_trim (reader->text), rest = text;
  const char *start;

  if (!nph_span_has_prefix (text, "```") || text.start != reader->text.start)
    return;
  start = nph_span_next_line (&rest).end;
  if (nph_span_length (rest) < 4 || memcmp (rest.end - 3, "```", 3) != 0 ||
      (rest.end[-4] != '\n' && rest.end[-4] != '\r'))
    return;
  reader->text = (NphSpan){ start, rest.end - 3 };
  nph_reader_note (reader,
                   _ ("Skipped the Markdown fence on the first and last lines (%s keeps it)"),
                   nph_option_name ("raw"));
}

static gboolean
decode (NphReader *reader, NphSpan content)
{
  const char *mark = nph_sniff_mark (content);
  const char *refusal;

  if (reader->options->encoding != NULL && !reader->options->queries)
    return decode_given (reader, content, mark);

  refusal = nph_sniff_not_text (content);
  if (refusal != NULL)
    return nph_reader_fail (reader, 0, "%s", refusal);
  if (mark == NULL)
    return decode_unmarked (reader, content);
  nph_reader_detail (reader, _ ("Read as %s, by its byte-order mark"), mark);
  return decode_as (reader, content, mark);
}

gboolean
nph_decode (NphReader *reader)
{
  g_return_val_if_fail (reader != NULL, FALSE);

  NphSpan content = reader->text;
  const NphReadOptions *options = reader->options;
  const char *zero;

  if (options->raw && options->encoding == NULL && reader->detected.format == NPH_FORMAT_LINES)
    {
      if (nph_sniff_mark (content) != NULL)
        nph_reader_note (reader,
                         _ ("The file is marked as %s, but %s keeps its bytes, the mark too"),
                         nph_sniff_mark (content), nph_option_name ("raw"));
      return TRUE;
    }
  if (!decode (reader, content))
    return FALSE;

  while (nph_span_has_prefix (reader->text, "\xef\xbb\xbf"))
    reader->text.start += 3;
  if (options->raw)
    return TRUE;
  if (reader->text.start < reader->text.end && reader->text.end[-1] == END_OF_FILE_MARK)
    reader->text.end--;
  drop_fence (reader);

  zero = memchr (reader->text.start, '\0', nph_span_length (reader->text));
  return zero == NULL || nph_reader_blame (reader, "raw", line_at (reader->text, zero),
                                           _ ("there is a zero byte, which text does not have. "
                                              "Check the encoding, or keep such keys with %s"),
                                           nph_option_name ("raw"));
}
