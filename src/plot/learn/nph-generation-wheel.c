#include "plot/learn/nph-generation-parts.h"

/* Slices thinner than this many pixels are drawn together. */
#define MIN_SLICE 2.5

typedef struct
{
  double x, y, radius;
} Wheel;

static Wheel
lay_out (const NphCanvas *canvas)
{
  double outer = fmin (canvas->height, canvas->width * 0.48) / 2;

  return (Wheel){ outer, canvas->height / 2, fmax (outer - canvas->em * 1.1, 1) };
}

/* Clockwise from the top, for a @share of the wheel. */
static double
get_angle (double share)
{
  return (share - 0.25) * 2 * G_PI;
}

static double
get_start (const NphPopulation *population, NphItem rank)
{
  double share = 0;

  for (NphItem i = 0; i < rank; i++)
    share += population->parents[i].chance;
  return share;
}

static NphRect
get_point (Wheel wheel, const NphPopulation *population, NphItem rank, double radius)
{
  double angle = get_angle (get_start (population, rank) + population->parents[rank].chance / 2);

  return (NphRect){ wheel.x + radius * cos (angle), wheel.y + radius * sin (angle), 0, 0 };
}

static void
fill_slice (NphCanvas *canvas, Wheel wheel, double from, double to, NphColour colour)
{
  cairo_move_to (canvas->cr, wheel.x, wheel.y);
  cairo_arc (canvas->cr, wheel.x, wheel.y, wheel.radius, get_angle (from), get_angle (to));
  cairo_close_path (canvas->cr);
  nph_canvas_fill (canvas, colour, 1);
}

static void
mark_parents (const NphPopulationChart *self, NphCanvas *canvas, Wheel wheel)
{
  const NphPopulation *population = self->population;
  const NphBirth *birth = &self->member->birth;
  NphTextStyle style = {
    .colour = canvas->palette->text, .bold = TRUE, .x_align = 0.5, .y_align = 0.5
  };
  /* Translators: the letters of a child's two parents. */
  const char *letters[] = { C_ ("parent", "A"), C_ ("parent", "B") };
  NphRect places[2] = { 0 };

  for (guint side = 0; side < self->n_parents; side++)
    {
      guint32 rank = birth->parents[side];
      double start = get_start (population, rank);

      fill_slice (canvas, wheel, start, start + fmax (population->parents[rank].chance, 0.004),
                  side == 0 ? canvas->palette->primary : canvas->palette->secondary);
      places[side] = get_point (wheel, population, rank, wheel.radius + canvas->em * 0.6);
    }
  if (self->n_parents == 2 &&
      hypot (places[0].x - places[1].x, places[0].y - places[1].y) < canvas->em * 0.8)
    places[1] = get_point (wheel, population, birth->parents[1], wheel.radius - canvas->em * 0.6);
  for (guint side = 0; side < MIN (self->n_parents, G_N_ELEMENTS (letters)); side++)
    nph_canvas_text (canvas, places[side].x, places[side].y, &style, letters[side]);
}

static char *
format_chance (double chance)
{
  /* Translators: a percentage. */
  return g_strdup_printf (_ ("%s%%"),
                          NPH_REAL_TEXT (100 * chance, chance > 0 && chance < 0.0001 ? 5 : 2));
}

static void
add_chance (GString *lines, const char *subject, double chance)
{
  g_autofree char *percentage = format_chance (chance);

  /* Translators: who, and their chance of being picked. */
  nph_lines_add (lines, C_ ("chance", "%s: %s"), subject, percentage);
}

static void
add_rule (GString *lines, const NphPopulation *population)
{
  const NphSettings *settings = &population->problem->resolved;
  const char *before = NPH_COUNT_TEXT (population->generation - 1);
  double highest = 0, lowest = 1;

  for (guint32 i = 0; i < population->size; i++)
    {
      highest = fmax (highest, population->parents[i].chance);
      lowest = fmin (lowest, population->parents[i].chance);
    }
  if (settings->selection == NPH_SELECTION_ROULETTE)
    nph_lines_add (
        lines,
        settings->genes > 0
            ? _ ("Each genome of generation %s has a slice in proportion to 1 ÷ cost, "
                 "clockwise from the best.")
            : _ ("Each k of generation %s has a slice in proportion to 1 ÷ cost, clockwise "
                 "from the best."),
        before);
  else
    nph_lines_add (
        lines,
        nph_genetic_judges_by_average (settings)
            ? _ ("Of %d drawn from generation %s, the fewest probes on average win, "
                 "whatever the cost. A slice is a chance to win, clockwise by rank.")
            : _ ("The best of %d drawn from generation %s wins. A slice is a chance to win, "
                 "clockwise from the best."),
        NPH_TOURNAMENT_SIZE, before);
  if (settings->selection == NPH_SELECTION_TOURNAMENT && nph_genetic_judges_by_average (settings))
    {
      add_chance (lines, _ ("Highest chance"), highest);
      add_chance (lines, _ ("Lowest chance"), lowest);
      return;
    }
  add_chance (lines, _ ("Chance of the best"), population->parents[0].chance);
  add_chance (lines, _ ("Chance of the worst"), population->parents[population->size - 1].chance);
}

