/* One member's birth, a row for each stage. With a bare k an item is a row; with genes it is a
 * row's place times the number of genes, plus a gene. */
#include "plot/learn/nph-generation-parts.h"
#include "plot/learn/nph-generation-strip.h"
#include "plot/nph-legend.h"

#define CLASH_LANE 0.3 /* of a row's height */

typedef enum
{
  FIRST_PARENT,
  SECOND_PARENT,
  CROSSED, /* with one parent, that parent */
  MEMBER,
  N_ROWS
} Row;

static const NphParent *
get_parent (const NphPopulationChart *self, Row row)
{
  return &self->population->parents[self->member->birth.parents[row]];
}

static NphGenome
get_genome (const NphPopulationChart *self, Row row)
{
  if (row <= SECOND_PARENT)
    return get_parent (self, row)->genome;
  return row == CROSSED ? self->member->birth.crossed : self->member->genome;
}

static guint
count_rows (const NphPopulationChart *self)
{
  return self->n_parents == 2 ? N_ROWS : self->n_parents + 1;
}

/* A member with fewer than two parents has only the last rows. */
static Row
get_row (const NphPopulationChart *self, NphItem place)
{
  return (Row) (N_ROWS - count_rows (self) + place);
}

static guint32
count_genes (const NphPopulationChart *self, NphGeneMark mark)
{
  return nph_heredity_count (self->heredity, self->chosen, mark);
}

static guint32
count_between (const NphPopulationChart *self, NphGeneMark mark, guint32 first, guint32 end)
{
  return nph_heredity_count_between (self->heredity, self->chosen, mark, first, end);
}

static char *
name_parent (const NphPopulationChart *self, Row row)
{
  guint32 rank = self->member->birth.parents[row] + 1;
  const char *cost = NPH_COST_TEXT (get_parent (self, row)->cost);

  if (nph_population_swaps_halves_of_k (self->population))
    return g_strdup_printf (row == FIRST_PARENT
                                ? _ ("Parent A (rank %u before, cost %s) gives its high half")
                                : _ ("Parent B (rank %u before, cost %s) gives its low half"),
                            rank, cost);
  return g_strdup_printf (row == FIRST_PARENT ? _ ("Parent A (rank %u before, cost %s)")
                                              : _ ("Parent B (rank %u before, cost %s)"),
                          rank, cost);
}

static char *
name_crossed (const NphPopulationChart *self)
{
  const NphMember *member = self->member;
  guint from_first = (guint) __builtin_popcount (member->birth.from_first);

  if (member->origin == NPH_ORIGIN_STEP)
    return g_strdup_printf (_ ("The best so far (cost %s)"),
                            NPH_COST_TEXT (member->birth.crossed_cost));
  if (self->n_parents == 1)
    return g_strdup_printf (_ ("Its only parent (rank %u before, cost %s)"),
                            member->birth.parents[0] + 1,
                            NPH_COST_TEXT (get_parent (self, FIRST_PARENT)->cost));
  if (nph_population_swaps_halves_of_k (self->population))
    return g_strdup (_ ("Crossover joins the two halves"));
  if (self->heredity->n_genes == 0)
    return g_strdup_printf (_ ("Crossover takes bits from A (%u) and from B (%u)"), from_first,
                            NPH_K_BITS - from_first);
  return g_strdup_printf (_ ("Crossover takes genes from A (%s), from B (%s) and from both (%s)"),
                          NPH_COUNT_TEXT (count_genes (self, NPH_GENE_FROM_FIRST)),
                          NPH_COUNT_TEXT (count_genes (self, NPH_GENE_FROM_SECOND)),
                          NPH_COUNT_TEXT (count_genes (self, NPH_GENE_FROM_BOTH)));
}

static char *
name_member (const NphPopulationChart *self)
{
  const NphMember *member = self->member;
  guint32 rank = self->chosen + 1;
  guint changes = nph_population_count_changes (self->heredity, rank - 1);
  const char *cost = NPH_COST_TEXT (member->cost);

  if (self->n_parents == 0)
    return g_strdup_printf (_ ("Rank %u, cost %s"), rank, cost);
  if (self->heredity->n_genes == 0)
    return g_strdup_printf (ngettext ("Mutation flips %u bit (▲): the child has rank %u, cost %s",
                                      "Mutation flips %u bits (▲): the child has rank %u, cost %s",
                                      changes),
                            changes, rank, cost);
  if (self->population->problem->resolved.repair == NPH_SWITCH_ON)
    return g_strdup_printf (ngettext ("Repair refits %s gene: the child has rank %u, cost %s",
                                      "Repair refits %s genes: the child has rank %u, cost %s",
                                      changes),
                            NPH_COUNT_TEXT (changes), rank, cost);
  return g_strdup_printf (ngettext ("Mutation draws %s gene anew: the child has rank %u, cost %s",
                                    "Mutation draws %s genes anew: the child has rank %u, cost %s",
                                    changes),
                          NPH_COUNT_TEXT (changes), rank, cost);
}

