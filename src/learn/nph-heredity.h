/* For each gene of each member of a generation: where it came from, and whether it clashes.
 * Immutable; read the fields directly. */
#pragma once

#include "core/search/nph-population.h"

typedef enum
{
  /* What a child or a step had before mutation. At most one is set. */
  NPH_GENE_FROM_FIRST = 1 << 0, /* its first parent's value, or its only one's */
  NPH_GENE_FROM_SECOND = 1 << 1,
  NPH_GENE_FROM_BOTH = 1 << 2, /* the two parents agree */

  NPH_GENE_CHANGED = 1 << 3, /* by mutation: refitted, or drawn anew */

  NPH_GENE_CLASHES = 1 << 4,
  NPH_GENE_CLASHED_IN_FIRST = 1 << 5, /* in a child's parents */
  NPH_GENE_CLASHED_IN_SECOND = 1 << 6,
  NPH_GENE_CLASHED_BEFORE = 1 << 7, /* before mutation */
} NphGeneMark;

typedef struct
{
  NphRefs refs;
  NphPopulation *population;
  guint32 n_distinct; /* genomes */
  guint32 n_genes;    /* 0 for a bare k */
  guint8 *marks;      /* of NphGeneMark, member by member */
} NphHeredity;

/* Returns (transfer full) the marks, or NULL once @cancel (nullable) is requested. It lays out
 * every genome's keys, so the window does it off the main thread. */
NphHeredity *nph_heredity_new (NphPopulation *population, NphCancel *cancel, GError **error);
NphHeredity *nph_heredity_ref (NphHeredity *self);
void nph_heredity_unref (NphHeredity *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphHeredity, nph_heredity_unref)

/* How many of the genes @first to @end - 1, of the member of that @rank, have @mark. The rank and
 * the genes must exist. Unchecked. */
guint32 nph_heredity_count_between (
    const NphHeredity *self, guint32 rank, NphGeneMark mark, guint32 first, guint32 end);

static inline guint32
nph_heredity_count (const NphHeredity *self, guint32 rank, NphGeneMark mark)
{
  return nph_heredity_count_between (self, rank, mark, 0, self->n_genes);
}

/* 2 for a child of crossover, 1 for another child or a step of hill climbing, and else 0. */
guint nph_heredity_count_parents (const NphHeredity *self, guint32 rank);
