#include "plot/learn/nph-worksheet.h"

#include "learn/exercises/nph-own-exercise.h"
#include "plot/nph-image.h"

#include <glib/gi18n-lib.h>
#include <pango/pangocairo.h>

/* In points. */
#define PAGE_WIDTH 595.0
#define PAGE_HEIGHT 842.0
#define MARGIN 40.0
#define TEXT_WIDTH (PAGE_WIDTH - 2 * MARGIN)
#define CELL_HEIGHT 20.0
#define LINE_HEIGHT 13.0
/* The methods take turns by threes, so every version gets the same ones in the same order. */
#define SEEDS_PER_VERSION 6

typedef struct
{
  const NphWorksheet *sheet;
  GPtrArray *exercises; /* one version after another */
  cairo_t *cr;
  guint version; /* from 0 */
  gboolean answers;
  gboolean measuring;
  guint page; /* in this version */
  double y;   /* 0 before the first page */
} Paper;

/* Returns the text's height. */
static double
put_text (Paper *paper,
          const char *text,
          const char *font,
          double x,
          double y,
          double width,
          PangoAlignment alignment)
{
  g_autoptr (PangoLayout) layout = pango_cairo_create_layout (paper->cr);
  g_autoptr (PangoFontDescription) description = pango_font_description_from_string (font);
  int height;

  pango_context_set_round_glyph_positions (pango_layout_get_context (layout), FALSE);
  pango_layout_set_font_description (layout, description);
  pango_layout_set_width (layout, pango_units_from_double (width));
  pango_layout_set_alignment (layout, alignment);
  pango_layout_set_text (layout, text, -1);
  pango_layout_get_size (layout, NULL, &height);
  if (!paper->measuring)
    {
      cairo_move_to (paper->cr, x, y);
      pango_cairo_show_layout (paper->cr, layout);
    }
  return pango_units_to_double (height);
}

static void
add_paragraph (Paper *paper, const char *text, const char *font)
{
  paper->y += put_text (paper, text, font, MARGIN, paper->y, TEXT_WIDTH, PANGO_ALIGN_LEFT) + 3;
}

/* With narrower cells, the largest table still fits on a page. */
static guint
count_columns (const NphExercise *exercise)
{
  return exercise->n_slots <= 13 ? 13 : 17;
}

/* Up to a row of @table's cells, from @first to before @end. */
static void
add_row (Paper *paper,
         const NphExercise *exercise,
         const NphExerciseTable *table,
         guint first,
         guint end)
{
  double width = TEXT_WIDTH / count_columns (exercise), top = paper->y + 12, height = CELL_HEIGHT;
  Paper trial = { .cr = paper->cr, .measuring = TRUE };

  for (guint cell = first; cell < end && exercise->scheme == NPH_SCHEME_CHAINING; cell++)
    if (table->keys[cell] != NULL)
      {
        double text =
            put_text (&trial, table->keys[cell], "Sans 10px", 0, 0, width, PANGO_ALIGN_CENTER);

        /* A student needs room to add to a chain. */
        height = MAX (height, text + 9 + (paper->answers ? 0 : LINE_HEIGHT));
      }
  for (guint cell = first; cell < end && !paper->measuring; cell++)
    {
      g_autofree char *number = g_strdup_printf ("%u", cell % exercise->n_slots);
      double x = MARGIN + (cell - first) * width;
      gboolean marked = table->marks[cell] > 0;

      put_text (paper, number, "Sans 8px", x, paper->y, width, PANGO_ALIGN_CENTER);
      if (table->keys[cell] != NULL)
        put_text (paper, table->keys[cell], marked ? "Sans Bold 10px" : "Sans 10px", x, top + 6,
                  width, PANGO_ALIGN_CENTER);
      cairo_set_line_width (paper->cr, marked ? 2 : 0.6);
      cairo_rectangle (paper->cr, x, top, width, height);
      cairo_stroke (paper->cr);
    }
  paper->y = top + height + 4;
}

static void
add_table (Paper *paper, const NphExercise *exercise)
{
  NphExerciseTable table =
      nph_exercise_table_after (exercise, paper->answers ? exercise->n_parts : 0);
  guint size = exercise->n_slots, columns = count_columns (exercise);

  for (guint base = 0; base < nph_exercise_count_cells (exercise); base += size)
    {
      if (exercise->scheme == NPH_SCHEME_CUCKOO)
        add_paragraph (paper, base == 0 ? _ ("Table 1") : _ ("Table 2"), "Sans 9px");
      for (guint slot = 0; slot < size; slot += columns)
        add_row (paper, exercise, &table, base + slot, base + MIN (slot + columns, size));
    }
  paper->y += 4;
}

