#include "plot/learn/nph-generation-parts.h"
#include "plot/learn/nph-generation-strip.h"

/* In em. */
#define MIN_ROW 0.86
#define MAX_ROW 1.7
#define MIN_COLUMN 18.5
#define GUTTER 0.6
#define LEGEND 1.4
#define LEGEND_OF_GENES 2.5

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
  double legend = self->heredity->n_genes > 0 ? LEGEND_OF_GENES : LEGEND;
  double height = fmax (canvas->height - legend * canvas->em, 1);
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

/* Returns the room that its bits or genes had. */
static NphRect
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
  NphRect room = { row.x + left, row.y + 1, row.width - left - right, row.height - 2 };

  if (chosen)
    {
      nph_canvas_box (canvas, (NphRect){ row.x, row.y, left - 2, row.height }, 3);
      nph_canvas_fill_box (canvas,
                           (NphRect){ row.x + row.width - right + 2, row.y, right - 2, row.height },
                           3, palette->text, 1);
    }
  if (elite)
    nph_canvas_text (canvas, row.x + unit, middle, &style, "★");
  nph_canvas_text (canvas, row.x + left - unit * 0.4, middle, &style, NPH_COUNT_TEXT (rank + 1));
  style.max_width = right - unit * 0.4;
  nph_canvas_text (canvas, row.x + row.width - unit * 0.2, middle, &style,
                   NPH_COST_TEXT (member->cost));
  if (member->genome.genes == NULL)
    nph_draw_bits (canvas, room, member->genome.k, 0, 0, (NphColour[]){ colour, colour });
  else
    {
      NphStrip strip = nph_strip_lay_out (room, self->heredity->n_genes);

      nph_strip_draw_values (&strip, canvas, member->genome.genes, colour);
      nph_strip_draw_marks (&strip, canvas, self->heredity, rank,
                            &(NphStripLayer){ NPH_GENE_CLASHES, nph_strip_clash_colour (palette) },
                            1);
    }
  return room;
}

static void
explain_strips (NphCanvas *canvas, NphTextStyle style, NphStrip strip)
{
  double side = round (canvas->em * 0.7), indent = side + canvas->em * 0.3;
  g_autofree char *text =
      strip.per_cell == 1
          ? g_strdup (_ ("A gene that clashes. The shade of the others is their value"))
          : g_strdup_printf (
                ngettext ("The share that clash, of the %s gene in a cell. The shade is its value",
                          "The share that clash, of the %s genes in a cell. The shade is their "
                          "mean value",
                          strip.per_cell),
                NPH_COUNT_TEXT (strip.per_cell));
  NphRect line;

  style.max_width -= indent;
  line = nph_canvas_text (canvas, indent, canvas->height, &style, text);
  nph_canvas_fill_box (canvas,
                       (NphRect){ 0, round (line.y + (line.height - side) / 2), side, side }, 1,
                       nph_strip_clash_colour (canvas->palette), 1);
}

static void
draw (const NphChart *chart, NphCanvas *canvas)
{
  const NphPopulationChart *self = (const NphPopulationChart *) chart;
  guint32 n_genes = self->heredity->n_genes;
  Page page = lay_out (self, canvas);
  NphTextStyle style = {
    .colour = canvas->palette->dim_text, .y_align = 1, .max_width = canvas->width, .min_size = 0.6
  };
  g_autofree char *legend = g_strdup_printf (
      n_genes > 0 ? _ ("Generation %s, ranks %s to %s of %s: the genes and their cost. ★ the "
                       "elite, kept from before")
                  : _ ("Generation %s, ranks %s to %s of %s: the bits of k (filled for 1) and "
                       "its cost. ★ the elite, kept from before"),
      NPH_COUNT_TEXT (self->population->generation), NPH_COUNT_TEXT (page.first + 1),
      NPH_COUNT_TEXT (page.end), NPH_COUNT_TEXT (self->population->size));
  double bottom = canvas->height;
  NphRect room = { 0 };

  for (guint32 rank = page.first; rank < page.end; rank++)
    room = draw_member (self, canvas, rank);
  if (n_genes > 0)
    {
      explain_strips (canvas, style, nph_strip_lay_out (room, n_genes));
      bottom -= (LEGEND_OF_GENES - LEGEND) * canvas->em;
    }
  nph_canvas_text (canvas, 0, bottom, &style, legend);
}

