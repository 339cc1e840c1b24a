/* Building an x-y chart, and putting its data into words. */
#include "formats/nph-csv-writer.h"
#include "plot/xy/nph-xy-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const char *
keep (NphXy *self, const char *text)
{
  g_autofree char *valid = text != NULL ? g_utf8_make_valid (text, -1) : NULL;

  return valid != NULL ? g_string_chunk_insert_const (self->strings, valid) : NULL;
}

/* Copies @text, with both languages filled in if it has either. */
static NphXyText
keep_text (NphXy *self, NphXyText text)
{
  if (text.english == NULL)
    text.english = text.translated;
  else if (text.translated == NULL)
    text.translated = _ (text.english);
  return (NphXyText){ keep (self, text.english), keep (self, text.translated) };
}

static NphXyAxis
keep_axis (NphXy *self, NphXyAxis axis)
{
  axis.title = keep (self, axis.title);
  axis.column = keep (self, axis.column);
  return axis;
}

NphXy *
nph_xy_new (const char *title, const NphXyAxis *x, const NphXyAxis *y)
{
  NphXy *self = nph_chart_alloc (&nph_xy_class, sizeof *self, 0);

  self->strings = g_string_chunk_new (1024);
  self->chart.title = keep (self, title);
  self->x = keep_axis (self, *x);
  self->y = keep_axis (self, *y);
  self->series = g_array_new (FALSE, FALSE, sizeof (NphXyRun));
  self->points = g_array_new (FALSE, FALSE, sizeof (NphXyDot));
  self->items = g_array_new (FALSE, FALSE, sizeof (guint));
  self->summary = g_string_new (NULL);
  return self;
}

void
nph_xy_add_series (NphXy *self, const NphXySeries *series)
{
  NphXyRun run = { .style = *series, .first = self->points->len };

  g_return_if_fail (series->name.english != NULL || series->name.translated != NULL);

  run.style.name = keep_text (self, series->name);
  if (series->kind == NPH_XY_BOX)
    run.place = self->n_boxes++;
  g_array_append_val (self->series, run);
}

static gboolean
fits (const NphXyAxis *axis, double value)
{
  return isfinite (value) && (!axis->logarithmic || value > 0);
}

void
nph_xy_add_point (NphXy *self, const NphXyPoint *point)
{
  NphXyDot dot = { .data = *point, .series = self->series->len - 1, .place = point->x };
  NphXyRun *run;

  g_return_if_fail (self->series->len > 0);

  run = nph_xy_series (self, dot.series);
  if (run->style.kind == NPH_XY_RULE)
    dot.data.y = NAN;
  dot.data.name = keep_text (self, point->name);
  dot.data.label = keep (self, point->label);
  dot.data.note = keep_text (self, point->note);
  dot.shown =
      fits (&self->x, point->x) && (run->style.kind == NPH_XY_RULE || fits (&self->y, point->y));
  if (dot.shown && !run->style.guide)
    g_array_append_val (self->items, self->points->len);
  run->n_shown += dot.shown;
  run->count++;
  self->n_labels += dot.shown && point->label != NULL;
  g_array_append_val (self->points, dot);
}

G_GNUC_PRINTF (2, 0)
static NphXyText
format_text (NphXy *self, const char *format, va_list arguments)
{
  g_autoptr (GString) english = g_string_new (NULL);
  g_autofree char *translated = NULL;
  va_list copy;

  va_copy (copy, arguments);
  translated = g_strdup_vprintf (_ (format), copy);
  va_end (copy);
  g_string_append_vprintf (english, format, arguments);
  /* In some locales NPH_COUNT_TEXT groups digits with a narrow space. */
  g_string_replace (english, "\u202f", ",", 0);
  return keep_text (self, (NphXyText){ english->str, translated });
}

NphXyText
nph_xy_format (NphXy *self, const char *format, ...)
{
  va_list arguments;
  NphXyText text;

  va_start (arguments, format);
  text = format_text (self, format, arguments);
  va_end (arguments);
  return text;
}

static const char *
join_lines (NphXy *self, const char *lines, const char *line)
{
  g_autofree char *joined = lines != NULL ? g_strconcat (lines, "\n", line, NULL) : NULL;

  return joined != NULL ? keep (self, joined) : line;
}

void
nph_xy_add_note (NphXy *self, const char *format, ...)
{
  va_list arguments;
  NphXyText *note, line;

  g_return_if_fail (self->points->len > 0);

  va_start (arguments, format);
  line = format_text (self, format, arguments);
  va_end (arguments);
  note = &nph_xy_dot (self, self->points->len - 1)->data.note;
  note->english = join_lines (self, note->english, line.english);
  note->translated = join_lines (self, note->translated, line.translated);
}

void
nph_xy_add_summary (NphXy *self, const char *format, ...)
{
  g_autofree char *line = NULL;
  va_list arguments;

  va_start (arguments, format);
  line = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  nph_lines_add (self->summary, "%s", keep (self, line));
}

