#include "core/keys/nph-hash.h"

#include "core/keys/nph-mix.h"

#include <stdint.h>

/* What the files of hashes/ read a key with. In a header, these also fold its case. */
#define read8(bytes) ((guint32) * (bytes))
#define read32 nph_read_32
#define read64 nph_read_64

/* Defines hash_NAME_hash() for each hashes/hash-NAME.h.in. */
#include "nph-hashes.inc"

/* Lookups inline this one. Its twin for headers is among the emitter's templates. */
#define hash_mix_hash nph_mix

#define FUNCTION(constant, name, ...) hash_##name##_hash,
static uint64_t (*const functions[]) (const unsigned char *key,
                                      size_t length) = { NPH_HASHES (FUNCTION) };

static NphHashPair
halves (guint64 hash)
{
  return (NphHashPair){ (guint32) hash, (guint32) (hash >> 32) };
}

guint32
nph_hash_murmur3 (NphKey key, guint32 seed)
{
  return hash_murmur3_murmur3 (key.data, key.length, seed);
}

static NphHashPair
hash_lower_case (NphHashKind kind, NphKey key)
{
  guint8 small[256];
  g_autofree guint8 *large = key.length > sizeof small ? g_malloc (key.length) : NULL;
  guint8 *lower = large != NULL ? large : small;

  for (gsize i = 0; i < key.length; i++)
    lower[i] = nph_ascii_lower (key.data[i]);
  return halves (functions[kind](lower, key.length));
}

NphHashPair
nph_hash_key (NphHashKind kind, NphKeyType type, gboolean ignore_case, NphKey key)
{
  g_return_val_if_fail (kind != NPH_HASH_IDENTITY || key.length == 8, halves (0));

  if (type == NPH_KEY_PAIRS)
    return halves (nph_key_to_integer (key));
  if (ignore_case && key.length > 0)
    return hash_lower_case (kind, key);
  return halves (functions[kind](key.data, key.length));
}
