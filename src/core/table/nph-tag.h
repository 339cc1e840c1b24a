/* The byte that exported tables keep for each slot, so that a lookup seldom compares a wrong key:
 * seven bits of its key's hashes, and whether a lookup goes on from it. */
#pragma once

#include "core/table/nph-table.h"

#define NPH_TAG_GOES_ON 0x80u
#define NPH_TAG_MULTIPLIER 0x9e3779b1u

/* Where no lookup takes more probes than this, each reads all its tags at once. */
#define NPH_TAG_MAX_AT_ONCE 5

static inline guint8
nph_tag_of_hash (guint32 h1, guint32 h2)
{
  return (guint8) ((h1 + h2) * NPH_TAG_MULTIPLIER >> 25);
}

/* 0 for an empty slot, though a key's can be 0 too. */
static inline guint8
nph_tag_of_slot (const NphTable *table, guint32 slot)
{
  const NphHashedKeys *keys = &table->problem->hits;
  guint32 key = table->slots[slot];

  if (key == NPH_NO_KEY)
    return 0;
  return nph_tag_of_hash (keys->h1[key], keys->h2[key]) |
         (nph_table_goes_on (table, slot) ? NPH_TAG_GOES_ON : 0);
}
