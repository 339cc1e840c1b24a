#include "core/table/nph-problem.h"

#include "core/keys/nph-absent.h"
#include "core/nph-english.h"
#include "core/nph-memory.h"
#include "core/table/nph-size.h"

#include <glib/gi18n-lib.h>
#include <math.h>

gboolean
nph_problem_same_measure (const NphProblem *a, const NphProblem *b)
{
  g_return_val_if_fail (a != NULL && b != NULL, FALSE);

  return a->keys == b->keys && a->settings.lambda == b->settings.lambda &&
         a->queries_hash == b->queries_hash &&
         (a->queries_hash != 0 || a->settings.misses == b->settings.misses);
}

NphHashPair
nph_problem_hash (const NphProblem *self, NphKey key)
{
  return nph_hash_key (self->settings.hash, nph_key_set_get_key_type (self->keys),
                       nph_key_set_get_ignore_case (self->keys), key);
}

double
nph_problem_get_fill (const NphProblem *self)
{
  g_return_val_if_fail (self != NULL, NAN);

  return (double) self->hits.size / self->n_slots;
}

static NphKeySet *
new_set_like (const NphKeySet *keys)
{
  return nph_key_set_new (nph_key_set_get_key_type (keys), nph_key_set_get_ignore_case (keys));
}

static gboolean
hash_all (const NphProblem *self,
          const NphKeySet *keys,
          NphHashedKeys *hashed,
          NphCancel *cancel,
          GError **error)
{
  hashed->size = nph_key_set_get_size (keys);
  hashed->h1 = nph_large_new (guint32, hashed->size);
  hashed->h2 = nph_large_new (guint32, hashed->size);
  for (guint32 i = 0; i < hashed->size && !nph_cancel_is_requested (cancel); i++)
    {
      NphHashPair pair = nph_problem_hash (self, nph_key_set_get (keys, i));

      hashed->h1[i] = pair.h1;
      hashed->h2[i] = pair.h2;
      hashed->total_weight += nph_hashed_keys_weight (hashed, i);
    }
  return !nph_cancel_set_error (cancel, error);
}

static void
clear_hashed (NphHashedKeys *hashed)
{
  g_free (hashed->h1);
  g_free (hashed->h2);
  g_free (hashed->weights);
}

/* FNV-1a, over the query's bytes and then its count. */
static guint64
hash_query (NphKey key, guint32 count)
{
  const guint64 prime = G_GUINT64_CONSTANT (0x100000001b3);
  guint64 hash = G_GUINT64_CONSTANT (0xcbf29ce484222325);

  for (gsize i = 0; i < key.length; i++)
    hash = (hash ^ key.data[i]) * prime;
  return (hash ^ count) * prime;
}

/* Sorts real queries into weights of the keys, and absent keys with weights of their own. */
static gboolean
take_queries (NphProblem *self, const NphKeySet *queries, NphCancel *cancel, GError **error)
{
  self->hits.weights = g_new0 (guint32, nph_key_set_get_size (self->keys));
  self->misses.weights = g_new0 (guint32, nph_key_set_get_size (queries));

  for (guint32 i = 0; i < nph_key_set_get_size (queries); i++)
    {
      NphKey key = nph_key_set_get (queries, i);
      guint32 index = nph_key_set_find (self->keys, key);
      guint32 *weights = index != NPH_NO_KEY ? self->hits.weights : self->misses.weights;

      if (index == NPH_NO_KEY)
        index = nph_key_set_add (self->absent, key, error);
      if (index == NPH_NO_KEY || nph_cancel_set_error (cancel, error))
        return FALSE;
      weights[index] += nph_key_set_get_count (queries, i);
      self->queries_hash += hash_query (key, nph_key_set_get_count (queries, i));
    }
  return TRUE;
}

