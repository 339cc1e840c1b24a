/* The probe chain chart in words and as data. */
#pragma once

#include "core/table/nph-chain.h"
#include "plot/nph-chart-class.h"

typedef struct
{
  NphChart chart;
  NphTable *table;
  NphChain *chain;
  char *label;
  char *value; /* nullable */
} ChainChart;

/* Returns (transfer full) whether the key was found, and in how many probes. */
char *nph_chain_text_outcome (const ChainChart *self);
/* Why the search ended, in one short sentence. */
const char *nph_chain_text_reason (const ChainChart *self);
guint nph_chain_text_count_formula (const ChainChart *self);
/* Returns (transfer full) the lines of the formula. */
GStrv nph_chain_text_formula (const ChainChart *self);
/* Adds what probe @index met, and what the search did next. */
void nph_chain_text_add_link (const ChainChart *self, guint32 index, GString *lines);
char *nph_chain_text_summarise (const NphChart *chart);
void nph_chain_text_write_csv (const NphChart *chart, GString *csv);
