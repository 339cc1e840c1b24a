/* Searches in a .nph file. */
#include "formats/nph-table-file.h"

#include "core/nph-mix.h"
#include "core/nph-tag.h"

#define BATCH 16

typedef struct
{
  NphProbe probe;
  guint8 tag;
} Search;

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
  search->probe = nph_probe_first (hash.h1, hash.h2, header->k, header->n_slots);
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

guint32
nph_table_file_lookup (const NphTableFile *self, NphKey key)
{
  Search search;

  return start_search (self, key, &search) ? find_index (self, key, search) : NPH_NO_KEY;
}

void
nph_table_file_lookup_many (const NphTableFile *self,
                            const NphKey *keys,
                            gsize count,
                            guint32 *indexes)
{
  for (gsize first = 0; first < count; first += BATCH)
    {
      gsize size = MIN (BATCH, count - first);
      Search searches[BATCH];
      gboolean started[BATCH];

      for (gsize i = 0; i < size; i++)
        {
          started[i] = start_search (self, keys[first + i], &searches[i]);
          if (started[i])
            {
              gsize slot = searches[i].probe.slot;

              __builtin_prefetch (self->tags + slot);
              __builtin_prefetch (self->records + slot * NPH_TABLE_RECORD_SIZE);
            }
        }
      for (gsize i = 0; i < size; i++)
        indexes[first + i] =
            started[i] ? find_index (self, keys[first + i], searches[i]) : NPH_NO_KEY;
    }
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
