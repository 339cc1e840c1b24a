#include "formats/keys/nph-csv-blanks.h"

/* A sparse column may start far down. */
#define SURVEYED_ROWS 20000
#define SUSPECTED_ROWS 200
#define SURVEYED_GAPS 3
#define PLACES 256

/* The blanks between two cells: a tab, or more than one. Places count from 0, as on a screen. */
typedef struct
{
  guint from, to; /* its first place, and that of the next cell */
  guint word_end; /* the place after the next word */
  guint n_tabs;   /* in the row up to the next cell */
} Gap;

typedef struct
{
  NphSpan first, second; /* words */
  guint n_words, n_gaps, n_tabs;
  int prose; /* single spaces between plain words, less those beside a number or a code */
  Gap gaps[SURVEYED_GAPS];
  Gap space;            /* after the first word, if that is one space; or zeroed */
  guint64 filled;       /* a bit for each of the first cells between tabs */
  gboolean skips_cells; /* between tabs, a filled cell follows an empty one */
} Row;

static gboolean
is_number (NphSpan word)
{
  gboolean has_digit = FALSE;

  for (const char *at = word.start; at < word.end; at++)
    if (g_ascii_isdigit (*at))
      has_digit = TRUE;
    else if (strchr ("+-.,%", *at) == NULL)
      return FALSE;
  return has_digit;
}

/* Such as an address or a path, which no phrase starts with. */
static gboolean
is_code (NphSpan word)
{
  for (const char *at = word.start; at + 1 < word.end; at++)
    if (*at == ':' || *at == '/' || (*at == '.' && g_ascii_isalnum (at[1])))
      return TRUE;
  return FALSE;
}

static Row
measure_row (NphSpan line, guint tab_width)
{
  Row row = { 0 };
  guint place = 0, last_cell = 0;
  gboolean was_plain = FALSE, in_remark = FALSE;

  for (const char *at = line.start; at < line.end;)
    {
      Gap gap = { .from = place };
      guint tabs_before = row.n_tabs;
      NphSpan word;
      gboolean is_plain;

      for (; at < line.end && nph_csv_is_blank (*at); at++)
        {
          place += *at == '\t' ? tab_width - place % tab_width : 1;
          row.n_tabs += *at == '\t';
        }
      if (at == line.end)
        break;
      gap.to = place;
      for (word.start = at; at < line.end && !nph_csv_is_blank (*at); at++)
        place += (*at & 0xc0) != 0x80;
      word.end = at;
      gap.word_end = place;
      gap.n_tabs = row.n_tabs;

      is_plain = !is_number (word) && !is_code (word);
      in_remark |= *word.start == '#';
      if (row.n_words > 0 && !in_remark && gap.to - gap.from == 1 && row.n_tabs == tabs_before)
        row.prose += was_plain && is_plain ? 1 : -1;
      was_plain = is_plain;

      row.skips_cells |= row.n_tabs > last_cell + (row.n_words > 0);
      row.filled |= (guint64) 1 << MIN (row.n_tabs, 63);
      last_cell = row.n_tabs;
      if (++row.n_words == 1)
        {
          row.first = word;
          continue;
        }
      if (row.n_words == 2)
        row.second = word;
      /* The blanks before a number that is aligned to the right count for the space after it. */
      if (row.n_tabs > tabs_before || gap.to - gap.from > 1 ||
          (row.n_words == 2 && *line.start == ' ' && is_number (row.first)))
        {
          if (row.n_gaps < SURVEYED_GAPS)
            row.gaps[row.n_gaps] = gap;
          row.n_gaps++;
        }
      else if (row.n_words == 2)
        row.space = gap;
    }
  return row;
}

/* Returns (transfer full) the first rows, without what may be comments. */
static GArray *
measure_rows (const NphReader *reader, guint max_rows, guint tab_width)
{
  GArray *rows = g_array_new (FALSE, FALSE, sizeof (Row));

  for (NphSpan rest = reader->text; rest.start < rest.end && rows->len < max_rows;)
    {
      NphSpan line = nph_span_next_line (&rest);
      Row row = measure_row (line, tab_width);

      if (row.n_words > 0 && !nph_reader_is_comment (reader, line) && *row.first.start != '#' &&
          !nph_span_has_prefix (line, "// "))
        g_array_append_val (rows, row);
    }
  return rows;
}

#define EACH_ROW(row, rows)                                                                        \
  for (const Row *(row) = (const Row *) (gpointer) (rows)->data;                                   \
       (row) != NULL && (row) < &g_array_index (rows, Row, (rows)->len); (row)++)

