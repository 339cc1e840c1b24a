/* Linear and binary search, which need nothing but the keys. */
#include "compare/structures/nph-structure.h"

#include "core/nph-bytes.h"

static NphFound
find_in_turn (const NphStructure *self, NphKey key)
{
  const NphKeyStore *keys = self->keys;

  for (guint32 i = 0; i < keys->size; i++)
    if (nph_key_store_has_at (keys, i, key))
      return (NphFound){ i, i + 1 };
  return (NphFound){ NPH_NO_KEY, keys->size };
}

gboolean
nph_linear_search_build (NphStructure *self, GError **error)
{
  self->find = find_in_turn;
  self->slots = self->keys->size;
  return TRUE;
}

static inline int
compare_keys (NphKeyType type, NphKey a, NphKey b)
{
  int order;

  if (type == NPH_KEY_INTEGER || type == NPH_KEY_PAIRS)
    return (nph_read_64 (a.data) > nph_read_64 (b.data)) -
           (nph_read_64 (a.data) < nph_read_64 (b.data));
  order = memcmp (a.data, b.data, MIN (a.length, b.length));
  return order != 0 ? order : (a.length > b.length) - (a.length < b.length);
}

static NphFound
find_by_halves (const NphStructure *self, NphKey key)
{
  guint32 low = 0, high = self->keys->size, comparisons = 0;

  while (low < high)
    {
      guint32 middle = low + (high - low) / 2;
      int order = compare_keys (self->key_type, key, nph_key_store_get (self->keys, middle));

      comparisons++;
      if (order == 0)
        return (NphFound){ middle, comparisons };
      if (order < 0)
        high = middle;
      else
        low = middle + 1;
    }
  return (NphFound){ NPH_NO_KEY, comparisons };
}

/* Once cancelled, all keys are equal, which hurries the merge sort to its end. */
static int
compare_positions (gconstpointer a, gconstpointer b, gpointer data)
{
  const NphStructure *self = data;

  if (nph_cancel_is_requested (self->cancel))
    return 0;
  return compare_keys (self->key_type, nph_key_store_get (self->keys, *(const guint32 *) a),
                       nph_key_store_get (self->keys, *(const guint32 *) b));
}

gboolean
nph_binary_search_build (NphStructure *self, GError **error)
{
  guint32 n_keys = self->keys->size;
  g_autofree guint32 *order = g_new (guint32, n_keys);

  for (guint32 i = 0; i < n_keys; i++)
    order[i] = i;
  g_qsort_with_data (order, (int) n_keys, sizeof *order, compare_positions, self);
  if (nph_cancel_set_error (self->cancel, error))
    return FALSE;
  nph_structure_reorder (self, order);
  self->find = find_by_halves;
  self->slots = n_keys;
  return TRUE;
}