static char *
summarise (const NphChart *chart)
{
  const NphPopulationChart *self = (const NphPopulationChart *) chart;
  const NphPopulation *population = self->population;
  GString *lines;

  if (population->problem->resolved.method == NPH_METHOD_RANDOM)
    return g_strdup (_ ("Random search picks no parents, so it has no wheel."));
  if (population->problem->resolved.method == NPH_METHOD_CLIMB)
    return g_strdup (_ ("Hill climbing always mutates the best so far, so it has no wheel."));
  if (chart->n_items == 0)
    return g_strdup (
        _ ("The first generation is drawn at random. Parents are picked from the second on."));
  lines = g_string_new (NULL);
  add_rule (lines, population);
  for (guint side = 0; side < self->n_parents; side++)
    add_chance (lines, side == 0 ? _ ("Parent A") : _ ("Parent B"),
                population->parents[self->member->birth.parents[side]].chance);
  return g_string_free (lines, FALSE);
}

static void
draw (const NphChart *chart, NphCanvas *canvas)
{
  const NphPopulationChart *self = (const NphPopulationChart *) chart;
  const NphPalette *palette = canvas->palette;
  const NphPopulation *population = self->population;
  g_autofree char *summary = summarise (chart);
  Wheel wheel = lay_out (canvas);
  double left = 2 * wheel.x + canvas->em * 0.6, from = 0, to = 0;
  NphTextStyle style = {
    .colour = palette->text, .y_align = 0.5, .max_width = canvas->width - left, .max_lines = 6
  };
  guint n_drawn = 0;

  if (chart->n_items == 0)
    {
      nph_draw_remark (canvas, canvas->height / 2, summary);
      return;
    }
  for (guint32 i = 0; i < population->size; i++)
    {
      to += population->parents[i].chance;
      if ((to - from) * 2 * G_PI * wheel.radius < MIN_SLICE && i + 1 < population->size)
        continue;
      fill_slice (canvas, wheel, from, to,
                  nph_colour_mix (palette->background, palette->dim_text,
                                  n_drawn++ % 2 == 0 ? 0.42 : 0.16));
      from = to;
    }
  nph_canvas_rule (canvas, palette->text, wheel.x, wheel.y - wheel.radius, wheel.x, wheel.y);
  if (self->member->origin == NPH_ORIGIN_CHILD)
    mark_parents (self, canvas, wheel);
  nph_canvas_text (canvas, left, wheel.y, &style, summary);
}

static void
write_csv (const NphChart *chart, GString *csv)
{
  const NphPopulationChart *self = (const NphPopulationChart *) chart;
  const NphPopulation *population = self->population;

  g_string_append_printf (csv, "generation,rank,k,cost,chance,%s\n",
                          nph_population_swaps_halves_of_k (population) ? "halves_given" : "picks");
  for (guint32 i = 0; i < chart->n_items; i++)
    {
      const NphParent *parent = &population->parents[i];

      nph_csv_add_number (csv, population->generation - 1);
      nph_csv_add_number (csv, i + 1);
      nph_csv_add_number (csv, parent->genome.k);
      nph_csv_add_number (csv, isfinite (parent->cost) ? parent->cost : NAN);
      nph_csv_add_number (csv, parent->chance);
      nph_csv_add_number (csv, parent->picks);
      nph_csv_end_row (csv);
    }
}

static NphItem
item_at (const NphChart *chart, NphCanvas *canvas, double x, double y)
{
  const NphPopulationChart *self = (const NphPopulationChart *) chart;
  Wheel wheel = lay_out (canvas);
  double share = fmod (atan2 (y - wheel.y, x - wheel.x) / (2 * G_PI) + 1.25, 1);

  if (hypot (x - wheel.x, y - wheel.y) > wheel.radius)
    return NPH_NO_ITEM;
  for (NphItem i = 0; i < chart->n_items; i++)
    {
      share -= self->population->parents[i].chance;
      if (share < 0)
        return i;
    }
  return NPH_NO_ITEM;
}

static NphRect
locate (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const NphPopulationChart *self = (const NphPopulationChart *) chart;
  Wheel wheel = lay_out (canvas);

  return nph_rect_inset (get_point (wheel, self->population, item, wheel.radius * 0.88),
                         -canvas->em * 0.3);
}

static char *
describe (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const NphPopulationChart *self = (const NphPopulationChart *) chart;
  const NphParent *parent = &self->population->parents[item];
  g_autofree char *name = nph_population_name_genome (parent->genome, (guint32) item, parent->cost);
  GString *lines = g_string_new (name);

  add_chance (lines, _ ("Chance at each pick"), parent->chance);
  nph_lines_add (lines,
                 nph_population_swaps_halves_of_k (self->population)
                     ? _ ("Halves given to children: %s")
                     : _ ("Times picked as a parent: %s"),
                 NPH_COUNT_TEXT (parent->picks));
  return g_string_free (lines, FALSE);
}

NphChart *
nph_wheel_chart_new (NphHeredity *heredity, guint32 chosen)
{
  g_return_val_if_fail (heredity != NULL, NULL);

  static const NphChartClass klass = {
    .title = N_ ("Roulette Wheel"),
    .clear = nph_population_chart_clear,
    .draw = draw,
    .summarise = summarise,
    .write_csv = write_csv,
    .item_at = item_at,
    .locate = locate,
    .describe = describe,
  };
  const NphPopulation *population = heredity->population;
  gboolean genetic = population->problem->resolved.method == NPH_METHOD_GENETIC;
  NphChart *chart = nph_population_chart_make (
      &klass, heredity, chosen, genetic && population->parents != NULL ? population->size : 0);

  if (genetic && population->problem->resolved.selection == NPH_SELECTION_TOURNAMENT)
    chart->title = _ ("Chances in a Tournament");
  return chart;
}