typedef struct
{
  guint counts[PLACES];
  guint commonest, count;
} Tally;

static void
tally (Tally *self, guint value)
{
  guint count = value < PLACES ? ++self->counts[value] : 0;

  if (count > self->count || (count == self->count && value < self->commonest))
    {
      self->count = count;
      self->commonest = value;
    }
}

/* Where most rows have the cell after gap @index. */
static guint
find_place (const GArray *rows, guint index)
{
  Tally places = { 0 };

  EACH_ROW (row, rows)
    if (row->n_gaps > index)
      tally (&places, row->gaps[index].to);
  return places.commonest;
}

/* Whether more cells agree in their place on a screen than in the number of tabs before them. */
static gboolean
tabs_line_up (const GArray *rows, guint tab_width)
{
  guint by_place = 0, by_tabs = 0;

  for (guint i = 0; i < SURVEYED_GAPS; i++)
    {
      guint place = find_place (rows, i), n_cells = 0, n_placed = 0;
      Tally tabs = { 0 };

      EACH_ROW (row, rows)
        if (row->n_gaps > i)
          {
            n_cells++;
            /* A cell that is too long pushes the next one on, by one tab. */
            n_placed +=
                row->gaps[i].to == place ||
                (row->gaps[i].from >= place && row->gaps[i].to - row->gaps[i].from <= tab_width);
            tally (&tabs, row->gaps[i].n_tabs);
          }
      if (i == 0 && 5 * n_placed < 4 * n_cells)
        return FALSE;
      by_place += n_placed;
      by_tabs += tabs.count;
    }
  return by_place > by_tabs;
}

/* Whether the second column starts or ends at one place, which takes more than a stray space. */
static gboolean
spaces_line_up (const GArray *rows)
{
  guint place = find_place (rows, 0), n_split = 0, n_gapped = 0, n_placed = 0;
  Tally ends = { 0 };

  EACH_ROW (row, rows)
    if (row->n_gaps > 0)
      tally (&ends, row->gaps[0].word_end);
  EACH_ROW (row, rows)
    {
      const Gap *gap = row->n_gaps > 0 ? &row->gaps[0] : &row->space;

      n_split += row->n_words > 1;
      n_gapped += row->n_gaps > 0;
      n_placed += row->n_words > 1 && (gap->to == place || gap->word_end == ends.commonest);
    }
  if (n_gapped < 2)
    return n_gapped == 1 && n_split > 2 && n_placed == n_split;
  return n_placed >= 2 && 3 * n_placed >= 2 * (2 * n_gapped >= n_split ? n_gapped : n_split);
}

/* Whether the first cell of some row has a second word, where others have only padding. */
static gboolean
has_phrases (const GArray *rows)
{
  guint place = find_place (rows, 0);

  EACH_ROW (row, rows)
    if (row->space.to > 0 && row->space.to < place &&
        (row->space.word_end < place || row->n_tabs > 0) &&
        (!is_code (row->first) || (row->n_gaps > 0 && row->gaps[0].to == place)))
      return TRUE;
  return FALSE;
}

/* Whether later cells are phrases, and not lists such as a host's names or a type's extensions. */
static gboolean
has_later_phrases (const GArray *rows, guint column)
{
  gint64 prose = 0;
  guint width = 0;

  EACH_ROW (row, rows)
    {
      if (row->space.to > 0 || is_code (row->first))
        return FALSE;
      prose += row->prose;
      width = MAX (width, row->n_gaps + 1);
    }
  return prose > 0 && column <= width;
}

static int
choose_blanks (const GArray *rows, const NphReadOptions *options)
{
  guint column =
      MAX (nph_column_number (options->column), nph_column_number (options->value_column));

  return has_phrases (rows) || has_later_phrases (rows, column) ? NPH_CSV_GAPS : NPH_CSV_BLANKS;
}

/* Whether spaces stand in some rows where the others have their first tab. */
static gboolean
spaces_replace_tabs (const GArray *rows)
{
  guint place = find_place (rows, 0), n_spaced = 0, n_gapped = 0;
  gboolean all_codes = TRUE, placed = FALSE;

  EACH_ROW (row, rows)
    {
      all_codes &= is_code (row->first);
      if (row->n_tabs > 0 || row->n_words < 2)
        continue;
      n_spaced++;
      n_gapped += row->n_gaps > 0;
      placed |= row->n_gaps > 0 && row->gaps[0].to == place;
    }
  return n_spaced > 0 && (all_codes || placed || (n_gapped > 1 && 2 * n_gapped >= n_spaced));
}

