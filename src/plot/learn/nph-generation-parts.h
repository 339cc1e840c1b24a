/* What the charts of one generation share. */
#pragma once

#include "core/keys/nph-key-set.h"
#include "formats/nph-csv-writer.h"
#include "plot/learn/nph-generation-charts.h"
#include "plot/nph-chart-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define NPH_HALF_BITS 16

typedef struct
{
  NphChart chart;
  NphHeredity *heredity;
  const NphPopulation *population; /* the heredity's */
  guint32 chosen;
  const NphMember *member; /* the chosen one */
  guint n_parents;         /* of that member */
} NphPopulationChart;

NphChart *nph_population_chart_make (const NphChartClass *klass,
                                     NphHeredity *heredity,
                                     guint32 chosen,
                                     NphItem n_items);
void nph_population_chart_clear (NphChart *chart);
/* Returns (transfer full) where the member of that @rank came from, as sentences. */
char *nph_population_tell_origin (const NphHeredity *heredity, guint32 rank);
/* The bits of its bare k, or the genes, that mutation changed. */
guint nph_population_count_changes (const NphHeredity *heredity, guint32 rank);
/* Returns (transfer full) a member's or a parent's @rank and cost, with its k if that is all of it.
 */
char *nph_population_name_genome (NphGenome genome, guint32 rank, double cost);
/* Whether crossover is the paper's. */
gboolean nph_population_swaps_halves_of_k (const NphPopulation *population);

/* A cost, or why there is none, in a buffer that lives to the end of the enclosing block. */
#define NPH_COST_TEXT(cost) nph_cost_text ((char[NPH_COUNT_SIZE]){ 0 }, (cost))
const char *nph_cost_text (char buffer[NPH_COUNT_SIZE], double cost);

/* Where @bit lies in a @row of 32: the highest first, with a gap between the halves. */
NphRect nph_bit_cell (NphRect row, guint bit);
/* A 1 is filled and a 0 is pale; both have their digits where those fit. A bit that @flips has
 * also gets a frame. @colours are of the bits that @from_first has, and of the others. */
void nph_draw_bits (NphCanvas *canvas,
                    NphRect row,
                    guint32 k,
                    guint32 flips,
                    guint32 from_first,
                    const NphColour colours[2]);
/* Fills the chart's width with a few words, around @y. */
void nph_draw_remark (NphCanvas *canvas, double y, const char *text);
