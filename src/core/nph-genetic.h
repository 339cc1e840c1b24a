/* From one generation to the next. */
#pragma once

#include "core/nph-random.h"
#include "core/nph-settings.h"

typedef struct
{
  guint32 k;
  double cost;
} NphIndividual;

/* Puts the lowest cost first and the unscored (NAN) last; equals keep their order. */
void nph_genetic_rank (NphIndividual *population, guint size);

/* Fills @next, as many as the population, from the ranked @parents: the elite, then children, or
 * for random search new draws. */
void nph_genetic_breed (const NphSettings *settings,
                        const NphIndividual *parents,
                        NphRandom *random,
                        guint32 *next);
