#include "compare/structures/nph-key-store.h"

#include "core/nph-memory.h"

static NphKeyStore *
allocate (guint32 size, gsize n_bytes, gboolean one_length)
{
  NphKeyStore *self = g_new0 (NphKeyStore, 1);

  self->size = size;
  self->bytes = nph_large_new (guint8, n_bytes + 1);
  if (one_length)
    self->width = size > 0 ? (guint32) (n_bytes / size) : 0;
  else
    self->offsets = nph_large_new0 (guint32, (gsize) size + 1);
  return self;
}

/* Keys must be put in order of position. */
static void
put (NphKeyStore *self, guint32 position, NphKey key)
{
  gsize start = self->offsets != NULL ? self->offsets[position] : (gsize) position * self->width;

  memcpy (self->bytes + start, key.data, key.length);
  if (self->offsets != NULL)
    self->offsets[position + 1] = (guint32) (start + key.length);
}

NphKeyStore *
nph_key_store_new (const NphKeySet *keys)
{
  guint32 size = nph_key_set_get_size (keys);
  gsize n_bytes = nph_key_set_get_bytes (keys);
  gboolean one_length = TRUE;
  NphKeyStore *self;

  for (guint32 i = 1; i < size && one_length; i++)
    one_length = nph_key_set_get (keys, i).length == nph_key_set_get (keys, 0).length;
  self = allocate (size, n_bytes, one_length);
  for (guint32 i = 0; i < size; i++)
    put (self, i, nph_key_set_get (keys, i));
  if (nph_key_set_get_ignore_case (keys))
    for (gsize i = 0; i < n_bytes; i++)
      self->bytes[i] = nph_ascii_lower (self->bytes[i]);
  return self;
}

static gsize
count_text (const NphKeyStore *self)
{
  return self->offsets != NULL ? self->offsets[self->size] : (gsize) self->size * self->width;
}

NphKeyStore *
nph_key_store_reorder (const NphKeyStore *self, const guint32 *order)
{
  NphKeyStore *copy = allocate (self->size, count_text (self), self->offsets == NULL);

  for (guint32 i = 0; i < self->size; i++)
    put (copy, i, nph_key_store_get (self, order[i]));
  return copy;
}

guint64
nph_key_store_count_bytes (const NphKeyStore *self)
{
  return count_text (self) +
         (self->offsets != NULL ? ((guint64) self->size + 1) * sizeof (guint32) : 0);
}

NphKeyStore *
nph_key_store_ref (NphKeyStore *self)
{
  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_key_store_unref (NphKeyStore *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  g_free (self->offsets);
  g_free (self->bytes);
  g_free (self);
}
