#include "formats/table-file/nph-table-writer.h"

#include "core/nph-bytes.h"
#include "core/nph-memory.h"
#include "core/table/nph-tag.h"
#include "formats/table-file/nph-table-format.h"

#include <glib/gi18n-lib.h>

/* Keys lie at random in memory. Fetching a block's at once lets the cache misses overlap. */
#define BLOCK 64

static guint64
count_value_bytes (const GPtrArray *values)
{
  guint64 bytes = 0;

  for (guint i = 0; values != NULL && i < values->len; i++)
    bytes += strlen (values->pdata[i]) + 1;
  return bytes;
}

static void
write_record (guint8 *records, guint32 slot, guint32 offset, guint32 index)
{
  nph_write_64 (records + (gsize) slot * NPH_TABLE_RECORD_SIZE, offset | (guint64) index << 32);
}

static void
write_slots (const NphTable *table, guint8 *file, const NphTableLayout *at)
{
  guint32 n_slots = table->problem->n_slots;
  const NphHashedKeys *hits = &table->problem->hits;
  /* By key, and then an empty slot's. These stay in the cache, where the hashes would not. */
  g_autofree guint8 *tags = g_malloc0 ((gsize) hits->size + 1);
  guint32 offset = 0;

  for (guint32 i = 0; i < hits->size; i++)
    tags[i] = nph_tag_of_hash (hits->h1[i], hits->h2[i]);
  for (guint32 first = 0; first < n_slots; first += BLOCK)
    {
      guint32 count = MIN (BLOCK, n_slots - first);
      const guint32 *indexes = table->slots + first;
      NphKey keys[BLOCK];

      nph_key_set_gather (table->problem->keys, indexes, count, keys);
      for (guint32 i = 0; i < count; i++)
        __builtin_prefetch (&tags[MIN (indexes[i], hits->size)]);
      for (guint32 i = 0; i < count; i++)
        {
          file[at->tags + first + i] = tags[MIN (indexes[i], hits->size)] |
                                       (nph_table_goes_on (table, first + i) ? NPH_TAG_GOES_ON : 0);
          write_record (file + at->records, first + i, offset, indexes[i]);
          if (keys[i].length > 0)
            memcpy (file + at->keys + offset, keys[i].data, keys[i].length);
          offset += (guint32) keys[i].length;
        }
    }
  write_record (file + at->records, n_slots, offset, NPH_NO_KEY);
}

static void
write_values (const GPtrArray *values, guint8 *file, const NphTableLayout *at)
{
  guint32 offset = 0;

  for (gsize i = 0; i < values->len; i++)
    {
      gsize size = strlen (values->pdata[i]) + 1;

      nph_write_32 (file + at->value_offsets + 4 * i, offset);
      memcpy (file + at->values + offset, values->pdata[i], size);
      offset += (guint32) size;
    }
}

static NphTableHeader
make_header (const NphTable *table, guint64 value_bytes)
{
  const NphProblem *problem = table->problem;

  return (NphTableHeader){
    .key_type = nph_key_set_get_key_type (problem->keys),
    .hash = problem->settings.hash,
    .placement = problem->resolved.placement,
    .early_stop = table->early_stop,
    .ignore_case = nph_key_set_get_ignore_case (problem->keys),
    .k = table->genome.k,
    .n_keys = problem->hits.size,
    .n_slots = problem->n_slots,
    .deepest = table->deepest,
    .key_bytes = (guint32) nph_key_set_get_bytes (problem->keys),
    .value_bytes = (guint32) value_bytes,
    .n_genes = nph_genome_count_genes (table->genome),
  };
}

guint64
nph_table_count_file_bytes (const NphTable *table, const GPtrArray *values)
{
  guint64 value_bytes = count_value_bytes (values);
  NphTableHeader header;

  g_return_val_if_fail (table != NULL, 0);

  /* The values may be too many for the header's field. */
  header = make_header (table, MIN (value_bytes, 1));
  return nph_table_header_get_layout (&header).values + value_bytes;
}

GBytes *
nph_table_to_table_file (const NphTable *table, const GPtrArray *values, GError **error)
{
  guint64 value_bytes = count_value_bytes (values);
  const NphTableHeader header = make_header (table, value_bytes);
  const NphTableLayout at = nph_table_header_get_layout (&header);
  guint8 *file;

  g_return_val_if_fail (values == NULL || values->len == header.n_keys, NULL);

  if (header.key_type == NPH_KEY_PAIRS)
    {
      g_set_error_literal (error, NPH_ERROR, NPH_ERROR_SETTING,
                           _ ("A table file cannot hold pairs, since the hash is your own. Export "
                              "k and the layout as .json"));
      return NULL;
    }
  if (value_bytes > G_MAXUINT32)
    {
      g_set_error_literal (
          error, NPH_ERROR, NPH_ERROR_IMPOSSIBLE,
          _ ("The values take more than the limit of 4 GiB. Split the keys among several tables"));
      return NULL;
    }
  file = at.size <= G_MAXSSIZE ? g_try_malloc0 ((gsize) at.size) : NULL;
  if (file == NULL)
    {
      g_set_error_literal (error, NPH_ERROR, NPH_ERROR_IMPOSSIBLE,
                           _ ("There is not enough memory for the table file. Raise the fill, or "
                              "split the keys among several tables"));
      return NULL;
    }

  nph_table_header_write (&header, nph_memory_advise (file, (gsize) at.size));
  write_slots (table, file, &at);
  if (header.n_genes > 0)
    memcpy (file + at.genes, table->genome.genes->values, header.n_genes);
  if (values != NULL)
    write_values (values, file, &at);
  nph_table_format_write_checksums (file, (gsize) at.size);
  return g_bytes_new_take (file, (gsize) at.size);
}

GBytes *
nph_result_to_table_file (const NphRun *run, const NphExportOptions *options, GError **error)
{
  g_return_val_if_fail (run != NULL && run->snapshot != NULL, NULL);

  return nph_table_to_table_file (run->snapshot->best->table, run->workload->keys->values, error);
}