static int
compare_doubles (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

/* Between two values, a quartile is interpolated. */
static void
find_quartiles (const NphXy *self, NphXyRun *run)
{
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint i = run->first; i < run->first + run->count; i++)
    if (nph_xy_dot (self, i)->shown && run->style.kind != NPH_XY_RULE)
      g_array_append_val (values, nph_xy_dot (self, i)->data.y);
  g_array_sort (values, compare_doubles);
  for (guint i = 0; i < G_N_ELEMENTS (run->quartiles); i++)
    {
      double rank = (values->len - 1.0) * i / 4;
      const double *sorted = (const double *) (gpointer) values->data;

      run->quartiles[i] = NAN;
      if (values->len > 0)
        run->quartiles[i] =
            sorted[(guint) rank] +
            (rank - floor (rank)) * (sorted[(guint) ceil (rank)] - sorted[(guint) rank]);
    }
}

NphChart *
nph_xy_finish (NphXy *self)
{
  for (guint i = 0; i < self->series->len; i++)
    {
      NphXyRun *run = nph_xy_series (self, i);

      find_quartiles (self, run);
      /* Side by side, so that equal values don't hide each other. */
      for (guint j = 0; run->style.kind == NPH_XY_BOX && j < run->count; j++)
        nph_xy_dot (self, run->first + j)->place =
            run->place + NPH_XY_BOX_WIDTH * 0.9 * ((j + 0.5) / run->count - 0.5);
    }
  self->chart.n_items = self->items->len;
  return &self->chart;
}

#define VALUE_TEXT(axis, value) format_value ((char[NPH_COUNT_SIZE]){ 0 }, (axis), (value))

static const char *
format_value (char buffer[NPH_COUNT_SIZE], const NphXyAxis *axis, double value)
{
  if (axis->decimals == 0 && value >= 0)
    return nph_format_count (buffer, (guint64) llround (value));
  return nph_format_real (buffer, value, axis->decimals);
}

static void
add_box_lines (const NphXy *self, const NphXyRun *run, GString *lines)
{
  nph_lines_add (lines, _ ("Median: %s"), VALUE_TEXT (&self->y, run->quartiles[2]));
  nph_lines_add (lines, _ ("Middle half: %s to %s"), VALUE_TEXT (&self->y, run->quartiles[1]),
                 VALUE_TEXT (&self->y, run->quartiles[3]));
}

char *
nph_xy_summarise (const NphChart *chart)
{
  const NphXy *self = (const NphXy *) chart;
  GString *lines = g_string_new (self->summary->str);

  for (guint i = 0; self->summary->len == 0 && i < self->series->len; i++)
    {
      const NphXyRun *run = nph_xy_series (self, i);

      if (run->style.guide || isnan (run->quartiles[0]))
        continue;
      /* Translators: a series of a chart, and its least and greatest values. */
      nph_lines_add (lines, _ ("%s: from %s to %s"), run->style.name.translated,
                     VALUE_TEXT (&self->y, run->quartiles[0]),
                     VALUE_TEXT (&self->y, run->quartiles[4]));
      if (run->style.kind == NPH_XY_BOX)
        add_box_lines (self, run, lines);
    }
  if (lines->len == 0)
    g_string_append (lines, _ ("There is nothing to show."));
  return g_string_free (lines, FALSE);
}

static NphXyText
name_of (const NphXy *self, const NphXyDot *dot)
{
  return dot->data.name.english != NULL ? dot->data.name
                                        : nph_xy_series (self, dot->series)->style.name;
}

void
nph_xy_write_csv (const NphChart *chart, GString *csv)
{
  const NphXy *self = (const NphXy *) chart;

  nph_chart_csv_header (
      csv, (const char *const[]){ "series", self->x.column, self->y.column, "note", NULL });
  for (guint i = 0; i < self->points->len; i++)
    {
      const NphXyDot *dot = nph_xy_dot (self, i);
      g_autoptr (GString) note = g_string_new (dot->data.note.english);

      if (nph_xy_series (self, dot->series)->style.guide)
        continue;
      g_string_replace (note, "\n", " | ", 0);
      nph_csv_add_text (csv, name_of (self, dot).english);
      nph_csv_add_number (csv, dot->data.x);
      nph_csv_add_number (csv, dot->data.y);
      nph_csv_add_text (csv, note->str);
      nph_csv_end_row (csv);
    }
}

static void
add_value_line (GString *lines, const NphXyAxis *axis, double value)
{
  /* Translators: the title of an axis, and a value on it. */
  nph_lines_add (lines, C_ ("axis value", "%s: %s"), axis->title, VALUE_TEXT (axis, value));
}

char *
nph_xy_describe (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const NphXy *self = (const NphXy *) chart;
  const NphXyDot *dot = nph_xy_item (self, item);
  const NphXyRun *run = nph_xy_series (self, dot->series);
  GString *lines = g_string_new (name_of (self, dot).translated);

  add_value_line (lines, &self->x, dot->data.x);
  if (run->style.kind != NPH_XY_RULE)
    add_value_line (lines, &self->y, dot->data.y);
  if (dot->data.note.translated != NULL)
    nph_lines_add (lines, "%s", dot->data.note.translated);
  if (run->style.kind == NPH_XY_BOX)
    add_box_lines (self, run, lines);
  return g_string_free (lines, FALSE);
}
