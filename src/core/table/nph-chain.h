/* One lookup, probe by probe. */
#pragma once

#include "core/table/nph-table.h"

typedef enum
{
  NPH_CHAIN_FOUND,
  NPH_CHAIN_EMPTY,      /* it met an empty slot */
  NPH_CHAIN_NOT_PASSED, /* early stop: no stored key went past the last slot */
  NPH_CHAIN_DEEPEST,    /* early stop: no stored key needs more probes */
} NphChainEnd;

typedef struct
{
  guint32 slot;
  guint32 occupant;  /* a key's index, or NPH_NO_KEY */
  gboolean pass_bit; /* never set without early stop */
} NphChainLink;

typedef struct
{
  GBytes *key;
  guint32 index; /* NPH_NO_KEY for an absent key */
  NphHashPair hash;
  guint32 group; /* this and its gene are 0 in a table without genes */
  guint8 gene;
  guint32 group_k; /* K, which is k itself without genes */
  guint32 start;
  guint32 step;
  gboolean step_was_zero; /* so 1 took its place */
  NphChainEnd end;
  guint32 n_links; /* the probes; at least 1 */
  NphChainLink *links;
} NphChain;

/* Returns (transfer full) the lookup of @key, which may be absent. */
NphChain *nph_chain_new (const NphTable *table, NphKey key);
void nph_chain_free (NphChain *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphChain, nph_chain_free)