static void
add_exercise (Paper *paper, const NphExercise *exercise, guint number)
{
  /* Translators: an exercise's number, its kind and its seed. */
  g_autofree char *title =
      g_strdup_printf (_ ("%1$u. %2$s (seed %3$u)"), number,
                       nph_exercise_kind_title (exercise->kind), exercise->seed);
  g_autofree char *text =
      paper->answers ? nph_exercise_solution (exercise) : nph_exercise_question (exercise);
  g_autofree char *givens = nph_exercise_givens (exercise);

  add_paragraph (paper, title, "Sans Bold 11px");
  add_paragraph (paper, text, "Sans 10px");
  if (!paper->answers)
    add_paragraph (paper, givens, "Monospace 9px");
  if (!paper->answers && exercise->kind == NPH_EXERCISE_BEAT)
    add_paragraph (paper,
                   _ ("Do this one in Near-Perfect: under Learn, choose Exercises and type the "
                      "seed. Write down your k and its cost."),
                   "Sans Italic 10px");
  if (exercise->n_slots > 0 && exercise->kind != NPH_EXERCISE_BEAT)
    add_table (paper, exercise);
  if (!paper->answers)
    {
      paper->y += 8;
      add_paragraph (paper,
                     _ ("Answer: ____________________________________________________________"),
                     "Sans 10px");
    }
  paper->y += 8;
}

static void
start_page (Paper *paper)
{
  g_autofree char *number = g_strdup_printf (_ ("Page %u"), ++paper->page);
  /* Translators: the label by which a student's worksheet is matched with its answers. */
  g_autofree char *label =
      g_strdup_printf (_ ("Version %1$u-%2$u"), paper->sheet->seed, paper->version + 1);

  if (paper->y > 0)
    cairo_show_page (paper->cr);
  paper->y = MARGIN;
  add_paragraph (paper, paper->answers ? _ ("Hashing Worksheet: Answers") : _ ("Hashing Worksheet"),
                 "Sans Bold 16px");
  add_paragraph (paper, label, "Sans 11px");
  paper->y += 6;
  if (!paper->answers)
    put_text (paper, _ ("Name: ______________________"), "Sans 10px", MARGIN, MARGIN + 6,
              TEXT_WIDTH, PANGO_ALIGN_RIGHT);
  put_text (paper, number, "Sans 8px", MARGIN, PAGE_HEIGHT - MARGIN + 12, TEXT_WIDTH,
            PANGO_ALIGN_CENTER);
}

static void
add_versions (Paper *paper)
{
  guint length = paper->exercises->len / paper->sheet->n_versions;

  for (guint i = 0; i < paper->exercises->len; i++)
    {
      guint number = i % length + 1;
      Paper trial = *paper;

      paper->version = i / length;
      if (number == 1)
        paper->page = 0;
      trial.measuring = TRUE;
      add_exercise (&trial, paper->exercises->pdata[i], number);
      if (number == 1 || trial.y > PAGE_HEIGHT - MARGIN)
        start_page (paper);
      add_exercise (paper, paper->exercises->pdata[i], number);
    }
}

static void
draw_pages (cairo_t *cr, gpointer data)
{
  Paper *paper = data;

  paper->cr = cr;
  if (paper->sheet->content != NPH_WORKSHEET_ANSWERS)
    add_versions (paper);
  paper->answers = TRUE;
  if (paper->sheet->content != NPH_WORKSHEET_QUESTIONS)
    add_versions (paper);
}

static gboolean
has_kind (const NphWorksheet *self, NphExerciseKind kind)
{
  return !self->is_own || nph_own_exercise_suits (self->setup.scheme, kind);
}

static gboolean
draw_version (const NphWorksheet *self, guint version, GPtrArray *exercises, GError **error)
{
  guint n_kinds = 0;

  for (guint kind = 0; kind < NPH_N_EXERCISE_KINDS; kind++)
    n_kinds += has_kind (self, kind);
  for (guint kind = 0; kind < NPH_N_EXERCISE_KINDS; kind++)
    for (guint i = 0; has_kind (self, kind) && i < MAX (SEEDS_PER_VERSION / n_kinds, 2); i++)
      {
        guint32 seed = (self->seed + version * SEEDS_PER_VERSION + i) % (NPH_EXERCISE_MAX_SEED + 1);
        NphExercise *exercise = self->is_own
                                    ? nph_own_exercise_new (kind, seed, &self->setup, error)
                                    : nph_exercise_new (kind, seed);

        if (exercise == NULL)
          return FALSE;
        g_ptr_array_add (exercises, exercise);
      }
  return TRUE;
}

GBytes *
nph_worksheet_render (const NphWorksheet *self, GError **error)
{
  g_autoptr (GPtrArray) exercises =
      g_ptr_array_new_with_free_func ((GDestroyNotify) nph_exercise_free);
  Paper paper = { self, exercises };

  g_return_val_if_fail (self != NULL && self->n_versions > 0, NULL);

  for (guint version = 0; version < self->n_versions; version++)
    if (!draw_version (self, version, exercises, error))
      return NULL;
  return nph_image_render (NPH_IMAGE_PDF, PAGE_WIDTH, PAGE_HEIGHT, draw_pages, &paper, error);
}
