/* The costs of each generation. One thread appends; rows never move or change, so any other may
 * read as many as its snapshot counts, with no lock and no copy. */
#pragma once

#include "core/genes/nph-genome.h"

/* The costs are of those that meet the bound on probes, and NAN if none does. */
typedef struct
{
  guint32 k;           /* the generation's best */
  guint32 evaluations; /* in all, so far */
  double best;
  double mean;
  double worst;
  double lower_quartile;
  double upper_quartile;
  double baseline; /* random search's best after as many evaluations, or NAN */
  double climb;    /* hill climbing's, likewise */
  NphGenes *genes; /* of the generation's best; the history holds a reference */
} NphGeneration;

#define NPH_MAX_SAMPLE 40

/* The costs of a generation's members, lowest first: all of them, or members at even steps of rank
 * from the best to the worst. */
typedef struct
{
  guint32 n_members; /* that have a cost */
  guint32 n_costs;
  double costs[NPH_MAX_SAMPLE];
} NphCostSample;

typedef struct _NphHistory NphHistory;

/* Returns (transfer full) a history of no rows. */
NphHistory *nph_history_new (void);
NphHistory *nph_history_ref (NphHistory *self);
void nph_history_unref (NphHistory *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphHistory, nph_history_unref)

/* Copies @row, and takes a reference to its genes. */
void nph_history_append (NphHistory *self, const NphGeneration *row);
/* Gives the last row its @sample, before any other thread may read that row. To bound the memory,
 * past row 2,048 only every second is kept, past 4,096 every fourth, and so on. */
void nph_history_add_sample (NphHistory *self, const NphCostSample *sample);
/* Returns (transfer none, nullable) the sample of row @index. Files store none. */
const NphCostSample *nph_history_get_sample (const NphHistory *self, guint32 index);
/* Row @index, from 0, is generation @index + 1. */
const NphGeneration *nph_history_get (const NphHistory *self, guint32 index);
/* Rows @from to @to - 1 as one, in logarithmic time: the lowest best and rivals, the highest
 * worst, and the means of the mean and the quartiles. */
NphGeneration nph_history_summarise (const NphHistory *self, guint32 from, guint32 to);

static inline NphGenome
nph_generation_get_genome (const NphGeneration *self)
{
  return (NphGenome){ self->k, self->genes };
}
