/* Lookups in a .nph file. */
#include "formats/table-file/nph-table-file.h"

#include "core/keys/nph-mix.h"
#include "core/table/nph-tag.h"
#include "formats/table-file/nph-table-perfect.h"

#define BATCH 64

/* A table of up to this many slots stays in the cache, so fetching its keys ahead gains nothing. */
#define CACHED_SLOTS 30000

typedef struct
{
  NphProbe probe;
  guint8 tag;
} Search;

/* K for the key whose second hash is @h2. */
static inline guint32
k_for (const NphTableFile *self, guint32 h2)
{
  if (self->genes == NULL)
    return self->header.k;
  return nph_gene_apply (self->header.k, self->genes[h2 % self->header.n_genes]);
}

/* FALSE if no key of this table can be so long. */
static inline gboolean
start_search (const NphTableFile *self, NphKey key, Search *search)
{
  const NphTableHeader *header = &self->header;
  NphHashPair hash;

  if (header->key_type == NPH_KEY_INTEGER ? key.length != 8 : key.length > NPH_MAX_KEY_BYTES)
    return FALSE;

  if (header->hash == NPH_HASH_MIX && !header->ignore_case)
    {
      guint64 mixed = nph_mix (key.data, key.length);

      hash = (NphHashPair){ (guint32) mixed, (guint32) (mixed >> 32) };
    }
  else
    hash = nph_hash_key (header->hash, header->key_type, header->ignore_case, key);
  search->probe = nph_probe_first (hash.h1, hash.h2, k_for (self, hash.h2), header->n_slots);
  search->tag = nph_tag_of_hash (hash.h1, hash.h2);
  return TRUE;
}

static inline guint32
find_slot (const NphTableFile *self, NphKey key, Search search, guint32 *probes)
{
  for (*probes = 1;; ++*probes)
    {
      guint32 slot = search.probe.slot;
      guint8 tag = self->tags[slot];
      NphKey stored;

      if ((tag & ~NPH_TAG_GOES_ON) == search.tag && nph_table_file_get_key (self, slot, &stored) &&
          nph_key_equal (key, stored, self->header.ignore_case))
        return slot;
      if (!(tag & NPH_TAG_GOES_ON) || *probes >= self->probe_limit)
        return NPH_NO_SLOT;
      nph_probe_advance (&search.probe, self->header.n_slots);
    }
}

/* The empty key can match an empty slot, whose index then says that it is absent. */
static inline guint32
find_index (const NphTableFile *self, NphKey key, Search search)
{
  guint32 probes;
  guint32 slot = find_slot (self, key, search, &probes);

  return slot != NPH_NO_SLOT ? nph_table_file_get_index (self, slot) : NPH_NO_KEY;
}

static guint32
look_up_plainly (const NphTableFile *self, NphKey key)
{
  Search search;

  return start_search (self, key, &search) ? find_index (self, key, search) : NPH_NO_KEY;
}

/* A processor cannot guess where a lookup ends. So where chains are short, a lookup reads the
 * tags of all the slots that it could probe, with no branch, and compares one key. It goes in
 * stages, so that a batch can fetch what the next stage reads. */
typedef struct
{
  guint64 a, b;
  guint64 at, step; /* as fractions of the table */
  guint32 slot;
  guint8 tag;
} Quick;

#define STAGE __attribute__ ((always_inline)) static inline

STAGE gboolean
suits_quick (const NphTableFile *self, NphKey key)
{
  return self->quick && key.length >= 4 && key.length <= 16;
}

STAGE void
hash_quickly (const NphTableFile *self, NphKey key, Quick *quick)
{
  guint32 h1, h2;
  guint64 hash;

  nph_mix_short_words (key.data, key.length, &quick->a, &quick->b);
  hash = nph_mix_finish (NPH_MIX_START, quick->a, quick->b, key.length);
  h1 = (guint32) hash;
  h2 = (guint32) (hash >> 32);
  quick->at = (h1 ^ self->header.k) * self->one_slot;
  quick->step = MAX ((h2 ^ self->header.k) * self->one_slot, self->one_slot);
  quick->tag = nph_tag_of_hash (h1, h2);
}

