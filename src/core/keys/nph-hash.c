#include "core/keys/nph-hash.h"

#include "core/keys/nph-mix.h"

static guint32
rotate_left (guint32 word, int bits)
{
  return word << bits | word >> (32 - bits);
}

static NphHashPair
halves (guint64 hash)
{
  return (NphHashPair){ (guint32) hash, (guint32) (hash >> 32) };
}

guint64
nph_hash_fnv1a (NphKey key)
{
  guint64 hash = 0xcbf29ce484222325u;

  for (gsize i = 0; i < key.length; i++)
    hash = (hash ^ key.data[i]) * 0x100000001b3u;
  return hash;
}

static guint32
murmur3_scramble (guint32 word)
{
  return rotate_left (word * 0xcc9e2d51u, 15) * 0x1b873593u;
}

guint32
nph_hash_murmur3 (NphKey key, guint32 seed)
{
  gsize whole = key.length & ~(gsize) 3;
  guint32 hash = seed;
  guint32 tail = 0;

  for (gsize i = 0; i < whole; i += 4)
    hash = rotate_left (hash ^ murmur3_scramble (nph_read_32 (key.data + i)), 13) * 5 + 0xe6546b64u;
  for (gsize i = key.length; i > whole; i--)
    tail = tail << 8 | key.data[i - 1];

  hash ^= murmur3_scramble (tail) ^ (guint32) key.length;
  hash = (hash ^ hash >> 16) * 0x85ebca6bu;
  hash = (hash ^ hash >> 13) * 0xc2b2ae35u;
  return hash ^ hash >> 16;
}

static NphHashPair
pair_mix (NphKey key)
{
  return halves (nph_mix (key.data, key.length));
}

static NphHashPair
pair_fnv1a (NphKey key)
{
  return halves (nph_hash_fnv1a (key));
}

static NphHashPair
pair_murmur3 (NphKey key)
{
  return (NphHashPair){ nph_hash_murmur3 (key, 0), nph_hash_murmur3 (key, 1) };
}

static NphHashPair
pair_djb2 (NphKey key)
{
  NphHashPair pair = { 5381, 0 };

  for (gsize i = 0; i < key.length; i++)
    {
      pair.h1 = pair.h1 * 33 + key.data[i];
      pair.h2 = pair.h2 * 65599 + key.data[i];
    }
  return pair;
}

static NphHashPair
pair_sum (NphKey key)
{
  NphHashPair pair = { 0, (guint32) key.length };

  for (gsize i = 0; i < key.length; i++)
    pair.h1 += key.data[i];
  return pair;
}

static NphHashPair
pair_identity (NphKey key)
{
  guint32 low = (guint32) nph_key_to_integer (key);

  return (NphHashPair){ low, rotate_left (low, 16) };
}

#define FUNCTION(constant, function, ...) pair_##function,
static NphHashPair (*const functions[]) (NphKey key) = { NPH_HASHES (FUNCTION) };

static NphHashPair
hash_lower_case (NphHashKind kind, NphKey key)
{
  guint8 small[256];
  g_autofree guint8 *large = key.length > sizeof small ? g_malloc (key.length) : NULL;
  guint8 *lower = large != NULL ? large : small;

  for (gsize i = 0; i < key.length; i++)
    lower[i] = nph_ascii_lower (key.data[i]);
  return functions[kind]((NphKey){ lower, key.length });
}

NphHashPair
nph_hash_key (NphHashKind kind, NphKeyType type, gboolean ignore_case, NphKey key)
{
  if (type == NPH_KEY_PAIRS)
    return halves (nph_key_to_integer (key));
  if (ignore_case && key.length > 0)
    return hash_lower_case (kind, key);
  return functions[kind](key);
}
