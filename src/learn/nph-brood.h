/* A generation of a search, with how each member came about. */
#pragma once

#include "core/nph-genetic.h"
#include "core/nph-problem.h"

#define NPH_K_BITS 32

typedef enum
{
  NPH_ORIGIN_DRAWN,   /* at random: the first generation, or random search */
  NPH_ORIGIN_PLANTED, /* known to meet the limit on probes */
  NPH_ORIGIN_ELITE,   /* kept unchanged; both of its parents are itself */
  NPH_ORIGIN_CHILD,
} NphOrigin;

typedef struct
{
  guint32 k;
  NphOrigin origin;
  double cost; /* INFINITY past the limit on probes; NAN if the run stopped before scoring it */
  NphBirth birth;
} NphMember;

typedef struct
{
  guint32 k;
  guint32 picks; /* how many halves it gave to children */
  double cost;
  double chance; /* of being picked, at each pick; 0 in random search */
} NphParent;

/* One generation, with the one that bred it. Immutable; read the fields directly. */
typedef struct
{
  NphRefs refs;
  NphSettings settings;
  guint32 generation; /* from 1 */
  guint32 size;
  NphMember *members; /* ranked */
  NphParent *parents; /* the generation before, ranked; NULL for the first */
  NphRandom random;   /* as it was before the next was bred */
} NphBrood;

/* These two leave the members unscored, in the order of their birth. Their maker sets the costs and
 * ranks them before anyone else sees them. */
NphBrood *nph_brood_draw_first (NphProblem *problem, NphCancel *cancel, GError **error);
NphBrood *nph_brood_breed (const NphBrood *before);
void nph_brood_rank (NphBrood *brood);

NphBrood *nph_brood_ref (NphBrood *self);
void nph_brood_unref (NphBrood *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphBrood, nph_brood_unref)
/* The rank, from 0, of the best member that has two different parents; failing that, of the best
 * child; failing that, 0. */
guint32 nph_brood_find_child (const NphBrood *self);

/* How alike the members of a generation are. */
typedef struct
{
  guint32 generation;
  guint32 distinct;       /* values of k */
  double distance;        /* the bits in which two members differ, on average */
  float ones[NPH_K_BITS]; /* the share of members that have each bit set, from the lowest bit */
} NphDiversity;

NphDiversity nph_brood_measure (const NphBrood *self);