/* The one slot whose tag matches; slot 0, whose key will differ, if none does; or NPH_NO_SLOT. */
STAGE guint32
match_tags (const NphTableFile *self, const Quick *quick)
{
  guint64 at = quick->at;
  guint32 found = 0, n_found = 0;

#pragma GCC unroll 5
  for (guint32 i = 0; i < NPH_TAG_MAX_AT_ONCE; i++, at += quick->step)
    {
      guint32 slot = nph_probe_slot_at (at, self->header.n_slots);
      guint32 matches = (self->tags[slot] & ~NPH_TAG_GOES_ON) == quick->tag;

      found |= slot & -matches;
      n_found += matches;
      if (i + 1 == self->probe_limit)
        break;
    }
  return G_LIKELY (n_found <= 1) ? found : NPH_NO_SLOT;
}

/* The pool is padded, so 16 bytes can be read at any key. */
STAGE guint32
compare_quickly (const NphTableFile *self, NphKey key, const Quick *quick)
{
  NphKey stored;
  guint64 a, b;

  if (G_UNLIKELY (quick->slot == NPH_NO_SLOT ||
                  !nph_table_file_get_key (self, quick->slot, &stored)))
    return look_up_plainly (self, key);
  nph_mix_short_words (stored.data, key.length, &a, &b);
  return nph_table_file_get_index (self, quick->slot) |
         -(guint32) (((a ^ quick->a) | (b ^ quick->b) | (stored.length ^ key.length)) != 0);
}

/* For keys of any length in a perfect table. The tag spares most absent ones the comparison. */
static inline guint32
compare_in_slot (const NphTableFile *self, NphKey key, guint64 hash, guint32 slot)
{
  NphKey stored;

  return nph_table_perfect_has_tag (self, slot, hash) &&
                 nph_table_file_get_key (self, slot, &stored) && nph_key_equal (key, stored, FALSE)
             ? nph_table_file_get_index (self, slot)
             : NPH_NO_KEY;
}

static guint32
look_up_in_one_slot (const NphTableFile *self, NphKey key)
{
  guint64 hash;
  guint32 slot;

  if (key.length > NPH_MAX_KEY_BYTES)
    return NPH_NO_KEY;
  hash = nph_mix (key.data, key.length);
  slot = nph_table_perfect_slot (self, hash);
  __builtin_prefetch (self->records + (gsize) slot * NPH_TABLE_RECORD_SIZE);
  return compare_in_slot (self, key, hash, slot);
}

guint32
nph_table_file_lookup (const NphTableFile *self, NphKey key)
{
  Quick quick;

  if (nph_table_perfect_suits (self, key.length))
    return (guint32) nph_table_perfect_lookup (self, key);
  if (G_UNLIKELY (!suits_quick (self, key)))
    return self->perfect ? look_up_in_one_slot (self, key) : look_up_plainly (self, key);
  hash_quickly (self, key, &quick);
  quick.slot = match_tags (self, &quick);
  return compare_quickly (self, key, &quick);
}

static void
look_up_batch (const NphTableFile *self, const NphKey *keys, gsize size, guint32 *indexes)
{
  const NphTableFile file = *self; /* which the compiler can keep in registers */
  Quick quicks[BATCH];
  guint8 positions[BATCH];
  gsize n_quick = 0;

  for (gsize i = 0; i < size; i++)
    if (G_LIKELY (suits_quick (&file, keys[i])))
      {
        hash_quickly (&file, keys[i], &quicks[n_quick]);
        positions[n_quick++] = (guint8) i;
      }
    else
      indexes[i] = look_up_plainly (self, keys[i]);

  for (gsize i = 0; i < n_quick; i++)
    {
      quicks[i].slot = match_tags (&file, &quicks[i]);
      if (quicks[i].slot != NPH_NO_SLOT)
        __builtin_prefetch (file.records + (gsize) quicks[i].slot * NPH_TABLE_RECORD_SIZE);
    }
  for (gsize i = 0; file.header.n_slots > CACHED_SLOTS && i < n_quick; i++)
    {
      NphKey stored;

      if (quicks[i].slot != NPH_NO_SLOT && nph_table_file_get_key (&file, quicks[i].slot, &stored))
        __builtin_prefetch (stored.data);
    }
  for (gsize i = 0; i < n_quick; i++)
    indexes[positions[i]] = compare_quickly (self, keys[positions[i]], &quicks[i]);
}