static char *
name_row (const NphPopulationChart *self, Row row)
{
  if (row <= SECOND_PARENT)
    return name_parent (self, row);
  return row == CROSSED ? name_crossed (self) : name_member (self);
}

static const char *
name_row_in_csv (const NphPopulationChart *self, Row row)
{
  static const char *const names[] = { "first_parent", "second_parent", "crossed", "member" };

  if (row <= SECOND_PARENT && nph_population_swaps_halves_of_k (self->population))
    return row == FIRST_PARENT ? "high_parent" : "low_parent";
  return row == CROSSED && self->n_parents == 1 ? "parent" : names[row];
}

/* The bits or genes of the row at @place, which have its name over them. */
static NphRect
locate_row (const NphCanvas *canvas, double legend_height, NphItem place)
{
  double pitch =
      fmin ((canvas->height - legend_height - canvas->em * 0.7) / N_ROWS, canvas->em * 4.5);
  double label = canvas->em * 1.25;

  return (NphRect){ 2, (double) place * pitch + label, canvas->width - 4,
                    CLAMP (pitch - label - canvas->em * 0.2, 2, canvas->em * 2) };
}

static char *
summarise (const NphChart *chart)
{
  const NphPopulationChart *self = (const NphPopulationChart *) chart;

  return nph_population_tell_origin (self->heredity, self->chosen);
}

static void
draw_name (const NphPopulationChart *self, NphCanvas *canvas, Row row, NphRect rect, double width)
{
  NphTextStyle style = { .colour = canvas->palette->text,
                         .bold = row == MEMBER,
                         .y_align = 1,
                         .max_width = width,
                         .min_size = 0.6 };
  g_autofree char *name = name_row (self, row);

  nph_canvas_text (canvas, 0, rect.y - 2, &style, name);
}

/* Fills the room that missing rows leave, from @top to @bottom. */
static void
draw_origin (const NphPopulationChart *self, NphCanvas *canvas, double top, double bottom)
{
  g_autofree char *origin = summarise (&self->chart);

  if (count_rows (self) < N_ROWS)
    nph_draw_remark (canvas, (top + bottom) / 2, origin);
}

/* For bits that a parent did not give, and genes that both have. */
static NphColour
get_shared_colour (const NphPalette *palette)
{
  return nph_colour_mix (palette->background, palette->dim_text, 0.45);
}

static void
point_at (NphCanvas *canvas, NphRect cell)
{
  NphTextStyle style = { .colour = canvas->palette->text, .size = 0.65, .x_align = 0.5 };

  nph_canvas_text (canvas, cell.x + cell.width / 2, cell.y + cell.height, &style, "▲");
}

/* A bare k */

static NphRect
locate_bits (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  return locate_row (canvas, 0, item);
}

/* Frames each stretch of the bits that a parent has @given. */
static void
frame_bits (NphCanvas *canvas, NphRect row, guint32 given, gboolean dashed)
{
  for (guint low = 0; low < NPH_K_BITS; low++)
    {
      NphRect last = nph_bit_cell (row, low), first;

      if ((given >> low & 1) == 0)
        continue;
      while (low + 1 < NPH_K_BITS && (given >> (low + 1) & 1))
        low++;
      first = nph_bit_cell (row, low);
      first.width = last.x + last.width - first.x;
      nph_canvas_box (canvas, nph_rect_inset (first, -1), 2);
      nph_canvas_stroke (canvas, canvas->palette->text, 1.4, dashed);
    }
}

