#include "core/keys/nph-key-set.h"

#include "core/keys/nph-hash.h"
#include "core/keys/nph-mix.h"
#include "core/nph-bytes.h"
#include "core/nph-memory.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  guint32 hash;
  guint32 number; /* the key's index + 1, so that 0 is empty */
} Entry;

struct _NphKeySet
{
  NphRefs refs;
  NphKeyType type;
  gboolean ignore_case;

  guint32 size;
  guint32 capacity;
  guint32 *offsets; /* one more than there are keys */
  guint32 *repeats; /* NULL until a key is added twice */
  guint8 *bytes;
  gsize bytes_capacity;

  Entry *entries; /* twice the capacity, probed linearly */
};

NphKeySet *
nph_key_set_new (NphKeyType type, gboolean ignore_case)
{
  NphKeySet *self;

  g_return_val_if_fail (type < NPH_N_KEY_TYPES, NULL);

  self = g_new0 (NphKeySet, 1);
  self->type = type;
  self->ignore_case = ignore_case && type == NPH_KEY_TEXT;
  self->capacity = 16;
  self->offsets = g_new0 (guint32, self->capacity + 1);
  self->entries = g_new0 (Entry, 2 * (gsize) self->capacity);
  self->bytes_capacity = 256;
  self->bytes = g_malloc (self->bytes_capacity);
  return self;
}

NphKeySet *
nph_key_set_ref (NphKeySet *self)
{
  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_key_set_unref (NphKeySet *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  g_free (self->offsets);
  g_free (self->repeats);
  g_free (self->bytes);
  g_free (self->entries);
  g_free (self);
}

NphKeyType
nph_key_set_get_key_type (const NphKeySet *self)
{
  return self->type;
}

gboolean
nph_key_set_get_ignore_case (const NphKeySet *self)
{
  return self->ignore_case;
}

guint32
nph_key_set_get_size (const NphKeySet *self)
{
  return self->size;
}

gsize
nph_key_set_get_bytes (const NphKeySet *self)
{
  return self->offsets[self->size];
}

NphKey
nph_key_set_get (const NphKeySet *self, guint32 index)
{
  return (NphKey){ self->bytes + self->offsets[index],
                   self->offsets[index + 1] - self->offsets[index] };
}

void
nph_key_set_gather (const NphKeySet *self, const guint32 *indexes, guint count, NphKey *keys)
{
  for (guint i = 0; i < count; i++)
    __builtin_prefetch (&self->offsets[MIN (indexes[i], self->size)]);
  for (guint i = 0; i < count; i++)
    {
      /* A mispredicted branch would stall the fetches. */
      guint32 full = -(guint32) (indexes[i] != NPH_NO_KEY);

      keys[i] = nph_key_set_get (self, indexes[i] & full);
      keys[i].length &= full;
      __builtin_prefetch (keys[i].data);
      __builtin_prefetch (keys[i].data + keys[i].length);
    }
}

guint32
nph_key_set_get_count (const NphKeySet *self, guint32 index)
{
  return self->repeats != NULL ? self->repeats[index] + 1 : 1;
}

static inline guint32
hash_key (const NphKeySet *self, NphKey key)
{
  return self->ignore_case ? nph_hash_key (NPH_HASH_MIX, NPH_KEY_TEXT, TRUE, key).h1
                           : (guint32) nph_mix (key.data, key.length);
}

/* The key's entry, or the empty one where it would go. */
static inline Entry *
find_entry (const NphKeySet *self, NphKey key, guint32 hash)
{
  guint32 mask = 2 * self->capacity - 1;

  for (guint32 at = hash & mask;; at = (at + 1) & mask)
    {
      Entry *entry = &self->entries[at];

      if (entry->number == 0 ||
          (entry->hash == hash &&
           nph_key_equal (key, nph_key_set_get (self, entry->number - 1), self->ignore_case)))
        return entry;
    }
}

guint32
nph_key_set_find (const NphKeySet *self, NphKey key)
{
  return find_entry (self, key, hash_key (self, key))->number - 1;
}

gboolean
nph_key_sets_hold (const NphKeySet *const *sets, guint n_sets, NphKey key)
{
  guint32 hash = hash_key (sets[0], key);

  for (guint i = 0; i < n_sets; i++)
    if (find_entry (sets[i], key, hash)->number != 0)
      return TRUE;
  return FALSE;
}

void
nph_key_sets_expect (const NphKeySet *const *sets, guint n_sets, NphKey key)
{
  guint32 hash = hash_key (sets[0], key);

  for (guint i = 0; i < n_sets; i++)
    __builtin_prefetch (&sets[i]->entries[hash & (2 * sets[i]->capacity - 1)], 1);
}

static gboolean
resize_words (guint32 **words, gsize size)
{
  guint32 *resized = g_try_renew (guint32, *words, size);

  if (resized != NULL)
    *words = nph_memory_advise (resized, size * sizeof *resized);
  return resized != NULL;
}

static gboolean
grow_keys (NphKeySet *self, guint32 capacity)
{
  guint32 mask = 2 * capacity - 1;
  Entry *entries;

  if (!resize_words (&self->offsets, (gsize) capacity + 1) ||
      (self->repeats != NULL && !resize_words (&self->repeats, capacity)))
    return FALSE;
  entries =
      nph_memory_advise (g_try_new0 (Entry, 2 * (gsize) capacity), 2 * sizeof (Entry) * capacity);
  if (entries == NULL)
    return FALSE;

  for (guint32 i = 0; i < 2 * self->capacity; i++)
    if (self->entries[i].number != 0)
      {
        guint32 at = self->entries[i].hash & mask;

        while (entries[at].number != 0)
          at = (at + 1) & mask;
        entries[at] = self->entries[i];
      }
  g_free (self->entries);
  self->entries = entries;
  self->capacity = capacity;
  return TRUE;
}

static gboolean
grow_bytes (NphKeySet *self, gsize needed)
{
  gsize capacity = needed + needed / 2;
  guint8 *bytes = g_try_realloc (self->bytes, capacity);

  if (bytes == NULL)
    return FALSE;
  self->bytes = nph_memory_advise (bytes, capacity);
  self->bytes_capacity = capacity;
  return TRUE;
}

void
nph_key_set_reserve (NphKeySet *self, guint32 n_keys)
{
  g_return_if_fail (self != NULL);

  n_keys = MIN (n_keys, NPH_MAX_KEYS);
  if (n_keys > self->capacity)
    grow_keys (self, 1u << g_bit_storage (n_keys - 1));
}

static gboolean
check_limits (const NphKeySet *self, NphKey key, GError **error)
{
  if (key.length > NPH_MAX_KEY_BYTES)
    g_set_error (
        error, NPH_ERROR, NPH_ERROR_INPUT,
        _ ("a key is longer than the limit of %s bytes. Check that the file has one key a line"),
        NPH_COUNT_TEXT (NPH_MAX_KEY_BYTES));
  else if (self->size == NPH_MAX_KEYS)
    g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                 _ ("there are more keys than the limit of %s. Split them among several tables"),
                 NPH_COUNT_TEXT (NPH_MAX_KEYS));
  else if (key.length > NPH_MAX_TOTAL_BYTES - nph_key_set_get_bytes (self))
    g_set_error_literal (
        error, NPH_ERROR, NPH_ERROR_INPUT,
        _ ("the keys take more than the limit of 2 GiB. Split them among several tables"));
  else
    return TRUE;
  return FALSE;
}

