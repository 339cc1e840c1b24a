/* Keys from JSON: the members of one object, or else rows, each a scalar, a list or an object. */
#include "formats/keys/nph-json-walk.h"
#include "formats/keys/nph-parsers.h"

#include <glib/gi18n-lib.h>

#define SAMPLED_ROWS 1000
#define MAX_COLUMNS 1000

/* What the top of the file is like. */
typedef struct
{
  const char *column;
  guint n_tops;
  NphJsonKind top;
  guint32 top_line;
  gboolean is_flat_line; /* the top starts with a scalar, on its own first line */
  guint n_values;
  guint n_members, n_nested, n_lists;
  guint list;       /* the position of the member that is the last list, from 1 */
  guint named_list; /* the same for a list that the column names */
  gboolean has_column;
  gboolean is_result;
} Survey;

typedef struct
{
  GString *text;
  gboolean present;
  guint32 line;
} Cell;

typedef struct
{
  NphReader *reader;
  guint depth;  /* of the rows */
  guint member; /* the position of the top member that holds them, or 0 */
  guint n_members;
  gboolean is_map;     /* the rows are members, whose names are the keys */
  gboolean has_values; /* of a map */

  guint n_rows;
  GPtrArray *columns;

  guint32 row_line;
  guint n_cells;
  Cell key, value;
} Rows;

static gboolean
span_is (NphSpan span, const char *text)
{
  gsize length = nph_span_length (span);

  return strnlen (text, length + 1) == length && memcmp (span.start, text, length) == 0;
}

static gboolean
survey_value (const NphJsonValue *value, gpointer data)
{
  Survey *survey = data;
  gboolean named;

  if (value->kind == NPH_JSON_CLOSE || value->depth > 1)
    return TRUE;
  if (value->depth == 0)
    {
      survey->top = value->kind;
      survey->top_line = value->line;
      return ++survey->n_tops == 1;
    }
  if (survey->n_values++ == 0)
    survey->is_flat_line = value->kind < NPH_JSON_LIST && value->line == survey->top_line;
  if (!value->is_member)
    return TRUE;

  named = survey->column != NULL && survey->n_members < MAX_COLUMNS &&
          nph_column_name_matches (value->name, survey->column);
  survey->n_members++;
  survey->n_nested += value->kind == NPH_JSON_LIST || value->kind == NPH_JSON_OBJECT;
  survey->has_column |= named;
  survey->is_result |= span_is (value->name, "format") && span_is (value->text, "nph-result");
  if (value->kind == NPH_JSON_LIST)
    {
      survey->n_lists++;
      survey->list = survey->n_members;
      if (named)
        survey->named_list = survey->n_members;
    }
  return TRUE;
}

/* Whether @value is a row or inside one. */
static gboolean
is_in_rows (Rows *rows, const NphJsonValue *value)
{
  if (value->depth == 1 && value->kind != NPH_JSON_CLOSE)
    rows->n_members++;
  return value->depth >= rows->depth && (rows->member == 0 || rows->member == rows->n_members);
}

static gboolean
gather_columns (const NphJsonValue *value, gpointer data)
{
  Rows *rows = data;
  char *name;

  if (!is_in_rows (rows, value) || value->kind == NPH_JSON_CLOSE)
    return TRUE;
  if (value->depth == rows->depth)
    {
      rows->n_cells = 0;
      return rows->n_rows++ < SAMPLED_ROWS;
    }
  if (value->depth > rows->depth + 1 || rows->columns->len == MAX_COLUMNS)
    return TRUE;

  name = value->is_member
             ? g_utf8_make_valid (value->name.start, (gssize) nph_span_length (value->name))
             : g_strdup ("");
  if (value->is_member ? g_ptr_array_find_with_equal_func (rows->columns, name, g_str_equal, NULL)
                       : rows->n_cells++ < rows->columns->len)
    g_free (name);
  else
    g_ptr_array_add (rows->columns, name);
  return TRUE;
}

