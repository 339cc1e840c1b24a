/* Keys from a column of CSV or TSV. */
#include "formats/keys/nph-comments.h"
#include "formats/keys/nph-csv-blanks.h"
#include "formats/keys/nph-csv-layout.h"
#include "formats/keys/nph-parsers.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  NphReader *reader;
  NphCsvLayout layout;
  NphCsvScanner scanner;
  NphSpan header_row;
  guint header_width;
  NphComments comments;
  GString *key_buffer;
  GString *value_buffer;
} Table;

static gboolean
next_row (Table *table)
{
  NphCsvStatus status = nph_csv_scanner_next_filled (&table->scanner, table->reader, TRUE);

  if (status == NPH_CSV_UNCLOSED)
    return nph_reader_fail (table->reader, table->scanner.line,
                            _ ("a quote opens a field and is never closed. Close it, or put the "
                               "field in quotes and double the quote inside"));
  if (status == NPH_CSV_TOO_WIDE)
    return nph_reader_fail (
        table->reader, table->scanner.line,
        _ ("the row has more than the limit of %s columns. Write one key a row"),
        NPH_COUNT_TEXT (NPH_CSV_MAX_COLUMNS));
  return status == NPH_CSV_ROW && nph_reader_goes_on (table->reader);
}

static void
report_layout (Table *table)
{
  const NphCsvLayout *layout = &table->layout;
  void (*say) (NphReader *, const char *, ...) G_GNUC_PRINTF (2, 3) =
      layout->header_guessed ? nph_reader_note : nph_reader_detail;
  g_autofree char *row = nph_span_quote (table->scanner.row);
  void (*tell) (NphReader *, const char *, ...) G_GNUC_PRINTF (2, 3) =
      layout->blanks_guessed ? nph_reader_note : nph_reader_detail;
  char sign[8] = "";

  if (layout->separator == '\t')
    tell (table->reader, _ ("Read as a table, with tabs between the columns"));
  else if (layout->separator == NPH_CSV_BLANKS)
    tell (table->reader,
          _ ("Read as a table, with spaces or tabs between the columns (%s chooses another "
             "separator)"),
          nph_option_name ("separator"));
  else if (layout->separator == NPH_CSV_GAPS)
    tell (table->reader,
          _ ("Read as a table, with tabs or several spaces between the columns (%s chooses another "
             "separator)"),
          nph_option_name ("separator"));
  else if (layout->separator >= 0 && g_unichar_to_utf8 ((gunichar) layout->separator, sign) > 0)
    tell (table->reader, _ ("Read as a table, with “%s” between the columns"), sign);
  else if (table->reader->options->column != NULL &&
           table->reader->options->key_type == NPH_KEY_TEXT &&
           nph_csv_blanks_suspect (table->reader))
    nph_reader_suspect (
        table->reader, NULL,
        _ ("Read one column, though the lines look like several (%s space splits them)"),
        nph_option_name ("separator"));

  if (layout->header)
    say (table->reader, _ ("Took line %u for a header: “%s” (%s reads it as data)"),
         table->scanner.line, row, nph_option_name ("no-header"));
  else
    say (table->reader, _ ("Took line %u for data, not a header: “%s” (%s skips it)"),
         table->scanner.line, row, nph_option_name ("header"));
}

static GStrv
name_columns (Table *table)
{
  guint width = MAX (table->scanner.n_cells,
                     table->layout.header ? 1 : MAX (table->layout.width, table->layout.widest));
  GStrv names = g_new0 (char *, width + 1);

  for (guint i = 0; i < width; i++)
    {
      NphSpan name =
          table->layout.header
              ? nph_span_trim (nph_csv_scanner_get (&table->scanner, i, table->key_buffer))
              : nph_span_of ("");

      names[i] = g_utf8_make_valid (name.start, (gssize) nph_span_length (name));
    }
  return names;
}

/* Between blanks, rows may have fewer or more columns. But a word after the last column that is
 * read may belong to it, and one space may have stood for a gap. */
static void
check_words (Table *table)
{
  const NphCsvScanner *scanner = &table->scanner;
  const NphDetected *detected = &table->reader->detected;
  guint width = table->layout.header ? table->header_width : table->layout.width;
  NphSpan first = scanner->cells[0].text;

  if ((scanner->n_cells > width && width > 1 &&
       (table->layout.header || MAX (detected->column, detected->value_column) == width)) ||
      (scanner->n_cells == 1 && memchr (first.start, ' ', nph_span_length (first)) != NULL))
    nph_reader_count (table->reader, NPH_EVENT_UNEVEN_ROW, scanner->line, scanner->row);
}

/* An unquoted separator in a key would cut it short, and shift the cells after it. */
static gboolean
check_width (Table *table)
{
  const NphCsvScanner *scanner = &table->scanner;
  NphSpan row = scanner->row;

  if (nph_csv_splits_at_blanks (table->layout.separator))
    {
      check_words (table);
      return TRUE;
    }
  for (guint i = table->header_width; table->layout.header && i < scanner->n_cells; i++)
    if (nph_csv_scanner_is_filled (scanner, i))
      return nph_reader_fail (table->reader, scanner->line,
                              _ ("the row has %u fields and the header %u. Put quotes around a "
                                 "field that holds the separator, or name every column"),
                              scanner->n_cells, table->header_width);

  if (!table->layout.header && !table->layout.blanks_guessed &&
      scanner->n_cells != table->layout.width &&
      (scanner->n_cells < table->layout.width ||
       nph_csv_scanner_is_filled (scanner, scanner->n_cells - 1)))
    nph_reader_count (table->reader, NPH_EVENT_UNEVEN_ROW, scanner->line, row);
  if (table->layout.separator < 0 && !scanner->cells[0].quoted &&
      (memchr (row.start, ',', nph_span_length (row)) ||
       memchr (row.start, ';', nph_span_length (row)) ||
       memchr (row.start, '|', nph_span_length (row))))
    nph_reader_count (table->reader, NPH_EVENT_SEPARATOR_IN_KEY, scanner->line, row);
  return TRUE;
}

