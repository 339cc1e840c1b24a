#include "formats/keys/nph-csv-scanner.h"

void
nph_csv_scanner_clear (NphCsvScanner *self)
{
  g_clear_pointer (&self->cells, g_free);
}

static inline gboolean
is_separator (const NphCsvScanner *self, const char *at)
{
  if (G_LIKELY (self->separator < 0x80))
    return (guint8) *at == self->separator;
  return (guint8) *at >= 0xc0 &&
         g_utf8_get_char_validated (at, self->rest.end - at) == (gunichar) self->separator;
}

static gboolean
ends_cell (const NphCsvScanner *self, const char *at)
{
  return at == self->rest.end || is_separator (self, at) || *at == '\n' || *at == '\r';
}

static const char *
skip_padding (const NphCsvScanner *self, const char *at)
{
  while (!ends_cell (self, at) && (*at == ' ' || *at == '\t'))
    at++;
  return at;
}

static const char *
find_closing_quote (const char *at, const char *end)
{
  while ((at = memchr (at, '"', (gsize) (end - at))) != NULL && at + 1 < end && at[1] == '"')
    at += 2;
  return at;
}

/* Takes the cell at the front of the rest. FALSE if its quote is not closed. */
static gboolean
scan_cell (NphCsvScanner *self, NphCell *cell)
{
  const char *start = self->rest.start;
  const char *open = skip_padding (self, start);
  const char *end = open;
  const char *close = NULL;

  /* ="007" is how spreadsheets are told to keep text. */
  if (nph_span_has_prefix ((NphSpan){ open, self->rest.end }, "=\""))
    open++;
  if (open < self->rest.end && *open == '"')
    {
      close = find_closing_quote (open + 1, self->rest.end);
      if (close == NULL)
        return FALSE;
      if (ends_cell (self, skip_padding (self, close + 1)))
        {
          *cell = (NphCell){ { open + 1, close }, .quoted = TRUE };
          self->next_line += nph_span_count_lines (cell->text);
          self->rest.start = skip_padding (self, close + 1);
          return TRUE;
        }
    }

  while (!ends_cell (self, end))
    end++;
  *cell = (NphCell){ { start, end }, .loose = close != NULL };
  self->rest.start = end;
  /* A closing quote beyond the cell belongs to a later cell, so this one is unclosed. */
  return close == NULL || close < end;
}

/* Returns a new cell of the row, or NULL beyond the limit. */
static NphCell *
add_cell (NphCsvScanner *self)
{
  if (self->n_cells == NPH_CSV_MAX_COLUMNS)
    return NULL;
  if (self->n_cells == self->capacity)
    {
      self->capacity = 2 * self->capacity + 16;
      self->cells = g_renew (NphCell, self->cells, self->capacity);
    }
  return &self->cells[self->n_cells++];
}

/* Takes the cell at the front of @line. Words may have quotes of their own, so only those around
 * a phrase are taken off. */
static NphCell
scan_word (const NphCsvScanner *self, NphSpan *line)
{
  const char *start = line->start, *end = start;
  const char *close = *start == '"' ? memchr (start + 1, '"', nph_span_length (*line) - 1) : NULL;

  while (end < line->end &&
         (!nph_csv_is_blank (*end) || (self->separator == NPH_CSV_GAPS && *end == ' ' &&
                                       end + 1 < line->end && !nph_csv_is_blank (end[1]))))
    end++;
  if (close != NULL && (close + 1 == line->end || nph_csv_is_blank (close[1])) &&
      (close > end || self->separator == NPH_CSV_GAPS))
    {
      line->start = close + 1;
      return (NphCell){ { start + 1, close }, .quoted = TRUE };
    }
  line->start = end;
  return (NphCell){ { start, end } };
}

/* With a blank on each side, the comment prefix also ends a row. */
static gboolean
starts_remark (NphSpan rest, const char *prefix)
{
  return prefix != NULL && nph_span_has_prefix (rest, prefix) &&
         (nph_span_length (rest) == strlen (prefix) ||
          nph_csv_is_blank (rest.start[strlen (prefix)]));
}

