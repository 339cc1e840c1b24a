/* The keywords of a gperf source. Unlike gperf, it passes over blank lines, carriage returns and
 * C comments among them. In an NphGperfSource, only empty lines and carriage returns. */
#include "formats/keys/nph-gperf.h"

#include "formats/keys/nph-parsers.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  NphReader *reader;
  NphSpan rest;
  guint32 line;
  NphSpan delimiters;
  GString *keyword;
  GString *fields;
  NphGperfSource *parts; /* if set, it gets the keywords in place of the reader */
} Source;

/* What stands above the first %% line. */
typedef struct
{
  guint n_dividers;  /* in the whole text, up to 2 */
  NphSpan divider;   /* the first */
  NphSpan below;     /* from there to the second, or to the end */
  guint32 open_code; /* the line of a %{ that is not closed, or 0 */
  gboolean has_code, has_directive, has_other_directive;

  /* Of the C outside %{ and %}. */
  gboolean in_comment, has_comment;
  gboolean has_struct;
  guint awaits_brace; /* for this many more tokens, after the word struct */
  char last;          /* outside comments; 0 if there is nothing else */
} Head;

static gboolean
is_word_byte (char byte)
{
  return g_ascii_isalnum (byte) || byte == '_';
}

static gboolean
is_one_of (NphSpan word, const char *const *words)
{
  for (; *words != NULL; words++)
    if (nph_span_length (word) == strlen (*words) && nph_span_has_prefix (word, *words))
      return TRUE;
  return FALSE;
}

/* Tells gperf's declarations from those of lex and yacc, and from keys that start with %. */
static gboolean
is_directive (NphSpan line)
{
  static const char *const names[] = { "delimiters",
                                       "struct-type",
                                       "ignore-case",
                                       "language",
                                       "define",
                                       "7bit",
                                       "compare-lengths",
                                       "compare-strncmp",
                                       "readonly-tables",
                                       "enum",
                                       "includes",
                                       "global-table",
                                       "pic",
                                       "null-strings",
                                       "switch",
                                       "omit-struct-type",
                                       "slot-name",
                                       "initializer-suffix",
                                       "hash-function-name",
                                       "lookup-function-name",
                                       "class-name",
                                       "string-pool-name",
                                       "constants-prefix",
                                       "word-array-name",
                                       "length-table-name",
                                       NULL };
  char name[32];
  gsize length = 0;

  for (const char *at = line.start + 1;
       at < line.end && length < sizeof name && (is_word_byte (*at) || *at == '-'); at++)
    name[length++] = *at == '_' ? '-' : *at;
  return is_one_of ((NphSpan){ name, name + length }, names);
}

static void
survey_c (Head *head, NphSpan line)
{
  static const char *const types[] = { "struct", "class", "union", NULL };
  gboolean after_struct = FALSE;

  while (line.start < line.end)
    {
      NphSpan token = { line.start, line.start + 1 };

      if (nph_span_has_prefix (line, head->in_comment ? "*/" : "/*"))
        {
          head->in_comment = !head->in_comment;
          head->has_comment = TRUE;
          token.end++;
        }
      else if (!head->in_comment && (*line.start == '#' || nph_span_has_prefix (line, "//")))
        return;
      else if (!head->in_comment && !g_ascii_isspace (*line.start))
        {
          while (is_word_byte (*token.start) && token.end < line.end && is_word_byte (*token.end))
            token.end++;
          head->last = *token.start;
          /* On lines of their own, "struct" and a name may be two keywords. */
          head->has_struct |= (after_struct && is_word_byte (head->last)) ||
                              (head->awaits_brace > 0 && head->last == '{');
          after_struct = is_one_of (token, types);
          head->awaits_brace = after_struct ? 2 : head->awaits_brace - (head->awaits_brace > 0);
        }
      line.start = token.end;
    }
}