static void
draw_bits (const NphChart *chart, NphCanvas *canvas)
{
  const NphPopulationChart *self = (const NphPopulationChart *) chart;
  const NphPalette *palette = canvas->palette;
  gboolean crossed = self->n_parents == 2;
  guint32 from_first = crossed ? self->member->birth.from_first : G_MAXUINT32;
  NphColour unused = get_shared_colour (palette);
  NphRect rect = { 0 };

  for (NphItem item = 0; item < chart->n_items; item++)
    {
      Row row = get_row (self, item);
      guint32 flips = row == MEMBER ? nph_member_get_flips (self->member) : 0;
      NphColour colours[] = { row == SECOND_PARENT ? unused : palette->primary,
                              row == FIRST_PARENT ? unused : palette->secondary };

      rect = locate_bits (chart, canvas, item);
      draw_name (self, canvas, row, rect, canvas->width);
      nph_draw_bits (canvas, rect, get_genome (self, row).k, flips, from_first, colours);
      for (guint bit = 0; bit < NPH_K_BITS; bit++)
        if (flips >> bit & 1)
          point_at (canvas, nph_bit_cell (rect, bit));
      if (crossed && (row == FIRST_PARENT || row == CROSSED))
        frame_bits (canvas, rect, from_first, FALSE);
      if (crossed && (row == SECOND_PARENT || row == CROSSED))
        frame_bits (canvas, rect, ~from_first, TRUE);
    }
  draw_origin (self, canvas, rect.y + rect.height, canvas->height);
}

static void
write_bits_csv (const NphChart *chart, GString *csv)
{
  const NphPopulationChart *self = (const NphPopulationChart *) chart;

  g_string_append (csv, "row,k\n");
  for (NphItem item = 0; item < chart->n_items; item++)
    {
      nph_csv_add_text (csv, name_row_in_csv (self, get_row (self, item)));
      nph_csv_add_number (csv, get_genome (self, get_row (self, item)).k);
      nph_csv_end_row (csv);
    }
}

static NphItem
bits_at (const NphChart *chart, NphCanvas *canvas, double x, double y)
{
  for (NphItem item = 0; item < chart->n_items; item++)
    if (nph_rect_contains (locate_bits (chart, canvas, item), x, y))
      return item;
  return NPH_NO_ITEM;
}

static char *
describe_bits (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const NphPopulationChart *self = (const NphPopulationChart *) chart;
  g_autofree char *name = name_row (self, get_row (self, item));
  guint32 k = get_genome (self, get_row (self, item)).k;

  return g_strdup_printf ("%s\nk = %u = 0x%08x", name, k, k);
}

/* Genes */

static const NphGeneMark clash_marks[N_ROWS] = { NPH_GENE_CLASHED_IN_FIRST,
                                                 NPH_GENE_CLASHED_IN_SECOND,
                                                 NPH_GENE_CLASHED_BEFORE, NPH_GENE_CLASHES };

static NphLegend
make_legend (const NphPopulationChart *self, const NphPalette *palette)
{
  gboolean repair = self->population->problem->resolved.repair == NPH_SWITCH_ON;
  NphLegend legend = { 0 };

  if (self->n_parents == 2)
    {
      nph_legend_add (&legend, NPH_MARK_BOX, palette->primary, _ ("From A"));
      nph_legend_add (&legend, NPH_MARK_BOX, palette->secondary, _ ("From B"));
      nph_legend_add (&legend, NPH_MARK_BOX, get_shared_colour (palette), _ ("Same in both"));
    }
  if (self->n_parents > 0)
    legend.entries[legend.count++] =
        (NphLegendEntry){ NPH_MARK_NONE, palette->text, repair ? _ ("Refitted") : _ ("Drawn anew"),
                          NPH_SHAPE_TRIANGLE };
  nph_legend_add (&legend, NPH_MARK_BOX, nph_strip_clash_colour (palette), _ ("Clashes"));
  return legend;
}

static NphStrip
get_strip (const NphPopulationChart *self, NphCanvas *canvas, NphItem place)
{
  NphLegend legend = make_legend (self, canvas->palette);

  return nph_strip_lay_out (locate_row (canvas, nph_legend_height (&legend, canvas), place),
                            self->heredity->n_genes);
}

static NphRect
locate_gene (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const NphPopulationChart *self = (const NphPopulationChart *) chart;
  guint32 n_genes = self->heredity->n_genes;
  NphStrip strip = get_strip (self, canvas, item / n_genes);

  return nph_strip_locate (&strip, (guint32) (item % n_genes));
}

/* Arrows where there is room for them. The strip itself shows every change. */
static void
point_at_changes (const NphPopulationChart *self, NphCanvas *canvas, const NphStrip *strip)
{
  if (count_genes (self, NPH_GENE_CHANGED) > strip->rect.width / (canvas->em * 0.5))
    return;
  for (guint32 gene = 0; gene < strip->n_genes; gene += strip->per_cell)
    if (count_between (self, NPH_GENE_CHANGED, gene, nph_strip_get_end (strip, gene)) > 0)
      point_at (canvas, nph_strip_locate (strip, gene));
}