static void
add_clashes (GString *lines, const NphHeredity *heredity, guint32 rank)
{
  if (heredity->n_genes > 0)
    nph_lines_add (lines, _ ("Genes that clash in rank %s: %s of %s."), NPH_COUNT_TEXT (rank + 1),
                   NPH_COUNT_TEXT (nph_heredity_count (heredity, rank, NPH_GENE_CLASHES)),
                   NPH_COUNT_TEXT (heredity->n_genes));
}

static char *
summarise (const NphChart *chart)
{
  const NphHeredity *heredity = ((const NphPopulationChart *) chart)->heredity;
  const NphPopulation *population = heredity->population;
  GString *lines = g_string_new (NULL);

  nph_lines_add (
      lines,
      heredity->n_genes > 0
          ? _ ("Generation %s. Members: %s. Different genomes: %s. Lowest cost: %s.")
          : _ ("Generation %s. Members: %s. Different values of k: %s. Lowest cost: %s."),
      NPH_COUNT_TEXT (population->generation), NPH_COUNT_TEXT (population->size),
      NPH_COUNT_TEXT (heredity->n_distinct), NPH_COST_TEXT (population->members[0].cost));
  add_clashes (lines, heredity, 0);
  return g_string_free (lines, FALSE);
}

static void
write_member (const NphHeredity *heredity, guint32 rank, GString *csv)
{
  static const char *const origins[] = { [NPH_ORIGIN_DRAWN] = "drawn",
                                         [NPH_ORIGIN_PLANTED] = "planted",
                                         [NPH_ORIGIN_ELITE] = "elite",
                                         [NPH_ORIGIN_CHILD] = "child",
                                         [NPH_ORIGIN_STEP] = "step" };
  const NphMember *member = &heredity->population->members[rank];
  guint n_parents = nph_heredity_count_parents (heredity, rank);
  gboolean elite = member->origin == NPH_ORIGIN_ELITE;

  nph_csv_add_number (csv, heredity->population->generation);
  nph_csv_add_number (csv, rank + 1);
  nph_csv_add_number (csv, member->genome.k);
  nph_csv_add_number (csv, isfinite (member->cost) ? member->cost : NAN);
  nph_csv_add_text (csv, origins[member->origin]);
  nph_csv_add_number (
      csv, elite || member->origin == NPH_ORIGIN_CHILD ? member->birth.parents[0] + 1.0 : NAN);
  nph_csv_add_number (csv, elite || n_parents == 2 ? member->birth.parents[1] + 1.0 : NAN);
  nph_csv_add_number (
      csv, elite || n_parents > 0 ? (double) nph_population_count_changes (heredity, rank) : NAN);
  if (heredity->n_genes > 0)
    {
      g_autofree char *hex = nph_genes_to_hex (member->genome.genes);

      nph_csv_add_number (csv, nph_heredity_count (heredity, rank, NPH_GENE_CLASHES));
      nph_csv_add_text (csv, hex);
    }
  nph_csv_end_row (csv);
}

static void
write_csv (const NphChart *chart, GString *csv)
{
  const NphHeredity *heredity = ((const NphPopulationChart *) chart)->heredity;
  gboolean halves = nph_population_swaps_halves_of_k (heredity->population);

  g_string_append_printf (csv, "generation,rank,k,cost,origin,%s,%s\n",
                          halves ? "high_parent_rank,low_parent_rank"
                                 : "first_parent_rank,second_parent_rank",
                          heredity->n_genes > 0 ? "changed_genes,clashing_genes,genes" : "flips");
  for (guint32 rank = 0; rank < heredity->population->size; rank++)
    write_member (heredity, rank, csv);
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
  const NphHeredity *heredity = ((const NphPopulationChart *) chart)->heredity;
  const NphMember *member = &heredity->population->members[item];
  g_autofree char *name = nph_population_name_genome (member->genome, (guint32) item, member->cost);
  g_autofree char *origin = nph_population_tell_origin (heredity, (guint32) item);
  GString *lines = g_string_new (name);

  add_clashes (lines, heredity, (guint32) item);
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
nph_population_chart_new (NphHeredity *heredity, guint32 chosen)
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

  g_return_val_if_fail (heredity != NULL, NULL);

  return nph_population_chart_make (&klass, heredity, chosen, heredity->population->size);
}
