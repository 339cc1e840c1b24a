/* The keywords of a gperf source. Unlike gperf, it passes over blank lines and carriage returns. */
#include "formats/keys/nph-parsers.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  NphReader *reader;
  NphSpan rest;
  guint32 line;
  NphSpan delimiters;
  GString *keyword;
} Source;

/* With one %% line, what is above it could be the keywords, with C code below. gperf then looks for
 * a declaration, or for its option -t. Here a struct takes the place of -t. */
static gboolean
has_declarations (NphSpan text)
{
  guint n_separators = 0;
  gboolean declares = FALSE, has_struct = FALSE, blank = TRUE;

  while (text.start < text.end && n_separators < 2)
    {
      NphSpan line = nph_span_next_line (&text);

      if (nph_span_has_prefix (line, "%%"))
        n_separators++;
      else if (n_separators == 0)
        {
          has_struct |=
              nph_span_has_prefix (line, "struct ") || nph_span_has_prefix (line, "typedef struct");
          declares |= nph_span_has_prefix (line, "%") ||
                      (has_struct && memchr (line.start, ';', nph_span_length (line)) != NULL);
          blank &= nph_span_length (nph_span_trim (line)) == 0;
        }
    }
  return n_separators == 2 || (n_separators == 1 && (declares || blank));
}

static void
read_declarations (Source *source)
{
  gboolean in_code = FALSE;

  while (source->rest.start < source->rest.end)
    {
      NphSpan line = nph_span_next_line (&source->rest);

      source->line++;
      if (nph_span_has_prefix (line, "%%"))
        return;
      if (nph_span_has_prefix (line, "%{") || nph_span_has_prefix (line, "%}"))
        in_code = line.start[1] == '{';
      else if (!in_code && nph_span_has_prefix (line, "%delimiters="))
        source->delimiters =
            nph_span_trim ((NphSpan){ line.start + strlen ("%delimiters="), line.end });
      else if (!in_code && (nph_span_has_prefix (line, "%ignore-case") ||
                            nph_span_has_prefix (line, "%ignore_case")))
        {
          source->reader->ignore_case = TRUE;
          nph_reader_detail (source->reader, _ ("Ignoring case, as the source declares"));
        }
    }
}

static gboolean
is_delimiter (const Source *source, char byte)
{
  return memchr (source->delimiters.start, byte, nph_span_length (source->delimiters)) != NULL;
}

/* Takes what follows a backslash off @text; -1 if it is no escape of a byte. */
static int
take_escape (NphSpan *text)
{
  static const char letters[] = "\\'\"ntrfbav", bytes[] = "\\'\"\n\t\r\f\b\a\v";
  const char *letter =
      text->start < text->end ? memchr (letters, *text->start, sizeof letters - 1) : NULL;
  gboolean hex = nph_span_has_prefix (*text, "x");
  int base = hex ? 16 : 8, code = 0, n_digits = 0;

  text->start += hex || letter != NULL;
  if (letter != NULL)
    return bytes[letter - letters];

  for (; text->start < text->end && (hex || n_digits < 3) && code <= G_MAXUINT8;
       text->start++, n_digits++)
    {
      int digit = g_ascii_xdigit_value (*text->start);

      if (digit < 0 || digit >= base)
        break;
      code = code * base + digit;
    }
  return n_digits > 0 && code <= G_MAXUINT8 ? code : -1;
}

static gboolean
read_quoted (Source *source, NphSpan line)
{
  GString *keyword = g_string_truncate (source->keyword, 0);

  for (line.start++; line.start < line.end && *line.start != '"';)
    {
      int byte = (guint8) *line.start++;

      if (byte == '\\')
        byte = take_escape (&line);
      if (byte < 0)
        return nph_reader_fail (
            source->reader, source->line,
            _ ("the keyword has an escape that is not a byte in C. Write a backslash as \\\\"));
      g_string_append_c (keyword, (char) byte);
    }
  if (line.start == line.end)
    return nph_reader_fail (source->reader, source->line,
                            _ ("the keyword’s quote is never closed. Close it on this line"));

  line.start++;
  if (nph_span_length (nph_span_trim (line)) > 0 && !is_delimiter (source, *line.start))
    return nph_reader_fail (
        source->reader, source->line,
        _ ("the quoted keyword is not followed by a delimiter. Put one right after the quote"));
  return nph_reader_add (source->reader, (NphSpan){ keyword->str, keyword->str + keyword->len },
                         NULL, source->line);
}

static gboolean
read_keyword (Source *source, NphSpan line)
{
  NphReader *reader = source->reader;
  NphSpan keyword = { line.start, line.start };
  gboolean is_comment = nph_span_has_prefix (line, "#") || nph_reader_is_comment (reader, line);

  if (is_comment || nph_span_length (nph_span_trim (line)) == 0)
    {
      nph_reader_count (reader, is_comment ? NPH_EVENT_COMMENT : NPH_EVENT_BLANK, source->line,
                        line);
      return nph_reader_goes_on (reader);
    }
  if (*line.start == '"')
    return read_quoted (source, line);
  if (*line.start == '%')
    return nph_reader_fail (reader, source->line,
                            _ ("a declaration stands among the keywords. Move it above a %%%% "
                               "line, or put a keyword that starts with %% in quotes"));

  while (keyword.end < line.end && !is_delimiter (source, *keyword.end))
    keyword.end++;
  if (keyword.start == keyword.end)
    return nph_reader_fail (reader, source->line,
                            _ ("the line starts with a delimiter. Put its keyword in quotes"));
  return nph_reader_add (reader, keyword, NULL, source->line);
}

gboolean
nph_parse_gperf (NphReader *reader)
{
  g_autoptr (GString) keyword = g_string_new (NULL);
  Source source = { reader, reader->text, .delimiters = nph_span_of (","), .keyword = keyword };

  if (has_declarations (reader->text))
    read_declarations (&source);
  while (source.rest.start < source.rest.end && !nph_span_has_prefix (source.rest, "%%"))
    {
      source.line++;
      if (!read_keyword (&source, nph_span_next_line (&source.rest)))
        return FALSE;
    }
  return TRUE;
}