static void
look_up_batch_perfectly (const NphTableFile *self, const NphKey *keys, gsize size, guint32 *indexes)
{
  const NphTableFile file = *self;
  guint64 hashes[BATCH];
  guint32 slots[BATCH];

  for (gsize i = 0; i < size; i++)
    {
      hashes[i] = keys[i].length <= NPH_MAX_KEY_BYTES ? nph_mix (keys[i].data, keys[i].length) : 0;
      slots[i] = nph_table_perfect_slot (&file, hashes[i]);
      __builtin_prefetch (file.records + (gsize) slots[i] * NPH_TABLE_RECORD_SIZE);
      __builtin_prefetch (file.tags + slots[i]);
    }
  for (gsize i = 0; file.header.n_slots > CACHED_SLOTS && i < size; i++)
    {
      NphKey stored;

      if (nph_table_file_get_key (&file, slots[i], &stored))
        __builtin_prefetch (stored.data);
    }
  for (gsize i = 0; i < size; i++)
    if (G_LIKELY (nph_table_perfect_is_short (keys[i].length)))
      {
        guint64 a, b;

        nph_mix_short_words (keys[i].data, keys[i].length, &a, &b);
        indexes[i] =
            (guint32) nph_table_perfect_compare (&file, slots[i], hashes[i], a, b, keys[i].length);
      }
    else if (keys[i].length <= NPH_MAX_KEY_BYTES)
      indexes[i] = compare_in_slot (self, keys[i], hashes[i], slots[i]);
    else
      indexes[i] = NPH_NO_KEY;
}

/* Other tables still gain from fetching each lookup's first slot ahead. */
static void
look_up_batch_plainly (const NphTableFile *self, const NphKey *keys, gsize size, guint32 *indexes)
{
  Search searches[BATCH];
  gboolean started[BATCH];

  for (gsize i = 0; i < size; i++)
    {
      started[i] = start_search (self, keys[i], &searches[i]);
      if (started[i])
        {
          __builtin_prefetch (self->tags + searches[i].probe.slot);
          __builtin_prefetch (self->records +
                              (gsize) searches[i].probe.slot * NPH_TABLE_RECORD_SIZE);
        }
    }
  for (gsize i = 0; i < size; i++)
    indexes[i] = started[i] ? find_index (self, keys[i], searches[i]) : NPH_NO_KEY;
}

void
nph_table_file_lookup_many (const NphTableFile *self,
                            const NphKey *keys,
                            gsize count,
                            guint32 *indexes)
{
  for (gsize first = 0; first < count; first += BATCH)
    (self->perfect ? look_up_batch_perfectly
     : self->quick
         ? look_up_batch
         : look_up_batch_plainly) (self, keys + first, MIN (BATCH, count - first), indexes + first);
}

guint32
nph_table_file_trace (const NphTableFile *self, NphKey key, guint32 *probes)
{
  Search search;
  guint32 slot;

  *probes = 0;
  if (!start_search (self, key, &search))
    return NPH_NO_SLOT;
  slot = find_slot (self, key, search, probes);
  return slot != NPH_NO_SLOT && nph_table_file_get_index (self, slot) != NPH_NO_KEY ? slot
                                                                                    : NPH_NO_SLOT;
}
