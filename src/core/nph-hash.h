/* The hash functions: each turns a key into h1 and h2. */
#pragma once

#include "core/nph-key.h"

typedef enum
{
  NPH_HASH_MIX,
  NPH_HASH_FNV1A,
  NPH_HASH_MURMUR3,
  NPH_HASH_DJB2,
  NPH_HASH_SUM,
  NPH_HASH_IDENTITY,
  NPH_N_HASHES
} NphHashKind;

typedef struct
{
  guint32 h1;
  guint32 h2;
} NphHashPair;

/* Hashes @key, with ASCII letters in lower case if @ignore_case. A pair is its own hash. */
NphHashPair nph_hash_key (NphHashKind kind, NphKeyType type, gboolean ignore_case, NphKey key);

guint64 nph_hash_fnv1a (NphKey key);
guint32 nph_hash_murmur3 (NphKey key, guint32 seed);
