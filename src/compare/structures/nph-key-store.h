/* Keys laid end to end, as every structure keeps them. Where case is ignored they are in lower
 * case, so that no structure need know. Immutable. */
#pragma once

#include "core/keys/nph-key-set.h"

#include <string.h>

typedef struct
{
  NphRefs refs;
  guint32 size;
  guint32 width;    /* of each key, where there are no @offsets */
  guint32 *offsets; /* one more than there are keys; NULL where all have one length */
  guint8 *bytes;
} NphKeyStore;

NphKeyStore *nph_key_store_new (const NphKeySet *keys);
/* A copy whose key i is key @order[i] of @self. */
NphKeyStore *nph_key_store_reorder (const NphKeyStore *self, const guint32 *order);
NphKeyStore *nph_key_store_ref (NphKeyStore *self);
void nph_key_store_unref (NphKeyStore *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphKeyStore, nph_key_store_unref)

guint64 nph_key_store_count_bytes (const NphKeyStore *self);

static inline NphKey
nph_key_store_get (const NphKeyStore *self, guint32 position)
{
  if (self->offsets == NULL)
    return (NphKey){ self->bytes + (gsize) position * self->width, self->width };
  return (NphKey){ self->bytes + self->offsets[position],
                   self->offsets[position + 1] - self->offsets[position] };
}

static inline gboolean
nph_key_store_has_at (const NphKeyStore *self, guint32 position, NphKey key)
{
  NphKey stored = nph_key_store_get (self, position);

  return stored.length == key.length && memcmp (stored.data, key.data, key.length) == 0;
}
