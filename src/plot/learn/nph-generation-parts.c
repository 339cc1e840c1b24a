#include "plot/learn/nph-generation-parts.h"

#define HALF_GAP 0.6 /* in cells */

NphChart *
nph_population_chart_make (const NphChartClass *klass,
                           NphHeredity *heredity,
                           guint32 chosen,
                           NphItem n_items)
{
  NphPopulationChart *self = nph_chart_alloc (klass, sizeof *self, n_items);

  self->heredity = nph_heredity_ref (heredity);
  self->population = heredity->population;
  self->chosen = MIN (chosen, self->population->size - 1);
  self->member = &self->population->members[self->chosen];
  self->n_parents = nph_heredity_count_parents (heredity, self->chosen);
  return &self->chart;
}

void
nph_population_chart_clear (NphChart *chart)
{
  nph_heredity_unref (((NphPopulationChart *) chart)->heredity);
}

gboolean
nph_population_swaps_halves_of_k (const NphPopulation *population)
{
  const NphSettings *settings = &population->problem->resolved;

  return settings->genes == 0 && settings->crossover == NPH_CROSSOVER_HALF;
}

guint
nph_population_count_changes (const NphHeredity *heredity, guint32 rank)
{
  if (heredity->n_genes > 0)
    return nph_heredity_count (heredity, rank, NPH_GENE_CHANGED);
  return (guint) __builtin_popcount (nph_member_get_flips (&heredity->population->members[rank]));
}

char *
nph_population_name_genome (NphGenome genome, guint32 rank, double cost)
{
  if (genome.genes != NULL)
    return g_strdup_printf (_ ("Rank %u, cost %s"), rank + 1, NPH_COST_TEXT (cost));
  return g_strdup_printf (_ ("Rank %s: k = %u, cost %s"), NPH_COUNT_TEXT (rank + 1), genome.k,
                          NPH_COST_TEXT (cost));
}

static void
tell_parents (GString *lines, const NphHeredity *heredity, guint32 rank)
{
  const NphBirth *birth = &heredity->population->members[rank].birth;
  guint32 first = birth->parents[0] + 1, second = birth->parents[1] + 1;
  guint from_first = (guint) __builtin_popcount (birth->from_first);

  if (heredity->population->members[rank].origin == NPH_ORIGIN_STEP)
    nph_lines_add (lines, _ ("A step from the best so far, which cost %s."),
                   NPH_COST_TEXT (birth->crossed_cost));
  else if (nph_heredity_count_parents (heredity, rank) == 1)
    nph_lines_add (lines, _ ("A copy of rank %u of the generation before, with no crossover."),
                   first);
  else if (heredity->n_genes == 0)
    nph_lines_add (lines, _ ("Bits from rank %u of the generation before: %u. From rank %u: %u."),
                   first, from_first, second, NPH_K_BITS - from_first);
  else
    nph_lines_add (lines,
                   _ ("Genes from rank %u of the generation before: %s. From rank %u: %s. The same "
                      "in both: %s."),
                   first, NPH_COUNT_TEXT (nph_heredity_count (heredity, rank, NPH_GENE_FROM_FIRST)),
                   second,
                   NPH_COUNT_TEXT (nph_heredity_count (heredity, rank, NPH_GENE_FROM_SECOND)),
                   NPH_COUNT_TEXT (nph_heredity_count (heredity, rank, NPH_GENE_FROM_BOTH)));
}

static char *
tell_birth (const NphHeredity *heredity, guint32 rank)
{
  const NphMember *member = &heredity->population->members[rank];
  gboolean step = member->origin == NPH_ORIGIN_STEP;
  guint changes = nph_population_count_changes (heredity, rank);
  GString *lines;

  if (step && isnan (member->cost))
    return g_strdup (_ ("The search ended before it took this step."));
  if (!step && nph_population_swaps_halves_of_k (heredity->population))
    return g_strdup_printf (ngettext ("High half from rank %u and low half from rank %u of the "
                                      "generation before; %u bit flipped.",
                                      "High half from rank %u and low half from rank %u of the "
                                      "generation before; %u bits flipped.",
                                      changes),
                            member->birth.parents[0] + 1, member->birth.parents[1] + 1, changes);
  lines = g_string_new (NULL);
  tell_parents (lines, heredity, rank);
  if (heredity->n_genes == 0)
    nph_lines_add (lines, _ ("Bits flipped: %u."), changes);
  else
    nph_lines_add (lines,
                   heredity->population->problem->resolved.repair == NPH_SWITCH_ON
                       ? _ ("Genes refitted: %s.")
                       : _ ("Genes drawn anew: %s."),
                   NPH_COUNT_TEXT (changes));
  if (step && changes > 0)
    nph_lines_add (lines, "%s",
                   member->cost <= member->birth.crossed_cost
                       ? _ ("It is no worse, so the climb went on from here.")
                       : _ ("It is worse, so the climb did not take it."));
  return g_string_free (lines, FALSE);
}