/* Deals generated keys in turn, so that both sets are alike even where the shape had to widen. */
static gboolean
generate (const NphProblem *self,
          guint32 count,
          gboolean searched_too,
          NphKeySet *fresh,
          NphCancel *cancel,
          GError **error)
{
  g_autoptr (NphAbsent) absent = count > 0 ? nph_absent_new (self->keys) : NULL;
  const NphKeySet *taken[] = { self->keys, self->absent, fresh };
  NphKeySet *dealt[] = { self->absent, fresh };
  guint first = searched_too ? 0 : 1;

  for (guint set = first; set < G_N_ELEMENTS (dealt); set++)
    nph_key_set_reserve (dealt[set], count);
  for (guint32 i = 0; i < count; i++)
    for (guint set = first; set < G_N_ELEMENTS (dealt); set++)
      {
        NphKey key = nph_absent_next (absent, taken, G_N_ELEMENTS (taken));

        if (nph_key_set_add (dealt[set], key, error) == NPH_NO_KEY ||
            nph_cancel_set_error (cancel, error))
          return FALSE;
      }
  return TRUE;
}

/* Fresh misses weigh as much in all as the real ones, but evenly: one unlucky key must not stand
 * in for a query that was made a million times. */
static gboolean
use_queries (
    NphProblem *self, const NphKeySet *queries, NphKeySet *fresh, NphCancel *cancel, GError **error)
{
  guint64 total;
  guint32 count;

  if (!take_queries (self, queries, cancel, error) ||
      !hash_all (self, self->absent, &self->misses, cancel, error))
    return FALSE;

  total = self->misses.total_weight;
  count = MAX (self->misses.size, nph_key_set_get_size (self->keys));
  count = (guint32) MIN (count, total);
  self->fresh.weights = g_new0 (guint32, count);
  for (guint32 i = 0; i < count; i++)
    self->fresh.weights[i] = (guint32) (total / count + (i < total % count));
  return generate (self, count, FALSE, fresh, cancel, error);
}

static char *
describe_shortage (guint32 n_slots, guint64 needed, guint64 available)
{
  g_autofree char *needed_text = g_format_size (needed);
  g_autofree char *available_text = g_format_size (available);

  return g_strdup_printf (_ ("A table of %s slots needs about %s of memory, and %s is free. Ask "
                             "for fewer slots (a higher fill) or fewer misses"),
                          NPH_COUNT_TEXT (n_slots), needed_text, available_text);
}

/* Refuses what cannot fit, since past this point a failed allocation would abort. */
static gboolean
check_size (const NphKeySet *keys,
            const NphSettings *settings,
            guint32 n_slots,
            double n_misses,
            GError **error)
{
  /* Upper bounds of what the tables, the scratch space and the key sets of a run take. */
  const double slot_bytes = settings->placement == NPH_PLACEMENT_OPTIMAL ? 80 : 32;
  const double key_bytes = 64, miss_bytes = 2 * 72;
  double n_keys = nph_key_set_get_size (keys);
  double miss_text = n_misses * (double) nph_key_set_get_bytes (keys) / n_keys;
  /* Two generations are alive at once, and a member keeps its genes before and after mutation. */
  double gene_bytes =
      16 + (nph_settings_build_directly (settings) ? 0 : 4.0 * settings->population);
  double needed = n_slots * slot_bytes + n_keys * key_bytes + n_misses * miss_bytes + 3 * miss_text;
  guint64 available = nph_memory_available ();

  if (n_slots == 0)
    NPH_FAIL (error, _ ("The table would have more than the limit of %s slots. Raise the fill"),
              NPH_COUNT_TEXT (NPH_MAX_SLOTS));
  else if (n_misses > NPH_MAX_KEYS || miss_text > NPH_MAX_TOTAL_BYTES)
    NPH_FAIL (error, _ ("%s absent keys are more than the queries can hold. Ask for fewer misses"),
              NPH_COUNT_TEXT ((guint64) n_misses));
  else if (needed > (double) available)
    NPH_FAIL_WITH (error, describe_shortage (n_slots, (guint64) needed, available));
  else if (needed + settings->genes * gene_bytes > (double) available)
    NPH_FAIL (error,
              _ ("So many genes (%s) do not fit in memory. Ask for fewer, or a smaller population"),
              NPH_COUNT_TEXT (settings->genes));
  else
    return TRUE;
  return FALSE;
}

