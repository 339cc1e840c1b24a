#include "plot/nph-generation-parts.h"

typedef enum
{
  HIGH_PARENT,
  LOW_PARENT,
  CROSSED,
  CHILD,
  N_ROWS
} Row;

static const NphMember *
get_member (const NphChart *chart)
{
  const NphPopulationChart *self = (const NphPopulationChart *) chart;

  return &self->population->members[self->chosen];
}

static const NphParent *
get_parent (const NphChart *chart, Row row)
{
  return &((const NphPopulationChart *) chart)
              ->population->parents[get_member (chart)->birth.parents[row]];
}

static guint32
get_bits (const NphChart *chart, Row row)
{
  const NphMember *member = get_member (chart);

  if (row <= LOW_PARENT)
    return get_parent (chart, row)->genome.k;
  return row == CROSSED ? member->birth.crossed.k : member->genome.k;
}

/* A member that is not a child has only the last row. */
static Row
get_row (const NphChart *chart, NphItem item)
{
  return chart->n_items == N_ROWS ? (Row) item : CHILD;
}

static char *
name_row (const NphChart *chart, Row row)
{
  const NphMember *member = get_member (chart);
  guint flips = (guint) __builtin_popcount (nph_member_get_flips (member));
  guint32 rank = ((const NphPopulationChart *) chart)->chosen + 1;

  if (row <= LOW_PARENT)
    return g_strdup_printf (
        row == HIGH_PARENT ? _ ("Parent A (rank %u before, cost %s) gives its high half")
                           : _ ("Parent B (rank %u before, cost %s) gives its low half"),
        member->birth.parents[row] + 1, NPH_COST_TEXT (get_parent (chart, row)->cost));
  if (row == CROSSED)
    return g_strdup (_ ("Crossover joins the two halves"));
  if (member->origin != NPH_ORIGIN_CHILD)
    return g_strdup_printf (_ ("Rank %u, cost %s"), rank, NPH_COST_TEXT (member->cost));
  return g_strdup_printf (ngettext ("Mutation flips %u bit (▲): the child has rank %u, cost %s",
                                    "Mutation flips %u bits (▲): the child has rank %u, cost %s",
                                    flips),
                          flips, rank, NPH_COST_TEXT (member->cost));
}

/* A row's bits, which have its name over them. */
static NphRect
locate (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  double pitch = fmin ((canvas->height - canvas->em * 0.7) / N_ROWS, canvas->em * 4.5);
  double label = canvas->em * 1.25;

  return (NphRect){ 2, (double) item * pitch + label, canvas->width - 4,
                    CLAMP (pitch - label - canvas->em * 0.2, 2, canvas->em * 2) };
}

static void
mark_flips (NphCanvas *canvas, NphRect row, guint32 flips)
{
  NphTextStyle style = { .colour = canvas->palette->text, .size = 0.65, .x_align = 0.5 };

  for (guint bit = 0; bit < NPH_K_BITS; bit++)
    if (flips >> bit & 1)
      {
        NphRect cell = nph_bit_cell (row, bit);

        nph_canvas_text (canvas, cell.x + cell.width / 2, cell.y + cell.height, &style, "▲");
      }
}

/* Frames the half that a parent gives. */
static void
frame_half (NphCanvas *canvas, NphRect row, gboolean high)
{
  NphRect first = nph_bit_cell (row, high ? NPH_K_BITS - 1 : NPH_HALF_BITS - 1);
  NphRect last = nph_bit_cell (row, high ? NPH_HALF_BITS : 0);

  first.width = last.x + last.width - first.x;
  nph_canvas_box (canvas, nph_rect_inset (first, -1), 2);
  nph_canvas_stroke (canvas, canvas->palette->text, 1.4, !high);
}

static char *
summarise (const NphChart *chart)
{
  const NphPopulationChart *self = (const NphPopulationChart *) chart;

  return nph_population_tell_origin (self->population, self->chosen);
}

static void
draw (const NphChart *chart, NphCanvas *canvas)
{
  const NphPalette *palette = canvas->palette;
  NphTextStyle style = {
    .colour = palette->text, .y_align = 1, .max_width = canvas->width, .min_size = 0.6
  };
  NphColour unused = nph_colour_mix (palette->background, palette->dim_text, 0.45);

  for (NphItem item = 0; item < chart->n_items; item++)
    {
      Row row = get_row (chart, item);
      NphRect rect = locate (chart, canvas, item);
      g_autofree char *name = name_row (chart, row);
      guint32 flips = row == CHILD ? nph_member_get_flips (get_member (chart)) : 0;
      NphColour colours[] = { row == LOW_PARENT ? unused : palette->primary,
                              row == HIGH_PARENT ? unused : palette->secondary };

      if (chart->n_items == 1)
        colours[1] = colours[0];
      style.bold = row == CHILD;
      nph_canvas_text (canvas, 0, rect.y - 2, &style, name);
      nph_draw_bits (canvas, rect, get_bits (chart, row), flips, colours);
      mark_flips (canvas, rect, flips);
      if (row == HIGH_PARENT || row == CROSSED)
        frame_half (canvas, rect, TRUE);
      if (row == LOW_PARENT || row == CROSSED)
        frame_half (canvas, rect, FALSE);
    }
  if (chart->n_items == 1)
    {
      g_autofree char *origin = summarise (chart);

      nph_draw_remark (canvas, origin);
    }
}

static void
write_csv (const NphChart *chart, GString *csv)
{
  static const char *const names[] = { "high_parent", "low_parent", "crossed", "member" };

  nph_chart_csv_header (csv, (const char *[]){ "row", "k", NULL });
  for (NphItem item = 0; item < chart->n_items; item++)
    {
      nph_csv_add_text (csv, names[get_row (chart, item)]);
      nph_csv_add_number (csv, get_bits (chart, get_row (chart, item)));
      nph_csv_end_row (csv);
    }
}

static NphItem
item_at (const NphChart *chart, NphCanvas *canvas, double x, double y)
{
  for (NphItem item = 0; item < chart->n_items; item++)
    if (nph_rect_contains (locate (chart, canvas, item), x, y))
      return item;
  return NPH_NO_ITEM;
}

static char *
describe (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  g_autofree char *name = name_row (chart, get_row (chart, item));
  guint32 k = get_bits (chart, get_row (chart, item));

  return g_strdup_printf ("%s\nk = %u = 0x%08x", name, k, k);
}

NphChart *
nph_birth_chart_new (NphPopulation *population, guint32 chosen)
{
  static const NphChartClass klass = {
    .title = N_ ("Where It Came From"),
    .clear = nph_population_chart_clear,
    .draw = draw,
    .summarise = summarise,
    .write_csv = write_csv,
    .item_at = item_at,
    .locate = locate,
    .describe = describe,
    .pick = nph_population_chart_pick_nothing,
    .move = nph_population_chart_move_along,
  };
  NphChart *chart = nph_population_chart_make (&klass, population, chosen, 1);

  if (get_member (chart)->origin == NPH_ORIGIN_CHILD)
    chart->n_items = N_ROWS;
  return chart;
}
