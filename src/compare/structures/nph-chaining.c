/* Separate chaining. One array holds the head of each slot's list, then each key's successor. */
#include "compare/structures/nph-structure.h"

#include "core/nph-memory.h"

static NphFound
find (const NphStructure *self, NphKey key)
{
  const guint32 *heads = self->data;
  const guint32 *next = heads + self->problem->n_slots;
  guint32 at = heads[nph_structure_hash (self, key).h1 % self->problem->n_slots];
  guint32 comparisons = 0;

  for (; at != NPH_NO_KEY; at = next[at])
    {
      comparisons++;
      if (nph_key_store_has_at (self->keys, at, key))
        break;
    }
  return (NphFound){ at, MAX (comparisons, 1) };
}

gboolean
nph_chaining_build (NphStructure *self, GError **error)
{
  guint32 n_slots = self->problem->n_slots;
  guint32 *heads;

  self->slots = (guint64) n_slots + self->keys->size;
  self->index_bytes = self->slots * sizeof *heads;
  self->data = heads = nph_large_new (guint32, self->slots);
  self->free_data = g_free;
  self->find = find;

  memset (heads, 0xff, n_slots * sizeof *heads);
  /* Backwards, so that each list is in file order. */
  for (guint32 i = self->keys->size; i-- > 0 && !nph_cancel_is_requested (self->cancel);)
    {
      guint32 slot = nph_structure_hash (self, nph_key_store_get (self->keys, i)).h1 % n_slots;

      heads[n_slots + i] = heads[slot];
      heads[slot] = i;
    }
  return !nph_cancel_set_error (self->cancel, error);
}
