/* Quick proofs that a bound cannot be met: some keys have fewer slots than they number. */
#include "core/table/placement/nph-assignment.h"

#include "core/nph-memory.h"

#include <string.h>

guint32
nph_assignment_count_bound (NphAssignment *self, guint32 limit)
{
  guint32 n_keys = self->keys->size;
  g_autofree guint64 *covered = g_new0 (guint64, self->n_slots / 64 + 1);
  g_autofree NphProbe *probes =
      memcpy (nph_large_new (NphProbe, n_keys), self->firsts, n_keys * sizeof *probes);
  guint32 n_covered = 0, bound = 1;

  for (; bound <= limit && !nph_cancel_is_requested (self->cancel); bound++)
    {
      for (guint32 key = 0; key < n_keys; key++)
        {
          guint64 *word = &covered[probes[key].slot / 64];
          guint64 bit = (guint64) 1 << probes[key].slot % 64;

          n_covered += (*word & bit) == 0;
          *word |= bit;
          nph_probe_advance (&probes[key], self->n_slots);
        }
      self->effort += n_keys;
      if (n_covered >= n_keys)
        break;
    }
  return bound;
}

/* The keys that could still take a slot. Where there is one, their XOR is that key. */
typedef struct
{
  guint32 count;
  guint32 keys;
} Suitors;

/* Gives away each slot that only one key can take. The keys that remain must fit the rest. */
gboolean
nph_assignment_rule_out (NphAssignment *self)
{
  g_autofree Suitors *suitors = nph_large_new0 (Suitors, self->n_slots);
  g_autofree guint32 *lonely = nph_large_new (guint32, self->n_slots);
  guint32 n_lonely = 0, n_keys = self->keys->size, n_wanted = 0;

  for (guint32 key = 0; key < n_keys && !nph_cancel_is_requested (self->cancel); key++)
    {
      NphProbe probe = self->firsts[key];

      for (guint32 i = 0; i < self->bound; i++, nph_probe_advance (&probe, self->n_slots))
        {
          suitors[probe.slot].count++;
          suitors[probe.slot].keys ^= key;
        }
    }
  for (guint32 slot = 0; slot < self->n_slots; slot++)
    {
      n_wanted += suitors[slot].count > 0;
      if (suitors[slot].count == 1)
        lonely[n_lonely++] = slot;
    }

  for (guint32 next = 0; next < n_lonely && !nph_cancel_is_requested (self->cancel); next++)
    if (suitors[lonely[next]].count == 1)
      {
        guint32 key = suitors[lonely[next]].keys;
        NphProbe probe = self->firsts[key];

        n_keys--;
        for (guint32 i = 0; i < self->bound; i++, nph_probe_advance (&probe, self->n_slots))
          {
            suitors[probe.slot].keys ^= key;
            if (--suitors[probe.slot].count == 1)
              lonely[n_lonely++] = probe.slot;
            n_wanted -= suitors[probe.slot].count == 0;
          }
      }
  self->effort += 2 * (guint64) self->keys->size * self->bound + self->n_slots;
  return n_keys > n_wanted;
}
