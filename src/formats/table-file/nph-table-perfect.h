/* The lookup in a perfect .nph file: one gene, one slot and one key, with no division. Inline,
 * so that libnph answers in one call. */
#pragma once

#include "core/keys/nph-mix.h"
#include "core/table/nph-tag.h"
#include "formats/table-file/nph-table-file.h"

/* @x modulo @divisor, where @one is 2^64 / @divisor, rounded up. */
static inline guint32
nph_table_perfect_reduce (guint32 x, guint64 one, guint32 divisor)
{
#ifdef __SIZEOF_INT128__
  return (guint32) (__extension__(unsigned __int128) (x * one) * divisor >> 64);
#else
  return nph_probe_slot_at (x * one, divisor);
#endif
}

/* The only slot where a key with this mix hash can be. */
static inline guint32
nph_table_perfect_slot (const NphTableFile *self, guint64 hash)
{
  guint32 group =
      nph_table_perfect_reduce ((guint32) (hash >> 32), self->one_group, self->header.n_genes);
  guint32 group_k = nph_gene_apply (self->header.k, self->genes[group]);

  return nph_table_perfect_reduce ((guint32) hash ^ group_k, self->one_slot, self->header.n_slots);
}

static inline gboolean
nph_table_perfect_is_short (gsize length)
{
  return length >= 4 && length <= 16;
}

/* Whether nph_table_perfect_lookup() serves a key of @length bytes. */
static inline gboolean
nph_table_perfect_suits (const NphTableFile *self, gsize length)
{
  return self->perfect_and_small && nph_table_perfect_is_short (length);
}

static inline gboolean
nph_table_perfect_has_tag (const NphTableFile *self, guint32 slot, guint64 hash)
{
  return (self->tags[slot] & ~NPH_TAG_GOES_ON) ==
         nph_tag_of_hash ((guint32) hash, (guint32) (hash >> 32));
}

/* The index in @slot if it holds the short key whose words are @a and @b, or -1. A processor cannot
 * guess which, so the tag answers with no branch. The stored key seldom overrules the tag, so that
 * is a branch, and the caller goes on without waiting for the key to come from memory. */
static inline long
nph_table_perfect_compare (
    const NphTableFile *self, guint32 slot, guint64 hash, guint64 a, guint64 b, gsize length)
{
  long tagged = -(long) nph_table_perfect_has_tag (self, slot, hash);
  const guint8 *record = self->records + (gsize) slot * NPH_TABLE_RECORD_SIZE;
  /* A miss compares the first key, which stays in the cache. */
  guint32 start = nph_read_32 (record) & (guint32) tagged;
  guint32 index = nph_read_32 (record + 4);
  guint32 stored_length = nph_read_32 (record + NPH_TABLE_RECORD_SIZE) - start;
  guint64 stored_a, stored_b, differs;

  if (G_UNLIKELY ((guint64) start + length > self->header.key_bytes))
    return -1;
  nph_mix_short_words (self->keys + start, length, &stored_a, &stored_b);
  differs =
      (a ^ stored_a) | (b ^ stored_b) | (length ^ stored_length) | (index >= self->header.n_keys);
  if (G_UNLIKELY ((differs & (guint64) tagged) != 0))
    return -1;
  return (long) index | ~tagged;
}

/* The index of @key, or -1. */
static inline long
nph_table_perfect_lookup (const NphTableFile *self, NphKey key)
{
  guint64 a, b, hash;

  nph_mix_short_words (key.data, key.length, &a, &b);
  hash = nph_mix_finish (NPH_MIX_START, a, b, key.length);
  return nph_table_perfect_compare (self, nph_table_perfect_slot (self, hash), hash, a, b,
                                    key.length);
}
