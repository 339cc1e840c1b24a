/* A perfect table in whichever scheme looks its keys up fastest; docs/exporting.md gives the rule.
 * templates/slot-NAME.h.in has each scheme's function from a key to its slot. */
#pragma once

#include "core/keys/nph-key-set.h"

/* A key up to this long is told from every other by its two words and its length. */
#define NPH_FAST_SHORT_KEY 16
/* Every entry of the scheme "sample" has room for the longest key. */
#define NPH_FAST_SAMPLE_MAX_LENGTH 63
/* Past this, a lookup's time goes to reading the key, whatever the scheme. */
#define NPH_FAST_MAX_LENGTH 4096

typedef enum
{
  NPH_FAST_SAMPLE,
  NPH_FAST_MULTIPLY,
  NPH_FAST_FOLD,
} NphFastScheme;

/* What the schemes read of a key. Where case is ignored, it is read in lower case. */
typedef struct
{
  guint64 a, b; /* of a long key, a hash and its last 8 bytes */
  guint32 length;
  guint32 sample; /* the first, middle and last bytes, and the length */
} NphFastKey;

/* Read the fields directly. */
typedef struct
{
  NphFastScheme scheme;
  NphKeySet *keys;
  NphFastKey *read; /* for each key */
  guint32 *slots;   /* for each key; all differ, and are below n_slots */
  guint32 n_slots;  /* a power of two, except with NPH_FAST_FOLD */
  guint16 *genes;
  guint32 n_genes; /* a power of two, or 0 with NPH_FAST_SAMPLE */
  guint64 multipliers[3];
  guint32 longest;
} NphFastTable;

/* Returns (transfer full) (nullable) the table, or NULL if no scheme suits @keys. It depends on
 * nothing but the keys and @seed. */
NphFastTable *nph_fast_table_new (NphKeySet *keys, guint32 seed);
/* The same, even for many long keys, where another layout would be faster. */
NphFastTable *nph_fast_table_new_forced (NphKeySet *keys, guint32 seed);
void nph_fast_table_free (NphFastTable *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphFastTable, nph_fast_table_free)

/* The name of its scheme, as headers and JSON have it. */
const char *nph_fast_table_get_name (const NphFastTable *self);