static guint32
count_slots (const NphSettings *settings, guint32 n_keys)
{
  guint32 n_slots;

  if (settings->max_slots > 0)
    return nph_size_for_budget (settings->max_slots);
  n_slots = nph_size_for_fill (n_keys, settings->fill);
  /* The default promises a fill over 0.96 from 1,000 keys up, which a wide gap between primes would
   * spoil. */
  if (nph_settings_build_directly (settings) && settings->fill == NPH_PERFECT_FILL &&
      n_keys >= 1000 && n_keys <= 0.96 * n_slots)
    return nph_size_for_budget (n_slots - 1);
  return n_slots;
}

NphProblem *
nph_problem_new (NphKeySet *keys,
                 const NphKeySet *queries,
                 const NphSettings *settings,
                 NphCancel *cancel,
                 GError **error)
{
  g_autoptr (NphProblem) self = NULL;
  g_autoptr (NphKeySet) fresh = NULL;
  guint32 n_keys = nph_key_set_get_size (keys);
  NphSettings resolved;
  guint32 n_slots;
  double n_misses;

  g_return_val_if_fail (n_keys > 0, NULL);
  g_return_val_if_fail (queries == NULL || nph_key_set_get_size (queries) > 0, NULL);
  g_return_val_if_fail (queries == NULL ||
                            nph_key_set_get_key_type (queries) == nph_key_set_get_key_type (keys),
                        NULL);

  if (!nph_settings_validate (settings, nph_key_set_get_key_type (keys), error))
    return NULL;

  resolved = nph_settings_resolve (settings, n_keys);
  n_slots = count_slots (settings, n_keys);
  if (settings->max_slots > 0 && n_slots <= n_keys)
    {
      NPH_FAIL (error,
                _ ("A budget of %u slots is too small: the size is a prime above the number of "
                   "keys, %u. Allow at least %u slots, or %u for a fill of 0.9"),
                settings->max_slots, n_keys, nph_size_for_fill (n_keys, 1),
                nph_size_for_fill (n_keys, 0.9));
      nph_error_set_remedy (error, "max-slots", "%u", nph_size_for_fill (n_keys, 0.9));
      return NULL;
    }
  n_misses = queries != NULL ? MAX (n_keys, nph_key_set_get_size (queries))
                             : MAX (round (settings->misses * n_keys), settings->misses > 0);
  if (!check_size (keys, &resolved, n_slots, n_misses, error))
    return NULL;

  self = g_new0 (NphProblem, 1);
  self->settings = *settings;
  self->resolved = resolved;
  self->n_slots = n_slots;
  self->keys = nph_key_set_ref (keys);
  self->absent = new_set_like (keys);
  fresh = new_set_like (keys);

  if (queries != NULL ? !use_queries (self, queries, fresh, cancel, error)
                      : !generate (self, (guint32) n_misses, TRUE, fresh, cancel, error) ||
                            !hash_all (self, self->absent, &self->misses, cancel, error))
    return NULL;
  if (!hash_all (self, keys, &self->hits, cancel, error) ||
      !hash_all (self, fresh, &self->fresh, cancel, error))
    return NULL;
  return g_steal_pointer (&self);
}

NphProblem *
nph_problem_ref (NphProblem *self)
{
  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_problem_unref (NphProblem *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  nph_key_set_unref (self->keys);
  g_clear_pointer (&self->absent, nph_key_set_unref);
  clear_hashed (&self->hits);
  clear_hashed (&self->misses);
  clear_hashed (&self->fresh);
  g_free (self);
}
