#include "formats/keys/nph-csv-layout.h"

#include "formats/keys/nph-csv-blanks.h"

#define SAMPLED_ROWS 200
#define MAX_TITLES 30
#define COMPARED_COLUMNS 64

NphCsvScanner
nph_csv_layout_scan (const NphCsvLayout *self)
{
  return (NphCsvScanner){ self->text, self->separator, self->first_line };
}

static gboolean
next_row (NphCsvScanner *scanner, NphReader *reader)
{
  return nph_csv_scanner_next_filled (scanner, reader, FALSE) == NPH_CSV_ROW;
}

static gboolean
take_sep_line (NphCsvLayout *self)
{
  NphSpan rest = self->text;
  NphSpan line = nph_span_next_line (&rest);

  if (nph_span_has_prefix (line, "\""))
    line.start++;
  if (nph_span_length (line) < 5 || g_ascii_strncasecmp (line.start, "sep=", 4) != 0 ||
      (guint8) line.start[4] >= 0x80 || line.start[4] == '"')
    return FALSE;
  for (const char *at = line.start + 5; at < line.end; at++)
    if (*at != line.start[4] && *at != '"' && *at != ' ')
      return FALSE;

  self->separator = (guint8) line.start[4];
  self->text = rest;
  self->first_line++;
  return TRUE;
}

static gboolean
is_name (const char *column)
{
  return column != NULL && nph_column_number (column) == 0;
}

static gboolean
row_has_name (const NphCsvScanner *scanner, const char *name)
{
  g_autoptr (GString) buffer = g_string_new (NULL);

  for (guint i = 0; is_name (name) && i < scanner->n_cells; i++)
    if (nph_column_name_matches (nph_csv_scanner_get (scanner, i, buffer), name))
      return TRUE;
  return FALSE;
}

static gboolean
has_loose_quote (const NphCsvScanner *scanner)
{
  for (guint i = 0; i < scanner->n_cells; i++)
    if (scanner->cells[i].loose)
      return TRUE;
  return FALSE;
}

/* How well the layout's separator splits the first rows, or 0 if it does not; sets the width. */
static guint
rate_separator (NphCsvLayout *self, NphReader *reader)
{
  g_auto (NphCsvScanner) scanner = nph_csv_layout_scan (self);
  guint widths[SAMPLED_ROWS];
  guint n_rows = 0, n_split = 0, n_agreeing = 0, n_clean = 0;
  gboolean named = FALSE;

  for (; n_rows < SAMPLED_ROWS && next_row (&scanner, reader); n_rows++)
    {
      widths[n_rows] = scanner.n_cells;
      n_split += scanner.n_cells > 1;
      n_clean += !has_loose_quote (&scanner);
      if (n_rows < MAX_TITLES && scanner.n_cells > 1 && !named)
        named = row_has_name (&scanner, reader->options->column) ||
                row_has_name (&scanner, reader->options->value_column);
    }

  self->width = 1;
  for (guint i = 0; i < n_rows; i++)
    {
      guint count = 0;

      for (guint j = 0; j < n_rows; j++)
        count += widths[j] == widths[i];
      if (widths[i] > 1 && count > n_agreeing)
        {
          n_agreeing = count;
          self->width = widths[i];
        }
    }
  if (!named && 2 * n_split <= n_rows)
    return 0;
  return (named ? 4 * SAMPLED_ROWS : 0) + n_agreeing + n_clean;
}

/* Takes @separator for rows that may lack later columns. */
static void
take_ragged (NphCsvLayout *self, NphReader *reader, int separator)
{
  g_auto (NphCsvScanner) scanner = { 0 };
  guint needed = MAX (nph_column_number (reader->options->column),
                      nph_column_number (reader->options->value_column));

  self->separator = separator;
  rate_separator (self, reader);
  scanner = nph_csv_layout_scan (self);
  for (guint row = 0; (row < SAMPLED_ROWS || self->widest < needed) &&
                      !nph_cancel_is_requested (reader->cancel) && next_row (&scanner, reader);
       row++)
    self->widest = MAX (self->widest, scanner.n_cells);
}

/* In a tie the rarer sign wins: a comma is also a decimal mark, and part of names. */
static void
choose_separator (NphCsvLayout *self, NphReader *reader)
{
  g_autofree char *name = g_ascii_strdown (reader->name, -1);
  gboolean tabs_only = g_str_has_suffix (name, ".tsv") || g_str_has_suffix (name, ".tab");
  NphCsvLayout candidate = *self;
  guint best = 0;
  int blanks;

  self->separator = NPH_CSV_ONE_COLUMN;
  self->width = 1;
  for (const char *separator = tabs_only ? "\t" : "\t;,"; *separator != '\0'; separator++)
    {
      guint rating;

      candidate.separator = (guint8) *separator;
      rating = rate_separator (&candidate, reader);
      if (rating > best)
        {
          best = rating;
          *self = candidate;
        }
    }

  if ((reader->options->column == NULL && reader->options->value_column == NULL) ||
      reader->options->old_rules || g_str_has_suffix (name, ".csv") || self->separator == ',' ||
      self->separator == ';')
    return;
  blanks = nph_csv_blanks_choose (reader, self->separator, tabs_only);
  self->blanks_guessed = blanks != self->separator;
  if (self->blanks_guessed)
    take_ragged (self, reader, blanks);
}