static NphSpan
text_of (const Cell *cell)
{
  return (NphSpan){ cell->text->str, cell->text->str + cell->text->len };
}

static void
fill (Cell *cell, NphSpan text, guint32 line)
{
  g_string_append_len (g_string_truncate (cell->text, 0), text.start,
                       (gssize) MIN (nph_span_length (text), NPH_MAX_SPELLING_BYTES + 1));
  cell->present = TRUE;
  cell->line = line;
}

static gboolean
is_column (const Rows *rows, const NphJsonValue *value, guint column)
{
  const char *name = column > 0 ? rows->reader->detected.columns[column - 1] : NULL;

  if (name == NULL)
    return FALSE;
  return value->is_member ? span_is (value->name, name) : *name == '\0' && rows->n_cells == column;
}

static gboolean
take_cell (Rows *rows, const NphJsonValue *value, Cell *cell)
{
  g_autofree char *name = NULL;

  if (value->kind == NPH_JSON_NULL)
    return TRUE;
  if (value->kind != NPH_JSON_SCALAR)
    return nph_reader_fail (rows->reader, value->line,
                            _ ("the chosen column holds a list or an object here. Choose one that "
                               "holds text or numbers"));
  if (!cell->present ||
      nph_key_equal (nph_span_to_key (text_of (cell)), nph_span_to_key (value->text), FALSE))
    {
      fill (cell, value->text, value->line);
      return TRUE;
    }
  name = nph_span_quote (value->name);
  return nph_reader_fail (rows->reader, value->line,
                          _ ("the object has two members named “%s”. Keep one of them"), name);
}

static gboolean
take_cells (Rows *rows, const NphJsonValue *value)
{
  const NphDetected *detected = &rows->reader->detected;

  rows->n_cells++;
  /* The two halves of a pair lie side by side. */
  if (rows->reader->options->key_type == NPH_KEY_PAIRS && rows->key.present && !rows->is_map &&
      is_column (rows, value, detected->column + 1) &&
      detected->value_column != detected->column + 1)
    g_string_append_len (g_string_append_c (rows->key.text, ' '), value->text.start,
                         (gssize) nph_span_length (value->text));
  if (!rows->is_map && is_column (rows, value, detected->column) &&
      !take_cell (rows, value, &rows->key))
    return FALSE;
  return !is_column (rows, value, detected->value_column) || take_cell (rows, value, &rows->value);
}

static gboolean
end_row (Rows *rows)
{
  NphSpan value = text_of (&rows->value);
  gboolean has_value = rows->has_values || rows->reader->detected.value_column > 0;

  if (rows->key.present)
    return nph_reader_add (rows->reader, text_of (&rows->key), has_value ? &value : NULL,
                           rows->key.line);
  nph_reader_count (rows->reader, NPH_EVENT_NO_KEY, rows->row_line, value);
  return TRUE;
}

static gboolean
begin_row (Rows *rows, const NphJsonValue *value)
{
  rows->row_line = value->line;
  rows->n_cells = 0;
  rows->key.present = rows->value.present = FALSE;
  g_string_truncate (rows->value.text, 0);

  if (rows->is_map)
    fill (&rows->key, value->name, value->line);
  if (value->kind == NPH_JSON_LIST || value->kind == NPH_JSON_OBJECT)
    return TRUE;
  if (value->kind == NPH_JSON_SCALAR)
    fill (rows->is_map ? &rows->value : &rows->key, value->text, value->line);
  return end_row (rows);
}

static gboolean
read_value (const NphJsonValue *value, gpointer data)
{
  Rows *rows = data;

  if (!is_in_rows (rows, value))
    return TRUE;
  if (value->depth == rows->depth)
    return value->kind == NPH_JSON_CLOSE ? end_row (rows) : begin_row (rows, value);
  return value->depth > rows->depth + 1 || value->kind == NPH_JSON_CLOSE ||
         take_cells (rows, value);
}

