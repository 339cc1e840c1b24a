#include "plot/nph-generation-parts.h"

#define HALF_GAP 0.6 /* in cells */

NphChart *
nph_population_chart_make (const NphChartClass *klass,
                           NphPopulation *population,
                           guint32 chosen,
                           NphItem n_items)
{
  NphPopulationChart *self = nph_chart_alloc (klass, sizeof *self, n_items);

  self->population = nph_population_ref (population);
  self->chosen = MIN (chosen, population->size - 1);
  return &self->chart;
}

void
nph_population_chart_clear (NphChart *chart)
{
  nph_population_unref (((NphPopulationChart *) chart)->population);
}

NphItem
nph_population_chart_move_along (
    const NphChart *chart, NphCanvas *canvas, NphItem item, int dx, int dy)
{
  return item == NPH_NO_ITEM ? 0 : item + dx + dy;
}

NphPick
nph_population_chart_pick_nothing (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  return (NphPick){ .kind = NPH_PICK_NONE, .key = NPH_NO_KEY };
}

char *
nph_population_tell_origin (const NphPopulation *population, guint32 rank)
{
  const NphMember *member = &population->members[rank];
  const NphBirth *birth = &member->birth;
  guint flips = (guint) __builtin_popcount (nph_member_get_flips (member));

  if (member->origin == NPH_ORIGIN_CHILD)
    return g_strdup_printf (ngettext ("High half from rank %u and low half from rank %u of the "
                                      "generation before; %u bit flipped.",
                                      "High half from rank %u and low half from rank %u of the "
                                      "generation before; %u bits flipped.",
                                      flips),
                            birth->parents[0] + 1, birth->parents[1] + 1, flips);
  if (member->origin == NPH_ORIGIN_ELITE)
    return g_strdup_printf (
        _ ("One of the elite: it had rank %u in the generation before, and was kept unchanged."),
        birth->parents[0] + 1);
  if (member->origin == NPH_ORIGIN_PLANTED)
    return g_strdup (
        _ ("Put in the first generation because it is known to meet the limit on probes."));
  return g_strdup (population->problem->resolved.method == NPH_METHOD_RANDOM
                       ? _ ("Random search has no parents: this k was drawn at random.")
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
nph_draw_bits (NphCanvas *canvas, NphRect row, guint32 k, guint32 flips, const NphColour colours[2])
{
  double size = fmin (fmin (row.width / NPH_K_BITS * 1.05, row.height * 0.8) / canvas->em, 1.1);

  for (guint bit = 0; bit < NPH_K_BITS; bit++)
    {
      NphRect cell = nph_bit_cell (row, bit);
      gboolean one = (k >> bit & 1) != 0;
      NphColour fill = nph_colour_mix (canvas->palette->background, colours[bit < NPH_HALF_BITS],
                                       one ? 1 : 0.14);
      NphTextStyle style = {
        .colour = nph_colour_ink (fill), .size = size, .x_align = 0.5, .y_align = 0.5
      };

      nph_canvas_box (canvas, cell, 1);
      nph_canvas_fill (canvas, fill, 1);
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
nph_draw_remark (NphCanvas *canvas, const char *text)
{
  NphTextStyle style = { .colour = canvas->palette->dim_text,
                         .size = 1,
                         .x_align = 0.5,
                         .y_align = 0.5,
                         .max_width = canvas->width - 2 * canvas->em,
                         .max_lines = 5 };

  nph_canvas_text (canvas, canvas->width / 2, canvas->height / 2, &style, text);
}