static gboolean
is_never_filled (const char *column, guint64 filled)
{
  guint number = nph_column_number (column);

  return number > 0 && number < 64 && filled >> (number - 1) != 0 && !(filled >> (number - 1) & 1);
}

/* In doubt they do not, since an empty cell that is lost shifts those after it. */
static gboolean
tabs_only_align (const NphReader *reader, const GArray *rows, gboolean named_tsv)
{
  g_autoptr (GArray) narrow = NULL;
  const Row *top = NULL;
  gboolean skips_cells = FALSE, same_tabs = TRUE, same_gaps = TRUE, top_is_widest = TRUE;
  guint64 filled = 0;

  EACH_ROW (row, rows)
    if (row->n_tabs > 0)
      {
        /* What writes quotes does not align. */
        if (*row->first.start == '"')
          return FALSE;
        top = top != NULL ? top : row;
        skips_cells |= row->skips_cells;
        same_tabs &= row->n_tabs == top->n_tabs;
        same_gaps &= row->n_gaps == top->n_gaps;
        top_is_widest &= row->n_tabs <= top->n_tabs;
        filled |= row->filled;
      }

  if (!named_tsv &&
      (spaces_replace_tabs (rows) || is_never_filled (reader->options->column, filled) ||
       is_never_filled (reader->options->value_column, filled)))
    return TRUE;
  if (!skips_cells)
    return FALSE;
  if (same_gaps && !named_tsv && (!same_tabs || (top->n_gaps > 1 && tabs_line_up (rows, 8))))
    return TRUE;
  if (same_tabs || (top_is_widest && !top->skips_cells))
    return FALSE;
  if (tabs_line_up (rows, 8))
    return TRUE;
  narrow = measure_rows (reader, SURVEYED_ROWS, 4);
  return !named_tsv && tabs_line_up (narrow, 4);
}

static gboolean
has_tabs (const GArray *rows)
{
  EACH_ROW (row, rows)
    if (row->n_gaps > 0 && row->gaps[MIN (row->n_gaps, SURVEYED_GAPS) - 1].n_tabs > 0)
      return TRUE;
  return FALSE;
}

/* Whether @column cannot be the only one: it is a later number, or no whole line is its name. */
static gboolean
needs_columns (const NphReader *reader, const char *column)
{
  NphSpan rest = reader->text;

  if (column == NULL || nph_column_number (column) > 0)
    return nph_column_number (column) > 1;
  for (guint i = 0; i < SUSPECTED_ROWS && rest.start < rest.end; i++)
    {
      NphSpan line = nph_span_trim (nph_span_next_line (&rest));

      if (nph_span_length (line) > 2 && *line.start == '"' && line.end[-1] == '"')
        line = (NphSpan){ line.start + 1, line.end - 1 };
      if (nph_column_name_matches (line, column))
        return FALSE;
    }
  return TRUE;
}

int
nph_csv_blanks_choose (const NphReader *reader, int found, gboolean named_tsv)
{
  const NphReadOptions *options = reader->options;
  g_autoptr (GArray) rows = measure_rows (reader, SURVEYED_ROWS, 8);
  gboolean aligned = spaces_line_up (rows);

  if (has_tabs (rows))
    {
      if (!tabs_only_align (reader, rows, named_tsv))
        return '\t';
      return choose_blanks (rows, options);
    }
  if (found == '\t' || named_tsv)
    return found;
  if (aligned)
    return choose_blanks (rows, options);
  return needs_columns (reader, options->column) || needs_columns (reader, options->value_column)
             ? NPH_CSV_BLANKS
             : found;
}

gboolean
nph_csv_blanks_suspect (const NphReader *reader)
{
  g_autoptr (GArray) rows = measure_rows (reader, SUSPECTED_ROWS, 8);
  guint n_tabbed = 0, n_records = 0;
  gboolean numbered = FALSE; /* as in “Route 66” and “Route 67” */
  const Row *above = NULL;

  EACH_ROW (row, rows)
    {
      n_tabbed += row->n_gaps > 0 && row->gaps[0].n_tabs > 0;
      n_records += (row->n_words > 1 && is_code (row->first)) ||
                   (row->n_words == 2 && (is_number (row->first) || is_number (row->second)));
      numbered |=
          above != NULL && !is_code (row->first) && !is_number (row->first) &&
          nph_key_equal (nph_span_to_key (row->first), nph_span_to_key (above->first), FALSE);
      above = row;
    }
  return n_tabbed >= 2 || spaces_line_up (rows) ||
         (!numbered && n_records >= 2 && 10 * n_records >= 9 * rows->len);
}
