/* The hash functions: each turns a key into h1 and h2. */
#pragma once

#include "core/keys/nph-key.h"

/* Each hash's constant, its name, which is also that of its file in hashes/, and its label and
 * help. Table files store its position, so a new one goes last. */
#define NPH_HASHES(ROW)                                                                            \
  ROW (MIX, mix, "Mix", N_ ("Fast, and spreads any keys well"))                                    \
  ROW (FNV1A, fnv1a, "FNV-1a", N_ ("The two halves of 64-bit FNV-1a"))                             \
  ROW (MURMUR3, murmur3, "Murmur3", N_ ("MurmurHash3 with seeds 0 and 1"))                         \
  ROW (DJB2, djb2, "djb2", N_ ("The classic string hashes djb2 and sdbm"))                         \
  ROW (SUM, sum, N_ ("Sum"), N_ ("The sum of the bytes, and the length: poor on purpose"))         \
  ROW (IDENTITY, identity, N_ ("Identity"), N_ ("The number itself, for integer keys only"))

#define NPH_HASH_CONSTANT(constant, ...) NPH_HASH_##constant,
typedef enum
{
  NPH_HASHES (NPH_HASH_CONSTANT) NPH_N_HASHES
} NphHashKind;

typedef struct
{
  guint32 h1;
  guint32 h2;
} NphHashPair;

/* Hashes @key, with ASCII letters in lower case if @ignore_case. A pair is its own hash. */
NphHashPair nph_hash_key (NphHashKind kind, NphKeyType type, gboolean ignore_case, NphKey key);

/* MurmurHash3 with any @seed, for its public test vectors. */
guint32 nph_hash_murmur3 (NphKey key, guint32 seed);