static guint32
out_of_memory (GError **error)
{
  g_set_error_literal (
      error, NPH_ERROR, NPH_ERROR_IMPOSSIBLE,
      _ ("there is not enough memory for the keys. Split them among several tables"));
  return NPH_NO_KEY;
}

guint32
nph_key_set_add (NphKeySet *self, NphKey key, GError **error)
{
  guint32 hash = hash_key (self, key);
  gsize used = nph_key_set_get_bytes (self);
  Entry *entry;

  if (self->size == self->capacity && !grow_keys (self, 2 * self->capacity))
    return out_of_memory (error);

  entry = find_entry (self, key, hash);
  if (entry->number != 0)
    {
      if (self->repeats == NULL)
        self->repeats = g_try_new0 (guint32, self->capacity);
      if (self->repeats == NULL)
        return out_of_memory (error);
      self->repeats[entry->number - 1]++;
      return entry->number - 1;
    }

  if (!check_limits (self, key, error))
    return NPH_NO_KEY;
  if (used + key.length > self->bytes_capacity && !grow_bytes (self, used + key.length))
    return out_of_memory (error);

  if (key.length > 0)
    memcpy (self->bytes + used, key.data, key.length);
  if (self->repeats != NULL)
    self->repeats[self->size] = 0;
  self->offsets[++self->size] = (guint32) (used + key.length);
  *entry = (Entry){ hash, self->size };
  return self->size - 1;
}

char *
nph_key_set_digest (const NphKeySet *self)
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA256);

  g_return_val_if_fail (self != NULL, NULL);

  for (guint32 i = 0; i < self->size; i++)
    {
      NphKey key = nph_key_set_get (self, i);
      guint8 length[4];

      nph_write_32 (length, (guint32) key.length);
      g_checksum_update (checksum, length, sizeof length);
      g_checksum_update (checksum, key.data, (gssize) key.length);
    }
  return g_strconcat ("sha256:", g_checksum_get_string (checksum), NULL);
}
