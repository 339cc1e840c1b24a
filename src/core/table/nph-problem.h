/* All that stays fixed while the genome varies: the hashed keys, the queries and the table's
 * size. Immutable; read the fields directly. */
#pragma once

#include "core/keys/nph-key-set.h"
#include "core/nph-settings.h"

/* Hashed keys, with h1 and h2 apart so that vector code can load them. */
typedef struct
{
  guint32 size;
  guint32 *h1;
  guint32 *h2;
  guint32 *weights; /* how often each is looked up; NULL for once each */
  guint64 total_weight;
} NphHashedKeys;

typedef struct
{
  NphRefs refs;
  NphSettings settings; /* as they were given */
  NphSettings resolved; /* with a value for each "auto" */
  guint32 n_slots;
  NphKeySet *keys;
  NphKeySet *absent;    /* the queries that are not members */
  NphHashedKeys hits;   /* one for each of @keys */
  NphHashedKeys misses; /* one for each of @absent */
  NphHashedKeys fresh;  /* other absent keys, which no search for k sees */
  guint64 queries_hash; /* tells real queries apart; 0 for generated ones */
} NphProblem;

/* Returns (transfer full) the problem. It hashes @keys and takes the @queries (nullable), or else
 * generates misses. */
NphProblem *nph_problem_new (NphKeySet *keys,
                             const NphKeySet *queries,
                             const NphSettings *settings,
                             NphCancel *cancel,
                             GError **error);
NphProblem *nph_problem_ref (NphProblem *self);
void nph_problem_unref (NphProblem *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphProblem, nph_problem_unref)

/* Keys per slot, which is at most the fill that was asked for. */
double nph_problem_get_fill (const NphProblem *self);
/* Whether a cost means the same in both: the same keys, queries and lambda. */
gboolean nph_problem_same_measure (const NphProblem *a, const NphProblem *b);
NphHashPair nph_problem_hash (const NphProblem *self, NphKey key);

static inline guint32
nph_hashed_keys_weight (const NphHashedKeys *self, guint32 index)
{
  return self->weights != NULL ? self->weights[index] : 1;
}
