/* What a structure must do to be compared: build itself, say its size, and find a key. */
#pragma once

#include "compare/nph-progress-tracker.h"
#include "compare/structures/nph-key-store.h"
#include "compare/structures/nph-measure.h"
#include "core/nph-english.h"
#include "core/nph-random.h"
#include "core/search/nph-snapshot.h"

typedef struct _NphStructure NphStructure;

typedef struct
{
  guint32 position; /* in the structure's keys, or NPH_NO_KEY */
  guint32 comparisons;
} NphFound;

struct _NphStructure
{
  /* Given to the builder. */
  NphProblem *problem;
  NphKeyType key_type;
  NphKeyStore *keys; /* in file order, until the builder reorders them */
  NphCancel *cancel;
  const NphProgressTracker *tracker; /* this build is its current part */

  /* Set by it. @data is freed even if it fails. */
  NphFound (*find) (const NphStructure *self, NphKey key);
  gpointer data;
  GDestroyNotify free_data;
  guint64 slots;
  guint64 index_bytes;
  NphTable *table;     /* near-perfect's; it is the @data */
  NphSnapshot *tuning; /* the search for that table, if there was one */
};

typedef struct
{
  const char *name;
  const char *label; /* a message id, like @help */
  const char *help;
  NphFamily family;
  gboolean (*build) (NphStructure *self, GError **error);
  NphPlacement placement; /* near-perfect's */
  gboolean has_genes;     /* likewise */
} NphStructureKind;

extern const NphStructureKind nph_structure_kinds[NPH_N_STRUCTURES];

gboolean nph_linear_search_build (NphStructure *self, GError **error);
gboolean nph_binary_search_build (NphStructure *self, GError **error);
gboolean nph_chaining_build (NphStructure *self, GError **error);
gboolean nph_linear_probing_build (NphStructure *self, GError **error);
gboolean nph_quadratic_probing_build (NphStructure *self, GError **error);
gboolean nph_double_hashing_build (NphStructure *self, GError **error);
gboolean nph_near_perfect_build (NphStructure *self, GError **error);
gboolean nph_near_perfect_genes_build (NphStructure *self, GError **error);
gboolean nph_fks_build (NphStructure *self, GError **error);
gboolean nph_chm_build (NphStructure *self, GError **error);
gboolean nph_bdz_build (NphStructure *self, GError **error);
gboolean nph_chd_build (NphStructure *self, GError **error);
gboolean nph_bbhash_build (NphStructure *self, GError **error);

/* The user's settings as near-perfect takes them: for its row, with a @fill of 0, or a point of its
 * curve. */
NphSettings
nph_near_perfect_settings (const NphSettings *given, NphPlacement placement, double fill);
/* Cuts the search of a new @problem, which nobody else has yet, to what a row or a point may spend.
 */
void nph_near_perfect_limit_search (NphProblem *problem, gboolean is_point, NphCancel *cancel);

void nph_structure_clear (NphStructure *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (NphStructure, nph_structure_clear)

/* Puts key @order[i] at position i. */
void nph_structure_reorder (NphStructure *self, const guint32 *order);
/* Puts each key where the minimal perfect hash @function sends it, which takes no other slots. */
gboolean nph_structure_arrange (NphStructure *self,
                                guint32 (*function) (const NphStructure *self, NphKey key),
                                GError **error);
/* Returns (transfer full) each key's nph_structure_hash_64(); incomplete if cancelled. */
guint64 *nph_structure_hash_all (const NphStructure *self);
/* Says why no perfect hash was found, and returns FALSE. */
gboolean nph_structure_refuse_hashes (const NphStructure *self, GError **error);

/* The hash that the user chose. */
static inline NphHashPair
nph_structure_hash (const NphStructure *self, NphKey key)
{
  return nph_hash_key (self->problem->settings.hash, self->key_type, FALSE, key);
}

static inline guint64
nph_structure_hash_64 (const NphStructure *self, NphKey key)
{
  NphHashPair pair = nph_structure_hash (self, key);

  return pair.h1 | (guint64) pair.h2 << 32;
}

/* Function number @seed of a family that sends hashes to 0 … @size - 1. */
static inline guint32
nph_structure_rehash (guint64 hash, guint32 seed, guint32 size)
{
  NphRandom mixer = { hash + seed * G_GUINT64_CONSTANT (0xd1342543de82ef95) };

  return nph_random_below (&mixer, size);
}

/* The end of a lookup that has one candidate left, which may be beyond the keys. */
static inline NphFound
nph_structure_confirm (const NphStructure *self, guint32 position, NphKey key, guint32 comparisons)
{
  gboolean found = position < self->keys->size && nph_key_store_has_at (self->keys, position, key);

  return (NphFound){ found ? position : NPH_NO_KEY, comparisons };
}
