/* A .nph file, open for lookups. Immutable, so any thread may read it. Only the header and the
 * size are known to be sound: the rest is read through the checked accessors here. */
#pragma once

#include "core/keys/nph-key-set.h"
#include "core/nph-bytes.h"
#include "formats/table-file/nph-table-format.h"

#define NPH_NO_SLOT G_MAXUINT32

typedef struct
{
  char *name; /* to show in errors; nullable */
  GBytes *content;
  NphTableHeader header;
  guint32 probe_limit;
  guint64 one_slot;  /* as a fraction of the table */
  guint64 one_group; /* as a fraction of the genes */
  gboolean quick;    /* whether short keys can be looked up with no branch */
  gboolean perfect;  /* whether nph-table-perfect.h serves it; never with @quick */
  gboolean perfect_and_small;
  const guint8 *records;
  const guint8 *value_offsets;
  const guint8 *tags;
  const guint8 *genes; /* NULL for none */
  const guint8 *keys;
  const char *values; /* their last byte is 0 */
} NphTableFile;

/* Returns (transfer full) the file at @path, which it maps in constant time. */
NphTableFile *nph_table_file_open (const char *path, GError **error);
/* The same for @content, of which it takes a reference. @name is nullable. */
NphTableFile *nph_table_file_new (const char *name, GBytes *content, GError **error);
void nph_table_file_free (NphTableFile *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphTableFile, nph_table_file_free)

/* Checks every byte, and that every key is found at its index. */
gboolean nph_table_file_verify (const NphTableFile *self, GError **error);

/* The index of @key, or NPH_NO_KEY. Here and below, no pointer may be NULL. Unchecked. */
guint32 nph_table_file_lookup (const NphTableFile *self, NphKey key);
/* The same for @count keys, whose waits for memory overlap. */
void nph_table_file_lookup_many (const NphTableFile *self,
                                 const NphKey *keys,
                                 gsize count,
                                 guint32 *indexes);
/* The same lookup: the slot of @key or NPH_NO_SLOT, and how many slots it examined. */
guint32 nph_table_file_trace (const NphTableFile *self, NphKey key, guint32 *probes);

/* The value of the key at @index, or NULL. */
const char *nph_table_file_get_value (const NphTableFile *self, guint64 index);

/* The index of the key in @slot, or NPH_NO_KEY. */
static inline guint32
nph_table_file_get_index (const NphTableFile *self, guint32 slot)
{
  guint32 index = nph_read_32 (self->records + (gsize) slot * NPH_TABLE_RECORD_SIZE + 4);

  return index < self->header.n_keys ? index : NPH_NO_KEY;
}

/* The bytes of the key in @slot; FALSE if its record points outside the pool. */
static inline gboolean
nph_table_file_get_key (const NphTableFile *self, guint32 slot, NphKey *key)
{
  const guint8 *record = self->records + (gsize) slot * NPH_TABLE_RECORD_SIZE;
  guint32 start = nph_read_32 (record);
  guint32 end = nph_read_32 (record + NPH_TABLE_RECORD_SIZE);

  if (start > end || end > self->header.key_bytes)
    return FALSE;
  *key = (NphKey){ self->keys + start, end - start };
  return TRUE;
}