/* Whether @line is inside %{ and %}, or one of them. @open is the line of the %{, or 0. */
static gboolean
is_code (NphSpan line, guint32 number, guint32 *open)
{
  if (*open == 0 && !nph_span_has_prefix (line, "%{"))
    return FALSE;
  if (*open == 0)
    *open = nph_span_find (line, "%}") == NULL ? number : 0;
  else if (nph_span_has_prefix (nph_span_trim (line), "%}"))
    *open = 0;
  return TRUE;
}

static Head
survey_head (NphSpan text)
{
  Head head = { 0 };

  for (guint32 number = 1; text.start < text.end && head.n_dividers < 2; number++)
    {
      NphSpan line = nph_span_next_line (&text);

      if (head.n_dividers == 0 && is_code (line, number, &head.open_code))
        head.has_code = TRUE;
      else if (nph_span_has_prefix (line, "%%"))
        {
          if (head.n_dividers++ == 0)
            {
              head.divider = line;
              head.below = text;
            }
          else
            head.below.end = line.start;
        }
      else if (head.n_dividers == 0 && *line.start == '%')
        *(is_directive (line) ? &head.has_directive : &head.has_other_directive) = TRUE;
      else if (head.n_dividers == 0)
        survey_c (&head, line);
    }
  return head;
}

static gboolean
declares_struct (const Head *head)
{
  return head->has_struct && (head->last == ';' || head->last == '}');
}

/* With one %% line, what is above it could be the keywords, with C code below. gperf then looks for
 * a declaration, or for its option -t. Here a struct takes the place of -t. */
static gboolean
has_declarations (const Head *head)
{
  return head->n_dividers == 2 ||
         (head->n_dividers == 1 &&
          (head->has_code || head->has_directive || head->has_other_directive ||
           declares_struct (head) || (head->last == 0 && !head->in_comment)));
}

/* Whether there are keywords, none starts with %, and, if asked, most have fields. */
static gboolean
are_keywords (NphSpan text, gboolean with_fields)
{
  gsize n_lines = 0, n_with_fields = 0;

  while (text.start < text.end)
    {
      NphSpan line = nph_span_trim (nph_span_next_line (&text));

      if (line.start == line.end || *line.start == '#')
        continue;
      if (*line.start == '%')
        return FALSE;
      n_lines++;
      n_with_fields += nph_span_find (line, ",") != NULL;
    }
  return with_fields ? 2 * n_with_fields > n_lines : n_lines > 0;
}

gboolean
nph_is_gperf_source (NphSpan text)
{
  Head head;

  if (nph_span_find (text, "%%") == NULL)
    return FALSE;
  head = survey_head (text);
  if (head.n_dividers == 0 || head.has_other_directive || head.in_comment ||
      nph_span_length (nph_span_trim (head.divider)) > 2)
    return FALSE;
  if (head.last != 0)
    return declares_struct (&head) || (head.has_directive && head.last == ';');
  /* A list may well start with the key %%, so that alone proves nothing. */
  return head.has_directive ||
         are_keywords (head.below, !head.has_code && !head.has_comment && head.n_dividers == 1);
}

static gboolean
has_declarations_by_old_rules (NphSpan text)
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

/* @was_open and @is_open tell whether a %{ is open before and after @line. */
static void
keep_declaration (Source *source, NphSpan line, gboolean was_open, gboolean is_open)
{
  NphGperfSource *parts = source->parts;
  NphGperfText part = { line, source->line };

  if (was_open)
    g_array_index (parts->code, NphGperfText, parts->code->len - 1).text.end = line.start;
  else if (nph_span_has_prefix (line, "%{"))
    {
      part.text = (NphSpan){ line.start + 2, is_open ? line.end : nph_span_find (line, "%}") };
      g_array_append_val (parts->code, part);
    }
  else if (nph_span_has_prefix (line, "%"))
    g_array_append_val (parts->declarations, part);
  else
    g_string_append_len (parts->other, line.start, (gssize) nph_span_length (line));
  g_string_append_c (parts->other, '\n');
}

