/* From one generation to the next. */
#pragma once

#include "core/nph-random.h"
#include "core/nph-settings.h"

typedef struct
{
  guint32 k;
  double cost;
} NphIndividual;

#define NPH_TOURNAMENT_SIZE 3

/* How a child came about. */
typedef struct
{
  guint32 parents[2]; /* the ranks of those that gave the high half and the low half */
  guint32 flips;      /* the bits that then mutated */
} NphBirth;

/* The high half of @high, and the low half of @low. */
static inline guint32
nph_genetic_cross (guint32 high, guint32 low)
{
  return (high & 0xffff0000u) | (low & 0xffffu);
}

/* Puts the lowest cost first and the unscored (NAN) last; equals keep their order. */
void nph_genetic_rank (NphIndividual *population, guint size);

/* Fills @next, as many as the population, from the ranked @parents: the elite, then children, or
 * for random search new draws. */
void nph_genetic_breed (const NphSettings *settings,
                        const NphIndividual *parents,
                        NphRandom *random,
                        guint32 *next);
/* The same, and fills @births (nullable) at the place of each child. */
void nph_genetic_breed_recorded (const NphSettings *settings,
                                 const NphIndividual *parents,
                                 NphRandom *random,
                                 guint32 *next,
                                 NphBirth *births);

/* Returns (transfer full) the chance that one pick falls on each of the ranked @parents. */
double *nph_genetic_chances (const NphSettings *settings, const NphIndividual *parents);