/* Where the genes came from, and under that a lane for the clashes. */
static void
draw_strip (const NphPopulationChart *self, NphCanvas *canvas, Row row, NphStrip strip)
{
  const NphPalette *palette = canvas->palette;
  NphStripLayer sources[] = { { NPH_GENE_FROM_FIRST, palette->primary },
                              { NPH_GENE_FROM_BOTH, get_shared_colour (palette) },
                              { NPH_GENE_FROM_SECOND, palette->secondary } };
  NphStrip lane = strip;

  if (row == MEMBER)
    point_at_changes (self, canvas, &strip);
  lane.rect.height = strip.rect.height * CLASH_LANE;
  lane.rect.y += strip.rect.height - lane.rect.height;
  strip.rect.height -= lane.rect.height + 1;

  if (self->n_parents == 2)
    {
      nph_canvas_fill_box (canvas, strip.rect, 0, palette->surface, 1);
      nph_strip_draw_marks (&strip, canvas, self->heredity, self->chosen,
                            sources + (row == SECOND_PARENT), row <= SECOND_PARENT ? 2 : 3);
    }
  else
    nph_strip_draw_values (&strip, canvas, get_genome (self, row).genes, palette->primary);
  if (row == MEMBER)
    nph_strip_draw_marks (&strip, canvas, self->heredity, self->chosen,
                          &(NphStripLayer){ NPH_GENE_CHANGED, palette->text }, 1);
  nph_strip_draw_marks (&lane, canvas, self->heredity, self->chosen,
                        &(NphStripLayer){ clash_marks[row], nph_strip_clash_colour (palette) }, 1);
}

static void
draw_genes (const NphChart *chart, NphCanvas *canvas)
{
  const NphPopulationChart *self = (const NphPopulationChart *) chart;
  NphLegend legend = make_legend (self, canvas->palette);
  NphTextStyle style = { .colour = canvas->palette->dim_text, .x_align = 1, .y_align = 1 };
  double bottom = canvas->height - nph_legend_height (&legend, canvas);
  NphStrip strip = { 0 };

  for (guint place = 0; place < count_rows (self); place++)
    {
      Row row = get_row (self, place);
      guint32 n_clashing = count_genes (self, clash_marks[row]);
      /* Translators: a number of genes. */
      g_autofree char *clashing = g_strdup_printf (ngettext ("%s clashes", "%s clash", n_clashing),
                                                   NPH_COUNT_TEXT (n_clashing));

      strip = get_strip (self, canvas, place);
      draw_name (self, canvas, row, strip.rect,
                 nph_canvas_text (canvas, canvas->width - 2, strip.rect.y - 2, &style, clashing).x -
                     canvas->em * 0.5);
      draw_strip (self, canvas, row, strip);
    }
  draw_origin (self, canvas, strip.rect.y + strip.rect.height, bottom);
  nph_legend_draw (&legend, canvas, bottom);
}

static const char *
name_source_in_csv (const NphPopulationChart *self, Row row, guint32 gene)
{
  if (row <= SECOND_PARENT || self->n_parents == 0 || (row == CROSSED && self->n_parents == 1))
    return "";
  if (row == MEMBER && count_between (self, NPH_GENE_CHANGED, gene, gene + 1))
    return "mutation";
  if (self->n_parents == 1)
    return "parent";
  if (count_between (self, NPH_GENE_FROM_BOTH, gene, gene + 1))
    return "both_parents";
  return name_row_in_csv (self, count_between (self, NPH_GENE_FROM_FIRST, gene, gene + 1)
                                    ? FIRST_PARENT
                                    : SECOND_PARENT);
}

static void
write_genes_csv (const NphChart *chart, GString *csv)
{
  const NphPopulationChart *self = (const NphPopulationChart *) chart;
  guint32 n_genes = self->heredity->n_genes;

  g_string_append (csv, "row,gene,value,clashes,from\n");
  for (NphItem item = 0; item < chart->n_items; item++)
    {
      Row row = get_row (self, item / n_genes);
      guint32 gene = (guint32) (item % n_genes);

      nph_csv_add_text (csv, name_row_in_csv (self, row));
      nph_csv_add_number (csv, gene);
      nph_csv_add_number (csv, get_genome (self, row).genes->values[gene]);
      nph_csv_add_number (csv, count_between (self, clash_marks[row], gene, gene + 1));
      nph_csv_add_text (csv, name_source_in_csv (self, row, gene));
      nph_csv_end_row (csv);
    }
}

