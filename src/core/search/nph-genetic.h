/* Selection, crossover and mutation. Every NphSettings here is resolved. */
#pragma once

#include "core/genes/nph-clashes.h"
#include "core/nph-random.h"

#define NPH_TOURNAMENT_SIZE 3
#define NPH_HIGH_HALF 0xffff0000u

typedef enum
{
  NPH_ORIGIN_DRAWN,   /* at random: the first generation, or random search */
  NPH_ORIGIN_PLANTED, /* known to meet the limit on probes */
  NPH_ORIGIN_ELITE,   /* kept unchanged; both of its parents are itself */
  NPH_ORIGIN_CHILD,
  NPH_ORIGIN_STEP, /* hill climbing's best so far, mutated */
} NphOrigin;

/* How a member came about. */
typedef struct
{
  guint32 parents[2];  /* of a child or one of the elite: their ranks in the generation before */
  guint32 from_first;  /* the bits of a bare k that the first parent gave */
  NphGenome crossed;   /* what mutation began with; for a step, the best so far */
  double crossed_cost; /* of a step alone */
} NphBirth;

/* It owns its two genomes. */
typedef struct
{
  NphGenome genome;
  NphOrigin origin;
  double cost; /* INFINITY past the limit on probes; NAN if the run stopped before scoring it */
  NphBirth birth;
  double average; /* the probes of a lookup, where the cost is finite and the method genetic */
} NphMember;

void nph_member_clear (NphMember *self);

/* The bits of a bare k that mutation flipped. */
static inline guint32
nph_member_get_flips (const NphMember *self)
{
  return self->origin == NPH_ORIGIN_DRAWN || self->origin == NPH_ORIGIN_PLANTED
             ? 0
             : self->genome.k ^ self->birth.crossed.k;
}

/* The bits of @first that @from_first has, and the others of @second. */
static inline guint32
nph_genetic_cross (guint32 first, guint32 second, guint32 from_first)
{
  return (first & from_first) | (second & ~from_first);
}

/* Returns an owned genome: a random k, or else this @k with random genes. */
NphGenome nph_genetic_draw (const NphSettings *settings, guint32 k, NphRandom *random);
/* Returns an owned mutation of @genome. Repair needs @clashes, which it leaves at the result. */
NphGenome nph_genetic_mutate (const NphSettings *settings,
                              NphGenome genome,
                              NphClashes *clashes,
                              NphRandom *random);
/* Whether a tournament goes to the lowest average, and not to the lowest cost. Repair lowers the
 * average, which children inherit. In a tight table the worst case is one key's luck, and choosing
 * parents by it can stall a search for good. */
static inline gboolean
nph_genetic_judges_by_average (const NphSettings *settings)
{
  return settings->genes > 0 && settings->repair == NPH_SWITCH_ON;
}

/* Puts the lowest cost first and the unscored (NAN) last; equals keep their order. */
void nph_genetic_rank (NphMember *members, guint size);
/* Fills @children, @count of them, from the ranked @parents, as many as the population. Once
 * @cancel (nullable) is requested, it spares the rest their mutation. */
void nph_genetic_breed (const NphSettings *settings,
                        const NphMember *parents,
                        NphClashes *clashes,
                        NphRandom *random,
                        NphMember *children,
                        guint count,
                        NphCancel *cancel);
/* Returns (transfer full) the chance that one pick falls on each of the ranked @parents. */
double *nph_genetic_chances (const NphSettings *settings, const NphMember *parents);
