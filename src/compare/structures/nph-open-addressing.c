/* Linear probing, quadratic probing and plain double hashing, which differ only in their steps. */
#include "compare/structures/nph-structure.h"

#include "core/nph-memory.h"
#include "core/table/nph-probe.h"

#include <glib/gi18n-lib.h>

/* Keys that pile up take time in the square of their number. Past so many probes, it gives up. */
#define MAX_BUILD_PROBES 300000000u
#define MAX_BUILD_PROBES_A_KEY 100u

typedef enum
{
  LINEAR,
  QUADRATIC,
  DOUBLE
} Probing;

static inline NphProbe
first_probe (const NphStructure *self, Probing probing, NphKey key)
{
  NphHashPair hash = nph_structure_hash (self, key);

  if (probing == DOUBLE)
    return nph_probe_first (hash.h1, hash.h2, 0, self->problem->n_slots);
  return (NphProbe){ hash.h1 % self->problem->n_slots, 1 };
}

/* Steps of 1, 3, 5… reach the squares. */
static inline void
advance (NphProbe *probe, Probing probing, guint32 n_slots)
{
  nph_probe_advance (probe, n_slots);
  if (probing == QUADRATIC)
    probe->step += 2;
}

/* The squares modulo a prime repeat after half of it. */
static inline guint32
count_reachable (Probing probing, guint32 n_slots)
{
  return probing == QUADRATIC ? n_slots / 2 + 1 : n_slots;
}

static inline NphFound
find (const NphStructure *self, Probing probing, NphKey key)
{
  const guint32 *slots = self->data;
  guint32 n_slots = self->problem->n_slots;
  NphProbe probe = first_probe (self, probing, key);

  for (guint32 probes = 1;; probes++, advance (&probe, probing, n_slots))
    {
      guint32 at = slots[probe.slot];

      if (at == NPH_NO_KEY || nph_key_store_has_at (self->keys, at, key))
        return (NphFound){ at, probes };
      if (probes == count_reachable (probing, n_slots))
        return (NphFound){ NPH_NO_KEY, probes };
    }
}

static gboolean
build (NphStructure *self, Probing probing, GError **error)
{
  guint32 n_slots = self->problem->n_slots;
  guint64 allowed = MAX_BUILD_PROBES + (guint64) MAX_BUILD_PROBES_A_KEY * self->keys->size;
  guint64 spent = 0;
  guint32 *slots = nph_large_new (guint32, n_slots);

  self->data = slots;
  self->free_data = g_free;
  self->slots = n_slots;
  self->index_bytes = self->slots * sizeof *slots;
  memset (slots, 0xff, self->index_bytes);

  for (guint32 i = 0; i < self->keys->size; i++)
    {
      NphProbe probe = first_probe (self, probing, nph_key_store_get (self->keys, i));
      guint32 probes = 1;

      for (; slots[probe.slot] != NPH_NO_KEY && probes < count_reachable (probing, n_slots);
           probes++)
        advance (&probe, probing, n_slots);
      spent += probes;

      if (slots[probe.slot] != NPH_NO_KEY)
        {
          NPH_FAIL (error,
                    _ ("Key number %s finds no free slot: the squares reach only half of the "
                       "table. A fill of 0.5 or less always works"),
                    NPH_COUNT_TEXT (i + 1));
          return FALSE;
        }
      if (spent > allowed)
        {
          NPH_FAIL (error,
                    _ ("The keys pile up: placing the first %s took %s probes. Choose another "
                       "hash or a lower fill"),
                    NPH_COUNT_TEXT (i + 1), NPH_COUNT_TEXT (spent));
          return FALSE;
        }
      if (nph_cancel_set_error (self->cancel, error))
        return FALSE;
      slots[probe.slot] = i;
    }
  return TRUE;
}

static NphFound
find_linear (const NphStructure *self, NphKey key)
{
  return find (self, LINEAR, key);
}

gboolean
nph_linear_probing_build (NphStructure *self, GError **error)
{
  self->find = find_linear;
  return build (self, LINEAR, error);
}

static NphFound
find_quadratic (const NphStructure *self, NphKey key)
{
  return find (self, QUADRATIC, key);
}

gboolean
nph_quadratic_probing_build (NphStructure *self, GError **error)
{
  self->find = find_quadratic;
  return build (self, QUADRATIC, error);
}

static NphFound
find_double (const NphStructure *self, NphKey key)
{
  return find (self, DOUBLE, key);
}

gboolean
nph_double_hashing_build (NphStructure *self, GError **error)
{
  self->find = find_double;
  return build (self, DOUBLE, error);
}