static NphItem
gene_at (const NphChart *chart, NphCanvas *canvas, double x, double y)
{
  const NphPopulationChart *self = (const NphPopulationChart *) chart;

  for (NphItem place = 0; place < count_rows (self); place++)
    {
      NphStrip strip = get_strip (self, canvas, place);

      if (nph_rect_contains (strip.rect, x, y))
        return place * strip.n_genes + nph_strip_find (&strip, x);
    }
  return NPH_NO_ITEM;
}

/* Adds a line with @label and the number of such genes in a cell, unless that is 0. */
static void
add_count (GString *lines, const char *label, guint32 count, guint32 cell_size)
{
  if (count > 0 && cell_size == 1)
    nph_lines_add (lines, "%s", label);
  else if (count > 0)
    nph_lines_add (lines, C_ ("count", "%s: %s"), label, NPH_COUNT_TEXT (count));
}

static char *
describe_gene (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const NphPopulationChart *self = (const NphPopulationChart *) chart;
  /* In the legend's order. */
  static const NphGeneMark sources[] = { NPH_GENE_FROM_FIRST, NPH_GENE_FROM_SECOND,
                                         NPH_GENE_FROM_BOTH };
  NphLegend legend = make_legend (self, canvas->palette);
  NphStrip strip = get_strip (self, canvas, 0);
  Row row = get_row (self, item / strip.n_genes);
  guint32 first = nph_strip_get_first (&strip, (guint32) (item % strip.n_genes));
  guint32 end = nph_strip_get_end (&strip, first);
  g_autofree char *name = name_row (self, row);
  GString *lines = g_string_new (name);

  if (end - first == 1)
    nph_lines_add (lines, _ ("Gene %s has the value %u"), NPH_COUNT_TEXT (first),
                   get_genome (self, row).genes->values[first]);
  else
    nph_lines_add (lines, _ ("Genes %s to %s"), NPH_COUNT_TEXT (first), NPH_COUNT_TEXT (end - 1));
  for (guint i = 0; i < G_N_ELEMENTS (sources) && row >= CROSSED && self->n_parents == 2; i++)
    add_count (lines, legend.entries[i].label, count_between (self, sources[i], first, end),
               end - first);
  if (row == MEMBER && self->n_parents > 0)
    add_count (lines, legend.entries[legend.count - 2].label,
               count_between (self, NPH_GENE_CHANGED, first, end), end - first);
  add_count (lines, _ ("Clashes"), count_between (self, clash_marks[row], first, end), end - first);
  return g_string_free (lines, FALSE);
}

static NphItem
move_by_cell (const NphChart *chart, NphCanvas *canvas, NphItem item, int dx, int dy)
{
  const NphPopulationChart *self = (const NphPopulationChart *) chart;
  NphStrip strip = get_strip (self, canvas, 0);
  NphItem n_genes = strip.n_genes, last_place = (NphItem) count_rows (self) - 1;

  if (item == NPH_NO_ITEM)
    return 0;
  return CLAMP (item / n_genes + dy, 0, last_place) * n_genes +
         nph_strip_get_first (
             &strip,
             (guint32) CLAMP (item % n_genes + (NphItem) dx * strip.per_cell, 0, n_genes - 1));
}

NphChart *
nph_birth_chart_new (NphHeredity *heredity, guint32 chosen)
{
  g_return_val_if_fail (heredity != NULL, NULL);

  static const NphChartClass of_bits = {
    .title = N_ ("Where It Came From"),
    .clear = nph_population_chart_clear,
    .draw = draw_bits,
    .summarise = summarise,
    .write_csv = write_bits_csv,
    .item_at = bits_at,
    .locate = locate_bits,
    .describe = describe_bits,
  };
  static const NphChartClass of_genes = {
    .title = N_ ("Where It Came From"),
    .clear = nph_population_chart_clear,
    .draw = draw_genes,
    .summarise = summarise,
    .write_csv = write_genes_csv,
    .item_at = gene_at,
    .locate = locate_gene,
    .describe = describe_gene,
    .move = move_by_cell,
  };
  NphChart *chart =
      nph_population_chart_make (heredity->n_genes > 0 ? &of_genes : &of_bits, heredity, chosen, 0);

  chart->n_items = (NphItem) count_rows ((NphPopulationChart *) chart) * MAX (heredity->n_genes, 1);
  return chart;
}