static NphCsvStatus
scan_words (NphCsvScanner *self, const char *comment)
{
  NphSpan line = nph_span_next_line (&self->rest);

  self->row = line;
  self->line = self->next_line++;
  for (self->n_cells = 0;;)
    {
      NphCell *cell;

      while (line.start < line.end && nph_csv_is_blank (*line.start))
        line.start++;
      if (line.start == line.end || starts_remark (line, comment))
        return NPH_CSV_ROW;
      if ((cell = add_cell (self)) == NULL)
        return NPH_CSV_TOO_WIDE;
      *cell = scan_word (self, &line);
    }
}

static NphCsvStatus
scan_row (NphCsvScanner *self, const NphReader *reader)
{
  if (self->rest.start == self->rest.end)
    return NPH_CSV_END;
  if (nph_csv_splits_at_blanks (self->separator))
    return scan_words (self, reader->options->comment);

  self->line = self->next_line;
  self->row.start = self->rest.start;
  for (self->n_cells = 0;; self->rest.start = g_utf8_next_char (self->rest.start))
    {
      NphCell *cell = add_cell (self);

      if (cell == NULL)
        return NPH_CSV_TOO_WIDE;
      if (!scan_cell (self, cell))
        {
          self->line = self->next_line;
          return NPH_CSV_UNCLOSED;
        }
      if (self->rest.start == self->rest.end || !is_separator (self, self->rest.start))
        break;
    }
  self->row.end = nph_span_next_line (&self->rest).end;
  self->next_line++;
  return NPH_CSV_ROW;
}

gboolean
nph_csv_scanner_is_filled (const NphCsvScanner *self, guint index)
{
  return index < self->n_cells && nph_span_length (nph_span_trim (self->cells[index].text)) > 0;
}

guint
nph_csv_scanner_count_filled (const NphCsvScanner *self)
{
  guint count = 0;

  for (guint i = 0; i < self->n_cells; i++)
    count += nph_csv_scanner_is_filled (self, i);
  return count;
}

static gboolean
is_blank (const NphCsvScanner *self)
{
  for (guint i = 0; i < self->n_cells; i++)
    if (nph_csv_scanner_is_filled (self, i))
      return FALSE;
  return TRUE;
}

/* A comment ends with its line, whatever quotes it holds. */
static gboolean
skip_comment (NphCsvScanner *self, const NphReader *reader)
{
  NphSpan rest = self->rest;

  if (reader->options->comment == NULL ||
      !nph_reader_is_comment (reader, nph_span_next_line (&rest)))
    return FALSE;
  self->rest = rest;
  self->line = self->next_line++;
  return TRUE;
}

NphCsvStatus
nph_csv_scanner_next_filled (NphCsvScanner *self, NphReader *reader, gboolean count)
{
  for (;;)
    {
      gboolean is_comment = skip_comment (self, reader);
      NphCsvStatus status = is_comment ? NPH_CSV_ROW : scan_row (self, reader);

      if (status != NPH_CSV_ROW || (!is_comment && !is_blank (self)))
        return status;
      if (count)
        nph_reader_count (reader, is_comment ? NPH_EVENT_COMMENT : NPH_EVENT_BLANK, self->line,
                          nph_span_of (""));
    }
}

NphSpan
nph_csv_scanner_get (const NphCsvScanner *self, guint index, GString *buffer)
{
  NphSpan text;

  if (index >= self->n_cells)
    return nph_span_of ("");
  text = self->cells[index].text;
  if (!self->cells[index].quoted || nph_span_length (nph_span_trim (text)) > NPH_MAX_SPELLING_BYTES)
    return text;

  /* Line breaks become \n, so that the key is the same on every system. */
  g_string_truncate (buffer, 0);
  for (const char *at = text.start; at < text.end; at++)
    {
      g_string_append_c (buffer, *at == '\r' ? '\n' : *at);
      if (*at == '"' || (*at == '\r' && at + 1 < text.end && at[1] == '\n'))
        at++;
    }
  return (NphSpan){ buffer->str, buffer->str + buffer->len };
}