typedef enum
{
  SHAPE_DIGIT = 1 << 0,
  SHAPE_LOWER = 1 << 1,
  SHAPE_UPPER = 1 << 2,
  SHAPE_OTHER_SCRIPT = 1 << 3,
  SHAPE_LETTER = SHAPE_LOWER | SHAPE_UPPER | SHAPE_OTHER_SCRIPT,
} Shape;

static Shape
shape_of (NphSpan cell)
{
  Shape shape = 0;

  for (const char *at = cell.start; at < cell.end; at++)
    {
      if (g_ascii_isdigit (*at))
        shape |= SHAPE_DIGIT;
      else if (g_ascii_islower (*at))
        shape |= SHAPE_LOWER;
      else if (g_ascii_isupper (*at))
        shape |= SHAPE_UPPER;
      else if ((guint8) *at >= 0x80)
        shape |= SHAPE_OTHER_SCRIPT;
    }
  return shape;
}

static gboolean
is_usual_name (NphSpan cell)
{
  static const char *const names[] = {
    "name",        "names",   "key",      "keys",  "id",      "code",    "word",
    "words",       "keyword", "keywords", "value", "values",  "label",   "title",
    "description", "term",    "token",    "query", "queries", "count",   "category",
    "identifier",  "item",    "number",   "url",   "email",   "country", "date",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    if (nph_column_name_matches (cell, names[i]))
      return TRUE;
  return FALSE;
}

/* Whether the row that @scanner is on stands out from those below. In doubt it is data: an extra
 * key does less harm than a lost one. It moves @scanner on. */
static gboolean
looks_like_header (NphCsvScanner *scanner, NphReader *reader)
{
  g_autoptr (GString) buffer = g_string_new (NULL);
  guint width = MIN (scanner->n_cells, COMPARED_COLUMNS);
  struct
  {
    Shape top, in_all, in_any;
  } columns[COMPARED_COLUMNS];
  gboolean has_number = FALSE, has_usual_name = FALSE;

  for (guint i = 0; i < width; i++)
    {
      NphSpan cell = nph_csv_scanner_get (scanner, i, buffer);

      columns[i].top = shape_of (cell);
      columns[i].in_all = SHAPE_DIGIT | SHAPE_LETTER;
      columns[i].in_any = 0;
      has_number |= columns[i].top == SHAPE_DIGIT;
      has_usual_name |= is_usual_name (cell);
    }
  if (has_usual_name && !has_number)
    return TRUE;

  for (guint row = 0; row < SAMPLED_ROWS && next_row (scanner, reader); row++)
    for (guint i = 0; i < width; i++)
      if (nph_csv_scanner_is_filled (scanner, i))
        {
          Shape shape = shape_of (scanner->cells[i].text);

          columns[i].in_all &= shape;
          columns[i].in_any |= shape;
        }

  for (guint i = 0; i < width; i++)
    {
      Shape top = columns[i].top;
      gboolean above_numbers = columns[i].in_any == SHAPE_DIGIT;
      gboolean above_codes = (columns[i].in_all & SHAPE_DIGIT) && !(top & SHAPE_DIGIT);
      gboolean in_other_case =
          width > 1 && (top & (SHAPE_LOWER | SHAPE_UPPER) & ~columns[i].in_any);

      if ((top & SHAPE_LETTER) && columns[i].in_any != 0 &&
          (above_numbers || (!has_number && (above_codes || in_other_case))))
        return TRUE;
    }
  return FALSE;
}

/* The first row that has the named columns, and is not a title that happens to be such a name. */
static gboolean
find_named_header (NphCsvLayout *self, NphReader *reader)
{
  g_auto (NphCsvScanner) scanner = nph_csv_layout_scan (self);
  const char *name =
      is_name (reader->options->column) ? reader->options->column : reader->options->value_column;
  gboolean found = FALSE;

  for (guint row = 0; row < MAX_TITLES && next_row (&scanner, reader); row++)
    if (row_has_name (&scanner, name))
      {
        gboolean full = nph_csv_scanner_count_filled (&scanner) >= MIN (self->width, 2);

        if (!found || full)
          self->n_titles = row;
        found = TRUE;
        if (full)
          break;
      }
  return found;
}

/* A title fills one cell or two, where a header fills most. */
static gboolean
looks_like_title (const NphCsvLayout *self, const NphCsvScanner *scanner)
{
  guint n_filled = nph_csv_scanner_count_filled (scanner);

  return self->width > 1 &&
         (n_filled == 1 || (scanner->n_cells < self->width && 2 * n_filled <= self->width + 1) ||
          (n_filled == 2 && self->width > 4));
}

/* Where rows may lack columns, a row stands out by chance too often to go by that alone. */
static gboolean
may_be_header (const NphCsvLayout *self, const NphCsvScanner *scanner)
{
  if (!self->blanks_guessed && !nph_csv_splits_at_blanks (self->separator))
    return TRUE;
  for (guint i = 0; i < scanner->n_cells; i++)
    for (const char *at = scanner->cells[i].text.start; at < scanner->cells[i].text.end; at++)
      if (g_ascii_isdigit (*at) || *at == '/' || *at == '#')
        return FALSE;
  return scanner->n_cells >= self->width;
}

static void
find_header (NphCsvLayout *self, NphReader *reader)
{
  const NphReadOptions *options = reader->options;
  g_auto (NphCsvScanner) scanner = nph_csv_layout_scan (self);
  gboolean certain = options->header == NPH_SWITCH_ON || is_name (options->column) ||
                     is_name (options->value_column);
  guint n_titles = 0;

  if (options->header == NPH_SWITCH_OFF)
    return;
  self->header = certain;
  self->header_guessed = !certain;
  if (find_named_header (self, reader) || (certain && self->widest > 0 && self->separator < 0))
    return;

  for (; n_titles < MAX_TITLES && next_row (&scanner, reader); n_titles++)
    {
      if (n_titles == 0 && self->width > 1 && scanner.n_cells == self->width &&
          is_usual_name (scanner.cells[0].text))
        break;
      if (looks_like_title (self, &scanner))
        continue;
      if (!may_be_header (self, &scanner) || !looks_like_header (&scanner, reader))
        return;
      self->header = TRUE;
      self->n_titles = n_titles;
      return;
    }
  /* Every row has few cells filled, so none is a title. */
  nph_csv_scanner_clear (&scanner);
  scanner = nph_csv_layout_scan (self);
  self->header |= next_row (&scanner, reader) && may_be_header (self, &scanner) &&
                  looks_like_header (&scanner, reader);
}

gboolean
nph_csv_row_is_subheading (const NphCsvScanner *row, NphReader *reader)
{
  g_auto (NphCsvScanner) below = { row->rest, row->separator, row->next_line };
  guint width = MIN (row->n_cells, COMPARED_COLUMNS), n_rows = 0;
  Shape shapes[COMPARED_COLUMNS] = { 0 };
  gboolean above_numbers = FALSE;

  for (; n_rows < SAMPLED_ROWS && next_row (&below, reader); n_rows++)
    for (guint i = 0; i < MIN (width, below.n_cells); i++)
      shapes[i] |= shape_of (below.cells[i].text);
  for (guint i = 0; i < width; i++)
    {
      Shape top = shape_of (row->cells[i].text);

      if (top == SHAPE_DIGIT)
        return FALSE;
      above_numbers |= top != 0 && shapes[i] == SHAPE_DIGIT;
    }
  return above_numbers && n_rows > 1;
}

gboolean
nph_csv_row_is_total (NphSpan row)
{
  static const char *const words[] = { "total", "totals", "grand total", "sum",
                                       "summe", "gesamt", "totale",      "totaal" };
  NphSpan word = row;

  while (word.start < row.end && strchr (" \t,;\"", *word.start) != NULL)
    word.start++;
  for (word.end = word.start; word.end < row.end && strchr ("\t,;\":", *word.end) == NULL;)
    word.end++;
  for (gsize i = 0; i < G_N_ELEMENTS (words); i++)
    if (nph_column_name_matches (word, words[i]))
      return TRUE;
  return FALSE;
}

NphCsvLayout
nph_csv_layout_guess (NphReader *reader)
{
  NphCsvLayout layout = { reader->text, 1 };
  const char *given = reader->options->separator;
  gboolean has_sep_line = take_sep_line (&layout);

  if (given != NULL)
    take_ragged (&layout, reader,
                 g_str_equal (given, "space") ? NPH_CSV_BLANKS
                 : g_str_equal (given, "tab") ? '\t'
                                              : (int) g_utf8_get_char (given));
  else if (has_sep_line)
    rate_separator (&layout, reader);
  else
    choose_separator (&layout, reader);
  find_header (&layout, reader);
  return layout;
}
