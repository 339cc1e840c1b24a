#include "lib/nph-lib.h"

#include "formats/nph-save.h"
#include "formats/table-file/nph-table-perfect.h"

/* How many keys of a batch are put into the reader's form at once. */
#define CHUNK 64

struct NphMap
{
  NphTableFile *file;
};

static NphMap *
wrap (NphTableFile *file, GError *error, NphFailure **failure)
{
  NphMap *map;

  if (file == NULL)
    {
      nph_lib_fail (failure, error);
      return NULL;
    }
  map = g_new (NphMap, 1);
  map->file = file;
  return map;
}

NphMap *
nph_lib_new_map (GBytes *content, NphFailure **failure)
{
  GError *error = NULL;
  NphTableFile *file = nph_table_file_new (NULL, content, &error);

  return wrap (file, error, failure);
}

NphMap *
nph_map_open (const char *path, NphFailure **failure)
{
  GError *error = NULL;
  NphTableFile *file;

  if (!NPH_LIB_REQUIRE (path, failure))
    return NULL;
  file = nph_table_file_open (path, &error);
  return wrap (file, error, failure);
}

NphMap *
nph_map_open_memory (const void *data, size_t size, NphFailure **failure)
{
  g_autoptr (GBytes) content = NULL;

  if (!NPH_LIB_REQUIRE (data, failure))
    return NULL;
  content = g_bytes_new_static (data, size);
  return nph_lib_new_map (content, failure);
}

int
nph_map_save (const NphMap *map, const char *path, NphFailure **failure)
{
  GError *error = NULL;

  if (!NPH_LIB_REQUIRE (map, failure) || !NPH_LIB_REQUIRE (path, failure))
    return -1;
  return nph_save (path, map->file->content, &error) ? 0 : nph_lib_fail (failure, error);
}

int
nph_map_verify (const NphMap *map, NphFailure **failure)
{
  GError *error = NULL;

  if (!NPH_LIB_REQUIRE (map, failure))
    return -1;
  return nph_table_file_verify (map->file, &error) ? 0 : nph_lib_fail (failure, error);
}

void
nph_map_free (NphMap *map)
{
  if (map != NULL)
    nph_table_file_free (map->file);
  g_free (map);
}

static long
to_answer (guint32 index)
{
  return index != NPH_NO_KEY ? (long) index : -1;
}

/* NULL with a length becomes a key too long to be in any table, which is never read. */
static NphKey
to_key (const void *key, size_t length)
{
  return (NphKey){ key, key != NULL || length == 0 ? length : G_MAXSIZE };
}

static gboolean
has_integers (const NphMap *map)
{
  return map != NULL && map->file->header.key_type == NPH_KEY_INTEGER;
}

/* Apart, so that a perfect table's lookup saves no registers for a call. */
G_GNUC_NO_INLINE static long
look_up_otherwise (const NphMap *map, const void *key, size_t length)
{
  return map != NULL ? to_answer (nph_table_file_lookup (map->file, to_key (key, length))) : -1;
}

long
nph_map_lookup (const NphMap *map, const void *key, size_t length)
{
  if (G_LIKELY (map != NULL && key != NULL && nph_table_perfect_suits (map->file, length)))
    return nph_table_perfect_lookup (map->file, (NphKey){ key, length });
  return look_up_otherwise (map, key, length);
}

long
nph_map_lookup_integer (const NphMap *map, uint64_t key)
{
  guint8 bytes[8];

  nph_write_64 (bytes, key);
  return has_integers (map) ? nph_map_lookup (map, bytes, sizeof bytes) : -1;
}

static void
answer_chunk (const NphMap *map, const NphKey *keys, size_t count, long *indexes)
{
  guint32 found[CHUNK];

  nph_table_file_lookup_many (map->file, keys, count, found);
  for (size_t i = 0; i < count; i++)
    indexes[i] = to_answer (found[i]);
}

static void
answer_none (size_t count, long *indexes)
{
  for (size_t i = 0; indexes != NULL && i < count; i++)
    indexes[i] = -1;
}

void
nph_map_lookup_batch (
    const NphMap *map, const char *const *keys, const size_t *lengths, size_t count, long *indexes)
{
  if (map == NULL || keys == NULL || lengths == NULL || indexes == NULL)
    {
      answer_none (count, indexes);
      return;
    }
  for (size_t first = 0; first < count; first += CHUNK)
    {
      size_t size = MIN (CHUNK, count - first);
      NphKey chunk[CHUNK];

      for (size_t i = 0; i < size; i++)
        chunk[i] = to_key (keys[first + i], lengths[first + i]);
      answer_chunk (map, chunk, size, indexes + first);
    }
}

void
nph_map_lookup_integer_batch (const NphMap *map, const uint64_t *keys, size_t count, long *indexes)
{
  if (!has_integers (map) || keys == NULL || indexes == NULL)
    {
      answer_none (count, indexes);
      return;
    }
  for (size_t first = 0; first < count; first += CHUNK)
    {
      size_t size = MIN (CHUNK, count - first);
      guint8 bytes[CHUNK][8];
      NphKey chunk[CHUNK];

      for (size_t i = 0; i < size; i++)
        {
          nph_write_64 (bytes[i], keys[first + i]);
          chunk[i] = (NphKey){ bytes[i], sizeof bytes[i] };
        }
      answer_chunk (map, chunk, size, indexes + first);
    }
}

const char *
nph_map_get_value (const NphMap *map, long index)
{
  return map != NULL && index >= 0 ? nph_table_file_get_value (map->file, (guint64) index) : NULL;
}

NphKeyKind
nph_map_get_key_kind (const NphMap *map)
{
  if (has_integers (map))
    return NPH_KEYS_INTEGER;
  if (map != NULL && map->file->header.key_type == NPH_KEY_HEX)
    return NPH_KEYS_HEX;
  return map != NULL && map->file->header.ignore_case ? NPH_KEYS_TEXT_IGNORE_CASE : NPH_KEYS_TEXT;
}

size_t
nph_map_get_n_keys (const NphMap *map)
{
  return map != NULL ? map->file->header.n_keys : 0;
}

size_t
nph_map_get_n_slots (const NphMap *map)
{
  return map != NULL ? map->file->header.n_slots : 0;
}

uint32_t
nph_map_get_k (const NphMap *map)
{
  return map != NULL ? map->file->header.k : 0;
}

size_t
nph_map_get_n_genes (const NphMap *map)
{
  return map != NULL ? map->file->header.n_genes : 0;
}

const uint8_t *
nph_map_get_genes (const NphMap *map)
{
  return map != NULL ? map->file->genes : NULL;
}

uint32_t
nph_map_get_longest_hit (const NphMap *map)
{
  return map != NULL ? map->file->header.deepest : 0;
}
