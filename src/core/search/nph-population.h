/* A generation of a search, with how each member came about. */
#pragma once

#include "core/cost/nph-score.h"
#include "core/search/nph-genetic.h"

#define NPH_K_BITS 32

typedef struct
{
  NphGenome genome;
  guint32 picks; /* how often it was picked as a parent */
  double cost;
  double chance; /* of being picked, at each pick; 0 unless the method is genetic */
} NphParent;

/* Hill climbing's place: the latest genome that was no worse than any before. It owns the genome.
 */
typedef struct
{
  NphGenome genome;
  double cost;
} NphClimber;

/* One generation, with the one that bred it. Immutable; read the fields directly. */
typedef struct
{
  NphRefs refs;
  NphProblem *problem;
  guint32 generation; /* from 1 */
  guint32 size;
  NphMember *members; /* ranked */
  NphParent *parents; /* the generation before, ranked; NULL for the first */

  /* Of the genomes that were scored for the first time in this generation. */
  guint32 n_evaluations;
  NphScore best;
  NphScore mean;

  /* What the next generation starts from, beside the members. */
  NphRandom random;
  NphClimber climber;
} NphPopulation;

/* Returns (transfer full) the generation after @before, or for NULL the first. It has its elite,
 * and its maker fills in the other members before anyone else sees it. */
NphPopulation *nph_population_new (NphProblem *problem, const NphPopulation *before);
NphPopulation *nph_population_ref (NphPopulation *self);
void nph_population_unref (NphPopulation *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphPopulation, nph_population_unref)
/* The rank, from 0, of the best member that has two different parents; failing that, of the best
 * child; failing that, 0. */
guint32 nph_population_find_child (const NphPopulation *self);

/* How alike the members of a generation are. */
typedef struct
{
  guint32 generation;
  guint32 distinct; /* genomes */
  double distance;  /* the bits of a bare k, or the genes, in which two members differ on average */
  /* For a bare k, the share of members that have each bit set, from the lowest bit. With genes, the
   * share that have the commonest value of a gene, for 32 stretches of the genome from gene 0. */
  float shares[NPH_K_BITS];
} NphDiversity;

/* Reads every gene of every member. */
NphDiversity nph_population_measure (const NphPopulation *self);
