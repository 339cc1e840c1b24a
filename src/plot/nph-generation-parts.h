/* What the charts of one generation share. */
#pragma once

#include "core/nph-key-set.h"
#include "formats/nph-csv-writer.h"
#include "plot/nph-chart-class.h"
#include "plot/nph-generation-charts.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define NPH_HALF_BITS 16

typedef struct
{
  NphChart chart;
  NphPopulation *population;
  guint32 chosen;
} NphPopulationChart;

NphChart *nph_population_chart_make (const NphChartClass *klass,
                                     NphPopulation *population,
                                     guint32 chosen,
                                     NphItem n_items);
void nph_population_chart_clear (NphChart *chart);
NphPick nph_population_chart_pick_nothing (const NphChart *chart, NphCanvas *canvas, NphItem item);
/* For items in a row or a ring: right and down both go to the next. */
NphItem nph_population_chart_move_along (
    const NphChart *chart, NphCanvas *canvas, NphItem item, int dx, int dy);
/* Returns (transfer full) where the member of that @rank came from, as sentences. */
char *nph_population_tell_origin (const NphPopulation *population, guint32 rank);

/* A cost, or why there is none, in a buffer that lives to the end of the enclosing block. */
#define NPH_COST_TEXT(cost) nph_cost_text ((char[NPH_COUNT_SIZE]){ 0 }, (cost))
const char *nph_cost_text (char buffer[NPH_COUNT_SIZE], double cost);

/* Where @bit lies in a @row of 32: the highest first, with a gap between the halves. */
NphRect nph_bit_cell (NphRect row, guint bit);
/* A 1 is filled and a 0 is pale; both have their digits where those fit. A bit that @flips has
 * also gets a frame. @colours are of the high half and the low half. */
void nph_draw_bits (
    NphCanvas *canvas, NphRect row, guint32 k, guint32 flips, const NphColour colours[2]);
/* Fills the chart with a few words. */
void nph_draw_remark (NphCanvas *canvas, const char *text);
