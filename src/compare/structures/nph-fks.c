/* Two-level perfect hashing (Fredman, Komlós and Szemerédi): n buckets, and c² slots for a bucket
 * of c keys. */
#include "compare/structures/nph-structure.h"

#include "core/nph-memory.h"

/* The squares add up to less than 2n on average, so each try meets this with a chance over half. */
#define MAX_SLOTS_A_KEY 4
#define MAX_TRIES 32
/* The first level's seeds follow the second's, which are a byte each. */
#define N_BUCKET_SEEDS 256

typedef struct
{
  guint32 seed;
  guint32 *starts; /* of each bucket's slots, and their end */
  guint8 *seeds;
  guint32 *slots;
} Fks;

static void
fks_free (gpointer data)
{
  Fks *fks = data;

  g_free (fks->starts);
  g_free (fks->seeds);
  g_free (fks->slots);
  g_free (fks);
}

static NphFound
find (const NphStructure *self, NphKey key)
{
  const Fks *fks = self->data;
  guint64 hash = nph_structure_hash_64 (self, key);
  guint32 bucket = nph_structure_rehash (hash, fks->seed, self->keys->size);
  guint32 start = fks->starts[bucket], size = fks->starts[bucket + 1] - start;

  if (size == 0)
    return (NphFound){ NPH_NO_KEY, 1 };
  return nph_structure_confirm (
      self, fks->slots[start + nph_structure_rehash (hash, fks->seeds[bucket], size)], key, 2);
}

/* Deals the keys into lists, one a bucket, and sizes the buckets. FALSE if they are too large. */
static gboolean
deal (Fks *fks, const guint64 *hashes, guint32 n_keys, guint32 *heads, guint32 *next)
{
  guint64 total = 0;

  memset (heads, 0xff, n_keys * sizeof *heads);
  memset (fks->starts, 0, (n_keys + 1) * sizeof *fks->starts);
  for (guint32 i = 0; i < n_keys; i++)
    {
      guint32 bucket = nph_structure_rehash (hashes[i], fks->seed, n_keys);

      next[i] = heads[bucket];
      heads[bucket] = i;
      fks->starts[bucket + 1]++;
    }
  for (guint32 i = 1; i <= n_keys; i++)
    {
      total += (guint64) fks->starts[i] * fks->starts[i];
      fks->starts[i] = (guint32) total;
    }
  return total <= (guint64) MAX_SLOTS_A_KEY * n_keys;
}

static gboolean
fill_bucket (Fks *fks, guint32 bucket, const guint64 *hashes, guint32 head, const guint32 *next)
{
  guint32 *slots = fks->slots + fks->starts[bucket];
  guint32 size = fks->starts[bucket + 1] - fks->starts[bucket];

  for (guint32 seed = 0; seed < N_BUCKET_SEEDS; seed++)
    {
      guint32 key = head;

      memset (slots, 0xff, size * sizeof *slots);
      for (; key != NPH_NO_KEY; key = next[key])
        {
          guint32 *slot = &slots[nph_structure_rehash (hashes[key], seed, size)];

          if (*slot != NPH_NO_KEY)
            break;
          *slot = key;
        }
      fks->seeds[bucket] = (guint8) seed;
      if (key == NPH_NO_KEY)
        return TRUE;
    }
  return FALSE;
}

gboolean
nph_fks_build (NphStructure *self, GError **error)
{
  guint32 n_keys = self->keys->size;
  g_autofree guint64 *hashes = nph_structure_hash_all (self);
  g_autofree guint32 *heads = g_new (guint32, n_keys);
  g_autofree guint32 *next = g_new (guint32, n_keys);
  Fks *fks = g_new0 (Fks, 1);

  self->data = fks;
  self->free_data = fks_free;
  self->find = find;
  fks->starts = nph_large_new (guint32, n_keys + 1);
  fks->seeds = nph_large_new (guint8, n_keys);

  for (fks->seed = N_BUCKET_SEEDS; !deal (fks, hashes, n_keys, heads, next); fks->seed++)
    if (fks->seed == N_BUCKET_SEEDS + MAX_TRIES || nph_cancel_is_requested (self->cancel))
      return nph_structure_refuse_hashes (self, error);
  fks->slots = nph_large_new (guint32, fks->starts[n_keys]);
  for (guint32 i = 0; i < n_keys; i++)
    if (nph_cancel_is_requested (self->cancel) || !fill_bucket (fks, i, hashes, heads[i], next))
      return nph_structure_refuse_hashes (self, error);

  self->slots = (guint64) n_keys + fks->starts[n_keys];
  self->index_bytes = (self->slots + 1) * sizeof (guint32) + n_keys * sizeof *fks->seeds;
  return TRUE;
}
