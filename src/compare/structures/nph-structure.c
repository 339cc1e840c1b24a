#include "compare/structures/nph-structure.h"

#include "core/genes/nph-perfect.h"

#include <glib/gi18n-lib.h>

#define SHOWN_CHARS 30

const NphStructureKind nph_structure_kinds[NPH_N_STRUCTURES] = {
  { "linear-search", N_ ("Linear search"), N_ ("Compares the keys one by one, in file order"),
    NPH_FAMILY_SEARCH, nph_linear_search_build },
  { "binary-search", N_ ("Binary search"), N_ ("Halves the sorted keys at each comparison"),
    NPH_FAMILY_SEARCH, nph_binary_search_build },
  { "chaining", N_ ("Chaining"), N_ ("Keeps a list of the keys that hash to each slot"),
    NPH_FAMILY_HASHING, nph_chaining_build },
  { "linear-probing", N_ ("Linear probing"), N_ ("Goes on to the next slot after a collision"),
    NPH_FAMILY_HASHING, nph_linear_probing_build },
  { "quadratic-probing", N_ ("Quadratic probing"),
    N_ ("Tries 1, 4, 9… slots from the first after a collision"), NPH_FAMILY_HASHING,
    nph_quadratic_probing_build },
  { "double-hashing", N_ ("Double hashing"),
    N_ ("Steps by a second hash: near-perfect’s table with k = 0"), NPH_FAMILY_HASHING,
    nph_double_hashing_build },
  { "near-perfect", N_ ("Near-perfect"), N_ ("Double hashing with a tuned k, as the paper has it"),
    NPH_FAMILY_NEAR_PERFECT, nph_near_perfect_build, NPH_PLACEMENT_ORDER },
  { "near-perfect-optimal", N_ ("Near-perfect, optimal"),
    N_ ("The same probes, with each key placed where it serves best"), NPH_FAMILY_NEAR_PERFECT,
    nph_near_perfect_build, NPH_PLACEMENT_OPTIMAL },
  { "fks", N_ ("FKS"), N_ ("Perfect hashing in two levels: a bucket of c keys has c² slots"),
    NPH_FAMILY_PERFECT, nph_fks_build },
  { "chm", N_ ("CHM"),
    N_ ("A minimal perfect hash that adds two numbers from a graph without cycles"),
    NPH_FAMILY_PERFECT, nph_chm_build },
  { "bdz", N_ ("BDZ"),
    N_ ("A minimal perfect hash that picks one of three places by two bits from each"),
    NPH_FAMILY_PERFECT, nph_bdz_build },
  { "chd", N_ ("CHD"), N_ ("A minimal perfect hash that shifts each bucket of keys to free slots"),
    NPH_FAMILY_PERFECT, nph_chd_build },
  { "bbhash", N_ ("BBHash"),
    N_ ("A minimal perfect hash of bitmaps, each for the keys that collided in the last"),
    NPH_FAMILY_PERFECT, nph_bbhash_build },
  { "near-perfect-genes", N_ ("Near-perfect, genes"),
    N_ ("A gene for each few keys, built directly so that every key is in its first slot"),
    NPH_FAMILY_NEAR_PERFECT, nph_near_perfect_genes_build, .has_genes = TRUE },
};

void
nph_structure_clear (NphStructure *self)
{
  if (self->data != NULL)
    self->free_data (g_steal_pointer (&self->data));
  g_clear_pointer (&self->keys, nph_key_store_unref);
  g_clear_pointer (&self->tuning, nph_snapshot_unref);
}

void
nph_structure_reorder (NphStructure *self, const guint32 *order)
{
  g_autoptr (NphKeyStore) old = self->keys;

  self->keys = nph_key_store_reorder (old, order);
}

gboolean
nph_structure_arrange (NphStructure *self,
                       guint32 (*function) (const NphStructure *self, NphKey key),
                       GError **error)
{
  guint32 n_keys = self->keys->size;
  g_autofree guint32 *order = g_new (guint32, n_keys);

  memset (order, 0xff, n_keys * sizeof *order);
  for (guint32 i = 0; i < n_keys; i++)
    {
      guint32 position = function (self, nph_key_store_get (self->keys, i));

      if (nph_cancel_set_error (self->cancel, error))
        return FALSE;
      if (position >= n_keys || order[position] != NPH_NO_KEY)
        {
          NPH_FAIL (error, "%s",
                    _ ("The function that was built does not give each key a place of its own"));
          return FALSE;
        }
      order[position] = i;
    }
  nph_structure_reorder (self, order);
  self->slots = n_keys;
  return TRUE;
}

guint64 *
nph_structure_hash_all (const NphStructure *self)
{
  guint64 *hashes = g_new0 (guint64, self->keys->size);

  for (guint32 i = 0; i < self->keys->size && !nph_cancel_is_requested (self->cancel); i++)
    hashes[i] = nph_structure_hash_64 (self, nph_key_store_get (self->keys, i));
  return hashes;
}

gboolean
nph_structure_refuse_hashes (const NphStructure *self, GError **error)
{
  guint32 pair[2] = { 0 };
  gboolean equal = nph_count_equal_hashes (self->problem, self->cancel, pair) > 0;
  g_autofree char *one =
      nph_key_display (self->key_type, nph_key_set_get (self->problem->keys, pair[0]), SHOWN_CHARS);
  g_autofree char *other =
      nph_key_display (self->key_type, nph_key_set_get (self->problem->keys, pair[1]), SHOWN_CHARS);

  if (nph_cancel_set_error (self->cancel, error))
    return FALSE;
  if (equal)
    NPH_FAIL (error,
              _ ("“%s” and “%s” have the same hashes, so no function of those can part them. "
                 "Choose another hash"),
              one, other);
  else
    NPH_FAIL (error, "%s", _ ("None of the functions tried parts these keys. Choose another hash"));
  return FALSE;
}