static void
read_declarations (Source *source)
{
  guint32 open_code = 0;

  while (source->rest.start < source->rest.end)
    {
      NphSpan line = nph_span_next_line (&source->rest);
      gboolean was_open = open_code > 0;
      gboolean in_code = is_code (line, ++source->line, &open_code);

      if (nph_span_has_prefix (line, "%%") && (!in_code || source->reader->options->old_rules))
        return;
      if (source->parts != NULL)
        keep_declaration (source, line, was_open, open_code > 0);
      if (!in_code && nph_span_has_prefix (line, "%delimiters="))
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

/* Spells @text in @fields without comments and needless spaces, and in ASCII unless it is UTF-8. */
static void
spell_fields (GString *fields, NphSpan text)
{
  gboolean is_utf8 = g_utf8_validate_len (text.start, nph_span_length (text), NULL);
  gboolean spaced = FALSE, escaped = FALSE;
  char quote = 0;

  for (g_string_truncate (fields, 0); text.start < text.end; text.start++)
    {
      char byte = *text.start;

      if (quote == 0 && nph_span_has_prefix (text, "//"))
        return;
      if (quote == 0 && nph_span_has_prefix (text, "/*"))
        {
          const char *end = nph_span_find ((NphSpan){ text.start + 2, text.end }, "*/");

          if (end == NULL)
            return;
          text.start = end + 1;
          byte = ' ';
        }
      if (quote == 0 && g_ascii_isspace (byte))
        {
          spaced = fields->len > 0 && is_word_byte (fields->str[fields->len - 1]);
          continue;
        }
      if (spaced && is_word_byte (byte))
        g_string_append_c (fields, ' ');
      if (is_utf8 || g_ascii_isprint (byte))
        g_string_append_c (fields, byte);
      else
        g_string_append_printf (fields, "\\%03o", (guint8) byte);

      if (quote == 0 && (byte == '"' || byte == '\''))
        quote = byte;
      else if (byte == quote && !escaped)
        quote = 0;
      escaped = byte == '\\' && !escaped;
      spaced = FALSE;
    }
}

/* The reader gets the fields as the value, so that it compares those of a repeated key. @rest is
 * blank, or starts with the delimiter. */
static gboolean
add_keyword (Source *source, NphSpan keyword, NphSpan rest)
{
  GString *fields = source->fields;

  if (source->reader->options->old_rules)
    return nph_reader_add (source->reader, keyword, NULL, source->line);
  rest.start += rest.start < rest.end && is_delimiter (source, *rest.start);
  if (source->parts != NULL)
    {
      NphGperfKeyword kept = { g_bytes_new (keyword.start, nph_span_length (keyword)), rest,
                               source->line };

      g_array_append_val (source->parts->keywords, kept);
      return TRUE;
    }
  spell_fields (fields, rest);
  return nph_reader_add (source->reader, keyword,
                         &(NphSpan){ fields->str, fields->str + fields->len }, source->line);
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
  return add_keyword (source, (NphSpan){ keyword->str, keyword->str + keyword->len }, line);
}

/* The two bytes that open a comment may be a keyword, but not with prose after them. */
static gboolean
opens_comment (const Source *source, NphSpan line)
{
  NphSpan after = nph_span_trim (line);

  if (source->reader->options->old_rules || !nph_span_has_prefix (after, "/*"))
    return FALSE;
  while (++after.start < after.end && *after.start == '*')
    continue;
  after = nph_span_trim (after);
  if (after.start == after.end)
    return nph_span_has_prefix (source->rest, " ") || nph_span_has_prefix (source->rest, "\t");
  return !is_delimiter (source, *after.start) &&
         (g_ascii_isspace (after.start[-1]) || nph_span_find (after, "*/") != NULL);
}

static gboolean
skip_comment (Source *source, NphSpan line)
{
  guint32 first = source->line;
  const char *end;

  nph_reader_count (source->reader, NPH_EVENT_COMMENT, first, line);
  for (; (end = nph_span_find (line, "*/")) == NULL; source->line++)
    {
      if (source->rest.start == source->rest.end || nph_span_has_prefix (source->rest, "%%"))
        return nph_reader_fail (source->reader, first,
                                _ ("the comment is never closed. End it with */"));
      line = nph_span_next_line (&source->rest);
    }
  return nph_span_length (nph_span_trim ((NphSpan){ end + 2, line.end })) == 0 ||
         nph_reader_fail (source->reader, source->line,
                          _ ("a keyword follows a comment. Move it to a line of its own"));
}

static gboolean
read_keyword (Source *source, NphSpan line)
{
  NphReader *reader = source->reader;
  NphSpan keyword = { line.start, line.start };
  gboolean is_comment = nph_span_has_prefix (line, "#") || nph_reader_is_comment (reader, line);

  if (is_comment || nph_span_length (source->parts != NULL ? line : nph_span_trim (line)) == 0)
    {
      nph_reader_count (reader, is_comment ? NPH_EVENT_COMMENT : NPH_EVENT_BLANK, source->line,
                        line);
      return nph_reader_goes_on (reader);
    }
  if (source->parts == NULL && opens_comment (source, line))
    return skip_comment (source, line);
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
  return add_keyword (source, keyword, (NphSpan){ keyword.end, line.end });
}

static gboolean
parse (NphReader *reader, NphGperfSource *parts, const char *delimiters, gboolean has_struct)
{
  g_autoptr (GString) keyword = g_string_new (NULL);
  g_autoptr (GString) fields = g_string_new (NULL);
  Source source = { reader, reader->text, 0, nph_span_of (","), keyword, fields, parts };
  Head head = survey_head (reader->text);
  gboolean old_rules = reader->options->old_rules, going = TRUE;

  if (head.open_code > 0 && !old_rules)
    return nph_reader_fail (reader, head.open_code,
                            _ ("this block of C is never closed. End it with a line “%s”"), "%}");
  if (old_rules ? has_declarations_by_old_rules (reader->text)
                : has_declarations (&head) || (has_struct && head.n_dividers > 0))
    read_declarations (&source);
  if (delimiters != NULL)
    source.delimiters = nph_span_of (delimiters);
  while (going && source.rest.start < source.rest.end && !nph_span_has_prefix (source.rest, "%%"))
    {
      source.line++;
      going = read_keyword (&source, nph_span_next_line (&source.rest));
    }
  g_clear_pointer (&reader->values, g_ptr_array_unref);
  if (parts != NULL)
    parts->other_ends_in_semicolon = head.last == ';';
  if (parts != NULL && nph_span_has_prefix (source.rest, "%%"))
    {
      nph_span_next_line (&source.rest);
      parts->functions = (NphGperfText){ source.rest, source.line + 2 };
    }
  return going;
}

gboolean
nph_parse_gperf (NphReader *reader)
{
  return parse (reader, NULL, NULL, FALSE);
}

static void
clear_keyword (gpointer keyword)
{
  g_bytes_unref (((NphGperfKeyword *) keyword)->key);
}

NphGperfSource *
nph_gperf_source_new (
    const char *name, GBytes *content, const char *delimiters, gboolean has_struct, GError **error)
{
  const NphReadOptions options = { 0 };
  g_autoptr (NphReader) reader = NULL;
  g_autoptr (NphGperfSource) self = NULL;

  g_return_val_if_fail (name != NULL && content != NULL, NULL);

  reader = nph_reader_new (name, content, NPH_FORMAT_GPERF, &options, NULL);
  self = g_new0 (NphGperfSource, 1);
  self->declarations = g_array_new (FALSE, FALSE, sizeof (NphGperfText));
  self->code = g_array_new (FALSE, FALSE, sizeof (NphGperfText));
  self->other = g_string_new (NULL);
  self->keywords = g_array_new (FALSE, FALSE, sizeof (NphGperfKeyword));
  g_array_set_clear_func (self->keywords, clear_keyword);
  if (parse (reader, self, delimiters, has_struct))
    return g_steal_pointer (&self);
  g_propagate_error (error, g_steal_pointer (&reader->error));
  return NULL;
}

void
nph_gperf_source_free (NphGperfSource *self)
{
  g_return_if_fail (self != NULL);

  g_array_unref (self->declarations);
  g_array_unref (self->code);
  g_string_free (self->other, TRUE);
  g_array_unref (self->keywords);
  g_free (self);
}