char *
nph_population_tell_origin (const NphHeredity *heredity, guint32 rank)
{
  const NphMember *member = &heredity->population->members[rank];
  const NphBirth *birth = &member->birth;
  gboolean random = heredity->population->problem->resolved.method == NPH_METHOD_RANDOM;

  if (nph_heredity_count_parents (heredity, rank) > 0)
    return tell_birth (heredity, rank);
  if (member->origin == NPH_ORIGIN_ELITE)
    return g_strdup_printf (
        _ ("One of the elite: it had rank %u in the generation before, and was kept unchanged."),
        birth->parents[0] + 1);
  if (member->origin == NPH_ORIGIN_PLANTED)
    return g_strdup (
        _ ("Put in the first generation because it is known to meet the limit on probes."));
  if (heredity->n_genes > 0)
    return g_strdup (
        random ? _ ("Random search has no parents: these genes were drawn at random.")
               : _ ("The first generation has no parents: these genes were drawn at random."));
  return g_strdup (random ? _ ("Random search has no parents: this k was drawn at random.")
                          : _ ("The first generation has no parents: this k was drawn at random."));
}

const char *
nph_cost_text (char buffer[NPH_COUNT_SIZE], double cost)
{
  if (isfinite (cost))
    return nph_format_real (buffer, cost, 3);
  /* Translators: in place of a cost, with room for about eight letters. */
  return isnan (cost) ? _ ("unscored") : _ ("no table");
}

NphRect
nph_bit_cell (NphRect row, guint bit)
{
  double width = row.width / (NPH_K_BITS + HALF_GAP);
  double place = NPH_K_BITS - 1 - bit + (bit < NPH_HALF_BITS ? HALF_GAP : 0);
  double left = round (row.x + place * width);

  return (NphRect){ left, round (row.y), fmax (round (row.x + (place + 1) * width) - left - 1, 1),
                    fmax (round (row.y + row.height) - round (row.y), 1) };
}

void
nph_draw_bits (NphCanvas *canvas,
               NphRect row,
               guint32 k,
               guint32 flips,
               guint32 from_first,
               const NphColour colours[2])
{
  double size = fmin (fmin (row.width / NPH_K_BITS * 1.05, row.height * 0.8) / canvas->em, 1.1);

  for (guint bit = 0; bit < NPH_K_BITS; bit++)
    {
      NphRect cell = nph_bit_cell (row, bit);
      gboolean one = (k >> bit & 1) != 0;
      NphColour fill = nph_colour_mix (canvas->palette->background, colours[~from_first >> bit & 1],
                                       one ? 1 : 0.14);
      NphTextStyle style = {
        .colour = nph_colour_ink (fill), .size = size, .x_align = 0.5, .y_align = 0.5
      };

      nph_canvas_fill_box (canvas, cell, 1, fill, 1);
      if (size >= 0.62)
        nph_canvas_text (canvas, cell.x + cell.width / 2, cell.y + cell.height / 2, &style,
                         one ? "1" : "0");
    }
  for (guint bit = 0; bit < NPH_K_BITS; bit++)
    if (flips >> bit & 1)
      {
        nph_canvas_box (canvas, nph_bit_cell (row, bit), 1);
        nph_canvas_stroke (canvas, canvas->palette->text, 1.8, FALSE);
      }
}

void
nph_draw_remark (NphCanvas *canvas, double y, const char *text)
{
  NphTextStyle style = { .colour = canvas->palette->dim_text,
                         .size = 1,
                         .x_align = 0.5,
                         .y_align = 0.5,
                         .max_width = canvas->width - 2 * canvas->em,
                         .max_lines = 5 };

  nph_canvas_text (canvas, canvas->width / 2, y, &style, text);
}