/* A pair is written in one cell, or in two side by side. */
static NphSpan
complete_pair (Table *table, NphSpan first, guint index)
{
  g_autoptr (GString) buffer = NULL;
  NphSpan second;

  if (nph_key_parse (NPH_KEY_PAIRS, first.start, nph_span_length (first), table->reader->scratch,
                     NULL))
    return first;

  buffer = g_string_new_len (first.start, (gssize) nph_span_length (first));
  second = nph_csv_scanner_get (&table->scanner, index + 1, table->key_buffer);
  g_string_append_len (g_string_append_c (buffer, ' '), second.start,
                       (gssize) nph_span_length (second));
  return nph_span_of (g_string_assign (table->key_buffer, buffer->str)->str);
}

static gboolean
take_row (Table *table)
{
  NphReader *reader = table->reader;
  const NphCsvScanner *scanner = &table->scanner;
  guint index = reader->detected.column - 1;
  guint value_column = reader->detected.value_column;
  NphSpan key = nph_reader_trim (reader, nph_csv_scanner_get (scanner, index, table->key_buffer),
                                 scanner->line);
  NphSpan value;

  if (table->header_width > 1 && nph_key_equal (nph_span_to_key (nph_span_trim (scanner->row)),
                                                nph_span_to_key (table->header_row), FALSE))
    {
      nph_reader_count (reader, NPH_EVENT_HEADER_AGAIN, scanner->line, key);
      return TRUE;
    }
  nph_comments_watch (&table->comments, scanner->row, scanner->line);
  if (!check_width (table))
    return FALSE;
  if (key.start == key.end)
    {
      nph_reader_count (reader, NPH_EVENT_NO_KEY, scanner->line, key);
      return TRUE;
    }

  if (scanner->cells[index].loose)
    nph_reader_count (reader, NPH_EVENT_LOOSE_QUOTE, scanner->line, key);
  if (reader->options->key_type == NPH_KEY_PAIRS)
    key = complete_pair (table, key, index);
  if (value_column == 0)
    return nph_reader_add (reader, key, NULL, scanner->line);

  value = nph_csv_scanner_get (scanner, value_column - 1, table->value_buffer);
  if (!reader->options->raw)
    value = nph_span_trim (value);
  return nph_reader_add (reader, key, &value, scanner->line);
}

/* A doubtful row is kept, since an extra key does less harm than a lost one. */
static gboolean
read_rows (Table *table)
{
  NphReader *reader = table->reader;
  NphSpan last_row = nph_span_of ("");
  guint32 last_line = 0;

  while (next_row (table))
    {
      if (last_line == 0 && table->layout.header &&
          nph_csv_row_is_subheading (&table->scanner, reader))
        {
          g_autofree char *row = nph_span_quote (table->scanner.row);

          nph_reader_note (reader,
                           _ ("Took line %u for data, though it looks like a second header row: "
                              "“%s”. Remove it if it is one"),
                           table->scanner.line, row);
        }
      last_row = table->scanner.row;
      last_line = table->scanner.line;
      if (!take_row (table))
        return FALSE;
    }
  if (table->layout.width > 1 && nph_csv_row_is_total (last_row))
    {
      g_autofree char *row = nph_span_quote (last_row);

      nph_reader_note (reader,
                       _ ("Took line %u for data, though it looks like a row of totals: “%s”. "
                          "Remove it if it is one"),
                       last_line, row);
    }
  return reader->error == NULL;
}

static gboolean
read_table (Table *table)
{
  NphReader *reader = table->reader;

  for (guint i = 0; i <= table->layout.n_titles; i++)
    {
      if (!next_row (table))
        return FALSE;
      if (i < table->layout.n_titles)
        nph_reader_count (reader, NPH_EVENT_TITLE, table->scanner.line, table->scanner.row);
    }

  reader->detected.header = table->layout.header;
  reader->detected.columns = name_columns (table);
  report_layout (table);
  if (!nph_reader_choose_columns (reader, table->scanner.line))
    return FALSE;

  if (table->layout.header)
    {
      table->header_row = nph_span_trim (table->scanner.row);
      table->header_width = table->scanner.n_cells;
    }
  else if (!take_row (table))
    return FALSE;

  return read_rows (table);
}

gboolean
nph_parse_csv (NphReader *reader)
{
  g_autoptr (GString) key_buffer = g_string_new (NULL);
  g_autoptr (GString) value_buffer = g_string_new (NULL);
  Table table = { reader, nph_csv_layout_guess (reader), .key_buffer = key_buffer,
                  .value_buffer = value_buffer };
  gboolean going;

  table.scanner = nph_csv_layout_scan (&table.layout);
  going = read_table (&table);
  nph_comments_report (&table.comments, reader);
  nph_csv_scanner_clear (&table.scanner);
  return going;
}
