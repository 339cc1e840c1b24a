#include "plot/nph-generation-parts.h"

/* In em. */
#define MIN_ROW 0.86
#define MAX_ROW 1.7
#define MIN_COLUMN 18.5
#define GUTTER 0.6
#define LEGEND 1.4

/* The page of rows that holds the chosen member. */
typedef struct
{
  guint32 first, end, rows;
  double column_width, row_height;
} Page;

static Page
lay_out (const NphPopulationChart *self, const NphCanvas *canvas)
{
  guint32 size = self->population->size;
  double height = fmax (canvas->height - LEGEND * canvas->em, 1);
  guint32 max_rows = (guint32) fmax (height / (MIN_ROW * canvas->em), 1);
  guint32 max_columns = (guint32) fmax (canvas->width / (MIN_COLUMN * canvas->em), 1);
  guint32 columns = MIN ((size + max_rows - 1) / max_rows, max_columns);
  Page page = { .rows = MIN ((size + columns - 1) / columns, max_rows) };

  page.first = self->chosen - self->chosen % (page.rows * columns);
  page.end = MIN (page.first + page.rows * columns, size);
  page.column_width = (canvas->width + GUTTER * canvas->em) / columns;
  page.row_height = fmin (height / page.rows, MAX_ROW * canvas->em);
  return page;
}

static NphRect
locate (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  Page page = lay_out ((const NphPopulationChart *) chart, canvas);
  NphItem column = (item - page.first) / page.rows, row = (item - page.first) % page.rows;

  if (item < page.first || item >= page.end)
    return (NphRect){ 0 };
  return (NphRect){ (double) column * page.column_width, (double) row * page.row_height,
                    page.column_width - GUTTER * canvas->em, page.row_height };
}

static void
draw_member (const NphPopulationChart *self, NphCanvas *canvas, guint32 rank)
{
  const NphPalette *palette = canvas->palette;
  const NphMember *member = &self->population->members[rank];
  NphRect row = locate (&self->chart, canvas, rank);
  gboolean chosen = rank == self->chosen, elite = member->origin == NPH_ORIGIN_ELITE;
  NphColour colour = elite ? palette->success : palette->primary;
  NphTextStyle style = { .colour = chosen ? palette->background : palette->text,
                         .size = fmin (row.height / canvas->em * 0.84, 0.95),
                         .bold = chosen,
                         .x_align = 1,
                         .y_align = 0.5,
                         .min_size = 0.5 };
  double unit = style.size * canvas->em, middle = row.y + row.height / 2;
  double left = unit * (1.5 + 0.65 * (double) strlen (NPH_COUNT_TEXT (self->population->size))),
         right = unit * 4;

  if (chosen)
    {
      nph_canvas_box (canvas, (NphRect){ row.x, row.y, left - 2, row.height }, 3);
      nph_canvas_box (canvas,
                      (NphRect){ row.x + row.width - right + 2, row.y, right - 2, row.height }, 3);
      nph_canvas_fill (canvas, palette->text, 1);
    }
  if (elite)
    nph_canvas_text (canvas, row.x + unit, middle, &style, "★");
  nph_canvas_text (canvas, row.x + left - unit * 0.4, middle, &style, NPH_COUNT_TEXT (rank + 1));
  style.max_width = right - unit * 0.4;
  nph_canvas_text (canvas, row.x + row.width - unit * 0.2, middle, &style,
                   NPH_COST_TEXT (member->cost));
  nph_draw_bits (canvas,
                 (NphRect){ row.x + left, row.y + 1, row.width - left - right, row.height - 2 },
                 member->genome.k, 0, (NphColour[]){ colour, colour });
}

static void
draw (const NphChart *chart, NphCanvas *canvas)
{
  const NphPopulationChart *self = (const NphPopulationChart *) chart;
  Page page = lay_out (self, canvas);
  NphTextStyle style = {
    .colour = canvas->palette->dim_text, .y_align = 1, .max_width = canvas->width, .min_size = 0.6
  };
  g_autofree char *legend = g_strdup_printf (
      _ ("Generation %s, ranks %s to %s of %s: the bits of k (filled for 1) and "
         "its cost. ★ the elite, kept from before"),
      NPH_COUNT_TEXT (self->population->generation), NPH_COUNT_TEXT (page.first + 1),
      NPH_COUNT_TEXT (page.end), NPH_COUNT_TEXT (self->population->size));

  for (guint32 rank = page.first; rank < page.end; rank++)
    draw_member (self, canvas, rank);
  nph_canvas_text (canvas, 0, canvas->height, &style, legend);
}

