/* Makes each generation from the one before: breeds it, scores it and ranks it. A generation
 * depends only on the one before, so a search and its replay are both loops over this. */
#pragma once

#include "core/search/nph-population.h"

typedef struct _NphEvolution NphEvolution;

/* What may cut a generation short. The members past the cut have no cost. */
typedef struct
{
  guint32 evaluations;
  gint64 deadline;   /* in monotonic time; it spares one evaluation */
  NphCancel *cancel; /* nullable */
} NphLimits;

static inline NphLimits
nph_limits_of_cancel (NphCancel *cancel)
{
  return (NphLimits){ G_MAXUINT32, G_MAXINT64, cancel };
}

/* Takes a reference to @problem, and starts the threads that score. */
NphEvolution *nph_evolution_new (NphProblem *problem);
void nph_evolution_free (NphEvolution *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphEvolution, nph_evolution_free)

/* Returns (transfer full) the generation after @before, or for NULL the first, which fails if no
 * genome meets the limit on probes. A call that was cancelled may be repeated. */
NphPopulation *nph_evolution_next (NphEvolution *self,
                                   const NphPopulation *before,
                                   NphLimits limits,
                                   GError **error);

/* One step of hill climbing, which moves @climber to a mutation unless that is worse. Returns the
 * mutation's score; none if it was cancelled, or is no different and so needs no evaluation. */
NphScore
nph_evolution_climb (NphEvolution *self, NphClimber *climber, NphRandom *random, NphCancel *cancel);
/* Scores @count random genomes that have this @k if they have genes, and returns the best score.
 * Sets @whole to whether all were scored. */
NphScore nph_evolution_sample (NphEvolution *self,
                               guint32 k,
                               guint32 count,
                               NphRandom *random,
                               gboolean *whole,
                               NphCancel *cancel);
/* Whether @genome, which is of this evolution, has genes that put every key in its first slot. */
gboolean nph_evolution_is_perfect (NphEvolution *self, NphGenome genome);