/* In JSON Lines a lone value is a row, unless it is a list with no cell for a column to name. */
static gboolean
is_only_row (const NphReader *reader, const Survey *survey)
{
  const NphReadOptions *options = reader->options;

  return nph_json_is_named_lines (reader->name) &&
         (survey->top != NPH_JSON_LIST || options->old_rules ||
          (survey->is_flat_line && (options->column != NULL || options->value_column != NULL)));
}

/* One object is a map, a wrapper around the list of rows, or the only row of JSON Lines. */
static gboolean
locate_rows (Rows *rows, const Survey *survey)
{
  NphReader *reader = rows->reader;
  gboolean wraps = survey->n_lists == 1 &&
                   (survey->n_members == 1 || (survey->column != NULL && !survey->has_column));

  if (survey->n_tops > 1 || survey->top < NPH_JSON_LIST || is_only_row (reader, survey))
    return TRUE;
  rows->depth = 1;
  if (survey->top == NPH_JSON_LIST)
    return TRUE;

  if (survey->is_result)
    return nph_reader_fail (reader, 0,
                            _ ("this is a result of Near-Perfect, not a list of keys. Choose the "
                               "key file that its “input” names"));
  if (survey->named_list > 0 || wraps)
    {
      rows->depth = 2;
      rows->member = survey->named_list > 0 ? survey->named_list : survey->list;
      if (survey->named_list == 0)
        nph_reader_note (reader, _ ("Took the keys from the one list inside the object"));
    }
  else if (survey->column != NULL)
    rows->depth = 0;
  else
    {
      rows->is_map = TRUE;
      rows->has_values = survey->n_nested == 0;
      if (survey->n_nested > 0 && reader->options->value_column == NULL)
        nph_reader_note (reader,
                         _ ("Took the object’s names for keys, with no values, since some are "
                            "lists or objects (%s reads a list, and %s a member of each)"),
                         nph_option_name ("column"), nph_option_name ("value-column"));
    }
  return TRUE;
}

static gboolean
choose_columns (Rows *rows, const Survey *survey)
{
  NphReader *reader = rows->reader;
  const NphReadOptions *options = reader->options;
  gboolean names_list = survey->named_list > 0 && rows->member > 0;
  g_autoptr (GPtrArray) columns = g_ptr_array_new_with_free_func (g_free);
  NphReadOptions remaining = *options;
  gboolean chosen;

  if (rows->is_map && options->value_column == NULL)
    return TRUE;
  rows->columns = columns;
  if (!nph_json_walk (reader, gather_columns, rows))
    return FALSE;
  rows->n_members = 0;

  if (names_list)
    remaining.column = NULL;
  if (columns->len == 0)
    return (options->value_column == NULL &&
            (remaining.column == NULL || nph_column_number (remaining.column) == 1)) ||
           rows->n_rows == 0 ||
           nph_reader_blame (reader, options->value_column != NULL ? "value-column" : "column", 0,
                             _ ("this JSON has no columns to choose from. Leave out %s and %s"),
                             nph_option_name ("column"), nph_option_name ("value-column"));

  g_ptr_array_add (columns, NULL);
  reader->detected.columns = g_strdupv ((char **) columns->pdata);
  if (rows->is_map)
    remaining.column = remaining.value_column;
  reader->options = &remaining;
  chosen = nph_reader_choose_columns (reader, 0);
  reader->options = options;
  return chosen;
}

gboolean
nph_parse_json (NphReader *reader)
{
  g_autoptr (GString) key = g_string_new (NULL);
  g_autoptr (GString) value = g_string_new (NULL);
  Survey survey = { reader->options->column };
  Rows rows = { reader, .key.text = key, .value.text = value };

  if (nph_span_length (nph_span_trim (reader->text)) == 0)
    return TRUE;
  return nph_json_walk (reader, survey_value, &survey) && locate_rows (&rows, &survey) &&
         choose_columns (&rows, &survey) && nph_json_walk (reader, read_value, &rows);
}