static char *
summarise (const NphChart *chart)
{
  const NphPopulation *population = ((const NphPopulationChart *) chart)->population;

  return g_strdup_printf (
      _ ("Generation %s. Members: %s. Different values of k: %s. Lowest cost: %s."),
      NPH_COUNT_TEXT (population->generation), NPH_COUNT_TEXT (population->size),
      NPH_COUNT_TEXT (nph_population_measure (population).distinct),
      NPH_COST_TEXT (population->members[0].cost));
}

static void
write_csv (const NphChart *chart, GString *csv)
{
  static const char *const origins[] = { [NPH_ORIGIN_DRAWN] = "drawn",
                                         [NPH_ORIGIN_PLANTED] = "planted",
                                         [NPH_ORIGIN_ELITE] = "elite",
                                         [NPH_ORIGIN_CHILD] = "child" };
  const NphPopulation *population = ((const NphPopulationChart *) chart)->population;

  nph_chart_csv_header (csv,
                        (const char *[]){ "generation", "rank", "k", "cost", "origin",
                                          "high_parent_rank", "low_parent_rank", "flips", NULL });
  for (guint32 i = 0; i < population->size; i++)
    {
      const NphMember *member = &population->members[i];
      gboolean bred = member->origin == NPH_ORIGIN_CHILD || member->origin == NPH_ORIGIN_ELITE;

      nph_csv_add_number (csv, population->generation);
      nph_csv_add_number (csv, i + 1);
      nph_csv_add_number (csv, member->genome.k);
      nph_csv_add_number (csv, isfinite (member->cost) ? member->cost : NAN);
      nph_csv_add_text (csv, origins[member->origin]);
      nph_csv_add_number (csv, bred ? member->birth.parents[0] + 1.0 : NAN);
      nph_csv_add_number (csv, bred ? member->birth.parents[1] + 1.0 : NAN);
      nph_csv_add_number (csv, bred ? (double) nph_member_get_flips (member) : NAN);
      nph_csv_end_row (csv);
    }
}

static NphItem
item_at (const NphChart *chart, NphCanvas *canvas, double x, double y)
{
  Page page = lay_out ((const NphPopulationChart *) chart, canvas);

  for (guint32 rank = page.first; rank < page.end; rank++)
    if (nph_rect_contains (locate (chart, canvas, rank), x, y))
      return rank;
  return NPH_NO_ITEM;
}

static char *
describe (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const NphPopulation *population = ((const NphPopulationChart *) chart)->population;
  g_autofree char *origin = nph_population_tell_origin (population, (guint32) item);
  GString *lines = g_string_new (NULL);

  nph_lines_add (lines, _ ("Rank %s: k = %u, cost %s"), NPH_COUNT_TEXT (item + 1),
                 population->members[item].genome.k,
                 NPH_COST_TEXT (population->members[item].cost));
  nph_lines_add (lines, "%s", origin);
  return g_string_free (lines, FALSE);
}

static NphPick
pick (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  return (NphPick){ .kind = NPH_PICK_SLOT, .index = (guint32) item, .key = NPH_NO_KEY };
}

static NphItem
move (const NphChart *chart, NphCanvas *canvas, NphItem item, int dx, int dy)
{
  const NphPopulationChart *self = (const NphPopulationChart *) chart;
  Page page = lay_out (self, canvas);
  NphItem next = item + (NphItem) dx * page.rows + dy;

  return item == NPH_NO_ITEM ? self->chosen : CLAMP (next, page.first, page.end - 1);
}

NphChart *
nph_population_chart_new (NphPopulation *population, guint32 chosen)
{
  static const NphChartClass klass = {
    .title = N_ ("Population"),
    .clear = nph_population_chart_clear,
    .draw = draw,
    .summarise = summarise,
    .write_csv = write_csv,
    .item_at = item_at,
    .locate = locate,
    .describe = describe,
    .pick = pick,
    .move = move,
  };

  return nph_population_chart_make (&klass, population, chosen, population->size);
}
